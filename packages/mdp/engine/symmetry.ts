/** The turns and reflections of a square, by which a rule that is stated for one corner serves all four. */

/** A place in a grid, or a distance from the current pixel: across, then down. */
export type Point = readonly [x: number, y: number];

/** Moves a point about the origin. */
export type Symmetry = (point: Point) => Point;

export const IDENTITY: Symmetry = (point) => point;
export const MIRROR: Symmetry = ([x, y]) => [-x, y];
export const FLIP: Symmetry = ([x, y]) => [x, -y];
export const TRANSPOSE: Symmetry = ([x, y]) => [y, x];

/** No turn, and one, two and three quarter turns clockwise. */
export const TURNS: readonly Symmetry[] = [IDENTITY, ([x, y]) => [-y, x], ([x, y]) => [-x, -y], ([x, y]) => [y, -x]];

/** `inner`, and then `outer`. */
export function compose(outer: Symmetry, inner: Symmetry): Symmetry {
  return (point) => outer(inner(point));
}

/** Moves a cell of a grid with `size` cells a side about the grid's middle. */
function moveCell(symmetry: Symmetry, size: number, [x, y]: Point): Point {
  const middle = (size - 1) / 2;
  const moved = symmetry([x - middle, y - middle]);
  return [moved[0] + middle, moved[1] + middle];
}

/** The row-major index to which a cell of such a grid moves. */
export function cellIndex(symmetry: Symmetry, size: number, cell: Point): number {
  const [x, y] = moveCell(symmetry, size, cell);
  return y * size + x;
}

/**
 * The distance from the current pixel of each letter in a square diagram such as `"ABC DEF GHI"`, after `symmetry`.
 * The current pixel is the middle cell, or the top left one of the middle four.
 */
export function namePoints(diagram: string, symmetry: Symmetry): Record<string, Point> {
  const rows = diagram.split(" ");
  const origin = rows.length - 1 >> 1;
  return Object.fromEntries(rows.flatMap((row, y) =>
    [...row].map((letter, x) => {
      const moved = moveCell(symmetry, rows.length, [x, y]);
      return [letter, [moved[0] - origin, moved[1] - origin]];
    })
  ));
}
