/** Numbers that are packed into 32-bit words. */
import { F32x4, type I32x4 } from "@softdx/jit";

/** Cuts words into fields of `bits`. Normalised fields span 0..1 or -1..1. */
export function fields(bits: number, isSigned: boolean, isNormalized: boolean): (words: I32x4[]) => F32x4[] {
  const largest = 2 ** (isSigned ? bits - 1 : bits) - 1;
  return (words) =>
    words.flatMap((word) =>
      Array.from({ length: Math.floor(32 / bits) }, (_, i) => {
        const top = word.shl(32 - bits * (i + 1));
        const value = F32x4.fromInt(isSigned ? top.shr(32 - bits) : top.shrU(32 - bits));
        if (!isNormalized) return value;
        return isSigned ? value.mul(1 / largest).max(-1) : value.mul(1 / largest);
      })
    );
}

/** Red, green, blue and alpha in 0..1, from 0xAARRGGBB. */
export function unpackColor(argb: I32x4): F32x4[] {
  const [b, g, r, a] = fields(8, false, true)([argb]);
  return [r, g, b, a];
}
