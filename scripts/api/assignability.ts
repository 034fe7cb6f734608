/**
 * Asks TypeScript whether a changed type still serves its old callers. Names in both texts mean today's types: each
 * named type has lines of its own, so nothing is compared twice, and a class may gain members.
 */
import { createProgram, type Entries, exportsOf, namespaceOf, ts } from "./compiler.ts";
import type { Fact } from "./record.ts";

/** A recorded fact that today's API does not repeat to the letter. */
export interface Change {
  specifier: string;
  then: Fact;
  /** Today's facts about the same subject: several, if it has overloads. */
  candidates: Fact[];
}

/** A function with a parameter of the old type, and one for each candidate. */
function probe({ then, candidates }: Change, index: number): string {
  // What a class extended is compared with the class itself, since it may extend it at one remove now.
  const textOf = (fact: Fact): string => fact === then || fact.kind !== "name" ? fact.text || "unknown" : selfOf(fact);
  const parameters = [then, ...candidates].map((fact, place) => `_${place}: ${textOf(fact)}`);
  return `declare function probe${index}${then.generics}(${parameters.join(", ")}): void;`;
}

function selfOf({ subject, generics }: Fact): string {
  const declaration = ts.createSourceFile("", `type T${generics} = 0`, ts.ScriptTarget.ESNext).statements[0];
  const names = (declaration as ts.TypeAliasDeclaration).typeParameters?.map(({ name }) => name.text);
  return subject.split(" ")[1] + (names ? `<${names}>` : "");
}

class Judge {
  readonly #checker: ts.TypeChecker;

  constructor(checker: ts.TypeChecker) {
    this.#checker = checker;
  }

  serves({ kind }: Fact, then: ts.Type, now: ts.Type): boolean {
    const isReadable = this.#checker.isTypeAssignableTo(now, then) || this.#onlyGainsLiterals(then, now);
    const isWritable = this.#checker.isTypeAssignableTo(then, now);
    if (kind === "name") return isReadable;
    return isReadable && (isWritable || kind === "call" || kind === "read") && this.#keepsShape(then, now);
  }

  /** An enumeration, such as the error codes, may gain members. */
  #onlyGainsLiterals(then: ts.Type, now: ts.Type): boolean {
    if (!then.isUnion() || !now.isUnion() || !then.types.some((member) => member.isLiteral())) return false;
    return now.types.every((member) => member.isLiteral() || this.#checker.isTypeAssignableTo(member, then));
  }

  /** Finds what assignability forgives and a caller would not: lost optional fields, and lost or swapped parameters. */
  #keepsShape(nullableThen: ts.Type, nullableNow: ts.Type): boolean {
    const then = nullableThen.getNonNullableType();
    const now = nullableNow.getNonNullableType();
    if (then === now || !(then.flags & now.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) return true;
    if (this.#checker.isArrayType(then) && this.#checker.isArrayType(now)) {
      return this.#keepsShape(then.getNumberIndexType()!, now.getNumberIndexType()!);
    }
    const [oldCall] = then.getCallSignatures();
    const [newCall] = now.getCallSignatures();
    if (oldCall && newCall) return this.#keepsSignature(oldCall, newCall);
    // Named types may refer to themselves, and have lines of their own.
    if (then.symbol && then.symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)) return true;
    return then.getProperties().every((field) => this.#keepsSymbol(field, now.getProperty(field.name)));
  }

  #keepsSignature(then: ts.Signature, now: ts.Signature): boolean {
    const names = now.parameters.map(({ name }) => name);
    const keepsParameters = then.parameters.every((parameter, place) => {
      const hasMoved = names.includes(parameter.name) && names[place] !== parameter.name;
      const isNowRequired = this.#isOptional(parameter) && !this.#isOptional(now.parameters[place] ?? parameter);
      return !hasMoved && !isNowRequired && this.#keepsSymbol(parameter, now.parameters[place]);
    });
    const added = now.parameters.slice(then.parameters.length);
    return keepsParameters && added.every((parameter) => this.#isOptional(parameter)) &&
      this.#keepsShape(then.getReturnType(), now.getReturnType());
  }

  #keepsSymbol(then: ts.Symbol, now: ts.Symbol | undefined): boolean {
    return !!now && this.#keepsShape(this.#checker.getTypeOfSymbol(then), this.#checker.getTypeOfSymbol(now));
  }

  #isOptional({ valueDeclaration }: ts.Symbol): boolean {
    const parameter = valueDeclaration as ts.ParameterDeclaration;
    return !!parameter.dotDotDotToken || this.#checker.isOptionalParameter(parameter);
  }
}

/** The changes that would break a caller. */
export function judge(entries: Entries, changes: Change[]): Change[] {
  if (!changes.length) return [];
  const groups = Map.groupBy(changes, ({ specifier }) => specifier);
  const fileOf = (specifier: string): string => `/probes/${namespaceOf(specifier)}.ts`;
  const plain = createProgram(entries);
  const namespaces = [...entries.keys()].map((other) => `import type * as ${namespaceOf(other)} from "${other}";`);
  const files = new Map([...groups].map(([specifier, group]) => {
    const ownNames = `import type { ${[...exportsOf(plain, entries.get(specifier)!).keys()]} } from "${specifier}";`;
    return [fileOf(specifier), [...namespaces, ownNames, ...group.map(probe)].join("\n")];
  }));

  const program = createProgram(entries, files);
  const checker = program.getTypeChecker();
  const referee = new Judge(checker);
  return [...groups].flatMap(([specifier, group]) => {
    const file = program.getSourceFile(fileOf(specifier))!;
    const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
    const probes = file.statements.filter(ts.isFunctionDeclaration);
    return group.filter((change, index) => {
      const { pos, end, parameters } = probes[index];
      // A name that no longer exists would otherwise pass for `any`.
      if (errors.some(({ start = 0 }) => start >= pos && start < end)) return true;
      const [then, ...candidates] = parameters.map(({ type }) => checker.getTypeFromTypeNode(type!));
      return !candidates.some((now) => referee.serves(change.then, then, now));
    });
  });
}
