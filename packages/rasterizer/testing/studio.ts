/** Where a test draws: a state, a renderer, and the resources that they use. */
import type { Rect } from "@softdx/core";
import { encodeFloats, type FormatName, FORMATS, rowBytes } from "@softdx/pixel-format";
import * as kernels from "../mod.ts";
import { Bitmap, Changed, createPipeline, DrawState, type Pipeline } from "../mod.ts";
import * as reference from "../reference/mod.ts";
import { Dice } from "./dice.ts";
import { loadMesh, type Mesh } from "./mesh.ts";

export type Renderer = typeof reference;

export const RENDERERS: Record<"kernels" | "reference", Renderer> = { kernels, reference };

/** The size of the targets, and how many samples they have. */
export interface Canvas {
  width: number;
  height: number;
  samples?: number;
}

export class Studio {
  readonly renderer: Renderer;
  readonly dice: Dice;
  readonly state = new DrawState();
  /** The pipeline of each draw, for error messages. */
  readonly pipelines: Pipeline[] = [];
  /** Numbers to compare besides the targets. */
  readonly results: number[] = [];
  /** How far the x and y of a position may be off, as given. Zero where snapping makes them exact. */
  positionSlack = 0;
  readonly #tremor: Dice | null;
  readonly #resources: { release(): void }[] = [];

  /** With a `tremor`, every float that is drawn moves by a little more than the kernels' rounding errors. */
  constructor(renderer: Renderer, seed = 0, tremor: Dice | null = null) {
    this.renderer = renderer;
    this.dice = new Dice(seed);
    this.#tremor = tremor;
  }

  /** Releases the resource along with the studio. */
  keep<T extends { release(): void }>(resource: T): T {
    this.#resources.push(resource);
    return resource;
  }

  /** Noise, with rows that are tight, aligned, or a few odd bytes apart. */
  noise(name: FormatName, width: number, height: number, slices = 1): Bitmap {
    const { dice } = this;
    const format = FORMATS[name];
    const row = rowBytes(format, width);
    const pitch = dice.pick([row, row + 3 & ~3, row + dice.integer(1, 19)]);
    const bitmap = this.keep(new Bitmap(format, width, height, { slices, pitch }));
    bitmap.write().bits.set(dice.bytes(slices * bitmap.slicePitch));
    for (let slice = 0; /\dF/.test(name) && slice < slices; slice++) {
      const [low, high] = format.kind === "depth" ? [0, 1] : [-0.25, 1.25];
      encodeFloats(Float32Array.from(dice.numbers(4 * width * height, low, high)), bitmap.write(slice));
    }
    return bitmap;
  }

  /** Makes targets that are full of noise, and a viewport that covers them. */
  target({ width, height, samples }: Canvas, colors: FormatName[], depth: FormatName | null = null): void {
    const { targets } = this.state;
    targets.colors = colors.map((name) => this.noise(name, width, height, samples));
    targets.depth = depth && this.noise(depth, width, height, samples);
    this.state.viewport = { x: 0, y: 0, width, height, minZ: 0, maxZ: 1 };
  }

  /** Binds a mesh, laid out in some random way, and a pipeline for it. Returns the call that draws it. */
  load(mesh: Mesh, pipeline: Partial<Pipeline> = {}): kernels.DrawCall {
    const { state } = this;
    const { inputs, call } = loadMesh(this, this.#shaken(mesh));
    this.pipelines.push(state.pipeline = createPipeline({ ...pipeline, inputs }));
    state.changed = Changed.all;
    return call;
  }

  draw(mesh: Mesh, pipeline: Partial<Pipeline> = {}): void {
    this.renderer.draw(this.state, this.load(mesh, pipeline));
  }

  /** Clears the whole of the targets unless it is given a rectangle. */
  clear(values: Partial<kernels.ClearValues>, rect: Rect = { left: 0, top: 0, right: 16384, bottom: 16384 }): void {
    this.renderer.clear(this.state.targets, rect, { color: null, depth: null, stencil: null, ...values });
  }

  /** A value as the tremor leaves it. */
  shake(value: number, slack = 2e-5 * Math.abs(value)): number {
    return this.#tremor ? value + slack * this.#tremor.between(-1, 1) : value;
  }

  [Symbol.dispose](): void {
    for (const resource of this.#resources) resource.release();
  }

  #shaken(mesh: Mesh): Mesh {
    if (!this.#tremor) return mesh;
    const slackOf = (semantic: string, i: number): number =>
      !semantic.startsWith("position") ? 2e-5 : i < 2 ? this.positionSlack : i === 2 ? 2e-5 : 0;
    const vertices = mesh.vertices.map((vertex) =>
      Object.fromEntries(
        Object.entries(vertex).map(([semantic, value]) => [
          semantic,
          Array.isArray(value) ? value.map((component, i) => this.shake(component, slackOf(semantic, i))) : value,
        ]),
      )
    );
    return { ...mesh, vertices };
  }
}
