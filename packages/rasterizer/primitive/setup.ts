/**
 * Triangle set-up: its box, its area and its edges, all exact. Positions are in subpixels, and y grows downwards.
 *
 * The edge from vertex i to the next, j, has the *edge function*
 *
 *     E(px, py) = a (px - xi) + b (py - yi),   where a = yi - yj and b = xj - xi.
 *
 * E is zero on the edge. It grows by a for each step to the right and by b for each step down, so (a, b) points across
 * the edge: into the triangle, if that is clockwise.
 */
import { F32x4, F64x2, I32x4 } from "@softdx/jit";
import { SUBPIXEL_BITS, SUBPIXELS } from "../layouts/records.ts";

/** The three edges in lanes 0 to 2; lane 3 repeats lane 2. A point is inside where all three functions are positive. */
export interface Edges {
  a: I32x4;
  b: I32x4;
  x: I32x4;
  y: I32x4;
}

/** A triangle that is ready to be walked. */
export interface Setup {
  /** The first vectors of its three vertices. */
  positions: I32x4[];
  edges: Edges;
  /** The first and last pixel of its box, as x and y. */
  low: I32x4;
  high: I32x4;
  /** Its first vertex in pixels, as x and y. */
  origin: F32x4;
  /** Twice its area in subpixels, in every lane; positive if it is clockwise. */
  area: F32x4;
}

/**
 * The cross product of two sides. Doubles hold it exactly before it is rounded to a float, so its sign is exact too.
 *
 *     toSecond          [ dx1      dy1     ]
 *     toThird, swapped  [ dy2      dx2     ]
 *     products          [ dx1 dy2  dy1 dx2 ]   The area is lane 0 less lane 1.
 */
function twiceArea([p0, p1, p2]: I32x4[]): F32x4 {
  const toSecond = F64x2.fromInt(p1.sub(p0));
  const toThirdSwapped = F64x2.fromInt(p2.sub(p0).swizzle(1, 0, 1, 0));
  const products = toSecond.mul(toThirdSwapped);
  return products.sub(products.swizzle(1, 0)).toFloat().broadcast(0);
}

/**
 * Turns a vector for each vertex into a vector for each coefficient.
 *
 *     p0, p1, p2   [ xi yi zi rhwi ]
 *     pairs        [ x0 x1 y0 y1 ]
 *     x            [ x0 x1 x2 x2 ]     next x   [ x1 x2 x0 x0 ]
 *     y            [ y0 y1 y2 y2 ]     next y   [ y1 y2 y0 y0 ]
 */
function edgesOf([p0, p1, p2]: I32x4[], area: F32x4): Edges {
  const pairs = p0.shuffle(p1, [0, 4, 1, 5]);
  const x = pairs.shuffle(p2, [0, 1, 4, 4]);
  const y = pairs.shuffle(p2, [2, 3, 5, 5]);
  // The area's sign bit, spread over the lane: -1 if the triangle is counterclockwise, and otherwise 0.
  const flip = area.as(I32x4).shr(31);
  const a = y.sub(y.swizzle(1, 2, 0, 0));
  const b = x.swizzle(1, 2, 0, 0).sub(x);
  // (v ^ -1) - -1 is -v, and (v ^ 0) - 0 is v.
  const turnInwards = (step: I32x4): I32x4 => step.xor(flip).sub(flip);
  return { a: turnInwards(a), b: turnInwards(b), x, y };
}

export function setUp(positions: I32x4[]): Setup {
  const [p0, p1, p2] = positions;
  const area = twiceArea(positions);
  return {
    positions,
    edges: edgesOf(positions, area),
    // Pixel centres are the multiples of SUBPIXELS. By the top-left rule, one on the box's left or top side may be
    // drawn, and one on its right or bottom side never is: so the first at or after the least, and the last before the
    // greatest.
    low: p0.min(p1).min(p2).add(SUBPIXELS - 1).shr(SUBPIXEL_BITS),
    high: p0.max(p1).max(p2).sub(1).shr(SUBPIXEL_BITS),
    origin: F32x4.fromInt(p0).mul(1 / SUBPIXELS),
    area,
  };
}
