/** Neither Retained Mode nor glTF has patches, so D3DX cuts them into triangles first. */
import { DirectXError } from "@softdx/core";
import { meshOfPatches } from "@softdx/d3dx/internal";
import { placeFrames, sceneRoot, type XMesh, type XModel, type XPatchMesh } from "@softdx/xfile";

/** Replaces the patch meshes of a model with meshes. One that cannot be tessellated costs a warning. */
export function tessellatePatches(model: XModel, warn: (message: string) => void): void {
  const holders = new Set([model, ...placeFrames(sceneRoot(model)).slice(1).map(({ frame }) => frame)]);
  const meshes = new Map<XPatchMesh, XMesh | null>();
  for (const patches of new Set([...holders].flatMap(({ patchMeshes }) => patchMeshes))) {
    try {
      meshes.set(patches, patches.faces.indices.length ? meshOfPatches(patches) : null);
    } catch (error) {
      if (!(error instanceof DirectXError)) throw error;
      warn(`left out a patch mesh: ${error.message}`);
    }
  }
  for (const holder of holders) {
    holder.meshes = holder.meshes.concat(holder.patchMeshes.flatMap((patches) => meshes.get(patches) ?? []));
    holder.patchMeshes = [];
  }
}
