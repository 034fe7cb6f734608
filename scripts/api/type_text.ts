/** Writes types as text that means the same in any later version, however its files are arranged. */
import { declaredSymbol, type Entries, exportsOf, namespaceOf, publicEntries, ts } from "./compiler.ts";

const FLAGS = ts.NodeBuilderFlags.NoTruncation | ts.NodeBuilderFlags.UseAliasDefinedOutsideCurrentScope |
  ts.NodeBuilderFlags.IgnoreErrors;

const printer = ts.createPrinter({ removeComments: true });
const noFile = ts.createSourceFile("", "", ts.ScriptTarget.ESNext);

/** Spells each type by a name that a caller can import: plain in its own entry point, and qualified elsewhere. */
export class TypeWriter {
  readonly #program: ts.Program;
  readonly #checker: ts.TypeChecker;
  readonly #names = new Map<ts.Symbol, string>();
  /** The checker spells out an alias of `keyof`, such as `ErrorCode`, with its hundreds of members. */
  readonly #aliasOfUnion = new Map<string, string>();
  /** The types that were met and that no entry point exports. */
  readonly unexported = new Set<string>();

  constructor(program: ts.Program, entries: Entries, specifier: string) {
    this.#program = program;
    this.#checker = program.getTypeChecker();
    for (const [name, symbol] of exportsOf(program, entries.get(specifier)!)) this.#names.set(symbol, name);
    for (const [other, file] of publicEntries(entries)) {
      for (const [name, symbol] of exportsOf(program, file)) {
        if (!this.#names.has(symbol)) this.#names.set(symbol, `${namespaceOf(other)}.${name}`);
      }
    }
    for (const [symbol, name] of this.#names) {
      const type = symbol.flags & ts.SymbolFlags.TypeAlias && this.#checker.getDeclaredTypeOfSymbol(symbol);
      if (type && type.isUnion() && !type.aliasSymbol) this.#aliasOfUnion.set(this.expansion(type), name);
    }
  }

  isExported(symbol: ts.Symbol): boolean {
    return this.#names.has(symbol);
  }

  type(type: ts.Type): string {
    return this.#shorten(this.#print(this.#checker.typeToTypeNode(type, undefined, FLAGS)!));
  }

  /** What an alias stands for, rather than its own name. */
  expansion(type: ts.Type): string {
    return this.#print(this.#checker.typeToTypeNode(type, undefined, FLAGS | ts.NodeBuilderFlags.InTypeAlias)!);
  }

  /** As an arrow type, whose parameters TypeScript compares strictly, which it does not do for methods. */
  signature(signature: ts.Signature): string {
    const kind = ts.SyntaxKind.FunctionType;
    return this.#shorten(
      this.#print(this.#checker.signatureToSignatureDeclaration(signature, kind, undefined, FLAGS)!),
    );
  }

  /** The type parameters of a class, an interface or an alias. */
  generics(symbol: ts.Symbol): string {
    const [declaration] = symbol.declarations as ts.DeclarationWithTypeParameters[];
    const parameters = ts.getEffectiveTypeParameterDeclarations(declaration).map((node) => {
      const parameter = this.#checker.getTypeAtLocation(node) as ts.TypeParameter;
      return this.#print(this.#checker.typeParameterToDeclaration(parameter, undefined, FLAGS)!);
    });
    return parameters.length ? `<${parameters.join(", ")}>` : "";
  }

  #shorten(text: string): string {
    for (const [union, alias] of this.#aliasOfUnion) text = text.replaceAll(union, alias);
    return text;
  }

  #print(root: ts.Node): string {
    const rename = (node: ts.Node): ts.Node => {
      const name = ts.isIdentifier(node) && this.#nameOf(node);
      return name ? ts.factory.createIdentifier(name) : ts.visitEachChild(node, rename, undefined);
    };
    return printer.printNode(ts.EmitHint.Unspecified, rename(root), noFile).replace(/\s+/g, " ");
  }

  #nameOf(identifier: ts.Identifier): string | undefined {
    const { symbol: found } = identifier as { symbol?: ts.Symbol };
    if (!found) return undefined;
    const symbol = declaredSymbol(this.#checker, found);
    const isNamedType = symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias);
    if (isNamedType && !this.#names.has(symbol) && !isStandard(this.#program, symbol)) this.unexported.add(symbol.name);
    return this.#names.get(symbol);
  }
}

/** Whether JavaScript or the web declares it. */
export function isStandard(program: ts.Program, symbol: ts.Symbol): boolean {
  return !!symbol.declarations?.some((declaration) => program.isSourceFileDefaultLibrary(declaration.getSourceFile()));
}
