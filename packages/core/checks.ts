import { type ErrorCode, fail, hex } from "./error.ts";
import { checkAlive, isInstance, STATE, type Unknown } from "./object/unknown.ts";

const MAX_UINT = 0xffffffff;

function rangeText(min: number, max: number): string {
  if (max < Infinity) return ` from ${min} to ${max}`;
  return min > -Infinity ? ` from ${min} up` : "";
}

/**
 * The argument checks of every API. They differ only in the error, so each API has one instance, called `check`.
 *
 * Every method takes the name of the call, the name of the argument, its value, and then any limits, and returns the
 * value if it is sound. A call runs all its checks before it changes anything.
 */
export class ArgumentChecks {
  readonly #invalidCode: ErrorCode;
  readonly #releasedCode: ErrorCode;

  /** `invalidCode` is the API's error for a bad argument, and `releasedCode` for one that has been released. */
  constructor(invalidCode: ErrorCode, releasedCode: ErrorCode = invalidCode) {
    this.#invalidCode = invalidCode;
    this.#releasedCode = releasedCode;
  }

  /** Throws the API's error for a bad argument. */
  refuse(call: string, reason: string): never {
    fail(this.#invalidCode, call, reason);
  }

  /** A finite number from `min` to `max`. */
  finite(call: string, name: string, value: number, min = -Infinity, max = Infinity): number {
    if (Number.isFinite(value) && value >= min && value <= max) return value;
    this.refuse(call, `${name} is ${value}, and must be a finite number${rangeText(min, max)}`);
  }

  /** A finite number above 0. */
  positive(call: string, name: string, value: number): number {
    return this.finite(call, name, value) > 0 ? value : this.refuse(call, `${name} is ${value}, and must be above 0`);
  }

  /** A whole number from `min` to `max`, such as a count or a member of an enumeration. */
  whole(call: string, name: string, value: number, min = 0, max = Infinity): number {
    if (Number.isInteger(value) && value >= min && value <= max) return value;
    this.refuse(call, `${name} is ${value}, and must be a whole number${rangeText(min, max)}`);
  }

  /** A whole number that fits a `UINT`. */
  uint(call: string, name: string, value: number): number {
    return this.whole(call, name, value, 0, MAX_UINT);
  }

  /** A power of 2, up to 2^30. */
  powerOfTwo(call: string, name: string, value: number): number {
    const hasOneBit = !(this.whole(call, name, value, 1, 2 ** 30) & value - 1);
    return hasOneBit ? value : this.refuse(call, `${name} is ${value}, and must be a power of 2`);
  }

  /** A number that picks one of `count` things. */
  index(call: string, name: string, value: number, count: number): number {
    if (Number.isInteger(value) && value >= 0 && value < count) return value;
    this.refuse(call, `${name} is ${value}, and there ${count === 1 ? "is only 1" : `are ${count}`}`);
  }

  /** The element of `list` that `index` picks. */
  element<T>(call: string, name: string, index: number, list: readonly T[]): T {
    return list[this.index(call, name, index, list.length)];
  }

  /** A number with only `known` bits. */
  flags(call: string, name: string, value: number, known: number): number {
    if (typeof value !== "number") this.refuse(call, `${name} is ${value}, and must be a number`);
    return value & ~known ? this.refuse(call, `${name} has the unknown bits ${hex(value & ~known)}`) : value;
  }

  /** Flags with no more than one of the bits of `alternatives`, which the message calls `described`. */
  atMostOne(call: string, name: string, value: number, alternatives: number, described: string): number {
    const chosen = value & alternatives;
    return chosen & chosen - 1 ? this.refuse(call, `${name} may have only one of ${described}`) : value;
  }

  /** An object, as a struct must be. */
  struct<T>(call: string, name: string, value: T): NonNullable<T> {
    if (value && typeof value === "object") return value;
    const isMissing = value === null || value === undefined;
    this.refuse(call, `${name} is ${isMissing ? "missing" : `a ${typeof value}, not an object`}`);
  }

  /** A function. */
  callback<T>(call: string, name: string, value: T): T {
    return typeof value === "function" ? value : this.refuse(call, `${name} is not a function`);
  }

  /** A real `Array`. */
  array<T>(call: string, name: string, value: readonly T[]): readonly T[] {
    return Array.isArray(value) ? value : this.refuse(call, `${name} is not an array`);
  }

  /** An array or typed array of at least `length` elements. */
  arrayLike<T extends ArrayLike<unknown>>(call: string, name: string, value: T | null, length = 0): T {
    if (typeof value !== "object" || typeof value?.length !== "number") this.refuse(call, `${name} is not an array`);
    if (value.length >= length) return value;
    this.refuse(call, `${name} has ${value.length} elements, and needs ${length}`);
  }

  /** The first `length` elements of an array, each below `limit` or, with `allowNone`, 0xffffffff (or -1). */
  indices(
    call: string,
    name: string,
    value: ArrayLike<number> | null,
    { length, limit, allowNone = false }: { length: number; limit: number; allowNone?: boolean },
  ): Uint32Array {
    const given = this.arrayLike(call, name, value, length);
    const indices = (given instanceof Uint32Array ? given : new Uint32Array(given)).subarray(0, length);
    for (let i = 0; i < length; i++) {
      if (indices[i] < limit || allowNone && indices[i] === MAX_UINT) continue;
      this.refuse(call, `${name}[${i}] is ${given[i]}, and must be below ${limit}`);
    }
    return indices;
  }

  /** The first `length` bytes of a typed array. */
  bytes(call: string, name: string, value: ArrayBufferView, length: number): Uint8Array {
    if (!ArrayBuffer.isView(value)) this.refuse(call, `${name} is not a typed array`);
    if (value.byteLength < length) this.refuse(call, `${name} has ${value.byteLength} bytes, and needs ${length}`);
    return new Uint8Array(value.buffer, value.byteOffset, length);
  }

  /** An object of class `type` that has not been released. */
  alive<T extends Unknown>(call: string, name: string, value: unknown, type: { prototype: T; name: string }): T {
    // Every blit comes through here. A released object has another prototype, so one comparison usually settles both.
    if (value && Object.getPrototypeOf(value) === type.prototype) return value as T;
    checkAlive(value, type, call, name, isInstance(value, type) ? this.#releasedCode : this.#invalidCode);
    return value;
  }

  /** The state of such an object. */
  state<T extends Unknown & { readonly [STATE]: unknown }>(
    call: string,
    name: string,
    value: unknown,
    type: { prototype: T; name: string },
  ): T[typeof STATE] {
    return this.alive(call, name, value, type)[STATE];
  }
}
