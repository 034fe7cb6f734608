import { SourceError } from "../../source/source_error.ts";
import type * as syntax from "../parser/syntax.ts";
import { scalarType, typeName, VOID } from "../types.ts";
import { convert } from "./conversions.ts";
import { checkDeclaration } from "./declarations.ts";
import type { Environment } from "./environment.ts";
import { checkCount, checkExpression } from "./expressions.ts";
import type { BranchHint, Expression, Loop, Statement, Switch, UserFunction } from "./tree.ts";

/** The most times that a loop is unrolled. */
export const MAX_UNROLLED_TRIPS = 1024;

/** A guess at how often a loop runs, to weigh the code around it. */
const TYPICAL_TRIPS = 8;

export function checkStatement(environment: Environment, node: syntax.Statement): Statement {
  const { at } = node;
  switch (node.kind) {
    case "declaration":
      return checkLocals(environment, node, false);
    case "pragma":
      environment.isRowMajor = at.text.includes("row_major");
      return { kind: "block", at, statements: [] };
    case "block":
      return { kind: "block", at, statements: checkBlock(environment, node.statements) };
    case "expression":
      return { kind: "expression", at, value: checkExpression(environment, node.value) };
    case "if":
      return {
        kind: "if",
        at,
        hint: branchHint(node.attributes),
        condition: checkCondition(environment, node.condition),
        whenTrue: checkStatement(environment, node.whenTrue),
        whenFalse: node.whenFalse && checkStatement(environment, node.whenFalse),
      };
    case "loop": {
      const { start } = node;
      const first = start?.kind === "declaration"
        ? checkLocals(environment, start, true)
        : start && checkStatement(environment, start);
      return { kind: "block", at, statements: [...first ? [first] : [], checkLoop(environment, node)] };
    }
    case "switch":
      return checkSwitch(environment, node);
    case "return":
      return checkReturn(environment, node);
    default:
      if (node.kind !== "discard" && !environment.loopDepth && !(node.kind === "break" && environment.switchDepth)) {
        throw new SourceError(at, `${at.text} is outside any loop`);
      }
      environment.effects.hasJump ||= node.kind === "break";
      return { kind: node.kind, at };
  }
}

export function checkBlock(environment: Environment, nodes: readonly syntax.Statement[]): Statement[] {
  return environment.inScope(() => nodes.map((node) => checkStatement(environment, node)));
}

function checkLocals(environment: Environment, node: syntax.Declaration, areCounters: boolean): Statement {
  const variables = checkDeclaration(environment, node, areCounters);
  const statements = variables.map((variable): Statement => ({ kind: "declare", at: variable.at, variable }));
  return { kind: "block", at: node.at, statements };
}

function checkCondition(environment: Environment, node: syntax.Expression): Expression {
  return convert(checkExpression(environment, node), scalarType("bool"));
}

function branchHint(attributes: syntax.Attributes): BranchHint {
  return (["branch", "flatten"] as const).find((hint) => attributes.has(hint)) ?? null;
}

/** Each case is a scope of its own, since a jump past a declaration would leave its variable without a value. */
function checkSwitch(environment: Environment, node: syntax.Statement & { kind: "switch" }): Switch {
  const integer = (value: syntax.Expression): Expression =>
    convert(checkExpression(environment, value), scalarType("int"));
  const selector = integer(node.selector);
  const labels = new Set<number | null>();
  environment.switchDepth++;
  const cases = node.cases.map(({ at, label: written, statements }) => {
    const label = written && environment.evaluate(integer(written))[0];
    if (labels.has(label)) {
      throw new SourceError(at, `the switch already has ${written ? `case ${label}` : "a default"}`);
    }
    labels.add(label);
    return { label, body: { kind: "block", at, statements: checkBlock(environment, statements) } as const };
  });
  environment.switchDepth--;
  return { kind: "switch", at: node.at, hint: branchHint(node.attributes), selector, cases };
}

function checkLoop(environment: Environment, node: syntax.Statement & { kind: "loop" }): Loop {
  const { at, attributes } = node;
  const always: Expression = { kind: "constant", at, type: scalarType("bool"), values: [1] };
  const [header, headerEffects] = environment.recording(TYPICAL_TRIPS, () => ({
    condition: node.condition ? checkCondition(environment, node.condition) : always,
    step: node.step && checkExpression(environment, node.step),
  }));
  environment.loopDepth++;
  const [body, bodyEffects] = environment.recording(TYPICAL_TRIPS, () => checkStatement(environment, node.body));
  environment.loopDepth--;
  const hint = (["unroll", "loop"] as const).find((hint) => attributes.has(hint)) ?? null;
  const count = attributes.get("unroll");
  const mostTrips = count ? checkCount(environment, count, MAX_UNROLLED_TRIPS, "an unroll count") : null;
  return {
    kind: "loop",
    at,
    ...header,
    testsFirst: at.text !== "do",
    body,
    hint,
    mostTrips,
    bodyEffects,
    headerEffects,
  };
}

function checkReturn(environment: Environment, { at, value }: syntax.Statement & { kind: "return" }): Statement {
  const { name, result } = environment.function as UserFunction;
  if (!value && result.type !== VOID) throw new SourceError(at, `${name} must return a ${typeName(result.type)}`);
  environment.effects.assigned.add(result);
  environment.effects.hasJump = true;
  return { kind: "return", at, result, value: value && convert(checkExpression(environment, value), result.type) };
}
