import { DirectXError, rectOfSize } from "@softdx/core";
import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { property, randomBytes } from "@testing/property";
import * as fc from "fast-check";
import * as pf from "./mod.ts";
import {
  convertPixels,
  createPixels,
  decodeArgb,
  decodeFloats,
  encodeArgb,
  encodeFloats,
  FORMATS,
  hasAlpha,
} from "./mod.ts";

const all = Object.values(FORMATS);
const standalone = all.filter(({ blockWidth }) => blockWidth === 1);
const palette = Uint32Array.from({ length: 256 }, (_, i) => 0xff000000 | i << 16 | (i * 7 & 255) << 8 | 255 - i);
const channelsOf = (argb) => [16, 8, 0, 24].map((shift) => argb >>> shift & 255);

function randomPixels(format, width, height, seed, gap = 3) {
  const pitch = pf.rowBytes(format, width) + gap;
  return { format, width, height, pitch, palette, bits: randomBytes(pitch * pf.rowCount(format, height), seed) };
}

Deno.test("known pixels have their documented values", () => {
  const cases = [
    ["R5G6B5", [0x1f, 0xf8], [1, 0, 1, 1]],
    ["A1R5G5B5", [0xe0, 0x03], [0, 1, 0, 0]],
    ["R3G3B2", [0b001_000_10], [1 / 7, 0, 2 / 3, 1]],
    ["R8G8B8", [255, 51, 0], [0, 0.2, 1, 1]],
    ["A2B10G10R10", [0xff, 0x03, 0, 0x40], [1, 0, 0, 1 / 3]],
    ["G16R16", [0, 0, 255, 255], [0, 1, 1, 1]],
    ["A8", [51], [0, 0, 0, 0.2]],
    ["A4L4", [0x3f], [1, 1, 1, 0.2]],
    ["V8U8", [0x80, 0x7f], [-1, 1, 1, 1]],
    ["L6V5U5", [0xef, 0x03], [1, -1 / 15, 0, 1]],
    ["G16R16F", [0x00, 0xc0, 0x00, 0x38], [-2, 0.5, 1, 1]],
    ["G32R32F", [0, 0, 0x20, 0x41, 0, 0, 0x80, 0xbf], [10, -1, 1, 1]],
    ["D24S8", [7, 255, 255, 255], [1, 7, 1, 1]],
    ["P2", [0b01_000000], [1 / 255, 7 / 255, 254 / 255, 1]],
    ["A8P8", [0, 51], [0, 0, 1, 0.2]],
    ["YUY2", [235, 128, 16, 128], [1, 1, 1, 1]],
    ["UYVY", [90, 81, 240, 81], [1, 0, 0, 1]],
    ["DXT1", [0, 0xf8, 0x1f, 0, 2, 0, 0, 0], [2 / 3, 0, 1 / 3, 1]],
    ["DXT1", [0x1f, 0, 0, 0xf8, 3, 0, 0, 0], [0, 0, 0, 0]],
    ["DXT3", [3, 0, 0, 0, 0, 0, 0, 0, 0x1f, 0, 0, 0xf8, 3, 0, 0, 0], [2 / 3, 0, 1 / 3, 0.2]],
    ["DXT5", [0, 255, 3, 0, 0, 0, 0, 0, 0xe0, 7, 0, 0, 0, 0, 0, 0], [0, 1, 0, 0.4]],
  ];
  for (const [name, bytes, expected] of cases) {
    const pixel = { format: FORMATS[name], width: 1, height: 1, pitch: 16, bits: Uint8Array.from(bytes), palette };
    decodeFloats(pixel).forEach((value, i) => assertAlmostEquals(value, expected[i], 1e-6, name));
  }
  assertEquals([pf.packPixel(FORMATS.R5G6B5, 0xffff8000), pf.unpackPixel(FORMATS.P4, 1, palette)], [
    0xfc00,
    0xff0107fe,
  ]);
});

property(
  "values survive being stored again",
  fc.tuple(fc.constantFrom(...standalone), fc.integer()),
  ([format, seed]) => {
    const values = decodeFloats(randomPixels(format, 7, 3, seed));
    const copy = randomPixels(format, 7, 3, ~seed);
    encodeFloats(values, copy);
    assertEquals([...decodeFloats(copy)], [...values]);
  },
  300,
);

property(
  "the 8-bit path agrees with the float path",
  fc.tuple(fc.constantFrom(...all), fc.integer()),
  ([format, seed]) => {
    const source = randomPixels(format, 5, 6, seed);
    const bytes = [...decodeArgb(source)].flatMap(channelsOf);
    decodeFloats(source).forEach((v, i) =>
      assertAlmostEquals(bytes[i], 255 * Math.min(1, Math.max(0, v || 0)), 0.5001)
    );
  },
  300,
);

const colorFormats = standalone.filter(({ kind }) => kind === "rgb" || kind === "float");
property(
  "a colour is stored within half a step",
  fc.tuple(fc.constantFrom(...colorFormats), fc.integer()),
  ([format, argb]) => {
    const pixel = createPixels(format, 1, 1);
    encodeArgb(Uint32Array.of(argb), pixel);
    [..."rgba"].forEach((name, i) => {
      const { bits, type } = format.channels[name] ?? {};
      const step = type === "float" ? 2 ** -10 : 1 / (2 ** bits - 1);
      assertAlmostEquals(decodeFloats(pixel)[i], bits ? channelsOf(argb)[i] / 255 : 1, (step / 2 || 0) + 1e-7);
    });
  },
  300,
);

