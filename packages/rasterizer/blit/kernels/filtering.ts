/**
 * Bilinear stretching of pixels that are four bytes. Each source row is stretched across once, however often it is
 * used.
 */
import type { Rect } from "@softdx/core";
import { For, heap, I16x8, I32, I8x16, If, type Kernel, kernel, Var } from "@softdx/jit";
import { type Axes, between, heightOf, widthOf } from "../geometry.ts";
import { forgetColumns } from "./point_sampling.ts";
import { forEachRow, writeRow } from "./rows.ts";
import { describeRows, type View, Work, workspace } from "./workspace.ts";

/** An entry of the column table for two pixels: each one's weight four times, and each one's offset in the source. */
const PAIR = { weights: 0, offsets: 16, size: 32 };
/** Takes a weight in 256ths to the 32,768ths of `mulQ15`, whose rounding is then the general path's. */
const TO_Q15 = 7;

const mix = (a: I16x8, b: I16x8, weight: I16x8): I16x8 => a.add(b.sub(a).mulQ15(weight));

function stretchAcross(work: I32, sourceRow: I32, line: I32): void {
  const first = Work.columns.address(work);
  const out = new Var(line);
  For(first, first.add(Work.rowBytes.load(work).mul(PAIR.size / 8)), PAIR.size, (entry) => {
    const [left, right] = [0, 4].map((at) => I8x16.load(sourceRow.add(I32.load(entry, PAIR.offsets + at)), 0, 8));
    const pixels = left.shuffle(right, [0, 4, 1, 5]);
    mix(pixels.widenU(0), pixels.widenU(1), I16x8.load(entry, PAIR.weights)).store(out.value);
    out.value = out.value.add(16);
  });
}

const filterKernel = (): Kernel =>
  kernel("blit/filter", (work, target, source) => {
    const size = Work.rowBytes.load(work);
    const pitch = Work.sourcePitch.load(work);
    const keep = Work.pixel.splat(work);
    const entry = new Var(Work.rows.address(work));
    // Even source rows go to the first line and odd ones to the second, so neighbours never push each other out.
    const lines = Work.lines.map((field) => ({ address: field.address(work), holds: new Var(I32.from(-1)) }));
    forEachRow(work, target, (row) => {
      const position = I32.load(entry.value);
      const upper = position.shr(8);
      const lower = position.add(255).shr(8);
      lines.forEach(({ address, holds }, parity) => {
        const wanted = upper.and(1).eq(parity).select(upper, lower);
        If(wanted.and(1).eq(parity).and(wanted.ne(holds.value)), () => {
          stretchAcross(work, source.add(wanted.mul(pitch)), address);
          holds.value = wanted;
        });
      });
      const lineOf = (sourceRow: I32): I32 => sourceRow.and(1).select(lines[1].address, lines[0].address);
      const gap = lineOf(lower).sub(lineOf(upper));
      const weight = I16x8.splat(position.and(255).shl(TO_Q15));
      writeRow(work, row, size, lineOf(upper), {
        targetBytes: 16,
        inputBytes: 32,
        unroll: 4,
        make(line, offset) {
          const below = line.add(gap);
          const [first, second] = [offset, offset + 16].map((at) =>
            mix(I16x8.load(line, at), I16x8.load(below, at), weight)
          );
          return [first.narrowU(second).and(keep)];
        },
      });
      entry.value = entry.value.add(4);
    });
  });

/** Writes the part `window` of the stretched source to `target`. Both have one format, whose channels are bytes. */
export function sampleFiltered(target: View, source: View, { x, y }: Axes, window: Rect): void {
  const work = workspace();
  const { u16, i32 } = heap();
  const width = widthOf(window);
  forgetColumns();
  for (let column = 0; column < width + (width & 1); column++) {
    const position = between(x, window.left + Math.min(column, width - 1));
    const entry = work + Work.columns.offset + PAIR.size * (column >> 1);
    const weights = entry + PAIR.weights + 8 * (column & 1);
    for (let channel = 0; channel < 4; channel++) u16[(weights >> 1) + channel] = (position & 255) << TO_Q15;
    i32[(entry + PAIR.offsets >> 2) + (column & 1)] = 4 * (position >> 8);
  }
  let entry = work + Work.rows.offset >> 2;
  for (let row = window.top; row < window.bottom; row++) {
    i32[entry++] = between(y, row);
  }
  describeRows(work, target, width, heightOf(window));
  Work.sourcePitch.write(work, source.pitch);
  Work.pixel.write(work, Object.values(source.format.channels).reduce((bits, { shift }) => bits | 255 << shift, 0));
  filterKernel().run(work, target.address, source.address);
}
