/** The one walk over a hierarchy, which rendering, picking, measuring and merging share. */
import { STATE } from "@softdx/core/internal";
import {
  D3DRMMATERIAL_FROMFRAME,
  D3DRMMATERIAL_FROMPARENT,
  D3DRMSORT_BACKTOFRONT,
  D3DRMSORT_FROMPARENT,
  D3DRMSORT_NONE,
  D3DRMZBUFFER_ENABLE,
  D3DRMZBUFFER_FROMPARENT,
} from "../constants.ts";
import type { Paint } from "../geometry/group.ts";
import { type Affine, identity, multiply } from "../maths/affine.ts";
import type { D3DRMBox } from "../maths/box.ts";
import type { D3DRMPlane } from "../maths/plane.ts";
import type { TextureState } from "../texture/state.ts";
import type { ShadowState } from "../visuals/shadow.ts";
import type { UserVisualState } from "../visuals/user_visual.ts";
import type { FrameNode } from "./node.ts";
import { type Override, PLAIN_STYLE } from "./style.ts";
import type { Direct3DRMVisual, Shape } from "./visual.ts";

/** What a visual takes from the frames and wrappers above it. A plain frame shares its parent's. */
export interface Inherited {
  readonly usesZBuffer: boolean;
  readonly sortMode: number;
  /** What stands in for the colour, material and texture of faces. */
  readonly paint: Paint | null;
  /** Outermost first. */
  readonly overrides: readonly Override[];
  readonly enableFrames: readonly FrameNode[];
  readonly clipPlanes: readonly D3DRMPlane[];
  readonly shadow: ShadowState | null;
  /** The outermost clipped visual, which picks report in place of what it wraps. */
  readonly wrapper: Direct3DRMVisual | null;
}

/** One appearance of a frame. A frame that is used as a visual can appear many times. */
export interface Visit {
  readonly node: FrameNode;
  readonly parent: Visit | null;
  readonly world: Affine;
  readonly inherited: Inherited;
}

export interface Walker {
  /** The `D3DRMFRAME_*` bit that a frame needs to take part, or 0 for every frame. */
  readonly purpose: number;
  /** Whether anything inside a frame's enabled box can matter. */
  reaches?(box: D3DRMBox, visit: Visit): boolean;
  /** The distance from the viewer, for frames that sort their children. */
  depthOf?(world: Affine): number;
  visit(state: Shape | TextureState | UserVisualState, visual: Direct3DRMVisual, visit: Visit): void;
}

const NOTHING_INHERITED: Inherited = {
  usesZBuffer: true,
  sortMode: D3DRMSORT_NONE,
  paint: null,
  overrides: [],
  enableFrames: [],
  clipPlanes: [],
  shadow: null,
  wrapper: null,
};

function inherit(above: Inherited, node: FrameNode): Inherited {
  const { style } = node;
  if (style === PLAIN_STYLE && !above.paint) return above;
  const { materialMode, zBufferMode, sortMode, override } = style;
  return {
    ...above,
    usesZBuffer: zBufferMode === D3DRMZBUFFER_FROMPARENT ? above.usesZBuffer : zBufferMode === D3DRMZBUFFER_ENABLE,
    sortMode: sortMode === D3DRMSORT_FROMPARENT ? above.sortMode : sortMode,
    paint: materialMode === D3DRMMATERIAL_FROMFRAME
      ? style
      : materialMode === D3DRMMATERIAL_FROMPARENT
      ? above.paint
      : null,
    overrides: override?.flags ? [...above.overrides, override] : above.overrides,
    enableFrames: style.isEnableFrame ? [...above.enableFrames, node] : above.enableFrames,
  };
}

function enter(parent: Visit, node: FrameNode): Visit {
  return { node, parent, world: multiply(node.local, parent.world), inherited: inherit(parent.inherited, node) };
}

/** The visit of a frame where it stands in its scene. */
export function visitInScene(node: FrameNode): Visit {
  const [root, ...below] = node.path();
  return below.reduce(enter, { ...visitAlone(root), world: root.local.slice() });
}

/** The visit of a frame as if its own coordinates were the world's. */
export function visitAlone(node: FrameNode): Visit {
  return { node, parent: null, world: identity(), inherited: inherit(NOTHING_INHERITED, node) };
}

/** The frames that are still to visit below one. Each is entered only in its turn, so that its visit dies young. */
interface Level {
  readonly parent: Visit;
  readonly below: readonly (FrameNode | Visit)[];
  next: number;
}

/** Shows `walker` every visual in and below a frame: a frame's own first, then those of its children. */
export function walk(start: Visit, walker: Walker): void {
  const levels: Level[] = [{ parent: start, below: [start], next: 0 }];
  const { purpose } = walker;
  while (levels.length) {
    const level = levels[levels.length - 1];
    const entry = level.below[level.next++];
    if (level.next === level.below.length) levels.pop();
    const visit = "world" in entry ? entry : enter(level.parent, entry);
    const { node } = visit;
    const { visuals } = node;
    if ((node.traversal & purpose) !== purpose) continue;
    if (node.boxEnable && node.box && walker.reaches && !walker.reaches(node.box, visit)) continue;
    let instances: Visit[] | undefined;
    for (let i = 0; i < visuals.length; i++) {
      const instance = show(visuals[i], visit, walker);
      if (instance) (instances ??= []).push(instance);
    }
    if (instances || node.children.size) {
      levels.push({ parent: visit, below: inOrder(visit, instances, walker), next: 0 });
    }
  }
}

function inOrder(visit: Visit, instances: Visit[] | undefined, walker: Walker): Level["below"] {
  const { node: { children }, inherited: { sortMode } } = visit;
  if (sortMode === D3DRMSORT_NONE || !walker.depthOf) return [...instances ?? [], ...children];
  const sign = sortMode === D3DRMSORT_BACKTOFRONT ? -1 : 1;
  return [...instances ?? [], ...Array.from(children, (child) => enter(visit, child))]
    .sort((a, b) => sign * (walker.depthOf!(a.world) - walker.depthOf!(b.world)));
}

/** Unwraps a visual and shows it to the walker, or returns the visit to make if it is a frame. */
function show(visual: Direct3DRMVisual, visit: Visit, walker: Walker): Visit | null {
  let state = visual[STATE];
  while (state.kind === "shadow" || state.kind === "clipped") {
    const { inherited } = visit;
    const change = state.kind === "shadow" ? { shadow: state } : {
      clipPlanes: [...inherited.clipPlanes, ...state.planes.values()],
      wrapper: inherited.wrapper ?? visual,
    };
    visit = { ...visit, inherited: { ...inherited, ...change } };
    visual = state.visual;
    state = visual[STATE];
  }
  if (state.kind === "frame") return enter(visit, state);
  walker.visit(state, visual, visit);
  return null;
}
