/** Single pixels of up to 32 bits, as numbers. */
import type { Pixels } from "@softdx/pixel-format";

/** The pixel's bits; for YUV, its three components as 0xYYUUVV. */
export function readPixel({ format, bits, pitch }: Pixels, x: number, y: number): number {
  const size = format.bitsPerPixel;
  const at = y * pitch + (x * size >> 3);
  if (format.kind === "yuv") {
    const luma = format.name === "YUY2" ? 0 : 1;
    const chroma = at - 2 * (x & 1) + 1 - luma;
    return bits[at + luma] << 16 | bits[chroma] << 8 | bits[chroma + 2];
  }
  if (size < 8) return bits[at] >> 8 - size - (x * size & 7) & (1 << size) - 1;
  let pixel = 0;
  for (let byte = 0; byte < size >> 3; byte++) pixel |= bits[at + byte] << 8 * byte;
  return pixel;
}

export function writePixel({ format, bits, pitch }: Pixels, x: number, y: number, pixel: number): void {
  const size = format.bitsPerPixel;
  const at = y * pitch + (x * size >> 3);
  if (size >= 8) {
    for (let byte = 0; byte < size >> 3; byte++) bits[at + byte] = pixel >> 8 * byte;
  } else {
    const shift = 8 - size - (x * size & 7);
    const mask = (1 << size) - 1 << shift;
    bits[at] = bits[at] & ~mask | pixel << shift & mask;
  }
}
