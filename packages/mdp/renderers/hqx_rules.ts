/**
 * What hqx does with each pattern of neighbours, stated for the top left corner and the top side of a pixel.
 * The shapes and weights were measured from ffmpeg's output, on every pattern that colours can form.
 */
import { compose, IDENTITY, MIRROR, type Point, type Symmetry, TRANSPOSE, TURNS } from "../engine/symmetry.ts";

/**
 * The pairs of pixels that are compared, in the order of a pattern's bits: the pixel against its eight neighbours, and
 * then the two neighbours that flank each corner. A bit is set where they differ.
 */
export const COMPARISONS: readonly (readonly [Point, Point])[] = [
  ...TURNS.map((turn) => [[0, 0], turn([0, -1])] as const),
  ...TURNS.map((turn) => [[0, 0], turn([-1, -1])] as const),
  ...TURNS.map((turn) => [turn([0, -1]), turn([-1, 0])] as const),
];

/** Sixteenths of the neighbours above, to the left and on the diagonal. The pixel's own colour makes up the rest. */
export type Blend = readonly [up?: number, left?: number, diagonal?: number];

/** How a corner is drawn at each scale. At 4, it has four pixels, row by row. */
export type Shape = Record<2 | 3 | 4, readonly Blend[]>;

function shape(double: Blend, triple: Blend, ...quadruple: Blend[]): Shape {
  const complete = ([up = 0, left = 0, diagonal = 0]: Blend): Blend => [up, left, diagonal];
  return { 2: [complete(double)], 3: [complete(triple)], 4: quadruple.map(complete) };
}

const SHAPES = {
  /** No edge is near. */
  smooth: shape([4, 4], [4, 4], [4, 4], [4, 2], [2, 4], [2, 2]),
  /** An edge runs along the top. */
  along: shape([0, 4], [0, 4], [0, 6], [0, 2], [0, 6], [0, 2]),
  /** An edge along the top ends here. */
  ending: shape([0, 4, 4], [0, 0, 4], [0, 0, 6], [0, 0, 4], [0, 4, 2], [0, 0, 2]),
  /** The pixel's colour goes on through the corner. */
  through: shape([0, 0, 4], [0, 0, 4], [0, 0, 6], [0, 0, 4], [0, 0, 4], [0, 0, 2]),
  square: shape([], [], [], [], [], []),
  /** The corner of a solid block, which is only just blunted. */
  blunt: shape([1, 1], [4, 4], [4, 4], [], [], []),
  soft: shape([2, 2], [4, 4], [4, 4], [4], [0, 4], []),
  /** An edge crosses at 45 degrees. */
  round: shape([4, 4], [7, 7], [8, 8], [8], [0, 8], []),
  /** An edge crosses at a slope of 1 in 2, */
  slope: shape([6, 6], [8, 8], [8, 8], [10, 6], [4, 8], [2, 2]),
  /** and runs out in the next corner. */
  tail: shape([4, 2], [4, 4], [4], [12], [0, 6], [0, 2]),
};

/**
 * The rules for a corner: the first that fits, as it stands or transposed, decides. A diagram shows the 3×3 pixels:
 * `#` differs from the middle one, `.` is like it, and `?` is either. In the middle, `=` asks that the neighbours above
 * and to the left are alike, and `~` asks the same of those above and to the right.
 */
const CORNER_RULES: [keyof typeof SHAPES, ...diagrams: string[]][] = [
  ["smooth", "?.? .?? ???"],
  ["tail", "##? .~# ?..", "### .~# #?."],
  ["ending", ".#? .?? ???"],
  ["along", "##? .?? ???"],
  ["blunt", "### #=? #??"],
  ["slope", "?## #=. ..?", "### #=. .?#"],
  ["round", "##? #=? ???", ".#. #=. ..?", ".#. #=. .#."],
  ["through", ".#? #=. ##.", ".#? #=# ###", ".## #=? ##?"],
  ["soft", ".#? #=? ???"],
  ["square", "##? #?? ???", ".#. #?. .#."],
  ["through", "??? ??? ???"],
];

