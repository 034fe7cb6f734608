/**
 * Works out where each row of a triangle starts and ends, two rows at a time, and visits only the quads between.
 *
 * The *spans* of a pair of rows share one vector. An end is one past the last pixel:
 *
 *     [ start of upper   start of lower   -end of upper   -end of lower ]
 *
 * The latest start and the earliest end are then both maxima, so one instruction narrows all four.
 */
import { DoWhile, F32x4, F64x2, type I32, I32x4, If, Var } from "@softdx/jit";
import { SUBPIXEL_BITS, SUBPIXELS } from "../layouts/records.ts";
import { SPAN_QUADS } from "../layouts/workspace.ts";
import type { Setup } from "./setup.ts";
import { alignToQuad, distances, EDGES, type Visitor, X, Y } from "./traversal.ts";

/** Further than any pixel, and still within the reach of quick rounding. */
const FAR = 1 << 20;

/** Flips the sign bits of the two ends. */
const negateEnds = (lanes: F32x4): F32x4 => lanes.xor(F32x4.of(0, 0, -0, -0));

/**
 * A function from a pair of rows, counted from `top`, to the first pixel at or to the right of an edge in each. That is
 * a left edge's start and a right edge's end, as the top-left rule wants.
 *
 * With y measured from `top`, the edge function a (256 column - x) + b (256 row - y) is zero at
 *
 *     column = (a x + b y) / 256 a  -  (b / a) row
 *
 * and the pixel is the ceiling of that. Division rounds, which could push a whole number over to the next. But the true
 * column is a multiple of 1 / 256 |a|. Half of that step less, it is never near a whole number, and its floor plus one
 * is the same ceiling whatever the rounding.
 */
function crossings({ edges }: Setup, edge: number, top: I32x4): (rows: F64x2) => F32x4 {
  const inDoubles = (lanes: I32x4): F64x2 => F64x2.fromInt(lanes.broadcast(edge));
  const [a, b, x, y] = [edges.a, edges.b, edges.x, edges.y.sub(top.shl(SUBPIXEL_BITS))].map(inDoubles);
  // With the sign of a, so that the division by a leaves it positive. Only the sign bit of -0 is set.
  const halfStep = F64x2.of(0.5).or(a.and(-0));
  const inverse = F64x2.of(1).div(a);
  const atTop = a.mul(x).add(b.mul(y)).sub(halfStep).mul(inverse).mul(1 / SUBPIXELS).add(1);
  const slope = b.mul(inverse);
  return (rows) => atTop.sub(slope.mul(rows)).floor().toFloat();
}

/**
 * A function from a pair of rows to their spans within the box from `low` to `high`. An edge with a > 0 is a left one
 * and bounds the starts; one with a < 0 bounds the ends. A flat edge bounds neither: it is the top or bottom of the
 * box.
 *
 *     bounds    [ a > 0   a > 0   a < 0    a < 0  ]
 *     crossing  [ upper   lower   -upper   -lower ]
 *     box       [ low     low     -(high + 1), twice ]
 */
function spansOf(setup: Setup, low: I32x4, high: I32x4, top: I32x4): (rows: Var<F64x2>) => F32x4 {
  const box = negateEnds(F32x4.fromInt(low.shuffle(high.add(1), [0, 0, 4, 4])));
  const edges = EDGES.map((edge) => {
    const a = setup.edges.a.broadcast(edge);
    return { crossingAt: crossings(setup, edge, top), bounds: a.shuffle(a.neg(), [0, 1, 6, 7]).gt(0) };
  });
  return (rows) =>
    edges.reduce((spans, { crossingAt, bounds }) => {
      const crossing = negateEnds(crossingAt(rows.value).swizzle(0, 1, 0, 1));
      return bounds.select(crossing, box).max(spans);
    }, box);
}

/** Gives a row that is empty, or is outside the box, a start of `FAR` and an end of `-FAR`. `y` is the upper row. */
function dropEmptyRows(spans: F32x4, y: I32x4, low: I32x4, high: I32x4): F32x4 {
  const rowOfLane = y.add(I32x4.of(0, 1, 0, 1));
  const startLessEnd = spans.add(spans.swizzle(2, 3, 0, 1));
  const isEmpty = startLessEnd.ge(0).or(rowOfLane.lt(low.broadcast(Y))).or(rowOfLane.gt(high.broadcast(Y)));
  return isEmpty.select(F32x4.of(FAR), spans);
}

/** Visits the quads that either span of a pair of rows reaches. `y` is `upper` in every lane. */
function walkRows(setup: Setup, spans: F32x4, upper: I32, y: I32x4, visit: Visitor, pause: () => void): void {
  // [ earlier start, the same, -(later end), the same ]
  const union = spans.min(spans.swizzle(1, 0, 3, 2)).roundToInt();
  const first = alignToQuad(union.broadcast(0));
  const end = union.neg().lane(2);
  const column = new Var(first.lane(0));
  If(column.value.lt(end), () => {
    // Measured from the first vertex, as dx is, the spans tell coverage with two comparisons.
    const relative = negateEnds(spans).sub(setup.origin.broadcast(X));
    const startOfLane = relative.swizzle(0, 0, 1, 1);
    const endOfLane = relative.swizzle(2, 2, 3, 3);
    const dx = new Var(distances(first, X, setup));
    DoWhile(() => {
      const stop = column.value.add(2 * SPAN_QUADS).min(end);
      DoWhile(() => {
        const covered = dx.value.ge(startOfLane).and(dx.value.lt(endOfLane));
        visit(column.value, upper, dx.value, distances(y, Y, setup), covered);
        dx.value = dx.value.add(2);
        return (column.value = column.value.add(2)).lt(stop);
      });
      pause();
      return column.value.lt(end);
    });
  });
}

/**
 * Visits a triangle's quads from `low` to `high`. Any size will do. `pause` runs after at most `SPAN_QUADS` of them.
 */
export function walkSpans(setup: Setup, low: I32x4, high: I32x4, visit: Visitor, pause: () => void): void {
  const top = alignToQuad(low.broadcast(Y));
  const spansAt = spansOf(setup, low, high, top);
  const row = new Var(top.lane(0));
  const rowsFromTop = new Var(F64x2.of(0, 1));
  const bottom = high.lane(Y);
  DoWhile(() => {
    const spans = spansAt(rowsFromTop);
    const upper = row.value;
    const y = I32x4.splat(upper);
    walkRows(setup, dropEmptyRows(spans, y, low, high), upper, y, visit, pause);
    rowsFromTop.value = rowsFromTop.value.add(2);
    return (row.value = row.value.add(2)).le(bottom);
  });
}
