/** From Direct3D's conventions to glTF's: right-handed, which is a mirror in z, and with linear colours. */
import type { Node, vec3, vec4 } from "@gltf-transform/core";
import type { Matrix, MatrixLike, Quaternion, Vector3 } from "@softdx/core";
import * as mat4 from "@softdx/core/mat4";
import { srgbToLinear } from "@softdx/pixel-format/internal";
import { matrixToPose } from "@softdx/xfile";

const MIRROR = mat4.scaling(1, 1, -1);

export const mirrorPosition = ({ x, y, z }: Vector3): vec3 => [x, y, -z];
export const mirrorRotation = ({ x, y, z, w }: Quaternion): vec4 => [-x, -y, z, w];
export const keepScale = ({ x, y, z }: Vector3): vec3 => [x, y, z];

/** Rows for row vectors lie in memory as columns for column vectors do, so nothing is transposed. */
export function mirrorMatrix(matrix: MatrixLike): Matrix {
  const mirrored = mat4.multiply(mat4.multiply(MIRROR, matrix), MIRROR);
  mirrored[3] = mirrored[7] = mirrored[11] = 0;
  mirrored[15] = 1;
  return mirrored;
}

export const clamp = (value: number): number => Math.min(1, Math.max(0, value));

/** Direct3D's colours go to the screen as they are, which makes them sRGB. */
export function toLinear(channel: number): number {
  return Math.min(1, srgbToLinear(clamp(channel)));
}

export function setTransform(node: Node, matrix: MatrixLike): Node {
  const { scale, rotation, position } = matrixToPose(matrix);
  return node.setScale(keepScale(scale)).setRotation(mirrorRotation(rotation)).setTranslation(mirrorPosition(position));
}

/**
 * A node cannot shear, but two in a row can. Returns a rotation and then a matrix with perpendicular rows whose product
 * is `matrix` (by one-sided Jacobi), or `null` if it has no shear.
 */
export function splitShear(matrix: MatrixLike): { inner: Matrix; outer: Matrix } | null {
  const outer = mat4.from(matrix);
  const turn = mat4.identity();
  const dot = (a: number, b: number): number =>
    outer[a] * outer[b] + outer[a + 1] * outer[b + 1] + outer[a + 2] * outer[b + 2];
  let sheared = false;
  for (let sweep = 0; sweep < 8; sweep++) {
    for (const [a, b] of [[0, 4], [0, 8], [4, 8]]) {
      // Six printed digits leave plain rotations about this far from perpendicular.
      if (!(Math.abs(dot(a, b)) > (sheared ? 1e-7 : 1e-4) * Math.sqrt(dot(a, a) * dot(b, b)))) continue;
      sheared = true;
      const angle = Math.atan2(2 * dot(a, b), dot(a, a) - dot(b, b)) / 2;
      const cos = Math.cos(angle);
      const sin = Math.sin(angle);
      for (const m of [outer, turn]) {
        for (let i = 0; i < 3; i++) {
          [m[a + i], m[b + i]] = [cos * m[a + i] + sin * m[b + i], cos * m[b + i] - sin * m[a + i]];
        }
      }
    }
  }
  return sheared ? { inner: mat4.transpose(turn), outer } : null;
}
