import type { Vector3 } from "@softdx/core";
import * as vec3 from "@softdx/core/vec3";
import { check } from "../checks.ts";

const AXES = ["x", "y", "z"] as const;

/** Calls `visit` with each position, always in the same object. */
type Positions = (visit: (position: Vector3) => void) => void;

function positionsIn(memory: ArrayBufferView, count: number, stride: number, call: string): Positions {
  check.whole(call, "numVertices", count, 1, 0xffffffff);
  check.whole(call, "stride", stride, 12, 0xffffffff);
  const bytes = check.bytes(call, "firstPosition", memory, (count - 1) * stride + 12);
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const position = vec3.of(0, 0, 0);
  return (visit) => {
    for (let at = 0; at < count * stride; at += stride) {
      visit(vec3.of(view.getFloat32(at, true), view.getFloat32(at + 4, true), view.getFloat32(at + 8, true), position));
    }
  };
}

/** The box round `numVertices` positions that lie `stride` bytes apart, as in a locked vertex buffer. */
export function D3DXComputeBoundingBox(
  firstPosition: ArrayBufferView,
  numVertices: number,
  stride: number,
): { min: Vector3; max: Vector3 } {
  const min = vec3.of(Infinity, Infinity, Infinity);
  const max = vec3.scale(min, -1);
  positionsIn(firstPosition, numVertices, stride, "D3DXComputeBoundingBox")((position) => {
    for (const axis of AXES) {
      if (position[axis] < min[axis]) min[axis] = position[axis];
      if (position[axis] > max[axis]) max[axis] = position[axis];
    }
  });
  return { min, max };
}

/** The sphere round the mean of the positions that just holds them all. */
export function D3DXComputeBoundingSphere(
  firstPosition: ArrayBufferView,
  numVertices: number,
  stride: number,
): { center: Vector3; radius: number } {
  const forEach = positionsIn(firstPosition, numVertices, stride, "D3DXComputeBoundingSphere");
  const center = vec3.of(0, 0, 0);
  forEach((position) => vec3.add(center, position, center));
  vec3.scale(center, 1 / numVertices, center);
  let radius = 0;
  forEach((position) => radius = Math.max(radius, vec3.length(vec3.subtract(position, center, position))));
  return { center, radius };
}

/** Whether a ray touches a box. */
export function D3DXBoxBoundProbe(min: Vector3, max: Vector3, rayPosition: Vector3, rayDirection: Vector3): boolean {
  let enter = 0;
  let leave = Infinity;
  for (const axis of AXES) {
    const low = min[axis] - rayPosition[axis];
    const high = max[axis] - rayPosition[axis];
    const speed = rayDirection[axis];
    if (speed === 0) {
      if (low > 0 || high < 0) return false;
    } else {
      enter = Math.max(enter, (speed > 0 ? low : high) / speed);
      leave = Math.min(leave, (speed > 0 ? high : low) / speed);
    }
  }
  return enter <= leave;
}

/** Whether a ray passes through a sphere, or starts in it. */
export function D3DXSphereBoundProbe(
  center: Vector3,
  radius: number,
  rayPosition: Vector3,
  rayDirection: Vector3,
): boolean {
  const toCenter = vec3.subtract(center, rayPosition);
  const along = vec3.dot(toCenter, rayDirection);
  const outside = vec3.dot(toCenter, toCenter) - radius * radius;
  return outside < 0 || along > 0 && along * along > vec3.dot(rayDirection, rayDirection) * outside;
}
