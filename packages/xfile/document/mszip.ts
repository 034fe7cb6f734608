/**
 * MSZIP as `.x` files use it. After the header comes the size of the whole plain file, then blocks: two 16-bit sizes
 * (plain and packed), "CK", and a deflate stream whose dictionary is the data before it.
 */
import { MAX_FILE_BYTES } from "@softdx/core";
import { deflateSync, inflateSync } from "fflate";
import { ByteWriter } from "./byte_writer.ts";
import { Fault } from "./source.ts";

export const HEADER_BYTES = 16;
const WINDOW = 32768;
const SIGNATURE = 0x4b43;
const BLOCK_HEADER_BYTES = 6;

/** Deflate cannot shrink data by more than this. */
const MAX_RATIO = 1032;

interface Block {
  offset: number;
  packed: Uint8Array;
  size: number;
}

function listBlocks(file: Uint8Array): { blocks: Block[]; total: number } {
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  if (file.length < HEADER_BYTES + 4) throw new Fault(file.length, "the file ends before its compressed data");
  const declared = view.getUint32(HEADER_BYTES, true);
  const blocks: Block[] = [];
  const overLimit = new Fault(HEADER_BYTES, "it is over the limit of 512 MiB for one file after decompression");
  if (declared > MAX_FILE_BYTES) throw overLimit;

  let total = HEADER_BYTES;
  let offset = HEADER_BYTES + 4;
  while (offset + BLOCK_HEADER_BYTES <= file.length && view.getUint16(offset + 4, true) === SIGNATURE) {
    const size = view.getUint16(offset, true);
    const end = offset + 4 + view.getUint16(offset + 2, true);
    if (end > file.length) throw new Fault(offset, "the file ends inside a compressed block");
    const packed = file.subarray(offset + BLOCK_HEADER_BYTES, end);
    if (!packed.length || size > packed.length * MAX_RATIO) throw new Fault(offset, "a compressed block is corrupt");
    blocks.push({ offset, packed, size });
    total += size;
    offset = end;
  }
  if (total > MAX_FILE_BYTES) throw overLimit;
  if (total < declared) {
    throw new Fault(offset, `the compressed blocks end after ${total} of the ${declared} bytes that the file declares`);
  }
  return { blocks, total };
}

/** The plain form of a compressed file, header included. */
export function decompress(file: Uint8Array): Uint8Array {
  const { blocks, total } = listBlocks(file);
  // A block may write one byte too many, which shows that it holds more than it says.
  const plain = new Uint8Array(total + 1);
  plain.set(file.subarray(0, HEADER_BYTES));
  let at = HEADER_BYTES;
  for (const { offset, packed, size } of blocks) {
    const dictionary = plain.subarray(Math.max(HEADER_BYTES, at - WINDOW), at);
    let length: number;
    try {
      ({ length } = inflateSync(packed, { dictionary, out: plain.subarray(at, at + size + 1) }));
    } catch (error) {
      throw new Fault(offset, `a compressed block is corrupt (${(error as Error).message})`);
    }
    if (length !== size) throw new Fault(offset, `a compressed block does not hold the ${size} bytes that it declares`);
    at += size;
  }
  return plain.subarray(0, total);
}

/** The compressed form of a plain file. The header is copied as it is. */
export function compress(plain: Uint8Array): Uint8Array<ArrayBuffer> {
  const out = new ByteWriter();
  out.bytes(plain.subarray(0, HEADER_BYTES));
  out.uint32(plain.length);
  for (let at = HEADER_BYTES; at < plain.length; at += WINDOW) {
    const block = plain.subarray(at, at + WINDOW);
    const packed = deflateSync(block, at > HEADER_BYTES ? { dictionary: plain.subarray(at - WINDOW, at) } : {});
    for (const word of [block.length, packed.length + 2, SIGNATURE]) out.uint16(word);
    out.bytes(packed);
  }
  return out.finish();
}
