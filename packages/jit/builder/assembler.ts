/** Turns recorded instructions into a Wasm module: drops dead code, shares locals, and pools vector constants. */
import { accessing, I32_TYPE, simd, unsigned, V128_TYPE } from "./encoding.ts";
import { wrapInModule } from "./module.ts";
import { computes, type Node } from "./node.ts";
import { Op } from "./opcodes.ts";
import { PARAMETERS } from "./recorder.ts";

/** What the module imports. */
export interface Environment {
  /** The fixed size of the heap. */
  pages: number;
  /** Stores the vector constants, four words each, and returns their address. */
  placeConstants(words: number[]): number;
}

/** The module for a kernel, whose last instruction must be a return. Profiles and stack traces show its `label`. */
export function assemble(recorded: Node[], label: string, environment: Environment): Uint8Array<ArrayBuffer> {
  const nodes = keepLive(recorded);
  const types = assignLocals(nodes);
  const constants = poolConstants(nodes, environment);
  const body = unsigned([], types.length);
  for (const type of types) body.push(1, type);
  const append = (code: readonly number[]): void => {
    for (let i = 0; i < code.length; i++) body.push(code[i]);
  };
  const accessLocal = (opcode: number, { local }: Node): void => {
    body.push(opcode);
    unsigned(body, local);
  };
  nodes.forEach((node) => {
    if (node.kind === "variable") return;
    const isAssignment = node.kind === "assignment";
    const result = isAssignment ? node.inputs[0] : node;
    for (let i = +isAssignment; i < node.inputs.length; i++) {
      const input = node.inputs[i];
      if (input.scope) accessLocal(Op.local.get, input);
      else append(constants.get(input) ?? input.code);
    }
    append(node.code);
    if (result.local >= 0) accessLocal(Op.local.set, result);
    else if (node.type) body.push(Op.control.drop);
  });
  body.push(Op.control.end);
  return wrapInModule(body, label, environment.pages);
}

/** The effects, and whatever they depend on. Reading a variable depends on all its assignments. */
function keepLive(recorded: Node[]): Node[] {
  const needed = recorded.filter(({ kind }) => kind === "effect");
  for (let node; (node = needed.pop());) {
    if (node.position >= 0 || !node.scope) continue;
    node.position = 0;
    for (let i = 0; i < node.inputs.length; i++) needed.push(node.inputs[i]);
  }
  const live = recorded.filter(({ position }) => position >= 0);
  live.forEach((node, position) => node.position = position);
  return live;
}

/** Gives each value a local that is free again after its last use. Long shaders would pass the limit of 50,000. */
function assignLocals(nodes: Node[]): number[] {
  nodes.forEach((node) => {
    for (let i = 0; node.kind !== "variable" && i < node.inputs.length; i++) {
      const input = node.inputs[i];
      if (!input.scope) continue;
      // A value from outside a loop must outlive the whole loop, which ends with its branch back.
      input.lastUse = Math.max(input.lastUse, node.position);
      for (let scope = node.scope!; scope !== input.scope; scope = scope.parent!) {
        if (scope.isLoop) input.lastUse = Math.max(input.lastUse, scope.nodes[scope.nodes.length - 1].position + 1);
      }
    }
  });
  const types: number[] = [];
  const spareIntegers: number[] = [];
  const spareVectors: number[] = [];
  const spare = ({ type }: Node): number[] => type === I32_TYPE ? spareIntegers : spareVectors;
  const byExpiry = nodes.filter(({ lastUse }) => lastUse >= 0).sort((a, b) => b.lastUse - a.lastUse);
  nodes.forEach((node) => {
    while (byExpiry.length && byExpiry[byExpiry.length - 1].lastUse <= node.position) {
      const expired = byExpiry.pop()!;
      spare(expired).push(expired.local);
    }
    if (node.lastUse >= 0) node.local = spare(node).pop() ?? PARAMETERS + types.push(node.type) - 1;
  });
  return types;
}

/**
 * V8 builds a `v128.const` from three or more instructions at every use, so a load is faster. Zero and -1 are cheap.
 */
function poolConstants(nodes: Node[], { placeConstants }: Environment): Map<Node, number[]> {
  const offsets = new Map<Node, number>();
  const firstByHash = new Map<number, Node>();
  const words: number[] = [];
  const isCheap = ({ code: [a, b, c, d] }: Node): boolean => (a | b | c | d) === 0 || (a & b & c & d) === -1;
  nodes.forEach(({ inputs }) =>
    inputs.forEach((input) => {
      if (input.kind !== "constant" || input.type !== V128_TYPE || offsets.has(input)) return;
      const first = firstByHash.get(input.hash);
      const isKnown = first && computes(first, input.code, input.inputs);
      offsets.set(input, isKnown ? offsets.get(first)! : 4 * words.push(...input.code) - 16);
      firstByHash.set(input.hash, input);
    })
  );
  const address = placeConstants(words);
  const produce = new Map<Node, number[]>();
  offsets.forEach((offset, node) => {
    const load = (): number[] => accessing([Op.i32.const, 0].concat(simd(Op.v128.load)), address + offset);
    produce.set(node, isCheap(node) ? simd(Op.v128.const).concat(Array(16).fill(node.code[0] & 255)) : load());
  });
  return produce;
}
