/** Collects a scene's seeded geometry, textures and draws. */
import { DEFAULT_STATE, offsetsOf } from "../scene.ts";
import type { Draw, Layout, Range, Scene, State, Texture, Vec3 } from "../scene.ts";
import { mipChain, packColor } from "./textures.ts";

export const WIDTH = 1024;
export const HEIGHT = 768;
export const EYE_DISTANCE = 5;
const SCALE_X = 1.5;
const SCALE_Y = 2;
const NEAR = 1;
const FAR = 100;
const Q = FAR / (FAR - NEAR);
const MODEL_LAYOUT: Layout = { pretransformed: false, texCoords: [2, 2] };

export interface Vertex {
  position: Vec3;
  normal?: Vec3;
  color: number;
  /** Every set of texture coordinates, one after another. */
  uv: number[];
}

/** Adds draws, and returns what else differs from the usual scene. */
export type Recipe = (builder: Builder) => Partial<Scene> | void;

/** Rotates about x, then about y, then translates. */
export function pose(pitch: number, yaw: number, [x, y, z]: Vec3): Float32Array {
  const cp = Math.cos(pitch);
  const sp = Math.sin(pitch);
  const cy = Math.cos(yaw);
  const sy = Math.sin(yaw);
  return Float32Array.of(cy, 0, -sy, 0, sp * sy, cp, sp * cy, 0, cp * sy, -sp, cp * cy, 0, x, y, z, 1);
}

/** The point of the world that is seen at (x, y), each in -1..1, at view-space depth z. */
export function unproject(x: number, y: number, z: number): Vec3 {
  return [x * z / SCALE_X, y * z / SCALE_Y, z - EYE_DISTANCE];
}

export function packVertices(vertices: Vertex[], layout = MODEL_LAYOUT): Uint8Array {
  const offsets = offsetsOf(layout);
  const size = offsets.stride / 4;
  const floats = new Float32Array(vertices.length * size);
  const words = new Uint32Array(floats.buffer);
  vertices.forEach(({ position, normal = [0, 0, -1], color, uv }, i) => {
    floats.set([...position, ...layout.pretransformed ? [1] : normal, 0, ...uv], i * size);
    words[i * size + offsets.color / 4] = color;
  });
  return new Uint8Array(floats.buffer);
}

export class Builder {
  readonly vertices: Vertex[] = [];
  readonly indices: number[] = [];
  readonly textures: Texture[] = [];
  readonly draws: Draw[] = [];
  #seed = 1;
  #state = DEFAULT_STATE;

  random(low: number, high: number): number {
    this.#seed = Math.imul(this.#seed, 1664525) + 1013904223 >>> 0;
    return low + (high - low) * this.#seed / 2 ** 32;
  }

  color(darkest: number): number {
    return packColor((i) => i === 3 ? 255 : this.random(darkest, 256));
  }

  /** The texels of a noisy checkerboard whose alpha falls off from the centre. */
  checkerboard(size: number): Uint32Array {
    const tints = [this.color(40), this.color(170)];
    return new Uint32Array(size * size).map((_, at) => {
      const u = (at % size + 0.5) / size;
      const v = (Math.floor(at / size) + 0.5) / size;
      const tint = tints[(u * 8 ^ v * 8) & 1];
      const noise = this.random(0.8, 1);
      const alpha = 255 * Math.max(0, 1 - 2 * Math.hypot(u - 0.5, v - 0.5));
      return packColor((i) => i === 3 ? alpha : (tint >>> 8 * i & 255) * noise);
    });
  }

  /** Adds a texture, or a mipmapped checkerboard of some size, and returns its index. */
  texture(source: number | Texture): number {
    return this.textures.push(typeof source === "number" ? { levels: mipChain(this.checkerboard(source)) } : source) -
      1;
  }

  /** The range of the vertices and indices that `add` adds. */
  range(add: () => void): Range {
    const firstVertex = this.vertices.length;
    const firstIndex = this.indices.length;
    add();
    const vertexCount = this.vertices.length - firstVertex;
    const indexCount = this.indices.length - firstIndex;
    return { firstVertex, vertexCount, firstIndex, indexCount };
  }

