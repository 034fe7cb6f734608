/** What a built-in renderer states about itself, and the loops that turn that into kernels. */
import { For, type I32, I32x4, If, type Kernel, kernel, transpose } from "@softdx/jit";
import type { Colors } from "./colors.ts";
import { IDENTITY, namePoints, type Point, type Symmetry } from "./symmetry.ts";
import { outputAddress, PLANE_PITCH, planeAddress } from "./workspace.ts";

/** A rule for magnifying, applied to four neighbouring pixels at a time. */
export interface Filter {
  tag: string;
  scale: number;
  /** How far from the current pixel its result can depend on the source. */
  reach: Point;
  /** Values to work out once for every pixel, as planes 1 and up. Each may read the planes before it. */
  planes?: ((around: Neighbourhood) => I32x4)[];
  /** A quick test, which is zero where the pixel would only be repeated. Four such pixels skip `magnify`. */
  detail?(around: Neighbourhood): I32x4;
  /** The `scale`² pixels that replace the current one, row by row. */
  magnify(around: Neighbourhood): Colors[];
}

/** The surroundings of four pixels in a kernel. The picture's edge pixels repeat outwards. */
export class Neighbourhood {
  readonly #offset: I32;
  /** Where in the frame the first of the four is. */
  readonly column: I32;

  constructor(offset: I32, column: I32) {
    this.#offset = offset;
    this.column = column;
  }

  /** The colours, or another plane's values, at a distance. */
  at([x, y]: Point, plane = 0): I32x4 {
    return I32x4.load(this.#offset, planeAddress(plane) + y * PLANE_PITCH + 4 * x - BIAS);
  }

  /** The colours at each letter of a diagram such as `"ABC DEF GHI"`. Only those that get used are read. */
  named(diagram: string, symmetry: Symmetry = IDENTITY): Record<string, Colors> {
    return Object.fromEntries(Object.entries(namePoints(diagram, symmetry)).map(([name, at]) => [name, this.at(at)]));
  }
}

/** Keeps offsets into the margins positive, as Wasm adds an address and its displacement without wrapping. */
const BIAS = 4 * PLANE_PITCH;

/** Runs `body` for each four pixels of a tile and of a margin around it. */
function eachVector(
  [width, height, left]: I32[],
  [across, down]: Point,
  body: (around: Neighbourhood, offset: I32, x: I32, y: I32) => void,
): void {
  const margin = across + 3 & ~3;
  const end = width.add(margin);
  For(-down, height.add(down), 1, (y) => {
    const row = y.mul(PLANE_PITCH).add(BIAS);
    For(-margin, end, 4, (x) => {
      const offset = row.add(x.shl(2));
      body(new Neighbourhood(offset, left.add(x)), offset, x, y);
    });
  });
}

/** The kernels that magnify a tile, in order. Each takes the tile's width, height and left, and the output's pitch. */
export function filterKernels({ tag, scale, reach, planes = [], detail, magnify }: Filter): Kernel[] {
  const derivations = planes.map((derive, index) =>
    kernel(`mdp/${tag}/plane ${index + 1}`, (...tile) => {
      eachVector(tile, reach, (around, offset) => derive(around).store(offset, planeAddress(index + 1) - BIAS));
    })
  );
  const magnification = kernel(`mdp/${tag}`, (width, height, left, pitch) => {
    eachVector([width, height, left], [0, 0], (around, _, x, y) => {
      const paint = (rowAt: (row: number) => Colors[]): void => {
        let at = y.mul(pitch).add(x.shl(2)).mul(scale);
        for (let row = 0; row < scale; row++, at = at.add(pitch)) {
          rowAt(row).forEach((vector, index) => vector.store(at, outputAddress() + 16 * index));
        }
      };
      const paintMagnified = (): void => {
        const block = magnify(around);
        paint((row) => interleave(block.slice(row * scale, (row + 1) * scale)));
      };
      if (!detail) return paintMagnified();
      If(detail(around).any(), paintMagnified, () => {
        const repeated = repeat(around.at([0, 0]), scale);
        paint(() => repeated);
      });
    });
  });
  return [...derivations, magnification];
}

/** Each of four pixels, `times` times in a row. */
function repeat(colors: Colors, times: number): Colors[] {
  const lanes = Array.from({ length: 4 * times }, (_, index) => Math.floor(index / times));
  return Array.from({ length: times }, (_, vector) => colors.swizzle(...lanes.slice(4 * vector, 4 * vector + 4)));
}

/** Puts one row of four blocks in the order of memory. */
function interleave(columns: Colors[]): Colors[] {
  const [a, b, c] = columns;
  if (columns.length === 1) return columns;
  if (columns.length === 4) return transpose(columns);
  const low = a.shuffle(b, [0, 4, 1, 5]);
  const high = a.shuffle(b, [2, 6, 3, 7]);
  if (columns.length === 2) return [low, high];
  // Each shuffle interleaves, or takes two lanes from either side, which is one instruction on x86.
  const bcLow = b.shuffle(c, [0, 4, 1, 5]);
  const bcHigh = b.shuffle(c, [2, 6, 3, 7]);
  const ca = c.shuffle(a, [0, 2, 5, 7]);
  return [low.shuffle(ca, [0, 1, 4, 6]), bcLow.shuffle(high, [2, 3, 4, 5]), ca.shuffle(bcHigh, [1, 3, 6, 7])];
}
