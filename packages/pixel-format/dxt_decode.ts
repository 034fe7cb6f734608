/** DXT blocks to 4x4 ARGB pixels. DXT2 and DXT4 differ from DXT3 and DXT5 only in what their colours mean. */
import type { PixelFormat } from "./format.ts";

const colors = new Uint32Array(4);
const alphas = new Uint8Array(8);

export const hasExplicitAlpha = ({ name }: PixelFormat): boolean => name === "DXT2" || name === "DXT3";

function expand565(color: number): number {
  const r = Math.round((color >> 11) * 255 / 31);
  const g = Math.round((color >> 5 & 63) * 255 / 63);
  return 0xff000000 | r << 16 | g << 8 | Math.round((color & 31) * 255 / 31);
}

/** `(weight * a + b) / (weight + 1)` in each channel. */
function mix(a: number, b: number, weight: number): number {
  let mixed = 0xff000000;
  for (let shift = 0; shift < 24; shift += 8) {
    mixed |= (weight * (a >> shift & 255) + (b >> shift & 255) + weight - 1) / (weight + 1) << shift;
  }
  return mixed;
}

/** The four colours that two R5G6B5 end points stand for. The array is reused. */
export function colorRamp(first: number, second: number, hasTransparent: boolean): Uint32Array {
  const a = colors[0] = expand565(first);
  const b = colors[1] = expand565(second);
  colors[2] = mix(a, b, hasTransparent ? 1 : 2);
  colors[3] = hasTransparent ? 0 : mix(b, a, 2);
  return colors;
}

/** The eight alphas that two end points stand for. The array is reused. */
export function alphaRamp(first: number, second: number): Uint8Array {
  const steps = first > second ? 7 : 5;
  alphas[0] = first;
  alphas[1] = second;
  alphas[6] = 0;
  alphas[7] = 255;
  for (let i = 1; i < steps; i++) alphas[i + 1] = ((steps - i) * first + i * second + (steps >> 1)) / steps;
  return alphas;
}

export function decodeDxtBlock(format: PixelFormat, bits: Uint8Array, at: number, argb: Uint32Array): void {
  const isDxt1 = format.bitsPerPixel === 4;
  const colorAt = isDxt1 ? at : at + 8;
  const first = bits[colorAt] | bits[colorAt + 1] << 8;
  const second = bits[colorAt + 2] | bits[colorAt + 3] << 8;
  const ramp = colorRamp(first, second, isDxt1 && first <= second);
  for (let i = 0; i < 16; i++) argb[i] = ramp[bits[colorAt + 4 + (i >> 2)] >> 2 * (i & 3) & 3];
  if (isDxt1) return;
  const levels = hasExplicitAlpha(format) ? null : alphaRamp(bits[at], bits[at + 1]);
  for (let i = 0; i < 16; i++) {
    const byte = at + 2 + (3 * i >> 3);
    const alpha = levels
      ? levels[(bits[byte] | bits[byte + 1] << 8) >> (3 * i & 7) & 7]
      : 17 * (bits[at + (i >> 1)] >> 4 * (i & 1) & 15);
    argb[i] = argb[i] & 0xffffff | alpha << 24;
  }
}
