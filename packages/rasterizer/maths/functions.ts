/** Transcendental functions from basic operations, so that every CPU gives the same bits. */
import { F32x4, I32x4 } from "@softdx/jit";

/** `"fine"` is good to 21 bits, as shaders need. `"rough"` is good to 10, which is enough for an 8-bit colour. */
export type Precision = "fine" | "rough";

/** Lowest power first. Estrin's scheme pairs the terms up, which halves the chain that the processor must wait for. */
function polynomial(x: F32x4, coefficients: (F32x4 | number)[]): F32x4 {
  const terms = coefficients.map((term) => typeof term === "number" ? F32x4.of(term) : term);
  const pairs = terms.flatMap((term, i) => i % 2 ? [] : terms[i + 1]?.mul(x).add(term) ?? term);
  return pairs.length > 1 ? polynomial(x.mul(x), pairs) : pairs[0];
}

const factorial = (n: number): number => n ? n * factorial(n - 1) : 1;
const series = (terms: number, term: (n: number) => number): number[] =>
  Array.from({ length: terms }, (_, n) => term(n));

/** 2^x, for x in -125..127; anything else is clamped to that. */
export function exp2(x: F32x4, precision: Precision): F32x4 {
  const clamped = x.clamp(-125, 127);
  const whole = clamped.nearest();
  const taylor = series(precision === "fine" ? 7 : 4, (n) => Math.LN2 ** n / factorial(n));
  return polynomial(clamped.sub(whole), taylor).as(I32x4).add(whole.roundToLowBits().shl(23)).as(F32x4);
}

/** The base-2 logarithm of a positive number. Zero gives -127. */
export function log2(x: F32x4, precision: Precision): F32x4 {
  // Split so that the mantissa lies between the square roots of 1/2 and 2, where the series is short.
  const bits = x.as(I32x4);
  const exponent = bits.sub(F32x4.of(Math.SQRT1_2).as(I32x4)).shr(23);
  const mantissa = bits.sub(exponent.shl(23)).as(F32x4);
  const t = mantissa.sub(1).div(mantissa.add(1));
  const atanh = series(precision === "fine" ? 4 : 2, (n) => 2 / Math.LN2 / (2 * n + 1));
  return polynomial(t.mul(t), atanh).mul(t).add(F32x4.fromInt(exponent));
}

/** `base ** exponent`, for a base that is not negative. */
export function power(base: F32x4, exponent: F32x4, precision: Precision): F32x4 {
  return exp2(log2(base, precision).mul(exponent), precision);
}

/** `base ** exponent` by squaring, for a positive whole exponent. */
export function wholePower(base: F32x4, exponent: number): F32x4 {
  if (exponent === 1) return base;
  const half = wholePower(base.mul(base), exponent >> 1);
  return exponent % 2 ? half.mul(base) : half;
}

/** The sine of an angle that is given in turns. */
export function sineOfTurns(turns: F32x4): F32x4 {
  const within = turns.sub(turns.nearest());
  const folded = within.abs().min(F32x4.of(0.5).sub(within.abs()));
  const x = folded.mul(2 * Math.PI).or(within.and(-0));
  return polynomial(x.mul(x), series(6, (n) => (-1) ** n / factorial(2 * n + 1))).mul(x);
}

export function linearToSrgb(linear: F32x4): F32x4 {
  const x = linear.clamp(0, 1);
  const curve = power(x, F32x4.of(1 / 2.4), "rough").mul(1.055).sub(0.055);
  return x.lt(0.0031308).select(x.mul(12.92), curve);
}
