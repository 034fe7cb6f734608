/** Reads and writes rows of pixels as little-endian words, at any alignment. */

/** Reads `words.length` words of `size` bits, starting `first` words after the byte at `row`. */
export function readWords(bits: Uint8Array, row: number, first: number, size: number, words: Uint32Array): void {
  const count = words.length;
  let at = row + (first * size >> 3);
  if (size === 32) {
    new Uint8Array(words.buffer, words.byteOffset, 4 * count).set(bits.subarray(at, at + 4 * count));
  } else if (size === 24) {
    for (let i = 0; i < count; i++, at += 3) words[i] = bits[at] | bits[at + 1] << 8 | bits[at + 2] << 16;
  } else if (size === 16) {
    for (let i = 0; i < count; i++, at += 2) words[i] = bits[at] | bits[at + 1] << 8;
  } else {
    let bit = first * size;
    for (let i = 0; i < count; i++, bit += size) {
      words[i] = bits[row + (bit >> 3)] >> 8 - size - (bit & 7) & (1 << size) - 1;
    }
  }
}

/** The reverse of {@linkcode readWords}. Other pixels that share a byte are kept. */
export function writeWords(bits: Uint8Array, row: number, first: number, size: number, words: Uint32Array): void {
  const count = words.length;
  let at = row + (first * size >> 3);
  if (size === 32) {
    bits.set(new Uint8Array(words.buffer, words.byteOffset, 4 * count), at);
  } else if (size >= 8) {
    for (let i = 0; i < count; i++) for (let shift = 0; shift < size; shift += 8) bits[at++] = words[i] >> shift;
  } else {
    let bit = first * size;
    for (let i = 0; i < count; i++, bit += size) {
      const shift = 8 - size - (bit & 7);
      const mask = (1 << size) - 1 << shift;
      at = row + (bit >> 3);
      bits[at] = bits[at] & ~mask | words[i] << shift & mask;
    }
  }
}
