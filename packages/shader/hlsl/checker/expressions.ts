import { numberValue, type Token } from "../../source/lexer.ts";
import { checkNesting, type Location, SourceError } from "../../source/source_error.ts";
import type * as syntax from "../parser/syntax.ts";
import {
  basesOf,
  builtInType,
  isNumeric,
  matrixType,
  scalarType,
  sizeOf,
  type Type,
  typeName,
  vectorType,
} from "../types.ts";
import { checkCall } from "./calls.ts";
import { cast, convert } from "./conversions.ts";
import type { Environment } from "./environment.ts";
import { checkMember } from "./members.ts";
import { checkAssignment, checkBinary, checkConditional, checkUnary } from "./operators.ts";
import type { Expression } from "./tree.ts";

/** The most scalars in one value. */
const MAX_SIZE = 0x4000;

/** The deepest nesting of structs and arrays. Walks of a type run on top of those of an expression. */
const MAX_TYPE_DEPTH = 64;

const typeDepths = new WeakMap<Type, number>();

export function checkExpression(environment: Environment, node: syntax.Expression): Expression {
  checkNesting(++environment.expressionDepth, node.at, "expressions");
  environment.effects.size++;
  const expression = checkNode(environment, node);
  environment.expressionDepth--;
  return expression;
}

function checkNode(environment: Environment, node: syntax.Expression): Expression {
  const { at } = node;
  const check = checkExpression.bind(null, environment);
  switch (node.kind) {
    case "number": {
      const { value, isInteger } = numberValue(at);
      const base = isInteger ? "int" : /h$/i.test(at.text) ? "half" : "float";
      return { kind: "constant", at, type: scalarType(base), values: [Math.fround(value)] };
    }
    case "string":
      return { kind: "constant", at, type: { kind: "opaque", name: "string" }, values: [] };
    case "name":
      return checkName(environment, at);
    case "prefix":
    case "postfix":
      return checkUnary(environment, at, check(node.operand), node.kind === "postfix");
    case "binary":
      return checkBinary(at, check(node.left), check(node.right));
    case "assignment":
      return checkAssignment(environment, at, check(node.left), check(node.right));
    case "conditional":
      return checkConditional(at, check(node.condition), check(node.whenTrue), check(node.whenFalse));
    case "member":
      return checkMember(check(node.operand), at);
    case "method":
      if (check(node.operand).type.kind !== "opaque") throw new SourceError(at, `there is no method ${at.text}`);
      return { kind: "unsupported", at, type: vectorType("float", 4), cause: `.${at.text} needs shader model 4` };
    case "call":
      return checkCall(environment, at, node.parts.map((part) => check(part)));
    case "index":
      return checkIndex(environment, at, check(node.operand), check(node.index));
    case "cast":
      return cast(check(node.operand), arrayOf(environment, namedType(environment, node.type), node.lengths, at), at);
    case "construct": {
      const [type, parts] = [namedType(environment, node.type), node.parts.map((part) => check(part))];
      if (!isNumeric(type)) throw new SourceError(at, `${typeName(type)} has no constructor`);
      return construct(type, parts, at);
    }
    case "list":
    case "effect":
      throw new SourceError(at, `"${at.text}" cannot stand here`);
  }
}

function checkName(environment: Environment, at: Token): Expression {
  const variable = environment.variables.find(at.text);
  if (variable) return { kind: "variable", at, type: variable.type, variable };
  if (!/^(true|false|TRUE|FALSE)$/.test(at.text)) throw new SourceError(at, `${at.text} is not declared`);
  return { kind: "constant", at, type: scalarType("bool"), values: [+/^t/i.test(at.text)] };
}

function checkIndex(environment: Environment, at: Token, operand: Expression, index: Expression): Expression {
  const whole = operand.type;
  const type = whole.kind === "array"
    ? whole.element
    : isNumeric(whole) && vectorType(whole.base, whole.kind === "matrix" ? whole.columns : 1);
  if (!type) throw new SourceError(at, `${typeName(whole)} cannot be indexed`);
  if (index.kind === "variable") environment.effects.limitIndex(index.variable, sizeOf(whole) / sizeOf(type));
  environment.effects.hasVariableIndex ||= index.kind !== "constant";
  return { kind: "index", at, type, operand, index: convert(index, scalarType("int")) };
}

/** A value made of the scalars of `parts`, which must fill it exactly. */
export function construct(type: Type, parts: readonly Expression[], at: Location): Expression {
  const count = parts.reduce((total, part) => total + sizeOf(part.type), 0);
  if (count !== sizeOf(type)) throw new SourceError(at, `${typeName(type)} needs ${sizeOf(type)} values, not ${count}`);
  const given = parts.flatMap((part) => basesOf(part.type));
  if (basesOf(type).some((base, index) => !base !== !given[index])) {
    throw new SourceError(at, `${typeName(type)} cannot be made from a mix-up of samplers and numbers`);
  }
  return { kind: "construct", at, type, parts };
}

/** The value of a constant expression that counts something. */
export function checkCount(environment: Environment, node: syntax.Expression, most: number, what: string): number {
  const [count] = environment.evaluate(convert(checkExpression(environment, node), scalarType("int")));
  if (count >= 1 && count <= most) return count;
  throw new SourceError(node.at, `${what} must be from 1 to the limit of ${most}, not ${count}`);
}

/** The type that a name stands for. */
export function namedType(environment: Environment, { at, template }: syntax.TypeSyntax): Type {
  const { text } = template?.base ?? at;
  const type = environment.types.find(text) ?? builtInType(text);
  if (!type) throw new SourceError(at, `the type ${text} is not declared`);
  if (!template) return type;
  const [first, second, extra] = template.sizes.map((size) => checkCount(environment, size, 4, "a size"));
  if (type.kind !== "scalar" || !first || extra || !second !== (at.text === "vector")) {
    throw new SourceError(at, "expected vector<type, size> or matrix<type, rows, columns>");
  }
  return second ? matrixType(type.base, first, second) : vectorType(type.base, first);
}

/** `element` with array sizes applied. `scalars` is how many the initialiser has, which sizes a leading `[]`. */
export function arrayOf(
  environment: Environment,
  element: Type,
  lengths: syntax.Lengths,
  at: Location,
  scalars = 0,
): Type {
  return lengths.reduceRight((element: Type, node, index) => {
    const implied = index === 0 && Math.ceil(scalars / sizeOf(element));
    const length = node
      ? checkCount(environment, node, MAX_SIZE, "an array size")
      : implied || (sizeOf(element) ? 0 : 1);
    if (!length) throw new SourceError(at, "the array needs a size or an initialiser");
    return checkLimits({ kind: "array", element, length }, [element], at);
  }, element);
}

/** Refuses an array or struct that is too large or too deep. `parts` are the types that it is made of. */
export function checkLimits(type: Type, parts: readonly Type[], at: Location): Type {
  if (sizeOf(type) > MAX_SIZE) throw new SourceError(at, `the type is over the limit of ${MAX_SIZE} scalars`);
  const depth = 1 + parts.reduce((deepest, part) => Math.max(deepest, typeDepths.get(part) ?? 0), 0);
  if (depth > MAX_TYPE_DEPTH) throw new SourceError(at, `types nest deeper than the limit of ${MAX_TYPE_DEPTH}`);
  typeDepths.set(type, depth);
  return type;
}
