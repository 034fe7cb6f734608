import { writeFileWhole } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import { createXMesh, encodeXModel, type XEncoding, type XMesh } from "@softdx/xfile";
import { check } from "../checks.ts";
import { pointRepsFromAdjacency } from "../geometry/adjacency.ts";
import { sequence } from "../geometry/topology.ts";
import { type D3DXMesh, storeOf } from "../mesh/mesh.ts";
import { checkedAdjacency, type MeshData, trianglesOf } from "../mesh/mesh_data.ts";
import { findElement, positionElement } from "../vertex/layout.ts";
import { readElement, readWords } from "../vertex/vertices.ts";
import { type D3DXEffectInstance, type D3DXMaterialLike, saveMaterial } from "./materials.ts";

/** Saves a `.x` file as tokens. */
export const D3DXF_FILEFORMAT_BINARY = 0;
/** Saves a `.x` file as text. */
export const D3DXF_FILEFORMAT_TEXT = 1;
/** Compresses either kind of `.x` file. */
export const D3DXF_FILEFORMAT_COMPRESSED = 2;

/** By `D3DXF_FILEFORMAT`. */
const ENCODINGS: XEncoding[] = ["binary", "text", "bzip", "tzip"];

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

/** Writes a mesh as a `.x` file, whole or not at all, and returns its bytes. A `null` file name only returns them. */
export function D3DXSaveMeshToX(
  filename: string | null,
  mesh: D3DXMesh,
  adjacency: ArrayLike<number> | null = null,
  materials: readonly D3DXMaterialLike[] | null = null,
  effectInstances: readonly D3DXEffectInstance[] | null = null,
  format: number = D3DXF_FILEFORMAT_BINARY,
): Uint8Array {
  const call = "D3DXSaveMeshToX", data = storeOf(mesh, call).read(call), triangles = trianglesOf(data, call);
  check.whole(call, "format", format, 0, ENCODINGS.length - 1);
  const highest = data.attributes.reduce((a, b) => Math.max(a, b));
  if (materials?.length && highest >= materials.length) check.refuse(call, `materials has none for subset ${highest}`);
  const saved = createXMesh({
    ...vertexLists(data, call),
    positions: triangles.positions,
    faces: { starts: sequence(data.attributes.length + 1).map((face) => 3 * face), indices: data.indices },
    materials: materials?.map((material, i) => saveMaterial(material, effectInstances?.[i])) ?? [],
    ...materials?.length && { faceMaterials: data.attributes },
    pointReps: adjacency && pointRepsFromAdjacency(triangles, checkedAdjacency(data, adjacency, call)),
  });
  const bytes = encodeXModel({ meshes: [saved] }, { encoding: ENCODINGS[format] });
  if (filename !== null) writeFileWhole(filename, bytes, "D3DERR_INVALIDCALL");
  return bytes;
}
