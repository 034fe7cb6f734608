import { completeRect, fail, formatRect, intersectRects, type Rect, rectOfSize, Unknown } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import { DisplayWindow } from "@softdx/display";
import { check } from "./checks.ts";
import { hasWholeEdges, toRegion } from "./region.ts";

/** What stands behind a `DirectDrawClipper`. */
export class ClipperState {
  list: Rect[] | null = null;
  window: DisplayWindow | null = null;

  /** The list itself, not a copy, or an error for `call` if there is none. */
  current(call: string): readonly Rect[] {
    const { list, window } = this;
    if (!window) return list ?? fail("DDERR_NOCLIPLIST", call, "the clipper has neither a list nor a window");
    return window.closed ? [] : [areaOf(window)];
  }
}

/** `IDirectDrawClipper`: the part of a surface that blits and overlays may reach. */
export class DirectDrawClipper extends Unknown {
  /** @internal */
  readonly [STATE]: ClipperState = new ClipperState();
  /** The window's list when `getClipList` last gave it out. */
  #lastSeen = "";

  /** The same as `DirectDrawCreateClipper()`. */
  constructor() {
    super("DDERR_INVALIDOBJECT");
  }

  /** A copy of the list, within `rect` if that is given. Its rectangles do not overlap, and run from the top left. */
  getClipList(rect: Partial<Rect> | null = null): Rect[] {
    const list = this[STATE].current("getClipList");
    this.#lastSeen = list.map(formatRect).join();
    return toRegion(list.map((part) => intersectRects(part, rect ? completeRect(rect) : part)));
  }

  /** Sets the list, or with `null` deletes it. Rectangles may overlap. */
  setClipList(clipList: readonly Partial<Rect>[] | null): void {
    if (this[STATE].window) fail("DDERR_CLIPPERISUSINGHWND", "setClipList", "the clipper follows a window");
    if (clipList && !(Array.isArray(clipList) && clipList.every((rect) => rect && hasWholeEdges(completeRect(rect))))) {
      fail("DDERR_INVALIDCLIPLIST", "setClipList", "clipList is not an array of rectangles with whole coordinates");
    }
    this[STATE].list = clipList ? toRegion(clipList.map(completeRect)) : null;
  }

  /** The window that the list follows, if any. */
  getHWnd(): DisplayWindow | null {
    return this[STATE].window;
  }

  /**
   * Makes the list follow a window's client area; `null` brings back the list from `setClipList`. On the primary
   * surface, this also shows that area in the window.
   */
  setHWnd(window: DisplayWindow | null): void {
    if (window && !(window instanceof DisplayWindow)) {
      check.refuse("setHWnd", "window is not a DisplayWindow");
    }
    this[STATE].window = window || null;
  }

  /** Whether the window's list differs from the last that `getClipList` gave. */
  isClipListChanged(): boolean {
    return !!this[STATE].window && this[STATE].current("isClipListChanged").map(formatRect).join() !== this.#lastSeen;
  }
}

/** The part of the screen that a window shows: all of it when a program has the monitor to itself. */
export function areaOf({ monitor: { owner, mode }, clientRect }: DisplayWindow): Rect {
  return owner ? rectOfSize(mode.width, mode.height) : clientRect;
}
