/** Matrices from scale, rotation and translation, and back. */
import { fail, type Matrix, type MatrixLike, type Vector3 } from "@softdx/core";
import * as mat4 from "@softdx/core/mat4";
import * as vec3 from "@softdx/core/vec3";
import { D3DXMatrixRotationQuaternion } from "./matrix.ts";
import { D3DXQuaternionRotationAxis, D3DXQuaternionRotationMatrix } from "./quaternion.ts";
import type { Quaternion, Vector2 } from "./types.ts";

function move(m: Matrix, { x, y, z }: Vector3): Matrix {
  m[12] += x;
  m[13] += y;
  m[14] += z;
  return m;
}

/** Makes a matrix without translation act about `center`. */
function about(center: Vector3 | null | undefined, m: Matrix): Matrix {
  return center ? move(m, vec3.subtract(center, vec3.transformDirection(center, m))) : m;
}

function scalingAlong({ x, y, z }: Vector3, rotation?: Quaternion | null): Matrix {
  const scaling = mat4.scaling(x, y, z);
  if (!rotation) return scaling;
  const axes = D3DXMatrixRotationQuaternion(rotation);
  return mat4.multiply(mat4.multiply(mat4.transpose(axes), scaling), axes);
}

const lift = (v: Vector2 | null | undefined, z = 0): Vector3 | null => v ? vec3.of(v.x, v.y, z) : null;
const aboutZ = (angle: number): Quaternion => D3DXQuaternionRotationAxis(vec3.of(0, 0, 1), angle);

/** Scales about a centre along turned axes, turns about another centre, then moves. A `null` part is skipped. */
export function D3DXMatrixTransformation(
  scalingCenter?: Vector3 | null,
  scalingRotation?: Quaternion | null,
  scaling?: Vector3 | null,
  rotationCenter?: Vector3 | null,
  rotation?: Quaternion | null,
  translation?: Vector3 | null,
  out?: Matrix,
): Matrix {
  const m = scaling ? about(scalingCenter, scalingAlong(scaling, scalingRotation)) : mat4.identity();
  if (rotation) mat4.multiply(m, about(rotationCenter, D3DXMatrixRotationQuaternion(rotation)), m);
  if (translation) move(m, translation);
  return out ? mat4.from(m, out) : m;
}

/** {@linkcode D3DXMatrixTransformation} in the xy plane, with angles in radians. */
export function D3DXMatrixTransformation2D(
  scalingCenter: Vector2 | null,
  scalingRotation: number,
  scaling: Vector2 | null,
  rotationCenter: Vector2 | null,
  rotation: number,
  translation?: Vector2 | null,
  out?: Matrix,
): Matrix {
  return D3DXMatrixTransformation(
    lift(scalingCenter),
    aboutZ(scalingRotation),
    lift(scaling, 1),
    lift(rotationCenter),
    aboutZ(rotation),
    lift(translation),
    out,
  );
}

/** Scales evenly, turns about a centre, then moves. A `null` part is skipped. */
export function D3DXMatrixAffineTransformation(
  scaling: number,
  rotationCenter?: Vector3 | null,
  rotation?: Quaternion | null,
  translation?: Vector3 | null,
  out?: Matrix,
): Matrix {
  const scale = vec3.of(scaling, scaling, scaling);
  return D3DXMatrixTransformation(null, null, scale, rotationCenter, rotation, translation, out);
}

/** {@linkcode D3DXMatrixAffineTransformation} in the xy plane, with an angle in radians. */
export function D3DXMatrixAffineTransformation2D(
  scaling: number,
  rotationCenter: Vector2 | null,
  rotation: number,
  translation?: Vector2 | null,
  out?: Matrix,
): Matrix {
  return D3DXMatrixTransformation2D(null, 0, { x: scaling, y: scaling }, rotationCenter, rotation, translation, out);
}

/**
 * The scale, rotation and translation that make up a matrix. A mirroring matrix gets a negative `scale.x`.
 * Throws `D3DERR_INVALIDCALL` if an axis has no length.
 */
export function D3DXMatrixDecompose(m: MatrixLike): { scale: Vector3; rotation: Quaternion; translation: Vector3 } {
  const [x, y, z, translation] = [0, 4, 8, 12].map((row) => vec3.of(m[row], m[row + 1], m[row + 2]));
  const scales = [x, y, z].map(vec3.length);
  const flat = scales.findIndex((scale) => !scale);
  if (flat >= 0) {
    const cause = `its scale along ${"xyz"[flat]} is ${scales[flat]}`;
    fail("D3DERR_INVALIDCALL", "decompose the matrix", cause);
  }
  if (vec3.dot(vec3.cross(x, y), z) < 0) scales[0] *= -1;
  const rotation = D3DXQuaternionRotationMatrix(Array.from({ length: 12 }, (_, i) => m[i] / scales[i >> 2]));
  return { scale: vec3.of(scales[0], scales[1], scales[2]), rotation, translation };
}
