/** Finds the pixels that a triangle covers, and interpolates across it. */
import type { Rect } from "@softdx/core";
import type { DrawState } from "../state/draw_state.ts";
import type { Semantic } from "../state/vertex_state.ts";
import type { ScreenVertex } from "./clipping.ts";
import { SUBPIXELS } from "./conventions.ts";
import { type Triangle, twiceArea } from "./shapes.ts";
import { varying } from "./varyings.ts";
import { dot, multiply, scale, type Vector } from "./vector.ts";

/** One sample of one pixel of a triangle. */
export interface Fragment {
  readonly x: number;
  readonly y: number;
  /** One that is not covered is shaded only to give its neighbours their gradients. */
  readonly isCovered: boolean;
  readonly isClockwise: boolean;
  /** At the sample, with its bias. */
  readonly depth: number;
  /** This and the varyings are at the centre of the pixel. */
  readonly w: number;
  varying(semantic: Semantic): Vector;
}

/** Four of a kind, for a block of 2x2 pixels: top left, top right, bottom left, bottom right. */
export type Quad<T> = readonly T[];

/** The share of each corner in a place, linear across the screen. Inside the triangle none is negative. */
function weightsAt([a, b, c]: readonly ScreenVertex[], x: number, y: number): Vector {
  const place = { x, y };
  const whole = twiceArea([a, b, c]);
  return [[place, b, c], [a, place, c], [a, b, place]].map((part) => twiceArea(part) / whole);
}

/** The top-left rule: a place on an edge is inside if the triangle lies to its right or, for a level edge, below it. */
function isInside(corners: readonly ScreenVertex[], x: number, y: number): boolean {
  const [here, right, below] = [weightsAt(corners, x, y), weightsAt(corners, x + 1, y), weightsAt(corners, x, y + 1)];
  return here.every((weight, i) => (weight || right[i] || below[i]) > 0);
}

/** From the first value, so that what is the same at every corner stays exactly so. */
function interpolate([a, b, c]: Vector, weights: Vector): number {
  return a + weights[1] * (b - a) + weights[2] * (c - a);
}

function depthAt({ depthBias, slopeBias }: DrawState, corners: readonly ScreenVertex[], x: number, y: number): number {
  const at = (x: number, y: number): number => interpolate(corners.map(({ z }) => z), weightsAt(corners, x, y));
  const z = at(x, y);
  const slope = slopeBias && Math.max(Math.abs(at(x + SUBPIXELS, y) - z), Math.abs(at(x, y + SUBPIXELS) - z));
  return z + depthBias + slopeBias * slope;
}

function fragmentAt(
  state: DrawState,
  triangle: Triangle,
  x: number,
  y: number,
  offset: Vector,
): Omit<Fragment, "isCovered"> {
  const { corners, isClockwise } = triangle;
  const rhws = corners.map(({ rhw }) => rhw);
  const linear = weightsAt(corners, x * SUBPIXELS, y * SUBPIXELS);
  const w = 1 / dot(linear, rhws);
  const weights = state.pipeline.affine ? linear : scale(multiply(linear, rhws), w);
  return {
    x,
    y,
    isClockwise,
    depth: depthAt(state, corners, x * SUBPIXELS + offset[0], y * SUBPIXELS + offset[1]),
    w,
    varying(semantic) {
      const [a, b, c] = corners.map(({ varyings }) => varying(varyings, semantic));
      return a.map((_, i) => interpolate([a[i], b[i], c[i]], weights));
    },
  };
}

/** The quads in which a triangle covers the sample at `offset` of some pixel within `bounds`. */
export function* rasterize(
  state: DrawState,
  triangle: Triangle,
  bounds: Rect,
  offset: Vector,
): Generator<Quad<Fragment>> {
  const { corners } = triangle;
  const xs = corners.map(({ x }) => x / SUBPIXELS);
  const ys = corners.map(({ y }) => y / SUBPIXELS);
  if (!twiceArea(corners)) return;
  const covers = (x: number, y: number): boolean =>
    x >= bounds.left && x < bounds.right && y >= bounds.top && y < bounds.bottom &&
    isInside(corners, x * SUBPIXELS + offset[0], y * SUBPIXELS + offset[1]);
  const left = Math.max(bounds.left, Math.min(...xs));
  const right = Math.min(bounds.right, Math.max(...xs) + 1);
  const top = Math.max(bounds.top, Math.min(...ys));
  const bottom = Math.min(bounds.bottom, Math.max(...ys) + 1);
  for (let row = top & ~1; row < bottom; row += 2) {
    for (let column = left & ~1; column < right; column += 2) {
      const pixels = [[column, row], [column + 1, row], [column, row + 1], [column + 1, row + 1]];
      const covered = pixels.map(([x, y]) => covers(x, y));
      if (!covered.includes(true)) continue;
      yield pixels.map(([x, y], i) => ({ ...fragmentAt(state, triangle, x, y, offset), isCovered: covered[i] }));
    }
  }
}
