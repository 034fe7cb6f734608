/**
 * Quaternions in D3DX's convention. Each function returns a new value, or fills `out`, which may be one of its
 * arguments.
 *
 * ```ts
 * import * as quat from "@softdx/core/quat";
 * import { assertEquals } from "@std/assert";
 *
 * const halfTurn = quat.of(0, 0, 1, 0);
 * assertEquals(quat.fromMatrix(quat.toMatrix(halfTurn)), halfTurn);
 * ```
 *
 * @module
 */
import * as mat4 from "./mat4.ts";
import type { Matrix, MatrixLike } from "./mat4.ts";
import type { Vector3 } from "./vec3.ts";

/** A `D3DXQUATERNION`: an axis times the sine of half an angle, and the cosine. */
export interface Quaternion extends Vector3 {
  /** The cosine of half the angle. */
  w: number;
}

/** The quaternion with these components. */
export function of(x: number, y: number, z: number, w: number, out?: Quaternion): Quaternion {
  if (!out) return { x, y, z, w };
  out.x = x;
  out.y = y;
  out.z = z;
  out.w = w;
  return out;
}

/** The dot product. */
export function dot(a: Quaternion, b: Quaternion): number {
  return a.x * b.x + a.y * b.y + a.z * b.z + a.w * b.w;
}

/** The same with a length of 1. Zero stays zero. */
export function normalize(q: Quaternion, out?: Quaternion): Quaternion {
  const length = Math.sqrt(dot(q, q)) || 1;
  return of(q.x / length, q.y / length, q.z / length, q.w / length, out);
}

/** The rotation a fraction `t` of the shorter way from `a` to `b`, at a steady speed. */
export function slerp(a: Quaternion, b: Quaternion, t: number, out?: Quaternion): Quaternion {
  const cosine = dot(a, b);
  const angle = Math.acos(Math.min(Math.abs(cosine), 1));
  const sine = Math.sin(angle);
  const p = sine ? Math.sin((1 - t) * angle) / sine : 1 - t;
  const q = (sine ? Math.sin(t * angle) / sine : t) * (cosine < 0 ? -1 : 1);
  return of(p * a.x + q * b.x, p * a.y + q * b.y, p * a.z + q * b.z, p * a.w + q * b.w, out);
}

/** The rotation of a unit quaternion. */
export function toMatrix({ x, y, z, w }: Quaternion, out?: Matrix): Matrix {
  // deno-fmt-ignore
  return mat4.from([
    1 - 2 * (y * y + z * z), 2 * (x * y + z * w),     2 * (x * z - y * w),     0,
    2 * (x * y - z * w),     1 - 2 * (x * x + z * z), 2 * (y * z + x * w),     0,
    2 * (x * z + y * w),     2 * (y * z - x * w),     1 - 2 * (x * x + y * y), 0,
    0,                       0,                       0,                       1,
  ], out);
}

/** The quaternion of a rotation matrix. */
export function fromMatrix(m: MatrixLike, out?: Quaternion): Quaternion {
  // Sums and differences of elements give 4 times each product of two components. Dividing by a large one is stable.
  const xy = m[1] + m[4];
  const xz = m[2] + m[8];
  const yz = m[6] + m[9];
  const xw = m[6] - m[9];
  const yw = m[8] - m[2];
  const zw = m[1] - m[4];
  const xx = 1 + m[0] - m[5] - m[10];
  const yy = 1 - m[0] + m[5] - m[10];
  const zz = 1 - m[0] - m[5] + m[10];
  const ww = 1 + m[0] + m[5] + m[10];
  const divided = (x: number, y: number, z: number, w: number, square: number): Quaternion => {
    const divisor = 2 * Math.sqrt(square);
    return of(x / divisor, y / divisor, z / divisor, w / divisor, out);
  };
  if (ww > 1) return divided(xw, yw, zw, ww, ww);
  if (xx >= yy && xx >= zz) return divided(xx, xy, xz, xw, xx);
  return yy >= zz ? divided(xy, yy, yz, yw, yy) : divided(xz, yz, zz, zw, zz);
}
