import { type ErrorCode, fail } from "../error.ts";
import type { Guid } from "../guid.ts";
import { Lifetime } from "./lifetime.ts";
import { findInterfaces, guidOf, type InterfaceId, UNKNOWN_GUID } from "./registry.ts";

/** The key under which an object keeps the state that softdx's modules share, and that programs cannot reach. */
export const STATE: unique symbol = /* @__PURE__ */ Symbol("state");

/** `IUnknown`: a reference count that starts at 1. Every method throws once the last reference is gone. */
export abstract class Unknown implements Disposable {
  readonly #lifetime: Lifetime;
  readonly #releasedCode: ErrorCode;

  /** `releasedCode` is the error that a call throws after the last release. */
  constructor(releasedCode?: ErrorCode);
  /**
   * The object counts its references in `lifetime`, and adds none to it.
   * @internal
   */
  constructor(releasedCode: ErrorCode, lifetime: Lifetime);
  constructor(releasedCode: ErrorCode = "E_UNEXPECTED", lifetime?: Lifetime) {
    this.#releasedCode = releasedCode;
    this.#lifetime = lifetime ?? new Lifetime();
    if (!lifetime) this.#lifetime.addRef();
    this.#lifetime.objects.push(this);
  }

  /** @internal */
  static lifetimeOf(object: Unknown): Lifetime {
    return object.#lifetime;
  }

  /** Takes another reference, and returns the new count. */
  addRef(): number {
    return this.#lifetime.addRef();
  }

  /** Gives up a reference, and returns how many are left. The last one destroys the object. */
  release(): number {
    const lifetime = this.#lifetime;
    if (lifetime.references > 1) return --lifetime.references;
    // The count stays at 1 for now: a destructor may lend the object to a callback that takes and drops a reference.
    try {
      for (const object of lifetime.objects) object.destroy();
    } finally {
      lifetime.close(this.#releasedCode);
    }
    return 0;
  }

  /** A new reference to another interface of this object. `iid` is an `IID_*`, or its GUID as text. */
  queryInterface<T = Unknown>(iid: InterfaceId<T> | Guid): T {
    return findInterface(this, iid) ?? refuseInterface(this, iid);
  }

  /** Releases one reference, for `using`. */
  [Symbol.dispose](): void {
    this.release();
  }

  /** Frees what the object holds. Runs at the last release, while its methods still work. */
  protected destroy(): void {}
}

/** Whether the last reference to the object is gone. */
export function isReleased(object: Unknown): boolean {
  return object instanceof Unknown && Unknown.lifetimeOf(object).references === 0;
}

/** `object`, with a new reference. */
export function retain<T extends Unknown | null>(object: T): T {
  object?.addRef();
  return object;
}

/** `object`, with a new reference, even if it has been released, so long as something holds it. */
export function revive<T extends Unknown>(object: T): T {
  const lifetime = Unknown.lifetimeOf(object);
  if (lifetime.references === 0 && !lifetime.isGone) lifetime.addRef();
  else object.addRef(); // This throws the right error if the object is gone.
  return object;
}

/** Releases a reference, unless the program has already released the object once too often. */
export function releaseIfAlive(object: Unknown | null | undefined): void {
  if (object && !isReleased(object)) object.release();
}

/** The object that answers for `IID_IUnknown`: the controlling unknown, or else the object itself. */
export function identityOf(object: Unknown): Unknown {
  const { controllingUnknown } = Unknown.lifetimeOf(object);
  return controllingUnknown && !Unknown.lifetimeOf(controllingUnknown).isGone ? controllingUnknown : object;
}

/** A new reference to an interface of the object or of its controlling unknown, or `null` if neither has it. */
export function findInterface<T>(object: Unknown, iid: InterfaceId<T> | Guid): T | null {
  const identity = identityOf(object);
  if (typeof iid === "string" && guidOf(iid) === UNKNOWN_GUID) return revive(identity) as T;
  const candidates = typeof iid === "string" ? findInterfaces(iid) as InterfaceId<T>[] : [iid];
  for (const candidate of candidates) {
    const found = candidate?.query?.(object);
    if (found) return found;
  }
  return identity === object || isReleased(identity) ? null : findInterface(identity, iid);
}

function refuseInterface(object: Unknown, iid: InterfaceId<unknown> | Guid): never {
  const name = typeof iid === "string" ? findInterfaces(iid)[0]?.name ?? guidOf(iid) : iid?.name;
  const reason = name ? `${object.constructor.name} has no ${name}` : `iid is ${String(iid)}, which is no IID or GUID`;
  fail("E_NOINTERFACE", "queryInterface", reason);
}

/** `instanceof`, for a class whose constructor is hidden. */
export function isInstance<T>(value: unknown, type: { prototype: T }): value is T {
  return Object.prototype.isPrototypeOf.call(type.prototype, value as object);
}

/** Throws `code` unless `value`, the named argument of `call`, is an object of `type` that has not been released. */
export function checkAlive<T extends Unknown>(
  value: unknown,
  type: { prototype: T; name: string },
  call: string,
  argument: string,
  code: ErrorCode,
): asserts value is T {
  const isOfType = isInstance(value, type);
  if (isOfType && !isReleased(value)) return;
  fail(code, call, `${argument} ${isOfType ? "has been released" : `is not a ${type.name}`}`);
}
