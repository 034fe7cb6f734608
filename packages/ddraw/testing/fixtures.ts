/** What DirectDraw's tests share. A picture is written as rows of one-digit pixels: "12 34". */
import { DirectXError, type Rect } from "@softdx/core";
import { HeadlessWindow, ManualClock, Monitor, type MonitorOptions } from "@softdx/display";
import { type FormatName, FORMATS, formatToDDPixelFormat } from "@softdx/pixel-format";
import { assertEquals, assertThrows } from "@std/assert";
import * as dd from "../mod.ts";

export const FULL_SCREEN = dd.DDSCL_EXCLUSIVE | dd.DDSCL_FULLSCREEN;
export const CHAIN = dd.DDSCAPS_FLIP | dd.DDSCAPS_COMPLEX;
export const MIPMAP = dd.DDSCAPS_TEXTURE | dd.DDSCAPS_MIPMAP | dd.DDSCAPS_COMPLEX;

export const rect = (left: number, top: number, right: number, bottom: number): Rect => ({ left, top, right, bottom });
export const formatOf = (name: FormatName): dd.DDPixelFormat => formatToDDPixelFormat(FORMATS[name]);
export const key = (low: number, high = low): dd.DDColorKey => ({ colorSpaceLowValue: low, colorSpaceHighValue: high });

/** A DirectDraw object whose window covers a desktop of 4x2 pixels, on a clock that stands still. */
export function open(level = dd.DDSCL_NORMAL, options: MonitorOptions = {}) {
  const clock = new ManualClock();
  const monitor = new Monitor({ width: 4, height: 2, clock, ...options });
  const window = new HeadlessWindow({ width: 4, height: 2, monitor });
  const draw = dd.DirectDrawCreateEx();
  draw.setCooperativeLevel(window, level);

  /** A surface with a picture's digits, or with one row of pixels. */
  const make = (picture: string | number[], format: FormatName = "X8R8G8B8", desc: dd.DDSurfaceDesc = {}) => {
    const rows = typeof picture === "string" ? picture.split(" ").map((row) => [...row].map(Number)) : [picture];
    const size = { width: rows[0].length, height: rows.length };
    return paint(draw.createSurface({ ...size, pixelFormat: formatOf(format), ...desc }), rows);
  };
  /** The window's first pixels, as 0xRRGGBB. */
  const shown = (count = 8) => [...new Uint32Array(window.readFrame().bits.buffer, 0, count)].map((c) => c & 0xffffff);
  return { draw, window, monitor, clock, make, shown };
}

const sizeOf = ({ rgbBitCount, zBufferBitDepth }: dd.DDPixelFormat): number =>
  (rgbBitCount ?? zBufferBitDepth ?? 16) / 8;

export function paint(surface: dd.DirectDrawSurface, rows: number[][]): dd.DirectDrawSurface {
  const { bits, pitch, pixelFormat } = surface.lock();
  const size = sizeOf(pixelFormat);
  rows.forEach((row, y) =>
    bits.set(row.flatMap((pixel) => [0, 8, 16, 24].slice(0, size).map((n) => pixel >> n)), y * pitch)
  );
  surface.unlock();
  return surface;
}

export function pixelsOf(surface: dd.DirectDrawSurface): number[][] {
  const { bits, pitch, width, height, pixelFormat } = surface.lock(null, dd.DDLOCK_READONLY);
  const size = sizeOf(pixelFormat);
  const pixelAt = (at: number) => bits.subarray(at, at + size).reduceRight((pixel, byte) => 256 * pixel + byte, 0);
  const rows = Array.from(
    { length: height },
    (_, y) => Array.from({ length: width }, (_, x) => pixelAt(y * pitch + x * size)),
  );
  surface.unlock();
  return rows;
}

export const textOf = (surface: dd.DirectDrawSurface): string => pixelsOf(surface).map((row) => row.join("")).join(" ");

/** Asserts that each call throws `DDERR_` + `code`. */
export function refuses(code: string, ...calls: (() => unknown)[]): void {
  for (const call of calls) assertEquals(assertThrows(call, DirectXError).code, `DDERR_${code}`, `${call}`);
}

/** How many references an object has. */
export function countOf(object: { addRef(): number; release(): number }): number {
  object.addRef();
  return object.release();
}
