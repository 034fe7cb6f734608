import { type Rect, rectOfSize } from "@softdx/core";
import { createPixels, FORMATS, type PixelFormat, type Pixels } from "@softdx/pixel-format";
import { randomBytes } from "@testing/property";

/** One job, which each library does in its own way. */
export interface Case {
  name: string;
  operation: "copy" | "fill" | "key" | "stretch" | "filter";
  /** Pixels that are 0 are the ones that a key leaves out. */
  source: Pixels;
  targetFormat: PixelFormat;
  /** Where the source goes, once for each call. */
  places: Rect[];
}

/** A library that is ready for a case. */
export interface Contender {
  run(): void;
  /** The target's bytes. */
  result(): Uint8Array;
}

export const WIDTH = 640;
export const HEIGHT = 480;
export const FILL = 0x2468ac;
export const PALETTE = new Uint32Array(randomBytes(1024, 8).buffer).map((color) => color | 0xff000000);

/** A picture whose start is aligned to a cache line, as softdx's are. */
export function alignedPixels(format: PixelFormat, width: number, height: number): Pixels {
  const pixels = createPixels(format, width, height);
  const padded = new Uint8Array(pixels.bits.length + 64);
  const start = Number(-Deno.UnsafePointer.value(Deno.UnsafePointer.of(padded)) & 63n);
  return { ...pixels, bits: padded.subarray(start, start + pixels.bits.length) };
}

/** Discs of noise, 32 pixels apart, on a ground of 0. */
function picture(format: PixelFormat, width: number, height: number): Pixels {
  const pixels = alignedPixels(format, width, height);
  const size = format.bitsPerPixel / 8;
  pixels.bits.set(
    randomBytes(pixels.bits.length, 1).map((byte, at) => {
      const x = Math.floor(at / size) % width % 32 - 15.5;
      const y = Math.floor(at / pixels.pitch) % 32 - 15.5;
      return Math.hypot(x, y) < 14 && at % size < 3 ? byte | 1 : 0;
    }),
  );
  return pixels;
}

export function listCases(): Case[] {
  const { P8, R5G6B5, X8R8G8B8 } = FORMATS;
  const screens = Array(8).fill(rectOfSize(WIDTH, HEIGHT));
  const scattered = Array.from({ length: 2000 }, (_, i) => rectOfSize(32, 32, i * 97 % 608, i * 61 % 448));
  const small = (name: string, operation: Case["operation"], format: PixelFormat): Case => (
    { name, operation, source: picture(format, 32, 32), targetFormat: format, places: scattered }
  );
  const full = (name: string, operation: Case["operation"], from: PixelFormat, to = from, width = WIDTH): Case => (
    { name, operation, source: picture(from, width, width * 3 / 4), targetFormat: to, places: screens }
  );
  return [
    full("Copy, 32-bit", "copy", X8R8G8B8),
    small("Copy, 32-bit, 32x32", "copy", X8R8G8B8),
    full("Fill, 16-bit", "fill", R5G6B5),
    full("Fill, 32-bit", "fill", X8R8G8B8),
    ...[P8, R5G6B5, X8R8G8B8].flatMap((format) => [
      small(`Keyed, ${format.bitsPerPixel}-bit, 32x32`, "key", format),
      full(`Keyed, ${format.bitsPerPixel}-bit`, "key", format),
    ]),
    full("Stretch from 320x240", "stretch", X8R8G8B8, X8R8G8B8, 320),
    full("Shrink from 800x600", "stretch", X8R8G8B8, X8R8G8B8, 800),
    full("Filtered stretch from 400x300", "filter", X8R8G8B8, X8R8G8B8, 400),
    full("565 to 32-bit", "copy", R5G6B5, X8R8G8B8),
    full("Palette to 32-bit", "copy", P8, X8R8G8B8),
  ];
}
