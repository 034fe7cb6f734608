/** Lists the facts of each entry point. The checker does it, so that inherited and mapped members count too. */
import { pathToFileURL } from "node:url";
import { createProgram, type Entries, exportsOf, publicEntries, ts } from "./compiler.ts";
import type { Fact, Kind } from "./record.ts";
import { isStandard, TypeWriter } from "./type_text.ts";

const { Abstract, Private, Protected, Readonly } = ts.ModifierFlags;

function modifiersOf(declaration: ts.Declaration | undefined): ts.ModifierFlags {
  return declaration ? ts.getCombinedModifierFlags(declaration) : 0;
}

function isHidden(declaration: ts.Declaration | undefined): boolean {
  if (!declaration) return false;
  const isInternal = ts.getJSDocTags(declaration).some(({ tagName }) => tagName.text === "internal");
  return isInternal || !!(modifiersOf(declaration) & Private);
}

function modifierText(declaration: ts.Declaration | undefined, canBeExtended: boolean): string {
  const modifiers = modifiersOf(declaration);
  return (modifiers & Protected ? "protected " : "") + (modifiers & Abstract && canBeExtended ? "abstract " : "");
}

/** The facts about one exported name. */
class Description {
  readonly facts: Fact[] = [];
  readonly #program: ts.Program;
  readonly #checker: ts.TypeChecker;
  readonly #writer: TypeWriter;
  #generics = "";
  #canBeExtended = false;

  constructor(program: ts.Program, writer: TypeWriter, name: string, symbol: ts.Symbol, value: unknown) {
    this.#program = program;
    this.#checker = program.getTypeChecker();
    this.#writer = writer;
    if (symbol.flags & ts.SymbolFlags.Function) this.#addCalls(name, this.#checker.getTypeOfSymbol(symbol));
    if (symbol.flags & ts.SymbolFlags.Variable) this.#addConstant(name, symbol, value);
    if (symbol.flags & ts.SymbolFlags.Type) this.#addType(name, symbol, value !== undefined);
  }

  #add(kind: Kind, subject: string, text: string): void {
    this.facts.push({ kind, subject, generics: this.#generics, text });
  }

  #addCalls(subject: string, type: ts.Type): void {
    for (const signature of type.getNonNullableType().getCallSignatures()) {
      this.#add("call", subject, this.#writer.signature(signature));
    }
  }

