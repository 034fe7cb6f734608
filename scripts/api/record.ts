/** The file that records an entry point: a line for each fact that a caller may rely on. */

/**
 * - `value`: a constant, or one property of a constant table, as JSON.
 * - `call`: one signature of a function, a method or a constructor.
 * - `read`: the type of a constant, or of a property that callers only read.
 * - `write`: the type of a property that callers may set, or must supply.
 * - `type`: what an alias stands for.
 * - `name`: a `class`, the `instance` type of one that is exported only as a type, or an `interface`; and what it extends.
 */
export type Kind = "value" | "call" | "read" | "write" | "type" | "name";

export interface Fact {
  kind: Kind;
  /** Such as `Direct3DDevice9.present`. An optional property ends in `?`; modifiers come before the name. */
  subject: string;
  /** The type parameters that `text` may use, such as `<Device>`. */
  generics: string;
  text: string;
}

const HEADER = "# Written by `deno task api --update`. scripts/api/record.ts explains the lines.";

export function formatFact({ kind, subject, generics, text }: Fact): string {
  return `${kind} ${subject}${generics} :: ${text}`.trimEnd();
}

export function formatRecord(facts: Fact[]): string {
  return [HEADER, ...facts.map(formatFact), ""].join("\n");
}

export function parseRecord(record: string): Fact[] {
  const lines = record.split(/\r?\n/).filter((line) => line && !line.startsWith("#"));
  return lines.map((line) => {
    const match = /^(\w+) ([^<]+?)(<.*?>)? ::(?: (.*))?$/.exec(line);
    if (!match) throw new Error(`Cannot read the API record: "${line}" is not a fact`);
    const [, kind, subject, generics = "", text = ""] = match;
    return { kind: kind as Kind, subject, generics, text };
  });
}
