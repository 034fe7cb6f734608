import { pairEdges } from "./adjacency.ts";
import { faceOf, nextCorner, type Triangles } from "./topology.ts";

/** Triangle strips, one after another. */
export interface Strips {
  /** Two more for each strip than it has faces. */
  indices: number[];
  /** The number of faces in each strip. */
  lengths: number[];
  /** The faces, in the order of the strips. */
  faceOrder: Uint32Array;
}

/** Covers the faces with strips, greedily: each starts at the first free face, in the direction that runs furthest. */
export function buildStrips(triangles: Triangles): Strips {
  const { indices } = triangles;
  const twins = pairEdges(triangles, null);
  const faceCount = indices.length / 3;
  const strips: Strips = { indices: [], lengths: [], faceOrder: new Uint32Array(faceCount) };
  const isTaken = new Uint8Array(faceCount);
  const lastWalk = new Int32Array(faceCount).fill(-1);

  /** The edges by which a strip enters its faces, if it starts with `start`. */
  const walk = (start: number): number[] => {
    const entries: number[] = [];
    for (let edge = start; edge >= 0 && !isTaken[faceOf(edge)] && lastWalk[faceOf(edge)] !== start;) {
      lastWalk[faceOf(edge)] = start;
      const turnsLeft = entries.push(edge) % 2 === 0;
      edge = twins[turnsLeft ? nextCorner(nextCorner(edge)) : nextCorner(edge)];
    }
    return entries;
  };

  let taken = 0;
  for (let face = 0; face < faceCount; face++) {
    if (isTaken[face]) continue;
    const entries = [0, 1, 2].map((k) => walk(3 * face + k)).reduce((a, b) => b.length > a.length ? b : a);
    strips.lengths.push(entries.length);
    strips.indices.push(indices[entries[0]], indices[nextCorner(entries[0])]);
    for (const edge of entries) {
      isTaken[strips.faceOrder[taken++] = faceOf(edge)] = 1;
      strips.indices.push(indices[nextCorner(nextCorner(edge))]);
    }
  }
  return strips;
}

/** One strip, in which degenerate faces lead from each part to the next without changing its winding. */
export function joinStrips({ indices, lengths }: Strips): number[] {
  const joined: number[] = [];
  let at = 0;
  for (const length of lengths) {
    if (at) joined.push(indices[at - 1], indices[at]);
    if (joined.length % 2) joined.push(indices[at]);
    for (const end = at + length + 2; at < end; at++) joined.push(indices[at]);
  }
  return joined;
}
