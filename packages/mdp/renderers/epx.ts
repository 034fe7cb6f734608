/**
 * Eric Johnston's EPX and Andrea Mazzoleni's Scale2x family: a corner of a pixel takes the colour of the two
 * neighbours beside it, where those are equal and form a diagonal edge.
 *
 * @module
 */
import type { I32x4 } from "@softdx/jit";
import { average, type Colors, either } from "../engine/colors.ts";
import type { Neighbourhood } from "../engine/filter.ts";
import { cellIndex, type Point, TURNS } from "../engine/symmetry.ts";
import { createRenderer } from "../engine/tiles.ts";
import type { MdpRenderer } from "../renderer.ts";

/** The colours at a distance from the current pixel. */
type Picture = (distance: Point) => Colors;

/**
 * The neighbours above, to the right, below and to the left. Each has the corner before it, in the order of `TURNS`.
 */
function sidesOf(picture: Picture): Colors[] {
  return TURNS.map((turn) => picture(turn([0, -1])));
}

/** For each corner, where the neighbours beside it are equal. */
function joins(picture: Picture): I32x4[] {
  return sidesOf(picture).map((side, index, sides) => side.eq(sides.at(index - 1)!));
}

/** Where opposite neighbours are equal, so that the pixel is part of a line or crosses one. */
function isInLine(picture: Picture): I32x4 {
  const [up, right, down, left] = sidesOf(picture);
  return either(up.eq(down), left.eq(right));
}

/** For each corner, where an edge cuts it off. */
function cuts(picture: Picture): I32x4[] {
  const inLine = isInLine(picture);
  return joins(picture).map((joined) => joined.andNot(inLine));
}

/** The four pixels that replace the current one. `cutColor` gives the colour of a corner that is cut off. */
function doubled(picture: Picture, cutColor = (edge: Colors, _own: Colors): Colors => edge): Colors[] {
  const own = picture([0, 0]);
  const sides = sidesOf(picture);
  const block: Colors[] = [];
  cuts(picture).forEach((cut, corner) => {
    block[cellIndex(TURNS[corner], 2, [0, 0])] = cut.select(cutColor(sides[corner], own), own);
  });
  return block;
}

function tripled(picture: Picture): Colors[] {
  const own = picture([0, 0]);
  const sides = sidesOf(picture);
  const cut = cuts(picture);
  const block: Colors[] = Array(9).fill(own);
  const goesOn = TURNS.map((turn) => own.eq(picture(turn([-1, -1]))));
  TURNS.forEach((turn, corner) => {
    // A cut spreads along a side, unless the pixel's own colour goes on through the side's other corner.
    const next = (corner + 1) % 4;
    const spreads = either(cut[corner].andNot(goesOn[next]), cut[next].andNot(goesOn[corner]));
    block[cellIndex(turn, 3, [0, 0])] = cut[corner].select(sides[corner], own);
    block[cellIndex(turn, 3, [1, 0])] = spreads.select(sides[corner], own);
  });
  return block;
}

/** Doubles the doubled picture, of which only the parts that matter are ever computed. */
function quadrupled(picture: Picture): Colors[] {
  const shifted = (base: Picture, [x, y]: Point): Picture => ([across, down]) => base([x + across, y + down]);
  const once = remembered((pixel) => doubled(shifted(picture, pixel)));
  const twice = remembered((pixel) => doubled(shifted((at) => pick(once, at), pixel)));
  return Array.from({ length: 16 }, (_, index) => pick(twice, [index & 3, index >> 2]));
}

/** One pixel of a doubled picture. */
function pick(blockAt: (pixel: Point) => Colors[], [x, y]: Point): Colors {
  return blockAt([x >> 1, y >> 1])[2 * (y & 1) + (x & 1)];
}

/** Records each point's code once. */
function remembered<T>(compute: (point: Point) => T): (point: Point) => T {
  const known: Record<string, T> = {};
  return (point) => known[`${point}`] ??= compute(point);
}

/** Where two neighbours beside a corner share a colour that is not the pixel's: without that, no pass changes it. */
function hasForeignJoin(picture: Picture): I32x4 {
  const own = picture([0, 0]);
  const sides = sidesOf(picture);
  return either(...joins(picture).map((joined, corner) => joined.andNot(sides[corner].eq(own))));
}

function create(tag: string, scale: number, rule: (picture: Picture) => Colors[]): MdpRenderer {
  const pictureOf = (around: Neighbourhood): Picture => remembered((point) => around.at(point));
  const detail = (around: Neighbourhood): I32x4 =>
    scale === 3 ? isInLine(pictureOf(around)).not() : hasForeignJoin(pictureOf(around));
  return createRenderer({
    tag,
    scale,
    reach: scale === 4 ? [2, 2] : [1, 1],
    detail: scale > 2 ? detail : undefined, // At twice the size, the rule is as cheap as the test.
    magnify: (around) => rule(pictureOf(around)),
  });
}

/** "EPX": the same pixels as Scale2x, which was found independently. */
export const epx: MdpRenderer = /* @__PURE__ */ create("EPX", 2, doubled);

/** "EPX Plus": EPX with each cut corner blended half and half with the pixel's own colour. */
export const epxPlus: MdpRenderer = /* @__PURE__ */ create("EPX Plus", 2, (picture) => doubled(picture, average));

/** "Scale2x": smooths diagonals, and makes no new colours. */
export const scale2x: MdpRenderer = /* @__PURE__ */ create("Scale2x", 2, doubled);

/** "Scale3x": the same idea at three times the size. */
export const scale3x: MdpRenderer = /* @__PURE__ */ create("Scale3x", 3, tripled);

/** "Scale4x": Scale2x, twice. */
export const scale4x: MdpRenderer = /* @__PURE__ */ create("Scale4x", 4, quadrupled);
