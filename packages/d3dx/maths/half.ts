/** D3DX's 16-bit floats have no infinity or NaN: their highest exponent is one more octave of ordinary numbers. */
import { floatToHalf, halfToFloat } from "@softdx/pixel-format";

const OCTAVE = 0x400;
const TOP_OCTAVE = 0x7c00;
const LARGEST = 0x7fff;

/** The numbers that 16-bit floats stand for. The largest is 131,008. */
export function D3DXFloat16To32Array(
  halves: ArrayLike<number>,
  out: Float32Array = new Float32Array(halves.length),
): Float32Array {
  for (let i = 0; i < halves.length; i++) {
    const half = halves[i];
    out[i] = (half & TOP_OCTAVE) === TOP_OCTAVE ? 2 * halfToFloat(half - OCTAVE) : halfToFloat(half);
  }
  return out;
}

/** The nearest 16-bit floats, ties to even. What is too large, infinite or NaN becomes the largest. */
export function D3DXFloat32To16Array(
  values: ArrayLike<number>,
  out: Uint16Array = new Uint16Array(values.length),
): Uint16Array {
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const size = Math.abs(value);
    const sign = value < 0 ? 0x8000 : 0;
    out[i] = size < 32768 ? floatToHalf(value) : sign | Math.min(LARGEST, floatToHalf(size / 2) + OCTAVE);
  }
  return out;
}
