import type { Matrix, MatrixLike, Vector3 } from "@softdx/core";
import * as mat4 from "@softdx/core/mat4";
import { toMatrix } from "@softdx/core/quat";
import * as vec3 from "@softdx/core/vec3";
import { D3DXPlaneDot, D3DXPlaneNormalize } from "./plane.ts";
import { D3DXQuaternionRotationYawPitchRoll } from "./quaternion.ts";
import type { Plane, Vector4 } from "./types.ts";

export {
  determinant as D3DXMatrixDeterminant,
  identity as D3DXMatrixIdentity,
  lookAt as D3DXMatrixLookAtLH,
  multiply as D3DXMatrixMultiply,
  rotation as D3DXMatrixRotationAxis,
  scaling as D3DXMatrixScaling,
  translation as D3DXMatrixTranslation,
  transpose as D3DXMatrixTranspose,
} from "@softdx/core/mat4";
export { toMatrix as D3DXMatrixRotationQuaternion };

const isDiagonal = (index: number): boolean => index % 5 === 0;

/** Whether a matrix is exactly the identity. */
export function D3DXMatrixIsIdentity(m: MatrixLike): boolean {
  for (let i = 0; i < 16; i++) if (m[i] !== (isDiagonal(i) ? 1 : 0)) return false;
  return true;
}

/** The matrix that undoes `m`, with the determinant of `m`; or `null`, leaving `out` alone, if there is none. */
export function D3DXMatrixInverse(m: MatrixLike, out?: Matrix): { matrix: Matrix; determinant: number } | null {
  const determinant = mat4.determinant(m);
  const matrix = mat4.invert(m, out);
  return matrix && { matrix, determinant };
}

/** The transpose of `a` times `b`, as shader constants want it. */
export function D3DXMatrixMultiplyTranspose(a: MatrixLike, b: MatrixLike, out?: Matrix): Matrix {
  const product = mat4.multiply(a, b, out);
  return mat4.transpose(product, product);
}

/** The right-handed view matrix of a camera at `eye` that faces `at`. */
export function D3DXMatrixLookAtRH(eye: Vector3, at: Vector3, up: Vector3, out?: Matrix): Matrix {
  return mat4.lookAt(eye, vec3.lerp(eye, at, -1), up, out);
}

/** Turns about the x axis by `angle` radians, from y towards z. */
export function D3DXMatrixRotationX(angle: number, out?: Matrix): Matrix {
  const s = Math.sin(angle);
  const c = Math.cos(angle);
  return mat4.from([1, 0, 0, 0, 0, c, s, 0, 0, 0 - s, c, 0, 0, 0, 0, 1], out);
}

/** Turns about the y axis by `angle` radians, from z towards x. */
export function D3DXMatrixRotationY(angle: number, out?: Matrix): Matrix {
  const s = Math.sin(angle);
  const c = Math.cos(angle);
  return mat4.from([c, 0, 0 - s, 0, 0, 1, 0, 0, s, 0, c, 0, 0, 0, 0, 1], out);
}

/** Turns about the z axis by `angle` radians, from x towards y. */
export function D3DXMatrixRotationZ(angle: number, out?: Matrix): Matrix {
  const s = Math.sin(angle);
  const c = Math.cos(angle);
  return mat4.from([c, s, 0, 0, 0 - s, c, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1], out);
}

/** Rolls about z, then pitches about x, then yaws about y. */
export function D3DXMatrixRotationYawPitchRoll(yaw: number, pitch: number, roll: number, out?: Matrix): Matrix {
  return toMatrix(D3DXQuaternionRotationYawPitchRoll(yaw, pitch, roll), out);
}

/** Scales a point by `weight`, then moves it against `direction` by its distance from the plane. */
function slideToPlane({ a, b, c, d }: Plane, direction: number[], weight: number, out?: Matrix): Matrix {
  const products = [a, b, c, d].flatMap((row) => direction.map((column) => row * column));
  return mat4.from(products.map((product, i) => (isDiagonal(i) ? weight : 0) - product), out);
}

/** Mirrors in a plane. */
export function D3DXMatrixReflect(plane: Plane, out?: Matrix): Matrix {
  const unit = D3DXPlaneNormalize(plane);
  return slideToPlane(unit, [2 * unit.a, 2 * unit.b, 2 * unit.c, 0], 1, out);
}

/** Flattens geometry onto a plane, away from a light: a point if its `w` is 1, and a direction if it is 0. */
export function D3DXMatrixShadow(light: Vector4, plane: Plane, out?: Matrix): Matrix {
  const unit = D3DXPlaneNormalize(plane);
  return slideToPlane(unit, [light.x, light.y, light.z, light.w], D3DXPlaneDot(unit, light), out);
}
