/** Makes every method of a released object throw. Swapping its prototype spares live objects a check in each method. */
import { type ErrorCode, fail } from "../error.ts";

const tombstones = new WeakMap<object, object>();

/** A prototype that covers each method of `prototype` with one that throws `code`. */
function createTombstone(prototype: object, code: ErrorCode): object {
  const tombstone = Object.create(prototype);
  for (let level = prototype; level !== Object.prototype; level = Object.getPrototypeOf(level)) {
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(level))) {
      if (name === "constructor" || typeof value !== "function") continue;
      const refuse = (): never => fail(code, name, `the ${prototype.constructor.name} has been released`);
      Object.defineProperty(tombstone, name, { value: refuse, configurable: true });
    }
  }
  return tombstone;
}

/** From now on, the object's methods throw `code`. */
export function bury(object: object, code: ErrorCode): void {
  const prototype = Object.getPrototypeOf(object);
  if (!tombstones.has(prototype)) tombstones.set(prototype, createTombstone(prototype, code));
  Object.setPrototypeOf(object, tombstones.get(prototype)!);
}

/** Undoes `bury`, if the object has been buried. */
export function unbury(object: object): void {
  const tombstone = Object.getPrototypeOf(object);
  const prototype = Object.getPrototypeOf(tombstone);
  if (tombstones.get(prototype) === tombstone) Object.setPrototypeOf(object, prototype);
}
