import { type Rect, writeFileWhole } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import { type TextureKind, writeImage, writeTexture } from "@softdx/image";
import { FORMATS } from "@softdx/pixel-format";
import { check } from "../checks.ts";
import { checkTexture, levelsOf, type Place, readPlace } from "./access.ts";
import { FILE_FORMATS } from "./image_info.ts";
import { surfacePlace } from "./load_surface.ts";
import { volumePlace } from "./load_volume.ts";
import { type D3DXPalette, paletteColors } from "./palette.ts";
import { copyRegion } from "./resample.ts";

/** `faces` holds each face's levels. Only DDS has room for more than the first picture. */
function encode(faces: Place[][], kind: TextureKind, destFormat: number, call: string): Uint8Array<ArrayBuffer> {
  const fileFormat = check.element(call, "destFormat", destFormat, FILE_FORMATS);
  if (fileFormat === "dds") {
    const pictures = (place: Place) => readPlace(place, call, copyRegion).slices;
    return writeTexture({ kind, levels: faces[0].map((_, level) => faces.flatMap((face) => pictures(face[level]))) });
  }
  return readPlace(faces[0][0], call, ({ slices: [first], rect }) => {
    // These files have neither signed nor premultiplied pixels.
    const isConverted = first.format.kind === "bump" || first.format.kind === "dxt";
    const { slices } = copyRegion({ slices: [first], rect }, isConverted ? FORMATS.A8R8G8B8 : first.format);
    return writeImage(slices[0], fileFormat);
  });
}

function encodeTexture(
  destFormat: number,
  texture: d3d.Direct3DBaseTexture9,
  srcPalette: D3DXPalette,
  call: string,
): Uint8Array<ArrayBuffer> {
  checkTexture(texture, call, "srcTexture");
  const palette = paletteColors(srcPalette, call, "srcPalette");
  const faces = levelsOf(texture).map((levels) => levels.map((level) => ({ level, palette })));
  const kind = texture instanceof d3d.Direct3DVolumeTexture9 ? "volume" : faces.length > 1 ? "cube" : "2d";
  return encode(faces, kind, destFormat, call);
}

function write(destFile: string, bytes: Uint8Array, call: string): void {
  if (typeof destFile !== "string") check.refuse(call, "destFile must be a path");
  writeFileWhole(destFile, bytes, "D3DERR_INVALIDCALL");
}

/** Writes a rectangle of a surface, or all of it, as a `D3DXIFF_*` file. It need not be lockable. */
export function D3DXSaveSurfaceToFile(
  destFile: string,
  destFormat: number,
  srcSurface: d3d.Direct3DSurface9,
  srcPalette: D3DXPalette = null,
  srcRect: Partial<Rect> | null = null,
): void {
  const call = "D3DXSaveSurfaceToFile";
  const place = surfacePlace(srcSurface, srcPalette, srcRect, call, "src");
  write(destFile, encode([[place]], "2d", destFormat, call), call);
}

/** The bytes that {@linkcode D3DXSaveSurfaceToFile} would write. */
export function D3DXSaveSurfaceToFileInMemory(
  destFormat: number,
  srcSurface: d3d.Direct3DSurface9,
  srcPalette: D3DXPalette = null,
  srcRect: Partial<Rect> | null = null,
): Uint8Array<ArrayBuffer> {
  const call = "D3DXSaveSurfaceToFileInMemory";
  return encode([[surfacePlace(srcSurface, srcPalette, srcRect, call, "src")]], "2d", destFormat, call);
}

/** Writes a box of a volume, or all of it, as a `D3DXIFF_*` file. Formats other than DDS get its first slice. */
export function D3DXSaveVolumeToFile(
  destFile: string,
  destFormat: number,
  srcVolume: d3d.Direct3DVolume9,
  srcPalette: D3DXPalette = null,
  srcBox: Partial<d3d.Box> | null = null,
): void {
  const call = "D3DXSaveVolumeToFile";
  const place = volumePlace(srcVolume, srcPalette, srcBox, call, "src");
  write(destFile, encode([[place]], "volume", destFormat, call), call);
}

/** The bytes that {@linkcode D3DXSaveVolumeToFile} would write. */
export function D3DXSaveVolumeToFileInMemory(
  destFormat: number,
  srcVolume: d3d.Direct3DVolume9,
  srcPalette: D3DXPalette = null,
  srcBox: Partial<d3d.Box> | null = null,
): Uint8Array<ArrayBuffer> {
  const call = "D3DXSaveVolumeToFileInMemory";
  return encode([[volumePlace(srcVolume, srcPalette, srcBox, call, "src")]], "volume", destFormat, call);
}

/**
 * Writes a texture of any kind as a `D3DXIFF_*` file. DDS keeps every level, face and slice; the rest keep the first.
 */
export function D3DXSaveTextureToFile(
  destFile: string,
  destFormat: number,
  srcTexture: d3d.Direct3DBaseTexture9,
  srcPalette: D3DXPalette = null,
): void {
  const call = "D3DXSaveTextureToFile";
  write(destFile, encodeTexture(destFormat, srcTexture, srcPalette, call), call);
}

/** The bytes that {@linkcode D3DXSaveTextureToFile} would write. */
export function D3DXSaveTextureToFileInMemory(
  destFormat: number,
  srcTexture: d3d.Direct3DBaseTexture9,
  srcPalette: D3DXPalette = null,
): Uint8Array<ArrayBuffer> {
  return encodeTexture(destFormat, srcTexture, srcPalette, "D3DXSaveTextureToFileInMemory");
}
