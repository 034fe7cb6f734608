import { formatRect, intersectRects, isEmptyRect, type Rect, rectOfSize } from "@softdx/core";
import type { Bitmap } from "../resources/bitmap.ts";
import { checkedRect, checkSlice, refuse } from "./checks.ts";
import { directBlit, fastBlit } from "./fast_blit.ts";
import { generalBlit } from "./general_blit.ts";
import { type BlitOptions, fastPaths } from "./options.ts";
import { COPY_SOURCE } from "./rop.ts";

const NO_OPTIONS: BlitOptions = {};

/**
 * Draws a rectangle of `source` into a rectangle of `target`, converting the format and stretching as needed. `null`
 * is the whole bitmap. The two may be the same bitmap, and may overlap.
 */
export function blit(
  target: Bitmap,
  targetRect: Rect | null,
  source: Bitmap,
  sourceRect: Rect | null,
  options: BlitOptions = NO_OPTIONS,
): void {
  const from = checkedRect("blit", source, sourceRect);
  const { clip } = options;
  const to = clip && targetRect ? targetRect : checkedRect("blit", target, targetRect);
  checkOptions(target, source, options);
  if (fastPaths.enabled && !clip && directBlit(target, to, source, from, options)) return;
  const parts = clip ? visibleParts(target, to, clip) : [to];
  const job = { target, to, source, from, options, parts };
  if (parts.length && !(fastPaths.enabled && fastBlit(job))) generalBlit(job);
}

function visibleParts(target: Bitmap, to: Rect, clip: readonly Rect[]): Rect[] {
  for (const rect of [to, ...clip]) {
    const isWhole = [rect.left, rect.top, rect.right, rect.bottom].every((edge) => (edge | 0) === edge);
    if (!isWhole) refuse("blit", `the rectangle ${formatRect(rect)} does not have 32-bit whole coordinates`);
  }
  const inside = intersectRects(to, rectOfSize(target.width, target.height));
  return clip.map((rect) => intersectRects(rect, inside)).filter((part) => !isEmptyRect(part));
}

function checkOptions(target: Bitmap, source: Bitmap, options: BlitOptions): void {
  const { sourceSlice, targetSlice, sourceKey, targetKey, angle, rop = COPY_SOURCE } = options;
  if (sourceSlice !== undefined) checkSlice("blit", source, sourceSlice);
  if (targetSlice !== undefined) checkSlice("blit", target, targetSlice);
  if (angle !== undefined && !Number.isFinite(angle)) refuse("blit", `the angle is ${angle}`);
  if ((rop & 255) !== rop) refuse("blit", `the raster operation is ${rop}, not 0 to 255`);
  const isTargetWide = target.format.bitsPerPixel > 32;
  const isSourceWide = source.format.bitsPerPixel > 32;
  if ((isTargetWide && (targetKey || rop !== COPY_SOURCE)) || (isSourceWide && sourceKey)) {
    refuse("blit", "keys and raster operations need pixels of at most 32 bits");
  }
}
