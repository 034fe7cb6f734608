import { fail, type FileInput } from "@softdx/core";
import type { Direct3DDevice9 } from "@softdx/d3dim/d3d9";
import { placeFrames, sceneRoot, type XMesh, type XModel, type XPatchMesh } from "@softdx/xfile";
import { concatenate, type Part } from "../mesh/concatenate.ts";
import { adjacencyOf, createMesh, type D3DXMesh } from "../mesh/mesh.ts";
import type { MeshData } from "../mesh/mesh_data.ts";
import { type D3DXEffectInstance, type D3DXMaterial, loadMaterials } from "./materials.ts";
import { readMesh, sortBySubset } from "./read_mesh.ts";
import { readPatches, trianglesOfPatches } from "./read_patches.ts";
import { modelOf } from "./source.ts";
import { writeMesh } from "./write_mesh.ts";

/** A mesh from a file. Subset `i` has material `i` and effect `i`. */
export interface D3DXLoadedMesh {
  /** The three neighbours of each face. */
  adjacency: Uint32Array;
  /** The material of each subset. */
  materials: D3DXMaterial[];
  /** The effect of each subset. */
  effectInstances: D3DXEffectInstance[];
  /** The mesh, sorted by subset. */
  mesh: D3DXMesh;
}

function readTriangles(mesh: XMesh | XPatchMesh, call: string): MeshData | null {
  if (!("degree" in mesh)) return readMesh(mesh, call)?.data ?? null;
  const kinds = readPatches(mesh, call).map((patches) => ({ data: trianglesOfPatches(patches, call), subsetCount: 0 }));
  return kinds.length ? sortBySubset(concatenate(kinds, null, call), call) : null;
}

/** The triangles that the loaders make of a patch mesh, with its name and materials; `null` if it has no patches. */
export function meshOfPatches(patches: XPatchMesh): XMesh | null {
  const call = "tessellate";
  const data = readTriangles(patches, call);
  const { name, materials } = patches;
  return data && { ...writeMesh(data, call), name, materials, faceMaterials: data.attributes };
}

function load(
  file: FileInput | XModel,
  options: number,
  device: Direct3DDevice9 | null,
  call: string,
): D3DXLoadedMesh {
  const parts: Part[] = [];
  const subsets: ReturnType<typeof loadMaterials>[] = [];
  const read = new Map<XMesh, MeshData | null>();
  for (const { frame, world } of placeFrames(sceneRoot(modelOf(file)))) {
    for (const mesh of [...frame.meshes, ...frame.patchMeshes]) {
      if (!read.has(mesh)) read.set(mesh, readTriangles(mesh, call));
      const data = read.get(mesh);
      if (!data) continue;
      subsets.push(loadMaterials(mesh.materials));
      parts.push({ data, geometry: world, subsetCount: Math.max(1, mesh.materials.length) });
    }
  }
  if (!parts.length) {
    const name = typeof file === "string" ? file : "the file";
    fail("D3DXERR_LOADEDMESHASNODATA", call, `${name} has no triangles`);
  }
  const data = concatenate(parts, null, call);
  return {
    adjacency: adjacencyOf(data, null, call),
    materials: subsets.flatMap(({ materials }) => materials),
    effectInstances: subsets.flatMap(({ effectInstances }) => effectInstances),
    mesh: createMesh(data, device, options, call),
  };
}

/**
 * All the meshes and patches of a `.x` file as one mesh, each where its frames put it. It takes a name, bytes, or the
 * result of `loadXModel` from `@softdx/xfile`, whose `warnings` say what was repaired.
 */
export function D3DXLoadMeshFromX(
  filename: FileInput | XModel,
  options = 0,
  device: Direct3DDevice9 | null = null,
): D3DXLoadedMesh {
  return load(filename, options, device, "D3DXLoadMeshFromX");
}

/** `D3DXLoadMeshFromX` for bytes, or for what `loadXModel` has made of them. */
export function D3DXLoadMeshFromXInMemory(
  memory: ArrayBufferView | ArrayBuffer | XModel,
  options = 0,
  device: Direct3DDevice9 | null = null,
): D3DXLoadedMesh {
  return load(memory, options, device, "D3DXLoadMeshFromXInMemory");
}