/**
 * At three times the size, the sixteenths of the neighbour above that the middle of the top side takes. These rules fit
 * as they stand or mirrored.
 */
const SIDE_RULES: [sixteenths: number, ...diagrams: string[]][] = [
  [4, "?.? ??? ???"],
  [12, "?## #=. ..?", "### #=. .?#"],
  [4, "?#. #=. #.?", "##. #=? #.#"],
  [2, "##. #=? ???", "### #=. .#.", ".#. #=. ..?", ".#. #=. .#.", "### #=# ##."],
  [0, "??? ??? ???"],
];

/** The rules, in the form that a kernel looks up. */
export interface Tables {
  /** The distinct shapes of a corner. There are 14, so one byte shuffle looks up a weight for four pixels. */
  shapes: Shape[];
  /** The distinct weights of a side. */
  sides: number[];
  /** For each pattern, a byte for each of `TURNS`: the number of the shape, plus 16 times that of the side. */
  choices: Uint8Array;
}

export function buildTables(): Tables {
  const shapes: Shape[] = [];
  const sides: number[] = [];
  const choices = new Uint8Array(4 << COMPARISONS.length);
  TURNS.forEach((turn, corner) => {
    const cornerTests = CORNER_RULES.flatMap(([name, ...diagrams]) => [
      ...compile(diagrams, turn, numberIn(shapes, SHAPES[name])),
      ...compile(diagrams, compose(turn, TRANSPOSE), numberIn(shapes, transposed(SHAPES[name]))),
    ]);
    const sideTests = SIDE_RULES.flatMap(([weight, ...diagrams]) =>
      [IDENTITY, MIRROR].flatMap((mirror) => compile(diagrams, compose(turn, mirror), numberIn(sides, weight)))
    );
    for (let pattern = 0; pattern < choices.length / 4; pattern++) {
      const fits = ({ mask, bits }: Test): boolean => (pattern & mask) === bits;
      choices[4 * pattern + corner] = cornerTests.find(fits)!.choice + 16 * sideTests.find(fits)!.choice;
    }
  });
  return { shapes, sides, choices };
}

/** A diagram as bits of a pattern, and what to draw where it fits. */
interface Test {
  mask: number;
  bits: number;
  choice: number;
}

function compile(diagrams: string[], symmetry: Symmetry, choice: number): Test[] {
  const bitOf = (...pair: Point[]): number => {
    const names = pair.map((point) => `${symmetry(point)}`);
    return 1 << COMPARISONS.findIndex((compared) => compared.every((point) => names.includes(`${point}`)));
  };
  return diagrams.map((diagram) => {
    let mask = 0;
    let bits = 0;
    [...diagram.replaceAll(" ", "")].forEach((mark, index) => {
      if (mark === "?") return;
      const neighbour: Point = [index % 3 - 1, Math.floor(index / 3) - 1];
      const bit = index === 4 ? bitOf([0, -1], [mark === "=" ? -1 : 1, 0]) : bitOf([0, 0], neighbour);
      mask |= bit;
      if (mark === "#") bits |= bit;
    });
    return { mask, bits, choice };
  });
}

function transposed({ 2: [double], 3: [triple], 4: [corner, across, down, inner] }: Shape): Shape {
  const swap = ([up, left, diagonal]: Blend): Blend => [left, up, diagonal];
  return shape(swap(double), swap(triple), ...[corner, down, across, inner].map(swap));
}

/** The place of an equal item in the list, to which it is added if there is none. */
function numberIn<T>(list: T[], item: T): number {
  const index = list.findIndex((other) => JSON.stringify(other) === JSON.stringify(item));
  return index < 0 ? list.push(item) - 1 : index;
}
