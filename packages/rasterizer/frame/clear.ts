/** A clear is recorded like a draw, so that each band is cleared just before it is drawn, while it is in the cache. */
import { type Color, intersectRects, isEmptyRect, type Rect, rectOfSize } from "@softdx/core";
import { For, heap, I32, I32x4, If, type Kernel, sizeOf } from "@softdx/jit";
import { createPixels, encodeFloats, type PixelFormat } from "@softdx/pixel-format";
import { kernelFor } from "../kernel_key.ts";
import { Draw, Primitive, PRIMITIVE_BYTES } from "../layouts/records.ts";
import { ClearValues as Fills, Geometry } from "../layouts/uniforms.ts";
import { DEPTH_TARGET, NO_BAND, Scratch, Target, Workspace, workspace } from "../layouts/workspace.ts";
import { maskOf, storedDepth } from "../pixel/depth_stencil.ts";
import type { ClearValues } from "../state/draw_call.ts";
import type { Targets } from "../state/draw_state.ts";
import { batch } from "./batch.ts";
import { writeClipRect } from "./snapshots.ts";

const [Fill] = Fills;
const PATTERN_BYTES = sizeOf(Fill.pattern);

function fillRow(start: I32, size: I32, fill: I32): void {
  const patterns = [0, 4, 8].map((word) => Fill.pattern[word].loadVector(fill));
  const keep = Fill.keep.splat(fill);
  const whole = size.sub(size.remU(PATTERN_BYTES));
  const forEachVector = (value: (at: I32, i: number) => I32x4): void =>
    For(start, start.add(whole), PATTERN_BYTES, (at) => patterns.forEach((_, i) => value(at, i).store(at, 16 * i)));
  If(
    Fill.keep.load(fill),
    () => forEachVector((at, i) => I32x4.load(at, 16 * i).and(keep).or(patterns[i])),
    () => forEachVector((_, i) => patterns[i]),
  );
  For(0, size.sub(whole), 1, (i) => {
    const at = start.add(whole).add(i);
    const kept = I32.load(at, 0, 1).and(I32.load(fill.add(i.and(3)), Fill.keep.offset, 1));
    kept.or(I32.load(fill.add(i), Fill.pattern[0].offset, 1)).store(at, 0, 1);
  });
}

/** Stands in for a cover kernel. */
function clearKernel(): Kernel {
  return kernelFor("clear", null, (scratch, draw) => {
    const geometry = Draw.geometry.load(draw);
    const { address, pitch, samplePitch } = Workspace.targets[0];
    const low = Geometry.low[0].loadVector(geometry).max(Scratch.low[0].loadVector(scratch));
    const end = Geometry.high[0].loadVector(geometry).min(Scratch.high[0].loadVector(scratch)).add(1);
    For(0, Fills.length, 1, (number) => {
      const fill = number.mul(sizeOf(Fill)).add(Draw.pixel.load(draw));
      const target = number.mul(sizeOf(Target)).add(workspace());
      const size = Fill.pixelBytes.load(fill);
      const plane = Scratch.sample.load(scratch).mul(samplePitch.load(target));
      const left = low.lane(0).mul(size).add(address.load(target)).add(plane);
      const width = end.sub(low).lane(0).mul(size);
      If(
        size,
        () => For(low.lane(1), end.lane(1), 1, (y) => fillRow(y.mul(pitch.load(target)).add(left), width, fill)),
      );
    });
  });
}

/** One pixel's bytes, and the bits of it to keep. */
type Pixel = [bytes: Uint8Array, keep: number];

function colorPixel(format: PixelFormat, { r, g, b, a }: Color, palette: Targets["palette"]): Pixel {
  const pixel = { ...createPixels(format, 1, 1), palette };
  encodeFloats(Float32Array.of(r, g, b, format.kind === "palette" ? 1 : a), pixel);
  return [pixel.bits, 0];
}

function depthPixel({ channels, bitsPerPixel }: PixelFormat, { depth, stencil }: ClearValues): Pixel | null {
  const clearsStencil = stencil !== null && !!channels.stencil;
  if (depth === null && !clearsStencil) return null;
  const stencilBits = channels.stencil ? maskOf(channels.stencil) : 0;
  const word = (depth === null ? 0 : storedDepth(channels.depth!, depth)) |
    (clearsStencil ? stencil << channels.stencil.shift & stencilBits : 0);
  const keep = (depth === null ? maskOf(channels.depth!) : 0) | (clearsStencil ? 0 : stencilBits);
  return [new Uint8Array(Int32Array.of(word).buffer, 0, bitsPerPixel / 8), bitsPerPixel === 16 ? keep * 0x10001 : keep];
}

function writeFill(fills: number, target: number, pixel: Pixel | null): void {
  const { pattern, keep, pixelBytes } = Fills[target];
  const { u8 } = heap();
  pixelBytes.write(fills, pixel?.[0].length ?? 0);
  if (!pixel) return;
  keep.write(fills, pixel[1]);
  for (let i = 0; i < PATTERN_BYTES; i++) u8[fills + pattern[0].offset + i] = pixel[0][i % pixel[0].length];
}

/** Records a clear of the part of `rect` that lies on the targets. */
export function clear(targets: Targets, rect: Rect, values: ClearValues): void {
  const bound = batch.targetsFor(targets);
  const { left, top, right, bottom } = intersectRects(rect, rectOfSize(bound.width, bound.height));
  const area = { left: left | 0, top: top | 0, right: right | 0, bottom: bottom | 0 };
  if (isEmptyRect(area)) return;
  const pixels = bound.bitmaps.map((bitmap, target) =>
    bitmap &&
    (target === DEPTH_TARGET
      ? depthPixel(bitmap.format, values)
      : values.color && colorPixel(bitmap.format, values.color, bound.palette))
  );
  batch.reserve(2048, 0, 1);
  const kernel = batch.pin(clearKernel());
  const fills = batch.take(sizeOf(Fills));
  const geometry = batch.take(sizeOf(Geometry));
  pixels.forEach((pixel, target) => writeFill(fills, target, pixel));
  writeClipRect(geometry, area);
  Geometry.sampleMask.write(geometry, -1);

  const draw = batch.addDraw(sizeOf(Draw));
  const slot = batch.primitives.append(draw, 1);
  const { u8 } = heap();
  Draw.vertexWork.start.write(draw, batch.vertices.length);
  Draw.vertexWork.count.write(draw, 0);
  Draw.primitiveWork.start.write(draw, slot);
  Draw.primitiveWork.count.write(draw, 0);
  Draw.coverKernel.write(draw, kernel);
  Draw.geometry.write(draw, geometry);
  Draw.pixel.write(draw, fills);
  Primitive.draw.write(workspace(Workspace.primitives) + slot * PRIMITIVE_BYTES, draw);
  u8.set([area.top >> batch.bandShift, NO_BAND, NO_BAND, NO_BAND], workspace(Workspace.firstBands) + slot);
  u8[workspace(Workspace.lastBands) + slot] = area.bottom - 1 >> batch.bandShift;
}
