/**
 * Working arrays that are used again by the next call. On a large mesh, having the system hand over fresh pages can
 * cost more than the work itself.
 */

/** The buffers of the last scope, in the order that it asked for them. The collector may take them between tasks. */
let spare: WeakRef<ArrayBuffer[]> | undefined;
let scope: { buffers: ArrayBuffer[]; used: number } | undefined;

interface ArrayType<T> {
  BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): T;
}

/** An array of zeros. One that is made inside `withScratch` is valid only until the next `withScratch`. */
export function allocate<T>(Type: ArrayType<T>, length: number): T {
  const size = length * Type.BYTES_PER_ELEMENT;
  if (!scope) return new Type(new ArrayBuffer(size), 0, length);
  const { buffers } = scope;
  const slot = scope.used++;
  if (buffers[slot]?.byteLength >= size) new Uint8Array(buffers[slot]).fill(0, 0, size);
  else buffers[slot] = new ArrayBuffer(size);
  return new Type(buffers[slot], 0, length);
}

/** Runs `work`, which must not nest this. Copy any array that is to outlast the call. */
export function withScratch<T>(work: () => T): T {
  const buffers = spare?.deref() ?? [];
  if (!buffers.length) spare = new WeakRef(buffers);
  scope = { buffers, used: 0 };
  try {
    return work();
  } finally {
    scope = undefined;
  }
}
