import { NONE, type Reindexed } from "./topology.ts";

/** Some faces of a mesh, as a mesh of their own. */
export interface Piece extends Reindexed {
  faceRemap: Uint32Array;
  adjacency: Uint32Array;
}

/** Cuts a mesh into pieces of at most `maxVertices` (3 or more), grown outwards so that their borders stay short. */
export function partition(
  indices: Uint32Array,
  vertexCount: number,
  adjacency: Uint32Array,
  maxVertices: number,
): Piece[] {
  const faceCount = indices.length / 3;
  const pieces: Piece[] = [];
  const facePiece = new Int32Array(faceCount).fill(-1);
  const faceNumber = new Uint32Array(faceCount);
  const vertexPiece = new Int32Array(vertexCount).fill(-1);
  const vertexNumber = new Uint32Array(vertexCount);

  let seed = 0;
  for (let placed = 0; placed < faceCount;) {
    const piece = pieces.length;
    const faces: number[] = [];
    const vertices: number[] = [];
    const queue: number[] = [];
    for (let head = 0; placed < faceCount; head++) {
      while (facePiece[seed] >= 0) seed++;
      if (head === queue.length) queue.push(seed);
      const face = queue[head];
      const corners = indices.subarray(3 * face, 3 * face + 3);
      if (facePiece[face] >= 0) continue;
      const fresh = corners.filter((vertex, k) => vertexPiece[vertex] !== piece && corners.indexOf(vertex) === k);
      if (vertices.length + fresh.length > maxVertices) break;
      for (const vertex of fresh) {
        vertexPiece[vertex] = piece;
        vertexNumber[vertex] = vertices.push(vertex) - 1;
      }
      facePiece[face] = piece;
      faceNumber[face] = faces.push(face) - 1;
      placed++;
      for (let edge = 3 * face; edge < 3 * face + 3; edge++) if (adjacency[edge] !== NONE) queue.push(adjacency[edge]);
    }
    const corners = Uint32Array.from(faces.flatMap((face) => [3 * face, 3 * face + 1, 3 * face + 2]));
    pieces.push({
      indices: corners.map((corner) => vertexNumber[indices[corner]]),
      adjacency: corners.map((edge) => facePiece[adjacency[edge]] === piece ? faceNumber[adjacency[edge]] : NONE),
      vertexRemap: Uint32Array.from(vertices),
      faceRemap: Uint32Array.from(faces),
    });
  }
  return pieces;
}
