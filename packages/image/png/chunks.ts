/** PNG's container: a signature, then chunks with a length, a type and a checksum. */
import { ascii, join, words } from "../bytes.ts";
import type { Source } from "../source.ts";

export const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];

/** The colour types. */
export const GREY = 0;
export const RGB = 2;
export const INDEXED = 3;
export const GREY_ALPHA = 4;
export const RGBA = 6;

export interface Chunk {
  /** Where its data starts. */
  at: number;
  data: Uint8Array;
}

/** The chunks that decide the pixels. */
export type Chunks = Record<"IHDR" | "PLTE" | "tRNS" | "IDAT", Chunk[]>;

const CRC_TABLE = new Int32Array(256).map((_, value) => {
  for (let bit = 0; bit < 8; bit++) value = value >>> 1 ^ (value & 1 ? 0xedb88320 : 0);
  return value;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = crc >>> 8 ^ CRC_TABLE[(crc ^ bytes[i]) & 255];
  return ~crc >>> 0;
}

/** Other chunks are skipped unread, so damage or a decompression bomb in metadata does no harm. */
export function readChunks(source: Source): Chunks {
  if (source.take(0, SIGNATURE.length, "the signature").some((byte, i) => byte !== SIGNATURE[i])) {
    source.fail(4, "the PNG signature is damaged, as if the file had been copied as text");
  }
  const chunks: Chunks = { IHDR: [], PLTE: [], tRNS: [], IDAT: [] };
  for (let at = SIGNATURE.length;;) {
    source.take(at, 12, "the next chunk");
    const length = source.u32(at, false);
    const type = source.text(at + 4, 4);
    if (type === "IEND") return chunks;
    if (!/^[a-z]{4}$/i.test(type)) source.fail(at + 4, "a chunk's type is not four letters");
    source.take(at, length + 12, `the ${type} chunk`);
    if (Object.hasOwn(chunks, type)) {
      const end = at + 8 + length;
      if (crc32(source.bytes.subarray(at + 4, end)) !== source.u32(end, false)) {
        source.fail(at, `the ${type} chunk is corrupt: its checksum does not match`);
      }
      chunks[type as keyof Chunks].push({ at: at + 8, data: source.bytes.subarray(at + 8, end) });
    } else if (/^[A-Z]/.test(type)) {
      source.fail(at + 4, `the critical chunk ${type} is not supported`);
    }
    at += length + 12;
  }
}

export function writeChunk(type: string, data: ArrayLike<number>): Uint8Array {
  const body = join([ascii(type), data]);
  return join([words([data.length], false), body, words([crc32(body)], false)]);
}
