import type { MatrixLike } from "@softdx/core";
import { dot } from "@softdx/core/quat";
import { mapInto } from "./arrays.ts";
import type { Vector4 } from "./types.ts";
import { transformRow, vector4 } from "./vector4.ts";
import { catmullRomWeights, hermiteWeights, type Weights } from "./weights.ts";

export { dot as D3DXVec4Dot, normalize as D3DXVec4Normalize } from "@softdx/core/quat";

/** `a + b`. */
export function D3DXVec4Add(a: Vector4, b: Vector4, out?: Vector4): Vector4 {
  return vector4(a.x + b.x, a.y + b.y, a.z + b.z, a.w + b.w, out);
}

/** `a - b`. */
export function D3DXVec4Subtract(a: Vector4, b: Vector4, out?: Vector4): Vector4 {
  return vector4(a.x - b.x, a.y - b.y, a.z - b.z, a.w - b.w, out);
}

/** `v` times a number. */
export function D3DXVec4Scale(v: Vector4, s: number, out?: Vector4): Vector4 {
  return vector4(v.x * s, v.y * s, v.z * s, v.w * s, out);
}

/** The Euclidean length. */
export function D3DXVec4Length(v: Vector4): number {
  return Math.sqrt(dot(v, v));
}

/** The point a fraction `s` of the way from `a` to `b`. */
export function D3DXVec4Lerp(a: Vector4, b: Vector4, s: number, out?: Vector4): Vector4 {
  return vector4(a.x + s * (b.x - a.x), a.y + s * (b.y - a.y), a.z + s * (b.z - a.z), a.w + s * (b.w - a.w), out);
}

/** The square of the length. */
export function D3DXVec4LengthSq(v: Vector4): number {
  return dot(v, v);
}

/** The smaller of each component. */
export function D3DXVec4Minimize(a: Vector4, b: Vector4, out?: Vector4): Vector4 {
  return vector4(Math.min(a.x, b.x), Math.min(a.y, b.y), Math.min(a.z, b.z), Math.min(a.w, b.w), out);
}

/** The larger of each component. */
export function D3DXVec4Maximize(a: Vector4, b: Vector4, out?: Vector4): Vector4 {
  return vector4(Math.max(a.x, b.x), Math.max(a.y, b.y), Math.max(a.z, b.z), Math.max(a.w, b.w), out);
}

function blend([p, q, r, s]: Weights, a: Vector4, b: Vector4, c: Vector4, d: Vector4, out?: Vector4): Vector4 {
  return vector4(
    p * a.x + q * b.x + r * c.x + s * d.x,
    p * a.y + q * b.y + r * c.y + s * d.y,
    p * a.z + q * b.z + r * c.z + s * d.z,
    p * a.w + q * b.w + r * c.w + s * d.w,
    out,
  );
}

/** `v1 + f·(v2 - v1) + g·(v3 - v1)`. */
export function D3DXVec4BaryCentric(
  v1: Vector4,
  v2: Vector4,
  v3: Vector4,
  f: number,
  g: number,
  out?: Vector4,
): Vector4 {
  return blend([1 - f - g, f, g, 0], v1, v2, v3, v3, out);
}

/** A point on the spline from `v1` to `v2`, steered by their neighbours. */
export function D3DXVec4CatmullRom(
  v0: Vector4,
  v1: Vector4,
  v2: Vector4,
  v3: Vector4,
  s: number,
  out?: Vector4,
): Vector4 {
  return blend(catmullRomWeights(s), v0, v1, v2, v3, out);
}

/** A point on the curve that leaves `v1` along `t1` and reaches `v2` along `t2`. */
export function D3DXVec4Hermite(v1: Vector4, t1: Vector4, v2: Vector4, t2: Vector4, s: number, out?: Vector4): Vector4 {
  return blend(hermiteWeights(s), v1, t1, v2, t2, out);
}

/** A vector at right angles to three others. */
export function D3DXVec4Cross(a: Vector4, b: Vector4, c: Vector4, out?: Vector4): Vector4 {
  const xy = b.x * c.y - b.y * c.x;
  const xz = b.x * c.z - b.z * c.x;
  const xw = b.x * c.w - b.w * c.x;
  const yz = b.y * c.z - b.z * c.y;
  const yw = b.y * c.w - b.w * c.y;
  const zw = b.z * c.w - b.w * c.z;
  return vector4(
    a.y * zw - a.z * yw + a.w * yz,
    a.z * xw - a.x * zw - a.w * xz,
    a.x * yw - a.y * xw + a.w * xy,
    a.y * xz - a.x * yz - a.z * xy,
    out,
  );
}

/** A vector times a matrix. */
export function D3DXVec4Transform({ x, y, z, w }: Vector4, m: MatrixLike, out?: Vector4): Vector4 {
  return transformRow(x, y, z, w, m, out);
}

/** {@linkcode D3DXVec4Transform} of each vector. */
export function D3DXVec4TransformArray(vectors: ArrayLike<Vector4>, m: MatrixLike, out?: Vector4[]): Vector4[] {
  return mapInto(vectors, (v, result) => D3DXVec4Transform(v, m, result), out);
}
