import { assertAlmostEquals, assertEquals } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import { fullMipLevels, linearToSrgb, srgbToLinear } from "./internal.ts";

Deno.test("sRGB has its published values, and every byte survives the round trip", () => {
  assertAlmostEquals(srgbToLinear(0.5), 0.214041, 1e-6);
  assertAlmostEquals(linearToSrgb(0.18), 0.461356, 1e-6);
  assertAlmostEquals(linearToSrgb(0.002), 0.02584);
  for (let byte = 0; byte < 256; byte++) assertAlmostEquals(255 * linearToSrgb(srgbToLinear(byte / 255)), byte, 1e-9);
});

const side = fc.integer({ min: 1, max: 16384 });

property("a full mipmap halves its sides until all are 1", fc.tuple(side, side, side), (sides) => {
  let levels = 1;
  for (let left = sides; left.some((length) => length > 1); left = left.map((length) => length >> 1)) levels++;
  assertEquals(fullMipLevels(...sides), levels);
});
