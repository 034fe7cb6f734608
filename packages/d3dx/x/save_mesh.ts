import { writeFileWhole } from "@softdx/core";
import { encodeXModel, type XEncoding } from "@softdx/xfile";
import { check } from "../checks.ts";
import { D3DXF_FILEFORMAT_BINARY } from "../constants.ts";
import { pointRepsFromAdjacency } from "../geometry/adjacency.ts";
import { type D3DXMesh, storeOf } from "../mesh/mesh.ts";
import { checkedAdjacency } from "../mesh/mesh_data.ts";
import { type D3DXEffectInstance, type D3DXMaterialLike, saveMaterial } from "./materials.ts";
import { writeMesh } from "./write_mesh.ts";

/** By `D3DXF_FILEFORMAT`. */
const ENCODINGS: XEncoding[] = ["binary", "text", "bzip", "tzip"];

/** Writes a mesh as a `.x` file, whole or not at all, and returns its bytes. A `null` file name only returns them. */
export function D3DXSaveMeshToX(
  filename: string | null,
  mesh: D3DXMesh,
  adjacency: ArrayLike<number> | null = null,
  materials: readonly D3DXMaterialLike[] | null = null,
  effectInstances: readonly D3DXEffectInstance[] | null = null,
  format: number = D3DXF_FILEFORMAT_BINARY,
): Uint8Array {
  const call = "D3DXSaveMeshToX";
  const data = storeOf(mesh, call).read(call);
  const saved = writeMesh(data, call);
  check.whole(call, "format", format, 0, ENCODINGS.length - 1);
  const highest = data.attributes.reduce((a, b) => Math.max(a, b));
  if (materials?.length && highest >= materials.length) check.refuse(call, `materials has none for subset ${highest}`);
  if (materials?.length) {
    saved.materials = materials.map((material, i) => saveMaterial(material, effectInstances?.[i]));
    saved.faceMaterials = data.attributes;
  }
  if (adjacency) {
    const triangles = { positions: saved.positions, indices: data.indices };
    saved.pointReps = pointRepsFromAdjacency(triangles, checkedAdjacency(data, adjacency, call));
  }
  const bytes = encodeXModel({ meshes: [saved] }, { encoding: ENCODINGS[format] });
  if (filename !== null) writeFileWhole(filename, bytes, "D3DERR_INVALIDCALL");
  return bytes;
}
