import { check } from "../checks.ts";
import * as d3dx from "../constants.ts";
import { orderFacesForCache } from "../geometry/cache_order.ts";
import { buildStrips } from "../geometry/strips.ts";
import {
  compactVertices,
  gather,
  isUniform,
  orderVerticesByUse,
  type Reindexed,
  sequence,
  sortByKey,
} from "../geometry/topology.ts";
import { MAX_16_BIT_VERTICES } from "./buffers.ts";
import { type MeshData, reindex, trianglesOf } from "./mesh_data.ts";

/** How an optimised mesh relates to the one that it came from. */
export interface D3DXRemaps {
  /** The new mesh's adjacency. */
  adjacencyOut: Uint32Array;
  /** For each new face, the old one. */
  faceRemap: Uint32Array;
  /** For each new vertex, the old one. */
  vertexRemap: Uint32Array;
}

/** The vertex cache to plan for, and the smaller one that `D3DXMESHOPT_DEVICEINDEPENDENT` assumes. */
const CACHE_SIZE = 16;
const LEGACY_CACHE_SIZE = 12;

/** Copies remaps out of scratch memory. */
export function keepRemaps({ adjacencyOut, faceRemap, vertexRemap }: D3DXRemaps): D3DXRemaps {
  return { adjacencyOut: adjacencyOut.slice(), faceRemap: faceRemap.slice(), vertexRemap: vertexRemap.slice() };
}

export function checkOptimizeFlags(flags: number, hasAdjacency: boolean, call: string): void {
  const forCache = flags & d3dx.D3DXMESHOPT_VERTEXCACHE;
  const forStrips = flags & d3dx.D3DXMESHOPT_STRIPREORDER;
  if (forCache && forStrips) check.refuse(call, "flags has both D3DXMESHOPT_VERTEXCACHE and D3DXMESHOPT_STRIPREORDER");
  if ((forCache || forStrips) && !hasAdjacency) check.refuse(call, "adjacency is needed to reorder faces");
}

/** Orders faces for the cache or for strips, with no regard to any face of another subset. */
function orderFaces(data: MeshData, flags: number, call: string): Uint32Array {
  if (isUniform(data.attributes)) return orderWhole(data, flags, call);
  const sorted = sortByKey(sequence(data.attributes.length), data.attributes);
  const indices = gather(data.indices, sorted, 3);
  const groups = gather(data.attributes, sorted);
  const separated = reindex(data, orderVerticesByUse(indices, data.vertices.count, groups), sorted);
  return sortByKey(gather(sorted, orderWhole(separated, flags, call)), data.attributes);
}

function orderWhole(data: MeshData, flags: number, call: string): Uint32Array {
  if (flags & d3dx.D3DXMESHOPT_STRIPREORDER) return buildStrips(trianglesOf(data, call)).faceOrder;
  const cacheSize = flags & d3dx.D3DXMESHOPT_DEVICEINDEPENDENT ? LEGACY_CACHE_SIZE : CACHE_SIZE;
  return orderFacesForCache(data.indices, data.vertices.count, cacheSize);
}

/** Optimises by `D3DXMESHOPT_*` flags, each of which includes those before it. `D3DXMESH_32BIT` allows more copies. */
export function optimizeData(
  data: MeshData,
  flags: number,
  call: string,
): { data: MeshData; faceRemap: Uint32Array; vertexRemap: Uint32Array } {
  const reorders = flags & (d3dx.D3DXMESHOPT_VERTEXCACHE | d3dx.D3DXMESHOPT_STRIPREORDER);
  const sorts = reorders || flags & d3dx.D3DXMESHOPT_ATTRSORT;
  const { count } = data.vertices;
  let faceRemap = reorders ? orderFaces(data, flags, call) : sequence(data.attributes.length);
  if (sorts && !reorders) faceRemap = sortByKey(faceRemap, data.attributes);
  const isOneSubset = isUniform(data.attributes);
  const keepsOrder = !reorders && (isOneSubset || !sorts);
  const indices = keepsOrder ? data.indices : gather(data.indices, faceRemap, 3);
  const groups = keepsOrder || isOneSubset ? data.attributes : gather(data.attributes, faceRemap);

  let reindexed: Reindexed;
  if (flags & d3dx.D3DXMESHOPT_IGNOREVERTS || !(sorts || flags & d3dx.D3DXMESHOPT_COMPACT)) {
    reindexed = { indices, vertexRemap: sequence(count) };
  } else if (keepsOrder) {
    reindexed = compactVertices(indices, count);
  } else {
    reindexed = orderVerticesByUse(indices, count, flags & d3dx.D3DXMESHOPT_DONOTSPLIT ? undefined : groups);
    const overflows = !(flags & d3dx.D3DXMESH_32BIT) && reindexed.vertexRemap.length > MAX_16_BIT_VERTICES;
    if (overflows) reindexed = orderVerticesByUse(indices, count);
  }
  const result = { ...reindex(data, reindexed), attributes: groups, isSorted: data.isSorted || !!sorts };
  return { data: result, faceRemap, vertexRemap: reindexed.vertexRemap };
}

function checkedList(
  indices: ArrayBufferView | number[],
  numFaces: number,
  numVertices: number,
  indices32Bit: boolean | number,
  call: string,
): Uint32Array {
  check.whole(call, "numFaces", numFaces, 0, 2 ** 28);
  check.whole(call, "numVertices", numVertices, 0, 2 ** 28);
  const length = 3 * numFaces;
  const Type = indices32Bit ? Uint32Array : Uint16Array;
  const list = Array.isArray(indices)
    ? indices
    : new Type(check.bytes(call, "indices", indices, length * Type.BYTES_PER_ELEMENT).slice().buffer);
  return check.indices(call, "indices", list, { length, limit: numVertices });
}

/** An order of a triangle list that suits the vertex cache: for each new face, the old one. */
export function D3DXOptimizeFaces(
  indices: ArrayBufferView | number[],
  numFaces: number,
  numVertices: number,
  indices32Bit: boolean | number = indices instanceof Uint32Array,
): Uint32Array {
  const list = checkedList(indices, numFaces, numVertices, indices32Bit, "D3DXOptimizeFaces");
  return orderFacesForCache(list, numVertices, CACHE_SIZE);
}

/** The order in which a triangle list first uses its vertices: for each new vertex, the old one, or 0xffffffff. */
export function D3DXOptimizeVertices(
  indices: ArrayBufferView | number[],
  numFaces: number,
  numVertices: number,
  indices32Bit: boolean | number = indices instanceof Uint32Array,
): Uint32Array {
  const list = checkedList(indices, numFaces, numVertices, indices32Bit, "D3DXOptimizeVertices");
  const remap = new Uint32Array(numVertices).fill(0xffffffff);
  remap.set(orderVerticesByUse(list, numVertices).vertexRemap);
  return remap;
}
