/** Colour arithmetic for four pixels, in two precisions. Texture stages and blending are written once, for either. */
import { F32x4, I16x8, I32x4, I8x16 } from "@softdx/jit";
import { unpackColor } from "./fields.ts";
import { type Components, constant, lerp } from "./geometry.ts";

/** 8-bit channels in 16-bit lanes, where their products fit. Each pixel has its two lanes of each vector. */
export interface ByteColor {
  readonly blueRed: I16x8;
  readonly greenAlpha: I16x8;
  /** The same as 0xAARRGGBB, if that is at hand. */
  readonly argb?: I32x4;
}

/** Red, green, blue and alpha. */
export type FloatColor = Components;

export type AnyColor = ByteColor | FloatColor;

/** Byte colours always stay in 0..1. Floats do only through `saturate`. */
export interface Arithmetic<C> {
  from(color: AnyColor): C;
  gray(level: 0 | 1): C;
  add(a: C, b: C): C;
  subtract(a: C, b: C): C;
  /** `(a + b - 0.5) * gain`. */
  addSigned(a: C, b: C, gain: 1 | 2): C;
  multiply(a: C, b: C, gain?: 2 | 4): C;
  complement(color: C): C;
  lerp(from: C, to: C, t: C): C;
  /** The same, with one weight in 0..1 for each pixel. */
  fade(from: C, to: C, t: F32x4): C;
  min(a: C, b: C): C;
  max(a: C, b: C): C;
  saturate(color: C): C;
  /** Alpha in every channel. */
  alpha(color: C): C;
  withAlpha(color: C, alphaSource: C): C;
}

const isFloat = (color: AnyColor): color is FloatColor => Array.isArray(color);

/** The low half of each lane of `low`, under the high half of each lane of `high`. */
export function joinHalves(low: I32x4 | I16x8, high: I32x4 | I16x8): I16x8 {
  return low.as(I16x8).shuffle(high, [0, 9, 2, 11, 4, 13, 6, 15]);
}

/** The low half of each lane, in both halves. */
export const repeatLowHalves = (lanes: I32x4): I16x8 => lanes.as(I16x8).swizzle(0, 0, 2, 2, 4, 4, 6, 6);

export function fromArgb(argb: I32x4): ByteColor {
  return { blueRed: argb.as(I16x8).and(255), greenAlpha: argb.as(I16x8).shrU(8), argb };
}

export function toArgb({ blueRed, greenAlpha, argb }: ByteColor): I32x4 {
  return argb ?? blueRed.or(greenAlpha.shl(8)).as(I32x4);
}

/** 0xAARRGGBB from whole numbers in the low halves of four vectors, clamped to 0..255. Without alpha it is opaque. */
export function packChannels(r: I32x4, g: I32x4, b: I32x4, a: I32x4 | null): I32x4 {
  const bytes = joinHalves(b, r.shl(16)).narrowU(joinHalves(g, a?.shl(16) ?? I16x8.of(255)));
  return bytes.shuffle(bytes.swizzle(2, 3, 2, 3), [0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23]).as(I32x4);
}

function byLanes(colors: ByteColor[], compute: (...lanes: I16x8[]) => I16x8): ByteColor {
  return { blueRed: compute(...colors.map((c) => c.blueRed)), greenAlpha: compute(...colors.map((c) => c.greenAlpha)) };
}

/** `weight` is 0 to 256. The sum is at most 255 x 256 + 128, which fits. */
export function mixLanes(from: I16x8, to: I16x8, weight: I16x8): I16x8 {
  return from.mul(I16x8.of(256).sub(weight)).add(to.mul(weight)).add(128).shrU(8);
}

