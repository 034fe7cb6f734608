/** Templates with their types and array sizes looked up, ready to drive reading and writing. */
import { MAX_NESTING } from "@softdx/core";
import { Fault, quote } from "./source.ts";
import { standardTemplate } from "./standard_templates.ts";
import type { XMember, XTemplate } from "./types.ts";

export type Primitive = "unsigned" | "signed" | "float" | "double" | "string";

const PRIMITIVES = new Map<string, Primitive>([
  ...["WORD", "DWORD", "UCHAR", "BYTE"].map((name) => [name, "unsigned"] as const),
  ...["SWORD", "SDWORD", "CHAR", "INT"].map((name) => [name, "signed"] as const),
  ...["STRING", "CSTRING", "UNICODE", "LPSTR"].map((name) => [name, "string"] as const),
  ["FLOAT", "float"],
  ["DOUBLE", "double"],
]);

/** What a value of some type holds. */
export interface Shape {
  /** The one primitive that it is made of, `"mixed"` for several numeric ones, or `"string"` if it has any. */
  content: Primitive | "mixed";
  /** The fewest primitives that it can hold. */
  least: number;
  /** Whether it always holds that many. */
  fixed: boolean;
  /** Its members, or `null` for a primitive. */
  fields: Field[] | null;
}

/** A member of a template. */
export interface Field {
  name: string;
  shape: Shape;
  isArray: boolean;
  /** The product of its constant dimensions. */
  factor: number;
  /** The indices of the earlier fields that give its other dimensions. */
  counters: number[];
}

/** The shape of a template. */
export interface Layout extends Shape {
  template: XTemplate;
  fields: Field[];
}

/** How many elements a field has, given the values of the fields before it. */
export function elementCount({ factor, counters }: Field, values: ArrayLike<unknown>): number {
  let count = factor;
  for (let i = 0; i < counters.length; i++) count *= values[counters[i]] as number;
  return count;
}

const sameWord = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

/** Gives a file's version of a standard template the standard's names, which the model looks values up by. */
function withStandardNames(template: XTemplate): XTemplate {
  const standard = standardTemplate(template.name);
  if (!standard) return template;
  const own = template.members;
  const kind = (type: string) => PRIMITIVES.get(type.toUpperCase()) ?? type.toLowerCase();
  const byName = own.map(({ name }) => standard.members.find((member) => sameWord(member.name, name))?.name);
  const names = own.map(({ name, type }, i) => {
    const counterpart = standard.members[i];
    const renamed = counterpart && kind(counterpart.type) === kind(type) && !byName.includes(counterpart.name);
    return byName[i] ?? (renamed ? counterpart.name : name);
  });
  if (new Set(names).size < names.length) return { ...template, name: standard.name };
  const newNames = new Map(own.map(({ name }, i) => [name.toLowerCase(), names[i]]));
  const members = own.map(({ type, dimensions }, i) => ({
    type,
    name: names[i],
    dimensions: dimensions.map((size) => typeof size === "number" ? size : newNames.get(size.toLowerCase()) ?? size),
  }));
  return { ...template, name: standard.name, members };
}

/** The keys of a standard template and of those that its members use. */
function standardFamily(type: string): string[] {
  const members = standardTemplate(type)?.members;
  return members ? [type.toLowerCase(), ...members.flatMap((member) => standardFamily(member.type))] : [];
}

/** The templates in force: a file's own, then the standard ones. */
export class Layouts {
  readonly #own = new Map<string, XTemplate>();
  readonly #layouts = new Map<string, Layout | null>();
  readonly #open = new Set<string>();

  constructor(templates: XTemplate[] = []) {
    for (const template of templates) this.declare(template);
  }

  /** The file's own templates. */
  get templates(): XTemplate[] {
    return [...this.#own.values()];
  }

  /** Adds a template. Files joined from several repeat theirs; the first stands. */
  declare(template: XTemplate): void {
    const key = template.name.toLowerCase();
    if (this.#own.has(key)) return;
    this.#own.set(key, withStandardNames(template));
    if (standardTemplate(key)) this.#layouts.clear();
  }

  /** Whether the file has its own version of a standard template, or of one inside it. */
  redefines(type: string): boolean {
    return standardFamily(type).some((key) => this.#own.has(key));
  }

  /** Goes back to the standard's version of a template and of those inside it. */
  forget(type: string): void {
    for (const key of standardFamily(type)) this.#own.delete(key);
    this.#layouts.clear();
  }

  /** The layout of a type, or `null` if it has no usable template. `offset` places any fault. */
  find(type: string, offset = 0): Layout | null {
    const key = type.toLowerCase();
    const known = this.#layouts.get(key);
    if (known !== undefined) return known;
    if (this.#open.has(key)) throw new Fault(offset, `template ${quote(type)} contains itself`);
    if (this.#open.size >= MAX_NESTING) {
      throw new Fault(offset, `templates nest deeper than the limit of ${MAX_NESTING}`);
    }
    this.#open.add(key);
    try {
      const layout = this.#compile(this.#own.get(key), offset) ?? this.#compile(standardTemplate(key), offset);
      this.#layouts.set(key, layout);
      return layout;
    } finally {
      this.#open.delete(key);
    }
  }

  #compile(template: XTemplate | undefined, offset: number): Layout | null {
    if (!template) return null;
    const fields: Field[] = [];
    const counters = new Map<string, number>();
    for (const member of template.members) {
      const field = this.#compileField(member, counters, offset);
      if (!field) return null;
      const isCounter = !field.isArray && !field.shape.fields && field.shape.content.endsWith("signed");
      if (isCounter) counters.set(field.name.toLowerCase(), fields.length);
      fields.push(field);
    }
    const contents = new Set(fields.map(({ shape }) => shape.content));
    return {
      template,
      fields,
      content: contents.has("string") ? "string" : contents.size === 1 ? fields[0].shape.content : "mixed",
      least: fields.reduce((sum, { shape, factor, counters }) => sum + (counters.length ? 0 : factor * shape.least), 0),
      fixed: fields.every(({ shape, counters }) => shape.fixed && counters.length === 0),
    };
  }

  #compileField({ type, name, dimensions }: XMember, counters: Map<string, number>, offset: number): Field | null {
    const primitive = PRIMITIVES.get(type.toUpperCase());
    const shape = primitive ? { content: primitive, least: 1, fixed: true, fields: null } : this.find(type, offset);
    // An element that takes no bytes would let a small file ask for endless work.
    if (!shape || shape.least === 0) return null;
    const field: Field = { name, shape, isArray: dimensions.length > 0, factor: 1, counters: [] };
    for (const size of dimensions) {
      const counter = typeof size === "string" ? counters.get(size.toLowerCase()) : undefined;
      if (counter !== undefined) field.counters.push(counter);
      else if (typeof size === "number" && Number.isInteger(size) && size >= 0) field.factor *= size;
      else return null;
    }
    return field;
  }
}
