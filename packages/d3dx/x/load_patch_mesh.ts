import { fail } from "@softdx/core";
import type { Direct3DDevice9 } from "@softdx/d3dim/d3d9";
import type { XPatchMesh } from "@softdx/xfile";
import { check } from "../checks.ts";
import { widenOptions } from "../mesh/buffers.ts";
import { MeshStore } from "../mesh/store.ts";
import { D3DXPatchMesh } from "../patch/patch_mesh.ts";
import { type D3DXEffectInstance, type D3DXMaterial, loadMaterials } from "./materials.ts";
import { type Patches, readPatches } from "./read_patches.ts";

export function createPatchMesh(
  { data, info }: Patches,
  device: Direct3DDevice9 | null,
  options: number,
  call: string,
): D3DXPatchMesh {
  return new D3DXPatchMesh(MeshStore.from(data, device, widenOptions(options, data.vertices.count), call), info);
}

/**
 * A patch mesh from one of the `patchMeshes` that `loadXModel` of `@softdx/xfile` gives. It throws if that mixes
 * triangles and rectangles; `D3DXLoadMeshHierarchyFromX` gives a container for each kind.
 */
export function D3DXLoadPatchMeshFromXof(
  xofMesh: XPatchMesh,
  options = 0,
  device: Direct3DDevice9 | null = null,
): { materials: D3DXMaterial[]; effectInstances: D3DXEffectInstance[]; mesh: D3DXPatchMesh } {
  const call = "D3DXLoadPatchMeshFromXof";
  if (!xofMesh?.faces || xofMesh.degree === undefined) {
    check.refuse(call, "xofMesh is not a patch mesh from loadXModel");
  }
  const kinds = readPatches(xofMesh, call);
  const name = `patch mesh ${JSON.stringify(xofMesh.name)}`;
  if (kinds.length === 0) fail("D3DXERR_LOADEDMESHASNODATA", call, `${name} has no patches`);
  if (kinds.length > 1) fail("D3DXERR_INVALIDDATA", call, `${name} has ${kinds.length} kinds of patch`);
  return { ...loadMaterials(xofMesh.materials), mesh: createPatchMesh(kinds[0], device, options, call) };
}
