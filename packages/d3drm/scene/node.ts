import type { Unknown, Vector3 } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import { D3DRMFRAME_PICKENABLE, D3DRMFRAME_RENDERENABLE } from "../constants.ts";
import type { D3DRMFrameMoveCallback, D3DRMOrientation, Direct3DRMFrame } from "../frame.ts";
import type { Direct3DRMLight } from "../light.ts";
import { type Affine, identity, ORIGIN, X_AXIS } from "../maths/affine.ts";
import type { D3DRMBox } from "../maths/box.ts";
import { releaseAll, retainAll } from "../object/references.ts";
import type { RMState } from "../object/rm_state.ts";
import { Scenery } from "./scenery.ts";
import { PLAIN_STYLE, Style } from "./style.ts";
import { checkNoCycle, type Direct3DRMVisual } from "./visual.ts";

/** Most frames are leaves without callbacks. Sharing what is empty spares each walk a cache miss for every one. */
const NONE: readonly never[] = [];
const NO_CHILDREN = new Set<FrameNode>();

/** A frame's state and its place in the hierarchy. Nothing here recurses, so that any depth works. */
export class FrameNode {
  readonly kind = "frame";
  /** The parent holds a reference to the child, and not the other way round. */
  parent: FrameNode | null = null;
  children: Set<FrameNode> = NO_CHILDREN;
  readonly visuals: Direct3DRMVisual[] = [];
  /** Whether the frame has ever been used as a visual. */
  isVisual = false;
  readonly lights: Direct3DRMLight[] = [];
  /** The lights in and below the frame, so that finding them skips the branches without any. */
  lightCount = 0;
  /** From the frame's coordinates to its parent's. */
  local: Affine = identity();
  /** Motion for one tick, in the parent's coordinates. */
  velocity: Readonly<Vector3> = ORIGIN;
  spinAxis: Readonly<Vector3> = X_AXIS;
  spin = 0;
  /** The last tick's turn, which is kept because most programs move by the same step every time. */
  turn: Affine | null = null;
  turnAngle = 0;
  moveCallbacks: readonly { callback: D3DRMFrameMoveCallback; order: number }[] = NONE;
  axes: D3DRMOrientation | null = null;
  inheritsAxes = true;
  box: D3DRMBox | null = null;
  boxEnable = false;
  traversal: number = D3DRMFRAME_RENDERENABLE | D3DRMFRAME_PICKENABLE;
  style: Readonly<Style> = PLAIN_STYLE;
  #scenery: Scenery | null = null;

  constructor(readonly frame: Direct3DRMFrame, readonly rmState: RMState) {}

  /** The frame's own style, to change. */
  restyle(): Style {
    return this.style === PLAIN_STYLE ? this.style = new Style() : this.style;
  }

  root(): FrameNode {
    let root = this.parent;
    while (root?.parent) root = root.parent;
    return root ?? this;
  }

  /** The frame and its ancestors, from the root down. */
  path(): FrameNode[] {
    const path: FrameNode[] = [this];
    for (let node = this.parent; node; node = node.parent) path.push(node);
    return path.reverse();
  }

  scenery(): Scenery {
    return this.root().#scenery ??= new Scenery();
  }

  addChild(call: string, child: FrameNode): void {
    if (child.parent === this) return;
    // A leaf is quick to search. A branch can lead back here only from above, or through a frame that is a visual.
    const mayLeadBack = !child.children.size || this.path().some((node) => node === child || node.isVisual);
    if (mayLeadBack) checkNoCycle(call, this.frame, child.frame);
    if (child.parent) child.parent.removeChild(child);
    else child.frame.addRef();
    if (this.children === NO_CHILDREN) this.children = new Set();
    this.children.add(child);
    child.parent = this;
    this.countLights(child.lightCount);
    child.rmState.scenes.delete(child.frame);
  }

  /** Makes `child` a scene of its own. The caller takes over the reference to it. */
  removeChild(child: FrameNode): void {
    this.children.delete(child);
    child.parent = null;
    this.countLights(-child.lightCount);
    child.rmState.scenes.add(child.frame);
  }

  addLight(light: Direct3DRMLight): void {
    if (this.lights.includes(light)) return;
    light.addRef();
    this.lights.push(light);
    light[STATE].holders.push(this);
    this.countLights(1);
  }

  /** Ends what `addLight` began, once the light is out of `lights`. */
  dropLight(light: Direct3DRMLight): void {
    const { holders } = light[STATE];
    holders.splice(holders.indexOf(this), 1);
    this.countLights(-1);
    light.release();
  }

  countLights(change: number): void {
    this.lightCount += change;
    for (let node = this.parent; change && node; node = node.parent) node.lightCount += change;
  }

  /** Takes on everything of `source` but its parent and children. */
  copyFrom(source: FrameNode): void {
    const { velocity, spinAxis, spin, moveCallbacks, axes, inheritsAxes, box, boxEnable, traversal } = source;
    Object.assign(this, { velocity, spinAxis, spin, moveCallbacks, axes, inheritsAxes, box, boxEnable, traversal });
    this.local = source.local.slice();
    if (source.style !== PLAIN_STYLE) Object.assign(this.restyle(), source.style);
    this.#scenery = source.#scenery && Object.assign(new Scenery(), source.#scenery);
    for (const visual of source.visuals) this.visuals.push(visual);
    for (const light of source.lights) this.addLight(light);
    retainAll(this.#held());
  }

  free(): void {
    // Only a program that releases once too often destroys a frame that still has a parent.
    this.parent?.removeChild(this);
    this.rmState.scenes.delete(this.frame);
    for (const light of this.lights.splice(0)) this.dropLight(light);
    const children = [...this.children];
    this.children.clear();
    for (const child of children) {
      child.parent = null;
      child.rmState.scenes.add(child.frame);
    }
    const held = this.#held();
    this.visuals.length = 0;
    releaseAll([...children.map((child) => child.frame), ...held]);
  }

  /** The references that the frame holds, apart from children and lights. */
  #held(): Unknown[] {
    const { material, texture, override } = this.style;
    const scenery = this.#scenery;
    return [...this.visuals, material, texture, override?.d3drmTex, scenery?.backgroundImage, scenery?.backgroundDepth]
      .filter((object) => !!object);
  }
}
