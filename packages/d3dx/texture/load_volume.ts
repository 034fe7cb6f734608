import type { FileInput } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import { check } from "../checks.ts";
import { D3DX_DEFAULT } from "../constants.ts";
import type { Place } from "./access.ts";
import { checkedData, checkedFile } from "./file_arguments.ts";
import type { D3DXImageInfo } from "./image_info.ts";
import { loadFromFile, loadFromMemory, loadFromPlace } from "./load.ts";
import { type D3DXPalette, paletteColors } from "./palette.ts";

export function volumePlace(
  level: d3d.Direct3DVolume9,
  palette: D3DXPalette,
  box: Partial<d3d.Box> | null,
  call: string,
  prefix: "src" | "dest",
): Place {
  check.alive(call, `${prefix}Volume`, level, d3d.Direct3DVolume9);
  return { level, box, palette: paletteColors(palette, call, `${prefix}Palette`) };
}

/**
 * Fills a box of a volume, or all of it, from `srcBox` of pixels in memory, converting and scaling them with a
 * `D3DX_FILTER_*`. Pixels equal to the 0xAARRGGBB `colorKey`, unless it is 0, become transparent black.
 */
export function D3DXLoadVolumeFromMemory(
  destVolume: d3d.Direct3DVolume9,
  destPalette: D3DXPalette,
  destBox: Partial<d3d.Box> | null,
  srcMemory: ArrayBufferView,
  srcFormat: number,
  srcRowPitch: number,
  srcSlicePitch: number,
  srcPalette: D3DXPalette,
  srcBox: Partial<d3d.Box>,
  filter: number = D3DX_DEFAULT,
  colorKey = 0,
): void {
  const call = "D3DXLoadVolumeFromMemory";
  const target = volumePlace(destVolume, destPalette, destBox, call, "dest");
  const memory = {
    bits: srcMemory,
    format: srcFormat,
    rowPitch: srcRowPitch,
    slicePitch: srcSlicePitch,
    palette: srcPalette,
  };
  loadFromMemory(target, memory, srcBox, { filter, colorKey, call });
}

/** {@linkcode D3DXLoadVolumeFromMemory} from another volume, or from the same one. */
export function D3DXLoadVolumeFromVolume(
  destVolume: d3d.Direct3DVolume9,
  destPalette: D3DXPalette,
  destBox: Partial<d3d.Box> | null,
  srcVolume: d3d.Direct3DVolume9,
  srcPalette: D3DXPalette = null,
  srcBox: Partial<d3d.Box> | null = null,
  filter: number = D3DX_DEFAULT,
  colorKey = 0,
): void {
  const call = "D3DXLoadVolumeFromVolume";
  const target = volumePlace(destVolume, destPalette, destBox, call, "dest");
  loadFromPlace(target, volumePlace(srcVolume, srcPalette, srcBox, call, "src"), { filter, colorKey, call });
}

/** {@linkcode D3DXLoadVolumeFromMemory} from an image file. Returns what the file holds. */
export function D3DXLoadVolumeFromFile(
  destVolume: d3d.Direct3DVolume9,
  destPalette: D3DXPalette,
  destBox: Partial<d3d.Box> | null,
  srcFile: FileInput,
  srcBox: Partial<d3d.Box> | null = null,
  filter: number = D3DX_DEFAULT,
  colorKey = 0,
): D3DXImageInfo {
  const call = "D3DXLoadVolumeFromFile";
  const target = volumePlace(destVolume, destPalette, destBox, call, "dest");
  return loadFromFile(target, checkedFile(srcFile, call), srcBox, { filter, colorKey, call });
}

/** {@linkcode D3DXLoadVolumeFromFile} from the file's bytes. */
export function D3DXLoadVolumeFromFileInMemory(
  destVolume: d3d.Direct3DVolume9,
  destPalette: D3DXPalette,
  destBox: Partial<d3d.Box> | null,
  srcData: ArrayBufferView | ArrayBuffer,
  srcBox: Partial<d3d.Box> | null = null,
  filter: number = D3DX_DEFAULT,
  colorKey = 0,
): D3DXImageInfo {
  const call = "D3DXLoadVolumeFromFileInMemory";
  const target = volumePlace(destVolume, destPalette, destBox, call, "dest");
  return loadFromFile(target, checkedData(srcData, call), srcBox, { filter, colorKey, call });
}
