/** What loading a surface and loading a volume share. */
import { MAX_SIDE } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import { readTexture } from "@softdx/image";
import { rowBytes, rowCount } from "@softdx/pixel-format";
import { check } from "../checks.ts";
import { checkedBox, colorFormat, type Place, readPlace, writePlace } from "./access.ts";
import { checkedFilter } from "./filter.ts";
import { type D3DXImageInfo, describeImage } from "./image_info.ts";
import { type D3DXPalette, paletteColors } from "./palette.ts";
import type { Region } from "./region.ts";
import { copyRegion, resample } from "./resample.ts";

interface LoadOptions {
  filter: number;
  colorKey: number;
  call: string;
}

/** A program's own pixels. */
interface Memory {
  bits: ArrayBufferView;
  format: number;
  rowPitch: number;
  slicePitch: number;
  palette: D3DXPalette;
}

function load(target: Place, source: Region, { filter, colorKey, call }: LoadOptions): void {
  const checked = checkedFilter(filter, call);
  writePlace(target, call, (region) => resample(source, region, checked, colorKey));
}

export function loadFromPlace(target: Place, source: Place, options: LoadOptions): void {
  if (source.level === target.level) load(target, readPlace(source, options.call, copyRegion), options);
  else readPlace(source, options.call, (region) => load(target, region, options));
}

export function loadFromMemory(target: Place, memory: Memory, box: Place["box"], options: LoadOptions): void {
  const { call } = options;
  const format = colorFormat(memory.format, call, "source");
  const { rowPitch: pitch } = memory;
  if (!box) check.refuse(call, "the source rectangle or box is null, and nothing else gives the source's size");
  const { front, back, ...rect } = checkedBox(box, [MAX_SIDE, MAX_SIDE, MAX_SIDE], call, "source");
  const row = rowBytes(format, rect.right);
  const rows = rowCount(format, rect.bottom);
  check.whole(call, "the source's row pitch", pitch, row, 2 ** 31);
  const slicePitch = back > 1 ? memory.slicePitch : 0;
  check.whole(call, "srcSlicePitch", slicePitch, 0, 2 ** 31);
  const bytes = check.bytes(call, "srcMemory", memory.bits, (back - 1) * slicePitch + (rows - 1) * pitch + row);
  const palette = paletteColors(memory.palette, call, "srcPalette");
  const shape = { format, width: rect.right, height: rect.bottom, pitch, palette };
  const slices = Array.from({ length: back - front }, (_, z) => bytes.subarray((front + z) * slicePitch));
  load(target, { slices: slices.map((bits) => ({ ...shape, bits })), rect }, options);
}

export function loadFromFile(
  target: Place,
  file: string | Uint8Array,
  box: Place["box"],
  options: LoadOptions,
): D3DXImageInfo {
  const image = readTexture(file);
  const depth = target.level instanceof d3d.Direct3DVolume9 ? image.depth : 1;
  const { front, back, ...rect } = checkedBox(box, [image.width, image.height, depth], options.call, "source");
  load(target, { slices: image.levels[0].slice(front, back), rect }, options);
  return describeImage(image);
}
