import type { Direct3DIndexBuffer9 } from "@softdx/d3dim/d3d9";
import { check } from "../checks.ts";
import { D3DXMESH_32BIT } from "../constants.ts";
import { bufferDevice } from "../device.ts";
import { buildStrips, joinStrips, type Strips } from "../geometry/strips.ts";
import { gather, sequence } from "../geometry/topology.ts";
import { createIndexBuffer, indicesIn } from "./buffers.ts";
import { type D3DXMesh, storeOf } from "./mesh.ts";
import { trianglesOf } from "./mesh_data.ts";
import type { MeshStore } from "./store.ts";

/** Indices to draw as `D3DPT_TRIANGLESTRIP`. They are as wide as those of the mesh. */
export interface D3DXStripIndices {
  /** The indices. */
  indexBuffer: Direct3DIndexBuffer9;
  /** How many there are. */
  numIndices: number;
}

function stripsOf(store: MeshStore, attribId: number, call: string): Strips {
  const data = store.read(call);
  const faces = sequence(store.faceCount).filter((face) => data.attributes[face] === attribId >>> 0);
  if (!faces.length) check.refuse(call, `the mesh has no face in subset ${attribId}`);
  return buildStrips({ ...trianglesOf(data, call), indices: gather(data.indices, faces, 3) });
}

function toBuffer(store: MeshStore, indices: number[], ibOptions: number, call: string): D3DXStripIndices {
  if (ibOptions & D3DXMESH_32BIT) check.refuse(call, "ibOptions has D3DXMESH_32BIT, which only the mesh decides");
  const options = ibOptions | store.options & D3DXMESH_32BIT;
  const indexBuffer = createIndexBuffer(bufferDevice(store.device, call), indices.length, options);
  indicesIn(indexBuffer, 0).set(indices);
  return { indexBuffer, numIndices: indices.length };
}

/** A subset as strips that follow one another. `stripLengths` has the number of triangles in each. */
export function D3DXConvertMeshSubsetToStrips(
  meshIn: D3DXMesh,
  attribId: number,
  ibOptions = 0,
): D3DXStripIndices & { stripLengths: Uint32Array } {
  const call = "D3DXConvertMeshSubsetToStrips";
  const store = storeOf(meshIn, call, "meshIn");
  const { indices, lengths } = stripsOf(store, attribId, call);
  return { ...toBuffer(store, indices, ibOptions, call), stripLengths: Uint32Array.from(lengths) };
}

/** A subset as one strip, joined up with degenerate triangles. */
export function D3DXConvertMeshSubsetToSingleStrip(
  meshIn: D3DXMesh,
  attribId: number,
  ibOptions = 0,
): D3DXStripIndices {
  const call = "D3DXConvertMeshSubsetToSingleStrip";
  const store = storeOf(meshIn, call, "meshIn");
  return toBuffer(store, joinStrips(stripsOf(store, attribId, call)), ibOptions, call);
}
