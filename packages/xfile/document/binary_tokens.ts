import { type Guid, guidFromBytes } from "@softdx/core";
import { FLOAT_LIST, GUID, INTEGER, INTEGER_LIST, KEYWORDS, NAME, PUNCTUATION, STRING } from "./binary_codes.ts";
import { Fault } from "./source.ts";
import { decodeString } from "./strings.ts";
import { type Numbers, type Token, Tokens } from "./tokens.ts";

const WORDS = new Map([...KEYWORDS].map(([word, code]) => [code, word]));

const KINDS = new Map<number, Token>([
  [NAME, "word"],
  [STRING, "string"],
  [GUID, "guid"],
  ...[...WORDS.keys()].map((code) => [code, "word"] as const),
  ...(["{", "}", "[", "]"] as const).map((mark) => [PUNCTUATION[mark], mark] as const),
  ...[..."()<>."].map((mark) => [PUNCTUATION[mark], "mark"] as const),
]);

/** Zero, white space and DOS's end of file. */
const FILLERS = [0, 9, 10, 13, 26, 32];

/** The tokens of a binary file. Lists are handed out number by number, since they need not match members. */
export class BinaryTokens extends Tokens {
  readonly #view: DataView;
  readonly #floatBytes: number;
  /** How many numbers of the current list are unread. */
  #pending = 0;

  constructor(bytes: Uint8Array, start: number, floatBits: number) {
    super(bytes, start);
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#floatBytes = floatBits / 8;
  }

  get capacity(): number {
    return (this.bytes.length - this.offset) >> 2;
  }

  peek(): Token {
    while (this.#pending === 0) {
      if (this.offset === this.bytes.length) return "end";
      this.#need(2, "a token");
      const code = this.#code;
      const kind = KINDS.get(code);
      if (kind) return kind;
      if (code === INTEGER || code === INTEGER_LIST || code === FLOAT_LIST) this.#openList(code);
      else if (code === PUNCTUATION[";"] || code === PUNCTUATION[","]) this.afterSeparator = this.offset += 2;
      // The SDK's help gives a string's terminator 32 bits, and some exporters believed it.
      else if (code === 0 && this.afterSeparator === this.offset) this.offset += 2;
      else throw new Fault(this.offset, `${code} is not a token`);
    }
    return "number";
  }

  number(): number {
    if (this.#pending === 0 && this.peek() !== "number") throw this.unexpected("a number");
    const at = this.offset;
    const size = this.wasFloat ? this.#floatBytes : 4;
    this.#pending--;
    this.offset += size;
    if (!this.wasFloat) return this.#view.getUint32(at, true);
    return size === 4 ? this.#view.getFloat32(at, true) : this.#view.getFloat64(at, true);
  }

  float(): number {
    return this.number();
  }

  fill(numbers: Numbers, from: number, to: number, areFloats: boolean): number {
    if (areFloats !== this.wasFloat || areFloats && this.#floatBytes !== 4) return from;
    const end = Math.min(to, from + this.#pending);
    const view = this.#view;
    for (let index = from; index < end; index++, this.offset += 4) {
      numbers[index] = areFloats ? view.getFloat32(this.offset, true) : view.getUint32(this.offset, true);
    }
    this.#pending -= end - from;
    return end;
  }

  string(): string {
    const length = this.#readCount(1, "string");
    const start = this.offset;
    this.offset += length;
    // Some exporters count C's terminator.
    let end = this.offset;
    while (end > start && this.bytes[end - 1] === 0) end--;
    return decodeString(this.bytes, start, end);
  }

  word(): string {
    const keyword = WORDS.get(this.#code);
    if (!keyword) return this.string();
    this.skip();
    return keyword;
  }

  guid(): Guid {
    this.#need(18, "a GUID");
    this.offset += 18;
    return guidFromBytes(this.bytes, this.offset - 16);
  }

  label(): string {
    return this.peek() === "word" ? this.word() : "";
  }

  skip(): void {
    this.offset += 2;
  }

  bookmark(): () => void {
    const { offset, wasFloat, afterSeparator } = this;
    const pending = this.#pending;
    return () => {
      Object.assign(this, { offset, wasFloat, afterSeparator });
      this.#pending = pending;
    };
  }

  onlyPaddingLeft(): boolean {
    const { bytes, offset } = this;
    if (this.#pending > 0 || bytes[offset] === NAME || bytes[offset] === KEYWORDS.get("template")) return false;
    return bytes.subarray(offset).every((byte) => byte === bytes[offset] || FILLERS.includes(byte));
  }

  protected describeNext(): string {
    const token = this.peek();
    return token.length === 1 ? `"${token}"` : token === "mark" ? "punctuation" : `a ${token}`;
  }

  get #code(): number {
    return this.#view.getUint16(this.offset, true);
  }

  #need(size: number, what: string): void {
    if (this.offset + size > this.bytes.length) throw new Fault(this.offset, `the file ends inside ${what}`);
  }

  /** Steps over a code and a count, and checks that the file holds that many elements. */
  #readCount(elementBytes: number, what: string): number {
    this.#need(6, `a ${what}`);
    const count = this.#view.getUint32(this.offset + 2, true);
    this.#need(6 + count * elementBytes, `a ${what} of length ${count}`);
    this.offset += 6;
    return count;
  }

  #openList(code: number): void {
    this.wasFloat = code === FLOAT_LIST;
    if (code === INTEGER) {
      this.#need(6, "a number");
      this.skip();
      this.#pending = 1;
    } else this.#pending = this.#readCount(this.wasFloat ? this.#floatBytes : 4, "list");
  }
}
