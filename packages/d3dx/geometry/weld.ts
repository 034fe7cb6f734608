import { allocate } from "./scratch.ts";
import { bucketByKey, sequence } from "./topology.ts";

/** One element of every vertex, and how far its components may differ between vertices that count as equal. */
export interface WeldChannel {
  values: Float32Array;
  width: number;
  epsilon: number;
}

/** Up to this many vertices at a point are all compared with one another. */
const SMALL_GROUP = 16;

function matches({ values, width, epsilon }: WeldChannel, a: number, b: number): boolean {
  for (let k = 0; k < width; k++) {
    const first = values[a * width + k];
    const second = values[b * width + k];
    if (first !== second && !(Math.abs(first - second) <= epsilon)) return false;
  }
  return true;
}

/** A number that differs by at most 1 between vertices that match. Sorting by it brings those together. */
function sortKey(channels: WeldChannel[], vertex: number): number {
  let key = 0;
  let share = 1;
  for (const { values, width, epsilon } of channels) {
    for (let k = 0; k < width; k++) key += (share *= 0.87) * values[vertex * width + k] / Math.max(epsilon, 1e-9);
  }
  return key / 8; // The shares add up to less than 7.
}

/** Calls `visit` with the vertices of each point that has several, in rising order. */
function forEachGroup(
  pointReps: Uint32Array,
  visit: (vertices: Uint32Array, start: number, end: number) => void,
): void {
  const { starts, items } = bucketByKey(pointReps, pointReps.length);
  for (let point = 0; point < pointReps.length; point++) {
    if (starts[point + 1] - starts[point] > 1) visit(items, starts[point], starts[point + 1]);
  }
}

/** For each vertex, the one that replaces it: a vertex of the same point that matches in every channel, or itself. */
export function findDuplicates(pointReps: Uint32Array, channels: WeldChannel[]): Uint32Array {
  const survivors = sequence(pointReps.length);
  const keys = allocate(Float64Array, pointReps.length);
  const isSame = (a: number, b: number): boolean => {
    for (const channel of channels) if (!matches(channel, a, b)) return false;
    return true;
  };
  forEachGroup(pointReps, (vertices, start, end) => {
    if (end - start > SMALL_GROUP) {
      const group = vertices.subarray(start, end);
      for (const vertex of group) keys[vertex] = sortKey(channels, vertex);
      group.sort((a, b) => keys[a] - keys[b] || a - b);
    }
    // The survivors so far gather at the front of the group, and those from `near` on have a key within reach.
    let near = start;
    let kept = start;
    for (let i = start; i < end; i++) {
      const vertex = vertices[i];
      while (near < kept && !(keys[vertex] - keys[vertices[near]] <= 1)) near++;
      let other = near;
      while (other < kept && !isSame(vertex, vertices[other])) other++;
      if (other < kept) survivors[vertex] = vertices[other];
      else vertices[kept++] = vertex;
    }
  });
  return survivors;
}
