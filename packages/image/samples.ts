/** PNG and PPM both store grey or RGB, with or without alpha, as big-endian samples. */
import { FORMATS, type PixelFormat, type Pixels } from "@softdx/pixel-format";
import { converted, isDeep } from "./layout.ts";

/** The Direct3D format that holds such samples without loss. */
export function formatForSamples(isGrey: boolean, hasAlpha: boolean, isWide: boolean): PixelFormat {
  if (isWide) return isGrey && !hasAlpha ? FORMATS.L16 : FORMATS.A16B16G16R16;
  if (isGrey) return hasAlpha ? FORMATS.A8L8 : FORMATS.L8;
  return hasAlpha ? FORMATS.A8R8G8B8 : FORMATS.X8R8G8B8;
}

/** Stores a pixel of one of those formats, from channels in the format's own range. */
export type Plot = (x: number, y: number, r: number, g: number, b: number, a: number) => void;

export function plotter({ format, bits, pitch }: Pixels): Plot {
  const view = new DataView(bits.buffer, bits.byteOffset, bits.length);
  switch (format) {
    case FORMATS.L8:
      return (x, y, grey) => view.setUint8(y * pitch + x, grey);
    case FORMATS.L16:
      return (x, y, grey) => view.setUint16(y * pitch + 2 * x, grey, true);
    case FORMATS.A8L8:
      return (x, y, grey, _g, _b, a) => view.setUint16(y * pitch + 2 * x, a << 8 | grey, true);
    case FORMATS.A16B16G16R16:
      return (x, y, r, g, b, a) => {
        view.setUint32(y * pitch + 8 * x, g << 16 | r, true);
        view.setUint32(y * pitch + 8 * x + 4, a << 16 | b, true);
      };
    default:
      return (x, y, r, g, b, a) => view.setUint32(y * pitch + 4 * x, a << 24 | r << 16 | g << 8 | b, true);
  }
}

export interface Samples {
  /** Grey, grey and alpha, RGB or RGBA. */
  channels: number;
  depth: 8 | 16;
  data: Uint8Array;
}

/** The picture as the fewest samples that hold it. */
export function toSamples(pixels: Pixels, withAlpha: boolean): Samples {
  const isGrey = pixels.format.kind === "luminance";
  const channels = (isGrey ? 1 : 3) + (withAlpha ? 1 : 0);
  if (!isDeep(pixels.format)) {
    const format = [FORMATS.L8, FORMATS.A8L8, FORMATS.B8G8R8, FORMATS.A8B8G8R8][channels - 1];
    return { channels, depth: 8, data: converted(pixels, format).bits };
  }
  const { bits } = converted(pixels, FORMATS.A16B16G16R16);
  const data = new Uint8Array(bits.length / 4 * channels);
  const offsets = [...isGrey ? [0] : [0, 2, 4], ...withAlpha ? [6] : []];
  let to = 0;
  for (let from = 0; from < bits.length; from += 8) {
    for (const offset of offsets) {
      data[to++] = bits[from + offset + 1];
      data[to++] = bits[from + offset];
    }
  }
  return { channels, depth: 16, data };
}
