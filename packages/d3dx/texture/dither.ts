/** Hides the steps of a format with few bits, by nudging values before they are rounded. */
import type { PixelFormat } from "@softdx/pixel-format";
import * as d3dx from "../constants.ts";
import { luminanceAt } from "./color_steps.ts";

/** Changes one row of r, g, b, a values in place. Rows come in order; `y` is the row's place in the target. */
export type Dither = (values: Float32Array, y: number) => void;

const BAYER = [0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5];

/** For r, g, b and a, the number of steps from 0 to 1; 0 where the channel is absent or has no even steps. */
export function stepCounts({ channels: { r, g, b, a, luminance } }: PixelFormat): number[] {
  return [r ?? luminance, g ?? luminance, b ?? luminance, a].map((channel) =>
    !channel || channel.type === "float" ? 0 : 2 ** (channel.bits - (channel.type === "snorm" ? 1 : 0)) - 1
  );
}

function ordered(steps: number[], left: number): Dither {
  return (values, y) => {
    steps.forEach((count, channel) => {
      if (!count) return;
      let x = left;
      for (let at = channel; at < values.length; at += 4, x++) {
        values[at] += (BAYER[4 * (y & 3) + (x & 3)] - 7.5) / (16 * count);
      }
    });
  };
}

/** Floyd and Steinberg's error diffusion. The rows of errors have a spare pixel at each end. */
function diffused(steps: number[], width: number, isGrey: boolean): Dither {
  let errors = new Float32Array(4 * width + 8);
  let below = new Float32Array(4 * width + 8);
  return (values) => {
    for (let at = 0; at < values.length; at++) {
      const count = steps[at & 3];
      if (isGrey && !(at & 3)) values.fill(luminanceAt(values, at), at, at + 3);
      if (!count) continue;
      const wanted = values[at] + errors[at + 4];
      const rounded = Math.round(wanted * count) / count;
      const error = (wanted - rounded) / 16 || 0;
      values[at] = rounded;
      errors[at + 8] += 7 * error;
      below[at] += 3 * error;
      below[at + 4] += 5 * error;
      below[at + 8] += error;
    }
    [errors, below] = [below, errors.fill(0)];
  };
}

/** The dither that `filter` asks for, if any, for rows that start at column `left` of the target. */
export function createDither(filter: number, format: PixelFormat, left: number, width: number): Dither | null {
  const steps = stepCounts(format);
  if (!steps.some(Boolean)) return null;
  if (filter & d3dx.D3DX_FILTER_DITHER_DIFFUSION) return diffused(steps, width, format.kind === "luminance");
  return filter & d3dx.D3DX_FILTER_DITHER ? ordered(steps, left) : null;
}
