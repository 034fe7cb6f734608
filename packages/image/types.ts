import type { PixelFormat, Pixels } from "@softdx/pixel-format";

/** A kind of file: the `D3DXIFF_*` name in lower case. `dib` is BMP without its file header; `ppm` includes PGM. */
export type ImageFileFormat = "bmp" | "jpg" | "tga" | "png" | "dds" | "ppm" | "dib" | "hdr" | "pfm";

/** The shape of a texture. Only DDS holds cubes and volumes. */
export type TextureKind = "2d" | "cube" | "volume";

/** What a file's header says. */
export interface ImageInfo {
  /** The kind of file, by its content. */
  fileFormat: ImageFileFormat;
  /** The shape. */
  kind: TextureKind;
  /** The format in which the pixels are returned. */
  format: PixelFormat;
  /** Pixels across the largest level. */
  width: number;
  /** Pixels down the largest level. */
  height: number;
  /** Slices in the largest level of a volume; otherwise 1. */
  depth: number;
  /** The number of levels, at least 1. */
  mipLevels: number;
}

/** Every picture of a texture. */
export interface TexturePixels {
  /** The shape. */
  kind: TextureKind;
  /**
   * Mip levels, largest first. Each holds one picture, a cube's faces (+x, -x, +y, -y, +z, -z) or a volume's slices.
   */
  levels: Pixels[][];
}
