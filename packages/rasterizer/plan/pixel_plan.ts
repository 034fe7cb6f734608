/** Boils a pipeline down to what its cover and shade kernels depend on. */
import type { Varyings } from "../layouts/varyings.ts";
import { DEPTH_TARGET } from "../layouts/workspace.ts";
import type { DepthPlan } from "../pixel/depth_stencil.ts";
import type { OutputPlan } from "../pixel/output.ts";
import type { Extra } from "../pixel/quad.ts";
import type { ShadePlan } from "../pixel/shade_kernel.ts";
import { mixesAlphaIntoColor, reads } from "../pixel/stage_usage.ts";
import type { CoverPlan } from "../primitive/cover_kernel.ts";
import { hasGamma } from "../resources/gamma.ts";
import type { SamplerPlans } from "../sampler/sampler_plan.ts";
import { needsFloats } from "../sampler/texel_decoding.ts";
import { canKill, pixelShaderInputs, writes, writesDepth } from "../shaders/usage.ts";
import { VERTEX_UNIT } from "../state/draw_state.ts";
import type { Pipeline } from "../state/pipeline.ts";
import type { FogState } from "../state/pixel_state.ts";
import type { Semantic } from "../state/vertex_state.ts";
import { type DynamicState, planSamplers } from "./dynamic_state.ts";

/** The pixel side of a draw. `shade` is `null` if the cover kernel does it all. */
export interface PixelPlans {
  cover: CoverPlan;
  shade: ShadePlan | null;
  varyings: Varyings;
}

export const isPerPixel = (fog: FogState): boolean => fog.source === "pixelW" || fog.source === "pixelZ";
export const drawsPoints = ({ fill }: Pipeline, corners: number): boolean =>
  corners === 1 || (corners === 3 && fill === "point");
export const drawsSolids = ({ fill }: Pipeline, corners: number): boolean => corners === 3 && fill === "solid";

function planOutputs(pipeline: Pipeline, { targets }: DynamicState): OutputPlan[] {
  const { pixelShader, blend, writeMasks, dither, srgbWrite } = pipeline;
  return targets.bitmaps.slice(0, DEPTH_TARGET).flatMap((bitmap, target) => {
    const isWritten = target === 0 || (pixelShader && writes(pixelShader, "colorOut", target));
    if (!bitmap || !isWritten) return [];
    const { channels } = bitmap.format;
    const present = [channels.r, channels.g, channels.b, channels.a];
    const writeMask = channels.index
      ? (writeMasks[target] ?? 15) & 7 && 15
      : present.reduce((mask, c, i) => c ? mask : mask & ~(1 << i), (writeMasks[target] ?? 15) & 15);
    const isCoarse = !!channels.index || present.some((channel) => channel && channel.bits < 8);
    const surface = targets.surface(target);
    const isWide = needsFloats(bitmap.format);
    const isSrgb = srgbWrite && hasGamma(bitmap.format);
    return writeMask ? [{ surface, channels, isWide, isSrgb, blend, writeMask, dither: dither && isCoarse }] : [];
  });
}

function planDepth(pipeline: Pipeline, { targets, corners }: DynamicState): DepthPlan | null {
  const { depth, stencil: channel } = targets.bitmaps[DEPTH_TARGET]?.format.channels ?? {};
  const { depthTest: test, depthWrite: write, stencil: state } = pipeline;
  const isTwoSided = drawsSolids(pipeline, corners) &&
    JSON.stringify(state?.clockwise) !== JSON.stringify(state?.counterclockwise);
  const stencil = state && channel
    ? { channel, faces: isTwoSided ? [state.clockwise, state.counterclockwise] : [state.clockwise] }
    : null;
  return depth && (stencil || write || test !== "always")
    ? { surface: targets.surface(DEPTH_TARGET), depth, test, write, stencil }
    : null;
}

/** The tests before and after shading. Depth may only change once it is certain that the pixel stays. */
function splitDepth(
  plan: DepthPlan | null,
  mayDrop: boolean,
  hasOwnDepth: boolean,
): [DepthPlan | null, DepthPlan | null] {
  if (!plan || hasOwnDepth) return [null, plan];
  if (!mayDrop || (!plan.write && !plan.stencil)) return [plan, null];
  // A pixel that fails now would fail later too, whatever the quads ahead of it store.
  const canRejectEarly = !plan.stencil && plan.test !== "always" && plan.test !== "notEqual";
  return [canRejectEarly ? { ...plan, write: false } : null, plan];
}

