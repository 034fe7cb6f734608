import { rectOfSize } from "@softdx/core";
import { formatFromDDPixelFormat, FORMATS } from "@softdx/pixel-format";
import { assert, assertEquals } from "@std/assert";
import { property, randomBytes } from "@testing/property";
import * as fc from "fast-check";
import { fastBlit } from "./fast_blit.ts";
import { Bitmap, blit, blitSprite, fill } from "./mod.ts";
import { fastPaths } from "./options.ts";
import { readPixel } from "./pixel_access.ts";

const masks = (rgbBitCount, rBitMask, gBitMask, bBitMask) =>
  formatFromDDPixelFormat({ flags: 0x40, rgbBitCount, rBitMask, gBitMask, bBitMask });
const common = "P8 R5G6B5 X1R5G5B5 R8G8B8 X8R8G8B8 A8R8G8B8".split(" ").map((name) => FORMATS[name]);
const rare = "A1R5G5B5 A4R4G4B4 R3G3B2 A8R3G3B2 B8G8R8 A8B8G8R8 R8G8B8A8 A2R10G10B10 L8 A8L8 A8 P4 YUY2 UYVY V8U8"
  .split(" ").map((name) => FORMATS[name]).concat(masks(16, 0x7f, 0x3f80, 0xc000), masks(24, 0x3f, 0x3f000, 0xfc0000));
const format = fc.oneof(fc.constantFrom(...common), fc.constantFrom(...common), fc.constantFrom(...rare));

const WIDTH = 84;
const HEIGHT = 9;
const span = (size) =>
  fc.tuple(fc.nat(size - 1), fc.nat(size - 1)).map(([a, b]) => [Math.min(a, b), Math.max(a, b) + 1]);
const whole = fc.constant(rectOfSize(WIDTH, HEIGHT));
const part = fc.tuple(span(WIDTH), span(HEIGHT)).map(([[left, right], [top, bottom]]) => ({
  left,
  top,
  right,
  bottom,
}));
const rect = fc.oneof({ weight: 5, arbitrary: part }, whole);
const rarely = (value) => fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, value);
const palette = new Uint32Array(randomBytes(1024, 5).buffer);
const otherPalette = palette.map((color) => ~color);

/** Random pixels from few bytes, so that keys often match. */
function noise(format, seed, few) {
  const bitmap = new Bitmap(format, WIDTH, HEIGHT);
  const { bits } = bitmap.write();
  bits.set(randomBytes(bits.length, seed).map((byte) => few && byte > 40 ? 0x5a : byte));
  return bitmap;
}

function keyFor(bitmap, kind) {
  if (!kind) return null;
  const low = bitmap.format.kind === "yuv" ? readPixel(bitmap.read(), 0, 0) : 0x5a5a5a5a;
  return kind === "range" ? { low: 0x21212121, high: 0xd6d6d6d6 } : { low, high: low };
}

function bothWays(draw) {
  const [general, fast] = [false, true].map((enabled) => {
    fastPaths.enabled = enabled;
    try {
      return draw();
    } finally {
      fastPaths.enabled = true;
    }
  });
  assertEquals(fast.findIndex((byte, i) => byte !== general[i]), -1);
}

/** The bitmap's bytes, with the gaps between its rows. */
function finish(target, ...others) {
  const bytes = target.read().bits.slice();
  for (const bitmap of new Set([target, ...others])) bitmap.release();
  return bytes;
}

const key = rarely(fc.constantFrom("one", "range"));
const blits = fc.record({
  from: format,
  to: fc.oneof(fc.constantFrom("same", "same", "self"), format),
  sourceRect: rect,
  targetRect: rect,
  stretches: fc.boolean(),
  sourceKey: key,
  targetKey: key,
  clipAt: rarely(fc.nat(WIDTH)),
  seed: fc.nat(),
  options: fc.record({
    filter: fc.boolean(),
    mirrorX: rarely(fc.constant(true)),
    mirrorY: rarely(fc.constant(true)),
    angle: rarely(fc.constantFrom(90, 180, 270, -90)),
    rop: rarely(fc.nat(255)),
    pattern: fc.integer(),
  }),
});

