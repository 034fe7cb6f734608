/**
 * Writes random, valid assembly for shader models 1.1 (vertex only) to 3. Results stay finite and well conditioned:
 * poles get operands away from zero, and thresholds get a constant that no other instruction reads.
 */
import { assembleShader, decodeShader, type Opcode, OPCODES, type Program } from "@softdx/shader";
import type { ShaderConstants } from "../mod.ts";
import { type Dice, times } from "./dice.ts";
import type { Studio } from "./studio.ts";

export const programOf = (text: string): Program => decodeShader(assembleShader(text));

/** The registers that carry results. */
export const TEMPS = ["r0", "r1", "r2", "r3"];

/** `r4` and `r5` are scratch; `c0` is a threshold and `c1` holds handy numbers. */
const PRELUDE = ["def c1, 0.25, 0.5, 1, 3"];
const THRESHOLD = "c0";

/** Instructions that take any operands. */
// deno-fmt-ignore
const SMOOTH: Opcode[] = ["mov", "add", "sub", "mul", "mad", "lrp", "min", "max", "abs", "dp3", "dp4", "dp2add", "dst"];

/** Fills the float constants, and gives the others small counts and either truth. */
export function randomConstants(studio: Studio, { floats, integers, booleans }: ShaderConstants, reach = 1): void {
  const { dice } = studio;
  floats.set(dice.numbers(floats.length, -reach, reach).map((value) => studio.shake(value)));
  integers.set(times(16, () => [dice.integer(-1, 3), dice.integer(0, 2), dice.integer(-1, 1), 0]).flat());
  booleans.set(times(16, () => dice.pick([0, 0, 1, -7])));
}

export class ShaderWriter {
  readonly dice: Dice;
  /** `10 * major + minor`. */
  readonly version: number;
  /** What any instruction may read, besides constants and {@linkcode TEMPS}. */
  readonly inputs: string[] = [];
  /** Writers of the statements that only this stage has. */
  readonly extras: (() => void)[] = [];
  /** Whether the pixels of a quad may have parted ways, which leaves their gradients undefined. */
  isDivergent = false;
  /** Whether `aL` has a value. */
  isInLoop = false;
  readonly #stage: "vertex" | "pixel";
  readonly #subroutines: string[][] = [];
  #lines: string[] = [];
  #depth = 0;
  #canBreak = false;

  constructor(dice: Dice, stage: "vertex" | "pixel", version: number) {
    this.dice = dice;
    this.#stage = stage;
    this.version = version;
    this.emit(`${stage[0]}s_${Math.floor(version / 10)}_${version === 21 ? "x" : version % 10}`, ...PRELUDE);
    this.emit(`def c5, ${dice.numbers(4, -1, 1).join(", ")}`);
    if (this.has("rep")) this.emit("defi i1, 2, 1, 1, 0", `defb b1, ${dice.chance()}`);
  }

