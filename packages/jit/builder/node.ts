/**
 * What an instruction is. Constants and parameters are not in the instruction list: they are produced where they are
 * used. A `pure` result depends on its inputs alone, and a `read` also on when it runs.
 * @ignore
 */
export type Kind = "constant" | "parameter" | "variable" | "pure" | "read" | "effect" | "assignment";

/**
 * The kernel's body, or a block, branch or loop in it.
 * @ignore
 */
export interface Scope {
  /** The scope around it. */
  readonly parent: Scope | null;
  /** Its number of enclosing Wasm labels. */
  readonly depth: number;
  /** Whether its body may run again. */
  readonly isLoop: boolean;
  /** Its instructions. Those of an inner scope join them when that closes. */
  readonly nodes: Node[];
  /** Whether instructions are still being added to it. */
  isOpen: boolean;
}

/**
 * One recorded instruction, and the value that it yields.
 * @ignore
 */
export class Node {
  /** What it is. */
  readonly kind: Kind;
  /** The Wasm type of the result, or 0 for none. */
  readonly type: number;
  /** Its bytes, which follow those of its inputs. A vector constant has its four words here instead. */
  readonly code: readonly number[];
  /** What it reads. An assignment has the variable first and the value second. A variable lists its assignments. */
  readonly inputs: Node[];
  /** The scope in which the result exists; `null` if it does everywhere. */
  readonly scope: Scope | null;
  /** Equal for nodes that compute the same from the same. */
  readonly hash: number;
  /** For the assembler: its place in the list, or -1 if nothing needs it. */
  position: number = -1;
  /** For the assembler: the last place where its result is needed. */
  lastUse: number = -1;
  /** For the assembler: the local that holds its result. */
  local: number = -1;

  /** Use the operations of the value classes. */
  constructor(kind: Kind, type: number, code: readonly number[], inputs: Node[], scope: Scope | null, hash: number) {
    this.kind = kind;
    this.type = type;
    this.code = code;
    this.inputs = inputs;
    this.scope = scope;
    this.hash = hash;
  }
}

/** A 30-bit hash, which the engine keeps as a small integer. */
export function hashOf(code: readonly number[], inputs: readonly Node[]): number {
  let hash = 0;
  for (let i = 0; i < code.length; i++) hash = Math.imul(hash ^ hash >>> 15, 0x2c1b3c6d) + code[i] + 1 | 0;
  for (let i = 0; i < inputs.length; i++) hash = Math.imul(hash ^ hash >>> 15, 0x2c1b3c6d) + inputs[i].hash | 0;
  return (hash ^ hash >>> 12) & 0x3fffffff;
}

/** Whether a node has this code and these inputs. Equal constants count as the same input. */
export function computes(node: Node, code: readonly number[], inputs: readonly Node[]): boolean {
  if (node.code.length !== code.length || node.inputs.length !== inputs.length) return false;
  for (let i = 0; i < code.length; i++) if (node.code[i] !== code[i]) return false;
  for (let i = 0; i < inputs.length; i++) {
    const own = node.inputs[i];
    const other = inputs[i];
    if (own !== other && (own.scope || other.scope || !computes(own, other.code, other.inputs))) return false;
  }
  return true;
}
