/** Where a ray meets boxes and triangles. Distances are in lengths of the ray's direction. */
import type { Vector3 } from "@softdx/core";
import * as vec3 from "@softdx/core/vec3";
import { type Affine, invert } from "../maths/affine.ts";
import type { D3DRMBox } from "../maths/box.ts";

/** A `D3DRMRAY`. */
export interface D3DRMRay {
  /** The way that it points. */
  dir: Vector3;
  /** Where it starts. */
  pos: Vector3;
}

export function pointOn({ pos, dir }: D3DRMRay, distance: number): Vector3 {
  return vec3.add(pos, vec3.scale(dir, distance));
}

/** The ray in the coordinates that `world` starts from, where distances along it are the same. */
export function rayInto({ pos, dir }: D3DRMRay, world: Affine): D3DRMRay | null {
  const inverse = invert(world);
  return inverse && { pos: vec3.transformPoint(pos, inverse), dir: vec3.transformDirection(dir, inverse) };
}

/** The distance at which the ray enters the box, 0 if it starts inside, or `null` if it misses. */
export function intersectBox({ pos, dir }: D3DRMRay, { min, max }: D3DRMBox): number | null {
  let enter = 0;
  let leave = Infinity;
  for (const axis of ["x", "y", "z"] as const) {
    if (dir[axis]) {
      const low = (min[axis] - pos[axis]) / dir[axis];
      const high = (max[axis] - pos[axis]) / dir[axis];
      enter = Math.max(enter, Math.min(low, high));
      leave = Math.min(leave, Math.max(low, high));
    } else if (pos[axis] < min[axis] || pos[axis] > max[axis]) return null;
  }
  return enter <= leave * (1 + 1e-9) ? enter : null;
}

export interface TriangleHit {
  distance: number;
  /** The share of each corner in the point. */
  weights: [number, number, number];
}

/** A ray through an edge must not slip between the two triangles that share it. */
const EDGE_SLACK = 1e-9;

/**
 * Where the ray's line meets the front of a triangle, or with a `side` of -1 its back. Möller and Trumbore's method.
 */
export function intersectTriangle(
  { pos, dir }: D3DRMRay,
  a: Vector3,
  b: Vector3,
  c: Vector3,
  side: number,
): TriangleHit | null {
  const toB = vec3.subtract(b, a);
  const toC = vec3.subtract(c, a);
  const across = vec3.cross(dir, toC);
  const facing = vec3.dot(toB, across);
  if (!(side * facing > 0)) return null;
  const fromA = vec3.subtract(pos, a);
  const u = vec3.dot(fromA, across) / facing;
  if (u < -EDGE_SLACK) return null;
  const along = vec3.cross(fromA, toB);
  const v = vec3.dot(dir, along) / facing;
  if (v < -EDGE_SLACK || u + v > 1 + EDGE_SLACK) return null;
  return { distance: vec3.dot(toC, along) / facing, weights: [1 - u - v, u, v] };
}
