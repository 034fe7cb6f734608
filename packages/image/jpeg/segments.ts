/** Walks a JPEG's markers, so that jpeg-js gets only whole segments that it needs. */
import type { Source } from "../source.ts";

export const START_OF_IMAGE = 0xd8;
export const END_OF_IMAGE = 0xd9;
export const START_OF_SCAN = 0xda;

export interface Segment {
  marker: number;
  at: number;
  /** From its marker to its end; a scan includes its coded data. */
  bytes: Uint8Array;
}

const isRestart = (marker: number): boolean => marker >= 0xd0 && marker <= 0xd7;

/** The next marker, past coded data, fill bytes and junk. */
function findMarker(source: Source, from: number): number {
  const { bytes } = source;
  for (let at = bytes.indexOf(0xff, from); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    const marker = bytes[at + 1];
    if (marker > 1 && marker < 0xff && !isRestart(marker)) return at;
  }
  return source.fail(bytes.length, "the file is truncated: it ends before the JPEG's end marker");
}

export function readSegments(source: Source): Segment[] {
  const segments: Segment[] = [];
  for (let at = findMarker(source, 2); source.bytes[at + 1] !== END_OF_IMAGE;) {
    const marker = source.bytes[at + 1];
    const length = source.u16(at + 2, false);
    if (length < 2) source.fail(at + 2, `a JPEG segment cannot have ${length} bytes`);
    const bytes = source.take(at, 2 + length, "a JPEG segment");
    const next = findMarker(source, at + bytes.length);
    segments.push({ marker, at, bytes: marker === START_OF_SCAN ? source.bytes.subarray(at, next) : bytes });
    at = next;
  }
  return segments;
}
