/** The vertex stage: fetches four vertices at a time, runs a front end, and stores what the pixel stage needs. */
import { For, I32, I32x4, If, type Kernel, transpose, Var } from "@softdx/jit";
import { kernelFor } from "../kernel_key.ts";
import { Draw } from "../layouts/records.ts";
import { Geometry } from "../layouts/uniforms.ts";
import { isColor, type Varyings, vertexBytes } from "../layouts/varyings.ts";
import { Workspace, workspace } from "../layouts/workspace.ts";
import { type Components, constant } from "../maths/geometry.ts";
import { runVertexShader, type VertexShaderPlan } from "../shaders/vertex_shader.ts";
import type { Semantic, VertexElement } from "../state/vertex_state.ts";
import { fetchInputs, type Inputs } from "./fetch.ts";
import { type FixedVertexPlan, type Outputs, runFixedFunction } from "./fixed_function.ts";
import { project } from "./projection.ts";

/** All that shapes a vertex kernel. */
export interface VertexPlan {
  /** Streams are numbered as the draw record stores them. */
  readonly inputs: Partial<Record<Semantic, VertexElement>>;
  readonly front: FixedVertexPlan | VertexShaderPlan;
  /** Whether colours and the fog factor are clamped to 0..1, as they are unless both shaders are of model 3. */
  readonly clampColors: boolean;
  /** `"screen"` and `"screenAnyDepth"` make vertices to draw; `"none"` leaves the position out. */
  readonly position: "screen" | "screenAnyDepth" | "none";
  readonly varyings: Varyings;
}

const LANES = [0, 1, 2, 3];

/** The numbers in the streams of four vertices, starting with the draw's `first`. */
function vertexNumbers(draw: I32, first: I32): I32[] {
  const numbers = LANES.map((lane) => new Var(first.add(lane)));
  const size = Draw.gatherSize.load(draw);
  If(size, () => {
    const mask = size.eq(2).select(0xffff, -1);
    const last = Draw.indexRange.load(draw);
    for (const number of numbers) {
      const index = I32.load(number.value.mul(size).add(Draw.indices.load(draw))).and(mask).sub(
        Draw.lowestIndex.load(draw),
      );
      number.value = index.gtU(last).select(last, index);
    }
  });
  return numbers.map((number) => number.value);
}

/** An output as the pixel stage will see it. */
function finish(semantic: Semantic, outputs: Outputs, plan: VertexPlan, draw: I32): Components {
  const written = outputs[semantic];
  if (semantic === "psize0") {
    const geometry = Draw.geometry.load(draw);
    const { size, least, greatest } = Geometry.point;
    return constant(0, 0, 0, 1).with(
      0,
      (written?.[0] ?? size.splat(geometry)).clamp(least.splat(geometry), greatest.splat(geometry)),
    );
  }
  if (!written) return semantic === "color0" ? constant(1, 1, 1, 1) : constant(0, 0, 0, isColor(semantic) ? 0 : 1);
  const components = [...written, ...constant(0, 0, 0, 1).slice(written.length)];
  const isClamped = plan.clampColors && (isColor(semantic) || semantic === "fog0");
  return isClamped ? components.map((channel) => channel.clamp(0, 1)) : components;
}

function packColor(semantic: Semantic, inputs: Inputs, outputs: Outputs, channels: Components): I32x4 {
  const input = inputs[semantic];
  if (input?.type === "color" && input.components === outputs[semantic]) return input.raw;
  const [r, g, b, a] = channels.map((channel) => channel.mul(255).roundToLowBits());
  return b.or(g.shl(8)).and(0xffff).or(r.shl(16)).or(a.shl(24));
}

/** `(scratch, draw, from, to)` processes a range of a draw's vertices. `from` is a multiple of 4. */
export function vertexKernel(plan: VertexPlan): Kernel {
  return kernelFor("vertex", plan, (scratch, draw, from, to) => {
    const { front, varyings } = plan;
    const size = vertexBytes(varyings) - (plan.position === "none" ? 16 : 0);
    For(from, to, 4, (first) => {
      const numbers = vertexNumbers(draw, first);
      const inputs = fetchInputs(plan.inputs, (stream) => {
        const { address, stride } = Draw.streams[stream];
        return numbers.map((number) => number.mul(stride.load(draw)).add(address.load(draw)));
      });
      const outputs = "program" in front
        ? runVertexShader(front, scratch, draw, inputs)
        : runFixedFunction(front, draw, inputs);
      const destination = first.mul(size).add(Draw.vertices.load(draw));
      let offset = 0;
      const storeVector = (words: I32x4[]): void => {
        const padded = LANES.map((i) => words[i] ?? words[0]);
        transpose(padded).forEach((vector, lane) => vector.store(destination, lane * size + offset));
        offset += 16;
      };
      if (plan.position !== "none") {
        const undivided = Draw.vertexWork.start.load(draw).add(first).shl(4).add(workspace(Workspace.undivided));
        storeVector(project(outputs, plan.position === "screen", Draw.geometry.load(draw), undivided));
      }
      const words = [
        ...varyings.packed.map((semantic) =>
          packColor(semantic, inputs, outputs, finish(semantic, outputs, plan, draw))
        ),
        ...varyings.floats.map(([semantic, component]) => finish(semantic, outputs, plan, draw)[component].as(I32x4)),
      ];
      for (let word = 0; word < words.length; word += 4) storeVector(words.slice(word, word + 4));
    });
  });
}
