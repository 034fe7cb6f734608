import { type ErrorCode, fail } from "../error.ts";

/**
 * Handles never repeat, even across tables, so one that is stale, of another kind or from another device is always
 * noticed. They are odd, because Direct3D 8 tells the handle of a vertex shader from an FVF code by its lowest bit.
 */
let lastHandle = -1;

/** The numbers by which a program names a device's objects of one kind. 0 is never one. */
export class HandleTable<T> {
  readonly #kind: string;
  readonly #invalidCode: ErrorCode;
  readonly #objects = new Map<number, T>();
  readonly #handles = new Map<T, number>();

  /** `kind` is what messages call the objects, and `invalidCode` is the error for a number that names none. */
  constructor(kind: string, invalidCode: ErrorCode) {
    this.#kind = kind;
    this.#invalidCode = invalidCode;
  }

  /** The handle of an object, which is new unless it has one. */
  add(object: T): number {
    if (!this.#handles.has(object)) this.#link(lastHandle += 2, object);
    return this.#handles.get(object)!;
  }

  /** Whether the object has a handle. */
  includes(object: T): boolean {
    return this.#handles.has(object);
  }

  /** The object with this handle, if there is one. */
  find(handle: number): T | undefined {
    return this.#objects.get(handle);
  }

  /** Why the number is no handle, or `null` if it is one. */
  fault(handle: number): string | null {
    return this.#objects.has(handle) ? null : `${handle} is not the handle of a ${this.#kind} on this device`;
  }

  /** The object with a handle that `call` was given. */
  get(call: string, handle: number): T {
    return this.#objects.get(handle) ?? fail(this.#invalidCode, call, this.fault(handle)!);
  }

  /** Ends a handle that `call` was given, and returns its object. */
  take(call: string, handle: number): T {
    const object = this.get(call, handle);
    this.remove(object);
    return object;
  }

  /** Ends every handle, and returns their objects. */
  takeAll(): T[] {
    const objects = [...this.#handles.keys()];
    this.#objects.clear();
    this.#handles.clear();
    return objects;
  }

  /** Ends the object's handle, if it has one. */
  remove(object: T): void {
    this.#objects.delete(this.#handles.get(object)!);
    this.#handles.delete(object);
  }

  /** Gives each of two objects the other's handle. */
  swap(first: T, second: T): void {
    const firstHandle = this.add(first);
    const secondHandle = this.add(second);
    this.#link(firstHandle, second);
    this.#link(secondHandle, first);
  }

  #link(handle: number, object: T): void {
    this.#objects.set(handle, object);
    this.#handles.set(object, handle);
  }
}
