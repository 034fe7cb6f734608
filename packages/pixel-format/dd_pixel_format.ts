import type { Channel, ChannelName, PixelFormat } from "./format.ts";
import { formatFromD3D, FORMATS, packedFormat } from "./formats.ts";

/** A `DDPIXELFORMAT`. Where the SDK has a union, any of its names may be given. An omitted field is zero. */
export interface DDPixelFormat {
  /** `DDPF_*` flags. */
  flags?: number;
  /** The code, with `DDPF_FOURCC`. */
  fourCC?: number;
  /** Bits per pixel. */
  rgbBitCount?: number;
  /** Bits per pixel, with `DDPF_YUV`. */
  yuvBitCount?: number;
  /** Bits per pixel, stencil included, with `DDPF_ZBUFFER`. */
  zBufferBitDepth?: number;
  /** Bits per pixel, with `DDPF_ALPHA`. */
  alphaBitDepth?: number;
  /** Bits per pixel, with `DDPF_LUMINANCE`. */
  luminanceBitCount?: number;
  /** Bits per pixel, with `DDPF_BUMPDUDV`. */
  bumpBitCount?: number;
  /** The red bits. */
  rBitMask?: number;
  /** The number of stencil bits. */
  stencilBitDepth?: number;
  /** The luminance bits. */
  luminanceBitMask?: number;
  /** The U bits. */
  bumpDuBitMask?: number;
  /** The green bits. */
  gBitMask?: number;
  /** The depth bits. */
  zBitMask?: number;
  /** The V bits. */
  bumpDvBitMask?: number;
  /** The blue bits. */
  bBitMask?: number;
  /** The stencil bits. */
  stencilBitMask?: number;
  /** The luminance bits, with `DDPF_BUMPLUMINANCE`. */
  bumpLuminanceBitMask?: number;
  /** The alpha bits, with `DDPF_ALPHAPIXELS`. */
  rgbAlphaBitMask?: number;
  /** The alpha bits of a luminance format. */
  luminanceAlphaBitMask?: number;
}

const ALPHAPIXELS = 0x1;
const ALPHA = 0x2;
const FOURCC = 0x4;
const RGB = 0x40;
const ZBUFFER = 0x400;
const STENCILBUFFER = 0x4000;
const LUMINANCE = 0x20000;
const BUMPLUMINANCE = 0x40000;
const BUMPDUDV = 0x80000;
/** `DDPF_PALETTEINDEXED*`, by bits per index. */
const INDEXED: Record<number, number> = { 1: 0x800, 2: 0x1000, 4: 0x8, 8: 0x20 };

/** The structure's unions, in order: the bit count, then four masks. */
const UNIONS: (keyof DDPixelFormat)[][] = [
  ["rgbBitCount", "yuvBitCount", "zBufferBitDepth", "alphaBitDepth", "luminanceBitCount", "bumpBitCount"],
  ["rBitMask", "stencilBitDepth", "luminanceBitMask", "bumpDuBitMask"],
  ["gBitMask", "zBitMask", "bumpDvBitMask"],
  ["bBitMask", "stencilBitMask", "bumpLuminanceBitMask"],
  ["rgbAlphaBitMask", "luminanceAlphaBitMask"],
];

type Masks = [name: ChannelName, mask: number, type?: Channel["type"]][];

const maskOf = (channel?: Channel): number => channel ? (2 ** channel.bits - 1) * 2 ** channel.shift : 0;

function signature(bitsPerPixel: number, channels: PixelFormat["channels"]): string {
  const parts = Object.entries(channels).map(([name, channel]) =>
    `${name} ${channel.type} 0x${maskOf(channel).toString(16)}`
  );
  return `${bitsPerPixel} bits: ${parts.sort().join(", ")}`;
}

let bySignature: Map<string, PixelFormat> | undefined;

/** The one format with these masks, or `undefined` if they overlap, have holes or do not fit. */
function formatFromMasks(bitsPerPixel: number, masks: Masks): PixelFormat | undefined {
  const channels: Partial<Record<ChannelName, Channel>> = {};
  let taken = 0;
  for (const [name, mask, type = "unorm"] of masks.filter(([, mask]) => mask)) {
    const shift = 31 - Math.clz32(mask & -mask);
    const bits = 32 - Math.clz32(mask) - shift;
    channels[name] = { shift, bits, type };
    if (maskOf(channels[name]) !== mask || mask & taken || shift + bits > bitsPerPixel) return undefined;
    if (type === "snorm" && bits < 2) return undefined;
    taken |= mask;
  }
  if (!taken || !(channels.index ? [1, 2, 4, 8, 16] : [8, 16, 24, 32]).includes(bitsPerPixel)) return undefined;
  // Reversed, so that the first of two formats with one layout wins.
  bySignature ??= new Map(Object.values(FORMATS).reverse().map((f) => [signature(f.bitsPerPixel, f.channels), f]));
  const key = signature(bitsPerPixel, channels);
  if (!bySignature.has(key)) bySignature.set(key, packedFormat(key, 0, bitsPerPixel, channels));
  return bySignature.get(key);
}

