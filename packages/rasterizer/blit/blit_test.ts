import { DirectXError, rectOfSize } from "@softdx/core";
import { decodeArgb, FORMATS } from "@softdx/pixel-format";
import { assertEquals, assertThrows } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import { Bitmap, blit, blitSprite, fill, fillColor, ropUsesPattern, ropUsesSource } from "./mod.ts";

/** A bitmap of one byte to a pixel, from rows of digits. */
function digits(text, format = FORMATS.L8) {
  const rows = text.split(" ");
  const bitmap = new Bitmap(format, rows[0].length, rows.length);
  const { bits, pitch } = bitmap.write();
  rows.forEach((row, y) => bits.set([...row].map(Number), y * pitch));
  return bitmap;
}

function textOf(bitmap) {
  const { bits, pitch, width, height } = bitmap.read();
  return Array.from({ length: height }, (_, y) => bits.subarray(y * pitch, y * pitch + width).join("")).join(" ");
}

function drawn(text, width, height, options) {
  const target = new Bitmap(FORMATS.L8, width, height);
  blit(target, null, digits(text), null, options);
  return textOf(target);
}

Deno.test("a point stretch takes the pixel under each centre", () => {
  assertEquals(drawn("12 34", 4, 4), "1122 1122 3344 3344");
  assertEquals(drawn("12345678", 4, 1), "2468");
  assertEquals(drawn("123", 8, 1), "11122333");
});

Deno.test("the source is mirrored, and then turned clockwise", () => {
  assertEquals(drawn("123 456", 3, 2, { mirrorX: true }), "321 654");
  assertEquals(drawn("123 456", 3, 2, { mirrorY: true }), "456 123");
  assertEquals(drawn("123 456", 2, 3, { angle: 90 }), "41 52 63");
  assertEquals(drawn("123 456", 3, 2, { angle: 180 }), "654 321");
  assertEquals(drawn("123 456", 2, 3, { angle: -90 }), "36 25 14");
  assertEquals(drawn("123 456", 2, 3, { angle: 90, mirrorX: true }), "63 52 41");
  assertEquals(drawn("123 456", 2, 3, { angle: 89.9, mirrorX: true }), "63 52 41");
  assertEquals(drawn("123 456 789", 5, 5, { angle: 45 }), "00100 04120 77533 08960 00900");
});

Deno.test("a filtered stretch mixes neighbours, in bytes or in floats", () => {
  assertEquals(drawn("08", 4, 1, { filter: true }), "0268");
  assertEquals(drawn("0246 2468", 2, 1, { filter: true }), "26");
  const [source, target] = [2, 4].map((width) => new Bitmap(FORMATS.R32F, width, 1));
  const floats = ({ bits, width }) => new Float32Array(bits.buffer, bits.byteOffset, width);
  floats(source.write()).set([-100, 300]);
  blit(target, null, source, null, { filter: true });
  assertEquals([...floats(target.read())], [-100, 0, 200, 300]);
});

const small = fc.integer({ min: 1, max: 12 });
const place = fc.integer({ min: -6, max: 6 });
const clipped = fc.record({
  to: fc.tuple(small, small, place, place),
  clip: fc.tuple(small, small, place, place),
  options: fc.record({
    mirrorX: fc.boolean(),
    mirrorY: fc.boolean(),
    filter: fc.boolean(),
    angle: fc.constantFrom(0, 0, 90, 30),
  }),
});

property(
  "a clipped blit is a part of the unclipped one",
  clipped,
  ({ to: [width, height, left, top], clip, options }) => {
    const source = "01928 37465 91827";
    const whole = drawn(source, width, height, options).split(" ");
    const target = new Bitmap(FORMATS.L8, 8, 8);
    const part = rectOfSize(...clip);
    const eight = [0, 1, 2, 3, 4, 5, 6, 7];
    blit(target, rectOfSize(width, height, left, top), digits(source), null, { ...options, clip: [part] });
    const isOpen = (x, y) => x >= part.left && x < part.right && y >= part.top && y < part.bottom;
    assertEquals(
      textOf(target),
      eight.map((y) => eight.map((x) => isOpen(x, y) && whole[y - top]?.[x - left] || 0).join("")).join(" "),
    );
  },
);

Deno.test("an overlapping blit reads the pixels as they were", () => {
  const bitmap = digits("1234 5678 9012");
  blit(bitmap, rectOfSize(3, 2, 1, 1), bitmap, rectOfSize(3, 2));
  assertEquals(textOf(bitmap), "1234 5123 9567");
});

Deno.test("each raster operation is its truth table", () => {
  const [source, target] = [digits("0"), digits("0")];
  fill(source, null, 0xcc);
  for (let rop = 0; rop < 256; rop++) {
    fill(target, null, 0xaa);
    blit(target, null, source, null, { rop, pattern: 0xf0 });
    assertEquals(target.read().bits[0], rop);
  }
  assertEquals([0xcc, 0x55, 0xf0, 0xc0].map(ropUsesSource), [true, false, false, true]);
  assertEquals([0xcc, 0x55, 0xf0, 0xc0].map(ropUsesPattern), [false, false, true, true]);
});

Deno.test("colours fill every slice and any format, and slices blit one by one", () => {
  for (const name of ["R5G6B5", "A32B32G32R32F", "DXT1"]) {
    const volume = new Bitmap(FORMATS[name], 4, 4, { slices: 2 });
    const other = new Bitmap(FORMATS[name], 8, 4, { slices: 3 });
    fillColor(volume, null, 0xffff00ff);
    fillColor(other, null, 0xff000000);
    blit(other, null, volume, null, { sourceSlice: 1, targetSlice: 2 });
    assertEquals([1, 2].map((slice) => decodeArgb(other.read(slice))[31]), [0xff000000, 0xffff00ff], name);
  }
});

Deno.test("bad rectangles, slices and options are refused before anything is drawn", () => {
  const [target, source, wide] = [digits("12 34"), digits("9"), new Bitmap(FORMATS.G32R32F, 1, 1)];
  for (
    const [bad, cause] of [
      [() => blit(target, rectOfSize(3, 1), source, null), "outside 2x2"],
      [() => blit(target, null, source, rectOfSize(1, 1, NaN)), "outside 1x1"],
      [() => blit(target, rectOfSize(1.5, 1), source, null, { clip: [] }), "whole coordinates"],
      [() => blit(target, null, source, null, { targetSlice: 1 }), "no slice 1"],
      [() => blit(target, null, source, null, { angle: Infinity }), "angle"],
      [() => blit(target, null, source, null, { rop: 256 }), "raster operation"],
      [() => blit(target, null, digits("1", FORMATS.P8), null), "no palette"],
      [() => blit(wide, null, source, null, { rop: 0 }), "at most 32 bits"],
      [() => blitSprite(target, 2, 0, source, rectOfSize(1, 1), null), "outside 2x2"],
      [() => blitSprite(target, -1, 0, source, rectOfSize(1, 1), null), "outside 2x2"],
      [() => fill(target, rectOfSize(1, 3), 0), "outside 2x2"],
      [() => fill(wide, null, 0), "not one number"],
    ]
  ) assertThrows(bad, DirectXError, cause);
  assertEquals(textOf(target), "12 34");
});
