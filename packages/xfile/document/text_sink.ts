import type { Guid } from "@softdx/core";
import { ByteWriter } from "./byte_writer.ts";
import type { Sink } from "./sink.ts";
import { Fault, quote } from "./source.ts";

/** Deep hierarchies would otherwise be mostly spaces. */
const MAX_INDENT = 32;

/**
 * The shortest decimal that reads back as the same number, with a point and, since old readers lack them, no exponent.
 */
function formatFloat(value: number, precision: "float" | "double"): string {
  if (Number.isNaN(value)) return "1.#QNAN0";
  if (precision === "float") value = Math.fround(value);
  const sign = value < 0 || Object.is(value, -0) ? "-" : "";
  let size = Math.abs(value);
  if (size === Infinity) return `${sign}1.#INF00`;
  for (let digits = 6; precision === "float" && digits <= 9; digits++) {
    const shorter = Number(size.toPrecision(digits));
    if (Math.fround(shorter) !== size) continue;
    size = shorter;
    break;
  }
  const [digits, exponent] = String(size).split("e");
  const power = Number(exponent ?? 0);
  if (power < 0 && power >= -45) return `${sign}0.${"0".repeat(-power - 1)}${digits.replace(".", "")}`;
  return `${sign}${digits}${digits.includes(".") ? "" : ".0"}${power ? `e${exponent}` : ""}`;
}

/** Writes tokens as UTF-8 text. */
export class TextSink implements Sink {
  readonly out = new ByteWriter();
  readonly #encoder = new TextEncoder();
  /** Whether the next word needs a space before it. */
  #joined = false;

  word(word: string): void {
    if (!/^(?!.*\/\/)[^\0- "#,;<[\]{}]+$/.test(word)) {
      throw new Fault(0, `${quote(word)} cannot be the name of a type or member in text`);
    }
    this.label(word);
  }

  label(name: string): void {
    if (name) this.#spaced(name);
  }

  guid(guid: Guid): void {
    this.#spaced(`<${guid}>`);
  }

  mark(mark: string): void {
    if (mark === "{" || mark === "}") return this.#spaced(mark);
    this.out.ascii(mark);
    this.#joined = mark === ",";
  }

  dimension(size: number): void {
    this.integer(size);
  }

  integer(value: number): void {
    this.out.ascii(String(value));
  }

  float(value: number, precision: "float" | "double"): void {
    this.out.ascii(formatFloat(value, precision));
  }

  /** Readers share no escape for a quote, so one would end the string early in some of them. */
  string(text: string): void {
    if (text.includes('"')) throw new Fault(0, `the string ${quote(text)} holds a quote, which only binary files can`);
    this.out.bytes(this.#encoder.encode(`"${text}"`));
  }

  separator(separator: string): void {
    this.out.ascii(separator);
  }

  line(depth: number): void {
    this.out.ascii(`\n${" ".repeat(Math.min(depth, MAX_INDENT))}`);
    this.#joined = false;
  }

  #spaced(text: string): void {
    this.out.bytes(this.#encoder.encode(this.#joined ? ` ${text}` : text));
    this.#joined = true;
  }
}
