/** Finds the kernels for a draw. After the first time, that is a few comparisons. */
import { heap, type Kernel } from "@softdx/jit";
import { LIGHT_TYPES } from "../layouts/uniforms.ts";
import { vertexBytes } from "../layouts/varyings.ts";
import { shadeKernel } from "../pixel/shade_kernel.ts";
import { type DynamicState, unitsOf } from "../plan/dynamic_state.ts";
import { linkageWords } from "../plan/linkage.ts";
import { planPixels } from "../plan/pixel_plan.ts";
import { planVertices, streamsOf, type StreamUse } from "../plan/vertex_plan.ts";
import { coverKernel } from "../primitive/cover_kernel.ts";
import { pending } from "../resources/pending.ts";
import { decoded, type DecodedTexture } from "../sampler/decoded_texture.ts";
import type { DrawState } from "../state/draw_state.ts";
import type { Pipeline } from "../state/pipeline.ts";
import { vertexKernel } from "../vertex/vertex_kernel.ts";
import { batch } from "./batch.ts";
import type { BoundTargets } from "./targets.ts";
import { type Needs, needsOf } from "./uniforms.ts";

/** A pipeline with one dynamic state. */
export class Variant {
  readonly needs: Needs;
  readonly vertexBytes: number;
  /** These hold after `join`, until the batch is drawn. */
  vertexKernel = 0;
  coverKernel = 0;
  shadeKernel = 0;
  linkage = 0;
  readonly #kernels: Kernel[];
  readonly #linkageWords: Int32Array;
  readonly #flags: number;
  readonly #targets: string;
  readonly #textures: number[];
  #joined = 0;

  constructor(pipeline: Pipeline, dynamic: DynamicState, flags: number) {
    const { cover, shade, varyings } = planPixels(pipeline, dynamic);
    const vertex = planVertices(pipeline, varyings, dynamic);
    this.needs = needsOf(vertex, pipeline.pixelShader);
    this.vertexBytes = vertexBytes(varyings);
    this.#kernels = [vertexKernel(vertex), coverKernel(cover), ...shade ? [shadeKernel(shade)] : []];
    this.#linkageWords = linkageWords(pipeline, varyings, dynamic.corners);
    this.#flags = flags;
    this.#targets = dynamic.targets.signature;
    this.#textures = dynamic.textures.map((copy) => copy?.signature ?? 0);
  }

  suits(flags: number, targets: BoundTargets, textures: (DecodedTexture | null)[]): boolean {
    for (let i = 0; i < textures.length; i++) if ((textures[i]?.signature ?? 0) !== this.#textures[i]) return false;
    return flags === this.#flags && targets.signature === this.#targets;
  }

  /** Makes its kernels and linkage part of the batch. */
  join(): void {
    if (this.#joined === pending.batch) return;
    [this.vertexKernel, this.coverKernel, this.shadeKernel = 0] = this.#kernels.map((kernel) => batch.pin(kernel));
    this.linkage = batch.take(this.#linkageWords.byteLength);
    heap().i32.set(this.#linkageWords, this.linkage >> 2);
    this.#joined = pending.batch;
  }
}

/** A bit for each kind of light that is on, if the pipeline uses lights. */
export function lightTypesOf({ pipeline, lights }: DrawState): number {
  let types = 0;
  if (pipeline.lighting) { for (const { type } of lights) types |= 1 << LIGHT_TYPES.indexOf(type); }
  return types;
}

/** What is known of a pipeline once it has been drawn with. */
export class CompiledPipeline {
  readonly pipeline: Pipeline;
  readonly streams: StreamUse[];
  readonly units: number[];
  /** The texture of each of those units, as of the last `bindTextures`. */
  readonly textures: (DecodedTexture | null)[];
  readonly #variants: Variant[] = [];

  constructor(pipeline: Pipeline) {
    this.pipeline = pipeline;
    this.streams = streamsOf(pipeline);
    this.units = unitsOf(pipeline);
    this.textures = this.units.map(() => null);
  }

  /** Brings the decoded textures up to date, which may draw the batch. */
  bindTextures(state: DrawState): void {
    for (let slot = 0; slot < this.units.length; slot++) {
      const unit = this.units[slot];
      const { texture } = state.units[unit];
      this.textures[slot] = texture && decoded(texture, !!this.pipeline.samplers[unit]?.srgb);
    }
  }

  variantFor(state: DrawState, targets: BoundTargets, corners: number): Variant {
    const { textures } = this;
    const lightTypes = lightTypesOf(state);
    const countsSamples = !!state.counter;
    const hasSlopeBias = !!state.slopeBias;
    const flags = corners | lightTypes << 2 | +countsSamples << 5 | +hasSlopeBias << 6;
    for (const variant of this.#variants) if (variant.suits(flags, targets, textures)) return variant;
    const variant = new Variant(
      this.pipeline,
      { targets, textures, corners, lightTypes, countsSamples, hasSlopeBias },
      flags,
    );
    this.#variants.push(variant);
    return variant;
  }
}

const compiledPipelines = new WeakMap<Pipeline, CompiledPipeline>();
let latest: CompiledPipeline | undefined;

export function compiledPipelineOf(pipeline: Pipeline): CompiledPipeline {
  if (latest?.pipeline === pipeline) return latest;
  latest = compiledPipelines.get(pipeline);
  if (!latest) compiledPipelines.set(pipeline, latest = new CompiledPipeline(pipeline));
  return latest;
}
