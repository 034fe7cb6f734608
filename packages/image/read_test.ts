import { DirectXError } from "@softdx/core";
import { checkPixels, decodeArgb } from "@softdx/pixel-format";
import { assert, assertEquals, assertMatch, assertThrows } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import { detectImageFormat, readImage, readImageInfo, readTexture } from "./mod.ts";
import { assertRefused, file } from "./testing/files.ts";
import { SAMPLES } from "./testing/samples.ts";

function readsOrExplains(bytes) {
  detectImageFormat(bytes);
  let texture;
  try {
    texture = readTexture(bytes, "sample");
  } catch (error) {
    if (!(error instanceof DirectXError)) throw error;
    return assertMatch(error.message, /^Cannot read sample: at offset \d+, [^\n]+$/);
  }
  for (const pixels of texture.levels.flat()) checkPixels(pixels, null, "use what was read");
  assert(decodeArgb(texture.levels[0][0], { left: 0, top: 0, right: 1, bottom: 1 }).length);
}

Deno.test("the description of a file matches its pixels, wherever it lies in its buffer", () => {
  for (const sample of SAMPLES) {
    const bytes = file(0, sample).subarray(1);
    const info = readImageInfo(bytes);
    const pixels = readImage(bytes);
    assertEquals([info.format, info.width, info.height], [pixels.format, pixels.width, pixels.height]);
    bytes.fill(0);
    assertEquals(pixels, readImage(sample));
  }
});

Deno.test("a path is read by content, and named in errors", () => {
  const path = Deno.makeTempFileSync({ suffix: ".png" });
  Deno.writeFileSync(path, SAMPLES[0]);
  assertEquals(readImageInfo(path).fileFormat, "bmp");
  Deno.writeFileSync(path, SAMPLES[0].subarray(0, 20));
  assertThrows(() => readImage(path), DirectXError, `Cannot read ${path}: at offset 14, the file is truncated`);
  Deno.removeSync(path);
  assertThrows(() => readImage(path), DirectXError, "no such file");
});

Deno.test("what is no image is refused", () => {
  assertRefused(file(), "the file is empty");
  assertRefused(file("xof 0303txt 0032\nMesh {}"), "the file is not BMP");
});

Deno.test("a file cut short anywhere is read or explained", () => {
  for (const sample of SAMPLES) {
    for (let length = 0; length < sample.length; length += 1 + (length >> 6)) {
      readsOrExplains(sample.subarray(0, length));
    }
  }
});

const edit = fc.tuple(fc.oneof(fc.nat(40), fc.nat(1200)), fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 127, 128, 255)));
const mutation = fc.tuple(fc.nat(SAMPLES.length - 1), fc.array(edit, { minLength: 1, maxLength: 5 }));
property("a damaged file is read or explained", mutation, ([index, edits]) => {
  const bytes = SAMPLES[index].slice();
  for (const [at, value] of edits) bytes[at % bytes.length] = value;
  readsOrExplains(bytes);
}, 2000);
