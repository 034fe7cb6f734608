/** The one path by which D3DX moves pixels: key, filter, dither and convert, a few rows at a time. */
import { rectOfSize } from "@softdx/core";
import { convertPixels, createPixels, decodeFloats, encodeFloats, type PixelFormat } from "@softdx/pixel-format";
import * as d3dx from "../constants.ts";
import { type ColorStep, colorSteps } from "./color_steps.ts";
import { createDither, stepCounts } from "./dither.ts";
import { KERNEL_MASK } from "./filter.ts";
import { type Region, sizeOf, wholeRegion } from "./region.ts";
import { applyTaps, computeTaps, type Taps } from "./taps.ts";

/** Rows that are encoded together. A multiple of every block's height, so that no block is encoded twice. */
const BAND_ROWS = 32;

/** The source's rows at the target's width. It keeps those of the last target row, since the next shares them. */
class NarrowedRows {
  #current = new Map<number, Float32Array>();
  #earlier = new Map<number, Float32Array>();
  readonly #spare: Float32Array[] = [];
  /** One decoded row of pixels, or of blocks. */
  readonly #decoded: Float32Array;
  #decodedKey = -1;

  constructor(readonly source: Region, readonly steps: ColorStep[], readonly taps: Taps) {
    this.#decoded = new Float32Array(4 * sizeOf(source)[0] * source.slices[0].format.blockHeight);
  }

  nextTargetRow(): void {
    for (const row of this.#earlier.values()) this.#spare.push(row);
    this.#earlier = this.#current;
    this.#current = new Map();
  }

  get(slice: number, row: number): Float32Array {
    const key = slice * this.source.rect.bottom + row;
    const values = this.#current.get(key) ?? this.#earlier.get(key) ?? this.#narrow(slice, row);
    this.#earlier.delete(key);
    this.#current.set(key, values);
    return values;
  }

  #narrow(slice: number, row: number): Float32Array {
    const { slices, rect } = this.source;
    const { blockHeight } = slices[0].format;
    const length = 4 * (rect.right - rect.left);
    const y = rect.top + row;
    const blockTop = y - y % blockHeight;
    const top = Math.max(blockTop, rect.top);
    if (this.#decodedKey !== slice * rect.bottom + top) {
      this.#decodedKey = slice * rect.bottom + top;
      decodeFloats(
        slices[slice],
        { ...rect, top, bottom: Math.min(blockTop + blockHeight, rect.bottom) },
        this.#decoded,
      );
      for (const step of this.steps) step(this.#decoded);
    }
    const values = this.#spare.pop() ?? new Float32Array(4 * (this.taps.starts.length - 1));
    applyTaps(this.taps, this.#decoded.subarray((y - top) * length), values);
    return values;
  }
}

function addScaled(sum: Float32Array, values: Float32Array, weight: number): void {
  for (let at = 0; at < sum.length; at++) sum[at] += weight * values[at];
}

/** Whether a plain conversion rounds away enough for a dither to show. */
function losesBits(source: PixelFormat, target: PixelFormat): boolean {
  const had = stepCounts(source).map((count) => source.kind === "float" ? Infinity : count || 255);
  return source !== target && stepCounts(target).some((count, channel) => count > 0 && count < had[channel]);
}

/** Fills `target` from `source`, which it must not overlap. `filter` has been through `checkedFilter`. */
export function resample(source: Region, target: Region, filter: number, colorKey = 0): void {
  const from = sizeOf(source);
  const to = sizeOf(target);
  const isResized = from.some((size, axis) => size !== to[axis]);
  const sourceFormat = source.slices[0].format;
  const { format } = target.slices[0];
  const { rect } = target;
  const [width, height] = to;
  const { before, after } = colorSteps(sourceFormat, format, { filter, colorKey, isResized });
  const isConversion = !isResized && !before.length && !after.length;
  if (isConversion && !(losesBits(sourceFormat, format) && createDither(filter, format, 0, 0))) {
    const corner = { x: rect.left, y: rect.top };
    return target.slices.forEach((pixels, z) => convertPixels(source.slices[z], pixels, source.rect, corner));
  }

  const [across, down, deep] = from.map((size, axis) =>
    computeTaps(size, to[axis], filter & KERNEL_MASK, !!(filter & d3dx.D3DX_FILTER_MIRROR_U << axis))
  );
  const rows = new NarrowedRows(source, before, across);
  const band = new Float32Array(4 * width * Math.min(height, BAND_ROWS));
  target.slices.forEach((pixels, z) => {
    const dither = createDither(filter, format, rect.left, width);
    let top = 0;
    for (let y = 0; y < height; y++) {
      const sum = band.subarray(4 * width * (y - top), 4 * width * (y - top + 1)).fill(0);
      rows.nextTargetRow();
      for (let i = deep.starts[z]; i < deep.starts[z + 1]; i++) {
        for (let k = down.starts[y]; k < down.starts[y + 1]; k++) {
          addScaled(sum, rows.get(deep.indices[i], down.indices[k]), deep.weights[i] * down.weights[k]);
        }
      }
      for (const step of after) step(sum);
      dither?.(sum, rect.top + y);
      if (y + 1 < height && (rect.top + y + 1) % BAND_ROWS) continue;
      encodeFloats(band, pixels, rectOfSize(width, y + 1 - top, rect.left, rect.top + top));
      top = y + 1;
    }
  });
}

/** The region in memory of its own, with the same palette. */
export function copyRegion(source: Region, format: PixelFormat = source.slices[0].format): Region {
  const [width, height] = sizeOf(source);
  const copy = wholeRegion(source.slices.map(({ palette }) => ({ ...createPixels(format, width, height), palette })));
  resample(source, copy, d3dx.D3DX_FILTER_NONE);
  return copy;
}
