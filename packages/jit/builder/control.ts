import { I32_TYPE, unsigned } from "./encoding.ts";
import { Op } from "./opcodes.ts";
import { currentDepth, emit, PARAMETERS, within } from "./recorder.ts";
import { I32, type Int, perform } from "./scalar.ts";
import { Var } from "./value.ts";

/** The type of a block that leaves nothing on the stack. */
const NO_RESULT = 0x40;

/** A place that {@linkcode Break} can jump to. */
export interface Label {
  /** Its number of enclosing blocks. */
  readonly depth: number;
}

/** Runs `then` if the condition is not zero, and `otherwise` if it is. */
export function If(condition: I32, then: () => void, otherwise?: () => void): void {
  within([Op.control.if, NO_RESULT], [condition.node], false, () => then());
  if (otherwise) within([Op.control.else], [], false, () => otherwise());
  perform([Op.control.end]);
}

/** Runs `body`, which may leave early with `Break(end)`. */
export function Block(body: (end: Label) => void): void {
  within([Op.control.block, NO_RESULT], [], false, body);
  perform([Op.control.end]);
}

/** Jumps to a label, always or if the condition is not zero. */
export function Break(label: Label, condition?: I32): void {
  const distance = currentDepth() - label.depth;
  if (condition) perform(unsigned([Op.control.br_if], distance), condition);
  else perform(unsigned([Op.control.br], distance));
}

/** Runs `body` once, and again for as long as it returns a condition that is not zero. */
export function DoWhile(body: () => I32): void {
  within([Op.control.loop, NO_RESULT], [], true, (start) => Break(start, body()));
  perform([Op.control.end]);
}

/** Runs `body` for as long as `condition`, which is generated twice, is not zero. */
export function While(condition: () => I32, body: (end: Label) => void): void {
  Block((end) => {
    Break(end, condition().not());
    DoWhile(() => {
      body(end);
      return condition();
    });
  });
}

/** `for (let i = start; i < end; i += step) body(i)`. */
export function For(start: Int, end: Int, step: Int, body: (index: I32, end: Label) => void): void {
  const index = new Var(I32.from(start));
  While(() => index.value.lt(end), (exit) => {
    body(index.value, exit);
    index.value = index.value.add(step);
  });
}

/** Calls the pinned kernel in a slot, and returns its result. */
export function callKernel(slot: Int, ...values: Int[]): I32 {
  const inputs = [...Array.from({ length: PARAMETERS }, (_, i) => values[i] ?? 0), slot];
  return new I32(
    emit("effect", I32_TYPE, [Op.control.call_indirect, 0, 0], inputs.map((input) => I32.from(input).node)),
  );
}

/** Stops the kernel with a `WebAssembly.RuntimeError`. */
export function Trap(): void {
  perform([Op.control.unreachable]);
}
