import type { Token } from "../../source/lexer.ts";
import { SourceError } from "../../source/source_error.ts";
import { typeName, vectorType } from "../types.ts";
import { conversionCost, convert, COSTS } from "./conversions.ts";
import type { Environment } from "./environment.ts";
import { type IntrinsicName, isIntrinsic, resolveIntrinsic } from "./intrinsics.ts";
import { checkTarget } from "./members.ts";
import type { Expression, UserFunction } from "./tree.ts";

const USES_GRADIENT = /^(dd[xy]|fwidth|tex(.D|CUBE)(bias|proj)?)$/;

/** Intrinsics that effects and later models have, so that functions beside the entry point may call them. */
const FOREIGN = /^(noise|as(u?int|float))$/;

/** A call of the best overload. The file's own functions come first, unless an intrinsic spares a change of shape. */
export function checkCall(environment: Environment, at: Token, parts: readonly Expression[]): Expression {
  const name = at.text;
  const overloads = environment.functions.get(name) ?? [];
  const costs = overloads.map((overload) => callCost(overload, parts));
  const least = costs.reduce((a, b) => Math.min(a, b), COSTS.impossible);
  if (least >= COSTS.reshape && isIntrinsic(name)) {
    try {
      return checkIntrinsic(environment, at, name, parts);
    } catch (error) {
      if (least === COSTS.impossible || !(error instanceof SourceError)) throw error;
    }
  }
  if (least < COSTS.impossible) return checkUserCall(environment, at, overloads[costs.indexOf(least)], parts);
  if (overloads.length) {
    throw new SourceError(at, `no overload of ${name} takes (${parts.map(({ type }) => typeName(type)).join(", ")})`);
  }
  if (!FOREIGN.test(name)) throw new SourceError(at, `the function ${name} is not declared`);
  const type = name === "noise" || !parts.length ? vectorType("float", 1) : parts[0].type;
  return { kind: "unsupported", at, type, cause: `${name} is not available in shader models 1 to 3` };
}

function callCost({ parameters }: UserFunction, parts: readonly Expression[]): number {
  if (parts.length > parameters.length) return COSTS.impossible;
  return parameters.reduce((total, { type, isIn, isOut, initializer }, index) => {
    if (index >= parts.length) return initializer ? total : COSTS.impossible;
    const given = parts[index].type;
    return total + (isIn ? conversionCost(given, type) : 0) + (isOut ? conversionCost(type, given) : 0);
  }, 0);
}

function checkUserCall(
  environment: Environment,
  at: Token,
  callee: UserFunction,
  given: readonly Expression[],
): Expression {
  environment.effects.callees.add(callee);
  const parts = callee.parameters.map(({ type, isOut, initializer }, index) => {
    const part = given[index] ?? initializer;
    if (!isOut) return convert(part, type);
    checkTarget(environment, part);
    return part;
  });
  return { kind: "call", at, type: callee.result.type, callee, parts };
}

function checkIntrinsic(
  environment: Environment,
  at: Token,
  name: IntrinsicName,
  given: readonly Expression[],
): Expression {
  const { parameters, result } = resolveIntrinsic(name, given, at);
  const parts = given.map((part, index) => {
    const type = parameters[index];
    if (type) return convert(part, type);
    checkTarget(environment, part);
    convert({ ...part, type: parameters[0] ?? result }, part.type);
    return part;
  });
  environment.effects.hasGradient ||= USES_GRADIENT.test(name) && parts.length < 4;
  return { kind: "intrinsic", at, type: result, name, parts };
}
