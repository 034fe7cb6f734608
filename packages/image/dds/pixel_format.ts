/** The `DDPIXELFORMAT` in a DDS header, with the habits of the tools that wrote it. */
import { hex } from "@softdx/core/internal";
import {
  type DDPixelFormat,
  formatFromDDPixelFormat,
  type FormatName,
  FORMATS,
  formatToDDPixelFormat,
  type PixelFormat,
} from "@softdx/pixel-format";
import type { Source } from "../source.ts";
import { PIXEL_FORMAT_AT, PIXEL_FORMAT_SIZE } from "./layout.ts";

const DDPF_ALPHAPIXELS = 0x1;
const DDPF_ALPHA = 0x2;
const DDPF_FOURCC = 0x4;
const DDPF_PALETTEINDEXED8 = 0x20;
const DDPF_RGB = 0x40;
const DDPF_LUMINANCE = 0x20000;

/** The `DXGI_FORMAT` values that have a Direct3D 9 format; typeless and sRGB ones are read as plain. */
// deno-fmt-ignore
const DXGI_FORMATS: Record<number, FormatName> = {
  2: "A32B32G32R32F", 10: "A16B16G16R16F", 11: "A16B16G16R16", 13: "Q16W16V16U16", 16: "G32R32F", 24: "A2B10G10R10",
  27: "A8B8G8R8", 28: "A8B8G8R8", 29: "A8B8G8R8", 31: "Q8W8V8U8", 34: "G16R16F", 35: "G16R16", 37: "V16U16", 41: "R32F",
  51: "V8U8", 54: "R16F", 56: "L16", 61: "L8", 65: "A8", 70: "DXT1", 71: "DXT1", 72: "DXT1", 73: "DXT3", 74: "DXT3",
  75: "DXT3", 76: "DXT5", 77: "DXT5", 78: "DXT5", 85: "R5G6B5", 86: "A1R5G5B5", 87: "A8R8G8B8", 88: "X8R8G8B8",
  90: "A8R8G8B8", 91: "A8R8G8B8", 92: "X8R8G8B8", 93: "X8R8G8B8", 107: "YUY2", 115: "A4R4G4B4",
};

/** D3DX writes the red and blue masks of the 10-bit formats the wrong way round, and other tools follow it. */
function swapTenBit(format: PixelFormat): PixelFormat {
  const { A2B10G10R10, A2R10G10B10 } = FORMATS;
  return format === A2B10G10R10 ? A2R10G10B10 : format === A2R10G10B10 ? A2B10G10R10 : format;
}

function describe(
  [flags, fourCC, rgbBitCount, rBitMask, gBitMask, bBitMask, rgbAlphaBitMask]: number[],
): DDPixelFormat {
  // Grey is also written as red alone, or as three equal masks.
  const isGrey = gBitMask === bBitMask && (!gBitMask || gBitMask === rBitMask);
  if (flags & DDPF_RGB && rBitMask && isGrey) flags |= DDPF_LUMINANCE;
  if (flags & DDPF_ALPHA) flags |= DDPF_ALPHAPIXELS;
  return { flags, fourCC, rgbBitCount, rBitMask, gBitMask, bBitMask, rgbAlphaBitMask };
}

export function readDxgiFormat(source: Source, at: number): PixelFormat {
  const value = source.u32(at);
  return FORMATS[DXGI_FORMATS[value]] ?? source.fail(at, `DXGI format ${value} has no Direct3D 9 counterpart`);
}

export function readPixelFormat(source: Source): PixelFormat {
  const fields = Array.from({ length: 7 }, (_, i) => source.u32(PIXEL_FORMAT_AT + 4 + 4 * i));
  const [flags, fourCC, size, ...masks] = fields;
  const format = formatFromDDPixelFormat(describe(fields));
  if (format) return flags & DDPF_FOURCC ? format : swapTenBit(format);
  const letters = source.text(PIXEL_FORMAT_AT + 8, 4);
  const name = flags & DDPF_FOURCC
    ? (/^[ -~]{4}$/.test(letters) ? `"${letters}"` : fourCC)
    : `with flags ${hex(flags)}, ${size} bits and masks ${masks.map(hex).join(", ")}`;
  return source.fail(PIXEL_FORMAT_AT, `the DDS pixel format ${name} is not supported`);
}

/** The structure's eight words, or `undefined` if no header can name the format. */
export function pixelFormatWords(format: PixelFormat): number[] | undefined {
  const { flags = 0, fourCC = 0, ...d } = formatToDDPixelFormat(swapTenBit(format));
  const fields = [
    flags & DDPF_PALETTEINDEXED8 ? flags & ~DDPF_RGB : flags,
    fourCC,
    fourCC ? 0 : format.bitsPerPixel,
    d.rBitMask ?? d.luminanceBitMask ?? d.bumpDuBitMask ?? 0,
    d.gBitMask ?? d.bumpDvBitMask ?? d.zBitMask ?? 0,
    d.bBitMask ?? d.bumpLuminanceBitMask ?? d.stencilBitMask ?? 0,
    d.rgbAlphaBitMask ?? d.luminanceAlphaBitMask ?? 0,
  ];
  if (formatFromDDPixelFormat(describe(fields)) === swapTenBit(format)) return [PIXEL_FORMAT_SIZE, ...fields];
  return format.d3dFormat ? [PIXEL_FORMAT_SIZE, DDPF_FOURCC, format.d3dFormat, 0, 0, 0, 0, 0] : undefined;
}
