/** Shorthand for the maths tests. */
import { assert, assertEquals } from "@std/assert";
import * as fc from "fast-check";

export const v2 = (x, y) => ({ x, y });
export const v3 = (x, y, z) => ({ x, y, z });
export const v4 = (x, y, z, w) => ({ x, y, z, w });

const numbersOf = (value) => typeof value === "number" ? [value] : Object.values(value).flatMap(numbersOf);

/** Compares every number in two values, in the order of their fields. */
export function assertClose(actual, expected, tolerance = 1e-5) {
  const got = numbersOf(actual);
  const wanted = numbersOf(expected);
  assertEquals(got.length, wanted.length);
  const isClose = wanted.every((value, i) => Math.abs(got[i] - value) <= tolerance * Math.max(1, Math.abs(value)));
  assert(isClose, `Expected ${wanted.join(", ")}, got ${got.join(", ")}`);
}

export const coordinate = fc.integer({ min: -500, max: 500 }).map((value) => value / 100);
export const point = fc.tuple(coordinate, coordinate, coordinate).map(([x, y, z]) => v3(x, y, z));
export const rotation = fc.tuple(coordinate, coordinate, coordinate, coordinate)
  .filter((parts) => parts.some(Boolean))
  .map((parts) => v4(...parts.map((part) => part / Math.hypot(...parts))));
