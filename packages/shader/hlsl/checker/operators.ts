import type { Token } from "../../source/lexer.ts";
import { SourceError } from "../../source/source_error.ts";
import { isInteger, isNumeric, type NumericType, scalarType, sizeOf } from "../types.ts";
import { commonType, convert, numericType } from "./conversions.ts";
import type { Environment } from "./environment.ts";
import { checkTarget } from "./members.ts";
import type { Expression } from "./tree.ts";

const COMPARISONS = ["<", ">", "<=", ">=", "==", "!="];
const LOGICAL = ["&&", "||", "!"];
const BITWISE = ["&", "|", "^", "<<", ">>", "~"];

/** The type in which an operator works on these operands. */
function workingType(operator: string, operands: readonly Expression[], at: Token): NumericType {
  const common = commonType(operands.map((operand) => numericType(operand, `"${at.text}"`)), at);
  if (LOGICAL.includes(operator)) return { ...common, base: "bool" };
  const type: NumericType = common.base === "bool" ? { ...common, base: "int" } : common;
  if (BITWISE.includes(operator) && !isInteger(type.base)) throw new SourceError(at, `"${at.text}" needs integers`);
  return type;
}

export function checkUnary(environment: Environment, at: Token, operand: Expression, isPostfix: boolean): Expression {
  if (at.text.length === 2) {
    const one: Expression = { kind: "constant", at, type: scalarType("int"), values: [1] };
    return checkUpdate(environment, at, at.text[0], operand, one, isPostfix);
  }
  const type = workingType(at.text, [operand], at);
  return { kind: "unary", at, type, operator: at.text, operand: convert(operand, type) };
}

export function checkBinary(at: Token, left: Expression, right: Expression): Expression {
  const operator = at.text;
  if (operator === ",") return { kind: "binary", at, type: right.type, operator, left, right };
  const working = workingType(operator, [left, right], at);
  const type: NumericType = COMPARISONS.includes(operator) ? { ...working, base: "bool" } : working;
  return { kind: "binary", at, type, operator, left: convert(left, working), right: convert(right, working) };
}

export function checkAssignment(
  environment: Environment,
  at: Token,
  target: Expression,
  value: Expression,
): Expression {
  if (at.text !== "=") return checkUpdate(environment, at, at.text.slice(0, -1), target, value, false);
  // Old shaders assign to `float4(a, b)` to fill two variables at once.
  for (const part of target.kind === "construct" ? target.parts : [target]) checkTarget(environment, part);
  return { kind: "assign", at, type: target.type, target, value: convert(value, target.type) };
}

function checkUpdate(
  environment: Environment,
  at: Token,
  operator: string,
  target: Expression,
  operand: Expression,
  givesOldValue: boolean,
): Expression {
  checkTarget(environment, target);
  const type = { ...numericType(target, `"${at.text}"`), base: workingType(operator, [target, operand], at).base };
  const value = { ...convert(operand, type), type };
  return { kind: "update", at, type: target.type, operator, target, value, givesOldValue };
}

/** `?:` chooses for each component, and works out both sides. */
export function checkConditional(at: Token, condition: Expression, a: Expression, b: Expression): Expression {
  const test = numericType(condition, '"?"');
  const arms = isNumeric(a.type) && isNumeric(b.type) ? commonType([a.type, b.type], at) : null;
  const type = arms ? { ...commonType([arms, test], at), base: arms.base } : a.type;
  const mask: NumericType = isNumeric(type) && sizeOf(test) > 1 ? { ...type, base: "bool" } : scalarType("bool");
  return { kind: "select", at, type, parts: [convert(condition, mask), convert(a, type), convert(b, type)] };
}
