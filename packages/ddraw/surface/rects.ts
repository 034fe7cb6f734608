/** The rectangles that blits and overlays are given, checked against their surface. */
import { completeRect, fail, formatRect, isEmptyRect, isValidRect, type Rect } from "@softdx/core";
import { hasWholeEdges } from "../region.ts";
import type { SurfaceState } from "./state.ts";

/** The rectangle, or for `null` the whole surface. */
export function rectIn(call: string, argument: string, { memory }: SurfaceState, rect: Partial<Rect> | null): Rect {
  if (!rect) return memory.whole;
  const { width, height } = memory.bitmap;
  if (isValidRect(rect as Rect, width, height)) return rect as Rect; // Most are complete, and need no copy.
  const whole = completeRect(rect);
  if (isValidRect(whole, width, height)) return whole;
  const cause = hasWholeEdges(whole) ? `is empty or outside ${width}x${height}` : "is not in whole pixels";
  fail("DDERR_INVALIDRECT", call, `${argument} ${formatRect(whole)} ${cause}`);
}

/** The same for a surface with a clipper, where the rectangle may overhang. */
export function clippedRect(call: string, { memory }: SurfaceState, given: Partial<Rect> | null): Rect {
  if (!given) return memory.whole;
  const rect = completeRect(given);
  if (hasWholeEdges(rect) && !isEmptyRect(rect)) return rect;
  fail("DDERR_INVALIDRECT", call, `destRect ${formatRect(rect)} is empty or not in whole pixels`);
}
