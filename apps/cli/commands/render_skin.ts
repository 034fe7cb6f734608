/** Retained Mode has no skinning, so D3DX poses a builder from the frames of its bones. */
import type { Vector3 } from "@softdx/core";
import * as mat4 from "@softdx/core/mat4";
import { D3DFVF_NORMAL, D3DFVF_XYZ } from "@softdx/d3dim/d3d7";
import type { Direct3DRMFrame, Direct3DRMMeshBuilder } from "@softdx/d3drm";
import { D3DXCreateSkinInfoFVF, type D3DXSkinInfo } from "@softdx/d3dx";
import { splitVertices, type XFrame, type XMesh } from "@softdx/xfile";
import { influencesOf, liveBones } from "../influences.ts";

/** A position and a normal. */
const FLOATS = 6;

/** A normal that several vertices share cannot follow all their bones, so each gets its own before the mesh loads. */
export function separateNormals(mesh: XMesh): void {
  const { normals, indices } = splitVertices(mesh);
  mesh.normals = normals && { values: normals, indices };
}

/** `sources` has the mesh's vertex for each of the skin's. */
function createSkin(mesh: XMesh, jointCount: number, sources: Uint32Array): D3DXSkinInfo {
  const influences = influencesOf(mesh);
  const joints = Array.from({ length: jointCount }, () => ({ vertices: [] as number[], weights: [] as number[] }));
  sources.forEach((source, vertex) => {
    for (const [joint, weight] of influences[source]) {
      joints[joint].vertices.push(vertex);
      joints[joint].weights.push(weight);
    }
  });
  const skin = D3DXCreateSkinInfoFVF(sources.length, D3DFVF_XYZ | D3DFVF_NORMAL, jointCount);
  joints.forEach(({ vertices, weights }, joint) => skin.setBoneInfluence(joint, vertices, weights));
  return skin;
}

function vectorsIn(floats: Float32Array, length: number, offset: number): Vector3[] {
  return Array.from({ length }, (_, i) => {
    const at = FLOATS * i + offset;
    return { x: floats[at], y: floats[at + 1], z: floats[at + 2] };
  });
}

/** The function that poses `builder`, which was loaded from `mesh` into `holder`. */
export function skinner(
  mesh: XMesh,
  builder: Direct3DRMMeshBuilder,
  holder: Direct3DRMFrame,
  frameOf: (frame: XFrame) => Direct3DRMFrame,
): () => void {
  const { sources } = splitVertices(mesh);
  const positions = builder.getVertices();
  const normals = builder.getNormals();
  const rest = new Float32Array(FLOATS * sources.length);
  const posed = rest.slice();
  sources.forEach((source, i) => rest.set([positions[source], normals[i]].flatMap(Object.values), FLOATS * i));
  const joints = liveBones(mesh).map(({ frame, offset }) => ({ frame: frameOf(frame!), offset }));
  joints.push({ frame: holder, offset: mat4.identity() });
  const skin = createSkin(mesh, joints.length, sources);
  return () => {
    if (!mat4.invert(holder.getTransform())) return;
    const transforms = joints.map(({ frame, offset }) => mat4.multiply(offset, frame.getTransform(holder)));
    skin.updateSkinnedMesh(transforms, null, rest, posed);
    builder.setVertices(0, vectorsIn(posed, positions.length, 0));
    builder.setNormals(0, vectorsIn(posed, sources.length, 3));
  };
}
