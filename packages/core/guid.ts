import { fail } from "./error.ts";

/** A GUID as upper-case text without braces, so that `===` compares two. */
export type Guid = string;

const PATTERN = /^[{<]?\s*([0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})\s*[}>]?$/i;

/** Where each byte of the text lies in memory: the first three fields are little-endian. */
const BYTE_ORDER = [3, 2, 1, 0, 5, 4, 7, 6, 8, 9, 10, 11, 12, 13, 14, 15];

/** Reads a GUID in any letter case, with or without braces or angle brackets. */
export function parseGuid(text: string): Guid {
  return guidIn(text) ?? fail("E_INVALIDARG", "parse GUID", `${JSON.stringify(text)} is not one`);
}

/** Like {@linkcode parseGuid}, with `undefined` for text that is no GUID. */
export function guidIn(text: string): Guid | undefined {
  return PATTERN.exec(text)?.[1].toUpperCase();
}

/** Reads the 16 bytes of a `GUID` structure. */
export function guidFromBytes(bytes: Uint8Array, offset = 0): Guid {
  if (offset + 16 > bytes.length) fail("E_INVALIDARG", "read GUID", "it needs 16 bytes");
  const digits = BYTE_ORDER.map((at) => bytes[offset + at].toString(16).padStart(2, "0")).join("");
  return digits.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-").toUpperCase();
}

/** The 16 bytes of a `GUID` structure. */
export function guidToBytes(guid: Guid): Uint8Array {
  const digits = parseGuid(guid).replaceAll("-", "");
  return Uint8Array.from(BYTE_ORDER, (at) => parseInt(digits.slice(2 * at, 2 * at + 2), 16));
}
