/** Reference counting between objects. */
import type { Unknown } from "@softdx/core";
import { retain } from "@softdx/core/internal";

export function retainAll<T extends Unknown>(objects: Iterable<T>): T[] {
  return Array.from(objects, retain);
}

/** The new value of a field that holds a reference: takes one to `next`, and gives up that to `previous`. */
export function exchange<T extends Unknown | null>(previous: Unknown | null, next: T): T {
  next?.addRef();
  previous?.release();
  return next;
}

let pending: Unknown[] | null = null;

/** Releases what a dying object held. A queue stands in for recursion, so that a chain of any length can die. */
export function releaseAll(objects: Iterable<Unknown | null>): void {
  const isOutermost = !pending;
  const queue = pending ??= [];
  for (const object of objects) if (object) queue.push(object);
  if (!isOutermost) return;
  try {
    for (const object of queue) object.release();
  } finally {
    pending = null;
  }
}
