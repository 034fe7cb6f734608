/** Writes the data of one object as its template lays it out. */
import { elementCount, type Field, type Shape } from "./layouts.ts";
import type { Sink } from "./sink.ts";
import { Fault } from "./source.ts";
import type { XMembers, XValue } from "./types.ts";

/** A place in a flat typed array. */
interface Cursor {
  numbers: ArrayLike<number>;
  at: number;
}

function writeNumber(sink: Sink, content: Shape["content"], value: unknown, name: string): void {
  if (typeof value !== "number") throw new Fault(0, `${name} lacks a number`);
  if (content === "float" || content === "double") return sink.float(value, content);
  if (!Number.isInteger(value) || value > 0xffffffff || value < -0x80000000) {
    throw new Fault(0, `${name} is ${value}, which is not a 32-bit integer`);
  }
  sink.integer(value);
}

function writeFlatElement(sink: Sink, { shape, name }: Field, cursor: Cursor): void {
  if (!shape.fields) return writeNumber(sink, shape.content, cursor.numbers[cursor.at++], name);
  const firstNumbers: number[] = [];
  for (const field of shape.fields) {
    const count = elementCount(field, firstNumbers);
    firstNumbers.push(cursor.numbers[cursor.at]);
    for (let i = 0; i < count; i++) {
      writeFlatElement(sink, field, cursor);
      sink.separator(i + 1 < count ? "," : ";");
    }
  }
}

function writeValue(sink: Sink, { shape, name }: Field, value: XValue | undefined): void {
  if (shape.fields) writeMembers(sink, shape.fields, (value ?? {}) as XMembers, null);
  else if (shape.content !== "string") writeNumber(sink, shape.content, value, name);
  else if (typeof value === "string") sink.string(value);
  else throw new Fault(0, `${name} lacks a string`);
}

/** Writes values in order. With a `depth`, each member and each element of a list starts a line. */
export function writeMembers(sink: Sink, fields: Field[], members: XMembers, depth: number | null): void {
  const values = fields.map((field) => members[field.name]);
  fields.forEach((field, index) => {
    const count = elementCount(field, values);
    const elements = field.isArray ? values[index] : [values[index]];
    if (!ArrayBuffer.isView(elements) && !Array.isArray(elements)) throw new Fault(0, `${field.name} lacks an array`);
    const isFlat = field.isArray && field.shape.content !== "string";
    const cursor = { numbers: elements as ArrayLike<number>, at: 0 };
    for (let i = 0; i < count; i++) {
      if (depth !== null) sink.line(depth);
      if (isFlat) writeFlatElement(sink, field, cursor);
      else writeValue(sink, field, elements[cursor.at++]);
      sink.separator(i + 1 < count ? "," : ";");
    }
    if (cursor.at !== elements.length) throw new Fault(0, `${field.name} does not hold the ${count} elements declared`);
  });
}
