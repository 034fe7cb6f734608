import { findCoincident } from "./point_reps.ts";
import { allocate } from "./scratch.ts";
import { DisjointSets, faceOf, gather, isDegenerate, nextCorner, NONE, type Triangles } from "./topology.ts";

/** How many of the faces on a non-manifold edge are compared, so that a book of many pages stays linear. */
const MAX_RIVALS = 8;

/** The three neighbours of each face, where vertices within `epsilon` coincide. */
export function generateAdjacency(triangles: Triangles, epsilon: number): Uint32Array {
  return adjacencyFromPointReps(triangles, findCoincident(triangles.positions, epsilon));
}

/** The three neighbours of each face. Without `pointReps`, neighbours must share their vertices. */
export function adjacencyFromPointReps(triangles: Triangles, pointReps: Uint32Array | null): Uint32Array {
  const twins = pairEdges(triangles, pointReps);
  for (let edge = 0; edge < twins.length; edge++) if (twins[edge] >= 0) twins[edge] = faceOf(twins[edge]);
  return new Uint32Array(twins.buffer, 0, twins.length);
}

/** For each edge, its twin, which runs the other way between the same points, or -1. Degenerate faces have none. */
export function pairEdges(triangles: Triangles, pointReps: Uint32Array | null): Int32Array {
  const points = pointReps ? gather(pointReps, triangles.indices) : triangles.indices;
  const pointCount = triangles.positions.length / 3;
  const links = allocate(Int32Array, points.length).fill(-1);
  const lists = fileEdges(points, pointCount, links);
  const waiting = allocate(Int32Array, pointCount).fill(-1);
  for (let low = 0; low < pointCount; low++) matchEdges(triangles, points, lists, low, links, waiting);
  return links;
}

/** Chains each edge under its lower point, and returns the heads: for each point, rising edges and falling ones. */
function fileEdges(points: Uint32Array, pointCount: number, links: Int32Array): Int32Array {
  const lists = allocate(Int32Array, 2 * pointCount).fill(-1);
  for (let face = points.length / 3 - 1; face >= 0; face--) {
    if (isDegenerate(points, face)) continue;
    let to = points[3 * face];
    for (let edge = 3 * face + 2; edge >= 3 * face; to = points[edge--]) {
      const list = points[edge] < to ? 2 * points[edge] : 2 * to + 1;
      links[edge] = lists[list];
      lists[list] = edge;
    }
  }
  return lists;
}

/** The higher points of the edges in `matchEdges`. */
const highs: number[] = [];

/**
 * Pairs the edges under one point: the rising ones wait under their higher point for the falling ones. Once an edge is
 * dealt with, its link is free, and becomes its twin.
 */
function matchEdges(
  triangles: Triangles,
  points: Uint32Array,
  lists: Int32Array,
  low: number,
  links: Int32Array,
  waiting: Int32Array,
): void {
  let count = 0;
  let following: number;
  for (let edge = lists[2 * low]; edge >= 0; edge = following) {
    const high = highs[count++] = points[nextCorner(edge)];
    following = links[edge];
    links[edge] = waiting[high];
    waiting[high] = edge;
  }
  for (let edge = lists[2 * low + 1]; edge >= 0; edge = following) {
    const high = points[edge];
    const first = waiting[high];
    const twin = first < 0 || links[first] < 0 ? first : flattestRival(triangles, edge, first, links);
    following = links[edge];
    links[edge] = twin;
    if (twin < 0) continue;
    if (twin === first) waiting[high] = links[first];
    else unlink(links, first, twin);
    links[twin] = edge;
  }
  for (let i = 0; i < count; i++) {
    for (let edge = waiting[highs[i]]; edge >= 0; edge = waiting[highs[i]]) {
      waiting[highs[i]] = links[edge];
      links[edge] = -1;
    }
  }
}

function unlink(links: Int32Array, first: number, edge: number): void {
  let before = first;
  while (links[before] !== edge) before = links[before];
  links[before] = links[edge];
}

