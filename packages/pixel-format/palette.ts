/** Rows of paletted pixels. */
import { fail } from "@softdx/core";
import { channelBits, channelValue, toByte } from "./channel.ts";
import type { Pixels } from "./pixels.ts";

const OPAQUE_BLACK = 0xff000000;

export function paletteOf({ format, palette }: Pixels): ArrayLike<number> {
  if (palette?.length) return palette;
  fail("E_INVALIDARG", "convert pixels", `the ${format.name} picture has no palette`);
}

/** Turns indices into ARGB, in place. A pixel's own alpha overrides the palette's. */
export function lookUpColors(pixels: Pixels, words: Uint32Array): void {
  const palette = paletteOf(pixels);
  const { index, a } = pixels.format.channels;
  const mask = (1 << index!.bits) - 1;
  for (let i = 0; i < words.length; i++) {
    const color = palette[words[i] & mask] ?? OPAQUE_BLACK;
    words[i] = a ? color & 0xffffff | toByte(channelValue(a, words[i] >>> a.shift & (1 << a.bits) - 1)) << 24 : color;
  }
}

/** A function that gives the paletted pixel nearest to an ARGB colour; of equal entries, the first. */
export function colorMatcher(pixels: Pixels): (argb: number) => number {
  const palette = paletteOf(pixels);
  const { index, a } = pixels.format.channels;
  const count = Math.min(palette.length, 1 << index!.bits);
  const comparedBits = a ? 24 : 32;
  const known = new Map<number, number>();
  const nearest = (argb: number): number => {
    let best = 0;
    let least = Infinity;
    for (let entry = 0; entry < count && least > 0; entry++) {
      let distance = 0;
      for (let shift = 0; shift < comparedBits; shift += 8) {
        distance += ((argb >>> shift & 255) - (palette[entry] >>> shift & 255)) ** 2;
      }
      if (distance < least) [best, least] = [entry, distance];
    }
    return a ? best | channelBits(a, (argb >>> 24) / 255) << a.shift : best;
  };
  return (argb) => {
    if (known.size > 0xffff) known.clear();
    if (!known.has(argb)) known.set(argb, nearest(argb));
    return known.get(argb)!;
  };
}
