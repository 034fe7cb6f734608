import * as d3d from "@softdx/d3dim/d3d9";
import { splitVertices, triangulate, type XGeometry, type XMesh } from "@softdx/xfile";
import { D3DXMESHOPT_ATTRSORT, D3DXMESHOPT_IGNOREVERTS } from "../constants.ts";
import { gatherFloats } from "../geometry/grouping.ts";
import { bucketByKey, gather } from "../geometry/topology.ts";
import type { MeshData } from "../mesh/mesh_data.ts";
import { optimizeData } from "../mesh/optimize.ts";
import { type Bone, remapBone } from "../skin/influences.ts";
import { findElement, packInFVFOrder, type Semantic } from "../vertex/layout.ts";
import { createVertices, type Vertices, writeElement, writeWords } from "../vertex/vertices.ts";

/** One element of every vertex: as floats to convert, or as the words to store. */
type Column = Semantic & { usageIndex: number; values: Float32Array | Uint32Array };

function columnsOf(mesh: XGeometry, sources: Uint32Array, normals: Float32Array | null): Column[] {
  const columns: Column[] = [];
  const count = mesh.positions.length / 3;
  const add = (type: number, usage: number, usageIndex: number, values: Column["values"] | null): void => {
    const isKnown = columns.some((column) => column.usage === usage && column.usageIndex === usageIndex);
    if (values && !isKnown) columns.push({ type, usage, usageIndex, values });
  };
  const copied = (values: Float32Array | null): Float32Array | null =>
    values && gatherFloats(values, sources, values.length / count);

  add(d3d.D3DDECLTYPE_FLOAT3, d3d.D3DDECLUSAGE_POSITION, 0, copied(mesh.positions));
  add(d3d.D3DDECLTYPE_FLOAT3, d3d.D3DDECLUSAGE_NORMAL, 0, normals);
  // The declared elements go before the plain lists, which may be narrower copies of them.
  for (const { type, usage, usageIndex, data } of mesh.elements) {
    const isValid = usage <= d3d.D3DDECLUSAGE_SAMPLE && usageIndex < 16;
    if (isValid) add(type, usage, usageIndex, gather(data, sources, data.length / count));
  }
  add(d3d.D3DDECLTYPE_D3DCOLOR, d3d.D3DDECLUSAGE_COLOR, 0, copied(mesh.colors));
  add(d3d.D3DDECLTYPE_FLOAT2, d3d.D3DDECLUSAGE_TEXCOORD, 0, copied(mesh.textureCoords));
  return columns;
}

/** The vertices, with one normal to each; the file's vertex behind each; and the new vertex at each corner. */
export function readVertices(mesh: XGeometry): { vertices: Vertices; sources: Uint32Array; indices: Uint32Array } {
  const { sources, normals, indices } = splitVertices(mesh);
  const columns = columnsOf(mesh, sources, normals);
  const vertices = createVertices(packInFVFOrder(columns), sources.length);
  for (const { usage, usageIndex, values } of columns) {
    const element = findElement(vertices.layout, usage, usageIndex)!;
    if (values instanceof Float32Array) writeElement(vertices, element, values);
    else writeWords(vertices, element, values);
  }
  return { vertices, sources, indices };
}

export function sortBySubset(data: MeshData, call: string): MeshData {
  return optimizeData(data, D3DXMESHOPT_ATTRSORT | D3DXMESHOPT_IGNOREVERTS, call).data;
}

/** A file's mesh as triangles sorted by material, with one normal to a vertex; or `null` if it has no triangle. */
export function readMesh(mesh: XMesh, call: string): { data: MeshData; bones: Bone[] } | null {
  const { corners, faces } = triangulate(mesh.positions, mesh.faces);
  if (!faces.length) return null;
  const { vertices, sources, indices } = readVertices(mesh);
  const attributes = gather(mesh.faceMaterials, faces);
  const copies = bucketByKey(sources, mesh.positions.length / 3);
  const unsorted = { vertices, indices: gather(indices, corners), attributes, isSorted: false };
  return {
    data: sortBySubset(unsorted, call),
    bones: mesh.bones.map(({ name, frame, offset, vertices, weights }) =>
      remapBone({ name: frame?.name || name, offset, vertices, weights }, copies)
    ),
  };
}
