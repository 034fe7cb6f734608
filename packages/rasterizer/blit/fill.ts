import type { Rect } from "@softdx/core";
import { encodeArgb, packPixel, type Pixels } from "@softdx/pixel-format";
import type { Bitmap } from "../resources/bitmap.ts";
import { checkedRect, checkSlice, refuse } from "./checks.ts";
import { viewOf } from "./fast_blit.ts";
import { heightOf, widthOf } from "./geometry.ts";
import { fillView } from "./kernels/fill.ts";
import { fastPaths } from "./options.ts";
import { writePixel } from "./pixel_access.ts";

/**
 * Sets a rectangle, or the whole bitmap, to a pixel of the bitmap's own format. For YUV, `pixel` is the four bytes of a
 * pair. Formats over 32 bits, and DXT, need {@linkcode fillColor}.
 */
export function fill(target: Bitmap, rect: Rect | null, pixel: number, slice = 0): void {
  const area = checkedRect("fill", target, rect);
  const { format } = target;
  checkSlice("fill", target, slice);
  if (format.kind === "dxt" || format.bitsPerPixel > 32) refuse("fill", `a pixel of ${format.name} is not one number`);
  if (!fastPaths.enabled || format.blockWidth > 1 || format.bitsPerPixel < 8) {
    return generalFill(target.write(slice), area, pixel);
  }
  target.sync(true);
  fillView(viewOf(target, slice, area.left, area.top), widthOf(area), heightOf(area), pixel);
}

/** Sets a rectangle, or the whole bitmap, to the pixel that is nearest to a 0xAARRGGBB colour, in every slice. */
export function fillColor(target: Bitmap, rect: Rect | null, argb: number, palette?: ArrayLike<number> | null): void {
  const area = checkedRect("fill", target, rect);
  const { format } = target;
  for (let slice = 0; slice < target.slices; slice++) {
    if (format.blockWidth > 1 || format.bitsPerPixel > 32) {
      encodeArgb(new Uint32Array(widthOf(area) * heightOf(area)).fill(argb), target.write(slice), area);
    } else {
      fill(target, area, packPixel(format, argb, palette), slice);
    }
  }
}

function generalFill(target: Pixels, { left, top, right, bottom }: Rect, pixel: number): void {
  const isPair = target.format.kind === "yuv";
  for (let y = top; y < bottom; y++) {
    for (let x = left; x < right; x++) writePixel(target, x, y, isPair && x & 1 ? pixel >> 16 : pixel);
  }
}
