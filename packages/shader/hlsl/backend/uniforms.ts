import { REGISTER_FILES } from "../../program/registers.ts";
import type { Variable } from "../checker/tree.ts";
import { allSteps, scalarUniform, type Step, type Uniform, valuesRead } from "../ir/ir.ts";
import type { RegisterBinding } from "../parser/syntax.ts";
import type { Profile } from "../profiles.ts";
import { registerLayout } from "../types.ts";
import { RegisterFile } from "./register_file.ts";

const SETS = ["constBool", "constInt", "const", "sampler"] as const;

export type RegisterSet = typeof SETS[number];

/** The registers of one uniform in one set. */
export interface Placement {
  readonly uniform: Uniform;
  readonly set: RegisterSet;
  index: number;
  count: number;
}

/** Gives registers to the uniforms that a shader reads, up to the last register that it reads of each. */
export class Uniforms {
  readonly files: Readonly<Record<RegisterSet, RegisterFile>>;
  readonly placements: Placement[] = [];
  /** Booleans that the source binds to a `b` register but also uses as numbers. */
  readonly branchedBooleans = new Set<Uniform>();
  readonly #profile: Profile;
  readonly #placed = new Map<Uniform, Partial<Record<RegisterSet, Placement>>>();

  constructor(profile: Profile, steps: readonly Step[], variables: readonly Variable[]) {
    this.#profile = profile;
    const [constBool, constInt, float, sampler] = SETS.map((set) => new RegisterFile(profile, set));
    this.files = { constBool, constInt, const: float, sampler };
    for (const step of allSteps(steps)) this.#noteUses(step);
    for (const set of SETS) this.#place(set, variables);
  }

  indexOf(uniform: Uniform, set: RegisterSet): number {
    return this.#placed.get(uniform)?.[set]?.index ?? 0;
  }

  #noteUses(step: Step): void {
    if (step.kind === "if" && "kind" in step.test) this.#use(step.test, "constBool", 1);
    if (step.kind === "loop" && typeof step.count !== "number") this.#use(step.count, "constInt", 1);
    for (const value of valuesRead(step)) {
      const { origin } = value.group;
      if (value.operation !== "read" || origin?.owner.kind !== "uniform" || origin.file === "input") continue;
      const { owner, file, register } = origin;
      const isBranched = scalarUniform(value, "bool") && this.#profile.flow !== "none" &&
        this.#binding(owner.variable, "constBool") && !this.#binding(owner.variable, "const");
      if (isBranched) this.branchedBooleans.add(owner);
      this.#use(owner, isBranched ? "constBool" : file, value.args.length ? owner.registers[file] : register + 1);
    }
  }

  #use(uniform: Uniform, set: RegisterSet, count: number): void {
    const sets = this.#placed.get(uniform) ?? {};
    this.#placed.set(uniform, sets);
    if (!sets[set]) this.placements.push(sets[set] = { uniform, set, index: 0, count });
    sets[set].count = Math.max(sets[set].count, count);
  }

  /** The most specific `register(…)` that applies. */
  #binding({ bindings }: Variable, set: RegisterSet): RegisterBinding | undefined {
    return bindings
      .filter(({ letter, profile }) => letter === REGISTER_FILES[set].prefix && this.#profile.name.startsWith(profile))
      .sort((a, b) => b.profile.length - a.profile.length)[0];
  }

  /** Bound variables first; then the others from the largest down, and in the order of the source. */
  #place(set: RegisterSet, variables: readonly Variable[]): void {
    const reserved = new Set(variables.flatMap((variable) => {
      const binding = this.#binding(variable, set);
      return binding ? registerLayout(variable.type).map((_, register) => binding.index + register) : [];
    }));
    const order = new Map(variables.map((variable, at) => [variable, at]));
    const rank = ({ uniform }: Placement): number => order.get(uniform.variable) ?? 0;
    const placements = this.placements.filter((placement) => placement.set === set)
      .sort((a, b) => b.count - a.count || rank(a) - rank(b));
    const unbound = placements.filter((placement) => {
      const binding = this.#binding(placement.uniform.variable, set);
      if (binding) {
        this.files[set].claim(placement.index = binding.index, placement.count, placement.uniform.name, binding.at);
      }
      return !binding;
    });
    for (const placement of unbound) {
      const { name, variable } = placement.uniform;
      placement.index = this.files[set].take(placement.count, name, variable.at, reserved);
    }
  }
}