  #addConstant(name: string, symbol: ts.Symbol, value: unknown): void {
    const type = this.#checker.getTypeOfSymbol(symbol);
    if (typeof value === "function" && type.getCallSignatures().length) return this.#addCalls(name, type);
    // A number's value says all that its type would.
    if (typeof value !== "number") this.#add("read", name, this.#writer.type(type));
    const isTable = typeof value === "object" && value?.constructor === Object;
    const parts: [string, unknown][] = isTable
      ? Object.entries(value).map(([key, part]) => [`${name}.${key}`, part])
      : [[name, value]];
    for (const [subject, part] of parts) {
      const json = JSON.stringify(part, (_, item) => isBeyondJson(item) ? `${item}` : item);
      if (json) this.#add("value", subject, json);
    }
  }

  #addType(name: string, symbol: ts.Symbol, isValue: boolean): void {
    const type = this.#checker.getDeclaredTypeOfSymbol(symbol);
    this.#generics = this.#writer.generics(symbol);
    if (symbol.flags & ts.SymbolFlags.TypeAlias) return this.#add("type", name, this.#writer.expansion(type));
    const isClass = !!(symbol.flags & ts.SymbolFlags.Class);
    this.#add(
      "name",
      `${isValue ? "class" : isClass ? "instance" : "interface"} ${name}`,
      this.#ancestorsOf(type).join(" & "),
    );
    if (isValue) this.#addStatics(name, symbol);
    this.#addMembers(name, type, isClass);
  }

  #addStatics(name: string, symbol: ts.Symbol): void {
    const constructor = this.#checker.getTypeOfSymbol(symbol);
    for (const signature of constructor.getConstructSignatures()) {
      const declaration = signature.getDeclaration();
      if (isHidden(declaration)) continue;
      const isForSubclasses = modifiersOf(declaration) & Protected || modifiersOf(symbol.valueDeclaration) & Abstract;
      this.#add("call", `${isForSubclasses ? "protected " : ""}new ${name}`, this.#writer.signature(signature));
      this.#canBeExtended = true;
    }
    this.#addMembers(`static ${name}`, constructor, true);
  }

  /** The types that it extends, and that a caller can name. */
  #ancestorsOf(type: ts.Type): string[] {
    const declared = (type as ts.TypeReference).target ?? type;
    return (declared.getBaseTypes() ?? []).flatMap((base) => {
      const symbol: ts.Symbol | undefined = base.aliasSymbol ?? base.symbol;
      const isNameable = symbol && (this.#writer.isExported(symbol) || isStandard(this.#program, symbol));
      return isNameable ? [this.#writer.type(base)] : this.#ancestorsOf(base);
    });
  }

  #addMembers(owner: string, type: ts.Type, isClass: boolean): void {
    for (const call of type.getCallSignatures()) this.#add("call", `${owner}()`, this.#writer.signature(call));
    for (const { keyType, type: item } of this.#checker.getIndexInfosOfType(type)) {
      this.#add("write", `${owner}[${this.#writer.type(keyType)}]`, this.#writer.type(item));
    }
    const members = type.getProperties().map((member) => [this.#checker.symbolToString(member), member] as const);
    for (const [name, member] of members.sort(([a], [b]) => a < b ? -1 : 1)) {
      if (name.startsWith("#") || name === "prototype" || member.declarations?.some(isHidden)) continue;
      if (isClass && isStandard(this.#program, member)) continue;
      if (modifiersOf(member.valueDeclaration) & Protected && !this.#canBeExtended) continue;
      this.#addMember(`${owner}.${name}`, member, isClass);
    }
  }

  #addMember(path: string, member: ts.Symbol, isInClass: boolean): void {
    const { flags, valueDeclaration } = member;
    const type = this.#checker.getTypeOfSymbol(member);
    const subject = modifierText(valueDeclaration, this.#canBeExtended) + path +
      (flags & ts.SymbolFlags.Optional ? "?" : "");
    if (flags & ts.SymbolFlags.Method) return this.#addCalls(subject, type);
    const isReadOnly = flags & ts.SymbolFlags.Accessor
      ? !(flags & ts.SymbolFlags.SetAccessor)
      : modifiersOf(valueDeclaration) & Readonly;
    // A caller may build a value of any interface, and then writes even its read-only fields.
    this.#add(isInClass && isReadOnly ? "read" : "write", subject, this.#writer.type(type));
  }
}

function isBeyondJson(value: unknown): boolean {
  return typeof value === "bigint" || typeof value === "number" && !Number.isFinite(value);
}

/** The facts of each public entry point. Throws if a signature has a type that no caller could name. */
export async function describe(entries: Entries): Promise<Map<string, Fact[]>> {
  const program = createProgram(entries);
  const api = new Map<string, Fact[]>();
  for (const [specifier, file] of publicEntries(entries)) {
    const values = await import(pathToFileURL(file).href);
    const writer = new TypeWriter(program, entries, specifier);
    const exports = [...exportsOf(program, file)].sort(([a], [b]) => a < b ? -1 : 1);
    const describeOne = ([name, symbol]: [string, ts.Symbol]): Fact[] =>
      new Description(program, writer, name, symbol, values[name]).facts;
    api.set(specifier, exports.flatMap(describeOne));
    if (writer.unexported.size) {
      throw new Error(`Cannot record ${specifier}: no entry point exports ${[...writer.unexported].join(", ")}`);
    }
  }
  return api;
}
