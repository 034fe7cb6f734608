/**
 * Maxim Stepin's hqx: sorts a pixel's neighbours into like and unlike, and blends by the pattern that they form.
 *
 * @module
 */
import { I32x4, I8x16 } from "@softdx/jit";
import { byteDistances, chooseWeights, type Colors, either, narrow, toYuv, widen } from "../engine/colors.ts";
import type { Neighbourhood } from "../engine/filter.ts";
import { cellIndex, type Point, TURNS } from "../engine/symmetry.ts";
import { createRenderer } from "../engine/tiles.ts";
import { lazyTable } from "../engine/workspace.ts";
import type { MdpRenderer } from "../renderer.ts";
import { buildTables, COMPARISONS, type Tables } from "./hqx_rules.ts";

const YUV = 1;
/** Colours are alike up to 48 apart in Y, 7 in U and 6 in V. The top byte has no say. */
const TOLERANCES = 0xff_30_07_06;
/** The neighbours that a top left corner blends with, in the order of a `Blend`. */
const TAPS: Point[] = [[0, -1], [-1, 0], [-1, -1]];

let tables: Tables | undefined;
const rules = (): Tables => tables ??= buildTables();
const choicesAddress = /* @__PURE__ */ lazyTable(() => rules().choices);

/** Each pixel's four bytes of `Tables.choices`. */
function lookUpChoices(around: Neighbourhood): I32x4 {
  const offsets = either(...COMPARISONS.map(([a, b], bit) => {
    const excess = byteDistances(around.at(a, YUV), around.at(b, YUV)).subSatU(I32x4.of(TOLERANCES).as(I8x16));
    return I32x4.of(4 << bit).andNot(excess.as(I32x4).eq(0));
  }));
  return [0, 1, 2, 3].reduce((choices, lane) => choices.loadLane(lane, offsets.lane(lane), choicesAddress()), offsets);
}

/**
 * Blends `own` with some neighbours. Each has a list of weights in sixteenths, from which each pixel takes the one that
 * its lane of `choices` numbers.
 */
function blend(own: Colors, choices: I32x4, taps: [neighbour: Colors, weights: number[]][]): Colors {
  const base = widen(own);
  let sum = base.map((half) => half.shl(4));
  for (const [neighbour, weights] of taps.filter(([, weights]) => weights.some(Boolean))) {
    const weight = chooseWeights(weights, choices);
    sum = widen(neighbour).map((half, index) => sum[index].add(half.sub(base[index]).mul(weight)));
  }
  return narrow(sum, 4);
}

function magnified(around: Neighbourhood, scale: 2 | 3 | 4): Colors[] {
  const { shapes, sides } = rules();
  const choices = lookUpChoices(around);
  const own = around.at([0, 0]);
  const block: Colors[] = Array(scale ** 2).fill(own);
  TURNS.forEach((turn, corner) => {
    const [shape, side] = [0, 4].map((bit) => choices.shrU(8 * corner + bit).and(15));
    const neighbours = TAPS.map((tap) => around.at(turn(tap)));
    shapes[0][scale].forEach((_, cell) => {
      const weightsOf = (tap: number): number[] => shapes.map((each) => each[scale][cell][tap] ?? 0);
      const pixel = blend(own, shape, neighbours.map((neighbour, tap) => [neighbour, weightsOf(tap)]));
      block[cellIndex(turn, scale, [cell & 1, cell >> 1])] = pixel;
    });
    if (scale === 3) block[cellIndex(turn, scale, [1, 0])] = blend(own, side, [[neighbours[0], sides]]);
  });
  return block;
}

function create(scale: 2 | 3 | 4): MdpRenderer {
  return createRenderer({
    tag: `hq${scale}x`,
    scale,
    reach: [1, 1],
    planes: [(around) => toYuv(around.at([0, 0]))],
    detail(around) {
      const { E, ...neighbours } = around.named("ABC DEF GHI");
      return either(...Object.values(neighbours).map((neighbour) => neighbour.xor(E)));
    },
    magnify: (around) => magnified(around, scale),
  });
}

/** "hq2x". */
export const hq2x: MdpRenderer = /* @__PURE__ */ create(2);

/** "hq3x". */
export const hq3x: MdpRenderer = /* @__PURE__ */ create(3);

/** "hq4x". */
export const hq4x: MdpRenderer = /* @__PURE__ */ create(4);