const small = fc.integer({ min: 0, max: 5 });
const anyFormat = fc.constantFrom(...all);
const conversion = fc.record({
  from: anyFormat,
  to: anyFormat,
  same: fc.boolean(),
  at: fc.tuple(small, small, small, small),
  size: fc.tuple(small, small),
  seed: fc.integer(),
});
property(
  "a conversion changes nothing outside its rectangle's blocks",
  conversion,
  ({ from, to, same, at, size, seed }) => {
    const format = same ? from : to;
    const source = randomPixels(from, 11, 11, seed);
    const [width, height] = size.map((n) => n + 1);
    const target = randomPixels(format, 13, 11, ~seed);
    const before = target.bits.slice();
    const [left, top, x, y] = at;
    convertPixels(source, target, rectOfSize(width, height, left, top), { x, y });
    const { blockWidth, blockHeight, bitsPerPixel } = format;
    const blockBits = bitsPerPixel * blockWidth * blockHeight;
    for (let bit = 0; bit < 8 * before.length; bit++) {
      const row = Math.floor(bit / 8 / target.pitch) * blockHeight;
      const column = Math.floor(bit % (8 * target.pitch) / blockBits) * blockWidth;
      const isInside = row + blockHeight > y && row < y + height && column + blockWidth > x && column < x + width;
      if (!isInside && (before[bit >> 3] ^ target.bits[bit >> 3]) & 128 >> bit % 8) {
        throw new Error(
          `bit ${bit} changed`,
        );
      }
    }
    if (!same || blockWidth > 1) return;
    assertEquals(
      decodeArgb(target, rectOfSize(width, height, x, y)),
      decodeArgb(source, rectOfSize(width, height, left, top)),
    );
  },
  400,
);

const blockFormat = fc.constantFrom(...all.filter(({ blockWidth }) => blockWidth > 1));
property("block formats keep a gradient close", fc.tuple(blockFormat, fc.integer(), fc.integer()), ([format, a, b]) => {
  const isDxt = format.kind === "dxt";
  const isOpaque = !isDxt || format === FORMATS.DXT1;
  const picture = createPixels(format, 4, 4);
  const [from, to] = [a, b].map((color) => channelsOf(isOpaque ? color | 0xff000000 : color));
  // Four evenly spaced colours, one to a row, are what both kinds of block can hold.
  const colors = Array.from(
    { length: 16 },
    (_, i) => from.map((start, c) => Math.round(start + (to[c] - start) * (i >> 2) / 3)),
  );
  encodeArgb(Uint32Array.from(colors, ([r, g, b, a]) => a << 24 | r << 16 | g << 8 | b), picture);
  decodeArgb(picture).forEach((color, i) =>
    channelsOf(color).forEach((value, c) => assertAlmostEquals(value, colors[i][c], !isDxt ? 3 : c === 3 ? 19 : 9))
  );
}, 200);

property("DXT1 keeps its holes", fc.integer(), (seed) => {
  const argb = new Uint32Array(randomBytes(4 * 30, seed).buffer);
  const picture = createPixels(FORMATS.DXT1, 6, 5);
  encodeArgb(argb, picture);
  assertEquals(decodeArgb(picture).map((color) => color >>> 24), argb.map((color) => color >>> 31 ? 255 : 0));
});

Deno.test("bad pictures are refused before anything is written", () => {
  const source = randomPixels(FORMATS.P8, 4, 4, 1);
  const target = createPixels(FORMATS.R5G6B5, 4, 4);
  assertThrows(() => convertPixels(source, target, null, { x: 1, y: 0 }), DirectXError, "outside 4x4");
  assertThrows(() => convertPixels({ ...source, pitch: 3 }, target), DirectXError, "pitch is 3");
  assertThrows(() => convertPixels({ ...source, pitch: 9 }, target), DirectXError, "bits has 28 bytes");
  assertThrows(() => convertPixels({ ...source, palette: null }, target), DirectXError, "no palette");
  assertThrows(() => createPixels(FORMATS.A8, 16385, 1), DirectXError, "16384");
  assert(target.bits.every((byte) => byte === 0));
});

Deno.test("what only looks like a picture is refused, not misread", () => {
  const pixels = createPixels(FORMATS.R5G6B5, 2, 2);
  assertThrows(() => decodeArgb({ ...pixels, bits: new Uint16Array(8) }), DirectXError, "not a Uint8Array");
  assertThrows(() => decodeArgb({ ...pixels, format: 23 }), DirectXError, "not a PixelFormat");
  assertThrows(() => decodeArgb(new ImageData(2, 2)), DirectXError, "not a PixelFormat");
});

Deno.test("a format has alpha if its pixels can be other than opaque", () => {
  const { A1R5G5B5, A8, DXT1, X8R8G8B8, P8, YUY2 } = FORMATS;
  assertEquals([A1R5G5B5, A8, DXT1, X8R8G8B8, P8, YUY2].map(hasAlpha), [true, true, true, false, false, false]);
});
