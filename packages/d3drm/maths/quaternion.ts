import type { Matrix, Vector3 } from "@softdx/core";
import * as mat4 from "@softdx/core/mat4";
import * as vec3 from "@softdx/core/vec3";
import type { Affine } from "./affine.ts";
import { D3DRMVectorNormalize } from "./vector.ts";

/** A `D3DRMQUATERNION`. */
export interface D3DRMQuaternion {
  /** The scalar part. */
  s: number;
  /** The vector part. */
  v: Vector3;
}

function quaternion(s: number, v: Vector3, out?: D3DRMQuaternion): D3DRMQuaternion {
  return out ? Object.assign(out, { s, v }) : { s, v };
}

/** The unit quaternion of a turn by `theta` radians about `axis`. */
export function D3DRMQuaternionFromRotation(axis: Vector3, theta: number, out?: D3DRMQuaternion): D3DRMQuaternion {
  return quaternion(Math.cos(theta / 2), vec3.scale(D3DRMVectorNormalize(axis), Math.sin(theta / 2)), out);
}

/** The Hamilton product `a b`. */
export function D3DRMQuaternionMultiply(
  a: D3DRMQuaternion,
  b: D3DRMQuaternion,
  out?: D3DRMQuaternion,
): D3DRMQuaternion {
  const v = vec3.add(vec3.add(vec3.scale(b.v, a.s), vec3.scale(a.v, b.s)), vec3.cross(a.v, b.v));
  return quaternion(a.s * b.s - vec3.dot(a.v, b.v), v, out);
}

/** The weights of two unit vectors, with this cosine between them, at a fraction of the arc from one to the other. */
export function arcWeights(cosine: number, alpha: number): [number, number] {
  const angle = Math.acos(Math.max(-1, Math.min(1, cosine)));
  const sine = Math.sin(angle);
  return sine < 1e-6 ? [1 - alpha, alpha] : [Math.sin((1 - alpha) * angle) / sine, Math.sin(alpha * angle) / sine];
}

/** The rotation a fraction `alpha` of the shorter way from `a` to `b`. */
export function D3DRMQuaternionSlerp(
  a: D3DRMQuaternion,
  b: D3DRMQuaternion,
  alpha: number,
  out?: D3DRMQuaternion,
): D3DRMQuaternion {
  const cosine = a.s * b.s + vec3.dot(a.v, b.v);
  const [from, weight] = arcWeights(Math.abs(cosine), alpha);
  const to = cosine < 0 ? -weight : weight;
  return quaternion(from * a.s + to * b.s, vec3.add(vec3.scale(a.v, from), vec3.scale(b.v, to)), out);
}

/** The same rotation with a length of 1. */
export function unitQuaternion({ s, v }: D3DRMQuaternion): D3DRMQuaternion {
  const length = Math.hypot(s, v.x, v.y, v.z);
  return length ? { s: s / length, v: vec3.scale(v, 1 / length) } : { s: 1, v: vec3.of(0, 0, 0) };
}

/** `D3DRMMatrixFromQuaternion` in double precision. */
export function quaternionToAffine({ s, v: { x, y, z } }: D3DRMQuaternion): Affine {
  // deno-fmt-ignore
  return [
    1 - 2 * (y * y + z * z), 2 * (x * y - z * s),     2 * (x * z + y * s),     0,
    2 * (x * y + z * s),     1 - 2 * (x * x + z * z), 2 * (y * z - x * s),     0,
    2 * (x * z - y * s),     2 * (y * z + x * s),     1 - 2 * (x * x + y * y), 0,
    0,                       0,                       0,                       1,
  ];
}

/** The matrix of a unit quaternion. As in the SDK, it is the transpose of the one that D3DX gives. */
export function D3DRMMatrixFromQuaternion(q: D3DRMQuaternion, out?: Matrix): Matrix {
  return mat4.from(quaternionToAffine(q), out);
}
