import type { Pixels } from "@softdx/pixel-format";
import { zlibSync } from "fflate";
import { join, words } from "../bytes.ts";
import { converted, fullPalette, isIndexed, needsAlpha } from "../layout.ts";
import { toSamples } from "../samples.ts";
import { GREY, GREY_ALPHA, INDEXED, RGB, RGBA, SIGNATURE, writeChunk } from "./chunks.ts";
import { filterRow, NONE, PAETH } from "./filters.ts";

function compress(data: Uint8Array, height: number, filter: number, step: number): Uint8Array {
  const stride = data.length / height;
  const filtered = new Uint8Array(data.length + height);
  let above: Uint8Array = new Uint8Array(stride);
  let at = 0;
  for (let y = 0; y < height; y++, at += 1 + stride) {
    const row = data.subarray(y * stride, (y + 1) * stride);
    filtered[at] = filter;
    filterRow(filter, row, above, step, filtered.subarray(at + 1));
    above = row;
  }
  return zlibSync(filtered);
}

export function writePng(pixels: Pixels): Uint8Array<ArrayBuffer> {
  const { format, width, height } = pixels;
  const hasAlpha = needsAlpha(pixels);
  const parts: ArrayLike<number>[] = [SIGNATURE];
  const add = (type: string, ...data: ArrayLike<number>[]): number => parts.push(writeChunk(type, join(data)));
  const size = words([width, height], false);
  if (isIndexed(format)) {
    const palette = fullPalette(pixels);
    add("IHDR", size, [format.bitsPerPixel, INDEXED, 0, 0, 0]);
    add("PLTE", palette.flatMap((color) => [color >> 16, color >> 8, color]));
    if (hasAlpha) add("tRNS", palette.map((color) => color >>> 24));
    // Neighbouring indices say nothing about each other, so prediction would only hurt.
    add("IDAT", compress(converted(pixels, format).bits, height, NONE, 1));
  } else {
    const { channels, depth, data } = toSamples(pixels, hasAlpha);
    add("IHDR", size, [depth, [GREY, GREY_ALPHA, RGB, RGBA][channels - 1], 0, 0, 0]);
    add("IDAT", compress(data, height, PAETH, channels * depth / 8));
  }
  add("IEND");
  return join(parts);
}
