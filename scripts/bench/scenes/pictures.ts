/** Compares and saves what two renderers drew. */
import { writeImage } from "@softdx/image";
import { createPixels, encodeArgb, FORMATS } from "@softdx/pixel-format";
import { countDiffering } from "../../testing/pictures.ts";
import type { Scene } from "./scene.ts";

/** Two pictures match when at most this share of their pixels differ. */
export const MOST_DIFFERING = 0.01;

/**
 * The share of pixels in which a channel differs by more than 8 levels, or by more than one step of a 16-bit target.
 */
export function differingShare({ bitsPerPixel }: Scene, ours: Uint32Array, theirs: Uint32Array): number {
  const tolerance = bitsPerPixel === 16 ? 9 : 8;
  return countDiffering(ours, theirs, tolerance) / ours.length;
}

export function savePicture(path: string, { width, height }: Scene, argb: Uint32Array): void {
  const picture = createPixels(FORMATS.X8R8G8B8, width, height);
  encodeArgb(argb, picture);
  Deno.writeFileSync(path, writeImage(picture, "png"));
}
