import { Unzlib } from "fflate";
import { join } from "../bytes.ts";
import type { Source } from "../source.ts";
import type { Chunk } from "./chunks.ts";

/** The most that deflate can expand a byte. */
export const DEFLATE_RATIO = 1032;

/** Input goes in by pieces, so a bomb is stopped within 16 MiB of the size that the header states. */
const PIECE = 0x4000;

/** Many times the longest stored block, which gives nothing until it is whole. */
const LONGEST_STALL = 0x100000;

/** The first `length` bytes of the zlib stream in the chunks. Like libpng, it ignores any more. */
export function inflateChunks(source: Source, chunks: Chunk[], length: number): Uint8Array {
  const input = join(chunks.map(({ data }) => data));
  const output = new Uint8Array(length);
  let filled = 0;
  const inflater = new Unzlib((piece) => {
    output.set(piece.subarray(0, length - filled), filled);
    filled = Math.min(length, filled + piece.length);
  });
  try {
    // The inflater keeps copying input that follows the stream's end, so a long stall ends the attempt.
    let stalled = 0;
    for (let at = 0; at < input.length && filled < length && stalled < LONGEST_STALL; at += PIECE) {
      const before = filled;
      inflater.push(input.subarray(at, at + PIECE), false);
      stalled = filled > before ? 0 : stalled + PIECE;
    }
  } catch (error) {
    source.fail(chunks[0].at, `the compressed pixels are corrupt: ${(error as Error).message}`);
  }
  if (filled < length) {
    source.fail(chunks[0].at, `the pixels inflate to ${filled} bytes, and the picture takes ${length}`);
  }
  return output;
}
