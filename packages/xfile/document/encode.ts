import { MAX_FILE_BYTES, MAX_NESTING, parseGuid } from "@softdx/core";
import { failure } from "@softdx/core/internal";
import { KEYWORDS } from "./binary_codes.ts";
import { BinarySink } from "./binary_sink.ts";
import { ENCODINGS } from "./container.ts";
import { Layouts } from "./layouts.ts";
import { writeMembers } from "./member_writer.ts";
import { compress } from "./mszip.ts";
import { Naming } from "./naming.ts";
import { isReference } from "./references.ts";
import type { Sink } from "./sink.ts";
import { describe, Fault, quote } from "./source.ts";
import { TextSink } from "./text_sink.ts";
import type { XDocument, XFormat, XLooseData, XObject, XReference, XTemplate } from "./types.ts";

/** The templates that the objects need and the file's own, each after those that it mentions. */
function templatesToWrite(objects: XObject[], layouts: Layouts): XTemplate[] {
  const own = new Map(layouts.templates.map((template) => [template.name.toLowerCase(), template]));
  const seen = new Set<string>();
  const ordered: XTemplate[] = [];
  function need(type: string, depth: number): void {
    const key = type.toLowerCase();
    if (seen.has(key) || depth > MAX_NESTING) return;
    seen.add(key);
    const template = own.get(key) ?? layouts.find(type)?.template;
    if (!template) return;
    for (const member of template.members) need(member.type, depth + 1);
    for (const restriction of template.restrictions) need(restriction.name, depth + 1);
    ordered.push(template);
  }
  function needAll(children: XObject["children"], depth: number): void {
    for (const child of children) {
      if (isReference(child)) continue;
      if (depth > MAX_NESTING) throw new Fault(0, `objects nest deeper than the limit of ${MAX_NESTING}`);
      need(child.type, 0);
      needAll(child.children, depth + 1);
    }
  }
  for (const key of own.keys()) need(key, 0);
  needAll(objects, 1);
  return ordered;
}

function writeTemplate(sink: Sink, { name, guid, members, open, restrictions }: XTemplate): void {
  sink.line(0);
  sink.word("template");
  sink.word(name);
  sink.mark("{");
  sink.line(1);
  sink.guid(parseGuid(guid));
  for (const { type, name, dimensions } of members) {
    sink.line(1);
    if (dimensions.length > 0) sink.word("array");
    sink.word(KEYWORDS.has(type.toUpperCase()) ? type.toUpperCase() : type);
    sink.word(name);
    for (const size of dimensions) {
      sink.mark("[");
      typeof size === "number" ? sink.dimension(size) : sink.word(size);
      sink.mark("]");
    }
    sink.mark(";");
  }
  if (open || restrictions.length > 0) {
    sink.line(1);
    sink.mark("[");
    if (open) { for (let dots = 0; dots < 3; dots++) sink.mark("."); }
    else {
      restrictions.forEach(({ name, guid }, i) => {
        if (i > 0) sink.mark(",");
        sink.word(name);
        if (guid) sink.guid(parseGuid(guid));
      });
    }
    sink.mark("]");
  }
  sink.line(0);
  sink.mark("}");
  sink.line(0);
}

class ObjectWriter {
  constructor(readonly sink: Sink, readonly layouts: Layouts, readonly naming: Naming) {}

  write(object: XObject, depth: number): void {
    const { sink } = this;
    sink.line(depth);
    if (object.type) sink.word(object.type);
    sink.label(this.naming.of(object));
    sink.mark("{");
    if (object.guid) {
      sink.line(depth + 1);
      sink.guid(parseGuid(object.guid));
    }
    try {
      if (object.loose) this.#writeLoose(object.loose, depth + 1);
      else this.#writeData(object, depth + 1);
    } catch (fault) {
      throw fault instanceof Fault ? new Fault(0, `${describe(object)}: ${fault.cause}`) : fault;
    }
    for (const child of object.children) {
      isReference(child) ? this.#writeReference(child, depth + 1) : this.write(child, depth + 1);
    }
    sink.line(depth);
    sink.mark("}");
    if (depth === 0) sink.line(0);
  }

  #writeData({ type, members }: XObject, depth: number): void {
    const layout = this.layouts.find(type);
    const bone = members.transformNodeName;
    if (!layout) throw new Fault(0, "its type has no template");
    // A bone names its frame in a string, which must follow the frame's spelling.
    const isBone = type === "SkinWeights" && typeof bone === "string";
    const data = isBone ? { ...members, transformNodeName: this.naming.spell(bone) } : members;
    writeMembers(this.sink, layout.fields, data, depth);
  }

  #writeLoose(loose: XLooseData[], depth: number): void {
    const { sink } = this;
    for (const run of loose) {
      sink.line(depth);
      const values = typeof run === "string" ? [run] : "floats" in run ? run.floats : run.integers;
      values.forEach((value, i) => {
        if (typeof value === "string") sink.string(value);
        else if (Object.hasOwn(run as object, "floats")) sink.float(value, "double");
        else sink.integer(value);
        sink.separator(i + 1 < values.length ? "," : ";");
      });
    }
  }

  #writeReference(reference: XReference, depth: number): void {
    const { sink } = this;
    sink.line(depth);
    sink.mark("{");
    sink.label(this.naming.of(reference));
    if (reference.guid) sink.guid(parseGuid(reference.guid));
    sink.mark("}");
  }
}

/**
 * The bytes of a `.x` file with these objects, and every template that they need. By default it is text with 32-bit
 * floats, of version 0303. Text has no quoting for names, so spaces and punctuation in them become `_`.
 */
export function encodeXDocument(
  { objects, templates = [] }: Pick<XDocument, "objects"> & Partial<XDocument>,
  { encoding = "text", floatBits = 32, version = "0303" }: Partial<XFormat> = {},
): Uint8Array<ArrayBuffer> {
  try {
    if (!Object.hasOwn(ENCODINGS, encoding)) throw new Fault(0, `${quote(encoding)} is not text, binary, tzip or bzip`);
    if (floatBits !== 32 && floatBits !== 64) throw new Fault(0, `floatBits is ${floatBits}, not 32 or 64`);
    if (!/^03\d\d$/.test(version)) throw new Fault(0, `version is ${quote(version)}, not 0302 or 0303`);
    const { tag, text, compressed } = ENCODINGS[encoding];
    const layouts = new Layouts(templates);
    const sink: Sink = text ? new TextSink() : new BinarySink(floatBits);

    sink.out.ascii(`xof ${version}${tag.padEnd(4)}00${floatBits}`);
    for (const template of templatesToWrite(objects, layouts)) writeTemplate(sink, template);
    const writer = new ObjectWriter(sink, layouts, new Naming(objects, text));
    for (const object of objects) writer.write(object, 0);
    if (sink.out.length > MAX_FILE_BYTES) throw new Fault(0, "it would be over the limit of 512 MiB for one file");
    return compressed ? compress(sink.out.finish()) : sink.out.finish();
  } catch (fault) {
    throw fault instanceof Fault ? failure("E_INVALIDARG", "encode .x file", fault.cause) : fault;
  }
}
