import type { Token } from "../../source/lexer.ts";
import { SourceError } from "../../source/source_error.ts";
import { isNumeric, type NumericType, range, sizeOf, typeName, vectorType } from "../types.ts";
import type { Environment } from "./environment.ts";
import type { Expression } from "./tree.ts";

/** `operand.name`: a field of a struct, or a swizzle of a scalar, vector or matrix. */
export function checkMember(operand: Expression, at: Token): Expression {
  const { type } = operand;
  const field = type.kind === "struct" && type.fields.find(({ name }) => name === at.text);
  if (field) return { kind: "pick", at, type: field.type, operand, offsets: range(sizeOf(field.type), field.offset) };
  const offsets = isNumeric(type) ? swizzleOffsets(type, at.text) : null;
  if (!offsets || !isNumeric(type)) throw new SourceError(at, `${typeName(type)} has no member ${at.text}`);
  return { kind: "pick", at, type: vectorType(type.base, offsets.length), operand, offsets };
}

function swizzleOffsets({ kind, rows, columns }: NumericType, text: string): number[] | null {
  let places: number[][];
  if (kind === "matrix") {
    if (!/^((_m[0-3]{2}){1,4}|(_[1-4]{2}){1,4})$/.test(text)) return null;
    const first = text[1] === "m" ? 0 : 1;
    places = [...text.matchAll(/(\d)(\d)/g)].map(([, row, column]) => [+row - first, +column - first]);
  } else {
    if (!/^([xyzw]{1,4}|[rgba]{1,4})$/.test(text)) return null;
    places = [...text].map((letter) => [0, "xyzwrgba".indexOf(letter) % 4]);
  }
  const isInside = places.every(([row, column]) => row < rows && column < columns);
  return isInside ? places.map(([row, column]) => row * columns + column) : null;
}

/** Checks that `target` can be assigned to, and notes that it is. */
export function checkTarget(environment: Environment, target: Expression): void {
  let part = target;
  for (; part.kind === "pick" || part.kind === "index" || isTruncation(part); part = part.operand) {
    if (part.kind === "pick" && new Set(part.offsets).size < part.offsets.length) {
      throw new SourceError(part.at, "cannot assign to a swizzle that repeats a component");
    }
  }
  if (part.kind !== "variable") throw new SourceError(target.at, "cannot assign to this expression");
  if (part.variable.isConst) throw new SourceError(part.at, `cannot assign to ${part.variable.name}: it is const`);
  environment.effects.assigned.add(part.variable);
}

/** A cast such as `(float3)v` only leaves scalars out, so it may be assigned to. */
function isTruncation(part: Expression): part is Expression & { kind: "convert" } {
  if (part.kind !== "convert") return false;
  const [from, to] = [part.operand.type, part.type];
  return isNumeric(from) && isNumeric(to) && from.base === to.base && sizeOf(to) <= sizeOf(from);
}
