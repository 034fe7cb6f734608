/** Files do not say which code page their names and strings are in, so each is judged by its bytes. */

const decoders = new Map<string, TextDecoder>();

/** The text that `bytes` spell in an encoding, or `null` if they are not valid in it or the runtime lacks it. */
export function tryDecode(encoding: string, bytes: Uint8Array): string | null {
  try {
    const decoder = decoders.get(encoding) ?? new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
    decoders.set(encoding, decoder);
    // Browsers refuse to decode a view of shared memory.
    return decoder.decode(bytes.buffer instanceof ArrayBuffer ? bytes : bytes.slice());
  } catch {
    return null;
  }
}

/**
 * Most accented Latin-1 words are valid Shift-JIS too. Japanese is told apart by the lead bytes of kana and the common
 * kanji, which are control codes in Latin-1, or by a run of half-width katakana.
 */
export function asShiftJis(bytes: Uint8Array): string | null {
  const text = tryDecode("shift_jis", bytes);
  return text !== null && (bytes.some((byte) => byte > 0x80 && byte < 0xa0) || /[ｦ-ﾟ]{3}/.test(text)) ? text : null;
}

/** Reads a name or string as UTF-8, Shift-JIS or Latin-1. */
export function decodeString(bytes: Uint8Array, start: number, end: number): string {
  // Nearly all are short and ASCII, for which a decoder costs more than the work.
  let text = "";
  let at = start;
  if (end - start <= 64) { while (at < end && bytes[at] < 0x80) text += String.fromCharCode(bytes[at++]); }
  if (at === end) return text;
  const part = bytes.subarray(start, end);
  return tryDecode("utf-8", part) ?? asShiftJis(part) ?? new TextDecoder("latin1").decode(part.slice());
}
