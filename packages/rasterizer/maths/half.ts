/** 16-bit floats. Their bits, moved up by 13, are a 32-bit float that is 2^112 times too small. */
import { F32x4, I32x4 } from "@softdx/jit";

/** From the low 16 bits of each lane. */
export function halfToFloat(half: I32x4): F32x4 {
  const size = half.and(0x7fff);
  const special = size.gt(0x7bff).and(0x7f800000);
  return size.shl(13).as(F32x4).mul(2 ** 112).or(special).or(half.and(0x8000).shl(16));
}

/** The nearest half, ties to even. Anything too large, or NaN, becomes infinite. */
export function floatToHalf(value: F32x4): I32x4 {
  const bits = value.abs().min(65536).mul(2 ** -112).as(I32x4);
  return bits.add(bits.shrU(13).and(1)).add(0xfff).shrU(13).or(value.as(I32x4).shrU(16).and(0x8000));
}
