import { changeSurface, frame, measureFace, type Surface } from "./face_frame.ts";
import type { Grouping } from "./grouping.ts";
import { allocate } from "./scratch.ts";

/** Scales the vector at `at` to unit length. Returns false, and leaves it, if it has no direction. */
export function normalizeAt(vectors: Float32Array, at: number): boolean {
  const x = vectors[at];
  const y = vectors[at + 1];
  const z = vectors[at + 2];
  const scale = 1 / Math.sqrt(x * x + y * y + z * z);
  if (!(scale > 0 && scale < Infinity)) return false;
  vectors[at] = x * scale;
  vectors[at + 1] = y * scale;
  vectors[at + 2] = z * scale;
  return true;
}

function addNormal(sums: Float32Array, at: number, weight: number): void {
  sums[at] += weight * frame.nx;
  sums[at + 1] += weight * frame.ny;
  sums[at + 2] += weight * frame.nz;
  sums[at + 3] += weight;
}

/** For each group, the weighted sum of its faces' normals, and that of the weights. */
function sumNormals(surface: Surface, { ofCorner, count }: Grouping): Float32Array {
  const sums = allocate(Float32Array, 4 * count);
  const faceCount = ofCorner.length / 3;
  for (let face = 0; face < faceCount; face++) {
    if (!measureFace(surface, face)) continue;
    addNormal(sums, 4 * ofCorner[3 * face], frame.weight0);
    addNormal(sums, 4 * ofCorner[3 * face + 1], frame.weight1);
    addNormal(sums, 4 * ofCorner[3 * face + 2], frame.weight2);
  }
  return sums;
}

/**
 * The unit normal of each vertex: the weighted mean of the faces in its group. If those have no area it is zero, unless
 * there are texture coordinates: a tangent frame needs some normal to stand on.
 */
export function averageNormals(source: Surface, grouping: Grouping): Float32Array {
  const surface = changeSurface(source, { textureCoords: null });
  const { indices } = surface;
  const { ofVertex } = grouping;
  const sums = sumNormals(surface, grouping);
  const normals = allocate(Float32Array, 3 * ofVertex.length);
  const cancelled = new Set<number>();
  for (let vertex = 0; vertex < ofVertex.length; vertex++) {
    const at = 4 * ofVertex[vertex];
    const x = sums[at];
    const y = sums[at + 1];
    const z = sums[at + 2];
    const length = Math.sqrt(x * x + y * y + z * z);
    if (length > 1e-5 * sums[at + 3]) {
      const scale = 1 / length;
      normals[3 * vertex] = x * scale;
      normals[3 * vertex + 1] = y * scale;
      normals[3 * vertex + 2] = z * scale;
    } else {
      if (source.textureCoords || sums[at + 3]) normals[3 * vertex + 2] = 1;
      if (sums[at + 3]) cancelled.add(vertex);
    }
  }

  // Where faces cancel out, as the two sides of a sheet do, a vertex takes the normal of its own first face.
  for (let corner = 0; cancelled.size && corner < indices.length; corner++) {
    if (!cancelled.has(indices[corner]) || !measureFace(surface, corner / 3 | 0)) continue;
    normals.set([frame.nx, frame.ny, frame.nz], 3 * indices[corner]);
    cancelled.delete(indices[corner]);
  }
  return normals;
}
