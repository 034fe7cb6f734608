import { MAKEFOURCC } from "@softdx/core";
import type { Channel, ChannelName, PixelFormat } from "./format.ts";

/** The name of a format in {@linkcode FORMATS}. */
// deno-fmt-ignore
export type FormatName =
  | "R8G8B8" | "B8G8R8" | "A8R8G8B8" | "X8R8G8B8" | "A8B8G8R8" | "X8B8G8R8" | "R8G8B8A8" | "B8G8R8A8"
  | "R5G6B5" | "X1R5G5B5" | "A1R5G5B5" | "A4R4G4B4" | "X4R4G4B4" | "R3G3B2" | "A8R3G3B2"
  | "A2B10G10R10" | "A2R10G10B10" | "G16R16" | "A16B16G16R16"
  | "P1" | "P2" | "P4" | "P8" | "A8P8" | "A8" | "L8" | "L16" | "A8L8" | "A4L4"
  | "V8U8" | "L6V5U5" | "X8L8V8U8" | "Q8W8V8U8" | "V16U16" | "W11V11U10" | "A2W10V10U10" | "Q16W16V16U16"
  | "R16F" | "G16R16F" | "A16B16G16R16F" | "R32F" | "G32R32F" | "A32B32G32R32F"
  | "D16" | "D16_LOCKABLE" | "D15S1" | "D24" | "D24S8" | "D24X8" | "D24X4S4" | "S8D24" | "X8D24"
  | "D32" | "D32_LOCKABLE" | "D32F_LOCKABLE" | "S8_LOCKABLE"
  | "YUY2" | "UYVY" | "DXT1" | "DXT2" | "DXT3" | "DXT4" | "DXT5";

const fourCC = ([a, b, c, d]: string): number => MAKEFOURCC(a, b, c, d);

/** Each format's `D3DFORMAT` value. Its name says the rest: channels and their sizes, from the highest bit down. */
// deno-fmt-ignore
const D3D_VALUES: Record<FormatName, number> = {
  R8G8B8: 20, B8G8R8: 0, A8R8G8B8: 21, X8R8G8B8: 22, A8B8G8R8: 32, X8B8G8R8: 33, R8G8B8A8: 0, B8G8R8A8: 0,
  R5G6B5: 23, X1R5G5B5: 24, A1R5G5B5: 25, A4R4G4B4: 26, X4R4G4B4: 30, R3G3B2: 27, A8R3G3B2: 29,
  A2B10G10R10: 31, A2R10G10B10: 35, G16R16: 34, A16B16G16R16: 36,
  P1: 0, P2: 0, P4: 0, P8: 41, A8P8: 40, A8: 28, L8: 50, L16: 81, A8L8: 51, A4L4: 52,
  V8U8: 60, L6V5U5: 61, X8L8V8U8: 62, Q8W8V8U8: 63, V16U16: 64, W11V11U10: 65, A2W10V10U10: 67, Q16W16V16U16: 110,
  R16F: 111, G16R16F: 112, A16B16G16R16F: 113, R32F: 114, G32R32F: 115, A32B32G32R32F: 116,
  D16: 80, D16_LOCKABLE: 70, D15S1: 73, D24: 0, D24S8: 75, D24X8: 77, D24X4S4: 79, S8D24: 0, X8D24: 0,
  D32: 71, D32_LOCKABLE: 84, D32F_LOCKABLE: 82, S8_LOCKABLE: 85,
  YUY2: fourCC("YUY2"), UYVY: fourCC("UYVY"),
  DXT1: fourCC("DXT1"), DXT2: fourCC("DXT2"), DXT3: fourCC("DXT3"), DXT4: fourCC("DXT4"), DXT5: fourCC("DXT5"),
};

// deno-fmt-ignore
const LETTERS: Record<string, [ChannelName, Channel["type"]]> = {
  R: ["r", "unorm"], G: ["g", "unorm"], B: ["b", "unorm"], A: ["a", "unorm"], L: ["luminance", "unorm"],
  U: ["r", "snorm"], V: ["g", "snorm"], W: ["b", "snorm"], Q: ["a", "snorm"],
  P: ["index", "uint"], D: ["depth", "unorm"], S: ["stencil", "uint"],
};

function describe(name: string, d3dFormat: number): PixelFormat {
  if (name.startsWith("DXT")) {
    const bitsPerPixel = name === "DXT1" ? 4 : 8;
    return { name, kind: "dxt", d3dFormat, bitsPerPixel, blockWidth: 4, blockHeight: 4, channels: {} };
  }
  if (name.includes("Y")) {
    return { name, kind: "yuv", d3dFormat, bitsPerPixel: 16, blockWidth: 2, blockHeight: 1, channels: {} };
  }
  const channels: Partial<Record<ChannelName, Channel>> = {};
  const isFloat = /\dF/.test(name);
  let shift = 0;
  for (const [, letter, size] of [...name.matchAll(/([A-Z])(\d+)/g)].reverse()) {
    if (letter !== "X") {
      const [channel, type] = LETTERS[letter];
      // Beside U and V, luminance is the third component.
      channels[letter === "L" && channels.r ? "b" : channel] = { shift, bits: +size, type: isFloat ? "float" : type };
    }
    shift += +size;
  }
  return packedFormat(name, d3dFormat, shift, channels);
}

/** A format whose pixels stand alone. */
export function packedFormat(
  name: string,
  d3dFormat: number,
  bitsPerPixel: number,
  channels: PixelFormat["channels"],
): PixelFormat {
  return { name, kind: kindOf(channels), d3dFormat, bitsPerPixel, blockWidth: 1, blockHeight: 1, channels };
}

function kindOf({ r, g, b, luminance, index, depth, stencil }: PixelFormat["channels"]): PixelFormat["kind"] {
  if (depth || stencil) return "depth";
  if (index) return "palette";
  if (luminance) return "luminance";
  if (r?.type === "snorm") return "bump";
  if (r?.type === "float") return "float";
  return r || g || b ? "rgb" : "alpha";
}

/** The named formats. `formatFromDDPixelFormat` makes others from masks. */
export const FORMATS: Readonly<Record<FormatName, PixelFormat>> = Object.fromEntries(
  Object.entries(D3D_VALUES).map(([name, value]) => [name, describe(name, value)]),
) as Record<FormatName, PixelFormat>;

const BY_D3D_VALUE = new Map(Object.values(FORMATS).map((format) => [format.d3dFormat, format]));

/** The format with a `D3DFORMAT` value, if it is known. */
export function formatFromD3D(d3dFormat: number): PixelFormat | undefined {
  return d3dFormat ? BY_D3D_VALUE.get(d3dFormat) : undefined;
}

/** Whether the pixels themselves can be other than opaque. */
export function hasAlpha(format: PixelFormat): boolean {
  return format.kind === "dxt" || !!format.channels.a;
}
