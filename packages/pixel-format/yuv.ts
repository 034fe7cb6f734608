/** Pairs of pixels that share their chroma, in ITU-R BT.601 with luma in 16..235, by Microsoft's integer formulas. */
import type { PixelFormat } from "./format.ts";

const clampByte = (value: number): number => value < 0 ? 0 : value > 255 ? 255 : value;

/** YUY2 is Y0 U Y1 V, and UYVY is U Y0 V Y1. */
const lumaOffset = (format: PixelFormat): number => format.name === "YUY2" ? 0 : 1;

export function decodeYuvPair(format: PixelFormat, bits: Uint8Array, at: number, argb: Uint32Array): void {
  const luma = lumaOffset(format);
  const u = bits[at + 1 - luma] - 128;
  const v = bits[at + 3 - luma] - 128;
  for (let i = 0; i < 2; i++) {
    const y = 298 * (bits[at + luma + 2 * i] - 16) + 128;
    const r = clampByte(y + 409 * v >> 8);
    const g = clampByte(y - 100 * u - 208 * v >> 8);
    const b = clampByte(y + 516 * u >> 8);
    argb[i] = 0xff000000 | r << 16 | g << 8 | b;
  }
}

export function encodeYuvPair(format: PixelFormat, argb: Uint32Array, bits: Uint8Array, at: number): void {
  const luma = lumaOffset(format);
  let u = 256;
  let v = 256;
  for (let i = 0; i < 2; i++) {
    const r = argb[i] >> 16 & 255;
    const g = argb[i] >> 8 & 255;
    const b = argb[i] & 255;
    bits[at + luma + 2 * i] = (66 * r + 129 * g + 25 * b + 128 >> 8) + 16;
    u += -38 * r - 74 * g + 112 * b;
    v += 112 * r - 94 * g - 18 * b;
  }
  bits[at + 1 - luma] = (u >> 9) + 128;
  bits[at + 3 - luma] = (v >> 9) + 128;
}