  /** `count` grids of quads. Over each, s runs right and t runs down, from 0 to 1. */
  grids(count: number, columns: number, rows: number, start: () => (s: number, t: number) => Vertex): Range {
    return this.range(() => {
      for (let n = 0; n < count; n++) {
        const vertex = start();
        for (let y = 0; y <= rows; y++) {
          for (let x = 0; x <= columns; x++) {
            const at = this.vertices.push(vertex(x / columns, y / rows)) - 1;
            const below = at + columns + 1;
            if (x < columns && y < rows) this.indices.push(at, at + 1, below, at + 1, below + 1, below);
          }
        }
      }
    });
  }

  /** A crumpled sheet that covers every pixel once. */
  sheet(columns: number, rows: number, darkest: number, depth = 8): Range {
    return this.grids(1, columns, rows, () => (s, t) => {
      const jitter = (p: number, cells: number): number => p % 1 ? p + this.random(-0.2, 0.2) / cells : p;
      const x = jitter(s, columns);
      const y = jitter(t, rows);
      const z = depth + this.random(-12, 12) / columns;
      const position = unproject(2.04 * x - 1.02, 1.02 - 2.04 * y, z);
      return { position, color: this.color(darkest), uv: [4 * x + y, 4 * y - x, x, y] };
    });
  }

  /** Squares that face the eye, `smallest` to `largest` pixels wide. */
  billboards(count: number, smallest: number, largest: number): Range {
    return this.grids(count, 1, 1, () => {
      const x = this.random(-1, 1);
      const y = this.random(-1, 1);
      const z = this.random(4, 12);
      const side = this.random(smallest, largest);
      const color = this.color(64);
      return (s, t) => ({
        position: unproject(x + (2 * s - 1) * side / WIDTH, y - (2 * t - 1) * side / HEIGHT, z),
        color,
        uv: [s, t, s, t],
      });
    });
  }

  /** A ring around the z axis. `more` gives the texture coordinates after the first set. */
  torus(columns: number, rows: number, radius: number, repeat: number, more = (s: number, t: number) => [s, t]): Range {
    const color = this.color(200);
    return this.grids(1, columns, rows, () => (s, t) => {
      const a = 2 * Math.PI * s;
      const b = 2 * Math.PI * t;
      const ring = radius * (1 + 0.5 * Math.cos(b));
      return {
        position: [ring * Math.cos(a), ring * Math.sin(a), 0.5 * radius * Math.sin(b)],
        normal: [Math.cos(b) * Math.cos(a), Math.cos(b) * Math.sin(a), Math.sin(b)],
        color,
        uv: [2 * repeat * s, repeat * t, ...more(s, t)],
      };
    });
  }

  /** A random turn and a random place in view, between two depths. */
  scatter(nearest: number, farthest: number): Float32Array {
    const at = unproject(this.random(-1, 1), this.random(-1, 1), this.random(nearest, farthest));
    return pose(this.random(0, 6), this.random(0, 6), at);
  }

  /** Sets how the draws after it differ from the default state. */
  state(changes: Partial<State>): void {
    this.#state = { ...DEFAULT_STATE, ...changes };
  }

  draw(range: Range, textures: number[], world = pose(0, 0, [0, 0, 0]), uniforms?: Draw["uniforms"]): void {
    const { firstVertex, vertexCount, firstIndex, indexCount } = range;
    const state = this.#state;
    // Each draw has its own matrix, because drifting changes it in place.
    const own = world.slice();
    this.draws.push({ firstVertex, vertexCount, firstIndex, indexCount, textures, world: own, state, uniforms });
  }
}

export function buildScene(recipe: Recipe): Scene {
  const builder = new Builder();
  const changes = recipe(builder) ?? {};
  return {
    width: WIDTH,
    height: HEIGHT,
    bitsPerPixel: 32,
    layout: MODEL_LAYOUT,
    vertices: packVertices(builder.vertices, changes.layout),
    indices: Uint32Array.from(builder.indices),
    textures: builder.textures,
    filter: "bilinear",
    draws: builder.draws,
    view: pose(0, 0, [0, 0, EYE_DISTANCE]),
    projection: Float32Array.of(SCALE_X, 0, 0, 0, 0, SCALE_Y, 0, 0, 0, 0, Q, 1, 0, 0, -Q * NEAR, 0),
    clearColor: [0.2, 0.2, 0.4],
    ...changes,
  };
}
