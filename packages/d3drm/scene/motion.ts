/** Velocity, spin and the `move` that applies them. */
import { isReleased, type Vector3 } from "@softdx/core";
import * as vec3 from "@softdx/core/vec3";
import { D3DRMCALLBACK_POSTORDER, D3DRMCALLBACK_PREORDER } from "../constants.ts";
import * as affine from "../maths/affine.ts";
import type { FrameNode } from "./node.ts";
import { between } from "./placement.ts";

/** How fast the spin of its ancestors carries the frame along, as `reference` sees it. */
export function carriedVelocity(call: string, node: FrameNode, reference: FrameNode | null): Vector3 {
  const shared = new Set(reference?.path());
  let position = affine.originOf(node.local);
  let velocity = vec3.of(0, 0, 0);
  let above = node.parent;
  for (; above && !shared.has(above); above = above.parent) {
    const arm = vec3.transformDirection(position, above.local);
    const swing = vec3.cross(vec3.scale(above.spinAxis, above.spin), arm);
    velocity = vec3.add(vec3.transformDirection(velocity, above.local), swing);
    position = vec3.add(arm, affine.originOf(above.local));
  }
  return vec3.transformDirection(velocity, between(call, above, reference));
}

function advance(node: FrameNode, delta: number): void {
  const { local, velocity } = node;
  const angle = node.spin * delta;
  if (velocity !== affine.ORIGIN) {
    local[12] += velocity.x * delta;
    local[13] += velocity.y * delta;
    local[14] += velocity.z * delta;
  }
  if (!angle) return;
  if (!node.turn || node.turnAngle !== angle) node.turn = affine.rotation(node.spinAxis, node.turnAngle = angle);
  affine.turn(local, node.turn);
}

/** Returns whether the frame outlived its callbacks. */
function runCallbacks(node: FrameNode, when: number, delta: number): boolean {
  for (const { callback, order } of node.moveCallbacks) {
    if (order === when && !isReleased(node.frame)) callback(node.frame, delta);
  }
  return !isReleased(node.frame);
}

/** Moves a hierarchy, parents first. Callbacks may add, move and destroy frames as it goes. */
export function move(root: FrameNode, delta: number): void {
  const stack: (FrameNode | (() => void))[] = [root];
  let hasCalledBack = false;
  for (let node = stack.pop(); node; node = stack.pop()) {
    if (typeof node === "function") {
      node();
      continue;
    }
    if (hasCalledBack && isReleased(node.frame)) continue;
    if (node.moveCallbacks.length) {
      const current = node;
      hasCalledBack = true;
      if (!runCallbacks(current, D3DRMCALLBACK_PREORDER, delta)) continue;
      stack.push(() => runCallbacks(current, D3DRMCALLBACK_POSTORDER, delta));
    }
    advance(node, delta);
    if (node.children.size) { for (const child of [...node.children].reverse()) stack.push(child); }
  }
}
