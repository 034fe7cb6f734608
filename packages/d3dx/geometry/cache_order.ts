import { allocate } from "./scratch.ts";
import { bucketByKey, faceOf } from "./topology.ts";

/** The corners of a block of faces that is small enough for the processor's own cache. */
const BLOCK = 3 << 17;

/** How many vertices the blocks may have between them, for each of the mesh: at most 3% are transformed again. */
const MAX_OVERLAP = 1.03;

/**
 * An order of the faces that suits a first-in, first-out vertex cache, in linear time. A large mesh whose faces already
 * go through its vertices in turn is done a block at a time, which spares a walk all over memory.
 */
export function orderFacesForCache(indices: Uint32Array, vertexCount: number, cacheSize: number): Uint32Array {
  if (indices.length <= BLOCK) return emitFans(indices, vertexCount, cacheSize);
  const blocks = Array.from({ length: Math.ceil(indices.length / BLOCK) }, (_, i) => rangeOf(indices, i * BLOCK));
  if (blocks.reduce((sum, { count }) => sum + count, 0) > MAX_OVERLAP * vertexCount) {
    return emitFans(indices, vertexCount, cacheSize);
  }
  const order = allocate(Uint32Array, indices.length / 3);
  const local = allocate(Uint32Array, BLOCK);
  blocks.forEach(({ own, lowest, count }, i) => {
    const faces = emitFans(shift(own, -lowest, local), count, cacheSize);
    const first = i * BLOCK / 3;
    shift(faces, first, order.subarray(first));
  });
  return order;
}

/** The indices of the block at `start`, and the vertices that they span. */
function rangeOf(indices: Uint32Array, start: number): { own: Uint32Array; lowest: number; count: number } {
  const own = indices.subarray(start, start + BLOCK);
  let lowest = own[0];
  let highest = lowest;
  for (let i = 0; i < own.length; i++) {
    if (own[i] < lowest) lowest = own[i];
    if (own[i] > highest) highest = own[i];
  }
  return { own, lowest, count: highest - lowest + 1 };
}

function shift(source: Uint32Array, by: number, target: Uint32Array): Uint32Array {
  for (let i = 0; i < source.length; i++) target[i] = source[i] + by;
  return target.subarray(0, source.length);
}

/**
 * Emits whole fans, and moves on to the oldest vertex whose fan will still fit the cache: "Tipsify" (Sander, Nehab and
 * Barczak, 2007).
 */
function emitFans(indices: Uint32Array, vertexCount: number, cacheSize: number): Uint32Array {
  const { starts, items: corners } = bucketByKey(indices, vertexCount);
  const facesLeft = allocate(Int32Array, vertexCount);
  const enteredAt = allocate(Int32Array, vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) facesLeft[vertex] = starts[vertex + 1] - starts[vertex];
  const order = allocate(Uint32Array, indices.length / 3);
  const isEmitted = allocate(Uint8Array, order.length);
  // The vertices that may still have faces, latest last.
  const recent = allocate(Uint32Array, indices.length);
  let emitted = 0;
  let recentCount = 0;
  let clock = cacheSize + 1;
  let unvisited = 0;

  for (let hub = 0; emitted < order.length;) {
    const fanStart = recentCount;
    for (let i = starts[hub]; i < starts[hub + 1]; i++) {
      const face = faceOf(corners[i]);
      if (isEmitted[face]) continue;
      isEmitted[face] = 1;
      order[emitted++] = face;
      for (let corner = 3 * face; corner < 3 * face + 3; corner++) {
        const vertex = indices[corner];
        if (--facesLeft[vertex] && vertex !== hub) recent[recentCount++] = vertex;
        if (clock - enteredAt[vertex] > cacheSize) enteredAt[vertex] = clock++;
      }
    }

    hub = -1;
    let best = -1;
    for (let i = fanStart; i < recentCount; i++) {
      const vertex = recent[i];
      const age = clock - enteredAt[vertex];
      const priority = age + 2 * facesLeft[vertex] <= cacheSize ? age : 0;
      if (!facesLeft[vertex] || priority <= best) continue;
      best = priority;
      hub = vertex;
    }
    while (hub < 0 && recentCount) if (facesLeft[recent[--recentCount]]) hub = recent[recentCount];
    while (hub < 0 && unvisited < vertexCount) if (facesLeft[unvisited++]) hub = unvisited - 1;
  }
  return order;
}
