/** Every blit in plain scalar code. This is the specification that property tests hold the kernels to. */
import { type Rect, rectOfSize } from "@softdx/core";
import { convertPixels, createPixels, FORMATS, type PixelFormat, type Pixels } from "@softdx/pixel-format";
import { keyMasks, matchesKey } from "./color_key.ts";
import { filterPicture } from "./general_filter.ts";
import { axesOf, heightOf, isFiltered, isResampled, pointMapper, shifted, widthOf } from "./geometry.ts";
import type { BlitJob } from "./options.ts";
import { readPixel, writePixel } from "./pixel_access.ts";
import { applyRop, COPY_SOURCE } from "./rop.ts";

/** The source in the target's format, and which of its pixels, if any, belongs at a pixel of the target. */
interface Ink {
  pixels: Pixels;
  locate(x: number, y: number): number;
}

export function generalBlit(job: BlitJob): void {
  const { options, to, from, parts } = job;
  const isSameFormat = job.source.format === job.target.format;
  const { sourceKey, targetKey, rop = COPY_SOURCE } = options;
  const source = { ...job.source.read(options.sourceSlice), palette: isSameFormat ? null : options.sourcePalette };
  const target = { ...job.target.write(options.targetSlice), palette: isSameFormat ? null : options.targetPalette };
  if (!isResampled(to, from, options) && !sourceKey && !targetKey && rop === COPY_SOURCE) {
    // This keeps whole DXT blocks and YUV pairs bit for bit.
    const original = job.source === job.target ? { ...source, bits: source.bits.slice() } : source;
    for (const part of parts) {
      const piece = shifted(part, from.left - to.left, from.top - to.top);
      convertPixels(original, target, piece, { x: part.left, y: part.top });
    }
  } else if (target.format.blockWidth === 1) {
    draw(job, source, target, target);
  } else {
    const decoded = copyOf(target, rectOfSize(target.width, target.height), FORMATS.A8R8G8B8);
    draw(job, source, decoded, target.format.kind === "yuv" ? target : decoded);
    for (const part of parts) convertPixels(decoded, target, part, { x: part.left, y: part.top });
  }
}

function copyOf(source: Pixels, rect: Rect, format: PixelFormat, palette?: Pixels["palette"]): Pixels {
  const copy = { ...createPixels(format, widthOf(rect), heightOf(rect)), palette };
  convertPixels(source, copy, rect);
  return copy;
}

function boundsOf(parts: readonly Rect[]): Rect {
  return parts.reduce((a, b) => ({
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  }));
}

/** Reads all that it needs of the source, so the two may overlap. */
function prepareInk(job: BlitJob, source: Pixels, { format, palette }: Pixels): Ink {
  const { from, to, options: { sourceKey } } = job;
  const width = widthOf(from);
  if (isFiltered(job)) {
    const bounds = boundsOf(job.parts);
    const pixels = filterPicture(source, from, axesOf(job)!, shifted(bounds, -to.left, -to.top), format);
    return { pixels, locate: (x, y) => (y - bounds.top) * pixels.width + x - bounds.left };
  }
  const pixels = copyOf(source, from, format, palette);
  const locate = pointMapper(job);
  if (!sourceKey) return { pixels, locate };
  const masks = keyMasks(source.format);
  const isCompressed = source.format.kind === "dxt";
  const keyed = isCompressed ? copyOf(source, rectOfSize(from.right, from.bottom), FORMATS.A8R8G8B8) : source;
  const isLeftOut = new Uint8Array(width * pixels.height).map((_, i) =>
    +matchesKey(readPixel(keyed, from.left + i % width, from.top + Math.floor(i / width)), sourceKey, masks)
  );
  return {
    pixels,
    locate(x, y) {
      const index = locate(x, y);
      return index < 0 || isLeftOut[index] ? -1 : index;
    },
  };
}

function patternReader({ options: { pattern = 0 } }: BlitJob, target: Pixels): (x: number, y: number) => number {
  if (typeof pattern === "number") return () => pattern;
  const { width, height } = pattern;
  const tile = copyOf(pattern.read(), rectOfSize(width, height), target.format);
  return (x, y) => readPixel(tile, x % width, y % height);
}

/** `keyed` holds the pixels that the target key tests. */
function draw(job: BlitJob, source: Pixels, target: Pixels, keyed: Pixels): void {
  const { targetKey, rop = COPY_SOURCE } = job.options;
  const { pixels, locate } = prepareInk(job, source, target);
  const masks = keyMasks(keyed.format);
  const patternAt = patternReader(job, target);
  const size = target.format.bitsPerPixel / 8;
  for (const { left, top, right, bottom } of job.parts) {
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x++) {
        const index = locate(x, y);
        if (index < 0 || (targetKey && !matchesKey(readPixel(keyed, x, y), targetKey, masks))) continue;
        if (size > 4) {
          target.bits.set(pixels.bits.subarray(size * index, size * index + size), y * target.pitch + size * x);
          continue;
        }
        const ink = readPixel(pixels, index % pixels.width, Math.floor(index / pixels.width));
        const result = rop === COPY_SOURCE ? ink : applyRop(rop, patternAt(x, y), ink, readPixel(target, x, y));
        writePixel(target, x, y, result);
      }
    }
  }
}
