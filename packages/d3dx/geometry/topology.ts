/**
 * The vocabulary of the algorithms. Face `f` has the corners `3f`, `3f + 1` and `3f + 2`, and an edge has the number
 * of the corner that it leaves. A point is a place where vertices coincide; its rep is the lowest of them.
 */
import { allocate } from "./scratch.ts";

/** No neighbour, as the SDK's adjacency arrays spell it. */
export const NONE = 0xffffffff;

/** Indexed triangles. Every index is in range. */
export interface Triangles {
  /** x, y, z for each vertex. */
  positions: Float32Array;
  indices: Uint32Array;
}

export function faceOf(corner: number): number {
  return corner / 3 | 0;
}

export function nextCorner(corner: number): number {
  return corner % 3 === 2 ? corner - 2 : corner + 1;
}

/** Whether a face names one vertex twice. */
export function isDegenerate(indices: Uint32Array, face: number): boolean {
  const a = indices[3 * face];
  const b = indices[3 * face + 1];
  const c = indices[3 * face + 2];
  return a === b || b === c || c === a;
}

/** 0, 1, 2, … */
export function sequence(length: number): Uint32Array {
  const numbers = allocate(Uint32Array, length);
  for (let i = 0; i < length; i++) numbers[i] = i;
  return numbers;
}

/** The records of `source`, each `width` long, that `order` names. */
export function gather(source: Uint32Array, order: Uint32Array, width = 1): Uint32Array {
  const result = allocate(Uint32Array, order.length * width);
  if (width === 1) { for (let i = 0; i < order.length; i++) result[i] = source[order[i]]; }
  else {
    let to = 0;
    for (let i = 0; i < order.length; i++) {
      let from = order[i] * width;
      const end = to + width;
      while (to < end) result[to++] = source[from++];
    }
  }
  return result;
}

/** Items sorted by key: those with key `k` are `items[starts[k]]` up to `items[starts[k + 1]]`, in rising order. */
export interface Buckets {
  starts: Uint32Array;
  items: Uint32Array;
}

/** A counting sort of the positions in `keys`. */
export function bucketByKey(keys: Uint32Array, keyCount: number): Buckets {
  const starts = allocate(Uint32Array, keyCount + 1);
  const items = allocate(Uint32Array, keys.length);
  for (let i = 0; i < keys.length; i++) starts[keys[i]]++;
  for (let key = 1; key <= keyCount; key++) starts[key] += starts[key - 1];
  for (let i = keys.length - 1; i >= 0; i--) items[--starts[keys[i]]] = i;
  return { starts, items };
}

/** `order`, stably sorted by `keys[item]`. Keys may be any 32-bit numbers. */
export function sortByKey(order: Uint32Array, keys: Uint32Array): Uint32Array {
  if (isUniform(keys)) return order;
  const ranks = new Map([...new Set(keys)].sort((a, b) => a - b).map((key, rank) => [key, rank]));
  return gather(order, bucketByKey(order.map((item) => ranks.get(keys[item])!), ranks.size).items);
}

/** Whether all the numbers are the same. */
export function isUniform(values: Uint32Array): boolean {
  for (let i = 1; i < values.length; i++) if (values[i] !== values[0]) return false;
  return true;
}

/** Union-find, in which a set is named by its lowest member. */
export class DisjointSets {
  readonly #parents: Uint32Array;

  constructor(size: number) {
    this.#parents = sequence(size);
  }

  join(a: number, b: number): void {
    const first = this.#find(a);
    const second = this.#find(b);
    if (first < second) this.#parents[second] = first;
    else this.#parents[first] = second;
  }

  /** The name of each member's set. */
  flatten(): Uint32Array {
    const parents = this.#parents;
    for (let i = 0; i < parents.length; i++) parents[i] = parents[parents[i]];
    return parents;
  }

  #find(member: number): number {
    const parents = this.#parents;
    while (parents[member] !== member) member = parents[member] = parents[parents[member]];
    return member;
  }
}

/** Indices into new vertices, and the old vertex that each new one copies. */
export interface Reindexed {
  indices: Uint32Array;
  vertexRemap: Uint32Array;
}

/**
 * Gives each vertex one copy for each label among its corners. Labels are below `labelCount`. Old vertices keep their
 * numbers, and copies follow them.
 */
export function splitVertices(
  indices: Uint32Array,
  vertexCount: number,
  labels: Uint32Array,
  labelCount: number,
): Reindexed {
  const { starts, items } = bucketByKey(indices, vertexCount);
  const owners = allocate(Int32Array, labelCount).fill(-1);
  const copies = allocate(Uint32Array, labelCount);
  const result = allocate(Uint32Array, indices.length);
  const originals: number[] = [];
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (let i = starts[vertex]; i < starts[vertex + 1]; i++) {
      const label = labels[items[i]];
      if (owners[label] !== vertex) {
        owners[label] = vertex;
        copies[label] = i === starts[vertex] ? vertex : vertexCount + originals.push(vertex) - 1;
      }
      result[items[i]] = copies[label];
    }
  }
  const vertexRemap = sequence(vertexCount + originals.length);
  vertexRemap.set(originals, vertexCount);
  return { indices: result, vertexRemap };
}

/** Drops unused vertices, and keeps the order of the rest. */
export function compactVertices(indices: Uint32Array, vertexCount: number): Reindexed {
  const numbers = allocate(Uint32Array, vertexCount);
  const vertexRemap = allocate(Uint32Array, vertexCount);
  for (let i = 0; i < indices.length; i++) numbers[indices[i]] = 1;
  let count = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (!numbers[vertex]) continue;
    vertexRemap[count] = vertex;
    numbers[vertex] = count++;
  }
  return { indices: gather(numbers, indices), vertexRemap: vertexRemap.slice(0, count) };
}

/** Numbers vertices as the faces first use them. Each run of faces with one value in `groups` gets its own. */
export function orderVerticesByUse(indices: Uint32Array, vertexCount: number, groups?: Uint32Array): Reindexed {
  const numbers = allocate(Int32Array, vertexCount).fill(-1);
  const result = allocate(Uint32Array, indices.length);
  const vertexRemap = allocate(Uint32Array, indices.length);
  let count = 0;
  let groupStart = 0;
  let face = 0;
  for (let corner = 0; corner < indices.length; face++) {
    if (groups && face && groups[face] !== groups[face - 1]) groupStart = count;
    for (const end = corner + 3; corner < end; corner++) {
      const vertex = indices[corner];
      if (numbers[vertex] < groupStart) vertexRemap[numbers[vertex] = count++] = vertex;
      result[corner] = numbers[vertex];
    }
  }
  return { indices: result, vertexRemap: vertexRemap.slice(0, count) };
}
