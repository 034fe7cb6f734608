/**
 * Tests every quad of a small triangle's box against its edge functions, which `setup.ts` defines.
 *
 * Overflow: in a box of 128 pixels, a coefficient and a distance are each under 2^15 subpixels, so the sum of two
 * products is under 2^31. `SMALL_TRIANGLE` is well inside that.
 */
import { DoWhile, F32x4, I32, I32x4, If, transpose, Var } from "@softdx/jit";
import { SUBPIXEL_BITS } from "../layouts/records.ts";
import { Scratch } from "../layouts/workspace.ts";
import type { Edges, Setup } from "./setup.ts";
import { alignToQuad, distances, EDGES, type Visitor, X, Y } from "./traversal.ts";

/**
 * A listed quad is one word. Its row and column count pixels from the box's corner.
 *
 *     bit   31 ... 16   11  10  9  8   7 ... 0
 *              row       3   2  1  0    column
 *                      lane is outside
 */
const ROW_SHIFT = 16;
const OUTSIDE_SHIFT = 8;
const COLUMN_MASK = 255;
const ALL_OUTSIDE = 0b1111;

/**
 * -1 for each edge that owns the pixel centres on it, and 0 for the others. (a, b) points into the triangle, so:
 *
 *     edge     inside lies   a     b     2a + (b > 0)
 *     left     right         > 0   any   2 or more
 *     top      below         0     > 0   1
 *     bottom   above         0     < 0   0
 *     right    left          < 0   any   -1 or less
 *
 * One sign thus tells the first two from the rest. A true comparison is -1, so it is subtracted to add 1.
 */
function isTopOrLeft({ a, b }: Edges): I32x4 {
  const twiceA = a.add(a);
  const insideIsBelow = b.gt(0);
  return twiceA.sub(insideIsBelow).gt(0);
}

/**
 * Each edge's function at a pixel, biased so that its sign bit says "outside". The pixel is inside a top or left edge
 * if E >= 0, and inside any other if E > 0, which for whole numbers is E - 1 >= 0.
 */
function biasedValuesAt(pixel: I32x4, edges: Edges): I32x4 {
  const { a, b, x, y } = edges;
  const position = pixel.shl(SUBPIXEL_BITS);
  const ownsItsPixels = isTopOrLeft(edges);
  const values = a.mul(position.broadcast(X).sub(x)).add(b.mul(position.broadcast(Y).sub(y)));
  return values.sub(1).sub(ownsItsPixels);
}

/**
 * From a lane for each edge to a vector for each edge, with a lane for each pixel of the quad.
 *
 *     pixel 0   [ e0 e1 e2 .. ]         edge 0   [ p0 p1 p2 p3 ]
 *     pixel 1   [ e0 e1 e2 .. ]   ->    edge 1   [ p0 p1 p2 p3 ]
 *     pixel 2   [ e0 e1 e2 .. ]         edge 2   [ p0 p1 p2 p3 ]
 *     pixel 3   [ e0 e1 e2 .. ]
 */
function valuesInQuad(topLeft: I32x4, { a, b }: Edges): I32x4[] {
  const perColumn = a.shl(SUBPIXEL_BITS);
  const perRow = b.shl(SUBPIXEL_BITS);
  const topRight = topLeft.add(perColumn);
  return transpose([topLeft, topRight, topLeft.add(perRow), topRight.add(perRow)]);
}

/**
 * Writes a word to `list` for each quad from `corner` to `high` that has a pixel inside, and returns the list's end.
 */
function listCovered({ edges }: Setup, corner: I32x4, high: I32x4, list: I32): I32 {
  const atCorner = biasedValuesAt(corner, edges);
  const stepsOfTwoPixels = (slope: I32x4): I32x4[] => EDGES.map((edge) => slope.shl(SUBPIXEL_BITS + 1).broadcast(edge));
  const columnSteps = stepsOfTwoPixels(edges.a);
  const rowSteps = stepsOfTwoPixels(edges.b);
  const firstQuad = valuesInQuad(atCorner, edges);
  const rowValues = EDGES.map((edge) => new Var(firstQuad[edge]));
  const extent = high.sub(corner);
  const end = new Var(list);
  const row = new Var(I32.from(0));
  const lastColumn = extent.lane(X);
  const lastRow = extent.lane(Y).shl(ROW_SHIFT);
  DoWhile(() => {
    const place = new Var(row.value);
    const lastPlace = row.value.add(lastColumn);
    const values = rowValues.map((value) => new Var(value.value));
    DoWhile(() => {
      const outside = values[0].value.or(values[1].value).or(values[2].value).signBits();
      // Always storing, and only then deciding whether to keep the word, needs no branch.
      outside.shl(OUTSIDE_SHIFT).or(place.value).store(end.value);
      end.value = end.value.add(outside.ne(ALL_OUTSIDE).shl(2));
      values.forEach((value, edge) => value.value = value.value.add(columnSteps[edge]));
      return (place.value = place.value.add(2)).le(lastPlace);
    });
    rowValues.forEach((value, edge) => value.value = value.value.add(rowSteps[edge]));
    return (row.value = row.value.add(2 << ROW_SHIFT)).le(lastRow);
  });
  return end.value;
}

/**
 * Visits the covered quads from `low` to `high`. Listing them first means that `setUpVisitor`, which sets up the
 * interpolation, runs only if there are any: many small triangles cover no pixel's centre.
 */
export function walkBox(setup: Setup, low: I32x4, high: I32x4, scratch: I32, setUpVisitor: () => Visitor): void {
  const corner = alignToQuad(low);
  const list = Scratch.coveredQuads.address(scratch);
  const end = listCovered(setup, corner, high, list);
  If(end.gt(list), () => {
    const visit = setUpVisitor();
    const cornerDx = distances(corner.broadcast(X), X, setup);
    const cornerDy = distances(corner.broadcast(Y), Y, setup);
    const at = new Var(list);
    DoWhile(() => {
      // The word is needed as a scalar, for addresses, and in every lane.
      const word = I32.load(at.value);
      const words = I32x4.loadSplat(at.value);
      const outsideBitOfLane = I32x4.of(...[0, 1, 2, 3].map((lane) => 1 << OUTSIDE_SHIFT + lane));
      const covered = words.and(outsideBitOfLane).eq(0);
      const x = corner.lane(X).add(word.and(COLUMN_MASK));
      const y = corner.lane(Y).add(word.shrU(ROW_SHIFT));
      const dx = F32x4.fromInt(words.and(COLUMN_MASK)).add(cornerDx);
      const dy = F32x4.fromInt(words.shrU(ROW_SHIFT)).add(cornerDy);
      visit(x, y, dx, dy, covered);
      return (at.value = at.value.add(4)).lt(end);
    });
  });
}
