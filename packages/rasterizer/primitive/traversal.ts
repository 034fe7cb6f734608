/**
 * What the two ways of finding a triangle's quads share: `box_traversal.ts` for small ones, and `span_traversal.ts` for
 * the rest. Both are exact, and follow the top-left rule: a pixel centre on an edge belongs to the triangle only if
 * that is a left edge or a flat top one.
 *
 * A quad is 2x2 pixels whose top left one has even coordinates. Its pixels lie in these lanes:
 *
 *     0 1
 *     2 3
 */
import { F32x4, type I32, type I32x4 } from "@softdx/jit";
import type { Setup } from "./setup.ts";

/** Receives a quad: its top left pixel, each pixel's distance from the first vertex, and which are covered. */
export type Visitor = (x: I32, y: I32, dx: F32x4, dy: F32x4, covered: I32x4) => void;

export const EDGES = [0, 1, 2];
export const X = 0;
export const Y = 1;

const COLUMN_OF_LANE = [0, 1, 0, 1];
const ROW_OF_LANE = [0, 0, 1, 1];

/** The coordinates of the quad that holds a pixel. */
export function alignToQuad(pixel: I32x4): I32x4 {
  return pixel.and(-2);
}

/** For each lane of the quad at `position`, its distance in pixels along one axis from the first vertex. */
export function distances(position: I32x4, axis: typeof X | typeof Y, { origin }: Setup): F32x4 {
  const ofLanes = F32x4.fromInt(position).add(F32x4.of(...axis === Y ? ROW_OF_LANE : COLUMN_OF_LANE));
  return ofLanes.sub(origin.broadcast(axis));
}
