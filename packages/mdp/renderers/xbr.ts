/**
 * Hyllian's xBR, level 2: weighs colour distances to find whether an edge crosses each corner of a pixel, and draws it
 * at 45 degrees or at a slope of 1 in 2.
 *
 * @module
 */
import { I16x8, I32x4, If, Var } from "@softdx/jit";
import { all, byteDistances, chooseWeights, type Colors, either, narrow, toYuv, widen } from "../engine/colors.ts";
import type { Neighbourhood } from "../engine/filter.ts";
import {
  cellIndex,
  compose,
  IDENTITY,
  namePoints,
  type Point,
  type Symmetry,
  TRANSPOSE,
  TURNS,
} from "../engine/symmetry.ts";
import { createRenderer } from "../engine/tiles.ts";
import type { MdpRenderer } from "../renderer.ts";

/**
 * The rules are stated for the bottom right corner of E.
 *
 *     A B C
 *     D E F f
 *     G H I r
 *       h d
 */
const GRID = "..... .ABC. .DEFf .GHIr ..hd.";

const YUV = 1;
const FALLING = 2;
const RISING = 3;
/** Colours nearer than this count as alike. */
const ALIKE = 155;

type Scale = 2 | 3 | 4;

/** How many eighths of each new pixel an edge covers, row by row. A steep edge is a shallow one, transposed. */
const COVERAGE: Record<Scale, Record<"faint" | "diagonal" | "shallow" | "both", string>> = {
  2: { faint: "00 04", diagonal: "00 04", shallow: "00 26", both: "02 27" },
  3: { faint: "000 000 004", diagonal: "000 001 017", shallow: "000 002 268", both: "002 006 268" },
  4: {
    faint: "0000 0000 0000 0004",
    diagonal: "0000 0000 0004 0048",
    shallow: "0000 0000 0026 2688",
    both: "0002 0006 0028 2688",
  },
};

function measure(around: Neighbourhood, a: Point, b: Point): I32x4 {
  const [even, odd] = widen(byteDistances(around.at(a, YUV), around.at(b, YUV)).as(I32x4));
  return even.add(odd).dot(I16x8.of(1));
}

/** The sum of the differences in Y, U, V and the top byte. Most pairs are diagonal neighbours, which have planes. */
function distance(around: Neighbourhood, a: Point, b: Point): I32x4 {
  const slope = (a[0] - b[0]) * (a[1] - b[1]);
  if (Math.abs(slope) !== 1) return measure(around, a, b);
  return around.at([Math.min(a[0], b[0]), Math.min(a[1], b[1])], slope > 0 ? FALLING : RISING);
}

/** Questions about pairs of the grid's letters, such as `"EF"`, from one side. */
class Corner {
  readonly #around: Neighbourhood;
  readonly #points: Record<string, Point>;

  constructor(around: Neighbourhood, symmetry: Symmetry) {
    this.#around = around;
    this.#points = namePoints(GRID, symmetry);
  }

  color(name: string): Colors {
    return this.#around.at(this.#points[name]);
  }

  distance([a, b]: string): I32x4 {
    return distance(this.#around, this.#points[a], this.#points[b]);
  }

  /** How much the colour changes in one direction: along the `main` pair, and four that are parallel to it. */
  change(main: string, ...parallel: string[]): I32x4 {
    return parallel.reduce((sum, pair) => sum.add(this.distance(pair)), this.distance(main).shl(2));
  }

  /** Where no pair has exactly the same colour. */
  distinct(...pairs: string[]): I32x4 {
    return either(...pairs.map(([a, b]) => this.color(a).eq(this.color(b)))).not();
  }

  /** Where any pair is alike. */
  alike(...pairs: string[]): I32x4 {
    return pairs.map((pair) => this.distance(pair)).reduce((a, b) => a.min(b)).lt(ALIKE);
  }
}

/** Where an edge may be drawn in full, because that does not eat the corner of a square or of a thin line. */
function mayRound(corner: Corner, scale: Scale): I32x4 {
  const unlike = (...pairs: string[]): I32x4 => corner.alike(...pairs).not();
  const [outside, beyond] = scale === 3
    ? [either(unlike("FB", "FC"), unlike("HD", "HG")), either(unlike("Ff", "Fr"), unlike("Hh", "Hd"))]
    : [unlike("FB", "HD"), unlike("Fr", "Hd")];
  return either(outside, all(corner.alike("EI"), beyond), corner.alike("EG", "EC"));
}

function drawCorner(around: Neighbourhood, turn: Symmetry, scale: Scale, block: Var<Colors>[]): void {
  const corner = new Corner(around, turn);
  const along = corner.change("HF", "EC", "EG", "Ih", "If");
  const across = corner.change("EI", "HD", "Hd", "Fr", "FB");
  const crossed = corner.distinct("EF", "EH").andNot(along.gt(across));
  If(crossed.any(), () => {
    const full = all(crossed, along.lt(across), mayRound(corner, scale));
    const [shallow, steep] = [IDENTITY, TRANSPOSE].map((side) => {
      const seen = new Corner(around, compose(turn, side));
      return all(full, seen.distinct("EG", "DG")).andNot(seen.distance("FG").shl(1).gt(seen.distance("HC")));
    });
    const color = corner.distance("EF").gt(corner.distance("EH")).select(corner.color("H"), corner.color("F"));
    const cover = COVERAGE[scale];
    const edge = widen(color);
    // Masks are -1, so this numbers the cases 0 to 5, in the order of `eighths` below.
    const kind = crossed.add(full).add(shallow).add(steep).add(steep).neg();
    for (let y = 0; y < scale; y++) {
      for (let x = 0; x < scale; x++) {
        const at = (diagram: string, column = x, row = y): number => Number(diagram.split(" ")[row][column]);
        const eighths = [
          0,
          at(cover.faint),
          at(cover.diagonal),
          at(cover.shallow),
          at(cover.shallow, y, x),
          at(cover.both),
        ];
        const pixel = block[cellIndex(turn, scale, [x, y])];
        if (eighths.some(Boolean)) pixel.value = blendTowards(pixel.value, edge, chooseWeights(eighths, kind));
      }
    }
  });
}

function blendTowards(colors: Colors, edge: I16x8[], eighths: I16x8): Colors {
  return narrow(widen(colors).map((half, index) => half.shl(3).add(edge[index].sub(half).mul(eighths))), 3);
}

function create(scale: Scale): MdpRenderer {
  return createRenderer({
    tag: `xBR${scale}x`,
    scale,
    reach: [2, 2],
    planes: [
      (around) => toYuv(around.at([0, 0])),
      (around) => measure(around, [0, 0], [1, 1]),
      (around) => measure(around, [1, 0], [0, 1]),
    ],
    magnify(around) {
      const own = around.at([0, 0]);
      const block = Array.from({ length: scale ** 2 }, () => new Var(own));
      // Later corners blend over earlier ones, and go anticlockwise.
      for (const turn of [0, 3, 2, 1]) drawCorner(around, TURNS[turn], scale, block);
      return block.map((pixel) => pixel.value);
    },
  });
}

/** "xBR2x". */
export const xbr2x: MdpRenderer = /* @__PURE__ */ create(2);

/** "xBR3x". */
export const xbr3x: MdpRenderer = /* @__PURE__ */ create(3);

/** "xBR4x". */
export const xbr4x: MdpRenderer = /* @__PURE__ */ create(4);
