/** The stored bits of a pixel of up to 32 bits. */
import type { Channel, Pixels } from "@softdx/pixel-format";

/** The byte that holds one bit of a pixel, and its place there. Pixels smaller than a byte fill it from the top. */
function locate({ format: { bitsPerPixel }, pitch }: Pixels, x: number, y: number, bit: number): [number, number] {
  const start = x * bitsPerPixel;
  const byte = y * pitch + (start >> 3);
  return bitsPerPixel < 8 ? [byte, 8 - bitsPerPixel - start % 8 + bit] : [byte + (bit >> 3), bit % 8];
}

export function readField(pixels: Pixels, x: number, y: number, { shift, bits }: Channel): number {
  let value = 0;
  for (let bit = bits - 1; bit >= 0; bit--) {
    const [byte, place] = locate(pixels, x, y, shift + bit);
    value = 2 * value + (pixels.bits[byte] >> place & 1);
  }
  return value;
}

export function writeField(pixels: Pixels, x: number, y: number, { shift, bits }: Channel, value: number): void {
  for (let bit = 0; bit < bits; bit++) {
    const [byte, place] = locate(pixels, x, y, shift + bit);
    pixels.bits[byte] = pixels.bits[byte] & ~(1 << place) | (value >>> bit & 1) << place;
  }
}
