import { createPixels, type PixelFormat, type Pixels, rowBytes, rowCount } from "@softdx/pixel-format";
import { fullMipLevels } from "@softdx/pixel-format/internal";
import { copyRows } from "../layout.ts";
import type { OpenImage, Source } from "../source.ts";
import type { TextureKind } from "../types.ts";
import {
  DDSCAPS2_CUBEMAP,
  DDSCAPS2_CUBEMAP_ALLFACES,
  DDSCAPS2_VOLUME,
  DDSD_MIPMAPCOUNT,
  HEADER_SIZE,
  PALETTE_LENGTH,
  PIXEL_FORMAT_AT,
  type Shape,
  type Slot,
  slotsOf,
  swapRedAndBlue,
} from "./layout.ts";
import { readDxgiFormat, readPixelFormat } from "./pixel_format.ts";

const DX10_HEADER_SIZE = 20;
const DX10_TEXTURE_3D = 4;
const DX10_CUBE = 0x4;

function readKind(source: Source): TextureKind {
  const caps2 = source.u32(112);
  if (!(caps2 & DDSCAPS2_CUBEMAP)) return caps2 & DDSCAPS2_VOLUME ? "volume" : "2d";
  if (~caps2 & DDSCAPS2_CUBEMAP_ALLFACES) source.fail(112, "the cube map lacks some of its six faces");
  return "cube";
}

function readDx10Kind(source: Source): TextureKind {
  const count = source.u32(140);
  if (count > 1) source.fail(140, `the file is an array of ${count} textures, which Direct3D 9 does not have`);
  return source.u32(132) === DX10_TEXTURE_3D ? "volume" : source.u32(136) & DX10_CUBE ? "cube" : "2d";
}

function readShape(source: Source, kind: TextureKind): Shape {
  const height = source.u32(12);
  const width = source.u32(16);
  const depth = kind === "volume" && source.u32(24) || 1;
  source.checkSides(12, width, height, ...kind === "volume" ? [depth] : []);
  if (kind === "cube" && width !== height) source.fail(12, `a cube's faces are ${width}x${height}, not square`);
  // Writers forget the flag of a real count, and leave junk in a count without its flag.
  const stated = source.u32(28);
  const most = fullMipLevels(width, height, depth);
  if (stated > most && source.u32(8) & DDSD_MIPMAPCOUNT) {
    source.fail(28, `there are ${stated} mip levels, and a texture of this size has at most ${most}`);
  }
  return { kind, width, height, depth, mipLevels: stated <= most && stated || 1 };
}

function sizeOf(slots: Slot[], format: PixelFormat, strideOf: (width: number) => number): number {
  return slots.reduce((sum, { width, height }) => sum + strideOf(width) * rowCount(format, height), 0);
}

export function openDds(source: Source): OpenImage {
  source.take(0, HEADER_SIZE, "the DDS header");
  if (source.u32(4) !== HEADER_SIZE - 4) source.fail(4, `the DDS header's size is ${source.u32(4)}, not 124`);
  const isDx10 = source.text(PIXEL_FORMAT_AT + 8, 4) === "DX10";
  const format = isDx10 ? readDxgiFormat(source, HEADER_SIZE) : readPixelFormat(source);
  const shape = readShape(source, isDx10 ? readDx10Kind(source) : readKind(source));
  const slots = slotsOf(shape);

  const paletteLength = format.channels.index ? Math.min(PALETTE_LENGTH, 1 << format.channels.index.bits) : 0;
  const start = HEADER_SIZE + (isDx10 ? DX10_HEADER_SIZE : 4 * paletteLength);
  // DirectDraw's tools saved rows as they lay in memory, padded to 4 bytes. Only the file's length shows it.
  const tight = (width: number): number => rowBytes(format, width);
  const padded = (width: number) => tight(width) + 3 & ~3;
  const isPadded = source.u32(20) === padded(shape.width) &&
    source.bytes.length === start + sizeOf(slots, format, padded);
  const strideOf = isPadded ? padded : tight;
  source.take(start, sizeOf(slots, format, strideOf), "the pixels");

  const decode = (): Pixels[][] => {
    const palette = new Uint32Array(paletteLength).map((_, i) => swapRedAndBlue(source.u32(HEADER_SIZE + 4 * i)));
    const levels = Array.from({ length: shape.mipLevels }, (): Pixels[] => []);
    let at = start;
    for (const { level, index, width, height } of slots) {
      const pixels = levels[level][index] = createPixels(format, width, height);
      if (paletteLength) pixels.palette = palette;
      copyRows(source.bytes.subarray(at), strideOf(width), false, pixels);
      at += strideOf(width) * rowCount(format, height);
    }
    return levels;
  };
  return { ...shape, format, decode };
}
