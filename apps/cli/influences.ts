/** Which bones move each vertex of a skinned mesh, for `render` and glTF alike. */
import type { XBone, XMesh } from "@softdx/xfile";

/** glTF numbers joints in 16 bits. */
const MAX_BONES = 0xffff;

/** The bones that have a frame. A mesh with none is not skinned. */
export function liveBones(mesh: XMesh): XBone[] {
  return mesh.bones.filter((bone) => bone.frame).slice(0, MAX_BONES);
}

/**
 * For each vertex, its `most` heaviest joints, with weights that add up to one. The joints are the live bones and then
 * the mesh's own frame, which stands in for the other bones and holds the vertices that no bone moves.
 */
export function influencesOf(mesh: XMesh, most = Infinity): [joint: number, weight: number][][] {
  const joints = new Map(liveBones(mesh).map((bone, joint) => [bone, joint]));
  const holder = joints.size;
  const influences = Array.from({ length: mesh.positions.length / 3 }, () => new Map<number, number>());
  for (const bone of mesh.bones) {
    const joint = joints.get(bone) ?? holder;
    const { vertices, weights } = bone;
    vertices.forEach((vertex, i) => {
      if (weights[i] > 0) influences[vertex].set(joint, (influences[vertex].get(joint) ?? 0) + weights[i]);
    });
  }
  return influences.map((all) => {
    const kept = [...all].sort((a, b) => b[1] - a[1]).slice(0, most);
    const total = kept.reduce((sum, [, weight]) => sum + weight, 0);
    return total ? kept.map(([joint, weight]) => [joint, weight / total]) : [[holder, 1]];
  });
}
