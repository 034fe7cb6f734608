import { allocate } from "./scratch.ts";
import { sequence } from "./topology.ts";

/** The side of a grid cell, in epsilons. Wider cells are straddled less often, but hold more points. */
const CELL_SIZE = 8;

/** Keeps round coordinates, which models are full of, off the walls of the cells. */
const CELL_OFFSET = 0.382;

const double = /* @__PURE__ */ new Float64Array(1);
const halves = /* @__PURE__ */ new Int32Array(double.buffer);

function mix(hash: number, coordinate: number): number {
  double[0] = coordinate + 0; // Makes -0 into 0.
  hash = Math.imul(hash ^ halves[1], 0x9e3779b1);
  hash = Math.imul(hash ^ hash >>> 15 ^ halves[0], 0x85ebca6b);
  return hash ^ hash >>> 13;
}

/** The hashes of the cells that the last `touch` found. The first is the one that holds the vertex. */
const hashes = /* @__PURE__ */ new Int32Array(8);

/**
 * Finds the cells of a grid that are within reach of a vertex, and returns how many they are: none if it is not finite.
 * `scale` is the number of cells to a unit, or 0 to give each distinct position its own.
 */
function touch(positions: Float32Array, vertex: number, scale: number): number {
  let count = 1;
  hashes[0] = 0;
  for (let at = 3 * vertex; at < 3 * vertex + 3; at++) {
    const value = positions[at];
    const place = value * scale + CELL_OFFSET;
    const cell = scale ? Math.floor(place) : value;
    if (!Number.isFinite(value)) return 0;
    const offCenter = scale && place - cell - 0.5;
    const straddles = Math.abs(offCenter) >= 0.5 - 1.001 / CELL_SIZE;
    for (let i = 0; i < count; i++) {
      if (straddles) hashes[count + i] = mix(hashes[i], cell + Math.sign(offCenter));
      hashes[i] = mix(hashes[i], cell);
    }
    if (straddles) count *= 2;
  }
  return count;
}

/** Slots wait here to be marked. In a loop that does nothing else, the processor overlaps their cache misses. */
const queue = /* @__PURE__ */ new Int32Array(1024);

/**
 * Each word of `table` has 16 slots: a low bit for one that has been seen, and a high bit if that was more than once.
 */
function markQueued(table: Int32Array, queued: number): void {
  for (let i = 0; i < queued; i++) {
    const word = queue[i] >> 4;
    const bit = 1 << (queue[i] & 15);
    table[word] |= (table[word] & bit) << 16 | bit;
  }
}

/**
 * The vertices whose own cell may be touched by another. Most are alone, and finding that out in a table of bits, which
 * nearly fits the cache, keeps large meshes as quick for each vertex as small ones.
 */
function findCrowded(positions: Float32Array, scale: number): number[] {
  const count = positions.length / 3;
  const mask = (1 << Math.min(30, 36 - Math.clz32(count))) - 1;
  const table = allocate(Int32Array, (mask >> 4) + 1);
  const homes = allocate(Int32Array, count);
  let queued = 0;
  for (let vertex = 0; vertex < count; queued = 0) {
    for (; vertex < count && queued + hashes.length <= queue.length; vertex++) {
      for (let i = touch(positions, vertex, scale) - 1; i >= 0; i--) queue[queued++] = homes[vertex] = hashes[i] & mask;
    }
    markQueued(table, queued);
  }
  const crowded: number[] = [];
  for (let vertex = 0; vertex < count; vertex++) {
    if (table[homes[vertex] >> 4] & 0x10000 << (homes[vertex] & 15)) crowded.push(vertex);
  }
  return crowded;
}

/**
 * For each vertex, the lowest rep that is within `epsilon` of it on every axis, or else itself. Nothing coincides
 * under a negative epsilon, or with a position that is not finite.
 */
export function findCoincident(positions: Float32Array, epsilon: number): Uint32Array {
  const reps = sequence(positions.length / 3);
  if (!(epsilon >= 0)) return reps;
  // 32-bit floats that differ do so by more than 1e-46 and by less than 1e39.
  const reach = Math.min(epsilon, 1e39);
  const scale = reach > 1e-46 ? 1 / (CELL_SIZE * reach) : 0;
  const isNear = (a: number, b: number, axis: number): boolean =>
    Math.abs(positions[3 * a + axis] - positions[3 * b + axis]) <= reach;
  // Chains of reps, as places in `crowded`, by the hash of their cell.
  const crowded = findCrowded(positions, scale);
  const shift = Math.clz32(crowded.length | 1);
  const heads = allocate(Int32Array, 1 << 32 - shift).fill(-1);
  const links = allocate(Int32Array, crowded.length);
  crowded.forEach((vertex, place) => {
    const touched = touch(positions, vertex, scale);
    for (let i = 0; i < touched; i++) {
      for (let link = heads[hashes[i] >>> shift]; link >= 0; link = links[link]) {
        const other = crowded[link];
        if (other < reps[vertex] && isNear(vertex, other, 0) && isNear(vertex, other, 1) && isNear(vertex, other, 2)) {
          reps[vertex] = other;
        }
      }
    }
    if (!touched || reps[vertex] !== vertex) return;
    links[place] = heads[hashes[0] >>> shift];
    heads[hashes[0] >>> shift] = place;
  });
  return reps;
}
