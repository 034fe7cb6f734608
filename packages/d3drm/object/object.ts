import { checkAlive, fail, Unknown } from "@softdx/core";
import { check } from "./checks.ts";
import type { RMState } from "./rm_state.ts";

/** A `D3DRMOBJECTCALLBACK`. */
export type D3DRMObjectCallback = (object: Direct3DRMObject) => void;

/** `IDirect3DRMObject`: what every object has. */
export abstract class Direct3DRMObject extends Unknown {
  readonly #rmState: RMState;
  readonly #className: string;
  #name = "";
  #appData: unknown = 0;
  #destroyCallbacks: D3DRMObjectCallback[] | null = null;

  /** @internal */
  constructor(rmState: RMState, className: string) {
    super("D3DRMERR_BADOBJECT");
    this.#rmState = rmState;
    this.#className = className;
    rmState.rm.addRef();
    rmState.objects.add(this);
  }

  /** @internal */
  protected get rmState(): RMState {
    return this.#rmState;
  }

  /** A copy with the same name and application data. It shares the objects that this one refers to. */
  clone(): this {
    const copy = this.copy() as this;
    copy.setName(this.#name);
    copy.#appData = this.#appData;
    return copy;
  }

  /** Calls `callback` when the last reference goes, while the object still works. The newest callback runs first. */
  addDestroyCallback(callback: D3DRMObjectCallback): void {
    check.callback("addDestroyCallback", "the callback", callback);
    (this.#destroyCallbacks ??= []).unshift(callback);
  }

  /** Undoes `addDestroyCallback`. */
  deleteDestroyCallback(callback: D3DRMObjectCallback): void {
    check.remove("deleteDestroyCallback", "callback", callback, this.#destroyCallbacks ?? []);
  }

  /** Keeps any value with the object. */
  setAppData(data: unknown): void {
    this.#appData = data;
  }

  /** The value given to `setAppData`, or 0. */
  getAppData<T = unknown>(): T {
    return this.#appData as T;
  }

  /** Names the object, for `getNamedObject` and for saving. `null` takes the name away. */
  setName(name: string | null): void {
    if (name !== null && typeof name !== "string") check.refuse("setName", "name is not a string");
    this.#rmState.rename(this, this.#name, name ?? "");
    this.#name = name ?? "";
  }

  /** The name, or `""`. */
  getName(): string {
    return this.#name;
  }

  /** The SDK's name for the kind of object, such as `"Frame"` or `"Builder"`. */
  getClassName(): string {
    return this.#className;
  }

  /** A new object with this one's state, for `clone`. */
  protected abstract copy(): Direct3DRMObject;

  /** Lets go of whatever the object holds. */
  protected free(): void {}

  /** Runs the destroy callbacks, and frees the object even if one of them throws. */
  protected override destroy(): void {
    try {
      for (const callback of this.#destroyCallbacks?.splice(0) ?? []) callback(this);
    } finally {
      this.setName(null);
      this.#rmState.objects.delete(this);
      this.free();
      this.#rmState.rm.release();
    }
  }
}

/**
 * Throws unless the argument is a live object of one of these classes. Names spare the classes importing each other.
 */
export function checkObject<T extends Direct3DRMObject>(call: string, name: string, value: T, ...classes: string[]): T {
  checkAlive(value, Direct3DRMObject, call, name, "D3DRMERR_BADOBJECT");
  if (!classes.length || classes.includes(value.getClassName())) return value;
  fail("D3DRMERR_BADOBJECT", call, `${name} is a ${value.getClassName()}, not a ${classes.join(" or ")}`);
}

/** `checkObject` for an argument that may be left out. */
export function checkOptional<T extends Direct3DRMObject>(
  call: string,
  name: string,
  value: T | null | undefined,
  className: string,
): T | null {
  return value === null || value === undefined ? null : checkObject(call, name, value, className);
}
