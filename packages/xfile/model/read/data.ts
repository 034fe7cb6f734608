import type { Color, Matrix } from "@softdx/core";
import { isReference } from "../../document/references.ts";
import { describe, Fault, quote, type Source } from "../../document/source.ts";
import type { XMembers, XObject, XValue } from "../../document/types.ts";
import type { XFaces, XNamed } from "../types.ts";

/**
 * A checked view of one standard object. A file may redefine its template, so no member can be taken for granted.
 * Floats come out finite.
 */
export class Data {
  constructor(readonly object: XObject, readonly source: Source) {}

  get type(): string {
    return this.object.type;
  }

  /** The name and GUID, with room for extras. */
  get named(): XNamed {
    return { name: this.object.name, guid: this.object.guid, extras: [] };
  }

  fault(cause: string): Fault {
    return new Fault(this.object.offset ?? 0, `${describe(this.object)}: ${cause}`);
  }

  warn(message: string): void {
    this.source.warn(this.object.offset ?? 0, `${describe(this.object)}: ${message}`);
  }

  /** The objects that it holds or refers to. A reference to nothing is a warning, and gives `missing` or is skipped. */
  children(missing?: (name: string) => XObject): Data[] {
    return this.object.children.flatMap((child) => {
      if (!isReference(child)) return new Data(child, this.source);
      if (!child.target) this.warn(`the file has no object ${quote(child.name || `<${child.guid}>`)}`);
      const object = child.target ?? missing?.(child.name);
      return object ? new Data(object, this.source) : [];
    });
  }

  number(...path: string[]): number {
    const value = this.#value(path);
    if (typeof value !== "number") throw this.#lacks(path);
    return Number.isFinite(value) ? value : this.finite(Float32Array.of(value))[0];
  }

  string(name: string): string {
    const value = this.#value([name]);
    if (typeof value !== "string") throw this.#lacks([name]);
    return value;
  }

  color(name: string, hasAlpha: boolean): Color {
    const [r, g, b] = ["red", "green", "blue"].map((channel) => this.number(name, channel));
    return { r, g, b, a: hasAlpha ? this.number(name, "alpha") : 1 };
  }

  matrix(name: string): Matrix {
    const matrix = this.floats(1, name, "matrix");
    if (matrix.length !== 16) throw this.#lacks([name]);
    return matrix;
  }

  /** An array as the document holds it, whose length is a multiple of `width`. */
  numbers(width: number, ...path: string[]): Float32Array | Uint32Array | Float64Array {
    const value = this.#value(path);
    if (!ArrayBuffer.isView(value) || value.length % width) throw this.#lacks(path);
    return value;
  }

  floats(width: number, ...path: string[]): Float32Array {
    const numbers = this.numbers(width, ...path);
    return this.finite(numbers instanceof Float32Array ? numbers : new Float32Array(numbers));
  }

  integers(name: string, width = 1): Uint32Array {
    const numbers = this.numbers(width, name);
    return numbers instanceof Uint32Array ? numbers : new Uint32Array(numbers);
  }

  /** An array of `MeshFace` or `Patch`. */
  faces(name: string, countName: string): XFaces {
    const flat = this.integers(name);
    const count = this.number(countName);
    if (count > flat.length || count < 0 || count % 1) throw this.#lacks([name]);
    const starts = new Uint32Array(count + 1);
    const indices = new Uint32Array(flat.length - count);
    let from = 0;
    let to = 0;
    for (let face = 0; face < count; face++) {
      const end = from + 1 + flat[from];
      if (!(end <= flat.length)) throw this.#lacks([name]);
      for (from++; from < end; from++) indices[to++] = flat[from];
      starts[face + 1] = to;
    }
    if (from !== flat.length) throw this.#lacks([name]);
    return { starts, indices };
  }

  /** Throws unless every index is below `count`, which counts `things`. */
  checkIndices(indices: ArrayLike<number>, count: number, things: string): void {
    for (let i = 0; i < indices.length; i++) {
      const index = indices[i];
      if (!(index >= 0 && index < count)) throw this.fault(`index ${index} is out of range for ${count} ${things}`);
    }
  }

  /** Zeroes any NaN or infinity, which exporters print for degenerate geometry. */
  finite(floats: Float32Array): Float32Array {
    let count = 0;
    for (let i = 0; i < floats.length; i++) {
      if (Number.isFinite(floats[i])) continue;
      floats[i] = 0;
      count++;
    }
    if (count > 0) {
      this.warn(`took zero for ${count > 1 ? `${count} numbers that are` : "a number that is"} not finite`);
    }
    return floats;
  }

  #value(path: string[]): XValue | undefined {
    return path.reduce<XValue | undefined>((value, name) => (value as XMembers)?.[name], this.object.members);
  }

  #lacks(path: string[]): Fault {
    return this.fault(`the file's template does not give ${path.join(".")} its standard form`);
  }
}
