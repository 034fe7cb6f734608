/**
 * Keys played back. Times are in ticks, and hold the first or last key outside their range: looping is the caller's.
 */
import type { Matrix, Quaternion, Vector3 } from "@softdx/core";
import * as mat4 from "@softdx/core/mat4";
import * as quat from "@softdx/core/quat";
import * as vec3 from "@softdx/core/vec3";
import type { XAnimation, XAnimationSet, XKeys } from "../model/types.ts";
import { matrixToPose, poseToMatrix, unitRotation, type XPose } from "./pose.ts";

/** The keys on either side of `time`, and how far it is from the first to the second. `times` must be sorted. */
export function findKey(times: ArrayLike<number>, time: number): { index: number; next: number; fraction: number } {
  let index = 0;
  for (let high = times.length - 1; index < high;) {
    const middle = index + high + 1 >> 1;
    if (times[middle] <= time) index = middle;
    else high = middle - 1;
  }
  const between = index + 1 < times.length && time > times[index];
  if (!between) return { index, next: index, fraction: 0 };
  return { index, next: index + 1, fraction: (time - times[index]) / (times[index + 1] - times[index]) };
}

function sample<T>(
  keys: XKeys | null,
  time: number,
  read: (values: Float32Array, key: number) => T,
  blend: (a: T, b: T, fraction: number) => T,
): T | null {
  if (!keys) return null;
  const { index, next, fraction } = findKey(keys.times, time);
  const first = read(keys.values, index);
  return fraction > 0 ? blend(first, read(keys.values, next), fraction) : first;
}

const vectorAt = (v: Float32Array, key: number): Vector3 => vec3.of(v[3 * key], v[3 * key + 1], v[3 * key + 2]);
const rotationAt = (v: Float32Array, key: number): Quaternion =>
  unitRotation(quat.of(v[4 * key], v[4 * key + 1], v[4 * key + 2], v[4 * key + 3]));
const poseAt = (v: Float32Array, key: number): XPose => matrixToPose(v.subarray(16 * key, 16 * key + 16));

const blendPoses = (a: XPose, b: XPose, fraction: number): XPose => ({
  scale: vec3.lerp(a.scale, b.scale, fraction),
  rotation: quat.slerp(a.rotation, b.rotation, fraction),
  position: vec3.lerp(a.position, b.position, fraction),
});

/**
 * The parts of a transform at a time, each `null` if it has no keys. Scales and positions move in straight lines and
 * rotations along arcs. Matrix keys are split into parts first, as in D3DX, so that limbs do not shrink between them.
 */
export function sampleAnimation(animation: XAnimation, time: number): { [Part in keyof XPose]: XPose[Part] | null } {
  const whole = sample(animation.matrix, time, poseAt, blendPoses);
  return {
    scale: sample(animation.scale, time, vectorAt, vec3.lerp) ?? whole?.scale ?? null,
    rotation: sample(animation.rotation, time, rotationAt, quat.slerp) ?? whole?.rotation ?? null,
    position: sample(animation.position, time, vectorAt, vec3.lerp) ?? whole?.position ?? null,
  };
}

/** The matrix of an animation's frame at a time. A part with no keys stays as it is in the frame's own matrix. */
export function animationMatrix(animation: XAnimation, time: number, out?: Matrix): Matrix {
  const { scale, rotation, position } = sampleAnimation(animation, time);
  if (scale && rotation && position) return poseToMatrix({ scale, rotation, position }, out);
  const own = animation.frame?.matrix ?? mat4.identity();
  if (!scale && !rotation && !position) return mat4.from(own, out);
  const rest = matrixToPose(own);
  return poseToMatrix({
    scale: scale ?? rest.scale,
    rotation: rotation ?? rest.rotation,
    position: position ?? rest.position,
  }, out);
}

/** The time of a set's last key, in ticks. */
export function animationLength({ animations }: Pick<XAnimationSet, "animations">): number {
  const allKeys = animations.flatMap(({ rotation, scale, position, matrix }) => [rotation, scale, position, matrix]);
  return allKeys.reduce((last, keys) => Math.max(last, keys?.times.at(-1) ?? 0), 0);
}
