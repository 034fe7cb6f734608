/** Joins vertices into primitives. */
import type { Topology } from "../state/draw_call.ts";
import type { Pipeline } from "../state/pipeline.ts";
import { isColor, mapVaryings, type Varyings } from "./varyings.ts";
import { roundToEven } from "./vector.ts";

/** The places in a draw of the corners of primitive `n`. The first leads: flat shading takes its colours. */
export function cornersOf(topology: Topology, n: number): number[] {
  // deno-fmt-ignore
  switch (topology) {
    case "points": return [n];
    case "lines": return [2 * n, 2 * n + 1];
    case "lineStrip": return [n, n + 1];
    case "triangles": return [3 * n, 3 * n + 1, 3 * n + 2];
    case "triangleStrip": return n % 2 ? [n, n + 2, n + 1] : [n, n + 1, n + 2];
    case "triangleFan": return [n + 1, n + 2, 0];
  }
}

/**
 * Gives a corner the leader's colours for flat shading, and moves wrapped coordinates to the leader's side of a seam.
 */
export function followLeader({ flat, wrap }: Pipeline, corner: Varyings, leader: Varyings): Varyings {
  return mapVaryings(corner, (own, semantic) => {
    const leading = leader[semantic]!;
    if (isColor(semantic)) return flat ? leading : own;
    const wrapped = wrap.find((_, set) => semantic === `texcoord${set}`) ?? 0;
    return own.map((value, i) => wrapped >> i & 1 ? value - roundToEven(value - leading[i]) : value);
  });
}
