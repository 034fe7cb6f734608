import { moveRecord, Quadrics } from "./quadrics.ts";
import type { Triangles } from "./topology.ts";

/** One element of every vertex, and how much a change in it matters. */
export interface Channel {
  values: Float32Array;
  width: number;
  weight: number;
}

/**
 * For each vertex, how far the values of another stray from what its own faces would have at that one's place
 * (Hoppe, 1999). Each face extends a value as a linear function f, and Σ (f - value)² is kept multiplied out.
 */
export class ChannelQuadrics {
  readonly #positions: Float32Array;
  readonly #width: number;
  /** All the channels of each vertex, scaled by their weights. */
  readonly #values: Float32Array;
  /** Σ f², over faces and components. */
  readonly #squares: Quadrics;
  /** Σ f for each component, as its four coefficients. */
  readonly #functions: Float64Array;

  constructor({ positions, indices }: Triangles, channels: Channel[]) {
    const count = positions.length / 3;
    const width = channels.reduce((sum, channel) => sum + channel.width, 0);
    this.#positions = positions;
    this.#width = width;
    this.#values = interleave(channels, count, width);
    this.#squares = new Quadrics(width ? positions : new Float32Array(0));
    this.#functions = new Float64Array(4 * width * count);
    for (let corner = 0; width && corner < indices.length; corner += 3) this.#addFace(indices, corner);
  }

  merge(from: number, to: number): void {
    if (!this.#width) return;
    this.#squares.merge(from, to);
    moveRecord(this.#functions, 4 * this.#width, from, to);
  }

  /** The squared error, times the area, of replacing vertex `from` by `to`. */
  error(from: number, to: number): number {
    const width = this.#width;
    const f = this.#functions;
    const p = this.#positions;
    if (!width) return 0;
    const x = p[3 * to];
    const y = p[3 * to + 1];
    const z = p[3 * to + 2];
    const area = this.#squares.weight(from) / width;
    let error = this.#squares.error(from, to);
    let at = 4 * width * from;
    for (let k = 0; k < width; k++, at += 4) {
      const value = this.#values[width * to + k];
      error += value * (value * area - 2 * (f[at] * x + f[at + 1] * y + f[at + 2] * z + f[at + 3]));
    }
    return Math.abs(error);
  }

  #addFace(indices: Uint32Array, corner: number): void {
    const width = this.#width;
    const values = this.#values;
    const f = this.#functions;
    const p = this.#positions;
    const a = indices[corner];
    const b = indices[corner + 1];
    const c = indices[corner + 2];
    const ux = p[3 * b] - p[3 * a];
    const uy = p[3 * b + 1] - p[3 * a + 1];
    const uz = p[3 * b + 2] - p[3 * a + 2];
    const vx = p[3 * c] - p[3 * a];
    const vy = p[3 * c + 1] - p[3 * a + 1];
    const vz = p[3 * c + 2] - p[3 * a + 2];
    const uu = ux * ux + uy * uy + uz * uz;
    const uv = ux * vx + uy * vy + uz * vz;
    const vv = vx * vx + vy * vy + vz * vz;
    const determinant = uu * vv - uv * uv;
    const area = Math.sqrt(determinant);
    if (!(determinant > 1e-12 * uu * vv)) return;
    for (let k = 0; k < width; k++) {
      const start = values[width * a + k];
      const alongU = values[width * b + k] - start;
      const alongV = values[width * c + k] - start;
      const s = (vv * alongU - uv * alongV) / determinant;
      const t = (uu * alongV - uv * alongU) / determinant;
      const x = s * ux + t * vx;
      const y = s * uy + t * vy;
      const z = s * uz + t * vz;
      const d = start - x * p[3 * a] - y * p[3 * a + 1] - z * p[3 * a + 2];
      for (let i = corner; i < corner + 3; i++) {
        const at = 4 * (width * indices[i] + k);
        this.#squares.addSquare(indices[i], x, y, z, d, area);
        f[at] += area * x;
        f[at + 1] += area * y;
        f[at + 2] += area * z;
        f[at + 3] += area * d;
      }
    }
  }
}

function interleave(channels: Channel[], count: number, total: number): Float32Array {
  const all = new Float32Array(count * total);
  let offset = 0;
  for (const { values, width, weight } of channels) {
    for (let vertex = 0; vertex < count; vertex++) {
      for (let k = 0; k < width; k++) {
        const value = values[vertex * width + k] * Math.sqrt(weight);
        all[vertex * total + offset + k] = Number.isFinite(value) ? value : 0;
      }
    }
    offset += width;
  }
  return all;
}
