import type { Vector3 } from "@softdx/core";
import * as vec3 from "@softdx/core/vec3";
import type { Quaternion } from "./types.ts";
import { D3DXVec4LengthSq } from "./vec4.ts";
import { vector4 } from "./vector4.ts";

export { fromMatrix as D3DXQuaternionRotationMatrix } from "@softdx/core/quat";
export {
  D3DXVec4Dot as D3DXQuaternionDot,
  D3DXVec4Length as D3DXQuaternionLength,
  D3DXVec4LengthSq as D3DXQuaternionLengthSq,
  D3DXVec4Normalize as D3DXQuaternionNormalize,
} from "./vec4.ts";

/** The quaternion that turns nothing. */
export function D3DXQuaternionIdentity(out?: Quaternion): Quaternion {
  return vector4(0, 0, 0, 1, out);
}

/** Whether a quaternion is exactly `(0, 0, 0, 1)`. */
export function D3DXQuaternionIsIdentity({ x, y, z, w }: Quaternion): boolean {
  return x === 0 && y === 0 && z === 0 && w === 1;
}

/** `(-x, -y, -z, w)`. */
export function D3DXQuaternionConjugate({ x, y, z, w }: Quaternion, out?: Quaternion): Quaternion {
  return vector4(0 - x, 0 - y, 0 - z, w, out);
}

/** The quaternion that undoes `q`. Zero stays zero. */
export function D3DXQuaternionInverse(q: Quaternion, out?: Quaternion): Quaternion {
  const square = D3DXVec4LengthSq(q) || 1;
  return vector4(0 - q.x / square, 0 - q.y / square, 0 - q.z / square, q.w / square, out);
}

/** The rotation `a` and then `b`, in the order of matrices. Textbooks write it `b·a`. */
export function D3DXQuaternionMultiply(a: Quaternion, b: Quaternion, out?: Quaternion): Quaternion {
  return vector4(
    b.w * a.x + b.x * a.w + b.y * a.z - b.z * a.y,
    b.w * a.y + b.y * a.w + b.z * a.x - b.x * a.z,
    b.w * a.z + b.z * a.w + b.x * a.y - b.y * a.x,
    b.w * a.w - b.x * a.x - b.y * a.y - b.z * a.z,
    out,
  );
}

/** The logarithm of a unit quaternion: its axis times half its angle, with a `w` of 0. */
export function D3DXQuaternionLn({ x, y, z, w }: Quaternion, out?: Quaternion): Quaternion {
  const factor = Math.abs(w) < 1 ? Math.acos(w) / Math.sqrt(1 - w * w) : 1;
  return vector4(x * factor, y * factor, z * factor, 0, out);
}

/** The reverse of {@linkcode D3DXQuaternionLn}. As in the SDK, `w` is taken to be 0. */
export function D3DXQuaternionExp(q: Quaternion, out?: Quaternion): Quaternion {
  const angle = vec3.length(q);
  const factor = angle ? Math.sin(angle) / angle : 1;
  return vector4(q.x * factor, q.y * factor, q.z * factor, Math.cos(angle), out);
}

/** Turns by `angle` radians, clockwise as seen from the tip of `axis`. */
export function D3DXQuaternionRotationAxis(axis: Vector3, angle: number, out?: Quaternion): Quaternion {
  const { x, y, z } = vec3.normalize(axis);
  const sine = Math.sin(angle / 2);
  return vector4(x * sine, y * sine, z * sine, Math.cos(angle / 2), out);
}

/** The axis and the angle in radians of a unit quaternion. As in the SDK, the axis is not normalised. */
export function D3DXQuaternionToAxisAngle({ x, y, z, w }: Quaternion): { axis: Vector3; angle: number } {
  return { axis: { x, y, z }, angle: 2 * Math.acos(Math.max(-1, Math.min(w, 1))) };
}

/** Rolls about z, then pitches about x, then yaws about y. */
export function D3DXQuaternionRotationYawPitchRoll(
  yaw: number,
  pitch: number,
  roll: number,
  out?: Quaternion,
): Quaternion {
  const rolled = vector4(0, 0, Math.sin(roll / 2), Math.cos(roll / 2));
  const pitched = D3DXQuaternionMultiply(rolled, vector4(Math.sin(pitch / 2), 0, 0, Math.cos(pitch / 2)));
  return D3DXQuaternionMultiply(pitched, vector4(0, Math.sin(yaw / 2), 0, Math.cos(yaw / 2)), out);
}