/** The format that a `DDPIXELFORMAT` describes, with any masks, or `undefined` if it describes none. */
export function formatFromDDPixelFormat(description: DDPixelFormat): PixelFormat | undefined {
  const { flags = 0, fourCC = 0 } = description;
  const [size, first, second, third, fourth] = UNIONS.map((names) =>
    (names.map((name) => description[name]).find(Boolean) ?? 0) >>> 0
  );
  const alpha = flags & ALPHAPIXELS ? fourth : 0;
  const all = (bits: number): number => 2 ** bits - 1;
  if (flags & FOURCC) return formatFromD3D(fourCC >>> 0);
  for (const [bits, flag] of Object.entries(INDEXED)) {
    if (flags & flag) return formatFromMasks(size || +bits, [["index", all(+bits), "uint"], ["a", alpha]]);
  }
  if (flags & ZBUFFER) {
    const stencil = flags & STENCILBUFFER ? third || all(size) - all(size - first) : 0;
    return formatFromMasks(size, [["depth", second || all(size) - stencil], ["stencil", stencil, "uint"]]);
  }
  if (flags & BUMPDUDV) {
    const w: Masks[0] = ["b", third, flags & BUMPLUMINANCE ? "unorm" : "snorm"];
    const q: Masks[0] = ["a", fourth, flags & ALPHAPIXELS ? "unorm" : "snorm"];
    return first ? formatFromMasks(size, [["r", first, "snorm"], ["g", second, "snorm"], w, q]) : undefined;
  }
  if (flags & LUMINANCE) return formatFromMasks(size, [["luminance", first], ["a", alpha]]);
  if (flags & RGB) return formatFromMasks(size, [["r", first], ["g", second], ["b", third], ["a", alpha]]);
  return flags & ALPHA ? formatFromMasks(size, [["a", fourth || all(size)]]) : undefined;
}

/** The `DDPIXELFORMAT` of a format. One that masks cannot describe has its `D3DFORMAT` value as a FourCC, as in DDS. */
export function formatToDDPixelFormat({ kind, bitsPerPixel: size, channels, d3dFormat }: PixelFormat): DDPixelFormat {
  const [r, g, b, a] = [channels.r, channels.g, channels.b, channels.a].map(maskOf);
  const alpha = channels.a?.type === "unorm" ? ALPHAPIXELS : 0;
  const { depth, stencil, index, luminance } = channels;
  const rgb = { rgbBitCount: size, rBitMask: r, gBitMask: g, bBitMask: b, rgbAlphaBitMask: a };
  if (kind === "rgb" && size <= 32) return { flags: RGB | alpha, ...rgb };
  if (index) return { flags: RGB | INDEXED[index.bits] | alpha, ...rgb };
  if (kind === "alpha") return { flags: ALPHA, alphaBitDepth: size, rgbAlphaBitMask: a };
  if (luminance) {
    const masks = { luminanceBitMask: maskOf(luminance), luminanceAlphaBitMask: a };
    return { flags: LUMINANCE | alpha, luminanceBitCount: size, ...masks };
  }
  if (kind === "bump" && size <= 32) {
    const masks = { bumpDuBitMask: r, bumpDvBitMask: g, bumpLuminanceBitMask: b, rgbAlphaBitMask: a };
    return {
      flags: BUMPDUDV | alpha | (channels.b?.type === "unorm" ? BUMPLUMINANCE : 0),
      bumpBitCount: size,
      ...masks,
    };
  }
  if (depth?.type === "unorm") {
    const masks = { stencilBitDepth: stencil?.bits ?? 0, zBitMask: maskOf(depth), stencilBitMask: maskOf(stencil) };
    return { flags: ZBUFFER | (stencil ? STENCILBUFFER : 0), zBufferBitDepth: size, ...masks };
  }
  return { flags: FOURCC, fourCC: d3dFormat };
}
