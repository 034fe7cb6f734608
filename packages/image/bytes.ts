/** Runs of bytes, and the samples packed in them. */

/** Numbers as 32-bit words. */
export function words(values: number[], littleEndian = true): Uint8Array {
  const view = new DataView(new ArrayBuffer(4 * values.length));
  values.forEach((value, i) => view.setUint32(4 * i, value, littleEndian));
  return new Uint8Array(view.buffer);
}

export function ascii(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export function join(parts: ArrayLike<number>[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}

/** Sample `x` of a row of big-endian samples of 1, 2, 4, 8 or 16 bits. */
export function readSample(bytes: Uint8Array, row: number, x: number, size: number): number {
  const bit = x * size;
  const at = row + (bit >> 3);
  return size === 16 ? bytes[at] << 8 | bytes[at + 1] : bytes[at] >> 8 - size - (bit & 7) & (1 << size) - 1;
}

/** Stores sample `x`, of up to 8 bits, in a row that started as zeros. */
export function writeSample(bytes: Uint8Array, row: number, x: number, size: number, value: number): void {
  const bit = x * size;
  bytes[row + (bit >> 3)] |= value << 8 - size - (bit & 7);
}
