import type { Rect } from "@softdx/core";
import { rectFrom, type RectLike } from "../structs/rects.ts";
import { check } from "./checks.ts";

export function toRect(rect: RectLike, call: string, argument: string): Rect {
  check.struct(call, argument, rect);
  return rectFrom(rect);
}

export function toRects(rects: readonly RectLike[] | null, call: string): Rect[] | null {
  if (!rects) return null;
  check.arrayLike(call, "rects", rects);
  return Array.from(rects, (rect) => toRect(rect, call, "a rectangle"));
}
