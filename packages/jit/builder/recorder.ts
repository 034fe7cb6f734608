/**
 * The kernel that is being generated. A game waits for each new kernel, so this and the assembler make little garbage.
 */
import { I32_TYPE } from "./encoding.ts";
import { computes, hashOf, type Kind, Node, type Scope } from "./node.ts";
import { Op } from "./opcodes.ts";

/** The number of 32-bit parameters of every kernel. One signature lets any kernel call any other. */
export const PARAMETERS = 4;

const NO_INPUTS: Node[] = [];
let scope: Scope | null = null;
/** The latest pure instruction with each hash. */
let known = new Map<number, Node>();
let serial = 0;
let readsAreStable = false;

function open(parent: Scope | null, isLoop: boolean): Scope {
  return { parent, depth: parent ? parent.depth + 1 : 0, isLoop, nodes: [], isOpen: true };
}

/** Runs a generator and returns the instructions that it recorded. Generators may nest. */
export function record(generate: (parameters: Node[]) => void): Node[] {
  const outer = { scope, known };
  const body = scope = open(null, false);
  known = new Map();
  try {
    generate(Array.from({ length: PARAMETERS }, (_, i) => leaf("parameter", I32_TYPE, [Op.local.get, i])));
    return body.nodes;
  } finally {
    ({ scope, known } = outer);
  }
}

export function leaf(kind: "constant" | "parameter", type: number, code: readonly number[]): Node {
  return new Node(kind, type, code, NO_INPUTS, null, hashOf(code, NO_INPUTS));
}

/** Just outside the outermost loop in which none of the inputs changes. */
function homeOf(inputs: readonly Node[]): Scope {
  let home = scope!;
  let depth = 0;
  for (let i = 0; i < inputs.length; i++) depth = Math.max(depth, inputs[i].scope?.depth ?? 0);
  for (let around = home; around.depth > depth; around = around.parent!) if (around.isLoop) home = around.parent!;
  return home;
}

/**
 * Appends an instruction to the kernel that is being generated. A pure one is computed once, and outside loops if it
 * can be. V8 would do neither for a load, and in Deno each load pays for a bounds check.
 */
export function emit(kind: Kind, type: number, code: readonly number[], inputs: Node[]): Node {
  if (!scope) throw new Error("Cannot record an operation: no kernel is being generated");
  for (let i = 0; i < inputs.length; i++) {
    if (inputs[i].scope?.isOpen === false) throw new Error("Cannot use a value outside its block: keep it in a Var");
  }
  const isPure = kind === "pure" || (kind === "read" && readsAreStable);
  const hash = isPure ? hashOf(code, inputs) : serial = serial + 0x9e3779 & 0x3fffffff;
  const earlier = isPure && known.get(hash);
  if (earlier && earlier.scope!.isOpen && earlier.scope!.depth <= scope.depth && computes(earlier, code, inputs)) {
    return earlier;
  }
  const home = isPure ? homeOf(inputs) : scope;
  const node = new Node(kind, type, code, inputs, home, hash);
  home.nodes.push(node);
  if (isPure) known.set(hash, node);
  return node;
}

/** Records `body` at the kernel's outermost level, ahead of every block that is open. */
export function atTop<T>(body: () => T): T {
  const inner = scope;
  while (scope?.parent) scope = scope.parent;
  try {
    return body();
  } finally {
    scope = inner;
  }
}

/** Records a load from memory that does not change while the kernel runs, and which is safe to read early. */
export function stable<T>(load: () => T): T {
  readsAreStable = true;
  try {
    return load();
  } finally {
    readsAreStable = false;
  }
}

/** Records an instruction that opens a block, branch or loop, and `body` inside it. */
export function within(
  opening: readonly number[],
  inputs: Node[],
  isLoop: boolean,
  body: (scope: Scope) => void,
): void {
  const outer = scope!;
  const inner = scope = open(outer, isLoop);
  body(inner);
  inner.isOpen = false;
  scope = outer;
  emit("effect", 0, opening, inputs);
  for (let i = 0; i < inner.nodes.length; i++) outer.nodes.push(inner.nodes[i]);
}

export function currentDepth(): number {
  return scope!.depth;
}
