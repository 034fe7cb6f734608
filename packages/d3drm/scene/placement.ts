/** Positions and orientations relative to any frame. A `null` frame stands for the world. */
import type { MatrixLike, Vector3 } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import * as vec3 from "@softdx/core/vec3";
import {
  D3DRMCOMBINE_AFTER,
  D3DRMCOMBINE_BEFORE,
  D3DRMCONSTRAIN_X,
  D3DRMCONSTRAIN_Y,
  D3DRMOPTIONS_RIGHTHANDED,
} from "../constants.ts";
import type { D3DRMOrientation, Direct3DRMFrame } from "../frame.ts";
import * as affine from "../maths/affine.ts";
import { type Affine, X_AXIS, Y_AXIS, Z_AXIS } from "../maths/affine.ts";
import { check } from "../object/checks.ts";
import { checkOptional } from "../object/object.ts";
import type { FrameNode } from "./node.ts";

/** The node of a reference frame that a program gave. */
export function referenceNode(call: string, reference: Direct3DRMFrame | null | undefined): FrameNode | null {
  return checkOptional(call, "reference", reference, "Frame")?.[STATE] ?? null;
}

/** From the coordinates of `node` to those of `ancestor`. */
function upTo(node: FrameNode | null, ancestor: FrameNode | null): Affine {
  const m = affine.identity();
  for (; node && node !== ancestor; node = node.parent) affine.append(m, node.local);
  return m;
}

export function worldOf(node: FrameNode | null): Affine {
  return upTo(node, null);
}

function commonAncestor(a: FrameNode | null, b: FrameNode | null): FrameNode | null {
  if (!a || !b) return null;
  if (a === b || b.parent === a) return a;
  if (a.parent === b) return b;
  // Two walkers that each go on from the other's start when they pass the root cover one distance, and so meet.
  let left: FrameNode | null = a;
  let right: FrameNode | null = b;
  while (left !== right) {
    left = left ? left.parent : b;
    right = right ? right.parent : a;
  }
  return left;
}

/** From the coordinates of one frame to those of another. Going through their common ancestor loses least. */
export function between(call: string, from: FrameNode | null, to: FrameNode | null): Affine {
  const ancestor = commonAncestor(from, to);
  const up = upTo(from, ancestor);
  if (to === ancestor) return up;
  const down = affine.invert(upTo(to, ancestor)) ?? check.refuse(call, "a frame on the way is scaled to nothing");
  return affine.multiply(up, down);
}

export function checkAffine(call: string, matrix: MatrixLike): Affine {
  const m = Array.from(matrix ?? []);
  if (m.length !== 16 || !m.every(Number.isFinite)) check.refuse(call, "matrix is not sixteen finite numbers");
  if (Math.hypot(m[3], m[7], m[11], m[15] - 1) > 1e-5) check.refuse(call, "matrix's last column is not 0, 0, 0, 1");
  return toAffine(m);
}

export function checkOrientation(call: string, dir: Vector3, up: Vector3): D3DRMOrientation {
  const axes = { dir: check.directionFrom(call, "the direction", dir), up: check.directionFrom(call, "up", up) };
  return vec3.length(vec3.cross(axes.dir, axes.up)) ? axes : check.refuse(call, "the direction and up are parallel");
}

export function toAffine(m: MatrixLike): Affine {
  return affine.fromRows(affine.row(m, 0), affine.row(m, 1), affine.row(m, 2), affine.row(m, 3));
}

export function combine(call: string, node: FrameNode, mode: number, m: Affine): void {
  check.whole(call, "the combine type", mode, 0, D3DRMCOMBINE_AFTER);
  if (mode === D3DRMCOMBINE_BEFORE) node.local = affine.multiply(m, node.local);
  else node.local = mode === D3DRMCOMBINE_AFTER ? affine.multiply(node.local, m) : m;
}

export function setPosition(call: string, node: FrameNode, reference: FrameNode | null, position: Vector3): void {
  if (reference !== node.parent) position = vec3.transformPoint(position, between(call, reference, node.parent));
  affine.setOrigin(node.local, position);
}

/** The vectors of the frame's own that count as forward and up. */
export function axesOf(node: FrameNode): D3DRMOrientation {
  let source: FrameNode | null = node;
  while (source?.inheritsAxes) source = source.parent;
  const isRightHanded = node.rmState.options & D3DRMOPTIONS_RIGHTHANDED;
  return source?.axes ?? { dir: isRightHanded ? vec3.of(0, 0, -1) : Z_AXIS, up: Y_AXIS };
}

export function getOrientation(call: string, node: FrameNode, reference: FrameNode | null): D3DRMOrientation {
  const m = between(call, node, reference);
  const { dir, up } = axesOf(node);
  const axes = affine.basis(dir, up);
  const turned = (index: number): Vector3 => vec3.normalize(vec3.transformDirection(affine.row(axes, index), m));
  return { dir: turned(2), up: turned(1) };
}

/** Turns the frame so that `axes` lie along `rotation` as `reference` sees them. Position and size stay. */
export function setRotationMatrix(
  call: string,
  node: FrameNode,
  reference: FrameNode | null,
  rotation: Affine,
  axes: Affine = affine.identity(),
): void {
  const size = affine.scaleOf(affine.multiply(axes, between(call, node, reference)));
  const inReference = [affine.scaling(size), rotation].reduce((a, b) => affine.multiply(a, b), affine.invert(axes)!);
  const local = affine.multiply(inReference, between(call, reference, node.parent));
  node.local = affine.setOrigin(local, affine.originOf(node.local));
}

export function setOrientation(call: string, node: FrameNode, reference: FrameNode | null, to: D3DRMOrientation): void {
  const { dir, up } = axesOf(node);
  setRotationMatrix(call, node, reference, affine.basis(to.dir, to.up), affine.basis(dir, up));
}

/** Faces `target`. The constraint names the turn that is left out: Z is roll, Y is yaw, and X is pitch. */
export function lookAt(node: FrameNode, target: FrameNode, reference: FrameNode | null, constraint: number): void {
  const call = "lookAt";
  const origin = (of: FrameNode): Vector3 => affine.originOf(between(call, of, reference));
  const toTarget = vec3.subtract(origin(target), origin(node));
  if (!vec3.length(toTarget)) return;
  let up: Vector3 = Y_AXIS;
  // Without yaw the frame pitches and rolls about the reference's z; without pitch it yaws and rolls.
  if (constraint === D3DRMCONSTRAIN_Y) up = vec3.cross(toTarget, sideWithoutYaw(toTarget));
  if (constraint === D3DRMCONSTRAIN_X) up = upWithoutPitch(toTarget);
  setOrientation(call, node, reference, { dir: toTarget, up });
}

/** The level direction at right angles to `dir` on the reference's xy plane that lies nearest to its x axis. */
function sideWithoutYaw({ x, y }: Vector3): Vector3 {
  return x || y ? vec3.of(Math.abs(y), y < 0 ? x : -x, 0) : X_AXIS;
}

/** The direction at right angles to `dir` on the reference's xy plane that lies nearest to its y axis. */
function upWithoutPitch({ x, y }: Vector3): Vector3 {
  return x || y ? vec3.of(x < 0 ? y : -y, Math.abs(x), 0) : Y_AXIS;
}
