import type { BoundTargets } from "../frame/targets.ts";
import { stageSamples } from "../pixel/stage_usage.ts";
import type { DecodedTexture } from "../sampler/decoded_texture.ts";
import type { SamplerPlan, SamplerPlans } from "../sampler/sampler_plan.ts";
import { sampledUnits } from "../shaders/usage.ts";
import { VERTEX_UNIT } from "../state/draw_state.ts";
import type { Pipeline } from "../state/pipeline.ts";
import type { SamplerState } from "../state/pixel_state.ts";

/** What shapes code without being in the pipeline. */
export interface DynamicState {
  readonly targets: BoundTargets;
  /** For each of the pipeline's `unitsOf`. */
  readonly textures: readonly (DecodedTexture | null)[];
  /** The corners of a primitive: 1, 2 or 3. */
  readonly corners: number;
  /** A bit for each kind of light that is on. */
  readonly lightTypes: number;
  readonly countsSamples: boolean;
  readonly hasSlopeBias: boolean;
}

const DEFAULT_SAMPLER: SamplerState = {
  address: ["wrap", "wrap", "wrap"],
  magnify: "point",
  minify: "point",
  mip: "none",
  srgb: false,
};

export const vertexProgramOf = ({ inputs, vertexShader }: Pipeline): Pipeline["vertexShader"] =>
  inputs.positiont0 ? null : vertexShader;

/** The texture units that a pipeline samples, in the order of a draw's sampler records. */
export function unitsOf(pipeline: Pipeline): number[] {
  const { pixelShader, stages } = pipeline;
  const vertexShader = vertexProgramOf(pipeline);
  const forPixels = pixelShader
    ? sampledUnits(pixelShader)
    : [...stages.keys()].filter((stage) => stageSamples(stages, stage));
  return [...forPixels, ...vertexShader ? sampledUnits(vertexShader).map((unit) => VERTEX_UNIT + unit) : []];
}

/** By unit. State that cannot matter for the texture is left out, so that it makes no new kernel. */
export function planSamplers(pipeline: Pipeline, textures: DynamicState["textures"]): SamplerPlans {
  const plans: (SamplerPlan | null)[] = [];
  unitsOf(pipeline).forEach((unit, slot) => {
    const copy = textures[slot];
    const { address, magnify, minify, mip } = pipeline.samplers[unit] ?? DEFAULT_SAMPLER;
    if (!copy) return;
    const { kind, faces } = copy.texture;
    plans[unit] = {
      slot,
      kind,
      isFloat: copy.isFloat,
      address: kind === "cube"
        ? ["clamp", "clamp", "clamp"]
        : [address[0], address[1], kind === "volume" ? address[2] : "wrap"],
      magnify,
      minify: minify === "anisotropic" && kind !== "2d" ? "linear" : minify,
      mip: faces[0].length > 1 ? mip : "none",
    };
  });
  return plans;
}
