import type { Triangles } from "./topology.ts";

/** How much a face counts at each of its corners. */
export type Weighting = "angle" | "area" | "equal";

/** Triangles with what decides the frame of each. */
export interface Surface extends Triangles {
  /** u, v for each vertex, or `null` if only normals are wanted. */
  textureCoords: Float32Array | null;
  /** Whether a face takes the short way round in u, as if 0 and 1 were one place. */
  wrapU: boolean;
  wrapV: boolean;
  /** Turns the normals round. */
  clockwise: boolean;
  weighting: Weighting;
}

/**
 * `Math.atan2` for a positive sine, to 2e-8 (Abramowitz and Stegun, 4.4.49). The built-in one would take longer than
 * all the rest of computing normals.
 */
function angle(sine: number, cosine: number): number {
  const size = Math.abs(cosine);
  const t = (sine - size) / (sine + size);
  const s = t * t;
  const s2 = s * s; // Pairs of terms do not wait for one another.
  const low = 1 - 0.3333314528 * s + s2 * (0.1999355085 - 0.1420889944 * s);
  const high = 0.1065626393 - 0.07528964 * s + s2 * (0.0429096138 - 0.0161657367 * s + 0.0028662257 * s2);
  const acute = Math.PI / 4 + t * (low + s2 * s2 * high);
  // Rounding must not make the weight of a needle's tip negative.
  return Math.abs(cosine < 0 ? Math.PI - acute : acute);
}

/**
 * The results of the last `measureFace`: the unit normal, the directions and lengths of the partial derivatives by u
 * and v, and how much the face counts at each corner. They start as NaN so that engines store them as doubles.
 */
// deno-fmt-ignore
export const frame = {
  nx: NaN, ny: NaN, nz: NaN,
  ux: NaN, uy: NaN, uz: NaN, lengthU: NaN,
  vx: NaN, vy: NaN, vz: NaN, lengthV: NaN,
  weight0: NaN, weight1: NaN, weight2: NaN,
};

/** A copy with some changes. Spreading would give it a shape that V8 forgets, and the loops' fast code with it. */
export function changeSurface(surface: Surface, changes: Partial<Surface> = {}): Surface {
  const { positions, indices, textureCoords, wrapU, wrapV, clockwise, weighting } = { ...surface, ...changes };
  return { positions, indices, textureCoords, wrapU, wrapV, clockwise, weighting };
}

/** What `measureFace` could find: nothing for a face without area, and no partials if it has none in the texture. */
export const FOUND_NOTHING = 0;
export const FOUND_NORMAL = 1;
export const FOUND_PARTIALS = 2;

/** The most that a weight or a partial can be, so that sums of their products fit 32-bit floats. */
const HUGE = 1e16;

/** Fills `frame` for one face, as far as it can, and returns how far that was. */
export function measureFace(surface: Surface, face: number): number {
  const { positions: p, indices, textureCoords: uv, weighting } = surface;
  const a = indices[3 * face];
  const b = indices[3 * face + 1];
  const c = indices[3 * face + 2];
  const x = p[3 * a];
  const y = p[3 * a + 1];
  const z = p[3 * a + 2];
  const x1 = p[3 * b] - x;
  const y1 = p[3 * b + 1] - y;
  const z1 = p[3 * b + 2] - z;
  const x2 = p[3 * c] - x;
  const y2 = p[3 * c + 1] - y;
  const z2 = p[3 * c + 2] - z;
  const nx = y1 * z2 - z1 * y2;
  const ny = z1 * x2 - x1 * z2;
  const nz = x1 * y2 - y1 * x2;
  const area = Math.sqrt(nx * nx + ny * ny + nz * nz);
  if (!(area > 0 && area < Infinity)) return FOUND_NOTHING;
  const scale = (surface.clockwise ? -1 : 1) / area;
  frame.nx = nx * scale;
  frame.ny = ny * scale;
  frame.nz = nz * scale;

  if (weighting === "angle") {
    const dot = x1 * x2 + y1 * y2 + z1 * z2;
    const first = frame.weight0 = angle(area, dot);
    const second = frame.weight1 = angle(area, x1 * x1 + y1 * y1 + z1 * z1 - dot);
    frame.weight2 = Math.abs(Math.PI - first - second);
  } else frame.weight0 = frame.weight1 = frame.weight2 = weighting === "area" ? Math.min(area, HUGE) : 1;
  if (!uv) return FOUND_NORMAL;

  let u1 = uv[2 * b] - uv[2 * a];
  let v1 = uv[2 * b + 1] - uv[2 * a + 1];
  let u2 = uv[2 * c] - uv[2 * a];
  let v2 = uv[2 * c + 1] - uv[2 * a + 1];
  if (surface.wrapU) [u1, u2] = unwrap(u1, u2);
  if (surface.wrapV) [v1, v2] = unwrap(v1, v2);
  const determinant = u1 * v2 - u2 * v1;
  const size = Math.abs(determinant);
  const sign = determinant < 0 ? -1 : 1;
  const ux = x1 * v2 - x2 * v1;
  const uy = y1 * v2 - y2 * v1;
  const uz = z1 * v2 - z2 * v1;
  const vx = x2 * u1 - x1 * u2;
  const vy = y2 * u1 - y1 * u2;
  const vz = z2 * u1 - z1 * u2;
  const lengthU = Math.sqrt(ux * ux + uy * uy + uz * uz);
  const lengthV = Math.sqrt(vx * vx + vy * vy + vz * vz);
  if (!(lengthU + lengthV < HUGE * size && lengthU * lengthV > 0)) return FOUND_NORMAL;
  const scaleU = sign / lengthU;
  const scaleV = sign / lengthV;
  frame.ux = ux * scaleU;
  frame.uy = uy * scaleU;
  frame.uz = uz * scaleU;
  frame.vx = vx * scaleV;
  frame.vy = vy * scaleV;
  frame.vz = vz * scaleV;
  frame.lengthU = lengthU / size;
  frame.lengthV = lengthV / size;
  return FOUND_PARTIALS;
}

/** Moves the coordinates 0, `first` and `second` by whole numbers, so that they span as little as they can. */
function unwrap(first: number, second: number): [number, number] {
  const a = first - Math.round(first);
  const b = second - Math.round(second);
  if (Math.abs(a - b) <= 1 - Math.max(Math.abs(a), Math.abs(b))) return [a, b];
  return Math.abs(a) > Math.abs(b) ? [a - Math.sign(a), b] : [a, b - Math.sign(b)];
}
