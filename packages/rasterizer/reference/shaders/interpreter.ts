/**
 * Runs a shader for one vertex, or for the four pixels of a quad. Those go in step, an instruction at a time, because
 * each needs its neighbours' registers for gradients. A branch splits them into those that take it and the rest.
 */
import { type Instruction, MAX_LOOP_COUNT, type Program, type Register, splitRoutines } from "@softdx/shader";
import { repeat, type Vector } from "../vector.ts";
import { compute, holds } from "./arithmetic.ts";
import type { Registers } from "./registers.ts";

/** One vertex or pixel. */
export interface Invocation {
  readonly registers: Registers;
  /** Carries out an instruction that is more than arithmetic. Returns what it writes, if anything. */
  execute(instruction: Instruction): Vector | null;
}

type Code = readonly Instruction[];

const LOOP_COUNTER: Register = { type: "loop", index: 0 };

/** Where the block that opens at `start` has its `else` or its end. */
function endOfBlock(code: Code, start: number): number {
  let at = start + 1;
  for (let depth = 0;; at++) {
    const { opcode } = code[at];
    if (depth === 0 && (opcode === "else" || opcode.startsWith("end"))) return at;
    if (["if", "ifc", "loop", "rep"].includes(opcode)) depth++;
    if (opcode.startsWith("end")) depth--;
  }
}

/** Whether a branch, call or break applies. One without a condition always does. */
function isTaken({ comparison, sources }: Instruction, { registers }: Invocation): boolean {
  const [a = 1, b] = sources.filter(({ type }) => type !== "label").map((source) => registers.read(source)[3]);
  return comparison ? holds(comparison, a, b) : a !== 0;
}

export function interpret(program: Program, invocations: readonly Invocation[]): void {
  const { main, subroutines } = splitRoutines(program);

  /** One instruction, or a co-issued pair. Everything is read before anything is written. */
  function issue(instructions: Code, active: readonly Invocation[]): void {
    const writes = instructions.flatMap((instruction) =>
      active.map((invocation) => {
        const { registers } = invocation;
        return {
          instruction,
          registers,
          result: compute(instruction, registers, program) ?? invocation.execute(instruction),
        };
      })
    );
    for (const { instruction: { destination, predicate }, registers, result } of writes) {
      if (result) registers.write(destination!, result, predicate);
    }
  }

  function loop({ opcode, sources }: Instruction, body: Code, active: readonly Invocation[]): void {
    const [count, start, step] = active[0].registers.get(sources.at(-1)!);
    const outer = active[0].registers.get(LOOP_COUNTER);
    let looping = active;
    for (let turn = 0; turn < Math.min(count, MAX_LOOP_COUNT); turn++) {
      if (opcode === "loop") {
        for (const { registers } of looping) registers.set(LOOP_COUNTER, repeat(start + turn * step));
      }
      looping = run(body, looping);
    }
    for (const { registers } of active) registers.set(LOOP_COUNTER, outer);
  }

  /** Returns the invocations that reach the end of the code, rather than break out of it. */
  function run(code: Code, active: readonly Invocation[]): readonly Invocation[] {
    for (let at = 0; at < code.length && active.length > 0; at++) {
      const instruction = code[at];
      const { opcode, sources, destination } = instruction;
      const those = (taken: boolean): Invocation[] => active.filter((one) => isTaken(instruction, one) === taken);
      const takeBlock = (): Code => code.slice(at + 1, at = endOfBlock(code, at));
      if (destination) issue(code[at + 1]?.coissue ? [instruction, code[++at]] : [instruction], active);
      else if (opcode === "loop" || opcode === "rep") loop(instruction, takeBlock(), active);
      else if (opcode.startsWith("call")) run(subroutines.get(sources[0].index)!, those(true));
      else if (opcode.startsWith("break")) active = those(false);
      else if (opcode.startsWith("if")) {
        const takers = those(true);
        const others = those(false);
        const then = takeBlock();
        const otherwise = code[at].opcode === "else" ? takeBlock() : [];
        active = [...run(then, takers), ...run(otherwise, others)];
      }
    }
    return active;
  }

  run(main, invocations);
}
