import type { Vector3 } from "@softdx/core";
import * as vec3 from "@softdx/core/vec3";

/** A `D3DRMVECTOR4D`: a homogeneous point on the screen. */
export interface D3DRMVector4D extends Vector3 {
  /** What the other three are divided by. */
  w: number;
}

/** `a + b`. */
export function D3DRMVectorAdd(a: Vector3, b: Vector3, out?: Vector3): Vector3 {
  return vec3.add(a, b, out);
}

/** `a - b`. */
export function D3DRMVectorSubtract(a: Vector3, b: Vector3, out?: Vector3): Vector3 {
  return vec3.subtract(a, b, out);
}

/** The cross product. */
export function D3DRMVectorCrossProduct(a: Vector3, b: Vector3, out?: Vector3): Vector3 {
  return vec3.cross(a, b, out);
}

/** The dot product. */
export function D3DRMVectorDotProduct(a: Vector3, b: Vector3): number {
  return vec3.dot(a, b);
}

/** The length. */
export function D3DRMVectorModulus(v: Vector3): number {
  return vec3.length(v);
}

/** The unit vector along `v`. The zero vector gives the x axis. */
export function D3DRMVectorNormalize(v: Vector3, out?: Vector3): Vector3 {
  return vec3.length(v) ? vec3.normalize(v, out) : vec3.of(1, 0, 0, out);
}

/** `v` times a number. */
export function D3DRMVectorScale(v: Vector3, factor: number, out?: Vector3): Vector3 {
  return vec3.scale(v, factor, out);
}

/** A unit vector, with every direction equally likely. */
export function D3DRMVectorRandom(out?: Vector3): Vector3 {
  const z = 2 * Math.random() - 1;
  const angle = 2 * Math.PI * Math.random();
  const radius = Math.sqrt(1 - z * z);
  return vec3.of(radius * Math.cos(angle), radius * Math.sin(angle), z, out);
}

/** The mirror image of `ray` about the unit vector `normal`. Both rays point away from the surface. */
export function D3DRMVectorReflect(ray: Vector3, normal: Vector3, out?: Vector3): Vector3 {
  return vec3.subtract(vec3.scale(normal, 2 * vec3.dot(ray, normal)), ray, out);
}

/** The unit vector along `v` turned by `theta` radians about `axis`. */
export function D3DRMVectorRotate(v: Vector3, axis: Vector3, theta: number, out?: Vector3): Vector3 {
  const unit = D3DRMVectorNormalize(axis);
  const along = vec3.scale(unit, vec3.dot(unit, v));
  const across = vec3.scale(vec3.subtract(v, along), Math.cos(theta));
  const sideways = vec3.scale(vec3.cross(unit, v), Math.sin(theta));
  return D3DRMVectorNormalize(vec3.add(along, vec3.add(across, sideways)), out);
}
