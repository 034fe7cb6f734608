import { check } from "../checks.ts";
import { partition } from "../geometry/partition.ts";
import { adjacencyOf, createMesh, type D3DXMesh, storeOf } from "./mesh.ts";
import { reindex } from "./mesh_data.ts";

/** What `D3DXSplitMesh` gives. Each array has one element for each new mesh. */
export interface D3DXSplitMeshes {
  /** The meshes. */
  meshArrayOut: D3DXMesh[];
  /** Their adjacency. */
  adjacencyArrayOut: Uint32Array[];
  /** For each of their faces, the old one. */
  faceRemapArrayOut: Uint32Array[];
  /** For each of their vertices, the old one. */
  vertRemapArrayOut: Uint32Array[];
}

/** Cuts a mesh into meshes of at most `maxSize` vertices, which get the `D3DXMESH_*` `options`. */
export function D3DXSplitMesh(
  meshIn: D3DXMesh,
  adjacencyIn: ArrayLike<number> | null,
  maxSize: number,
  options = 0,
): D3DXSplitMeshes {
  const call = "D3DXSplitMesh";
  const store = storeOf(meshIn, call, "meshIn");
  const data = { ...store.read(call), isSorted: false };
  check.whole(call, "maxSize", maxSize, 3, 0xffffffff);
  const pieces = partition(data.indices, data.vertices.count, adjacencyOf(data, adjacencyIn, call), maxSize);
  return {
    meshArrayOut: pieces.map((piece) => createMesh(reindex(data, piece, piece.faceRemap), store.device, options, call)),
    adjacencyArrayOut: pieces.map((piece) => piece.adjacency),
    faceRemapArrayOut: pieces.map((piece) => piece.faceRemap),
    vertRemapArrayOut: pieces.map((piece) => piece.vertexRemap),
  };
}
