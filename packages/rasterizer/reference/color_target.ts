/** Stores a colour in a target. */
import { rectOfSize } from "@softdx/core";
import { decodeFloats, encodeFloats, type Pixels } from "@softdx/pixel-format";
import type { DrawState } from "../state/draw_state.ts";
import { writeField } from "./bit_fields.ts";
import { blend } from "./blending.ts";
import { DITHER_MATRIX } from "./conventions.ts";
import type { Fragment } from "./rasterization.ts";
import { dot, fromArgb, saturate, subtract, type Vector, xyz } from "./vector.ts";

/** A value in 0..1 as one of the steps that so many bits have. `threshold` is added before it is rounded down. */
function quantize(value: number, bits: number, threshold: number): number {
  const steps = 2 ** bits - 1;
  return Math.floor(saturate(value) * steps + threshold) / steps;
}

/** Colours are matched at 5 bits a channel. Of equally near entries, the first wins. */
function nearestEntry(palette: ArrayLike<number>, color: Vector, threshold: number): number {
  const toBytes = (channels: Vector): Vector => xyz(channels).map((channel) => Math.round(255 * channel));
  const wanted = toBytes(color.map((channel) => quantize(channel, 5, threshold)));
  const distances = Array.from(palette, (entry) => subtract(toBytes(fromArgb(entry)), wanted))
    .slice(0, 256).map((difference) => dot(difference, difference));
  return distances.indexOf(Math.min(...distances));
}

/** Blends, dithers and masks. `writeMask` has a bit for each channel. */
export function writeColor(
  state: DrawState,
  pixels: Pixels,
  { x, y }: Fragment,
  color: Vector,
  writeMask: number,
): void {
  const { pipeline } = state;
  const { kind, channels: { r, g, b, a, index } } = pixels.format;
  const rect = rectOfSize(1, 1, x, y);
  const target = [...decodeFloats(pixels, rect)];
  const source = kind === "float" ? color : color.map(saturate);
  const constant = fromArgb(state.blendConstant);
  const blended = pipeline.blend ? blend(pipeline.blend, { source, target, constant }) : source;

  const sizes = [r, g, b, a].flatMap((channel) => channel ? [channel.bits] : []);
  const isCoarse = !!index || (Math.min(...sizes) < 8 && Math.max(...sizes) <= 8);
  const threshold = pipeline.dither && isCoarse ? (DITHER_MATRIX[y % 4][x % 4] + 0.5) / 16 : 0.5;
  if (index) {
    if (writeMask & 7) writeField(pixels, x, y, index, nearestEntry(pixels.palette!, blended, threshold));
    return;
  }
  const values = [r, g, b, a].map((channel, i) => {
    if (!channel || !(writeMask >> i & 1)) return target[i];
    return kind === "float" ? blended[i] : quantize(blended[i], channel.bits, threshold);
  });
  encodeFloats(Float32Array.from(values), pixels, rect);
}
