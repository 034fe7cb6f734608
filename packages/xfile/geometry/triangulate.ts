import earcut from "earcut";
import type { XFaces } from "../model/types.ts";

/** Polygons cut into triangles. */
export interface Triangulation {
  /** Three for each triangle: places in `XFaces.indices`, and so in any list that has one element a corner. */
  corners: Uint32Array;
  /** The polygon that each triangle came from. */
  faces: Uint32Array;
}

/** How many triangles the polygons make: n - 2 for n corners. */
export function countTriangles({ starts }: XFaces): number {
  let count = 0;
  for (let face = 1; face < starts.length; face++) count += Math.max(0, starts[face] - starts[face - 1] - 2);
  return count;
}

/**
 * The polygon seen along the axis closest to its normal (Newell's), mirrored if needed so that its area is positive.
 */
function flatten(positions: ArrayLike<number>, vertices: Uint32Array): number[] {
  const normal = [0, 0, 0];
  for (let i = 0; i < vertices.length; i++) {
    const a = 3 * vertices[i];
    const b = 3 * vertices[(i + 1) % vertices.length];
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      normal[axis] += (positions[a + u] - positions[b + u]) * (positions[a + v] + positions[b + v]);
    }
  }
  const [x, y, z] = normal.map(Math.abs);
  const axis = x > y && x > z ? 0 : y > z ? 1 : 2;
  const mirror = normal[axis] < 0 ? -1 : 1;
  const points: number[] = [];
  for (const at of vertices) {
    points.push(mirror * positions[3 * at + (axis + 1) % 3], positions[3 * at + (axis + 2) % 3]);
  }
  return points;
}

/** Twice the signed area of a triangle of points. */
function area(points: number[], a: number, b: number, c: number): number {
  const x = points[2 * a];
  const y = points[2 * a + 1];
  return (points[2 * b] - x) * (points[2 * c + 1] - y) - (points[2 * c] - x) * (points[2 * b + 1] - y);
}

/** The triangles of a polygon that a fan from its first corner would not cover, or else `null`. */
function clipEars(positions: ArrayLike<number>, vertices: Uint32Array): number[] | null {
  const points = flatten(positions, vertices);
  let fans = true;
  for (let i = 2; i < vertices.length && fans; i++) fans = !(area(points, 0, i - 1, i) < 0);
  if (fans) return null;
  const ears = earcut(points);
  for (let i = 0; i < ears.length; i += 3) {
    if (area(points, ears[i], ears[i + 1], ears[i + 2]) < 0) [ears[i + 1], ears[i + 2]] = [ears[i + 2], ears[i + 1]];
  }
  return ears;
}

/**
 * Cuts polygons of any size, concave ones too, into triangles of the same winding. A polygon of n corners always gives
 * n - 2, of which some have no area if it has repeated or collinear corners. Convex ones become fans, as in D3DX.
 */
export function triangulate(positions: ArrayLike<number>, faces: XFaces): Triangulation {
  const { starts, indices } = faces;
  const count = countTriangles(faces);
  const result = { corners: new Uint32Array(3 * count), faces: new Uint32Array(count) };
  const { corners } = result;
  let triangle = 0;
  for (let face = 0; face + 1 < starts.length; face++) {
    const start = starts[face];
    const size = starts[face + 1] - start;
    const ears = size > 3 ? clipEars(positions, indices.subarray(start, start + size)) : null;
    for (let i = 0; i < size - 2; i++, triangle++) {
      result.faces[triangle] = face;
      for (let corner = 0; corner < 3; corner++) {
        corners[3 * triangle + corner] = start + (ears ? ears[3 * i + corner] ?? 0 : corner && i + corner);
      }
    }
  }
  return result;
}
