/** The programmable front end of the vertex stage. */
import type { F32x4, I32 } from "@softdx/jit";
import type { Program, Register, RegisterType } from "@softdx/shader";
import { Draw } from "../layouts/records.ts";
import { FLOATS } from "../maths/color.ts";
import { type Components, constant } from "../maths/geometry.ts";
import { sample } from "../sampler/sample.ts";
import type { SamplerPlans } from "../sampler/sampler_plan.ts";
import type { Inputs } from "../vertex/fetch.ts";
import type { Outputs } from "../vertex/fixed_function.ts";
import { Registers } from "./registers.ts";
import { lookupOf, translate } from "./translator.ts";
import { componentsIn, semanticOf } from "./usage.ts";

/** The state that shapes this front end. */
export interface VertexShaderPlan {
  readonly program: Program;
  readonly samplers: SamplerPlans;
}

/** What the output registers mean before model 3. */
const FIXED_OUTPUTS: Partial<Record<RegisterType, string>> = {
  position: "position",
  fog: "fog",
  pointSize: "psize",
  vertexColor: "color",
  texCoordOut: "texcoord",
};

function outputsOf({ declarations, instructions }: Program, registers: Registers): Outputs {
  const outputs: Record<string, F32x4[]> = { position0: constant(0, 0, 0, 0) };
  for (const { destination } of instructions) {
    const usage = destination && FIXED_OUTPUTS[destination.type];
    if (usage) outputs[usage + destination.index] = [...registers.get(destination)];
  }
  for (const declaration of declarations.filter(({ type }) => type === "output")) {
    const values = registers.get(declaration);
    const output = outputs[semanticOf(declaration)] ??= constant(0, 0, 0, 1);
    for (const component of componentsIn(declaration.mask)) output[component] = values[component];
  }
  return outputs;
}

export function runVertexShader(
  { program, samplers }: VertexShaderPlan,
  scratch: I32,
  draw: I32,
  inputs: Inputs,
): Outputs {
  const initial = ({ type, index }: Register): Components => {
    if (type === "vertexColor" && index === 0) return constant(1, 1, 1, 1);
    if (type !== "input") return constant(0, 0, 0, type === "texCoordOut" ? 1 : 0);
    const declaration = program.declarations.find((other) => other.type === type && other.index === index);
    return (inputs[`v${index}`] ?? (declaration && inputs[semanticOf(declaration)]))?.components ??
      constant(0, 0, 0, 1);
  };
  const registers = new Registers(program, Draw.vertexConstants.load(draw), initial);
  translate(program, {
    registers,
    scratch,
    execute(instruction) {
      const { index, swizzle } = instruction.sources[1];
      const texel = FLOATS.from(sample(samplers[index], draw, ...lookupOf(instruction, registers))());
      return swizzle.map((component) => texel[component]);
    },
  });
  return outputsOf(program, registers);
}
