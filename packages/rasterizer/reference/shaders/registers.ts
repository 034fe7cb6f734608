/** The registers of one vertex or pixel. */
import { DECLARATION_USAGES } from "@softdx/core";
import type { Declaration, Destination, Program, Register, Source, SourceModifier } from "@softdx/shader";
import type { ShaderConstants } from "../../state/draw_state.ts";
import type { Semantic } from "../../state/vertex_state.ts";
import { clamp, repeat, saturate, type Vector } from "../vector.ts";

export const semanticOf = ({ usage, usageIndex }: Declaration): Semantic => DECLARATION_USAGES[usage] + usageIndex;

/** `old`, with the components in `mask` taken from `incoming`. */
export function merge(old: Vector, incoming: Vector, mask: number): Vector {
  return old.map((value, i) => mask >> i & 1 ? incoming[i] : value);
}

function modify(modifier: SourceModifier, value: number, [, , z, w]: Vector): number {
  // deno-fmt-ignore
  switch (modifier) {
    case "none": return value;
    case "negate": return -value;
    case "bias": return value - 0.5;
    case "biasNegate": return -(value - 0.5);
    case "sign": return 2 * (value - 0.5);
    case "signNegate": return -2 * (value - 0.5);
    case "complement": case "not": return 1 - value;
    case "double": return 2 * value;
    case "doubleNegate": return -2 * value;
    case "divideZ": return z === 0 ? 1 : value / z;
    case "divideW": return w === 0 ? 1 : value / w;
    case "abs": return Math.abs(value);
    case "absNegate": return -Math.abs(value);
  }
}

/** Every register is four numbers, and is zero at first. Booleans and predicates are 0 or 1. */
export class Registers {
  readonly #program: Program;
  readonly #constants: ShaderConstants;
  readonly #values = new Map<string, Vector>();

  constructor(program: Program, constants: ShaderConstants) {
    this.#program = program;
    this.#constants = constants;
  }

  get({ type, index }: Register): Vector {
    // deno-fmt-ignore
    switch (type) {
      case "const": return this.#float(index);
      case "constInt": return this.#integers(index);
      case "constBool": return repeat(+this.#boolean(index));
      default: return this.#values.get(type + index) ?? repeat(0);
    }
  }

  set({ type, index }: Register, value: Vector): void {
    this.#values.set(type + index, value);
  }

  /** An operand, after its swizzle and modifier. Matrix instructions read the registers after it as `row`s. */
  read(source: Source, row = 0): Vector {
    const stored = this.get(this.#resolve(source, row));
    const swizzled = source.swizzle.map((component) => stored[component]);
    return swizzled.map((value) => modify(source.modifier, value, swizzled));
  }

  /** Scales and saturates a result, and stores the components that the mask and the predicate allow. */
  write(destination: Destination, result: Vector, predicate: Source | null): void {
    const register = this.#resolve(destination, 0);
    const allowed = predicate ? this.read(predicate) : repeat(1);
    const mask = allowed.reduce((bits, isAllowed, i) => bits | isAllowed << i, 0) & destination.mask;
    const scaled = result.map((value) => value * 2 ** destination.shift);
    this.set(register, merge(this.get(register), destination.saturate ? scaled.map(saturate) : scaled, mask));
  }

  #resolve({ type, index, relative }: Source | Destination, row: number): Register {
    // `mov a0.x` of model 1 rounds down. `mova` has rounded to the nearest.
    const offset = relative ? Math.floor(this.get({ type: relative.type, index: 0 })[relative.component]) : 0;
    return { type, index: index + row + offset };
  }

  /** Outside the register file it is zero. Pixel shaders of model 1 have only -1..1. */
  #float(index: number): Vector {
    const { floats, stage, major } = this.#program;
    const value = floats.findLast((definition) => definition.index === index)?.value ??
      [0, 1, 2, 3].map((i) => this.#constants.floats[4 * index + i] ?? 0);
    return stage === "pixel" && major === 1 ? value.map((component) => clamp(component, -1, 1)) : value;
  }

  #integers(index: number): Vector {
    return this.#program.integers.find((definition) => definition.index === index)?.value ??
      [...this.#constants.integers.subarray(4 * index, 4 * index + 4)];
  }

  #boolean(index: number): boolean {
    return this.#program.booleans.find((definition) => definition.index === index)?.value ??
      this.#constants.booleans[index] !== 0;
  }
}
