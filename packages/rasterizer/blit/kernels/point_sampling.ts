/**
 * Stretches, mirrors and quarter turns without filtering. All are the same thing: the source of a pixel lies at the sum
 * of an offset for its row and one for its column.
 */
import type { Rect } from "@softdx/core";
import { heap, I32, I8x16, If, type Kernel, kernel, Var } from "@softdx/jit";
import { type Axes, heightOf, nearest, widthOf } from "../geometry.ts";
import { type Blocks, forEachRow, writeRow } from "./rows.ts";
import { describeRows, type View, Work, workspace } from "./workspace.ts";

/** An entry of the column table for 16 bytes of the target: which of 16 source bytes each is, and where those start. */
const SHUFFLE = { picks: 0, start: 16, size: 20 };

/** A row that has the same source as the one above is copied from there. */
function samplingKernel(name: string, blocksFor: (sourceRow: I32) => Omit<Blocks, "targetBytes">): Kernel {
  return kernel(`blit/sample ${name}`, (work, target, source) => {
    const size = Work.rowBytes.load(work);
    const pitch = Work.targetPitch.load(work);
    const entry = new Var(Work.rows.address(work));
    const above = new Var(I32.from(-1));
    const copy: Blocks = { targetBytes: 16, inputBytes: 16, unroll: 8, make: (at, offset) => [I8x16.load(at, offset)] };
    forEachRow(work, target, (row) => {
      const offset = I32.load(entry.value);
      If(
        offset.eq(above.value),
        () => writeRow(work, row, size, row.sub(pitch), copy),
        () =>
          writeRow(work, row, size, Work.columns.address(work), { targetBytes: 16, ...blocksFor(source.add(offset)) }),
      );
      above.value = offset;
      entry.value = entry.value.add(4);
    });
  });
}

/** One load and one shuffle for each vector. It serves whenever a row is not shrunk. */
const shuffling = (): Kernel =>
  samplingKernel("shuffle", (sourceRow) => ({
    inputBytes: SHUFFLE.size,
    unroll: 8,
    make: (entry, offset) => [
      I8x16.load(sourceRow.add(I32.load(entry, offset + SHUFFLE.start))).lookup(
        I8x16.load(entry, offset + SHUFFLE.picks),
      ),
    ],
  }));

/** One load for each lane, of 1, 2 or 4 bytes. */
const gathering = (laneBytes: 1 | 2 | 4): Kernel =>
  samplingKernel(`gather ${laneBytes}`, (sourceRow) => ({
    inputBytes: 64 / laneBytes,
    unroll: laneBytes,
    make(entry, offset) {
      const address = (lane: number): I32 => sourceRow.add(I32.load(entry, offset + 4 * lane));
      let vector = I8x16.load(address(0), 0, 4);
      for (let lane = 1; lane < 16 / laneBytes; lane++) vector = vector.loadLane(lane, address(lane), 0, laneBytes);
      return [vector];
    },
  }));

/** What the column table was last made for, and the kernel that reads it. Frames repeat their stretches. */
let columns = { key: "", kernel: null as Kernel | null };

/** Another kernel is about to use the column table. */
export function forgetColumns(): void {
  columns = { key: "", kernel: null };
}

function writeColumns(table: number, { x }: Axes, { left, right }: Rect, size: number, step: number): Kernel {
  const { u8, i32 } = heap();
  const length = (right - left) * size;
  // The last vector is filled up with repeats, so that every offset stays inside the source.
  const offsets = new Int32Array(length + 15 & ~15);
  let filled = 0;
  for (let column = left; column < right; column++) {
    const start = step * nearest(x, column);
    for (let byte = 0; byte < size; byte++) offsets[filled++] = start + byte;
  }
  offsets.fill(offsets[length - 1], length);
  let entry = table;
  for (let at = 0; at < length; at += 16, entry += SHUFFLE.size) {
    let start = offsets[at];
    let end = start;
    for (let i = at + 1; i < at + 16; i++) [start, end] = [Math.min(start, offsets[i]), Math.max(end, offsets[i])];
    if (end - start >= 16) {
      const laneBytes = size === 3 ? 1 : size as 1 | 2 | 4;
      for (let lane = 0; lane * laneBytes < offsets.length; lane++) {
        i32[(table >> 2) + lane] = offsets[lane * laneBytes];
      }
      return gathering(laneBytes);
    }
    for (let i = 0; i < 16; i++) u8[entry + SHUFFLE.picks + i] = offsets[at + i] - start;
    i32[entry + SHUFFLE.start >> 2] = start;
  }
  return shuffling();
}

/** Writes the part `window` of the stretched source to `target`. Both have pixels of one size, from 1 to 4 bytes. */
export function samplePoints(target: View, source: View, axes: Axes, window: Rect): void {
  const work = workspace();
  const { i32 } = heap();
  const size = source.format.bitsPerPixel >> 3;
  const { x, y } = axes;
  const [columnStep, rowStep] = axes.isTransposed ? [source.pitch, size] : [size, source.pitch];
  const key = `${x.sourceSize} ${x.targetSize} ${x.isReversed} ${window.left} ${window.right} ${size} ${columnStep}`;
  if (key !== columns.key) {
    columns = { key, kernel: writeColumns(work + Work.columns.offset, axes, window, size, columnStep) };
  }
  let entry = work + Work.rows.offset >> 2;
  for (let row = window.top; row < window.bottom; row++) {
    i32[entry++] = rowStep * nearest(y, row);
  }
  describeRows(work, target, widthOf(window), heightOf(window));
  columns.kernel!.run(work, target.address, source.address);
}
