/** The pixel stage: runs a front end on each queued quad, then fog, the late tests, blending and the write. */
import { DoWhile, type F32x4, type I32, type Kernel, Var } from "@softdx/jit";
import { kernelFor } from "../kernel_key.ts";
import { Draw } from "../layouts/records.ts";
import { PixelValues } from "../layouts/uniforms.ts";
import { Scratch } from "../layouts/workspace.ts";
import { alphaByte, type AnyColor, type Arithmetic, BYTES, FLOATS, fromArgb } from "../maths/color.ts";
import { fogFactor } from "../maths/fog.ts";
import { linearToSrgb } from "../maths/functions.ts";
import { type Carry, CarryInMemory, IN_REGISTERS } from "../sampler/carry.ts";
import type { SamplerPlans } from "../sampler/sampler_plan.ts";
import { type PixelShaderPlan, runPixelShader } from "../shaders/pixel_shader.ts";
import type { Comparison } from "../state/output_state.ts";
import type { FogState } from "../state/pixel_state.ts";
import { compare, countSamples, type DepthPlan, testDepthAndStencil } from "./depth_stencil.ts";
import { type OutputPlan, writeColor } from "./output.ts";
import { loadQuad, Quad, type QuadPlan, type QuadValues, queuedBytes, type Shaded } from "./quad.ts";
import { Surface } from "./surface.ts";
import { type StagesPlan, textureStages } from "./texture_stages.ts";

/** All that shapes a shade kernel. */
export interface ShadePlan {
  readonly quad: QuadPlan;
  readonly front: StagesPlan | PixelShaderPlan;
  readonly samplers: SamplerPlans;
  /** Whether colours are floats, rather than bytes, up to the targets. */
  readonly usesFloats: boolean;
  readonly fog: FogState | null;
  readonly alphaTest: Comparison;
  /** The tests that must wait for the front end. */
  readonly depth: DepthPlan | null;
  readonly countsSamples: boolean;
  readonly outputs: readonly OutputPlan[];
}

function fogAt({ source, formula }: FogState, quad: Quad): F32x4 {
  if (source !== "pixelW" && source !== "pixelZ") return quad.varying("fog0")[0].clamp(0, 1);
  const distance = source === "pixelW" ? quad.values.w : quad.values.zPlusOne.sub(1);
  return fogFactor(formula, distance, Draw.pixel.load(quad.draw), "pixel");
}

/** The first target's colour, with its highlight and in its fog. */
function firstColor<C extends AnyColor>(
  math: Arithmetic<C>,
  fog: FogState | null,
  quad: Quad,
  shaded: Shaded,
): AnyColor {
  if (!fog && !shaded.highlight) return shaded.colors[0];
  const own = math.from(shaded.colors[0]);
  const factor = fog && fogAt(fog, quad);
  let color = own;
  let highlight = shaded.highlight && math.from(shaded.highlight);
  if (factor) {
    color = math.fade(math.from(fromArgb(PixelValues.fog.color.splat(Draw.pixel.load(quad.draw)))), own, factor);
    highlight &&= math.fade(math.gray(0), highlight, factor);
  }
  return math.withAlpha(highlight ? math.add(color, highlight) : color, own);
}

const arithmeticOf = ({ usesFloats }: ShadePlan): Arithmetic<AnyColor> => usesFloats ? FLOATS : BYTES;

/** Does what comes before the first texel is read, and returns what does the rest of the front end. */
function startFrontEnd(plan: ShadePlan, quad: Quad, carry: Carry): (quad: Quad) => Shaded {
  const { front, samplers } = plan;
  return "program" in front
    ? runPixelShader(front, samplers, quad, carry)
    : textureStages(front, samplers, arithmeticOf(plan), quad, carry);
}

/** Everything after the front end. */
function finisher(plan: ShadePlan, scratch: I32): (quad: Quad, shaded: Shaded) => void {
  const depthSurface = plan.depth && new Surface(plan.depth.surface, scratch);
  const surfaces = plan.outputs.map(({ surface }) => new Surface(surface, scratch));
  return (quad, shaded) => {
    const { draw, values } = quad;
    const { colors, kept, depth } = shaded;
    let covered = kept ? values.covered.and(kept) : values.covered;
    if (plan.alphaTest !== "always") {
      covered = covered.and(
        compare(plan.alphaTest, alphaByte(colors[0]), PixelValues.alphaReference.splat(Draw.pixel.load(draw))),
      );
    }
    if (depthSurface) {
      covered = testDepthAndStencil(plan.depth!, depthSurface, draw, {
        ...values,
        covered,
        zPlusOne: depth?.add(1) ?? values.zPlusOne,
      });
    }
    if (plan.countsSamples) countSamples(scratch, draw, covered);
    plan.outputs.forEach((output, i) => {
      const { target } = output.surface;
      let color = target === 0 ? firstColor(arithmeticOf(plan), plan.fog, quad, shaded) : colors[target];
      if (output.isSrgb) {
        color = FLOATS.from(color).map((channel, number) => number < 3 ? linearToSrgb(channel) : channel);
      }
      writeColor(output, surfaces[i], quad, color, covered);
    });
  };
}

/** Generates the whole pixel stage for one quad, in the caller's kernel. */
export function shadeAtOnce(plan: ShadePlan, scratch: I32, draw: I32, values: QuadValues): void {
  const quad = new Quad(scratch, draw, plan.quad.varyings, values);
  finisher(plan, scratch)(quad, startFrontEnd(plan, quad, IN_REGISTERS)(quad));
}

/**
 * `(scratch, draw, queueEnd)` shades the thread's queue, which is never empty: one loop locates texels, one uses them.
 */
export function shadeKernel(plan: ShadePlan): Kernel {
  return kernelFor("shade", plan, (scratch, draw, queueEnd) => {
    const memory = new CarryInMemory();
    const finish = finisher(plan, scratch);
    const forEachQuad = (body: (quad: Quad) => void): void => {
      const entry = new Var(Scratch.queue.address(scratch));
      const record = new Var(Scratch.carried.address(scratch));
      DoWhile(() => {
        memory.record = record.value;
        body(new Quad(scratch, draw, plan.quad.varyings, loadQuad(entry.value, plan.quad)));
        record.value = record.value.add(memory.size);
        return (entry.value = entry.value.add(queuedBytes(plan.quad))).lt(queueEnd);
      });
    };
    let rest!: (quad: Quad) => Shaded;
    forEachQuad((quad) => rest = startFrontEnd(plan, quad, memory));
    forEachQuad((quad) => finish(quad, rest(quad)));
  });
}
