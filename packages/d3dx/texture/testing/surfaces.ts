import { rectOfSize } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import { decodeArgb, formatFromD3D, FORMATS } from "@softdx/pixel-format";
import * as d3dx from "../../mod.ts";

export function managed(width: number, height: number, format: number = d3d.D3DFMT_A8R8G8B8, levels = 1) {
  return d3dx.D3DXCreateTexture(null, width, height, levels, 0, format, d3d.D3DPOOL_MANAGED);
}

export function argbPixels(width: number, colors: number[]) {
  const bits = new Uint8Array(Uint32Array.from(colors).buffer);
  return { format: FORMATS.A8R8G8B8, width, height: colors.length / width, pitch: 4 * width, bits };
}

/** A lockable surface's pixels as 0xAARRGGBB. */
export function colorsOf(surface: d3d.Direct3DSurface9): number[] {
  const { width, height, format } = surface.getDesc();
  const locked = surface.lockRect(null, d3d.D3DLOCK_READONLY);
  const colors = decodeArgb({ format: formatFromD3D(format)!, width, height, ...locked });
  surface.unlockRect();
  return [...colors];
}

export function levelColors(texture: d3d.Direct3DTexture9, level = 0): number[] {
  using surface = texture.getSurfaceLevel(level);
  return colorsOf(surface);
}

/** A level's bytes, without any padding. */
export function levelBytes(texture: d3d.Direct3DTexture9, level = 0): Uint8Array<ArrayBuffer> {
  using surface = texture.getSurfaceLevel(level);
  return d3dx.D3DXSaveSurfaceToFileInMemory(d3dx.D3DXIFF_DDS, surface).slice(128);
}

/** A new texture loaded from `values`, which are rows of `sourceWidth` pixels. */
export function loaded(
  values: ArrayBufferView & ArrayLike<number>,
  [sourceWidth, sourceHeight, sourceFormat]: number[],
  [width, height, format, levels]: number[],
  filter: number,
  colorKey = 0,
) {
  const texture = managed(width, height, format, levels);
  const pitch = values.byteLength / sourceHeight;
  using surface = texture.getSurfaceLevel(0);
  const rect = rectOfSize(sourceWidth, sourceHeight);
  d3dx.D3DXLoadSurfaceFromMemory(surface, null, null, values, sourceFormat, pitch, null, rect, filter, colorKey);
  return texture;
}
