import type { MatrixLike } from "@softdx/core";
import * as mat4 from "@softdx/core/mat4";
import { D3DDECLUSAGE_NORMAL, D3DDECLUSAGE_POSITION } from "@softdx/d3dim/d3d9";
import { normalizeAt } from "../geometry/normals.ts";
import { isTangential } from "../vertex/layout.ts";
import { readElement, type Vertices, writeElement } from "../vertex/vertices.ts";
import { type Bone, counts } from "./influences.ts";

export interface Pose {
  bones: Bone[];
  minInfluence: number;
  transforms: MatrixLike[];
  normalTransforms: MatrixLike[];
}

/** The weighted sum of each vector under its bones' matrices. A vector without bones stays as it is. */
function blend(values: Float32Array, pose: Pose, matrices: MatrixLike[], isPoint: boolean): Float32Array {
  const sums = new Float32Array(values.length);
  const isMoved = new Uint8Array(values.length / 3);
  const w = +isPoint;
  pose.bones.forEach(({ vertices, weights }, bone) => {
    const m = matrices[bone];
    for (let i = 0; i < vertices.length; i++) {
      if (!counts(weights[i], pose.minInfluence)) continue;
      const at = 3 * vertices[i];
      const x = values[at];
      const y = values[at + 1];
      const z = values[at + 2];
      for (let k = 0; k < 3; k++) sums[at + k] += weights[i] * (x * m[k] + y * m[4 + k] + z * m[8 + k] + w * m[12 + k]);
      isMoved[vertices[i]] = 1;
    }
  });
  for (let at = 0; at < sums.length; at += 3) {
    if (!isMoved[at / 3]) sums.set(values.subarray(at, at + 3), at);
    else if (!isPoint) normalizeAt(sums, at);
  }
  return sums;
}

/** Writes the posed positions, normals, tangents and binormals of `source` to `target`, which may be the same. */
export function skinVertices(source: Vertices, target: Vertices, pose: Pose): void {
  for (const element of source.layout.elements) {
    const isPoint = element.usage === D3DDECLUSAGE_POSITION;
    const isNormal = element.usage === D3DDECLUSAGE_NORMAL;
    if (!isPoint && !isNormal && !isTangential(element)) continue;
    let matrices = isNormal ? pose.normalTransforms : pose.transforms;
    if (isPoint && element.usageIndex === 1) matrices = matrices.map((matrix) => mat4.invert(matrix) ?? matrix);
    writeElement(target, element, blend(readElement(source, element, 3), pose, matrices, isPoint));
  }
}
