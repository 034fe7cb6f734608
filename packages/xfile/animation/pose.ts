import type { Matrix, MatrixLike, Quaternion, Vector3 } from "@softdx/core";
import * as quat from "@softdx/core/quat";
import * as vec3 from "@softdx/core/vec3";

/** A frame's transform in parts, which apply in this order. */
export interface XPose {
  /** The stretch along each axis. */
  scale: Vector3;
  /** A unit quaternion. */
  rotation: Quaternion;
  /** The offset. */
  position: Vector3;
}

/** The unit quaternion along `q`; no turn if it has no length. */
export function unitRotation(q: Quaternion): Quaternion {
  return quat.dot(q, q) > 0 ? quat.normalize(q) : quat.of(0, 0, 0, 1);
}

/** The matrix that scales, turns and then moves. */
export function poseToMatrix({ scale, rotation, position }: XPose, out?: Matrix): Matrix {
  const m = quat.toMatrix(rotation, out);
  for (let column = 0; column < 3; column++) {
    m[column] *= scale.x;
    m[4 + column] *= scale.y;
    m[8 + column] *= scale.z;
  }
  m.set([position.x, position.y, position.z], 12);
  return m;
}

/** Unit axes in the directions of a matrix's rows. Those that it flattens are made up. */
function unitAxes(rows: Vector3[]): Vector3[] {
  const axes = rows.map((row) => vec3.normalize(row));
  const isSet = (axis: Vector3): boolean => vec3.length(axis) > 0;
  if (!axes.some(isSet)) axes[0] = vec3.of(1, 0, 0);
  const first = axes.findIndex(isSet);
  const next = (first + 1) % 3;
  const last = (first + 2) % 3;
  if (!isSet(axes[next])) {
    const anyOther = Math.abs(axes[first].z) < 0.9 ? vec3.of(0, 0, 1) : vec3.of(0, 1, 0);
    axes[next] = vec3.normalize(vec3.cross(isSet(axes[last]) ? axes[last] : anyOther, axes[first]));
  }
  if (!isSet(axes[last])) axes[last] = vec3.normalize(vec3.cross(axes[first], axes[next]));
  return axes;
}

/** Splits a matrix into parts. A mirror becomes a negative scale in z; shear and projection are lost. */
export function matrixToPose(m: MatrixLike): XPose {
  const rows = [0, 4, 8].map((at) => vec3.of(m[at], m[at + 1], m[at + 2]));
  const [a, b, third] = unitAxes(rows);
  const mirror = vec3.dot(vec3.cross(a, b), third) < 0 ? -1 : 1;
  const c = vec3.scale(third, mirror);
  return {
    scale: vec3.of(vec3.length(rows[0]), vec3.length(rows[1]), mirror * vec3.length(rows[2])),
    rotation: unitRotation(quat.fromMatrix([a, b, c].flatMap(({ x, y, z }) => [x, y, z, 0]))),
    position: vec3.of(m[12], m[13], m[14]),
  };
}
