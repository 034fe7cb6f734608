/** Reads the data of one object as its template lays it out. */
import { elementCount, type Field, type Layout, type Shape } from "./layouts.ts";
import { Fault } from "./source.ts";
import type { Numbers, Tokens } from "./tokens.ts";
import type { XMembers, XValue } from "./types.ts";

function allocate({ content }: Shape, length: number): Numbers {
  return new (content === "float" ? Float32Array : content === "unsigned" ? Uint32Array : Float64Array)(length);
}

/** Whether an object has data left to read. */
export function hasData(tokens: Tokens): boolean {
  const token = tokens.peek();
  return token === "number" || token === "string";
}

function readNumber(tokens: Tokens, content: Shape["content"]): number {
  if (content === "float") return Math.fround(tokens.float());
  if (content === "double") return tokens.float();
  const value = tokens.number();
  if (!Number.isInteger(value) || value > 0xffffffff || value < -0x80000000) {
    throw new Fault(tokens.offset, `expected a 32-bit integer, found ${value}`);
  }
  return content === "signed" ? value | 0 : value >>> 0;
}

function checkCount(tokens: Tokens, field: Field, count: number): number {
  if (count >= 0 && count * field.shape.least <= tokens.capacity) return count;
  throw new Fault(tokens.offset, `the rest of the file cannot hold the ${count} elements declared for ${field.name}`);
}

/** Gathers elements that hold only numbers into one typed array. */
class FlatArray {
  #numbers: Numbers;
  #length = 0;

  constructor(readonly tokens: Tokens, readonly shape: Shape, count: number) {
    this.#numbers = allocate(shape, count * shape.least);
    this.#append(shape, count);
  }

  finish(): Numbers {
    return this.#length < this.#numbers.length ? this.#numbers.slice(0, this.#length) : this.#numbers;
  }

  #append(shape: Shape, count: number): void {
    if (shape.fixed && shape.content !== "mixed") return this.#appendRun(shape.content, count * shape.least);
    const fields = shape.fields as Field[];
    const firstNumbers = new Array<number>(fields.length).fill(0);
    for (let element = 0; element < count; element++) {
      for (let i = 0; i < fields.length; i++) {
        const field = fields[i];
        const start = this.#length;
        this.#append(
          field.shape,
          field.isArray ? checkCount(this.tokens, field, elementCount(field, firstNumbers)) : 1,
        );
        if (!field.isArray) firstNumbers[i] = this.#numbers[start];
      }
    }
  }

  #appendRun(content: Shape["content"], count: number): void {
    const { tokens } = this;
    const end = this.#length + count;
    if (end > this.#numbers.length) {
      const larger = allocate(this.shape, Math.max(end, 2 * this.#numbers.length));
      larger.set(this.#numbers);
      this.#numbers = larger;
    }
    const numbers = this.#numbers;
    const isUsual = content === "float" || content === "unsigned";
    for (let at = this.#length; at < end; at++) {
      if (isUsual) at = tokens.fill(numbers, at, end, content === "float");
      if (at < end) numbers[at] = readNumber(tokens, content);
    }
    this.#length = end;
  }
}

function readArray(tokens: Tokens, field: Field, count: number): XValue {
  checkCount(tokens, field, count);
  if (field.shape.content !== "string") return new FlatArray(tokens, field.shape, count).finish();
  const elements: XValue[] = [];
  while (elements.length < count) elements.push(readValue(tokens, field.shape));
  return elements;
}

function readValue(tokens: Tokens, { fields, content }: Shape): XValue {
  if (fields) {
    const members: XMembers = {};
    const values: XValue[] = [];
    for (const field of fields) values.push(members[field.name] = readField(tokens, field, values));
    return members;
  }
  if (content !== "string") return readNumber(tokens, content);
  if (tokens.peek() !== "string") throw tokens.unexpected("a string");
  return tokens.string();
}

function readField(tokens: Tokens, field: Field, earlier: XValue[]): XValue {
  return field.isArray ? readArray(tokens, field, elementCount(field, earlier)) : readValue(tokens, field.shape);
}

/** The zero of a small field with no array of a fixed size, such as a count or a colour. */
function zeroOf({ shape, isArray }: Field): XValue | undefined {
  if (isArray || shape.least > 4) return undefined;
  if (!shape.fields) return shape.content === "string" ? "" : 0;
  const entries = shape.fields.map((field) => [field.name, zeroOf(field)]);
  return entries.every(([, value]) => value !== undefined) ? Object.fromEntries(entries) : undefined;
}

/** The values of an object, and the names of the members at its end that it leaves out, which are zero. */
export interface Reading {
  members: XMembers;
  absent: string[];
}

/** Reads an object's members. Each field in `longer` is taken to have one element too many, which is dropped. */
export function readMembers(tokens: Tokens, layout: Layout, longer: Field[] = []): Reading {
  const members: XMembers = {};
  const values: XValue[] = [];
  const absent: string[] = [];
  for (const field of layout.fields) {
    try {
      const zero = hasData(tokens) ? undefined : zeroOf(field);
      if (zero !== undefined) absent.push(field.name);
      values.push(members[field.name] = zero ?? readField(tokens, field, values));
      if (longer.includes(field)) readValue(tokens, field.shape);
    } catch (fault) {
      throw fault instanceof Fault ? new Fault(fault.offset, `${field.name}: ${fault.cause}`) : fault;
    }
  }
  return { members, absent };
}

/** Reads a `MeshMaterialList` whose indices stop short of their count, as if the count were right. */
export function readShortMaterialList(tokens: Tokens): Reading {
  const nMaterials = readNumber(tokens, "unsigned");
  const declared = readNumber(tokens, "unsigned");
  const indices: number[] = [];
  while (indices.length < declared && tokens.peek() === "number") indices.push(readNumber(tokens, "unsigned"));
  return { members: { nMaterials, nFaceIndexes: indices.length, faceIndexes: Uint32Array.from(indices) }, absent: [] };
}
