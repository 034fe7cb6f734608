/** The fixed-function pixel stage. */
import type { DrawState, StageValues } from "../state/draw_state.ts";
import type { StageArgument, StageFunction, StageState } from "../state/pixel_state.ts";
import type { Fragment, Quad } from "./rasterization.ts";
import type { Sampler } from "./sampler.ts";
import { add, fromArgb, multiply, repeat, saturate, scale, type Vector, withAlpha } from "./vector.ts";

/** What a front end makes of a fragment that it does not drop. */
export interface Shaded {
  /** By target; missing for one that it leaves alone. */
  readonly colors: readonly (Vector | undefined)[];
  /** In place of the fragment's own. */
  readonly depth?: number;
}

type Sources = Record<StageArgument["source"], Vector>;

const isBump = (stage?: StageState): boolean => !!stage?.color.operation.startsWith("bump");

export const divideByW = (coordinates: Vector): Vector => scale(coordinates, 1 / coordinates[3]);

/** Texture coordinates, moved by a bump map's texel. */
export function perturb(
  [u, v, ...rest]: Vector,
  [du, dv]: Vector,
  { bumpMatrix: [m00, m01, m10, m11] }: StageValues,
): Vector {
  return [u + du * m00 + dv * m10, v + du * m01 + dv * m11, ...rest];
}

/** How much a bump map's texel dims the environment. */
export function bumpLuminance(bump: Vector, { luminanceScale, luminanceOffset }: StageValues): number {
  return bump[2] * luminanceScale + luminanceOffset;
}

/** The texels of each stage, for the four pixels. */
function sampleStages(state: DrawState, samplers: Sampler[], quad: Quad<Fragment>): Quad<Vector>[] {
  const { stages, coordinates } = state.pipeline;
  const texels: Quad<Vector>[] = [];
  for (const stage of stages.keys()) {
    const bumps = texels[stage - 1];
    const values = state.stages[stage - 1];
    let places = quad.map((fragment) => fragment.varying(`texcoord${stage}`));
    if (coordinates[stage]?.projected) places = places.map(divideByW);
    if (isBump(stages[stage - 1])) places = places.map((place, i) => perturb(place, bumps[i], values));
    texels[stage] = places.map((place, i) => {
      const texel = samplers[stage].sample(place, places);
      if (stages[stage - 1]?.color.operation !== "bumpEnvMapLuminance") return texel;
      return scale(texel, saturate(bumpLuminance(bumps[i], values)));
    });
  }
  return texels;
}

/** One half of a stage, for all four channels. `current` stands for `"current"` as an argument. */
function evaluate({ operation, arg1, arg2, arg0 }: StageFunction, sources: Sources, current: Vector): Vector {
  const [first, second, third] = [arg1, arg2, arg0].map((argument = { source: "current" }) => {
    const color = argument.source === "current" ? current : sources[argument.source];
    const replicated = argument.alphaReplicate ? repeat(color[3]) : color;
    return argument.complement ? replicated.map((channel) => 1 - channel) : replicated;
  });
  const channel = (a: number, b: number, c: number): number => {
    const blend = (share: number): number => a * share + b * (1 - share);
    const alpha = first[3];
    // deno-fmt-ignore
    switch (operation) {
      case "selectArg1": case "premodulate": return a;
      case "selectArg2": return b;
      case "modulate": return a * b;
      case "modulate2x": return a * b * 2;
      case "modulate4x": return a * b * 4;
      case "add": return a + b;
      case "addSigned": return a + b - 0.5;
      case "addSigned2x": return (a + b - 0.5) * 2;
      case "subtract": return a - b;
      case "addSmooth": return a + b - a * b;
      case "blendDiffuseAlpha": return blend(sources.diffuse[3]);
      case "blendTextureAlpha": return blend(sources.texture[3]);
      case "blendFactorAlpha": return blend(sources.factor[3]);
      case "blendCurrentAlpha": return blend(sources.current[3]);
      case "blendTextureAlphaPm": return a + b * (1 - sources.texture[3]);
      case "modulateAlphaAddColor": return a + alpha * b;
      case "modulateColorAddAlpha": return a * b + alpha;
      case "modulateInvAlphaAddColor": return (1 - alpha) * b + a;
      case "modulateInvColorAddAlpha": return (1 - a) * b + alpha;
      case "dotProduct3": return [0, 1, 2].reduce((sum, i) => sum + (2 * first[i] - 1) * (2 * second[i] - 1), 0);
      case "multiplyAdd": return c + a * b;
      case "lerp": return blend(c);
      case "bumpEnvMap": case "bumpEnvMapLuminance": return sources.current[3]; // These only get here as alpha operations.
    }
  };
  return first.map((a, i) => saturate(channel(a, second[i], third[i])));
}

function combine(state: DrawState, fragment: Fragment, texels: Vector[]): Shaded | null {
  const { stages, addSpecular } = state.pipeline;
  const factor = fromArgb(state.textureFactor);
  const [diffuse, specular] = ["color0", "color1"].map((semantic) => fragment.varying(semantic).map(saturate));
  let current: Vector = diffuse;
  let temp = repeat(0);
  for (const [number, stage] of stages.entries()) {
    const texture = texels[number];
    const constant = fromArgb(state.stages[number].constant);
    if (stage.colorKey && texture[3] < 0.5 / 255) return null;
    if (isBump(stage)) continue;
    const sources = { diffuse, specular, current, temp, texture, factor, constant };
    const [color, alpha] = (["color", "alpha"] as const).map((half) => {
      const isPremodulated = stages[number - 1]?.[half].operation === "premodulate";
      return evaluate(stage[half], sources, isPremodulated ? multiply(current, texture) : current);
    });
    const result = stage.color.operation === "dotProduct3" ? color : withAlpha(color, alpha[3]);
    if (stage.toTemp) temp = result;
    else current = result;
  }
  return { colors: [addSpecular ? withAlpha(add(current, specular), current[3]) : current] };
}

/** `null` stands for a pixel that a colour key drops. */
export function runTextureStages(state: DrawState, samplers: Sampler[], quad: Quad<Fragment>): Quad<Shaded | null> {
  const texels = sampleStages(state, samplers, quad);
  return quad.map((fragment, i) => combine(state, fragment, texels.map((ofStage) => ofStage[i])));
}
