import type { ErrorCode } from "../error.ts";
import { bury, unbury } from "./tombstone.ts";
import type { Unknown } from "./unknown.ts";

/**
 * How long an object lives. Programs see its *references*. A *hold* is a claim that they cannot see, such as that of a
 * device on a bound texture.
 *
 * ```text
 *            last release              last drop
 *    open ──────────────────▶ closed ──────────────▶ gone
 *         ◀──────────────────
 *               addRef
 * ```
 *
 * The methods of a closed object throw, but its state is whole, and `addRef` here revives it. An object that nothing
 * holds goes from open to gone at once. A new lifetime is closed.
 */
export class Lifetime {
  /** The count that programs see. */
  references = 0;
  /** What programs hold. There are several where a part shares its owner's count, as a level does its texture's. */
  readonly objects: Unknown[] = [];
  /** The object whose `IUnknown` this one answers with, and whose other interfaces it has too. */
  controllingUnknown: Unknown | null = null;
  /** The program's references together count as one. */
  #holds = 0;
  #isGone = false;
  #listeners: Set<() => void> | null = null;

  /** Whether it is open, or something holds it. */
  get isHeld(): boolean {
    return this.#holds > 0;
  }

  /** Whether it has ended for good. */
  get isGone(): boolean {
    return this.#isGone;
  }

  /** Keeps the object's state alive, without a change to any count that the program can see. */
  hold(): void {
    this.#holds++;
  }

  /** Undoes `hold`. */
  drop(): void {
    if (--this.#holds > 0) return;
    this.#isGone = true;
    for (const listener of this.#listeners ?? []) listener();
    this.#listeners = null;
    this.free();
  }

  /** Calls `listener` once nothing can reach or revive the object, unless the returned function is called first. */
  onGone(listener: () => void): () => void {
    const listeners = this.#listeners ??= new Set();
    listeners.add(listener);
    return () => void listeners.delete(listener);
  }

  /** Counts a reference, which opens the object if it was closed. */
  addRef(): number {
    if (this.references === 0) {
      this.opened();
      this.hold();
      for (const object of this.objects) unbury(object);
    }
    return ++this.references;
  }

  /** Ends the last reference. The objects' methods throw `releasedCode` from now on. */
  close(releasedCode: ErrorCode): void {
    this.references = 0;
    for (const object of this.objects) bury(object, releasedCode);
    this.drop();
    this.closed();
  }

  /** Runs each time that the count leaves zero. */
  protected opened(): void {}

  /** Runs each time that the count reaches zero: after `free`, if nothing holds the object. */
  protected closed(): void {}

  /** Runs once, when the object is gone. */
  protected free(): void {}
}
