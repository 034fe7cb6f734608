/** The programmable front end of the pixel stage. */
import { F32x4, type I32, I32x4, Var } from "@softdx/jit";
import type { Instruction, Program, Register } from "@softdx/shader";
import { Draw } from "../layouts/records.ts";
import { FLOATS } from "../maths/color.ts";
import { type Components, constant } from "../maths/geometry.ts";
import type { Quad, Shaded } from "../pixel/quad.ts";
import type { Carry } from "../sampler/carry.ts";
import { divideByW, perturb } from "../sampler/coordinates.ts";
import type { Detail } from "../sampler/footprint.ts";
import { type Reader, sample } from "../sampler/sample.ts";
import type { SamplerPlans } from "../sampler/sampler_plan.ts";
import { Registers } from "./registers.ts";
import { type AddressingStage, addressTexture } from "./texture_addressing.ts";
import { lookupOf, type Stage, translate } from "./translator.ts";
import { canKill, componentsIn, semanticOf, unitOf, writes, writesDepth } from "./usage.ts";

/** The state that shapes this front end. */
export interface PixelShaderPlan {
  readonly program: Program;
  /** By set: whether shaders before 1.4 divide by w before they sample. */
  readonly projected: readonly boolean[];
  /** Whether triangles can face away. Lines and points cannot. */
  readonly isTwoSided: boolean;
}

/** How many lookups are located ahead. More would not fit what a quad carries. */
const MAX_EARLY_LOOKUPS = 8;

class PixelStage implements Stage, AddressingStage {
  readonly registers: Registers;
  readonly scratch: I32;
  readonly values: I32;
  readonly #plan: PixelShaderPlan;
  readonly #samplers: SamplerPlans;
  readonly #quad: Quad;
  readonly #located: Map<Instruction, Reader>;
  readonly #killed = new Var(I32x4.of(0));
  readonly #depth = new Var(F32x4.of(0));

  constructor(
    plan: PixelShaderPlan,
    samplers: SamplerPlans,
    quad: Quad,
    located: Map<Instruction, Reader>,
  ) {
    this.#plan = plan;
    this.#samplers = samplers;
    this.#quad = quad;
    this.#located = located;
    this.scratch = quad.scratch;
    this.values = Draw.pixel.load(quad.draw);
    this.registers = new Registers(
      plan.program,
      Draw.pixelConstants.load(quad.draw),
      (register) => this.#input(register),
    );
  }

  #input({ type, index }: Register): Components {
    const quad = this.#quad;
    const { major, declarations } = this.#plan.program;
    if (type === "texture") return quad.varying(`texcoord${index}`);
    if (type === "screenPosition") return [...quad.position.map((along) => F32x4.fromInt(along)), ...constant(0, 0)];
    if (type === "face") {
      return Array(4).fill(this.#plan.isTwoSided ? quad.values.isClockwise.select(F32x4.of(1), -1) : F32x4.of(1));
    }
    if (type === "input" && major < 3) return quad.varying(`color${index}`);
    const values = constant(0, 0, 0, 0);
    for (const declaration of declarations.filter((other) => other.type === type && other.index === index)) {
      const varying = quad.varying(semanticOf(declaration));
      for (const component of componentsIn(declaration.mask)) values[component] = varying[component];
    }
    return values;
  }

  coordinates(set: number, forSampling = false): Components {
    const coordinates = this.#quad.varying(`texcoord${set}`);
    return forSampling && this.#plan.projected[set] ? divideByW(coordinates) : coordinates;
  }

  sample(unit: number, coordinates: Components): Components {
    return FLOATS.from(sample(this.#samplers[unit], this.#quad.draw, coordinates)());
  }

  setDepth(z: F32x4, w: F32x4): void {
    this.#depth.value = w.eq(0).select(F32x4.of(1), z.div(w));
  }

  /** Locates the texels of a `tex` or `texld` instruction. */
  locate(instruction: Instruction, carry?: Carry): Reader {
    const unit = unitOf(instruction);
    const lookup: [Components, Detail] = instruction.opcode === "tex"
      ? [this.coordinates(unit, true), {}]
      : lookupOf(instruction, this.registers);
    return sample(this.#samplers[unit], this.#quad.draw, ...lookup, carry);
  }

  execute(instruction: Instruction, active: I32x4 | null): Components | null {
    const { opcode, destination, sources } = instruction;
    const { registers } = this;
    if (opcode === "tex" || opcode.startsWith("texld")) {
      const texel = FLOATS.from((this.#located.get(instruction) ?? this.locate(instruction))());
      return sources[1]?.swizzle.map((component) => texel[component]) ?? texel;
    }
    if (opcode === "texcrd") return registers.read(sources[0]);
    if (opcode === "bem") {
      return perturb(registers.read(sources[0]), registers.read(sources[1]), destination!.index, this.values);
    }
    if (opcode === "texkill") this.#kill(instruction, active);
    else if (opcode === "texdepth") this.setDepth(...registers.get(destination!).slice(0, 2) as [F32x4, F32x4]);
    else return addressTexture(instruction, this);
    return null;
  }

  #kill({ destination, predicate }: Instruction, active: I32x4 | null): void {
    const { type, index, mask } = destination!;
    const isModel1 = this.#plan.program.major === 1;
    const values = type === "texture" ? this.coordinates(index) : this.registers.get(destination!);
    const allowed = predicate && this.registers.read(predicate);
    for (const component of componentsIn(isModel1 ? 7 : mask)) {
      const isNegative = values[component].lt(0).and(allowed?.[component] ?? -1).and(active ?? -1);
      this.#killed.value = this.#killed.value.or(isNegative);
    }
  }

  results(): Shaded {
    const { program } = this.#plan;
    const { registers } = this;
    const depth = writes(program, "depthOut") ? registers.get({ type: "depthOut", index: 0 })[0] : this.#depth.value;
    return {
      colors: [0, 1, 2, 3].map((index) => registers.get({ type: program.major === 1 ? "temp" : "colorOut", index })),
      kept: canKill(program) ? this.#killed.value.not() : undefined,
      depth: writesDepth(program) ? depth : undefined,
    };
  }
}

/** Whether an instruction samples at coordinates that come straight from the vertices. */
function isIndependent({ opcode, sources: [source] }: Instruction): boolean {
  return opcode === "tex" ||
    (/^texld[pb]?$/.test(opcode) && (source.type === "texture" || source.type === "input") && !source.relative);
}

/** Locates every texel that it can, and returns what runs the shader. */
export function runPixelShader(
  plan: PixelShaderPlan,
  samplers: SamplerPlans,
  early: Quad,
  carry: Carry,
): (quad: Quad) => Shaded {
  const ahead = new PixelStage(plan, samplers, early, new Map());
  const independent = plan.program.instructions.filter(isIndependent).slice(0, MAX_EARLY_LOOKUPS);
  const located = new Map(independent.map((instruction) => [instruction, ahead.locate(instruction, carry)]));
  return (quad) => {
    const stage = new PixelStage(plan, samplers, quad, located);
    translate(plan.program, stage);
    return stage.results();
  };
}