/** Within one level of the true result, and exact where a factor is 0 or 1. */
export const BYTES: Arithmetic<ByteColor> = {
  from(color) {
    if (!isFloat(color)) return color;
    const [r, g, b, a] = color.map((channel) => channel.clamp(0, 1).mul(255).roundToLowBits());
    return { blueRed: joinHalves(b, r.shl(16)), greenAlpha: joinHalves(g, a.shl(16)) };
  },
  gray: (level) => ({ blueRed: I16x8.of(255 * level), greenAlpha: I16x8.of(255 * level) }),
  add: (a, b) => byLanes([a, b], (x, y) => x.as(I8x16).addSatU(y.as(I8x16)).as(I16x8)),
  subtract: (a, b) => byLanes([a, b], (x, y) => x.subSatU(y)),
  addSigned: (a, b, gain) => byLanes([a, b], (x, y) => x.add(y).shl(gain - 1).subSatU(gain === 1 ? 128 : 255).min(255)),
  multiply: (a, b, gain) =>
    byLanes([a, b], (x, y) => {
      const product = x.mul(y);
      return gain
        ? product.add(product.shrU(8)).add(128 / gain).shrU(8 - Math.log2(gain)).min(255)
        : product.add(255).shrU(8);
    }),
  complement: (color) => byLanes([color], (x) => x.xor(255)),
  lerp: (from, to, t) => byLanes([from, to, t], (x, y, weight) => mixLanes(x, y, weight.add(weight.shrU(7)))),
  fade(from, to, t) {
    const weight = repeatLowHalves(t.mul(256).roundToLowBits());
    return byLanes([from, to], (x, y) => mixLanes(x, y, weight));
  },
  min: (a, b) => byLanes([a, b], (x, y) => x.min(y)),
  max: (a, b) => byLanes([a, b], (x, y) => x.max(y)),
  saturate: (color) => color,
  alpha({ greenAlpha }) {
    const alpha = greenAlpha.swizzle(1, 1, 3, 3, 5, 5, 7, 7);
    return { blueRed: alpha, greenAlpha: alpha };
  },
  withAlpha: (color, source) => ({
    blueRed: color.blueRed,
    greenAlpha: joinHalves(color.greenAlpha, source.greenAlpha),
  }),
};

function byChannels(colors: FloatColor[], compute: (...channels: F32x4[]) => F32x4): FloatColor {
  return colors[0].map((_, i) => compute(...colors.map((color) => color[i])));
}

export const FLOATS: Arithmetic<FloatColor> = {
  from(color) {
    if (isFloat(color)) return color;
    if (color.argb) return unpackColor(color.argb);
    const [[b, r], [g, a]] = [color.blueRed, color.greenAlpha].map((
      pair,
    ) => [pair.as(I32x4).and(0xffff), pair.as(I32x4).shrU(16)]);
    return [r, g, b, a].map((channel) => F32x4.fromInt(channel).mul(1 / 255));
  },
  gray: (level) => constant(level, level, level, level),
  add: (a, b) => byChannels([a, b], (x, y) => x.add(y)),
  subtract: (a, b) => byChannels([a, b], (x, y) => x.sub(y)),
  addSigned: (a, b, gain) => byChannels([a, b], (x, y) => x.add(y).sub(0.5).mul(gain)),
  multiply: (a, b, gain) => byChannels([a, b], (x, y) => gain ? x.mul(y).mul(gain) : x.mul(y)),
  complement: (color) => color.map((x) => F32x4.of(1).sub(x)),
  lerp: (from, to, t) => byChannels([from, to, t], lerp),
  fade: (from, to, t) => byChannels([from, to], (x, y) => lerp(x, y, t)),
  min: (a, b) => byChannels([a, b], (x, y) => x.min(y)),
  max: (a, b) => byChannels([a, b], (x, y) => x.max(y)),
  saturate: (color) => color.map((x) => x.clamp(0, 1)),
  alpha: (color) => color.map(() => color[3]),
  withAlpha: (color, source) => [...color.slice(0, 3), source[3]],
};

/** Alpha as a whole number in 0..255. */
export function alphaByte(color: AnyColor): I32x4 {
  return isFloat(color) ? color[3].clamp(0, 1).mul(255).roundToInt() : color.greenAlpha.as(I32x4).shrU(16);
}

/** The vectors that make up a colour, and the colour that has other vectors in their place. */
export function vectorsOf<C extends AnyColor>(color: C): [vectors: I32x4[], rebuild: (vectors: I32x4[]) => C] {
  if (isFloat(color)) {
    return [color.map((x) => x.as(I32x4)), (vectors) => vectors.map((x) => x.as(F32x4)) as AnyColor as C];
  }
  const rebuild = ([blueRed, greenAlpha]: I32x4[]): AnyColor => ({
    blueRed: blueRed.as(I16x8),
    greenAlpha: greenAlpha.as(I16x8),
  });
  return [[color.blueRed.as(I32x4), color.greenAlpha.as(I32x4)], (vectors) => rebuild(vectors) as C];
}
