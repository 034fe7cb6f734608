import type { FileInput, Rect } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import { check } from "../checks.ts";
import { D3DX_DEFAULT } from "../constants.ts";
import { boxOf, type Place } from "./access.ts";
import { checkedData, checkedFile } from "./file_arguments.ts";
import type { D3DXImageInfo } from "./image_info.ts";
import { loadFromFile, loadFromMemory, loadFromPlace } from "./load.ts";
import { type D3DXPalette, paletteColors } from "./palette.ts";

export function surfacePlace(
  level: d3d.Direct3DSurface9,
  palette: D3DXPalette,
  rect: Partial<Rect> | null,
  call: string,
  prefix: "src" | "dest",
): Place {
  check.alive(call, `${prefix}Surface`, level, d3d.Direct3DSurface9);
  return { level, box: boxOf(rect), palette: paletteColors(palette, call, `${prefix}Palette`) };
}

/**
 * Fills a rectangle of a surface, or all of it, from `srcRect` of pixels in memory, converting and scaling them with a
 * `D3DX_FILTER_*`. Pixels equal to the 0xAARRGGBB `colorKey`, unless it is 0, become transparent black.
 */
export function D3DXLoadSurfaceFromMemory(
  destSurface: d3d.Direct3DSurface9,
  destPalette: D3DXPalette,
  destRect: Partial<Rect> | null,
  srcMemory: ArrayBufferView,
  srcFormat: number,
  srcPitch: number,
  srcPalette: D3DXPalette,
  srcRect: Partial<Rect>,
  filter: number = D3DX_DEFAULT,
  colorKey = 0,
): void {
  const call = "D3DXLoadSurfaceFromMemory";
  const target = surfacePlace(destSurface, destPalette, destRect, call, "dest");
  const memory = { bits: srcMemory, format: srcFormat, rowPitch: srcPitch, slicePitch: 0, palette: srcPalette };
  loadFromMemory(target, memory, boxOf(srcRect), { filter, colorKey, call });
}

/** {@linkcode D3DXLoadSurfaceFromMemory} from another surface, or from the same one. */
export function D3DXLoadSurfaceFromSurface(
  destSurface: d3d.Direct3DSurface9,
  destPalette: D3DXPalette,
  destRect: Partial<Rect> | null,
  srcSurface: d3d.Direct3DSurface9,
  srcPalette: D3DXPalette = null,
  srcRect: Partial<Rect> | null = null,
  filter: number = D3DX_DEFAULT,
  colorKey = 0,
): void {
  const call = "D3DXLoadSurfaceFromSurface";
  const target = surfacePlace(destSurface, destPalette, destRect, call, "dest");
  loadFromPlace(target, surfacePlace(srcSurface, srcPalette, srcRect, call, "src"), { filter, colorKey, call });
}

/** {@linkcode D3DXLoadSurfaceFromMemory} from an image file. Returns what the file holds. */
export function D3DXLoadSurfaceFromFile(
  destSurface: d3d.Direct3DSurface9,
  destPalette: D3DXPalette,
  destRect: Partial<Rect> | null,
  srcFile: FileInput,
  srcRect: Partial<Rect> | null = null,
  filter: number = D3DX_DEFAULT,
  colorKey = 0,
): D3DXImageInfo {
  const call = "D3DXLoadSurfaceFromFile";
  const target = surfacePlace(destSurface, destPalette, destRect, call, "dest");
  return loadFromFile(target, checkedFile(srcFile, call), boxOf(srcRect), { filter, colorKey, call });
}

/** {@linkcode D3DXLoadSurfaceFromFile} from the file's bytes. */
export function D3DXLoadSurfaceFromFileInMemory(
  destSurface: d3d.Direct3DSurface9,
  destPalette: D3DXPalette,
  destRect: Partial<Rect> | null,
  srcData: ArrayBufferView | ArrayBuffer,
  srcRect: Partial<Rect> | null = null,
  filter: number = D3DX_DEFAULT,
  colorKey = 0,
): D3DXImageInfo {
  const call = "D3DXLoadSurfaceFromFileInMemory";
  const target = surfacePlace(destSurface, destPalette, destRect, call, "dest");
  return loadFromFile(target, checkedData(srcData, call), boxOf(srcRect), { filter, colorKey, call });
}
