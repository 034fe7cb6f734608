/**
 * Blits as up to three passes of kernels: the source is copied or decoded if it has to be, then resampled, and then
 * transferred. A pass that has nothing to do is left out, so the common blits take one.
 */
import { intersectRects, isEmptyRect, type Rect } from "@softdx/core";
import { allocate, type Allocation, type Kernel } from "@softdx/jit";
import { FORMATS, type PixelFormat, rowBytes } from "@softdx/pixel-format";
import type { Bitmap } from "../resources/bitmap.ts";
import { fitsInBytes } from "./general_filter.ts";
import { axesOf, heightOf, isFiltered, isResampled, shifted, widthOf } from "./geometry.ts";
import { sampleFiltered } from "./kernels/filtering.ts";
import { samplePoints } from "./kernels/point_sampling.ts";
import { findTransfer, transfer } from "./kernels/transfer.ts";
import { type View, viewAt } from "./kernels/workspace.ts";
import type { BlitJob, BlitOptions } from "./options.ts";
import { COPY_SOURCE } from "./rop.ts";

export function viewOf(bitmap: Bitmap, slice: number, x: number, y: number): View {
  const { format, address, pitch, slicePitch } = bitmap;
  return { format, address: address + slice * slicePitch + y * pitch + (x * format.bitsPerPixel >> 3), pitch };
}

/** Does a blit that is one unclipped transfer, as a sprite's is, with the least bookkeeping. Else returns `false`. */
export function directBlit(target: Bitmap, to: Rect, source: Bitmap, from: Rect, options: BlitOptions): boolean {
  if (isResampled(to, from, options) || source === target || source.format.blockWidth > 1) return false;
  const found = findTransfer(source.format, target.format, options);
  if (!found) return false;
  source.sync(false);
  target.sync(true);
  const input = viewOf(source, options.sourceSlice ?? 0, from.left, from.top);
  transfer(found, viewOf(target, options.targetSlice ?? 0, to.left, to.top), input, widthOf(to), heightOf(to), options);
  return true;
}

function hasByteChannels({ bitsPerPixel, channels }: PixelFormat): boolean {
  return bitsPerPixel === 32 && !!channels.r &&
    Object.values(channels).every(({ type, shift, bits }) => type === "unorm" && bits === 8 && shift % 8 === 0);
}

/** Does the blit and returns `true`, or returns `false` if it needs the general path. */
export function fastBlit(job: BlitJob): boolean {
  const { target, to, source, from, options } = job;
  const { sourceKey, targetKey, rop = COPY_SOURCE } = options;
  const axes = axesOf(job);
  const filters = isFiltered(job);
  const isYuv = source.format.kind === "yuv";
  const format = isYuv || (filters && !hasByteChannels(source.format)) ? FORMATS.A8R8G8B8 : source.format;
  const decoding = { sourcePalette: options.sourcePalette };
  const first = findTransfer(source.format, format, decoding);
  const last = findTransfer(format, target.format, options);
  if (!axes || !first || !last || format.bitsPerPixel > 32 || (isYuv && sourceKey)) return false;
  if (filters && !fitsInBytes(target.format)) return false;

  const temporaries: Allocation[] = [];
  const temporary = (width: number, height: number): View => {
    const pitch = rowBytes(format, width);
    temporaries.push(allocate(pitch * height, "E_OUTOFMEMORY", false));
    return { format, address: temporaries.at(-1)!.address, pitch };
  };
  const decoded = (kernel: Kernel): View => {
    const before = from.left % source.format.blockWidth;
    const width = before + widthOf(from);
    const copy = temporary(width, heightOf(from));
    const start = viewOf(source, options.sourceSlice ?? 0, from.left - before, from.top);
    transfer(kernel, copy, start, width, heightOf(from), decoding);
    return viewAt(copy, before, 0);
  };
  source.sync(false);
  target.sync(true);
  try {
    const mustDecode = format !== source.format || (source === target && !isEmptyRect(intersectRects(from, to)));
    const input = mustDecode ? decoded(first) : viewOf(source, options.sourceSlice ?? 0, from.left, from.top);
    const isDirect = format === target.format && !sourceKey && !targetKey && rop === COPY_SOURCE;
    const sample = !isResampled(to, from, options) ? null : filters ? sampleFiltered : samplePoints;
    for (const part of job.parts) {
      const window: Rect = shifted(part, -to.left, -to.top);
      const width = widthOf(part);
      const height = heightOf(part);
      const output = viewOf(target, options.targetSlice ?? 0, part.left, part.top);
      const sampled = !sample ? viewAt(input, window.left, window.top) : isDirect ? output : temporary(width, height);
      sample?.(sampled, input, axes, window);
      if (sampled !== output) transfer(last, output, sampled, width, height, options);
    }
  } finally {
    for (const memory of temporaries) memory.free();
  }
  return true;
}
