/** A kernel's live instructions as text, with a name for each value: easier to follow than Wasm's stack and locals. */
import { hex } from "@softdx/core/internal";
import { I32_TYPE } from "./encoding.ts";
import type { Node } from "./node.ts";
import { BULK_PREFIX, Op, SIMD_PREFIX } from "./opcodes.ts";

const PLAIN_GROUPS = ["control", "local", "i32"];

/** The name of each instruction, by its prefix (or 0) and its number. */
function instructionNames(): Map<string, string> {
  return new Map(
    Object.entries(Op).flatMap(([group, opcodes]) => {
      const prefix = PLAIN_GROUPS.includes(group) ? 0 : group === "memory" ? BULK_PREFIX : SIMD_PREFIX;
      const qualifier = group === "control" ? "" : `${group}.`;
      return Object.entries(opcodes).map(([name, opcode]) => [`${prefix} ${opcode}`, qualifier + name] as const);
    }),
  );
}

/** Takes a LEB128 number off the front of `bytes`. */
function takeNumber(bytes: number[], isSigned = false): number {
  let value = 0;
  for (let shift = 0;; shift += 7) {
    const byte = bytes.shift()!;
    value += (byte & 127) * 2 ** shift;
    if (byte < 128) return isSigned && byte & 64 ? value - 2 ** (shift + 7) : value;
  }
}

/** The instruction's name, and those of its immediate operands that tell something. */
function mnemonicOf({ code }: Node, names: Map<string, string>): string {
  const bytes = [...code];
  const prefix = bytes[0] === SIMD_PREFIX || bytes[0] === BULK_PREFIX ? bytes.shift() : 0;
  const name = names.get(`${prefix} ${takeNumber(bytes)}`)!;
  if (/\.(load|store)/.test(name)) {
    bytes.shift(); // The alignment, which is never promised.
    const offset = takeNumber(bytes);
    return `${name} offset=${offset}${bytes.length ? ` lane=${bytes[0]}` : ""}`;
  }
  if (name.includes("_lane")) return `${name} lane=${bytes[0]}`;
  if (name === "i8x16.shuffle") return `${name} [${bytes.join(" ")}]`;
  return name.startsWith("br") ? `${name} depth=${takeNumber(bytes)}` : name;
}

function operandOf(node: Node): string {
  if (node.kind === "parameter") return `arg${node.code[1]}`;
  if (node.kind !== "constant") return `${node.kind === "variable" ? "var" : "%"}${node.position}`;
  if (node.type === I32_TYPE) return `${takeNumber(node.code.slice(1), true)}`;
  const words = node.code.map(hex);
  return `<${new Set(words).size === 1 ? words[0] : words.join(" ")}>`;
}

function lineOf(node: Node, names: Map<string, string>): string {
  const operands = node.inputs.map(operandOf);
  if (node.kind === "assignment") return operands.join(" = ");
  // Reading a variable takes no instruction of its own.
  const expression = [node.code.length ? mnemonicOf(node, names) : "", operands.join(", ")].join(" ").trim();
  return node.type ? `${operandOf(node)} = ${expression}` : expression;
}

/** `recorded` must have been assembled, which marks and numbers the instructions that are needed. */
export function listInstructions(recorded: readonly Node[]): string {
  const names = instructionNames();
  let depth = 0;
  return recorded.filter(({ position, kind }) => position >= 0 && kind !== "variable").map((node) => {
    const line = lineOf(node, names);
    if (/^(else|end)$/.test(line)) depth--;
    const indent = "  ".repeat(depth);
    if (/^(block|loop|if|else)\b/.test(line)) depth++;
    return `${indent}${line}\n`;
  }).join("");
}