  has(opcode: Opcode): boolean {
    const range = OPCODES[opcode][this.#stage];
    return !!range && this.version >= range[0] && this.version <= range[1];
  }

  emit(...lines: string[]): void {
    this.#lines.push(...lines);
  }

  component(): string {
    return this.dice.pick([..."xyzw"]);
  }

  swizzle(): string {
    return this.dice.chance() ? "" : `.${times(4, () => this.component()).join("")}`;
  }

  source(swizzle = this.swizzle()): string {
    const { dice } = this;
    const register = dice.pick([...TEMPS, ...TEMPS, ...this.inputs, this.#constant(), this.#constant()]);
    const modifier = this.version === 30 && !register.includes("[") && dice.chance(0.15) ? "_abs" : "";
    return (dice.chance(0.25) ? "-" : "") + register + modifier + swizzle;
  }

  /** Writes an instruction whose result goes to some of `components` of a temporary register. */
  assign(opcode: string, operands: string[], components = "xyzw"): void {
    const { dice } = this;
    const mask = dice.chance() ? components : [...components].filter(() => dice.chance(0.6)).join("");
    const saturates = !opcode.startsWith("tex") && dice.chance(this.#depth ? 0.5 : 0.15);
    const predicate = this.has("setp") && dice.chance(0.15)
      ? `(${this.#predicate(dice.pick(["", `.${this.component()}`]))}) `
      : "";
    this.emit(
      `${predicate}${opcode}${saturates ? "_sat" : ""} ${dice.pick(TEMPS)}.${mask || components}, ${
        operands.join(", ")
      }`,
    );
  }

  /** Gives every register a value, and then writes about `length` statements. */
  body(length: number): void {
    for (const temp of TEMPS) {
      this.emit(`mul ${temp}, ${this.dice.pick(this.inputs)}${this.swizzle()}, c${this.dice.integer(2, 9)}`);
    }
    if (this.#stage === "vertex") this.#setAddress();
    if (this.has("setp")) this.#setPredicate();
    this.#statements(length);
  }

  finish(): Program {
    const subroutines = this.#subroutines.flatMap((lines, label) => ["ret", `label l${label}`, ...lines]);
    return programOf([...this.#lines, ...subroutines, ...subroutines.length ? ["ret"] : []].join("\n"));
  }

  #constant(): string {
    const { dice } = this;
    const index = dice.integer(2, 9);
    if (this.#stage === "pixel" || dice.chance(0.6)) return `c${index}`;
    const by = this.isInLoop && dice.chance() ? "aL" : `a0.${this.version < 20 ? "x" : this.component()}`;
    return `c[${by} + ${dice.pick([index, index, 0, 252])}]`;
  }

  #predicate(swizzle = `.${this.component()}`): string {
    return `${this.dice.chance() ? "!" : ""}p0${swizzle}`;
  }

  /** Two operands to compare, which are sometimes equal. */
  #compared(swizzle: () => string): string[] {
    return [this.dice.chance(0.15) ? THRESHOLD + swizzle() : this.source(swizzle()), THRESHOLD + swizzle()];
  }

  #comparison(): string {
    const [a, b] = this.#compared(() => `.${this.component()}`);
    return `_${this.dice.pick(["gt", "ge", "lt", "le", "eq", "ne"])} ${a}, ${b}`;
  }

  #setPredicate(): void {
    const operands = this.#compared(() => this.swizzle()).join(", ");
    this.emit(`setp_${this.dice.pick(["gt", "ge", "lt", "le", "eq", "ne"])} p0, ${operands}`);
  }

  #setAddress(): void {
    this.emit(`mad r4, ${this.dice.pick(this.inputs)}${this.swizzle()}, c1.w, ${THRESHOLD}`);
    this.emit(this.version < 20 ? "mov a0.x, r4.y" : "mova a0, r4");
  }

  #statements(count: number): void {
    const { dice } = this;
    for (let i = 0; i < count; i++) {
      if (this.has("if") && this.#depth < 3 && dice.chance(0.2)) this.#control();
      else if (this.#canBreak && dice.chance(0.2)) this.#break();
      else if (this.extras.length && dice.chance(0.3)) dice.pick(this.extras)();
      else if (this.has("setp") && dice.chance(0.08)) this.#setPredicate();
      else if (this.#stage === "vertex" && dice.chance(0.05)) this.#setAddress();
      else this.#arithmetic();
    }
  }

  #arithmetic(): void {
    const { dice } = this;
    const scalar = (register: string): string => `${register}.${this.component()}`;
    const squared =
      (): string => (this.emit(`mov r4, ${this.source()}`, "mad r4, r4, r4, c1.x"), dice.pick(["r4", "-r4"]));
    const shifted = (): string => (this.emit(`sub r4, ${this.#compared(() => this.swizzle()).join(", ")}`), "r4");
    const bounded = (): string => (this.emit(`min r5, ${this.source()}, c1.w`, "max r5, r5, -c1.w"), "r5");
    const special: [Opcode[], (opcode: Opcode) => void][] = [
      [["rcp", "rsq", "log", "logp"], (opcode) => this.assign(opcode, [scalar(squared())])],
      [["exp", "expp"], (opcode) => this.assign(opcode, [scalar(bounded())])],
      [["pow"], () => this.assign("pow", [scalar(squared()), scalar("c7")])],
      [["nrm"], () => this.assign("nrm", [squared()])],
      [["lit"], () => this.assign("lit", [(this.emit(`add r5, ${bounded()}, ${THRESHOLD}`, "mov r5.w, c1.w"), "r5")])],
      [["frc"], () => this.assign("frc", [shifted()])],
      [["sgn"], () => this.assign("sgn", [shifted(), "r5", "r6"])],
      [["cmp"], () => this.assign("cmp", [shifted(), this.source(), this.source()])],
      [["slt", "sge"], (opcode) => this.assign(opcode, this.#compared(() => this.swizzle()))],
      [["crs"], () => this.assign("crs", [this.source(""), this.source("")], "xyz")],
      [["sincos"], () => this.assign("sincos", [scalar(bounded()), ...this.version < 30 ? ["c2", "c3"] : []], "xy")],
      [
        ["m4x4", "m4x3", "m3x4", "m3x3", "m3x2"],
        (opcode) => this.assign(opcode, [this.source(), this.#constant()], "xyzw".slice(0, +opcode[3])),
      ],
    ];
    const [opcodes, write] = dice.chance() ? dice.pick(special) : [SMOOTH, (opcode: Opcode) => this.#smooth(opcode)];
    const opcode = dice.pick(opcodes);
    if (this.has(opcode)) write(opcode);
  }

  #smooth(opcode: Opcode): void {
    const last = opcode === "dp2add" ? `.${this.component()}` : undefined;
    this.assign(opcode, times(OPCODES[opcode].sources.length, (i) => this.source(i === 2 ? last : undefined)));
  }

  /** Writes the inside of a block, in which `changes` apply. */
  #block(changes: { isDivergent?: boolean; isInLoop?: boolean; canBreak?: boolean }): void {
    const outer = [this.isDivergent, this.isInLoop, this.#canBreak] as const;
    this.isDivergent ||= !!changes.isDivergent;
    this.isInLoop ||= !!changes.isInLoop;
    this.#canBreak = changes.canBreak ?? this.#canBreak;
    this.#depth++;
    this.#statements(this.dice.integer(1, 4));
    this.#depth--;
    [this.isDivergent, this.isInLoop, this.#canBreak] = outer;
  }

  #control(): void {
    const { dice } = this;
    const isDivergent = this.has("setp") && dice.chance(0.7);
    const kind = dice.pick(["if", "if", "loop", "rep", "call"]);
    const condition = isDivergent ? this.#predicate() : `${dice.pick(["", "!"])}b${dice.integer(0, 3)}`;
    if (kind === "if") {
      this.emit(isDivergent && dice.chance() ? `if${this.#comparison()}` : `if ${condition}`);
      this.#block({ isDivergent });
      if (dice.chance()) this.emit("else"), this.#block({ isDivergent });
      this.emit("endif");
    } else if (kind === "call") {
      const caller = this.#lines;
      const label = this.#subroutines.push(this.#lines = []) - 1;
      this.#block({ isDivergent, canBreak: false });
      this.#lines = caller;
      for (let calls = dice.integer(1, 2); calls > 0; calls--) {
        this.emit(dice.chance(0.3) ? `call l${label}` : `callnz l${label}, ${condition}`);
      }
    } else {
      // Two loops whose counts the application sets could run for too long.
      const isInLoop = kind === "loop" && this.has("loop");
      const counter = `i${this.#depth < 2 ? dice.integer(0, 3) : 1}`;
      this.emit(isInLoop ? `loop aL, ${counter}` : `rep ${counter}`);
      this.#block({ isDivergent, isInLoop, canBreak: isDivergent });
      this.emit(isInLoop ? "endloop" : "endrep");
    }
  }

  #break(): void {
    this.emit(
      this.dice.pick([
        `break${this.#comparison()}`,
        `break${this.#comparison()}`,
        `breakp ${this.#predicate()}`,
        "break",
      ]),
    );
  }
}
