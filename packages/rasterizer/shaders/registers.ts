/**
 * A shader's registers, for four lanes at once. Each component is a variable, which the compiler keeps in a register.
 */
import { F32x4, I32, I32x4, transpose, Var } from "@softdx/jit";
import type { Destination, Program, Register, Source, SourceModifier } from "@softdx/shader";
import { Constants } from "../layouts/uniforms.ts";
import { type Components, constant } from "../maths/geometry.ts";
import { componentsIn } from "./usage.ts";

const LANES = [0, 1, 2, 3];
const ZERO_REGISTER = Constants.floats.length - 1;
const keyOf = ({ type, index }: Register): string => `${type} ${index}`;

const MODIFIERS: Record<SourceModifier, (value: F32x4, all: Components) => F32x4> = {
  none: (x) => x,
  negate: (x) => x.neg(),
  bias: (x) => x.sub(0.5),
  biasNegate: (x) => F32x4.of(0.5).sub(x),
  sign: (x) => x.add(x).sub(1),
  signNegate: (x) => F32x4.of(1).sub(x.add(x)),
  complement: (x) => F32x4.of(1).sub(x),
  double: (x) => x.add(x),
  doubleNegate: (x) => x.mul(-2),
  divideZ: (x, all) => all[2].eq(0).select(F32x4.of(1), x.div(all[2])),
  divideW: (x, all) => all[3].eq(0).select(F32x4.of(1), x.div(all[3])),
  abs: (x) => x.abs(),
  absNegate: (x) => x.or(-0),
  not: (x) => x.not(),
};

export class Registers {
  /** `aL`. */
  loopCounter: I32 = I32.from(0);
  readonly #program: Program;
  readonly #constants: I32;
  readonly #input: (register: Register) => Components;
  readonly #variables = new Map<string, Var<F32x4>[]>();

  /** `input` gives the registers that the shader only reads, and the first value of those that it writes. */
  constructor(program: Program, constants: I32, input: (register: Register) => Components) {
    this.#program = program;
    this.#constants = constants;
    this.#input = input;
    const written = program.instructions.flatMap(({ destination }): Register[] => destination ? [destination] : []);
    for (const register of [...written, ...program.declarations.filter(({ type }) => type === "output")]) {
      if (!this.#variables.has(keyOf(register))) {
        this.#variables.set(
          keyOf(register),
          input(register).map((value) => new Var(value)),
        );
      }
    }
  }

  /** What a register holds now. */
  get(register: Register): Components {
    return this.#variables.get(keyOf(register))?.map(({ value }) => value) ?? this.#input(register);
  }

  /** An operand, after its swizzle and modifier. Matrix instructions read the registers after it as `row`s. */
  read(source: Source, row = 0): Components {
    const index = source.index + row;
    const stored = source.type === "const"
      ? this.#float(index, source.relative)
      : this.#indexed({ type: source.type, index }, !!source.relative);
    const swizzled = source.swizzle.map((component) => stored[component]);
    return swizzled.map((value) => MODIFIERS[source.modifier](value, swizzled));
  }

  /**
   * Stores the components in the destination's mask. `lanes` gives, for each, the lanes that change, or `null` for all.
   */
  write(destination: Destination, values: Components, lanes: (component: number) => I32x4 | null): void {
    for (const [key, variables] of this.#variables) {
      const [type, index] = key.split(" ");
      if (destination.relative ? type !== destination.type : key !== keyOf(destination)) continue;
      for (const component of componentsIn(destination.mask)) {
        const chosen = destination.relative && this.#isChosen(destination.index, +index);
        const active = lanes(component);
        const mask = chosen && active ? chosen.and(active) : chosen ?? active;
        const variable = variables[component];
        variable.value = mask ? mask.select(values[component], variable.value) : values[component];
      }
    }
  }

  /** The value of a scalar operand, if the shader itself defines it. */
  literal({ type, index, relative, modifier, swizzle }: Source): number | undefined {
    if (type !== "const" || relative || modifier !== "none") return undefined;
    return this.#program.floats.findLast((definition) => definition.index === index)?.value[swizzle[3]];
  }

  /** One component of an integer constant. */
  integer(index: number, component: number): I32 {
    const defined = this.#program.integers.find((definition) => definition.index === index);
    return defined ? I32.from(defined.value[component]) : Constants.integers[index][component].load(this.#constants);
  }

  boolean({ index, modifier }: Source): I32 {
    const defined = this.#program.booleans.find((definition) => definition.index === index);
    const value = defined ? I32.from(+defined.value) : Constants.booleans[index].load(this.#constants);
    return modifier === "not" ? value.not() : value;
  }

  #isChosen(base: number, index: number): I32x4 {
    return I32x4.splat(this.loopCounter).eq(index - base);
  }

  /** A register, or with `isRelative` the one `aL` places after it among those that are declared. */
  #indexed({ type, index }: Register, isRelative: boolean): Components {
    if (!isRelative) return this.get({ type, index });
    return this.#program.declarations.filter((declaration) => declaration.type === type).reduce<Components>(
      (found, candidate) =>
        this.get(candidate).map((value, i) => this.#isChosen(index, candidate.index).select(value, found[i])),
      constant(0, 0, 0, 0),
    );
  }

  #float(index: number, relative: Source["relative"]): Components {
    const { floats, stage, major } = this.#program;
    const [first] = Constants.floats;
    const record = (offset: I32): I32 => {
      const number = offset.add(index);
      return number.ltU(ZERO_REGISTER).select(number, ZERO_REGISTER).shl(4).add(this.#constants);
    };
    if (relative?.type === "loop") return first.map((field) => field.splat(record(this.loopCounter)));
    if (relative) {
      const offsets = this.get({ type: "address", index: 0 })[relative.component].as(I32x4);
      return transpose(LANES.map((lane) => first[0].loadVector(record(offsets.lane(lane)))));
    }
    const defined = floats.findLast((definition) => definition.index === index);
    const values = defined
      ? constant(...defined.value)
      : Constants.floats[index].map((field) => field.splat(this.#constants));
    return stage === "pixel" && major === 1 ? values.map((value) => value.clamp(-1, 1)) : values;
  }
}
