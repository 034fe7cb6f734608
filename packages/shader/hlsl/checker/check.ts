import type { Token } from "../../source/lexer.ts";
import { type Location, SourceError } from "../../source/source_error.ts";
import type * as syntax from "../parser/syntax.ts";
import { isSameType, VOID } from "../types.ts";
import { convert } from "./conversions.ts";
import { checkDeclaration, checkType, checkVariable } from "./declarations.ts";
import type { Environment } from "./environment.ts";
import { checkExpression } from "./expressions.ts";
import { checkBlock, checkStatement } from "./statements.ts";
import type { Parameter, Unit, UserFunction, Variable } from "./tree.ts";

/** Resolves the names and types of a whole file. */
export function checkFile(environment: Environment, items: readonly syntax.Item[]): void {
  for (const item of items) {
    if (item.kind === "function") checkFunction(environment, item);
    else if (item.kind === "declaration") checkDeclaration(environment, item);
    else checkStatement(environment, item);
  }
}

/** Finds the entry point in a checked file. `fileStart` takes the blame if there is none. */
export function checkEntry(
  environment: Environment,
  { name, values }: { name: Token; values: readonly syntax.Expression[] },
  fileStart: Location,
): Unit {
  const uniformsOf = ({ parameters }: UserFunction): Parameter[] =>
    parameters.filter(({ storage }) => storage === "uniform");
  const defined = environment.functions.get(name.text)?.filter(({ definition }) => definition) ?? [];
  if (!defined.length) throw new SourceError(fileStart, `the entry point ${name.text} is not defined`);
  const entry = defined.findLast((overload) => uniformsOf(overload).length === values.length) ??
    defined[defined.length - 1];
  const uniforms = uniformsOf(entry);
  if (values.length > uniforms.length) {
    throw new SourceError(
      entry.result.at,
      `${name.text} has ${uniforms.length} uniform parameters, not ${values.length}`,
    );
  }
  // As in a technique, a call leaves the rest to their default values.
  const fixed = new Map(uniforms.flatMap((parameter, index) => {
    const value = values[index] ? checkExpression(environment, values[index]) : values.length && parameter.initializer;
    return value ? [[parameter, convert(value, parameter.type)]] : [];
  }));
  return { globals: environment.globals, entry, fixed };
}

function checkFunction(environment: Environment, node: syntax.FunctionSyntax): void {
  const { at, semantic, body } = node;
  const type = checkType(environment, node.type);
  const result: Variable = {
    name: at.text,
    at,
    type,
    storage: "local",
    isConst: false,
    semantic,
    bindings: [],
    initializer: null,
  };
  const parameters = node.parameters.map((parameter) => checkParameter(environment, parameter));
  const callee = declareFunction(environment, { name: at.text, parameters, result, definition: null });
  if (!body) return;
  if (callee.definition) throw new SourceError(at, `${at.text} is already defined, on line ${callee.result.at.line}`);
  const defaults = callee.parameters.map(({ initializer }) => initializer);
  callee.parameters = parameters.map((own, index) => ({ ...own, initializer: own.initializer ?? defaults[index] }));
  callee.result = result;
  environment.function = callee;
  const [statements, effects] = environment.recording(0, () =>
    environment.inScope(() => {
      callee.parameters.forEach((own, index) => environment.declare(node.parameters[index].declarators[0].name, own));
      return checkBlock(environment, body);
    }));
  environment.function = null;
  if (type !== VOID && !effects.assigned.has(result)) throw new SourceError(at, `${at.text} never returns a value`);
  callee.definition = { body: statements, effects };
}

/** Adds an overload, or returns the earlier declaration of the same one. */
function declareFunction(environment: Environment, added: UserFunction): UserFunction {
  const overloads = environment.functions.get(added.name) ?? [];
  environment.functions.set(added.name, overloads);
  const earlier = overloads.find(({ parameters }) =>
    parameters.length === added.parameters.length &&
    parameters.every(({ type }, index) => isSameType(type, added.parameters[index].type))
  );
  const isAlike = !earlier || isSameType(earlier.result.type, added.result.type) &&
      earlier.parameters.every(({ isOut }, index) => isOut === added.parameters[index].isOut);
  if (!isAlike) throw new SourceError(added.result.at, `${added.name} differs from its earlier declaration`);
  if (!earlier) overloads.push(added);
  return earlier ?? added;
}

function checkParameter(environment: Environment, { type, declarators }: syntax.Declaration): Parameter {
  const { modifiers } = type;
  const element = checkType(environment, type);
  const isUniform = modifiers.has("uniform") || element.kind === "sampler";
  const variable = checkVariable(environment, type, element, declarators[0], isUniform ? "uniform" : "local");
  const isOut = modifiers.has("out") || modifiers.has("inout");
  return { ...variable, isIn: !modifiers.has("out") || modifiers.has("in"), isOut };
}
