import type { Vector3 } from "@softdx/core";
import * as vec3 from "@softdx/core/vec3";
import { sequence } from "../geometry/topology.ts";
import { triangleBasis } from "./bases.ts";
import type { PatchSurface } from "./surface.ts";

/** The cubic control points beside the corners: which one, the corner that it is near, and the one it leans to. */
const EDGE_CONTROLS = [[1, 0, 1], [2, 0, 2], [3, 1, 0], [5, 2, 0], [7, 1, 2], [8, 2, 1]];
const CORNER_CONTROLS = [0, 6, 9];
const CENTER = 4;

/** The normal in the middle of an edge: the mean of its ends, mirrored in the plane across the edge. */
function middleNormal(edge: Vector3, a: Vector3, b: Vector3): Vector3 {
  const sum = vec3.add(a, b);
  const share = 2 * vec3.dot(edge, sum) / vec3.dot(edge, edge) || 0;
  return vec3.normalize(vec3.subtract(sum, vec3.scale(edge, share)));
}

/**
 * Flat triangles as the cubic ones that their normals call for ("Curved PN Triangles", Vlachos and others, 2001).
 * The other numbers stay linear, or for normals quadratic if wanted: cubic control points can express both.
 */
export function curveTriangles(flat: PatchSurface, normalOffset: number, quadraticNormals: boolean): PatchSurface {
  const { width } = flat;
  const count = flat.indices.length / 3;
  const controls = new Float32Array(10 * count * width);
  const vector = (record: Float32Array, at: number): Vector3 => vec3.of(record[at], record[at + 1], record[at + 2]);
  for (let patch = 0; patch < count; patch++) {
    const put = (control: number, at: number, { x, y, z }: Vector3): void =>
      controls.set([x, y, z], (10 * patch + control) * width + at);
    const corners = [...flat.indices.subarray(3 * patch, 3 * patch + 3)]
      .map((vertex) => flat.controls.subarray(vertex * width, (vertex + 1) * width));
    const positions = corners.map((corner) => vector(corner, 0));
    const normals = corners.map((corner) => vec3.normalize(vector(corner, normalOffset)));
    const mix = (control: number, ...parts: number[]): void => {
      const mean = corners[0].map((_, k) => (corners[parts[0]][k] + corners[parts[1]][k] + corners[parts[2]][k]) / 3);
      controls.set(mean, (10 * patch + control) * width);
    };

    CORNER_CONTROLS.forEach((control, corner) => mix(control, corner, corner, corner));
    mix(CENTER, 0, 1, 2);
    const center = vec3.scale(positions.reduce((a, b) => vec3.add(a, b)), -1 / 6);
    const centerNormal = vec3.of(0, 0, 0);
    for (const [control, near, far] of EDGE_CONTROLS) {
      mix(control, near, near, far);
      const edge = vec3.subtract(positions[far], positions[near]);
      const normal = normals[near];
      const tangent = vec3.subtract(edge, vec3.scale(normal, vec3.dot(edge, normal)));
      const position = vec3.add(positions[near], vec3.scale(tangent, 1 / 3));
      put(control, 0, position);
      vec3.add(center, vec3.scale(position, 1 / 4), center);
      if (!quadraticNormals) continue;
      const middle = middleNormal(edge, normal, normals[far]);
      put(control, normalOffset, vec3.lerp(normal, middle, 2 / 3));
      vec3.add(centerNormal, vec3.scale(middle, 1 / 6), centerNormal);
    }
    put(CENTER, 0, center);
    if (quadraticNormals) put(CENTER, normalOffset, centerNormal);
  }
  return { basis: triangleBasis(3), width, controls, indices: sequence(10 * count) };
}
