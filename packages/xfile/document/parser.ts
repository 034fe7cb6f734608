/** The structure of a file: templates, objects and references. */
import { MAX_NESTING } from "@softdx/core";
import { Layouts } from "./layouts.ts";
import { hasData } from "./member_reader.ts";
import { readData } from "./recovery.ts";
import { describe, Fault, type Source } from "./source.ts";
import { parseTemplate } from "./template_parser.ts";
import type { Tokens } from "./tokens.ts";
import type { XLooseData, XObject, XReference, XTemplate } from "./types.ts";

class Parser {
  readonly objects: XObject[] = [];
  /** The types that had no template when they were met. */
  readonly untyped = new Set<string>();

  constructor(readonly tokens: Tokens, readonly source: Source, readonly layouts: Layouts) {
    while (!tokens.onlyPaddingLeft() && tokens.peek() !== "end") {
      if (tokens.accept("}")) source.warn(tokens.offset - 1, 'ignored a "}" that closes nothing');
      else if (tokens.peek() === "{") this.#parseReference();
      else if (!tokens.onlyPaddingLeft()) this.#parseDeclaration(this.objects, 1);
    }
  }

  /** Parses a template, or an object into `siblings`. */
  #parseDeclaration(siblings: XObject["children"], depth: number): void {
    const { tokens } = this;
    if (tokens.peek() !== "word") throw tokens.unexpected(depth > 1 ? 'an object or "}"' : "an object");
    const { offset } = tokens;
    const type = tokens.word();
    if (type.toLowerCase() === "template") return this.layouts.declare(parseTemplate(tokens));
    const name = tokens.label();
    const guid = tokens.optionalGuid();
    if (!tokens.accept("{")) throw tokens.unexpected(`"{" after ${describe({ type, name })}`);
    siblings.push(this.#parseBody({ type, name, guid, members: {}, children: [], offset }, offset, depth));
  }

  #parseBody(object: XObject, offset: number, depth: number): XObject {
    const { tokens, source, layouts } = this;
    if (depth > MAX_NESTING) throw new Fault(offset, `objects nest deeper than the limit of ${MAX_NESTING}`);
    object.guid ??= tokens.optionalGuid();
    const layout = layouts.find(object.type, offset);
    if (layout) {
      object.type = layout.template.name;
      object.members = readData(tokens, object, layout, layouts, source);
    } else {
      this.untyped.add(object.type);
      object.loose = [];
    }

    while (!tokens.accept("}")) {
      if (tokens.peek() === "end") throw new Fault(tokens.offset, `the file ends inside ${describe(object)}`);
      if (object.loose && this.#readLoose(object.loose)) continue;
      if (hasData(tokens)) this.#skipSurplus(object);
      else if (tokens.peek() !== "{") this.#parseDeclaration(object.children, depth + 1);
      else if (object.loose && !this.#isReferenceNext()) object.children.push(this.#parseBareBlock(depth + 1));
      else object.children.push(this.#parseReference());
    }
    return object;
  }

  #parseReference(): XReference {
    const { tokens } = this;
    tokens.skip();
    const reference = { name: tokens.label(), guid: tokens.optionalGuid(), target: null };
    if (!tokens.accept("}")) throw tokens.unexpected('the "}" that ends a reference');
    return reference;
  }

  /** Programs' own objects sometimes group their data in braces. */
  #parseBareBlock(depth: number): XObject {
    const { offset } = this.tokens;
    this.tokens.skip();
    return this.#parseBody({ type: "", name: "", guid: null, members: {}, children: [], offset }, offset, depth);
  }

  #isReferenceNext(): boolean {
    const { tokens } = this;
    const rewind = tokens.bookmark();
    tokens.skip();
    tokens.label();
    tokens.optionalGuid();
    const closes = !tokens.separated && tokens.peek() === "}";
    rewind();
    return closes;
  }

  #isObjectNext(): boolean {
    const { tokens } = this;
    const rewind = tokens.bookmark();
    tokens.word();
    const ended = tokens.separated;
    if (!ended) {
      tokens.label();
      tokens.optionalGuid();
    }
    const opens = !ended && tokens.peek() === "{";
    rewind();
    return opens;
  }

  /** Reads one piece of an object that has no template, and says whether there was one. */
  #readLoose(loose: XLooseData[]): boolean {
    const { tokens } = this;
    const token = tokens.peek();
    if (token === "number") {
      const value = tokens.number();
      const last = loose.at(-1);
      const run = typeof last === "object" ? last : {};
      if (tokens.wasFloat) "floats" in run ? (run.floats as number[]).push(value) : loose.push({ floats: [value] });
      else "integers" in run ? (run.integers as number[]).push(value) : loose.push({ integers: [value] });
    } else if (token === "string") loose.push(tokens.string());
    else if (token === "guid") loose.push(tokens.guid());
    else if (token === "word" && !this.#isObjectNext()) loose.push(tokens.label());
    else return tokens.accept("[") || tokens.accept("]") || tokens.accept("mark");
    return true;
  }

  #skipSurplus(object: XObject): void {
    const { tokens } = this;
    const { offset } = tokens;
    let count = 0;
    for (; hasData(tokens); count++) tokens.peek() === "number" ? tokens.number() : tokens.string();
    this.source.warn(
      offset,
      `${describe(object)}: ignored ${count} more value${count > 1 ? "s" : ""} than it declares`,
    );
  }
}

/** Parses every token. References are left without targets. */
export function parseObjects(tokens: Tokens, source: Source): { templates: XTemplate[]; objects: XObject[] } {
  const restart = tokens.bookmark();
  let parser = new Parser(tokens, source, new Layouts());
  const layouts = new Layouts(parser.layouts.templates);
  // Data came before its template, so it needs a second reading.
  if ([...parser.untyped].some((type) => layouts.find(type))) {
    restart();
    source.warnings.length = 0;
    parser = new Parser(tokens, source, layouts);
  }
  return { templates: parser.layouts.templates, objects: parser.objects };
}
