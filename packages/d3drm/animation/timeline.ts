/** Keys in order of time, and the blends between them that animations and interpolators share. */
import type { Vector3 } from "@softdx/core";

interface Timed {
  readonly time: number;
}

/** A moment between two keys. */
export interface Span<K> {
  readonly from: K;
  readonly to: K;
  /** How far it is from one to the other, in 0..1. */
  readonly fraction: number;
  /** The keys whose weighted sum is the value at the moment. */
  readonly terms: readonly (readonly [key: K, weight: number])[];
}

/** How many keys lie at or before `time`. */
export function countUpTo(keys: readonly Timed[], time: number): number {
  let low = 0;
  let high = keys.length;
  while (low < high) {
    const middle = low + high >>> 1;
    if (keys[middle].time <= time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Adds a key after any that have the same time. */
export function insert<K extends Timed>(keys: K[], key: K): void {
  keys.splice(countUpTo(keys, key.time), 0, key);
}

/** The moment of a closed timeline that `time` repeats. */
export function loop(time: number, first: number, last: number): number {
  if (time >= first && time <= last || first === last) return time;
  const period = last - first;
  return first + ((time - first) % period + period) % period;
}

/**
 * Where `time` falls among keys, of which there is at least one. Outside them it takes the nearest. A spline is
 * Catmull and Rom's, which passes through every key; a closed one takes its last key as a repeat of the first.
 */
export function spanAt<K extends Timed>(
  keys: readonly K[],
  time: number,
  isSpline: boolean,
  isClosed: boolean,
): Span<K> {
  const next = countUpTo(keys, time);
  const last = keys.length - 1;
  const from = keys[Math.max(0, next - 1)];
  const to = keys[Math.min(next, last)];
  if (from === to) return { from, to, fraction: 0, terms: [[from, 1]] };
  const length = to.time - from.time;
  const t = (time - from.time) / length;
  if (!isSpline) return { from, to, fraction: t, terms: [[from, 1 - t], [to, t]] };

  const period = keys[last].time - keys[0].time;
  const wrapsBack = isClosed && next < 2;
  const wrapsOn = isClosed && next === last;
  const before = keys[wrapsBack ? last - 1 : next - 2] ?? from;
  const after = keys[wrapsOn ? 1 : next + 1] ?? to;
  // Hermite's curve, where the slope at each key is that of the line between its neighbours.
  const leaving = t * (1 - t) ** 2 * length / (to.time - before.time + (wrapsBack ? period : 0));
  const arriving = t * t * (t - 1) * length / (after.time + (wrapsOn ? period : 0) - from.time);
  const eased = t * t * (3 - 2 * t);
  const terms = [[before, -leaving], [from, 1 - eased - arriving], [to, eased + leaving], [after, arriving]] as const;
  return { from, to, fraction: t, terms };
}

/**
 * The uniform B-spline of the four nearest keys, which rounds their corners rather than passing through them. An open
 * one starts and ends on its outer keys; a closed one takes its last key as a repeat of the first.
 */
export function bSplineAt<K extends Timed>(keys: readonly K[], time: number, isClosed: boolean): Span<K> {
  const span = spanAt(keys, time, false, isClosed);
  const { from, to, fraction: t } = span;
  const s = 1 - t;
  if (from === to) return span;
  const weights = [s ** 3, 4 - 3 * t * t * (1 + s), 4 - 3 * s * s * (1 + t), t ** 3].map((weight) => weight / 6);
  const first = countUpTo(keys, time) - 2;
  const last = keys.length - 1;
  const terms = weights.flatMap((weight, i): [K, number][] => {
    const key = keys[isClosed ? (first + i + last) % last : first + i];
    // Past an open end stands the mirror image of the key before it.
    return key ? [[key, weight]] : i ? [[to, 2 * weight], [from, -weight]] : [[from, 2 * weight], [to, -weight]];
  });
  return { ...span, terms };
}

/** One number of the keys, at the moment. */
export function blend<K>({ terms }: Span<K>, valueOf: (key: K) => number): number {
  return terms.reduce((sum, [key, weight]) => sum + weight * valueOf(key), 0);
}

/** One vector of the keys, at the moment. */
export function blendVector<K>(span: Span<K>, vectorOf: (key: K) => Vector3): Vector3 {
  const along = (axis: keyof Vector3): number => blend(span, (key) => vectorOf(key)[axis]);
  return { x: along("x"), y: along("y"), z: along("z") };
}
