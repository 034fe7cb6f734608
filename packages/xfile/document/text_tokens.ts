import { type Guid, parseGuid } from "@softdx/core";
import { Fault, quote } from "./source.ts";
import { asShiftJis, decodeString, tryDecode } from "./strings.ts";
import { type Numbers, type Token, Tokens } from "./tokens.ts";

const code = (character: string): number => character.charCodeAt(0);
const LINE_FEED = 10;
const RETURN = 13;
const END_OF_TEXT = 26;
const SPACE = 32;
const QUOTE = 34;
const HASH = 35;
const PLUS = 43;
const COMMA = 44;
const MINUS = 45;
const DOT = 46;
const SLASH = 47;
const ZERO = 48;
const NINE = 57;
const SEMICOLON = 59;
const LESS = 60;
const GREATER = 62;
const BACKSLASH = 92;
const LOWER_E = 101;
const LOWER_F = 102;
const OPEN = 123;
const CLOSE = 125;

const PUNCTUATION = new Map<number, Token>([
  [OPEN, "{"],
  [CLOSE, "}"],
  [code("["), "["],
  [code("]"), "]"],
  [QUOTE, "string"],
  [LESS, "guid"],
]);

/** 1 for each byte that ends a word. */
const ENDS_WORD = new Uint8Array(256).fill(1, 0, SPACE + 1);
for (const byte of [...PUNCTUATION.keys(), COMMA, SEMICOLON, HASH]) ENDS_WORD[byte] = 1;

