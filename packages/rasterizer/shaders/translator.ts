/**
 * Translates a shader's instructions into kernel code for four lanes. Where lanes may part ways, a branch runs if any
 * lane takes it, and a mask keeps its writes from the others. Subroutines are inlined.
 */
import { Break, F32x4, For, heartbeat, type I32, I32x4, If, Var } from "@softdx/jit";
import {
  type Instruction,
  MAX_LOOP_COUNT,
  OPCODES,
  type Program,
  type Routines,
  type Source,
  splitRoutines,
} from "@softdx/shader";
import { Scratch } from "../layouts/workspace.ts";
import { type Components, dot } from "../maths/geometry.ts";
import type { Detail } from "../sampler/footprint.ts";
import { compareFloats, literalPower, OPERATIONS } from "./arithmetic.ts";
import type { Registers } from "./registers.ts";

/** What the translator leaves to its stage: the texture instructions. */
export interface Stage {
  readonly registers: Registers;
  readonly scratch: I32;
  /** The instruction's result, or `null` if it has none. `active` gives the lanes that run it. */
  execute(instruction: Instruction, active: I32x4 | null): Components | null;
}

/** An instruction, with the instructions inside it if it opens a block. */
interface Step {
  instruction: Instruction;
  body: Step[];
  otherwise: Step[];
}

function nest(instructions: readonly Instruction[]): Step[] {
  const top: Step[] = [];
  const open: { step: Step; outer: Step[] }[] = [];
  let list = top;
  for (const instruction of instructions) {
    const { opcode } = instruction;
    const step: Step = { instruction, body: [], otherwise: [] };
    if (opcode === "else") list = open[open.length - 1].step.otherwise;
    else if (opcode.startsWith("end")) list = open.pop()!.outer;
    else list.push(step);
    if (!["if", "ifc", "loop", "rep"].includes(opcode)) continue;
    open.push({ step, outer: list });
    list = step.body;
  }
  return top;
}

const canBreak = (steps: Step[]): boolean =>
  steps.some(({ instruction: { opcode }, body, otherwise }) =>
    opcode.startsWith("break") || (opcode.startsWith("if") && canBreak([...body, ...otherwise]))
  );

const both = (a: I32x4 | null, b: I32x4 | null): I32x4 | null => a && b ? a.and(b) : a ?? b;

/** The coordinates and the level of detail of a `texld` instruction of model 2 or 3. */
export function lookupOf({ opcode, sources }: Instruction, registers: Registers): [Components, Detail] {
  const coordinates = registers.read(sources[0]);
  const w = coordinates[3];
  if (opcode === "texldp") return [coordinates.map((component) => component.mul(F32x4.of(1).div(w))), {}];
  if (opcode === "texldd") {
    return [coordinates, { gradients: [registers.read(sources[2]), registers.read(sources[3])] }];
  }
  return [coordinates, opcode === "texldb" ? { bias: w } : opcode === "texldl" ? { level: w } : {}];
}

class Translator {
  readonly #program: Program;
  readonly #stage: Stage;
  readonly #registers: Registers;
  readonly #routines: Routines;
  /** The lanes that took every branch on the way here, or `null` for all. */
  #taken: I32x4 | null = null;
  /** The lanes that have not left the innermost loop that can be left. */
  #looping: Var<I32x4> | null = null;

  constructor(program: Program, stage: Stage) {
    this.#program = program;
    this.#stage = stage;
    this.#registers = stage.registers;
    this.#routines = splitRoutines(program);
  }

  runMain(): void {
    this.#run(nest(this.#routines.main));
  }

  get #active(): I32x4 | null {
    return both(this.#taken, this.#looping?.value ?? null);
  }

