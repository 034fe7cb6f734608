/** TypeScript's own checker, set up as a caller's would be. */
import ts from "typescript";

export { ts };

/** Each entry point's file, by the specifier that imports it. */
export type Entries = Map<string, string>;

/** The entry points that promise something: all but each package's `./internal`. */
export function publicEntries(entries: Entries): Entries {
  return new Map([...entries].filter(([specifier]) => !specifier.endsWith("/internal")));
}

/** Parsing the standard library takes most of a second, so programs share it. */
const libraryFiles = new Map<string, ts.SourceFile | undefined>();

/** A program of the entry points, and of `extraFiles`, whose text is given by name. */
export function createProgram(entries: Entries, extraFiles = new Map<string, string>()): ts.Program {
  const options: ts.CompilerOptions = {
    strict: true,
    target: ts.ScriptTarget.ESNext,
    module: ts.ModuleKind.Preserve,
    allowImportingTsExtensions: true,
    noEmit: true,
    types: [],
    paths: Object.fromEntries([...entries].map(([specifier, file]) => [specifier, [file]])),
  };
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (name, version) => {
    const text = extraFiles.get(name);
    if (text !== undefined) return ts.createSourceFile(name, text, version);
    if (!name.startsWith(host.getDefaultLibLocation!())) return getSourceFile(name, version);
    if (!libraryFiles.has(name)) libraryFiles.set(name, getSourceFile(name, version));
    return libraryFiles.get(name);
  };
  return ts.createProgram([...entries.values(), ...extraFiles.keys()], options, host);
}

/** What a file exports, by name, with each re-export followed to its declaration. */
export function exportsOf(program: ts.Program, file: string): Map<string, ts.Symbol> {
  const checker = program.getTypeChecker();
  const exports = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!);
  return new Map(exports.map((symbol) => [symbol.name, declaredSymbol(checker, symbol)]));
}

export function declaredSymbol(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Symbol {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The name by which records speak of another entry point: `d3dim_d3d9` for `@softdx/d3dim/d3d9`. */
export function namespaceOf(specifier: string): string {
  return specifier.replace(/^@\w+\//, "").replace(/\W/g, "_");
}
