import type { Vector3 } from "@softdx/core";
import * as vec3 from "@softdx/core/vec3";
import { type Affine, normalTransform } from "../maths/affine.ts";
import { D3DRMVectorNormalize } from "../maths/vector.ts";
import type { Polygons } from "./polygons.ts";

/** What `m` does to a normal. Its length stays. */
export function normalMover(m: Affine): (normal: Vector3) => Vector3 {
  const normalMatrix = normalTransform(m);
  return (normal) => {
    const moved = vec3.transformDirection(normal, normalMatrix);
    return vec3.scale(moved, vec3.length(normal) / (vec3.length(moved) || 1));
  };
}

/** For each vertex, the first that has the same position. */
function firstTwins({ points }: Polygons): number[] {
  const firsts = new Map<string, number>();
  return points.map(({ position: { x, y, z } }, index) => {
    const key = `${x} ${y} ${z}`;
    if (!firsts.has(key)) firsts.set(key, index);
    return firsts.get(key)!;
  });
}

/**
 * Replaces the normals with the mean of the faces around each vertex. Without a crease, normal `i` is that of vertex
 * `i`. With one, faces that meet at a sharper angle get separate normals. `joinTwins` counts vertices at one position
 * as one. Where there is no mean, the normal is the x axis.
 */
export function generateNormals(polygons: Polygons, crease: number | null, joinTwins: boolean): void {
  const { points, faces } = polygons;
  const twins = joinTwins ? firstTwins(polygons) : points.map((_, index) => index);
  if (crease === null) {
    const sums = points.map(() => vec3.of(0, 0, 0));
    for (const face of faces) {
      const own = polygons.normalOf(face);
      face.vertices.forEach((vertex, corner) => {
        vec3.add(sums[twins[vertex]], own, sums[twins[vertex]]);
        face.normals[corner] = vertex;
      });
    }
    for (const sum of sums) D3DRMVectorNormalize(sum, sum);
    polygons.normals = twins.map((twin) => sums[twin]);
  } else {
    const faceNormals = faces.map((face) => polygons.normalOf(face));
    const around = points.map((): Vector3[] => []);
    faces.forEach((face, i) => face.vertices.forEach((vertex) => around[twins[vertex]].push(faceNormals[i])));
    const mean = (normals: Vector3[]): Vector3 =>
      D3DRMVectorNormalize(normals.reduce((a, b) => vec3.add(a, b, a), vec3.of(0, 0, 0)));
    const limit = Math.cos(Math.min(crease, Math.PI)) - 1e-9;
    const made = points.map(() => new Map<string, number>());
    const normals: Vector3[] = polygons.normals = [];
    faces.forEach((face, i) => {
      const own = faceNormals[i];
      const ownKey = `face ${own.x} ${own.y} ${own.z}`;
      face.normals = face.vertices.map((vertex) => {
        const known = made[twins[vertex]];
        if (known.has(ownKey)) return known.get(ownKey)!;
        const normal = mean(around[twins[vertex]].filter((other) => vec3.dot(own, other) >= limit));
        const key = `${normal.x} ${normal.y} ${normal.z}`;
        const index = known.get(key) ?? normals.push(normal) - 1;
        known.set(key, index).set(ownKey, index);
        return index;
      });
    });
  }
  polygons.changed();
}