  #run(steps: Step[]): void {
    let held: (() => void) | null = null;
    steps.forEach((step, i) => {
      if (OPCODES[step.instruction.opcode].destination === null) return this.#control(step);
      // A co-issued pair both read before either writes.
      const store = this.#compute(step.instruction);
      held?.();
      held = steps[i + 1]?.instruction.coissue ? store : null;
      if (!held) store();
    });
  }

  #control({ instruction, body, otherwise }: Step): void {
    const { opcode, sources } = instruction;
    const call = (): void => this.#run(nest(this.#routines.subroutines.get(sources[0].index)!));
    if (opcode === "call") call();
    else if (opcode === "callnz") this.#branch(instruction, sources[1], call);
    else if (opcode === "if" || opcode === "ifc") {
      this.#branch(
        instruction,
        sources[0],
        () => this.#run(body),
        otherwise.length ? () => this.#run(otherwise) : undefined,
      );
    } else if (opcode === "loop" || opcode === "rep") {
      this.#loop(opcode === "loop", sources[sources.length - 1].index, body);
    } else if (opcode.startsWith("break")) {
      const leaving = both(this.#taken, opcode === "break" ? null : this.#holds(instruction, sources[0]));
      this.#looping!.value = leaving ? this.#looping!.value.andNot(leaving) : I32x4.of(0);
    }
  }

  /** The lanes where a comparison or a predicate holds. */
  #holds({ comparison, sources }: Instruction, predicate: Source): I32x4 {
    const [a, b] = (comparison ? sources : [predicate]).map((source) => this.#registers.read(source)[3]);
    return comparison ? compareFloats(comparison, a, b) : a.as(I32x4);
  }

  #branch(instruction: Instruction, condition: Source, then: () => void, otherwise?: () => void): void {
    if (condition.type === "constBool") return If(this.#registers.boolean(condition), then, otherwise);
    const outer = this.#taken;
    const holds = this.#holds(instruction, condition);
    [then, otherwise].forEach((body, side) => {
      this.#taken = both(outer, side ? holds.not() : holds);
      if (body) If(this.#active!.any(), body);
    });
    this.#taken = outer;
  }

  #loop(setsCounter: boolean, constant: number, body: Step[]): void {
    const registers = this.#registers;
    const [count, start, step] = [0, 1, 2].map((component) => registers.integer(constant, component));
    const outer = { looping: this.#looping, counter: registers.loopCounter };
    const own = canBreak(body) ? this.#looping = new Var(this.#active ?? I32x4.of(-1)) : null;
    heartbeat(Scratch.thread.load(this.#stage.scratch));
    For(0, count.min(MAX_LOOP_COUNT), 1, (turn, end) => {
      if (setsCounter) registers.loopCounter = turn.mul(step).add(start);
      this.#run(body);
      if (own) Break(end, own.value.any().not());
    });
    this.#looping = outer.looping;
    registers.loopCounter = outer.counter;
  }

  #evaluate(instruction: Instruction): Components | null {
    const { opcode, sources, comparison } = instruction;
    const registers = this.#registers;
    const operation = OPERATIONS[opcode];
    const { rows } = OPCODES[opcode];
    const exponent = opcode === "pow" && registers.literal(sources[1]);
    if (exponent && Number.isInteger(exponent) && exponent > 0 && exponent <= 128) {
      return literalPower(registers.read(sources[0]), exponent);
    }
    if (operation) return operation(sources.map((source) => registers.read(source)), this.#program);
    if (!rows && opcode !== "setp") return this.#stage.execute(instruction, this.#active);
    const first = registers.read(sources[0]);
    if (!rows) {
      return registers.read(sources[1]).map((other, i) => compareFloats(comparison!, first[i], other).as(F32x4));
    }
    return [0, 1, 2, 3].map((row) =>
      dot(first, registers.read(sources[1], Math.min(row, rows - 1)), Number(opcode[1]))
    );
  }

  /** Computes a result now, and returns what stores it. */
  #compute(instruction: Instruction): () => void {
    const result = this.#evaluate(instruction);
    const destination = instruction.destination!;
    const { predicate } = instruction;
    if (!result) return () => {};
    const values = result.map((value) => {
      if (destination.type === "address") return value.floor().toInt().as(F32x4);
      const scaled = destination.shift ? value.mul(2 ** destination.shift) : value;
      return destination.saturate ? scaled.clamp(0, 1) : scaled;
    });
    const allowed = predicate && this.#registers.read(predicate);
    const active = this.#active;
    return () =>
      this.#registers.write(destination, values, (component) => both(active, allowed?.[component].as(I32x4) ?? null));
  }
}

/** Generates the code of a program. Its results are in the stage's registers afterwards. */
export function translate(program: Program, stage: Stage): void {
  new Translator(program, stage).runMain();
}
