import { checkAlive } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import type { Group } from "../geometry/group.ts";
import { check } from "../object/checks.ts";
import { Direct3DRMObject } from "../object/object.ts";
import type { TextureState } from "../texture/state.ts";
import type { ClippedState } from "../visuals/clipped_visual.ts";
import type { ShadowState } from "../visuals/shadow.ts";
import type { UserVisualState } from "../visuals/user_visual.ts";
import type { FrameNode } from "./node.ts";

/** A visual that is made of faces. */
export interface Shape {
  readonly kind: "shape";
  /** The faces that take part in rendering (`D3DRMFRAME_RENDERENABLE`), picking, or with 0 all of them. */
  groupsFor(purpose: number): readonly Group[];
}

type VisualState = Shape | FrameNode | TextureState | ShadowState | ClippedState | UserVisualState;

/** `IDirect3DRMVisual`: anything that `addVisual` takes. */
export abstract class Direct3DRMVisual extends Direct3DRMObject {
  /** @internal */
  abstract readonly [STATE]: VisualState;
}

export function checkVisual(call: string, visual: Direct3DRMVisual): Direct3DRMVisual {
  checkAlive(visual, Direct3DRMVisual, call, "visual", "D3DRMERR_BADOBJECT");
  const state = visual[STATE];
  if (state.kind === "frame") state.isVisual = true;
  return visual;
}

/** Throws if drawing `inner` would draw `outer`, so that `outer` cannot be given `inner`. */
export function checkNoCycle(call: string, outer: Direct3DRMVisual, inner: Direct3DRMVisual): void {
  const reached = new Set([inner]);
  for (const visual of reached) {
    if (visual === outer) check.refuse(call, "the object would contain itself, which makes a cycle in the hierarchy");
    const state = visual[STATE];
    if (state.kind === "shadow" || state.kind === "clipped") reached.add(state.visual);
    if (state.kind !== "frame") continue;
    for (const child of state.children) reached.add(child.frame);
    for (const held of state.visuals) reached.add(held);
  }
}
