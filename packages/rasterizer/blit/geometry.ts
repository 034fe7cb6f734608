/** Which source pixel lands on which target pixel. Each answer depends on the whole rectangles, never on the clip. */
import { type Rect, rectOfSize } from "@softdx/core";
import type { BlitJob, BlitOptions } from "./options.ts";

export const widthOf = ({ left, right }: Rect): number => right - left;
export const heightOf = ({ top, bottom }: Rect): number => bottom - top;

export function shifted(rect: Rect, x: number, y: number): Rect {
  return rectOfSize(widthOf(rect), heightOf(rect), rect.left + x, rect.top + y);
}

/** Whether the blit stretches, mirrors or turns. */
export function isResampled(to: Rect, from: Rect, { mirrorX, mirrorY, angle }: BlitOptions): boolean {
  return widthOf(to) !== widthOf(from) || heightOf(to) !== heightOf(from) || !!(mirrorX || mirrorY || angle);
}

/** How one axis of the target runs along an axis of the source. */
export interface Axis {
  readonly targetSize: number;
  readonly sourceSize: number;
  readonly isReversed: boolean;
}

/** A blit that is turned by a multiple of 90 degrees. */
export interface Axes {
  readonly x: Axis;
  readonly y: Axis;
  /** Whether the target's rows run along the source's columns. */
  readonly isTransposed: boolean;
}

/** The axes, or `null` if the angle is oblique. */
export function axesOf({ to, from, options: { mirrorX = false, mirrorY = false, angle = 0 } }: BlitJob): Axes | null {
  if (angle % 90) return null;
  const turns = angle / 90 & 3;
  const isTransposed = (turns & 1) === 1;
  const columns = { sourceSize: widthOf(from), isReversed: mirrorX !== turns >= 2 };
  const rows = { sourceSize: heightOf(from), isReversed: mirrorY !== (turns === 1 || turns === 2) };
  const [across, down] = isTransposed ? [rows, columns] : [columns, rows];
  return {
    x: { targetSize: widthOf(to), sourceSize: across.sourceSize, isReversed: across.isReversed },
    y: { targetSize: heightOf(to), sourceSize: down.sourceSize, isReversed: down.isReversed },
    isTransposed,
  };
}

/** The source pixel under the centre of a target pixel. A reversed axis gives the exact mirror image. */
export function nearest({ targetSize, sourceSize, isReversed }: Axis, at: number): number {
  return Math.floor((2 * (isReversed ? targetSize - 1 - at : at) + 1) * sourceSize / (2 * targetSize));
}

/** The centre of a target pixel, in 256ths of a source pixel from the first one's centre, and at most the last's. */
export function between({ targetSize, sourceSize, isReversed }: Axis, at: number): number {
  const position = Math.round((2 * (isReversed ? targetSize - 1 - at : at) + 1) * 128 * sourceSize / targetSize) - 128;
  return Math.max(0, Math.min(position, 256 * (sourceSize - 1)));
}

/** Whether the blit mixes neighbouring pixels. */
export function isFiltered({ target, to, from, options: { filter, sourceKey, angle = 0 } }: BlitJob): boolean {
  if (!filter || sourceKey || angle % 180 || target.format.kind === "palette" || target.format.kind === "depth") {
    return false;
  }
  return widthOf(to) !== widthOf(from) || heightOf(to) !== heightOf(from);
}

/** For a pixel of the target, the number of a pixel of the source rectangle, row by row, or -1 if none lands there. */
export function pointMapper(job: BlitJob): (x: number, y: number) => number {
  const { to, from, options: { mirrorX, mirrorY, angle = 0 } } = job;
  const axes = axesOf(job);
  const width = widthOf(from);
  const height = heightOf(from);
  if (axes) {
    const [stepX, stepY] = axes.isTransposed ? [width, 1] : [1, width];
    return (x, y) => stepX * nearest(axes.x, x - to.left) + stepY * nearest(axes.y, y - to.top);
  }
  const cos = Math.cos(angle * Math.PI / 180);
  const sin = Math.sin(angle * Math.PI / 180);
  const scaleX = (Math.abs(width * cos) + Math.abs(height * sin)) / widthOf(to);
  const scaleY = (Math.abs(width * sin) + Math.abs(height * cos)) / heightOf(to);
  return (x, y) => {
    const dx = (x + 0.5 - (to.left + to.right) / 2) * scaleX;
    const dy = (y + 0.5 - (to.top + to.bottom) / 2) * scaleY;
    const u = Math.floor(width / 2 + dx * cos + dy * sin);
    const v = Math.floor(height / 2 - dx * sin + dy * cos);
    if (u < 0 || u >= width || v < 0 || v >= height) return -1;
    return (mirrorY ? height - 1 - v : v) * width + (mirrorX ? width - 1 - u : u);
  };
}
