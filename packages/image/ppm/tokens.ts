import type { Source } from "../source.ts";

const HASH = 0x23;
const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const ZERO = 0x30;
const LONGEST_WORD = 32;

const isSpace = (byte: number): boolean => byte === 0x20 || byte >= 0x09 && byte <= RETURN;

/** The words and numbers of a PPM or PFM file, between white space and `#` comments. */
export class Tokens {
  readonly #source: Source;
  /** The bytes that a character takes: 2 in UTF-16. */
  readonly #step: number;
  offset: number;

  constructor(source: Source) {
    const mark = source.text(0, 3);
    const isUtf16 = mark.startsWith("\xff\xfe") || mark.startsWith("\xfe\xff");
    this.#source = source;
    this.#step = isUtf16 ? 2 : 1;
    // In UTF-16 only the low byte of each character is read.
    this.offset = mark.startsWith("\xff\xfe") ? 2 : isUtf16 || mark === "\xef\xbb\xbf" ? 3 : 0;
  }

  /** The next characters, without moving on. */
  peek(length: number): string {
    return Array.from({ length }, (_, i) => this.#source.text(this.offset + i * this.#step, 1)).join("");
  }

  #skipComment(): void {
    const { bytes } = this.#source;
    if (bytes[this.offset] !== HASH) return;
    while (this.offset < bytes.length && bytes[this.offset] !== LINE_FEED && bytes[this.offset] !== RETURN) {
      this.offset += this.#step;
    }
  }

  #skipSpace(what: string): void {
    const { bytes } = this.#source;
    for (this.#skipComment(); isSpace(bytes[this.offset]); this.#skipComment()) this.offset += this.#step;
    if (this.offset >= bytes.length) this.#source.fail(bytes.length, `the file is truncated: it ends before ${what}`);
  }

  word(what: string): string {
    this.#skipSpace(what);
    const [word] = this.peek(LONGEST_WORD).split(/[\s#]/);
    this.offset += word.length * this.#step;
    return word;
  }

  integer(what: string, most = Infinity, mostDigits = LONGEST_WORD): number {
    this.#skipSpace(what);
    const { bytes } = this.#source;
    const start = this.offset;
    let value = 0;
    for (let digits = 0; digits < mostDigits; digits++, this.offset += this.#step) {
      const digit = bytes[this.offset] - ZERO;
      if (!(digit >= 0 && digit <= 9)) break;
      value = 10 * value + digit;
    }
    if (this.offset === start) this.#source.fail(start, `${what} is not a whole number`);
    if (value > most) this.#source.fail(start, `${what} is ${value}, and the most allowed is ${most}`);
    return value;
  }

  /** The binary pixels, which follow one character of white space, or a Windows line end if that fits exactly. */
  raster(length: number): Uint8Array {
    this.#skipComment();
    const isWindows = this.peek(2) === "\r\n" && this.#source.bytes.length === this.offset + 2 + length;
    this.offset += isWindows ? 2 : 1;
    return this.#source.take(this.offset, length, "the pixels");
  }
}
