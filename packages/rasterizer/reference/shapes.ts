/** Culls, and turns every primitive into solid triangles. */
import type { Pipeline } from "../state/pipeline.ts";
import type { ScreenVertex } from "./clipping.ts";
import { NEARBY, SUBPIXELS } from "./conventions.ts";
import { roundToEven } from "./vector.ts";

/** What is rasterized. */
export interface Triangle {
  readonly corners: readonly ScreenVertex[];
  /** Which way it faces, for the stencil test and `vFace`. */
  readonly isClockwise: boolean;
}

/** Twice the area of a ring of points: positive if it runs clockwise on the screen. */
export function twiceArea(ring: readonly { x: number; y: number }[]): number {
  return ring.reduce((sum, from, i) => {
    const to = ring[(i + 1) % ring.length];
    return sum + (from.x * to.y - to.x * from.y);
  }, 0);
}

function quadrilateral([a, b, c, d]: ScreenVertex[]): Triangle[] {
  return [[a, b, c], [c, b, d]].map((corners) => ({ corners, isClockwise: true }));
}

/**
 * A polygon that was cut fans out from a corner that is deep and near the screen. Only affine interpolation shows it.
 */
function fanOf(ring: ScreenVertex[]): ScreenVertex[][] {
  const costs = ring.map(({ x, y, rhw }) => (Math.abs(x) + Math.abs(y) + NEARBY * SUBPIXELS) * rhw);
  const isWhole = ring.every(({ isOriginal }) => isOriginal);
  const start = isWhole ? 0 : costs.indexOf(Math.min(...costs));
  const [hub, ...rim] = [...ring.slice(start), ...ring.slice(0, start)];
  return rim.slice(1).map((corner, i) => [hub, rim[i], corner]);
}

/** A square around the vertex. */
function point(vertex: ScreenVertex, isSprite: boolean): Triangle[] {
  const radius = roundToEven(vertex.varyings.psize0![0] / 2 * SUBPIXELS);
  return quadrilateral([[0, 0], [1, 0], [0, 1], [1, 1]].map(([u, v]) => {
    const varyings = { ...vertex.varyings };
    for (let set = 0; isSprite && set < 16; set++) varyings[`texcoord${set}`] = [u, v, 0, 1];
    return { ...vertex, x: vertex.x + (2 * u - 1) * radius, y: vertex.y + (2 * v - 1) * radius, varyings };
  }));
}

const nearestCenter = (place: number): number => Math.ceil(place / SUBPIXELS - 0.5) * SUBPIXELS;

/** A pixel's diamond joins the middles of its sides. Of its outline, it owns the far half along the minor axis. */
function isInDiamond(major: number, minor: number): boolean {
  const [along, across] = [major, minor].map((place) => place - nearestCenter(place));
  return Math.abs(along) + Math.abs(across) < SUBPIXELS / 2 + (across > 0 ? 1 : 0);
}

/**
 * A parallelogram that is one pixel thick across the line's minor axis, and so covers one pixel at each step along the
 * major axis. As in GDI, those are the pixels whose diamonds the line leaves; `lastPixel` adds one that it ends in.
 */
function line(start: ScreenVertex, end: ScreenVertex, lastPixel: boolean): Triangle[] {
  const isSteep = Math.abs(end.y - start.y) > Math.abs(end.x - start.x);
  const [major, minor] = isSteep ? ["y", "x"] as const : ["x", "y"] as const;
  const run = end[major] - start[major];
  const slope = run && (end[minor] - start[minor]) / run;
  // The fill rule takes a shape's lower end and leaves its upper one. Moving an end up by a subpixel reverses that.
  const side = (vertex: ScreenVertex, isUpper: boolean, isIncluded: boolean): ScreenVertex[] => {
    const along = isInDiamond(vertex[major], vertex[minor])
      ? nearestCenter(vertex[major]) + (isUpper === isIncluded ? 1 : 0)
      : vertex[major];
    // A subpixel less, so that of two pixels that are equally near, the upper or left one is drawn.
    const middle = vertex[minor] + roundToEven((along - vertex[major]) * slope) - 1;
    return [-0.5, 0.5].map((across) => ({ ...vertex, [major]: along, [minor]: middle + across * SUBPIXELS }));
  };
  return quadrilateral([...side(start, run < 0, true), ...side(end, run >= 0, lastPixel)]);
}

/** `ring` is what clipping left of a primitive that had so many `corners`. */
export function trianglesOf(pipeline: Pipeline, ring: ScreenVertex[], corners: number): Triangle[] {
  const { cull, fill, lastPixel, pointSprites } = pipeline;
  const isCulled = (area: number): boolean => cull !== "none" && area * (cull === "clockwise" ? 1 : -1) >= 0;
  if (corners === 3 && fill === "solid") {
    return fanOf(ring).filter((part) => !isCulled(twiceArea(part)))
      .map((part) => ({ corners: part, isClockwise: twiceArea(part) > 0 }));
  }
  if (corners === 3 && isCulled(twiceArea(ring))) return [];
  if (corners === 2 || (corners === 3 && fill === "wireframe")) {
    return ring.flatMap((from, i) => from.startsEdge ? line(from, ring[(i + 1) % ring.length], lastPixel) : []);
  }
  return ring.flatMap((vertex) => vertex.isOriginal ? point(vertex, pointSprites && corners === 1) : []);
}
