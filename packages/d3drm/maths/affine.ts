/**
 * The transforms of frames. They keep double precision, unlike `mat4`'s, because a spinning frame is multiplied on
 * every tick and a deep hierarchy on every level, and they skip the last column, which is always 0, 0, 0, 1.
 */
import type { Vector3 } from "@softdx/core";
import * as vec3 from "@softdx/core/vec3";
import { D3DRMVectorNormalize } from "./vector.ts";

/** Sixteen numbers, row by row. The rows are the x, y and z axes and the origin. */
export type Affine = number[];

export const ORIGIN: Readonly<Vector3> = { x: 0, y: 0, z: 0 };
export const X_AXIS: Readonly<Vector3> = { x: 1, y: 0, z: 0 };
export const Y_AXIS: Readonly<Vector3> = { x: 0, y: 1, z: 0 };
export const Z_AXIS: Readonly<Vector3> = { x: 0, y: 0, z: 1 };

export function fromRows(x: Vector3, y: Vector3, z: Vector3, origin: Vector3 = ORIGIN): Affine {
  return [x.x, x.y, x.z, 0, y.x, y.y, y.z, 0, z.x, z.y, z.z, 0, origin.x, origin.y, origin.z, 1];
}

export function row(m: ArrayLike<number>, index: number): Vector3 {
  return { x: m[4 * index], y: m[4 * index + 1], z: m[4 * index + 2] };
}

export function originOf(m: Affine): Vector3 {
  return row(m, 3);
}

export function setOrigin(m: Affine, { x, y, z }: Vector3): Affine {
  m[12] = x;
  m[13] = y;
  m[14] = z;
  return m;
}

export function identity(): Affine {
  return fromRows(X_AXIS, Y_AXIS, Z_AXIS);
}

export function scaling({ x, y, z }: Vector3): Affine {
  return [x, 0, 0, 0, 0, y, 0, 0, 0, 0, z, 0, 0, 0, 0, 1];
}

export function rotation(axis: Vector3, angle: number): Affine {
  const { x, y, z } = D3DRMVectorNormalize(axis);
  const s = Math.sin(angle);
  const c = Math.cos(angle);
  const t = 1 - c;
  return fromRows(
    { x: t * x * x + c, y: t * x * y + s * z, z: t * x * z - s * y },
    { x: t * x * y - s * z, y: t * y * y + c, z: t * y * z + s * x },
    { x: t * x * z + s * y, y: t * y * z - s * x, z: t * z * z + c },
  );
}

/** The rotation that takes z to `direction` and y as near to `up` as it can. Parallel vectors get some other up. */
export function basis(direction: Vector3, up: Vector3): Affine {
  const z = vec3.normalize(direction);
  const sides = [vec3.normalize(up), Y_AXIS, Z_AXIS].map((candidate) => vec3.cross(candidate, z));
  const x = vec3.normalize(sides.find((side) => vec3.length(side) > 1e-9) ?? X_AXIS);
  return fromRows(x, vec3.cross(z, x), z);
}

/** `a` and then `b`. It is written out because every frame goes through it on every render. */
export function multiply(a: Affine, b: Affine): Affine {
  const b0 = b[0];
  const b1 = b[1];
  const b2 = b[2];
  const b4 = b[4];
  const b5 = b[5];
  const b6 = b[6];
  const b8 = b[8];
  const b9 = b[9];
  const b10 = b[10];
  // deno-fmt-ignore
  return [
    a[0] * b0 + a[1] * b4 + a[2] * b8,  a[0] * b1 + a[1] * b5 + a[2] * b9,  a[0] * b2 + a[1] * b6 + a[2] * b10,  0,
    a[4] * b0 + a[5] * b4 + a[6] * b8,  a[4] * b1 + a[5] * b5 + a[6] * b9,  a[4] * b2 + a[5] * b6 + a[6] * b10,  0,
    a[8] * b0 + a[9] * b4 + a[10] * b8, a[8] * b1 + a[9] * b5 + a[10] * b9, a[8] * b2 + a[9] * b6 + a[10] * b10, 0,
    a[12] * b0 + a[13] * b4 + a[14] * b8 + b[12],
    a[12] * b1 + a[13] * b5 + a[14] * b9 + b[13],
    a[12] * b2 + a[13] * b6 + a[14] * b10 + b[14],
    1,
  ];
}

/** Turns the axes of `m` by a rotation, in place. Its origin stays. */
export function turn(m: Affine, by: Affine): void {
  for (let at = 0; at < 12; at += 4) {
    const x = m[at];
    const y = m[at + 1];
    const z = m[at + 2];
    m[at] = x * by[0] + y * by[4] + z * by[8];
    m[at + 1] = x * by[1] + y * by[5] + z * by[9];
    m[at + 2] = x * by[2] + y * by[6] + z * by[10];
  }
}

/** Makes `m` itself and then `by`, in place. */
export function append(m: Affine, by: Affine): void {
  const x = m[12];
  const y = m[13];
  const z = m[14];
  turn(m, by);
  for (let i = 0; i < 3; i++) m[12 + i] = x * by[i] + y * by[4 + i] + z * by[8 + i] + by[12 + i];
}

/** Negative for a transform that mirrors. */
export function determinant(m: Affine): number {
  return m[0] * (m[5] * m[10] - m[6] * m[9]) + m[1] * (m[6] * m[8] - m[4] * m[10]) + m[2] * (m[4] * m[9] - m[5] * m[8]);
}

/** What `m` does to normals, apart from their length. It exists even where `m` flattens space. */
export function normalTransform(m: Affine): Affine {
  const [x, y, z] = [row(m, 0), row(m, 1), row(m, 2)];
  const cofactors = fromRows(vec3.cross(y, z), vec3.cross(z, x), vec3.cross(x, y));
  return determinant(m) < 0 ? multiply(cofactors, scaling({ x: -1, y: -1, z: -1 })) : cofactors;
}

/** The transform that undoes `m`, or `null` if `m` flattens space. */
export function invert(m: Affine): Affine | null {
  const reciprocal = 1 / Math.abs(determinant(m));
  if (!Number.isFinite(reciprocal)) return null;
  const n = normalTransform(m);
  const column = (i: number): Vector3 => vec3.scale({ x: n[i], y: n[4 + i], z: n[8 + i] }, reciprocal);
  const inverse = fromRows(column(0), column(1), column(2));
  return setOrigin(inverse, vec3.subtract(ORIGIN, vec3.transformDirection(originOf(m), inverse)));
}

/** The lengths of the axes; x is negative if `m` mirrors. */
export function scaleOf(m: Affine): Vector3 {
  const x = vec3.length(row(m, 0));
  return { x: determinant(m) < 0 ? -x : x, y: vec3.length(row(m, 1)), z: vec3.length(row(m, 2)) };
}

/** The rotation that is left of `m` without its scale and origin. */
export function rotationOf(m: Affine): Affine {
  const z = row(m, 2);
  const across = vec3.cross(row(m, 0), row(m, 1));
  return basis([z, across].find((axis) => vec3.length(axis) > 0) ?? Z_AXIS, row(m, 1));
}