/** The waiting edge whose face best continues that of `edge`, which keeps the two sides of a sheet apart. */
function flattestRival(triangles: Triangles, edge: number, first: number, links: Int32Array): number {
  const [x, y, z] = faceNormal(triangles, faceOf(edge));
  let best = first;
  let bestCosine = -Infinity;
  let i = 0;
  for (let rival = first; rival >= 0 && i < MAX_RIVALS; rival = links[rival], i++) {
    const normal = faceNormal(triangles, faceOf(rival));
    const cosine = (x * normal[0] + y * normal[1] + z * normal[2]) / Math.hypot(...normal);
    if (cosine >= bestCosine) [best, bestCosine] = [rival, cosine];
  }
  return best;
}

/** The normal of a face, twice as long as its area. */
export function faceNormal({ positions: p, indices }: Triangles, face: number): [number, number, number] {
  const a = 3 * indices[3 * face];
  const b = 3 * indices[3 * face + 1];
  const c = 3 * indices[3 * face + 2];
  const ux = p[b] - p[a];
  const uy = p[b + 1] - p[a + 1];
  const uz = p[b + 2] - p[a + 2];
  const vx = p[c] - p[a];
  const vy = p[c + 1] - p[a + 1];
  const vz = p[c + 2] - p[a + 2];
  return [uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx];
}

export function squaredDistance(positions: Float32Array, a: number, b: number): number {
  const x = positions[3 * a] - positions[3 * b];
  const y = positions[3 * a + 1] - positions[3 * b + 1];
  const z = positions[3 * a + 2] - positions[3 * b + 2];
  return x * x + y * y + z * z;
}

/** The twin of each edge, or -1, by the caller's adjacency. A neighbour that does not point back is ignored. */
export function twinsFromAdjacency({ positions, indices }: Triangles, adjacency: Uint32Array): Int32Array {
  const twins = allocate(Int32Array, indices.length).fill(-1);
  const gap = (edge: number, other: number): number =>
    squaredDistance(positions, indices[edge], indices[nextCorner(other)]) +
    squaredDistance(positions, indices[nextCorner(edge)], indices[other]);
  for (let edge = 0; edge < indices.length; edge++) {
    const face = faceOf(edge);
    const neighbor = adjacency[edge];
    if (neighbor === NONE || neighbor <= face) continue;
    let twin = -1;
    for (let other = 3 * neighbor; other < 3 * neighbor + 3; other++) {
      if (adjacency[other] !== face || twins[other] >= 0) continue;
      // Faces that lie back to back meet at several edges, and only the positions tell which is which.
      if (twin < 0 || gap(edge, other) < gap(edge, twin)) twin = other;
    }
    if (twin < 0) continue;
    twins[edge] = twin;
    twins[twin] = edge;
  }
  return twins;
}

/** For each vertex, the lowest one that paired edges join it to. */
export function pointRepsFromTwins({ positions, indices }: Triangles, twins: Int32Array): Uint32Array {
  const points = new DisjointSets(positions.length / 3);
  for (let edge = 0; edge < twins.length; edge++) {
    if (twins[edge] < 0) continue;
    const here = indices[edge];
    const there = indices[nextCorner(twins[edge])];
    if (here !== there) points.join(here, there);
  }
  return points.flatten();
}

export function pointRepsFromAdjacency(triangles: Triangles, adjacency: Uint32Array): Uint32Array {
  return pointRepsFromTwins(triangles, twinsFromAdjacency(triangles, adjacency));
}

/** The adjacency of the faces that `faceRemap` lists. `numbers` gives each old face its new number, or `NONE`. */
export function remapAdjacency(
  adjacency: Uint32Array,
  faceRemap: Uint32Array,
  numbers: Uint32Array = invert(faceRemap),
): Uint32Array {
  const result = gather(adjacency, faceRemap, 3);
  for (let edge = 0; edge < result.length; edge++) if (result[edge] !== NONE) result[edge] = numbers[result[edge]];
  return result;
}

function invert(permutation: Uint32Array): Uint32Array {
  const inverse = allocate(Uint32Array, permutation.length);
  for (let i = 0; i < permutation.length; i++) inverse[permutation[i]] = i;
  return inverse;
}
