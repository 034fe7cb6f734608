/**
 * Derek Liauw Kie Fa's three doublers. Each fills the square between four pixels by asking which of its diagonals
 * joins two equal colours.
 *
 * @module
 */
import type { I32x4 } from "@softdx/jit";
import { all, average, type Colors, either, mix, mostly } from "../engine/colors.ts";
import type { Neighbourhood } from "../engine/filter.ts";
import { cellIndex, compose, FLIP, IDENTITY, MIRROR, type Symmetry, TRANSPOSE, TURNS } from "../engine/symmetry.ts";
import { createRenderer } from "../engine/tiles.ts";
import type { MdpRenderer } from "../renderer.ts";

/**
 * F is the current pixel, and F G J K is the square.
 *
 *     A B C D
 *     E F G H
 *     I J K L
 *     M N O P
 */
const GRID = "ABCD EFGH IJKL MNOP";

/** What the diagonal from F to K is like. */
interface Diagonal {
  /** It joins equal colours, and the other one does not. */
  alone: I32x4;
  /** It is alone, or both join equal colours and its own is the rarer around the square: a line, not the ground. */
  wins: I32x4;
}

/** The square's diagonals as a rule sees them from any side, and where neither joins equal colours. */
interface Square {
  around: Neighbourhood;
  diagonal(symmetry: Symmetry): Diagonal;
  unjoined: I32x4;
}

function examine(around: Neighbourhood): Square {
  const { F, G, J, K } = around.named(GRID);
  const falling = F.eq(K);
  const rising = G.eq(J);
  const both = all(falling, rising);
  // Masks are -1, so this counts the sides that are all G's colour, less those that are all F's.
  const votes = TURNS.map((turn) => {
    const { B, E } = around.named(GRID, turn);
    return all(B.eq(F), E.eq(F)).sub(all(B.eq(G), E.eq(G)));
  }).reduce((a, b) => a.add(b));
  const diagonals = [[falling.andNot(rising), votes.gt(0)], [rising.andNot(falling), votes.lt(0)]]
    .map(([alone, isRarer]) => ({ alone, wins: either(alone, all(both, isRarer)) }));
  return {
    around,
    diagonal(symmetry) {
      const [x, y] = symmetry([1, 1]);
      return diagonals[x === y ? 0 : 1];
    },
    unjoined: either(falling, rising).not(),
  };
}

/** The colour of the diagonal that wins, if one does. */
function winnerOr({ around, diagonal }: Square, otherwise: Colors): Colors {
  const { F, G } = around.named(GRID);
  return diagonal(IDENTITY).wins.select(F, diagonal(MIRROR).wins.select(G, otherwise));
}

/** Where F's colour comes down a steep line through C, F and J, with G's beside it. */
function isSteepLine(around: Neighbourhood, symmetry: Symmetry): I32x4 {
  const { B, C, D, F, G, J } = around.named(GRID, symmetry);
  return all(F.eq(J), F.eq(C), G.ne(B), G.eq(D));
}

function plainRule(square: Square): Colors[] {
  const { around, diagonal, unjoined } = square;
  const keepsColor = (symmetry: Symmetry): I32x4 => {
    const { B, F, G, L } = around.named(GRID, symmetry);
    const { alone } = diagonal(symmetry);
    return either(all(alone, F.eq(B), G.eq(L)), all(either(alone, unjoined), isSteepLine(around, symmetry)));
  };
  const [across, down] = [IDENTITY, TRANSPOSE].map((side) => {
    const { F, G } = around.named(GRID, side);
    return keepsColor(side).select(F, keepsColor(compose(side, MIRROR)).select(G, average(F, G)));
  });
  const { F, G, J, K } = around.named(GRID);
  return [F, across, down, winnerOr(square, mix([F, 1], [G, 1], [J, 1], [K, 1]))];
}

function superRule(square: Square): Colors[] {
  const { around, diagonal, unjoined } = square;
  const leansToF = (symmetry: Symmetry): I32x4 => {
    const { B, C, D, F, G, J } = around.named(GRID, symmetry);
    return all(unjoined, F.eq(J), F.eq(C), G.ne(B), F.ne(D));
  };
  return [IDENTITY, FLIP].flatMap((row) => {
    const { A, C, E, F, G, I, J, K } = around.named(GRID, row);
    const isStep = either(
      all(diagonal(compose(row, MIRROR)).alone, I.eq(J), J.ne(C)),
      all(E.eq(J), K.eq(J), I.ne(F), J.ne(A)),
    );
    const between = leansToF(compose(row, MIRROR)).select(
      mostly(G, F),
      leansToF(row).select(mostly(F, G), average(F, G)),
    );
    return [isStep.select(average(F, J), F), winnerOr(square, between)];
  });
}

function eagleRule({ around, diagonal, unjoined }: Square): Colors[] {
  const block: Colors[] = [];
  for (const turn of TURNS) {
    const { C, F, G, I, J } = around.named(GRID, turn);
    const other = diagonal(compose(turn, MIRROR));
    // Where the other diagonal passes this corner, it takes more of it if its colour wraps around F.
    const passed = all(other.alone, either(I.eq(J), C.eq(G))).select(mostly(G, F), average(F, G));
    block[cellIndex(turn, 2, [0, 0])] = other.wins.select(passed, unjoined.select(mix([F, 6], [G, 1], [J, 1]), F));
  }
  return block;
}

/** A square of one colour keeps it under every rule. */
function detail(around: Neighbourhood): I32x4 {
  const { F, G, J, K } = around.named(GRID);
  return either(F.xor(G), F.xor(J), F.xor(K));
}

function create(tag: string, rule: (square: Square) => Colors[]): MdpRenderer {
  return createRenderer({ tag, scale: 2, reach: [2, 2], detail, magnify: (around) => rule(examine(around)) });
}

/** "2xSaI": keeps each pixel, and interpolates between them along edges. */
export const sai2x: MdpRenderer = /* @__PURE__ */ create("2xSaI", plainRule);

/** "Super 2xSaI": smoother than 2xSaI. */
export const superSai2x: MdpRenderer = /* @__PURE__ */ create("Super 2xSaI", superRule);

/** "Super Eagle": blends all four corners, and is the softest of the three. */
export const superEagle: MdpRenderer = /* @__PURE__ */ create("Super Eagle", eagleRule);
