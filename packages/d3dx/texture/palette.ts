import type { PaletteEntry } from "@softdx/d3dim/d3d9";
import { check } from "../checks.ts";

/** Up to 256 `PALETTEENTRY`s, whose `flags` are alpha. `null` is Direct3D's default: all opaque white. */
export type D3DXPalette = readonly Partial<PaletteEntry>[] | null;

const SIZE = 256;

/** The palette as 0xAARRGGBB colours. */
export function paletteColors(palette: D3DXPalette, call: string, argument: string): Uint32Array {
  if (!palette) return new Uint32Array(SIZE).fill(0xffffffff);
  check.arrayLike(call, argument, palette, 1);
  return Uint32Array.from(
    palette.slice(0, SIZE),
    ({ red = 0, green = 0, blue = 0, flags = 0 }) => flags << 24 | (red & 255) << 16 | (green & 255) << 8 | blue & 255,
  );
}

/** The reverse of `paletteColors`. */
export function paletteEntries(colors: Uint32Array): PaletteEntry[] {
  return Array.from(colors, (c) => ({ red: c >> 16 & 255, green: c >> 8 & 255, blue: c & 255, flags: c >>> 24 }));
}

/** A 6x7x6 colour cube, and then transparent black. */
function evenColor(index: number): number {
  if (index >= 6 * 7 * 6) return 0;
  const red = 51 * Math.floor(index / 42);
  const green = Math.round(42.5 * (Math.floor(index / 6) % 7));
  return 0xff000000 | red << 16 | green << 8 | 51 * (index % 6);
}

/** The palette of a texture made from a file: the file's own with its key cleared, or else an even one. */
export function paletteForFile(colors: ArrayLike<number> | null | undefined, colorKey: number): Uint32Array {
  if (!colors?.length) return new Uint32Array(SIZE).map((_, index) => evenColor(index));
  return new Uint32Array(SIZE).map((_, index) => colors[index] ?? 0xff000000).map((c) => c ^ colorKey ? c : 0);
}