/** Up to here, powers of ten are exact, and so is one product or quotient with a mantissa below 2^53. */
const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** What C libraries print for numbers that are not finite. */
const NOT_FINITE =
  /^[-+]?(?:1[.,]#(?:[qs]nan|ind|inf|[qrij])\w*(?:[-+]\d+)?|nan(?:\(\w*\))?|inf(?:inity)?)(?=[\s,;}]|$)/i;

const isGap = (byte: number): boolean => byte <= SPACE || byte === SEMICOLON || byte === COMMA;
const isDigit = (byte: number): boolean => byte >= ZERO && byte <= NINE;

/** The tokens of a text file, read straight from its bytes. */
export class TextTokens extends Tokens {
  /** The last number that `#scanNumber` found. */
  readonly #value = new Float64Array(1);

  get capacity(): number {
    return (this.bytes.length - this.offset + 1) >> 1;
  }

  peek(): Token {
    this.#skipBlanks();
    if (this.offset >= this.bytes.length) return "end";
    return PUNCTUATION.get(this.bytes[this.offset]) ?? (this.#scanNumber(DOT) < 0 ? "word" : "number");
  }

  number(): number {
    return this.#readNumber(DOT);
  }

  float(): number {
    return this.#readNumber(this.decimalCommas ? COMMA : DOT);
  }

  fill(numbers: Numbers, from: number, to: number, areFloats: boolean): number {
    if (this.decimalCommas) return from;
    // Integers of 9 digits fit 32 bits, and mantissas of 15 are exact.
    const { bytes } = this;
    const maxDigits = areFloats ? 15 : 9;
    let { offset } = this;
    for (; from < to; from++) {
      let at = offset;
      let byte = bytes[at];
      let mantissa = 0;
      let decimals = 0;
      while (isGap(byte)) byte = bytes[++at];
      const negative = areFloats && byte === MINUS;
      if (negative) byte = bytes[++at];
      const first = at;
      for (; isDigit(byte); byte = bytes[++at]) mantissa = mantissa * 10 + (byte - ZERO);
      if (areFloats && byte === DOT && at > first) {
        for (byte = bytes[++at]; isDigit(byte); byte = bytes[++at], decimals++) {
          mantissa = mantissa * 10 + (byte - ZERO);
        }
      }
      if (at === first || at - first > maxDigits || !isGap(byte)) break;
      numbers[from] = areFloats ? Math.fround((negative ? -mantissa : mantissa) / POWERS_OF_TEN[decimals]) : mantissa;
      offset = at;
    }
    this.offset = offset;
    return from;
  }

  /** Backslashes are kept, since they separate folders; `\"` is a quote only where the string clearly goes on. */
  string(): string {
    const { bytes, offset } = this;
    let end = offset;
    do end = bytes.indexOf(QUOTE, end + 1); while (end > 0 && bytes[end - 1] === BACKSLASH && !this.#endsString(end));
    if (end < 0) throw new Fault(offset, "a string has no closing quote");
    this.offset = end + 1;
    return decodeString(bytes, offset + 1, end).replaceAll('\\"', '"');
  }

  word(): string {
    const start = this.offset;
    this.offset = this.#endOfWord();
    return decodeString(this.bytes, start, this.offset);
  }

  guid(): Guid {
    const { bytes, offset } = this;
    const length = bytes.subarray(offset, offset + 80).indexOf(GREATER);
    try {
      const guid = parseGuid(decodeString(bytes, offset + 1, offset + Math.max(1, length)).replace(/\s/g, ""));
      this.offset += length + 1;
      return guid;
    } catch {
      throw this.unexpected("a GUID");
    }
  }

  /** A name runs to a brace, a GUID or the end of its line, so it may hold spaces and punctuation. */
  label(): string {
    const { bytes } = this;
    this.#skipBlanks();
    if (bytes[this.offset] === QUOTE) return this.string();
    const start = this.offset;
    let end = start;
    for (let at = start; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte === LINE_FEED || byte === RETURN || byte === LESS || byte === SEMICOLON) break;
      if ((byte === OPEN || byte === CLOSE) && !this.#isTrailByte(start, at)) break;
      // In `Material_#25`, as 3ds Max names them, the hash starts no comment.
      if (this.#startsComment(at) && (byte === SLASH || bytes[at - 1] <= SPACE && !isDigit(bytes[at + 1]))) break;
      if (byte > SPACE) end = at + 1;
    }
    this.offset = end;
    return decodeString(bytes, start, end);
  }

  skip(): void {
    this.offset++;
  }

  bookmark(): () => void {
    const { offset } = this;
    return () => void (this.offset = offset);
  }

  onlyPaddingLeft(): boolean {
    const { bytes } = this;
    let at = this.offset;
    while (bytes[at] <= SPACE && bytes[at] !== 0 && bytes[at] !== END_OF_TEXT) at++;
    return (bytes[at] < SPACE || bytes[at] >= 0x7f) && !bytes.includes(OPEN, at);
  }

  protected describeNext(): string {
    return quote(decodeString(this.bytes, this.offset, Math.min(this.#endOfWord(), this.offset + 40)));
  }

  #skipBlanks(): void {
    const { bytes } = this;
    const { length } = bytes;
    let at = this.offset;
    let separated = false;
    for (; at < length; at++) {
      const byte = bytes[at];
      if (byte === SEMICOLON || byte === COMMA) separated = true;
      else if (byte <= SPACE) continue;
      else if (byte > SLASH || !this.#startsComment(at)) break;
      else while (at + 1 < length && bytes[at + 1] !== LINE_FEED && bytes[at + 1] !== RETURN) at++;
    }
    this.offset = at;
    if (separated) this.afterSeparator = at;
  }

  #startsComment(at: number): boolean {
    const byte = this.bytes[at];
    return byte === HASH || byte === SLASH && this.bytes[at + 1] === SLASH;
  }

  #endsWord(at: number): boolean {
    return at >= this.bytes.length || ENDS_WORD[this.bytes[at]] === 1 || this.#startsComment(at);
  }

  #endOfWord(): number {
    let at = this.offset + 1;
    while (!this.#endsWord(at)) at++;
    return at;
  }

  #endsString(quoteAt: number): boolean {
    let at = quoteAt + 1;
    while (this.bytes[at] === SPACE) at++;
    const byte = this.bytes[at];
    return byte < SPACE || byte === SEMICOLON || byte === COMMA || byte === CLOSE;
  }

  /** Whether the brace at `at` is really the second byte of a Shift-JIS character in the name that `start` begins. */
  #isTrailByte(start: number, at: number): boolean {
    if (at === start || this.bytes[at - 1] < 0x80 || at - start > 256) return false;
    const before = this.bytes.subarray(start, at);
    if (tryDecode("utf-8", before) !== null || tryDecode("shift_jis", before) !== null) return false;
    return asShiftJis(this.bytes.subarray(start, at + 1)) !== null;
  }

  #readNumber(point: number): number {
    this.#skipBlanks();
    const end = this.#scanNumber(point);
    if (end < 0) throw this.unexpected("a number");
    this.offset = end;
    return this.#value[0];
  }

  /** Parses the number at `offset` into `#value`, and returns its end, or -1 if there is none. */
  #scanNumber(point: number): number {
    const { bytes, offset } = this;
    const negative = bytes[offset] === MINUS;
    const first = negative || bytes[offset] === PLUS ? offset + 1 : offset;
    let at = first;
    let mantissa = 0;
    let power = 0;
    let byte = bytes[at];
    for (; isDigit(byte); byte = bytes[++at]) mantissa = mantissa * 10 + (byte - ZERO);
    const integerEnd = at;
    if (byte === point && (point === DOT || isDigit(bytes[at + 1]))) {
      for (byte = bytes[++at]; isDigit(byte); byte = bytes[++at], power--) mantissa = mantissa * 10 + (byte - ZERO);
    }
    if (integerEnd === first && power === 0) return this.#scanNotFinite();
    if (byte === HASH && this.#scanNotFinite() >= 0) return this.#scanNotFinite();
    if ((byte | 0x20) === LOWER_E) {
      const sign = bytes[++at];
      if (sign === MINUS || sign === PLUS) at++;
      if (!isDigit(bytes[at])) return -1;
      let exponent = 0;
      for (byte = bytes[at]; isDigit(byte); byte = bytes[++at]) exponent = exponent * 10 + (byte - ZERO);
      power += sign === MINUS ? -exponent : exponent;
    }

    let value: number;
    if (mantissa <= Number.MAX_SAFE_INTEGER && Math.abs(power) < POWERS_OF_TEN.length) {
      value = power < 0 ? mantissa / POWERS_OF_TEN[-power] : mantissa * POWERS_OF_TEN[power];
    } else value = Number(decodeString(bytes, first, at).replace(",", "."));
    this.#value[0] = negative ? -value : value;
    this.wasFloat = at > integerEnd;
    if (byte === LOWER_F && at > integerEnd) at++;
    return this.#endsWord(at) ? at : -1;
  }

  #scanNotFinite(): number {
    const { bytes, offset } = this;
    const letter = String.fromCharCode(bytes[offset] | 0x20);
    const match = "-+1ni".includes(letter) &&
      NOT_FINITE.exec(String.fromCharCode(...bytes.subarray(offset, offset + 32)));
    if (!match) return -1;
    this.#value[0] = !/inf/i.test(match[0]) ? NaN : bytes[offset] === MINUS ? -Infinity : Infinity;
    this.wasFloat = true;
    return offset + match[0].length;
  }
}