const componentsOf = (semantic: Semantic, ...numbers: number[]): Varyings["floats"] =>
  numbers.map((number) => [semantic, number]);

function stageVaryings(
  { stages, addSpecular }: Pipeline,
  samplers: SamplerPlans,
  projected: boolean[],
  usesFloats: boolean,
): Varyings {
  const colors = addSpecular || stages.some((stage) => reads(stage, "specular")) ? ["color0", "color1"] : ["color0"];
  const coordinates = stages.flatMap((_, stage) => {
    const sampler = samplers[stage];
    return sampler
      ? componentsOf(`texcoord${stage}`, 0, 1, ...sampler.kind === "2d" ? [] : [2], ...projected[stage] ? [3] : [])
      : [];
  });
  if (!usesFloats) return { packed: colors, floats: coordinates };
  return { packed: [], floats: [...colors.flatMap((color) => componentsOf(color, 0, 1, 2, 3)), ...coordinates] };
}

export function planPixels(pipeline: Pipeline, dynamic: DynamicState): PixelPlans {
  const { pixelShader: program, stages, addSpecular, alphaTest, flat, affine: isAffine } = pipeline;
  const { targets, corners, countsSamples, hasSlopeBias } = dynamic;
  const isMultisampled = targets.samples > 1;
  const outputs = planOutputs(pipeline, dynamic);
  const hasOwnDepth = !!program && writesDepth(program);
  const mayDrop = alphaTest !== "always" || (program ? canKill(program) : stages.some(({ colorKey }) => colorKey));
  const [early, late] = splitDepth(planDepth(pipeline, dynamic), mayDrop, hasOwnDepth);
  const countsLate = countsSamples && (mayDrop || !!late);
  const shades = outputs.length > 0 || !!late || countsLate;

  const samplers = planSamplers(pipeline, dynamic.textures).slice(0, VERTEX_UNIT);
  const projected = Array.from(
    { length: program ? 8 : stages.length },
    (_, set) => !!pipeline.coordinates[set]?.projected,
  );
  const usesFloats = !!program || outputs.some(({ isWide, isSrgb }) => isWide || isSrgb);
  const fog = program?.major === 3 || !pipeline.fog
    ? null
    : isPerPixel(pipeline.fog)
    ? pipeline.fog
    : { source: "given", formula: "linear" } as const;
  const own = program
    ? { packed: [], floats: pixelShaderInputs(program) }
    : stageVaryings(pipeline, samplers, projected, usesFloats);
  const varyings = {
    packed: shades ? own.packed : [],
    floats: [
      ...shades ? [...own.floats, ...fog?.source === "given" ? componentsOf("fog0", 0) : []] : [],
      ...drawsPoints(pipeline, corners) ? componentsOf("psize0", 0) : [],
    ],
  };
  const blendsByAlpha = JSON.stringify(pipeline.blend?.color ?? {}).includes("Alpha");
  const needsAlpha = alphaTest !== "always" || blendsByAlpha || mixesAlphaIntoColor(stages) ||
    outputs.some(({ writeMask, channels }) => channels.a && writeMask & 8);
  const isTwoSided = drawsSolids(pipeline, corners);
  const hasFace = !!program?.declarations.some(({ type }) => type === "face");
  const wanted: Record<Extra, boolean> = {
    w: fog?.source === "pixelW",
    zPlusOne: fog?.source === "pixelZ" || (!!late && !hasOwnDepth),
    isClockwise: late?.stencil?.faces.length === 2 || (hasFace && isTwoSided),
  };
  const quad = { varyings, needsAlpha, extras: (Object.keys(wanted) as Extra[]).filter((name) => wanted[name]) };
  const front = program
    ? { program, projected: program.major === 1 ? projected : [], isTwoSided }
    : { stages, projected, addSpecular };
  const shade = shades
    ? { quad, front, samplers, usesFloats, fog, alphaTest, outputs, depth: late, countsSamples: countsLate }
    : null;
  const isQueued = !!program || samplers.some(Boolean);
  const interpolation = { isMultisampled, hasSlopeBias, isAffine, isFlat: flat };
  return {
    cover: {
      depth: early,
      countsSamples: countsSamples && !countsLate,
      quad: shade && quad,
      shade: isQueued ? null : shade,
      ...interpolation,
    },
    shade: isQueued ? shade : null,
    varyings,
  };
}
