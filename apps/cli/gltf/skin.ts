import type { Document, Node, Skin } from "@gltf-transform/core";
import * as mat4 from "@softdx/core/mat4";
import type { XFrame, XMesh } from "@softdx/xfile";
import { influencesOf, liveBones } from "../influences.ts";
import { addAccessor } from "./accessor.ts";
import { mirrorMatrix } from "./space.ts";

/** Sets of four influences. Viewers use one or two. */
const MAX_SETS = 2;

/** The heaviest influences on each vertex, in sets of four. */
export function influenceSets(mesh: XMesh, sources: Uint32Array): { joints: Uint16Array; weights: Float32Array }[] {
  if (liveBones(mesh).length === 0) return [];
  const influences = influencesOf(mesh, 4 * MAX_SETS);
  const most = influences.reduce((most, { length }) => Math.max(most, length), 1);
  const sets = Array.from({ length: Math.ceil(most / 4) }, () => ({
    joints: new Uint16Array(4 * sources.length),
    weights: new Float32Array(4 * sources.length),
  }));
  sources.forEach((source, vertex) => {
    influences[source].forEach(([joint, weight], i) => {
      sets[i >> 2].joints[4 * vertex + i % 4] = joint;
      sets[i >> 2].weights[4 * vertex + i % 4] = weight;
    });
  });
  return sets;
}

export function addSkin(
  document: Document,
  mesh: XMesh,
  holder: Node,
  nodeOf: (frame: XFrame | null) => Node | undefined,
): Skin {
  const joints = liveBones(mesh).map(({ frame, offset }) => ({ node: nodeOf(frame) ?? holder, offset }));
  joints.push({ node: holder, offset: mat4.identity() });
  const skin = document.createSkin(mesh.name);
  const matrices = new Float32Array(16 * joints.length);
  const used = new Set<Node>();
  joints.forEach(({ node, offset }, i) => {
    // A node may be a joint only once, so a second use gets a child that moves with it.
    const joint = used.has(node) ? document.createNode() : node;
    if (joint !== node) node.addChild(joint);
    used.add(node);
    skin.addJoint(joint);
    matrices.set(mirrorMatrix(offset), 16 * i);
  });
  return skin.setInverseBindMatrices(addAccessor(document, "MAT4", matrices));
}
