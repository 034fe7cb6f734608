/** Cuts primitives to the visible volume, and puts what is left on the screen. */
import type { DrawState } from "../state/draw_state.ts";
import { GUARD_BAND, SUBPIXELS } from "./conventions.ts";
import { mapVaryings, varying, type Varyings } from "./varyings.ts";
import { dot, lerp, roundToEven, scale, type Vector } from "./vector.ts";

/** A corner of a primitive while it is being cut. */
interface Corner {
  /** Before the division by w: in clip space or, if it is pretransformed, in pixels. */
  readonly position: Vector;
  readonly varyings: Varyings;
  /** Whether the draw gave it. Points are not drawn where a cut made a corner. */
  readonly isOriginal: boolean;
  /** Whether the side from here to the next corner is part of an edge that the draw gave. */
  readonly startsEdge: boolean;
}

/** A corner on the screen. */
export interface ScreenVertex extends Omit<Corner, "position"> {
  /** Whole subpixels. The centre of the top left pixel is at zero. */
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly rhw: number;
}

/** How far inside a plane a position is. */
type Plane = (position: Vector) => number;

function positionOf(varyings: Varyings): Vector {
  if (!varyings.positiont0) return varying(varyings, "position0");
  const [x, y, z, rhw] = varyings.positiont0;
  return scale([x, y, z, 1], rhw > 0 && rhw < Infinity ? 1 / rhw : 1);
}

/** The viewport's transform, before the division by w. */
function toViewport({ pipeline, viewport }: DrawState, position: Vector): Vector {
  if (pipeline.inputs.positiont0) return position;
  const [x, y, z, w] = position;
  const { width, height, minZ, maxZ } = viewport;
  return [viewport.x * w + (w + x) * width / 2, viewport.y * w + (w - y) * height / 2, minZ * w + z * (maxZ - minZ), w];
}

function planesOf(state: DrawState): Plane[] {
  const { clipDepth, inputs } = state.pipeline;
  const nearAndFar: Plane[] = [([, , z]) => z, ([, , z, w]) => w - z];
  const guardBand = [[1, 0], [-1, 0], [0, 1], [0, -1]].map(([a, b]): Plane => (position) =>
    dot(toViewport(state, position), [a, b, 0, GUARD_BAND])
  );
  const own = state.clipPlanes.slice(0, 6).map((plane): Plane => (position) => dot(position, Array.from(plane)));
  return [...clipDepth ? nearAndFar : [], ...guardBand, ...inputs.positiont0 ? [] : own];
}

/** Always from the inside out, so that two primitives that share an edge get the very same corner. */
function crossing(inside: Corner, outside: Corner, plane: Plane, startsEdge: boolean): Corner {
  const t = plane(inside.position) / (plane(inside.position) - plane(outside.position));
  const varyings = mapVaryings(inside.varyings, (value, semantic) => lerp(value, outside.varyings[semantic]!, t));
  return { position: lerp(inside.position, outside.position, t), varyings, isOriginal: false, startsEdge };
}

/** One step of Sutherland and Hodgman's method. */
function cut(polygon: Corner[], plane: Plane): Corner[] {
  return polygon.flatMap((from, i) => {
    const to = polygon[(i + 1) % polygon.length];
    const endsInside = plane(to.position) >= 0;
    if (plane(from.position) >= 0) return endsInside ? [from] : [from, crossing(from, to, plane, false)];
    return endsInside ? [crossing(to, from, plane, from.startsEdge)] : [];
  });
}

function project(state: DrawState, { position, ...rest }: Corner): ScreenVertex {
  const [x, y, z, w] = toViewport(state, position);
  return { ...rest, x: roundToEven(x / w * SUBPIXELS), y: roundToEven(y / w * SUBPIXELS), z: z / w, rhw: 1 / w };
}

/**
 * The visible part of a point, line or triangle, as a ring of corners. Nothing is visible of one that is not finite.
 */
export function clipAndProject(state: DrawState, primitive: Varyings[]): ScreenVertex[] {
  const corners = primitive.map((varyings, i): Corner => (
    { position: positionOf(varyings), varyings, isOriginal: true, startsEdge: i === 0 || primitive.length === 3 }
  ));
  if (!corners.every(({ position }) => position.every(Number.isFinite))) return [];
  const visible = planesOf(state).reduce(cut, corners);
  return visible.every(({ position }) => position[3] > 0) ? visible.map((corner) => project(state, corner)) : [];
}
