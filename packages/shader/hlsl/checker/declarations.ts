import { SourceError } from "../../source/source_error.ts";
import type * as syntax from "../parser/syntax.ts";
import { basesOf, type Field, sizeOf, type Type, VOID } from "../types.ts";
import { convert } from "./conversions.ts";
import type { Environment } from "./environment.ts";
import { arrayOf, checkExpression, checkLimits, construct, namedType } from "./expressions.ts";
import type { Expression, Variable } from "./tree.ts";

/** The type that a declaration starts with. A struct that it defines comes into scope. */
export function checkType(environment: Environment, node: syntax.TypeSyntax): Type {
  const type = node.members ? checkStruct(environment, node, node.members) : namedType(environment, node);
  if (type.kind !== "matrix") return type;
  const { modifiers } = node;
  const stated = modifiers.has("row_major") ? true : modifiers.has("column_major") ? false : type.isRowMajor;
  return { ...type, isRowMajor: stated ?? environment.isRowMajor };
}

function checkStruct(
  environment: Environment,
  { at }: syntax.TypeSyntax,
  members: readonly syntax.Declaration[],
): Type {
  const fields = new Map<string, Field>();
  let size = 0;
  for (const member of members) {
    const element = checkType(environment, member.type);
    for (const { name, lengths, semantic } of member.declarators) {
      if (fields.has(name.text)) throw new SourceError(name, `the member ${name.text} is already declared`);
      const type = arrayOf(environment, element, lengths, name);
      fields.set(name.text, { name: name.text, type, semantic: hinted(semantic, member.type), offset: size });
      size += sizeOf(type);
    }
  }
  const type: Type = { kind: "struct", name: at.text, fields: [...fields.values()], size };
  if (at.text !== "struct" && environment.types.findInnermost(at.text)) {
    throw new SourceError(at, `the type ${at.text} is already declared`);
  }
  environment.types.set(at.text, type);
  return checkLimits(type, type.fields.map((field) => field.type), at);
}

/** The `centroid` modifier means the same as the older suffix. */
function hinted(semantic: string | null, { modifiers }: syntax.TypeSyntax): string | null {
  return semantic && modifiers.has("centroid") ? `${semantic}_centroid` : semantic;
}

/** Declares the types or variables of a declaration, and returns the locals, which need initialising in place. */
export function checkDeclaration(environment: Environment, node: syntax.Declaration, areCounters = false): Variable[] {
  const element = checkType(environment, node.type);
  const { modifiers } = node.type;
  const isStatic = modifiers.has("static") && !(environment.function && modifiers.has("const"));
  const storage = isStatic ? "static" : environment.function ? "local" : "uniform";
  const locals: Variable[] = [];
  for (const declarator of node.declarators) {
    const { name, lengths } = declarator;
    if (modifiers.has("typedef")) {
      environment.types.set(name.text, arrayOf(environment, element, lengths, name));
      continue;
    }
    const variable = checkVariable(environment, node.type, element, declarator, storage);
    environment.declare(name, variable, areCounters);
    environment.effects.assigned.add(variable);
    (variable.storage === "local" ? locals : environment.globals).push(variable);
  }
  return locals;
}

/** One variable or parameter, which is not in scope yet. */
export function checkVariable(
  environment: Environment,
  typeNode: syntax.TypeSyntax,
  element: Type,
  { name, lengths, semantic, bindings, initializer: node }: syntax.Declarator,
  storage: Variable["storage"],
): Variable {
  if (element === VOID) throw new SourceError(name, `${name.text} cannot be void`);
  const isState = node !== null && (element.kind === "opaque" || holdsEffectState(node));
  const parts = node && !isState ? flatten(node).map((part) => checkExpression(environment, part)) : [];
  const type = arrayOf(
    environment,
    element,
    lengths,
    name,
    parts.reduce((total, part) => total + sizeOf(part.type), 0),
  );
  let initializer: Expression | null = null;
  if (node && !isState) initializer = node.kind === "list" ? construct(type, parts, node.at) : convert(parts[0], type);
  // A sampler that is not another's alias can only come from the application.
  const isBound = storage === "static" && !initializer && basesOf(type).includes(null);
  return {
    name: name.text,
    at: name,
    type,
    storage: isBound ? "uniform" : storage,
    isConst: typeNode.modifiers.has("const"),
    semantic: hinted(semantic, typeNode),
    bindings,
    initializer,
  };
}

/** Braces inside an initialiser mean nothing. */
function flatten(node: syntax.Expression, parts: syntax.Expression[] = []): syntax.Expression[] {
  if (node.kind !== "list") parts.push(node);
  else for (const part of node.parts) flatten(part, parts);
  return parts;
}

function holdsEffectState(node: syntax.Expression): boolean {
  return flatten(node).some(({ kind }) => kind === "effect");
}
