/**
 * 4x4 matrices in Direct3D's conventions: row-major, for row vectors, left-handed, with depth in 0..1.
 * Each function returns a new matrix, or fills `out`, which may be one of its arguments.
 *
 * ```ts
 * import * as mat4 from "@softdx/core/mat4";
 * import { assertEquals } from "@std/assert";
 *
 * const moveThenDouble = mat4.multiply(mat4.translation(1, 2, 3), mat4.scaling(2, 2, 2));
 * assertEquals([...moveThenDouble.subarray(12)], [2, 4, 6, 1]);
 * ```
 *
 * @module
 */
import { cross, dot, normalize, subtract, type Vector3 } from "./vec3.ts";

/** A `D3DMATRIX`: sixteen numbers, row by row. */
export type Matrix = Float32Array;

/** Anything that is accepted as a matrix. */
export type MatrixLike = ArrayLike<number>;

/** A matrix with these sixteen elements. */
export function from(elements: MatrixLike, out: Matrix = new Float32Array(16)): Matrix {
  for (let i = 0; i < 16; i++) out[i] = elements[i];
  return out;
}

/** The matrix that changes nothing. */
export function identity(out?: Matrix): Matrix {
  return scaling(1, 1, 1, out);
}

/** Scales along each axis. */
export function scaling(x: number, y: number, z: number, out?: Matrix): Matrix {
  return from([x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1], out);
}

/** Moves by an offset. */
export function translation(x: number, y: number, z: number, out?: Matrix): Matrix {
  return from([1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, x, y, z, 1], out);
}

/** Turns by `angle` radians, clockwise as seen from the tip of `axis`. */
export function rotation(axis: Vector3, angle: number, out?: Matrix): Matrix {
  const { x, y, z } = normalize(axis);
  const s = Math.sin(angle);
  const c = Math.cos(angle);
  const t = 1 - c;
  // deno-fmt-ignore
  return from([
    t * x * x + c,     t * x * y + s * z, t * x * z - s * y, 0,
    t * x * y - s * z, t * y * y + c,     t * y * z + s * x, 0,
    t * x * z + s * y, t * y * z - s * x, t * z * z + c,     0,
    0,                 0,                 0,                 1,
  ], out);
}

/** The view matrix of a camera at `eye` that faces `at`. */
export function lookAt(eye: Vector3, at: Vector3, up: Vector3, out?: Matrix): Matrix {
  const z = normalize(subtract(at, eye));
  const x = normalize(cross(up, z));
  const y = cross(z, x);
  // deno-fmt-ignore
  return from([
    x.x,          y.x,          z.x,          0,
    x.y,          y.y,          z.y,          0,
    x.z,          y.z,          z.z,          0,
    -dot(x, eye), -dot(y, eye), -dot(z, eye), 1,
  ], out);
}

/** A perspective projection with a vertical field of view of `fovY` radians. */
export function perspective(fovY: number, aspect: number, near: number, far: number, out?: Matrix): Matrix {
  const y = 1 / Math.tan(fovY / 2);
  const q = far / (far - near);
  return from([y / aspect, 0, 0, 0, 0, y, 0, 0, 0, 0, q, 1, 0, 0, -q * near, 0], out);
}

const scratch = new Float64Array(16);

/** `a` and then `b`. */
export function multiply(a: MatrixLike, b: MatrixLike, out?: Matrix): Matrix {
  for (let row = 0; row < 16; row += 4) {
    const x = a[row];
    const y = a[row + 1];
    const z = a[row + 2];
    const w = a[row + 3];
    for (let column = 0; column < 4; column++) {
      scratch[row + column] = x * b[column] + y * b[column + 4] + z * b[column + 8] + w * b[column + 12];
    }
  }
  return from(scratch, out);
}

/** Swaps rows and columns. */
export function transpose(m: MatrixLike, out?: Matrix): Matrix {
  for (let i = 0; i < 16; i++) scratch[i] = m[(i & 3) << 2 | i >> 2];
  return from(scratch, out);
}

/** The signed determinant of what is left of `m` without one row and one column. */
function cofactor(m: MatrixLike, row: number, column: number): number {
  const r0 = row > 0 ? 0 : 4;
  const r1 = row > 1 ? 4 : 8;
  const r2 = row > 2 ? 8 : 12;
  const c0 = column > 0 ? 0 : 1;
  const c1 = column > 1 ? 1 : 2;
  const c2 = column > 2 ? 2 : 3;
  const minor = m[r0 + c0] * (m[r1 + c1] * m[r2 + c2] - m[r1 + c2] * m[r2 + c1]) -
    m[r0 + c1] * (m[r1 + c0] * m[r2 + c2] - m[r1 + c2] * m[r2 + c0]) +
    m[r0 + c2] * (m[r1 + c0] * m[r2 + c1] - m[r1 + c1] * m[r2 + c0]);
  return (row + column) & 1 ? 0 - minor : minor;
}

/** The determinant. */
export function determinant(m: MatrixLike): number {
  return m[0] * cofactor(m, 0, 0) + m[1] * cofactor(m, 0, 1) + m[2] * cofactor(m, 0, 2) + m[3] * cofactor(m, 0, 3);
}

/** The matrix that undoes `m`, or `null`, leaving `out` alone, if there is none. */
export function invert(m: MatrixLike, out?: Matrix): Matrix | null {
  const reciprocal = 1 / determinant(m);
  if (!Number.isFinite(reciprocal)) return null;
  for (let i = 0; i < 16; i++) scratch[i] = cofactor(m, i & 3, i >> 2) * reciprocal;
  return from(scratch, out);
}
