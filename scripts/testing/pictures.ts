/** What tests, checks and benchmarks do with pictures. */
import { type Pixels, rowCount } from "@softdx/pixel-format";

/** Fills a locked surface with pixels of its own format. */
export function copyRows(source: Pixels, { bits, pitch }: { bits: Uint8Array; pitch: number }): void {
  const rows = rowCount(source.format, source.height);
  for (let y = 0; y < rows; y++) {
    bits.set(source.bits.subarray(y * source.pitch, (y + 1) * source.pitch), y * pitch);
  }
}

/** How many 0xAARRGGBB pixels differ by more than `levels` in red, green or blue. */
export function countDiffering(ours: Uint32Array, theirs: Uint32Array, levels: number): number {
  const differs = (pixel: number, i: number): boolean =>
    [0, 8, 16].some((shift) => Math.abs((pixel >> shift & 255) - (theirs[i] >> shift & 255)) > levels);
  return ours.filter(differs).length;
}
