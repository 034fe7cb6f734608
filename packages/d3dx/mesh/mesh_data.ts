/** A mesh as plain arrays, which is what the functions behind the SDK's calls take and give. */
import { check } from "../checks.ts";
import { gather, isUniform, type Reindexed, type Triangles } from "../geometry/topology.ts";
import { positionElement } from "../vertex/layout.ts";
import { gatherVertices, readElement, type Vertices } from "../vertex/vertices.ts";

/** A `D3DXATTRIBUTERANGE`: the run of faces that makes one subset. */
export interface D3DXAttributeRange {
  /** The subset. */
  attribId: number;
  /** Its first face. */
  faceStart: number;
  /** How many faces it has. */
  faceCount: number;
  /** The lowest vertex that they use. */
  vertexStart: number;
  /** How many vertices there are from that one to the highest. */
  vertexCount: number;
}

/** @internal */
export interface MeshData {
  vertices: Vertices;
  /** The vertices of each face or patch in turn, all in range. */
  indices: Uint32Array;
  /** The subset of each face or patch. */
  attributes: Uint32Array;
  /** Whether the faces are sorted by subset, so that the mesh gets an attribute table. */
  isSorted: boolean;
}

export function trianglesOf({ vertices, indices }: MeshData, call: string): Triangles {
  return { positions: readElement(vertices, positionElement(vertices.layout, call), 3), indices };
}

export function checkedAdjacency({ attributes }: MeshData, array: ArrayLike<number> | null, call: string): Uint32Array {
  const limit = attributes.length;
  return check.indices(call, "adjacency", array, { length: 3 * limit, limit, allowNone: true });
}

/** The mesh with new vertices and, if `faceRemap` is given, with only those faces. */
export function reindex(data: MeshData, { indices, vertexRemap }: Reindexed, faceRemap?: Uint32Array): MeshData {
  const attributes = faceRemap ? gather(data.attributes, faceRemap) : data.attributes;
  return { vertices: gatherVertices(data.vertices, vertexRemap), indices, attributes, isSorted: data.isSorted };
}

/** Calls `visit` for each run of faces with one attribute. */
export function forEachRun(attributes: Uint32Array, visit: (id: number, start: number, count: number) => void): void {
  if (isUniform(attributes)) return visit(attributes[0], 0, attributes.length);
  let end = 1;
  for (let start = 0; start < attributes.length; start = end++) {
    while (attributes[end] === attributes[start]) end++;
    visit(attributes[start], start, end - start);
  }
}

export function buildAttributeTable({ indices, attributes }: MeshData): D3DXAttributeRange[] {
  const table: D3DXAttributeRange[] = [];
  forEachRun(attributes, (attribId, faceStart, faceCount) => {
    let low = indices[3 * faceStart];
    let high = low;
    for (let corner = 3 * faceStart; corner < 3 * (faceStart + faceCount); corner++) {
      if (indices[corner] < low) low = indices[corner];
      if (indices[corner] > high) high = indices[corner];
    }
    table.push({ attribId, faceStart, faceCount, vertexStart: low, vertexCount: high - low + 1 });
  });
  return table;
}
