/** The fixed-function front end of the pixel stage. */
import { I32x4 } from "@softdx/jit";
import { Draw } from "../layouts/records.ts";
import { PixelValues } from "../layouts/uniforms.ts";
import { alphaByte, type AnyColor, type Arithmetic, FLOATS, fromArgb } from "../maths/color.ts";
import { type Components, dot, scale } from "../maths/geometry.ts";
import type { Carry } from "../sampler/carry.ts";
import { bumpLuminance, divideByW, perturb } from "../sampler/coordinates.ts";
import { type Reader, sample } from "../sampler/sample.ts";
import type { SamplerPlans } from "../sampler/sampler_plan.ts";
import type { StageArgument, StageFunction, StageOperation, StageState } from "../state/pixel_state.ts";
import type { Quad, Shaded } from "./quad.ts";
import { isBump } from "./stage_usage.ts";

/** The state that shapes this front end. */
export interface StagesPlan {
  readonly stages: readonly StageState[];
  /** By stage: whether its coordinates are divided by w. */
  readonly projected: readonly boolean[];
  readonly addSpecular: boolean;
}

type Sources<C> = Record<StageArgument["source"], C>;

function operate<C extends AnyColor>(
  math: Arithmetic<C>,
  operation: StageOperation,
  [a, b, extra]: C[],
  sources: Sources<C>,
): C {
  const blendBy = (source: C): C => math.lerp(b, a, math.alpha(source));
  const inverseAlpha = (color: C): C => math.complement(math.alpha(color));
  // deno-fmt-ignore
  switch (operation) {
    case "selectArg1": case "premodulate": return a;
    case "selectArg2": return b;
    case "modulate": return math.multiply(a, b);
    case "modulate2x": return math.multiply(a, b, 2);
    case "modulate4x": return math.multiply(a, b, 4);
    case "add": return math.add(a, b);
    case "addSigned": return math.addSigned(a, b, 1);
    case "addSigned2x": return math.addSigned(a, b, 2);
    case "subtract": return math.subtract(a, b);
    case "addSmooth": return math.add(a, math.multiply(b, math.complement(a)));
    case "blendDiffuseAlpha": return blendBy(sources.diffuse);
    case "blendTextureAlpha": return blendBy(sources.texture);
    case "blendFactorAlpha": return blendBy(sources.factor);
    case "blendCurrentAlpha": return blendBy(sources.current);
    case "blendTextureAlphaPm": return math.add(a, math.multiply(b, inverseAlpha(sources.texture)));
    case "modulateAlphaAddColor": return math.add(a, math.multiply(math.alpha(a), b));
    case "modulateColorAddAlpha": return math.add(math.multiply(a, b), math.alpha(a));
    case "modulateInvAlphaAddColor": return math.add(a, math.multiply(inverseAlpha(a), b));
    case "modulateInvColorAddAlpha": return math.add(math.multiply(math.complement(a), b), math.alpha(a));
    case "multiplyAdd": return math.add(extra, math.multiply(a, b));
    case "lerp": return math.lerp(b, a, extra);
    case "bumpEnvMap": case "bumpEnvMapLuminance": return sources.current;
    case "dotProduct3": {
      const [x, y] = [a, b].map((color) => FLOATS.from(color).map((channel) => channel.sub(0.5)));
      return math.from(Array(4).fill(dot(x, y).mul(4)));
    }
  }
}

/** `premultiplied` stands for `"current"` as an argument. */
function evaluate<C extends AnyColor>(
  math: Arithmetic<C>,
  half: StageFunction,
  sources: Sources<C>,
  premultiplied: C,
): C {
  const values = [half.arg1, half.arg2, half.arg0].map(
    ({ source, complement, alphaReplicate } = { source: "current" }) => {
      const color = source === "current" ? premultiplied : sources[source];
      const replicated = alphaReplicate ? math.alpha(color) : color;
      return complement ? math.complement(replicated) : replicated;
    },
  );
  return math.saturate(operate(math, half.operation, values, sources));
}

/** Locates every texel that it can, and returns what does the rest. */
export function textureStages<C extends AnyColor>(
  plan: StagesPlan,
  samplers: SamplerPlans,
  math: Arithmetic<C>,
  early: Quad,
  carry: Carry,
): (quad: Quad) => Shaded {
  const { stages } = plan;
  const isBumped = (stage: number): boolean => stage > 0 && isBump(stages[stage - 1]);
  const coordinates = (quad: Quad, stage: number): Components =>
    plan.projected[stage] ? divideByW(quad.varying(`texcoord${stage}`)) : quad.varying(`texcoord${stage}`);
  const readers = stages.map((_, stage): Reader | null =>
    isBumped(stage) ? null : sample(samplers[stage], early.draw, coordinates(early, stage), {}, carry)
  );
  return (quad) => {
    const values = Draw.pixel.load(quad.draw);
    const texels: AnyColor[] = [];
    stages.forEach((_, stage) => {
      if (readers[stage]) return texels.push(readers[stage]());
      const bump = FLOATS.from(texels[stage - 1]);
      const moved = perturb(coordinates(quad, stage), bump, stage - 1, values);
      const texel = sample(samplers[stage], quad.draw, moved)();
      if (stages[stage - 1].color.operation === "bumpEnvMap") return texels.push(texel);
      texels.push(scale(FLOATS.from(texel), bumpLuminance(bump, stage - 1, values).clamp(0, 1)));
    });

    const [diffuse, specular] = ["color0", "color1"].map((semantic) => math.from(quad.color(semantic)));
    let current = diffuse;
    let temp = math.gray(0);
    let kept: I32x4 | undefined;
    stages.forEach(({ color, alpha, toTemp, colorKey }, stage) => {
      const [factor, constant] = [PixelValues.textureFactor, PixelValues.stages[stage].constant].map((field) =>
        math.from(fromArgb(field.splat(values)))
      );
      const texture = math.from(texels[stage]);
      const sources = { diffuse, specular, current, temp, texture, factor, constant };
      if (colorKey) kept = alphaByte(texels[stage]).gt(0).and(kept ?? I32x4.of(-1));
      if (isBump(stages[stage])) return;
      const [forColor, forAlpha] = (["color", "alpha"] as const).map((half) =>
        stages[stage - 1]?.[half].operation === "premodulate" ? math.multiply(current, texture) : current
      );
      let result = evaluate(math, color, sources, forColor);
      const isSame = JSON.stringify(color) === JSON.stringify(alpha) && forColor === forAlpha;
      if (!isSame && color.operation !== "dotProduct3") {
        result = math.withAlpha(result, evaluate(math, alpha, sources, forAlpha));
      }
      if (toTemp) temp = result;
      else current = result;
    });
    return { colors: [current], highlight: plan.addSpecular ? specular : undefined, kept };
  };
}
