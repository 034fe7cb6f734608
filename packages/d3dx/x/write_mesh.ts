/** A mesh's vertices and faces as a `.x` file holds them. */
import * as d3d from "@softdx/d3dim/d3d9";
import { createXMesh, type XMesh } from "@softdx/xfile";
import { sequence } from "../geometry/topology.ts";
import { type MeshData, trianglesOf } from "../mesh/mesh_data.ts";
import { findElement, positionElement } from "../vertex/layout.ts";
import { readElement, readWords } from "../vertex/vertices.ts";

/** The vertex data: in the lists that every reader knows where it fits them, and otherwise as `DeclData`. */
function vertexLists({ vertices, indices }: MeshData, call: string): Partial<XMesh> {
  const others = new Set(vertices.layout.elements);
  others.delete(positionElement(vertices.layout, call));
  const take = (usage: number, type: number): Float32Array | null => {
    const element = findElement(vertices.layout, usage);
    return element?.type === type && others.delete(element) ? readElement(vertices, element) : null;
  };
  const values = take(d3d.D3DDECLUSAGE_NORMAL, d3d.D3DDECLTYPE_FLOAT3);
  return {
    normals: values && { values, indices },
    textureCoords: take(d3d.D3DDECLUSAGE_TEXCOORD, d3d.D3DDECLTYPE_FLOAT2),
    colors: take(d3d.D3DDECLUSAGE_COLOR, d3d.D3DDECLTYPE_D3DCOLOR),
    elements: [...others].map((element) => ({ ...element, data: readWords(vertices, element) })),
  };
}

/** The geometry alone, without materials. */
export function writeMesh(data: MeshData, call: string): XMesh {
  return createXMesh({
    ...vertexLists(data, call),
    positions: trianglesOf(data, call).positions,
    faces: { starts: sequence(data.attributes.length + 1).map((face) => 3 * face), indices: data.indices },
  });
}
