/** Repeatable randomness, so that every run draws the same art. */

export const clamp = (value: number, low = 0, high = 1): number => Math.min(high, Math.max(low, value));

export const lerp = (from: number, to: number, share: number): number => from + share * (to - from);

/** Rises smoothly from 0 at `low` to 1 at `high`. */
export function smoothstep(low: number, high: number, value: number): number {
  const share = clamp((value - low) / (high - low));
  return share * share * (3 - 2 * share);
}

/** A number in 0..1 for each pair of whole numbers. */
export function chance(a: number, b = 0): number {
  let bits = Math.imul(a, 374761393) + Math.imul(b, 668265263) + 1996;
  bits = Math.imul(bits ^ bits >>> 13, 1274126177);
  return ((bits ^ bits >>> 16) >>> 0) / 2 ** 32;
}

/** Cloudy noise in 0..1, whose largest features are 1 across. It repeats after `period`, a power of two. */
export function clouds(x: number, y: number, period = 256): number {
  let sum = 0;
  for (const scale of [1, 2, 4, 8]) {
    const column = Math.floor(x * scale);
    const row = Math.floor(y * scale);
    const mask = period * scale - 1;
    const across = smoothstep(0, 1, x * scale - column);
    const down = smoothstep(0, 1, y * scale - row);
    const edge = (at: number): number =>
      lerp(chance(column & mask, at & mask), chance(column + 1 & mask, at & mask), across);
    sum += lerp(edge(row), edge(row + 1), down) / scale;
  }
  return sum / 1.875;
}

/** The ordered-dither threshold of a pixel, in 0..1. */
export function dither(x: number, y: number): number {
  return ([0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5][4 * (y & 3) + (x & 3)] + 0.5) / 16;
}
