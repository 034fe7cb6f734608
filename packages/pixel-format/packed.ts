/** Rows of formats whose pixels stand alone: the general path through floats, and a quicker one for 8-bit colour. */
import { channelBits, channelValue, luminanceOf } from "./channel.ts";
import type { Channel, PixelFormat } from "./format.ts";

/** Where each channel appears among the four values of a pixel. */
const SLOTS = { r: 0, g: 1, b: 2, a: 3, luminance: 0, depth: 0, stencil: 1, index: 0 };

function channelsOf(format: PixelFormat): [slot: number, channel: Channel][] {
  return Object.entries(format.channels).map(([name, channel]) => [SLOTS[name as keyof typeof SLOTS], channel]);
}

/** How many 32-bit words hold a pixel. No channel crosses from one to the next. */
export function wordsPerPixel({ bitsPerPixel }: PixelFormat): number {
  return Math.ceil(bitsPerPixel / 32);
}

/** Four values for each pixel. As in Direct3D 9, a missing channel is 1, but the colour of an alpha format is 0. */
export function unpackFloats(format: PixelFormat, words: Uint32Array, values: Float32Array | Float64Array): void {
  const step = wordsPerPixel(format);
  values.fill(format.kind === "alpha" ? 0 : 1);
  for (const [slot, channel] of channelsOf(format)) {
    const mask = -1 >>> 32 - channel.bits;
    const copies = channel === format.channels.luminance ? 3 : 1;
    let from = channel.shift >> 5;
    for (let to = slot; to < values.length; from += step, to += 4) {
      const value = channelValue(channel, (words[from] >>> channel.shift & mask) >>> 0);
      for (let copy = 0; copy < copies; copy++) values[to + copy] = value;
    }
  }
}

/** The reverse of {@linkcode unpackFloats}. Unused bits are zero. */
export function packFloats(format: PixelFormat, values: ArrayLike<number>, words: Uint32Array): void {
  const step = wordsPerPixel(format);
  words.fill(0);
  for (const [slot, channel] of channelsOf(format)) {
    const isLuminance = channel === format.channels.luminance;
    let from = slot;
    for (let to = channel.shift >> 5; to < words.length; from += 4, to += step) {
      const value = isLuminance ? luminanceOf(values[from], values[from + 1], values[from + 2]) : values[from];
      words[to] |= channelBits(channel, value) << channel.shift;
    }
  }
}

/** For each of blue, green, red and alpha: where it lies, and tables to and from its place in an ARGB word. */
interface ByteTables {
  shift: number;
  mask: number;
  toArgb: Int32Array;
  fromByte: Int32Array;
}

const tablesByFormat = new WeakMap<PixelFormat, ByteTables[]>();

function tablesOf(format: PixelFormat): ByteTables[] {
  const { r, g, b, a, luminance } = format.channels;
  const missing = format.kind === "alpha" ? 0 : 255;
  const make = (channel: Channel | undefined, byte: number): ByteTables => {
    const shift = channel?.shift ?? 0;
    const mask = channel ? (1 << channel.bits) - 1 : 0;
    const toArgb = new Int32Array(mask + 1).map((_, raw) =>
      (mask ? Math.round(255 * raw / mask) : missing) << 8 * byte
    );
    return { shift, mask, toArgb, fromByte: new Int32Array(256).map((_, n) => Math.round(mask * n / 255) << shift) };
  };
  if (!tablesByFormat.has(format)) {
    tablesByFormat.set(format, [b ?? luminance, g ?? luminance, r ?? luminance, a].map(make));
  }
  return tablesByFormat.get(format)!;
}

/** Turns pixels whose channels are unsigned and at most 8 bits into ARGB, in place. */
export function unpackArgb(format: PixelFormat, words: Uint32Array): void {
  if (format.name === "A8R8G8B8") return;
  const [b, g, r, a] = tablesOf(format);
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    words[i] = b.toArgb[word >>> b.shift & b.mask] | g.toArgb[word >>> g.shift & g.mask] |
      r.toArgb[word >>> r.shift & r.mask] | a.toArgb[word >>> a.shift & a.mask];
  }
}

/** The reverse of {@linkcode unpackArgb}, for formats without luminance. */
export function packArgb(format: PixelFormat, argb: Uint32Array, words: Uint32Array): void {
  if (format.name === "A8R8G8B8") return words.set(argb);
  const [b, g, r, a] = tablesOf(format).map(({ fromByte }) => fromByte);
  for (let i = 0; i < words.length; i++) {
    const color = argb[i];
    words[i] = b[color & 255] | g[color >> 8 & 255] | r[color >> 16 & 255] | a[color >>> 24];
  }
}
