/** What a program may pass where the SDK takes a pointer to its own memory. */
export type UserMemory = ArrayBufferView | ArrayBufferLike;

const views = new WeakMap<UserMemory, Uint8Array>();

/** The bytes of an array, or `null` if it is none. Draws from the same array share one view, and so make no garbage. */
export function bytesOf(data: UserMemory): Uint8Array | null {
  if (data instanceof Uint8Array) return data;
  if (typeof data?.byteLength !== "number") return null;
  let bytes = views.get(data);
  if (bytes?.length !== data.byteLength) {
    bytes = ArrayBuffer.isView(data)
      ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
      : new Uint8Array(data);
    views.set(data, bytes);
  }
  return bytes;
}
