import type { XGeometry } from "../model/types.ts";

/** A mesh with one normal to each vertex, as vertex buffers need. */
export interface SplitVertices {
  /** The mesh's vertex behind each new one. Its own come first, in order, and the copies follow. */
  sources: Uint32Array;
  /** x, y, z for each new vertex, if the mesh has normals. Zero for a vertex that no face uses. */
  normals: Float32Array | null;
  /** The new vertex at each corner, in place of `faces.indices`. */
  indices: Uint32Array;
}

/** The tip of a cone has a normal for each face. Looking through all its copies would take quadratic time. */
const MAX_COPIES_SEARCHED = 32;

const NONE = -1;

/** Copies each vertex that has different normals in different faces. */
export function splitVertices({ positions, faces, normals }: XGeometry): SplitVertices {
  const count = positions.length / 3;
  const indices = faces.indices.slice();
  const sources = new Uint32Array(count + (normals ? indices.length : 0));
  for (let vertex = 0; vertex < count; vertex++) sources[vertex] = vertex;
  if (!normals) return { sources, normals: null, indices };

  const { values } = normals;
  const same = (a: number, b: number): boolean =>
    values[3 * a] === values[3 * b] && values[3 * a + 1] === values[3 * b + 1] &&
    values[3 * a + 2] === values[3 * b + 2];
  const normalOf = new Int32Array(sources.length).fill(NONE);
  const nextCopy = normalOf.slice();
  let total = count;
  for (let corner = 0; corner < indices.length; corner++) {
    const vertex = indices[corner];
    const normal = normals.indices[corner];
    if (normalOf[vertex] === NONE) normalOf[vertex] = normal;
    let copy = vertex;
    for (let searched = 1; copy !== NONE && !same(normalOf[copy], normal); searched++) {
      copy = searched < MAX_COPIES_SEARCHED ? nextCopy[copy] : NONE;
    }
    if (copy === NONE) {
      copy = total++;
      sources[copy] = vertex;
      normalOf[copy] = normal;
      nextCopy[copy] = nextCopy[vertex];
      nextCopy[vertex] = copy;
    }
    indices[corner] = copy;
  }

  const perVertex = new Float32Array(3 * total);
  for (let vertex = 0; vertex < total; vertex++) {
    if (normalOf[vertex] === NONE) continue;
    for (let axis = 0; axis < 3; axis++) perVertex[3 * vertex + axis] = values[3 * normalOf[vertex] + axis];
  }
  return { sources: sources.slice(0, total), normals: perVertex, indices };
}
