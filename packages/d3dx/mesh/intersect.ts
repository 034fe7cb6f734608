import type { Vector3 } from "@softdx/core";
import * as vec3 from "@softdx/core/vec3";
import { type D3DXMesh, storeOf } from "./mesh.ts";
import { trianglesOf } from "./mesh_data.ts";

/** Where a ray meets a triangle: at `p0 + u (p1 - p0) + v (p2 - p0)`. */
export interface D3DXTriangleHit {
  /** The share of the second vertex. */
  u: number;
  /** The share of the third vertex. */
  v: number;
  /** How far along the ray, in lengths of its direction. */
  dist: number;
}

/** A `D3DXINTERSECTINFO`. */
export interface D3DXIntersectInfo extends D3DXTriangleHit {
  /** The face that was hit. */
  faceIndex: number;
}

/** The nearest hit of a ray on a mesh. Without one, `faceIndex` is 0xffffffff and `dist` is infinite. */
export interface D3DXIntersection extends D3DXIntersectInfo {
  /** Whether there is one. */
  hit: boolean;
  /** Every hit, in the order of the faces. */
  allHits: D3DXIntersectInfo[];
}

/** Where a ray meets either side of a triangle, or `null` if it does not. */
export function D3DXIntersectTri(
  p0: Vector3,
  p1: Vector3,
  p2: Vector3,
  rayPos: Vector3,
  rayDir: Vector3,
): D3DXTriangleHit | null {
  // Cramer's rule, arranged as by Möller and Trumbore.
  const edge1 = vec3.subtract(p1, p0);
  const edge2 = vec3.subtract(p2, p0);
  const offset = vec3.subtract(rayPos, p0);
  const across = vec3.cross(rayDir, edge2);
  const determinant = vec3.dot(edge1, across);
  const u = vec3.dot(offset, across) / determinant;
  if (!(u >= 0 && u <= 1)) return null;
  const along = vec3.cross(offset, edge1);
  const v = vec3.dot(rayDir, along) / determinant;
  const dist = vec3.dot(edge2, along) / determinant;
  return v >= 0 && u + v <= 1 && dist >= 0 && dist < Infinity ? { u: u + 0, v: v + 0, dist: dist + 0 } : null;
}

function intersect(
  mesh: D3DXMesh,
  subset: number | null,
  from: Vector3,
  along: Vector3,
  call: string,
): D3DXIntersection {
  const data = storeOf(mesh, call).read(call);
  const { positions, indices } = trianglesOf(data, call);
  const corners = [vec3.of(0, 0, 0), vec3.of(0, 0, 0), vec3.of(0, 0, 0)];
  const allHits: D3DXIntersectInfo[] = [];
  let nearest = { faceIndex: 0xffffffff, u: 0, v: 0, dist: Infinity };
  for (let faceIndex = 0; faceIndex < data.attributes.length; faceIndex++) {
    if (subset !== null && data.attributes[faceIndex] !== subset) continue;
    for (let k = 0; k < 3; k++) {
      const at = 3 * indices[3 * faceIndex + k];
      vec3.of(positions[at], positions[at + 1], positions[at + 2], corners[k]);
    }
    const hit = D3DXIntersectTri(corners[0], corners[1], corners[2], from, along);
    if (!hit) continue;
    allHits.push({ faceIndex, ...hit });
    if (hit.dist < nearest.dist) nearest = { faceIndex, ...hit };
  }
  return { hit: allHits.length > 0, ...nearest, allHits };
}

/** Where a ray meets a mesh, from either side. */
export function D3DXIntersect(mesh: D3DXMesh, rayPos: Vector3, rayDir: Vector3): D3DXIntersection {
  return intersect(mesh, null, rayPos, rayDir, "D3DXIntersect");
}

/** Where a ray meets one subset of a mesh. */
export function D3DXIntersectSubset(
  mesh: D3DXMesh,
  attribId: number,
  rayPos: Vector3,
  rayDir: Vector3,
): D3DXIntersection {
  return intersect(mesh, attribId >>> 0, rayPos, rayDir, "D3DXIntersectSubset");
}
