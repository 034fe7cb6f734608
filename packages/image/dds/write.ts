import { fail } from "@softdx/core";
import { checkPixels, FORMATS, rowBytes, rowCount } from "@softdx/pixel-format";
import { fullMipLevels } from "@softdx/pixel-format/internal";
import { ascii, join, words } from "../bytes.ts";
import { converted, fullPalette, isIndexed } from "../layout.ts";
import type { TexturePixels } from "../types.ts";
import {
  DDSCAPS2_CUBEMAP,
  DDSCAPS2_CUBEMAP_ALLFACES,
  DDSCAPS2_VOLUME,
  DDSCAPS_COMPLEX,
  DDSCAPS_MIPMAP,
  DDSCAPS_TEXTURE,
  DDSD_DEPTH,
  DDSD_LINEARSIZE,
  DDSD_MIPMAPCOUNT,
  DDSD_PITCH,
  DDSD_REQUIRED,
  HEADER_SIZE,
  PALETTE_LENGTH,
  type Shape,
  slotsOf,
  swapRedAndBlue,
} from "./layout.ts";
import { pixelFormatWords } from "./pixel_format.ts";

const CAPS2 = { "2d": 0, cube: DDSCAPS2_CUBEMAP | DDSCAPS2_CUBEMAP_ALLFACES, volume: DDSCAPS2_VOLUME };

function refuse(cause: string): never {
  fail("E_INVALIDARG", "write a texture", cause);
}

function checkedShape({ kind, levels }: TexturePixels): Shape {
  if (!Object.hasOwn(CAPS2, kind)) refuse(`kind is "${kind}", and must be 2d, cube or volume`);
  const { width, height, format, palette } = levels[0]?.[0] ?? refuse("it has no pictures");
  const depth = kind === "volume" ? levels[0].length : 1;
  const most = fullMipLevels(width, height, depth);
  if (format.kind === "palette" && !palette?.length) refuse("the paletted picture has no palette");
  if (kind === "cube" && width !== height) refuse(`a cube's faces are ${width}x${height}, not square`);
  levels.forEach((pictures, level) => {
    const count = kind === "cube" ? 6 : depth >> level || 1;
    if (pictures.length !== count) refuse(`level ${level} has ${pictures.length} pictures, and needs ${count}`);
    for (const pixels of pictures) {
      checkPixels(pixels, null, "write a texture");
      const actual = `${pixels.width}x${pixels.height} ${pixels.format.name}`;
      const expected = `${width >> level || 1}x${height >> level || 1} ${format.name}`;
      if (actual !== expected) refuse(`level ${level} has a picture of ${actual}, and needs ${expected}`);
    }
  });
  if (levels.length > most) refuse(`it has ${levels.length} levels, and a texture of this size has at most ${most}`);
  return { kind, width, height, depth, mipLevels: levels.length };
}

/** The bytes of a DDS file with every level, face and slice, bit for bit. All share the first picture's palette. */
export function writeTexture(texture: TexturePixels): Uint8Array<ArrayBuffer> {
  const shape = checkedShape(texture);
  const { kind, width, height, depth, mipLevels } = shape;
  const first = texture.levels[0][0];
  const format = isIndexed(first.format) ? FORMATS.P8 : first.format;
  const isBlocks = format.kind === "dxt";
  const hasMips = mipLevels > 1;
  const isVolume = kind === "volume";
  const header = [
    HEADER_SIZE - 4,
    DDSD_REQUIRED | (isBlocks ? DDSD_LINEARSIZE : DDSD_PITCH) | (hasMips ? DDSD_MIPMAPCOUNT : 0) |
    (isVolume ? DDSD_DEPTH : 0),
    height,
    width,
    rowBytes(format, width) * (isBlocks ? rowCount(format, height) : 1),
    isVolume ? depth : 0,
    hasMips ? mipLevels : 0,
    ...new Array(11).fill(0),
    ...pixelFormatWords(format) ?? refuse(`DDS has no way to name the format ${format.name}`),
    DDSCAPS_TEXTURE | (hasMips ? DDSCAPS_MIPMAP : 0) | (hasMips || kind !== "2d" ? DDSCAPS_COMPLEX : 0),
    CAPS2[kind],
    ...[0, 0, 0],
  ];
  const palette = format.kind === "palette" ? fullPalette(first, PALETTE_LENGTH).map(swapRedAndBlue) : [];
  const pictures = slotsOf(shape).map(({ level, index }) => converted(texture.levels[level][index], format).bits);
  return join([ascii("DDS "), words([...header, ...palette]), ...pictures]);
}
