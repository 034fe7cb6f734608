import type { DirectXError, ErrorCode } from "@softdx/core";
import { failure } from "@softdx/core/internal";

const LINE_FEED = 10;
const RETURN = 13;

/** Bytes between remembered line numbers, so that many warnings do not each count from the start. */
const STRIDE = 1 << 16;

/** A broken exporter repeats its fault in every mesh; past this many, warnings would only bury each other. */
const MAX_WARNINGS = 100;

/** A fault at a place in the data. It is cheap to throw and catch while other readings of the data are tried. */
export class Fault {
  constructor(readonly offset: number, readonly cause: string) {}
}

/** A name or a piece of a file, short enough for a one-line message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text).replace(/[\x7f-\x9f\u2028\u2029]/g, "?");
}

/** An object as messages name it, such as `Mesh "Box"`. */
export function describe({ type, name }: { type: string; name: string }): string {
  const kind = /^\w{1,60}$/.test(type) ? type : quote(type);
  return name ? `${kind} ${quote(name)}` : kind;
}

/** The file being read: it turns offsets into places, and words errors and warnings. */
export class Source {
  readonly warnings: string[] = [];
  /** The data, if it is text and so has lines. */
  text: Uint8Array | null = null;
  /** Whether offsets count decompressed bytes. */
  unpacked = false;
  readonly #linesBefore = [0];

  constructor(readonly name: string, readonly errorCode: ErrorCode) {}

  error({ offset, cause }: Fault): DirectXError {
    return failure(this.errorCode, `load ${this.name}`, `${this.#place(offset)}: ${cause}`);
  }

  warn(offset: number, message: string): void {
    const { warnings } = this;
    if (warnings.length < MAX_WARNINGS) warnings.push(`${this.name}: ${this.#place(offset)}: ${message}`);
    else if (warnings.length === MAX_WARNINGS) warnings.push(`${this.name}: further warnings are left out`);
  }

  #place(offset: number): string {
    const { text } = this;
    const suffix = this.unpacked ? " after decompression" : "";
    if (!text) return `offset ${offset}${suffix}`;
    const known = this.#linesBefore;
    const block = Math.floor(offset / STRIDE);
    for (let i = known.length - 1; i < block; i++) {
      known.push(known[i] + countLines(text, i * STRIDE, (i + 1) * STRIDE));
    }
    return `line ${1 + known[block] + countLines(text, block * STRIDE, offset)}${suffix}`;
  }
}

function countLines(text: Uint8Array, start: number, end: number): number {
  let lines = 0;
  for (let at = start; at < end; at++) {
    const byte = text[at];
    if (byte === LINE_FEED || byte === RETURN && text[at + 1] !== LINE_FEED) lines++;
  }
  return lines;
}
