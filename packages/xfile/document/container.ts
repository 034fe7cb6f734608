/** The outside of a file: its header, its compression and its Unicode form. */
import { MAX_FILE_BYTES } from "@softdx/core";
import { BinaryTokens } from "./binary_tokens.ts";
import { decompress, HEADER_BYTES } from "./mszip.ts";
import { Fault, quote, type Source } from "./source.ts";
import { TextTokens } from "./text_tokens.ts";
import type { Tokens } from "./tokens.ts";
import type { XEncoding, XFormat } from "./types.ts";

/** How the header spells each encoding, and what that means. */
export const ENCODINGS: Record<XEncoding, { tag: string; text: boolean; compressed: boolean }> = {
  text: { tag: "txt", text: true, compressed: false },
  binary: { tag: "bin", text: false, compressed: false },
  tzip: { tag: "tzip", text: true, compressed: true },
  bzip: { tag: "bzip", text: false, compressed: true },
};

const SIGNATURE = /^(?:\xef\xbb\xbf)?\s*xof[ \t]/i;
const HEADER = /^(?:\xef\xbb\xbf)?\s*xof[ \t]+(\d{4})[ \t]*([a-z]{3,4})[ \t]*(\d{4})/i;

const startOf = (bytes: Uint8Array): string => String.fromCharCode(...bytes.subarray(0, 256));

/** Editors save text as UTF-16, with or without a byte-order mark. Any other data passes through. */
function fromUtf16(bytes: Uint8Array): Uint8Array {
  const little = bytes[0] === 0xff && bytes[1] === 0xfe || bytes[1] === 0 && bytes[3] === 0;
  const big = bytes[0] === 0xfe && bytes[1] === 0xff || bytes[0] === 0 && bytes[2] === 0;
  if (!little && !big) return bytes;
  return new TextEncoder().encode(new TextDecoder(little ? "utf-16le" : "utf-16be").decode(bytes.slice()));
}

/** Whether these bytes begin as a `.x` file does. */
export function isXFile(bytes: Uint8Array): boolean {
  return SIGNATURE.test(startOf(fromUtf16(bytes.subarray(0, 512))));
}

/** Reads the header, and returns the tokens that follow it. */
export function openContainer(file: Uint8Array, source: Source): { format: XFormat; tokens: Tokens } {
  if (file.length > MAX_FILE_BYTES) throw new Fault(0, "it is over the limit of 512 MiB for one file");
  if (!isXFile(file)) throw new Fault(0, file.length ? 'it is not a .x file, which starts with "xof "' : "it is empty");
  let bytes = fromUtf16(file);
  const match = HEADER.exec(startOf(bytes));
  if (!match) throw new Fault(0, `the header ${quote(startOf(bytes).slice(0, HEADER_BYTES))} is cut short or corrupt`);

  const [header, version, tag, bits] = match;
  const floatBits = Number(bits);
  const encoding = (Object.keys(ENCODINGS) as XEncoding[]).find((key) => ENCODINGS[key].tag === tag.toLowerCase());
  if (!version.startsWith("03")) throw new Fault(4, `version ${version} is not 0302 or 0303`);
  if (!encoding) throw new Fault(8, `the encoding ${quote(tag)} is not txt, bin, tzip or bzip`);
  if (floatBits !== 32 && floatBits !== 64) throw new Fault(12, `the float size ${bits} is not 0032 or 0064`);

  const { text, compressed } = ENCODINGS[encoding];
  if (compressed) bytes = decompress(bytes);
  source.unpacked = compressed;
  source.text = text ? bytes : null;
  const tokens = text ? new TextTokens(bytes, header.length) : new BinaryTokens(bytes, header.length, floatBits);
  return { format: { encoding, floatBits, version }, tokens };
}