property("kernels blit exactly as the general path does", blits, (c) => {
  const { left, top, right, bottom } = c.sourceRect;
  const [width, height] = [right - left, bottom - top];
  const moved = rectOfSize(
    width,
    height,
    Math.min(c.targetRect.left, WIDTH - width),
    Math.min(c.targetRect.top, HEIGHT - height),
  );
  const clip = c.clipAt === undefined
    ? null
    : [rectOfSize(c.clipAt, 5, 0, 1), rectOfSize(WIDTH, HEIGHT, c.clipAt + 1, 2)];
  bothWays(() => {
    const source = noise(c.from, c.seed, c.sourceKey);
    const target = c.to === "self" ? source : noise(c.to === "same" ? c.from : c.to, c.seed + 1, c.targetKey);
    const keys = { sourceKey: keyFor(source, c.sourceKey), targetKey: keyFor(target, c.targetKey) };
    const options = { ...c.options, ...keys, clip, sourcePalette: palette, targetPalette: otherPalette };
    blit(target, c.stretches ? c.targetRect : moved, source, c.sourceRect, options);
    return finish(target, source);
  });
}, 700);

property(
  "kernels fill exactly as the general path does",
  fc.tuple(format, rect, fc.integer()),
  ([format, rect, pixel]) =>
    bothWays(() => {
      const target = noise(format, 1);
      fill(target, rect, pixel);
      return finish(target);
    }),
);

const sprites = fc.tuple(format, fc.constantFrom(4, 8, 16, 31, 32, 48, 64), fc.nat(19), key);

property(
  "a sprite is what the general path makes of the same blit",
  sprites,
  ([format, width, x, kind]) =>
    bothWays(() => {
      const source = noise(format, 1, kind);
      const target = noise(format, 2);
      blitSprite(target, x, 2, source, rectOfSize(width, 5, 19 - x, 3), keyFor(source, kind));
      return finish(target, source);
    }),
  200,
);

Deno.test("kernels convert every 16-bit pixel, and every level of a byte, as the general path does", () => {
  const ramp = Uint8Array.from({ length: 4 * 128 * 256 }, (_, i) => i & 1 ? i >> 9 : i >> 1);
  for (
    const [from, to] of [["R5G6B5", "A8R8G8B8"], ["A1R5G5B5", "R5G6B5"], ["A8R8G8B8", "R5G6B5"], ["YUY2", "X8R8G8B8"]]
  ) {
    bothWays(() => {
      const width = 4096 / FORMATS[from].bitsPerPixel;
      const source = new Bitmap(FORMATS[from], width, 256);
      const target = new Bitmap(FORMATS[to], width, 256);
      source.write().bits.set(ramp);
      blit(target, null, source, null);
      return finish(target, source);
    });
  }
});

Deno.test("the widest bitmaps fit the kernels' tables", () => {
  for (const [name, from, to, filter] of [["R8G8B8", 16384, 16383], ["A8R8G8B8", 9000, 16384, true]]) {
    bothWays(() => {
      const source = new Bitmap(FORMATS[name], from, 2);
      const target = new Bitmap(FORMATS[name], to, 3);
      source.write().bits.set(randomBytes(source.slicePitch, 3));
      blit(target, null, source, null, { filter });
      return finish(target, source);
    });
  }
});

Deno.test("every blit between the display formats has kernels", () => {
  const from = rectOfSize(4, 4);
  const key = { low: 1, high: 1 };
  for (const sourceFormat of [...common, FORMATS.YUY2]) {
    for (const targetFormat of sourceFormat === FORMATS.P8 ? common : common.slice(1)) {
      const source = new Bitmap(sourceFormat, 8, 8);
      const target = new Bitmap(targetFormat, 8, 8);
      for (
        const [to, extra] of [[from, { targetKey: key }], [rectOfSize(8, 8), {}], [rectOfSize(7, 3), { filter: true }]]
      ) {
        const options = { ...extra, sourcePalette: palette };
        assert(
          fastBlit({ target, to, source, from, options, parts: [to] }),
          `${sourceFormat.name} ${targetFormat.name}`,
        );
      }
      finish(target, source);
    }
  }
});
