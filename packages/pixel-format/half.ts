/** The number that a 16-bit float stands for. */
export function halfToFloat(half: number): number {
  const exponent = half >> 10 & 31;
  const fraction = half & 1023;
  const sign = half & 0x8000 ? -1 : 1;
  if (exponent === 31) return fraction ? NaN : sign * Infinity;
  return sign * (exponent ? (1024 + fraction) * (1 << exponent - 1) : fraction) / 2 ** 24;
}

/** The bits of the nearest 16-bit float, ties to even. */
export function floatToHalf(value: number): number {
  if (Number.isNaN(value)) return 0x7e00;
  const sign = value < 0 || Object.is(value, -0) ? 0x8000 : 0;
  const size = Math.abs(value);
  if (size >= 65520) return sign | 0x7c00;
  // Counted from the smallest normal number, whose steps the subnormal ones share.
  const octave = Math.max(0, 31 - Math.clz32(size * 2 ** 14));
  const steps = size * 2 ** 24 / (1 << octave);
  const rounded = Math.round(steps);
  return sign | 1024 * octave + (rounded - steps === 0.5 ? rounded & ~1 : rounded);
}
