/** Compares and saves what two renderers drew. */
import { writeImage } from "@softdx/image";
import { createPixels, encodeArgb, FORMATS } from "@softdx/pixel-format";
import type { Scene } from "./scene.ts";

/** Two pictures match when at most this share of their pixels differ. */
export const MOST_DIFFERING = 0.01;

/**
 * The share of pixels in which a channel differs by more than 8 levels, or by more than one step of a 16-bit target.
 */
export function differingShare({ bitsPerPixel }: Scene, ours: Uint32Array, theirs: Uint32Array): number {
  const tolerance = bitsPerPixel === 16 ? 9 : 8;
  const gap = (i: number, shift: number): number => Math.abs((ours[i] >>> shift & 255) - (theirs[i] >>> shift & 255));
  let count = 0;
  for (let i = 0; i < ours.length; i++) if (Math.max(gap(i, 0), gap(i, 8), gap(i, 16)) > tolerance) count++;
  return count / ours.length;
}

export function savePicture(path: string, { width, height }: Scene, argb: Uint32Array): void {
  const picture = createPixels(FORMATS.X8R8G8B8, width, height);
  encodeArgb(argb, picture);
  Deno.writeFileSync(path, writeImage(picture, "png"));
}
