/** The images of a texture, as colours. */
import { decodeFloats, type Pixels } from "@softdx/pixel-format";
import { srgbToLinear } from "@softdx/pixel-format/internal";
import type { Bitmap } from "../resources/bitmap.ts";
import type { Texture } from "../resources/texture.ts";
import { readField } from "./bit_fields.ts";
import { type Vector, withAlpha, xyz } from "./vector.ts";

/** One level of one face. */
export interface Image {
  /** Texels across, down and, for a volume, deep. */
  readonly size: Vector;
  texel(place: Vector): Vector;
}

/** What a paletted texture shows before it has a palette. */
const grayRamp = (): number[] => Array.from({ length: 256 }, (_, level) => 0xff000000 + 0x010101 * level);

/** A key is compared with a pixel's colour bits, as one number. Alpha and unused bits do not count. */
function isKeyed(pixels: Pixels, x: number, y: number, key: Texture["colorKey"]): boolean {
  const { blockWidth, bitsPerPixel, channels } = pixels.format;
  if (!key || blockWidth > 1 || bitsPerPixel > 32) return false;
  let stored = 0;
  let low = 0;
  let high = 0;
  for (const channel of Object.values(channels).filter((channel) => channel !== channels.a)) {
    const mask = (2 ** channel.bits - 1) * 2 ** channel.shift;
    stored += readField(pixels, x, y, channel) * 2 ** channel.shift;
    low += (key.low & mask) >>> 0;
    high += (key.high & mask) >>> 0;
  }
  return stored >= low && stored <= high;
}

/** A copy, so that a draw may sample its own target. */
export function decodeImage({ kind, palette, colorKey }: Texture, bitmap: Bitmap, isSrgb: boolean): Image {
  const { width, height, slices } = bitmap;
  const size = kind === "volume" ? [width, height, slices] : [width, height];
  const texels: Vector[] = [];
  for (let slice = 0; slice < (size[2] ?? 1); slice++) {
    const pixels = { ...bitmap.read(slice), palette: palette ?? grayRamp() };
    const values = decodeFloats(pixels);
    for (let i = 0; i < width * height; i++) {
      const color = [values[4 * i], values[4 * i + 1], values[4 * i + 2], values[4 * i + 3]];
      if (isKeyed(pixels, i % width, Math.floor(i / width), colorKey)) color.fill(0);
      texels.push(isSrgb ? withAlpha(xyz(color).map(srgbToLinear), color[3]) : color);
    }
  }
  return { size, texel: ([x, y, z = 0]) => texels[(z * height + y) * width + x] };
}
