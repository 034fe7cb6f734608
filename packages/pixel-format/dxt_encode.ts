/** 4x4 ARGB pixels to DXT blocks: end points from the two farthest colours, then refined by least squares. */
import { alphaRamp, colorRamp, hasExplicitAlpha } from "./dxt_decode.ts";
import type { PixelFormat } from "./format.ts";

/** Two R5G6B5 end points, two bits for each pixel, and the squared error. */
interface Fit {
  first: number;
  second: number;
  indices: number;
  error: number;
}

const REFINEMENTS = 2;

function distance(a: number, b: number): number {
  const red = (a >> 16 & 255) - (b >> 16 & 255);
  const green = (a >> 8 & 255) - (b >> 8 & 255);
  const blue = (a & 255) - (b & 255);
  return red * red + green * green + blue * blue;
}

/** The R5G6B5 colour nearest to `channel(16)`, `channel(8)` and `channel(0)`. */
function to565(channel: (shift: number) => number): number {
  const scaled = (shift: number, top: number): number =>
    Math.max(0, Math.min(top, Math.round(channel(shift) * top / 255)));
  return scaled(16, 31) << 11 | scaled(8, 63) << 5 | scaled(0, 31);
}

/**
 * Gives each pixel its nearest colour. `holes` has a bit for each transparent pixel, which the end points' order
 * allows.
 */
function fitIndices(argb: Uint32Array, holes: number, a: number, b: number): Fit {
  const [first, second] = holes ? [Math.min(a, b), Math.max(a, b)] : [Math.max(a, b), Math.min(a, b)];
  const ramp = colorRamp(first, second, holes !== 0);
  const choices = holes ? 3 : 4;
  let indices = 0;
  let error = 0;
  for (let i = 0; i < 16; i++) {
    let best = 3;
    let least = holes >> i & 1 ? 0 : Infinity;
    for (let choice = 0; choice < choices; choice++) {
      const miss = distance(argb[i], ramp[choice]);
      if (miss >= least) continue;
      best = choice;
      least = miss;
    }
    indices |= best << 2 * i;
    error += least;
  }
  return { first, second, indices, error };
}

/** The end points that best suit the indices of `fit`. */
function refine(argb: Uint32Array, holes: number, fit: Fit): Fit {
  const weights = holes ? [1, 0, 1 / 2] : [1, 0, 2 / 3, 1 / 3];
  const sum = (term: (weight: number, color: number) => number): number =>
    argb.reduce(
      (total, color, i) => holes >> i & 1 ? total : total + term(weights[fit.indices >> 2 * i & 3], color),
      0,
    );
  const aa = sum((w) => w * w);
  const ab = sum((w) => w * (1 - w));
  const bb = sum((w) => (1 - w) ** 2);
  const determinant = aa * bb - ab * ab;
  if (determinant < 1e-6) return fit;
  const solve = (own: number, other: number): number =>
    to565((shift) => sum((w, color) => (own * w + other * (1 - w)) * (color >> shift & 255)) / determinant);
  const refined = fitIndices(argb, holes, solve(bb, -ab), solve(-ab, aa));
  return refined.error < fit.error ? refined : fit;
}

function encodeColors(argb: Uint32Array, holes: number, bits: Uint8Array, at: number): void {
  let ends = [0, 0];
  let widest = -1;
  for (let i = 0; i < 16; i++) {
    for (let j = i; j < 16; j++) {
      if ((holes >> i | holes >> j) & 1 || distance(argb[i], argb[j]) <= widest) continue;
      ends = [argb[i], argb[j]];
      widest = distance(argb[i], argb[j]);
    }
  }
  const [a, b] = ends.map((color) => to565((shift) => color >> shift & 255));
  let fit = fitIndices(argb, holes, a, b);
  for (let pass = 0; pass < REFINEMENTS && fit.error > 0; pass++) fit = refine(argb, holes, fit);
  const { first, second, indices } = fit;
  bits.set([first, first >> 8, second, second >> 8, indices, indices >> 8, indices >> 16, indices >> 24], at);
}

/** Tries eight levels across the whole range, and six between exact 0 and 255. */
function encodeAlphaRamp(alphas: number[], bits: Uint8Array, at: number): void {
  const inner = alphas.filter((alpha) => alpha > 0 && alpha < 255);
  const candidates = [[Math.max(...alphas), Math.min(...alphas)], [Math.min(...inner, 255), Math.max(...inner, 0)]];
  const fits = candidates.map(([first, second]) => {
    const ramp = alphaRamp(first, second);
    const miss = (alpha: number, index: number): number => (ramp[index] - alpha) ** 2;
    const indices = alphas.map((alpha) =>
      ramp.reduce((best, _, i) => miss(alpha, i) < miss(alpha, best) ? i : best, 0)
    );
    return { first, second, indices, error: alphas.reduce((sum, alpha, i) => sum + miss(alpha, indices[i]), 0) };
  });
  const { first, second, indices } = fits[fits[1].error < fits[0].error ? 1 : 0];
  const packed = indices.reduceRight((rest, index) => 8 * rest + index, 0);
  bits.set([first, second, ...[0, 1, 2, 3, 4, 5].map((byte) => packed / 256 ** byte % 256)], at);
}

function encodeExplicitAlpha(alphas: number[], bits: Uint8Array, at: number): void {
  for (let i = 0; i < 8; i++) bits[at + i] = Math.round(alphas[2 * i] / 17) | Math.round(alphas[2 * i + 1] / 17) << 4;
}

export function encodeDxtBlock(format: PixelFormat, argb: Uint32Array, bits: Uint8Array, at: number): void {
  const alphas = Array.from(argb, (color) => color >>> 24);
  if (format.bitsPerPixel === 4) {
    return encodeColors(argb, alphas.reduce((holes, alpha, i) => alpha < 128 ? holes | 1 << i : holes, 0), bits, at);
  }
  if (hasExplicitAlpha(format)) encodeExplicitAlpha(alphas, bits, at);
  else encodeAlphaRamp(alphas, bits, at);
  encodeColors(argb, 0, bits, at + 8);
}
