/** Where things lie in a DDS file. */
import type { TextureKind } from "../types.ts";

export const HEADER_SIZE = 128;
export const PIXEL_FORMAT_AT = 76;
export const PIXEL_FORMAT_SIZE = 32;
export const PALETTE_LENGTH = 256;

export const DDSD_REQUIRED = 0x1007;
export const DDSD_PITCH = 0x8;
export const DDSD_MIPMAPCOUNT = 0x20000;
export const DDSD_LINEARSIZE = 0x80000;
export const DDSD_DEPTH = 0x800000;
export const DDSCAPS_COMPLEX = 0x8;
export const DDSCAPS_TEXTURE = 0x1000;
export const DDSCAPS_MIPMAP = 0x400000;
export const DDSCAPS2_CUBEMAP = 0x200;
export const DDSCAPS2_CUBEMAP_ALLFACES = 0xfc00;
export const DDSCAPS2_VOLUME = 0x200000;

export interface Shape {
  kind: TextureKind;
  width: number;
  height: number;
  depth: number;
  mipLevels: number;
}

/** One picture of a texture. `index` counts its level's faces or slices. */
export interface Slot {
  level: number;
  index: number;
  width: number;
  height: number;
}

/** The pictures in the file's order: a cube goes face by face, and a volume level by level. */
export function slotsOf({ kind, width, height, depth, mipLevels }: Shape): Slot[] {
  const slots: Slot[] = [];
  for (let face = 0; face < (kind === "cube" ? 6 : 1); face++) {
    for (let level = 0; level < mipLevels; level++) {
      for (let slice = 0; slice < (depth >> level || 1); slice++) {
        slots.push({ level, index: face + slice, width: width >> level || 1, height: height >> level || 1 });
      }
    }
  }
  return slots;
}

/** A palette entry has red first, and an ARGB word has blue first. */
export function swapRedAndBlue(color: number): number {
  return (color & 0xff00ff00 | color >> 16 & 0xff | (color & 0xff) << 16) >>> 0;
}
