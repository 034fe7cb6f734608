import { twinsFromAdjacency } from "./adjacency.ts";
import {
  DisjointSets,
  faceOf,
  isDegenerate,
  nextCorner,
  NONE,
  type Reindexed,
  splitVertices,
  type Triangles,
} from "./topology.ts";

/** For each corner, the lowest corner of the fan of adjacent faces that it is in. */
function findFans(triangles: Triangles, adjacency: Uint32Array): Uint32Array {
  const { indices } = triangles;
  const twins = twinsFromAdjacency(triangles, adjacency);
  const fans = new DisjointSets(indices.length);
  const someCorner = new Uint32Array(triangles.positions.length / 3);
  indices.forEach((vertex, corner) => someCorner[vertex] = corner);
  for (let corner = 0; corner < indices.length; corner++) {
    if (twins[corner] >= 0) fans.join(corner, nextCorner(twins[corner]));
    if (!isDegenerate(indices, faceOf(corner))) someCorner[indices[corner]] = corner;
  }
  // A degenerate face has no neighbours, but is not a fan of its own.
  for (let corner = 0; corner < indices.length; corner++) {
    if (isDegenerate(indices, faceOf(corner))) fans.join(corner, someCorner[indices[corner]]);
  }
  return fans.flatten();
}

/** Gives each fan around a vertex its own copy of the vertex. */
export function splitBowties(triangles: Triangles, adjacency: Uint32Array): Reindexed {
  const { positions, indices } = triangles;
  return splitVertices(indices, positions.length / 3, findFans(triangles, adjacency), indices.length);
}

/** The neighbour that a face has on more than one edge, or `NONE`. */
function repeatedNeighbor(adjacency: Uint32Array, face: number): number {
  const a = adjacency[3 * face];
  const b = adjacency[3 * face + 1];
  const c = adjacency[3 * face + 2];
  return a !== NONE && (a === b || a === c) ? a : b === c ? b : NONE;
}

/** Parts faces that lie back to back: the later gets copies of the vertices, and `adjacency` loses their links. */
export function splitBackFaces({ positions, indices }: Triangles, adjacency: Uint32Array): Reindexed {
  const sides = new Uint32Array(indices.length);
  const disown = (face: number, neighbor: number): void => {
    for (let edge = 3 * face; edge < 3 * face + 3; edge++) if (adjacency[edge] === neighbor) adjacency[edge] = NONE;
  };
  for (let face = 0; face < indices.length / 3; face++) {
    const neighbor = repeatedNeighbor(adjacency, face);
    const back = Math.max(face, neighbor);
    if (neighbor === NONE) continue;
    disown(face, neighbor);
    disown(neighbor, face);
    sides.fill(1, 3 * back, 3 * back + 3);
  }
  return splitVertices(indices, positions.length / 3, sides, 2);
}

/** A line for each face that names a vertex twice. */
export function describeDegenerates(indices: Uint32Array): string[] {
  const lines: string[] = [];
  for (let face = 0; face < indices.length / 3; face++) {
    if (isDegenerate(indices, face)) lines.push(`face ${face} uses a vertex more than once`);
  }
  return lines;
}

/** A line for each one-sided neighbour, pair of faces back to back, and bowtie. */
export function describeFaults(triangles: Triangles, adjacency: Uint32Array): string[] {
  const lines: string[] = [];
  adjacency.forEach((neighbor, edge) => {
    if (neighbor === NONE) return;
    const face = faceOf(edge);
    if (neighbor === face) lines.push(`face ${face} is its own neighbour`);
    else if (!adjacency.subarray(3 * neighbor, 3 * neighbor + 3).includes(face)) {
      lines.push(`face ${face} has face ${neighbor} as a neighbour, but not the other way round`);
    }
  });
  for (let face = 0; face < adjacency.length / 3; face++) {
    const neighbor = repeatedNeighbor(adjacency, face);
    if (neighbor !== NONE && neighbor > face) lines.push(`faces ${face} and ${neighbor} lie back to back`);
  }
  const copies = splitBowties(triangles, adjacency).vertexRemap.subarray(triangles.positions.length / 3);
  for (const vertex of new Set(copies)) lines.push(`vertex ${vertex} is a bowtie: separate fans of faces meet there`);
  return lines;
}
