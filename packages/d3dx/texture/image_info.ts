import type { FileInput } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import { type ImageFileFormat, type ImageInfo, readImageInfo, type TextureKind } from "@softdx/image";
import { FORMATS, hasAlpha, type PixelFormat } from "@softdx/pixel-format";
import { checkedData, checkedFile } from "./file_arguments.ts";

/** A `D3DXIMAGE_INFO`: what an image file holds. */
export interface D3DXImageInfo {
  /** Pixels across. */
  width: number;
  /** Pixels down. */
  height: number;
  /** The slices of a volume; otherwise 1. */
  depth: number;
  /** The number of mip levels. */
  mipLevels: number;
  /** The `D3DFMT_*` nearest to the file's pixels. */
  format: number;
  /** `D3DRTYPE_TEXTURE`, `D3DRTYPE_CUBETEXTURE` or `D3DRTYPE_VOLUMETEXTURE`. */
  resourceType: number;
  /** A `D3DXIFF_*`. */
  imageFileFormat: number;
}

/** In the order of the `D3DXIFF_*` values. */
export const FILE_FORMATS: ImageFileFormat[] = ["bmp", "jpg", "tga", "png", "dds", "ppm", "dib", "hdr", "pfm"];

export const RESOURCE_TYPES: Record<TextureKind, number> = {
  "2d": d3d.D3DRTYPE_TEXTURE,
  cube: d3d.D3DRTYPE_CUBETEXTURE,
  volume: d3d.D3DRTYPE_VOLUMETEXTURE,
};

/** D3DX reports the byte order of DDS files alone. */
function reportedFormat({ format, fileFormat }: ImageInfo): PixelFormat {
  const isReordered = fileFormat !== "dds" && (format === FORMATS.A8B8G8R8 || format === FORMATS.X8B8G8R8);
  if (format.d3dFormat && !isReordered) return format;
  if (format.kind === "palette") return FORMATS.P8;
  return hasAlpha(format) ? FORMATS.A8R8G8B8 : FORMATS.X8R8G8B8;
}

export function describeImage(info: ImageInfo): D3DXImageInfo {
  const { width, height, depth, mipLevels, kind, fileFormat } = info;
  const format = reportedFormat(info).d3dFormat;
  const imageFileFormat = FILE_FORMATS.indexOf(fileFormat);
  return { width, height, depth, mipLevels, format, resourceType: RESOURCE_TYPES[kind], imageFileFormat };
}

/** Describes an image file without decoding it. Throws `D3DXERR_INVALIDDATA` if it is missing or corrupt. */
export function D3DXGetImageInfoFromFile(srcFile: FileInput): D3DXImageInfo {
  return describeImage(readImageInfo(checkedFile(srcFile, "D3DXGetImageInfoFromFile")));
}

/** Describes the bytes of an image file without decoding them. */
export function D3DXGetImageInfoFromFileInMemory(srcData: ArrayBufferView | ArrayBuffer): D3DXImageInfo {
  return describeImage(readImageInfo(checkedData(srcData, "D3DXGetImageInfoFromFileInMemory")));
}
