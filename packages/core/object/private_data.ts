import { type ErrorCode, fail } from "../error.ts";
import { type Guid, parseGuid } from "../guid.ts";
import { retain, Unknown } from "./unknown.ts";

/** The store behind `setPrivateData` and its kin: copies of bytes, or references to objects, by GUID. */
export class PrivateData {
  readonly #entries = new Map<Guid, Uint8Array | Unknown>();
  readonly #notFound: ErrorCode;

  /** `notFound` is the error for a GUID that holds nothing. */
  constructor(notFound: ErrorCode) {
    this.#notFound = notFound;
  }

  /** Stores a copy of the bytes, or a reference to the object, in place of what the GUID held. */
  set(guid: Guid, data: ArrayBufferView | Unknown): void {
    const key = parseGuid(guid);
    const earlier = this.#entries.get(key);
    if (data instanceof Unknown) {
      this.#entries.set(key, retain(data));
    } else if (ArrayBuffer.isView(data)) {
      this.#entries.set(key, new Uint8Array(data.buffer, data.byteOffset, data.byteLength).slice());
    } else {
      fail("E_INVALIDARG", "setPrivateData", "data is neither a typed array nor an object");
    }
    if (earlier instanceof Unknown) earlier.release();
  }

  /** A copy of the bytes, or a new reference to the object. */
  get(guid: Guid): Uint8Array | Unknown {
    const data = this.#find(guid, "getPrivateData");
    return data instanceof Unknown ? retain(data) : data.slice();
  }

  /** Drops what the GUID holds. */
  free(guid: Guid): void {
    const data = this.#find(guid, "freePrivateData");
    this.#entries.delete(parseGuid(guid));
    if (data instanceof Unknown) data.release();
  }

  /** Drops everything. */
  clear(): void {
    for (const guid of this.#entries.keys()) this.free(guid);
  }

  #find(guid: Guid, call: string): Uint8Array | Unknown {
    const data = this.#entries.get(parseGuid(guid));
    if (!data) fail(this.#notFound, call, `nothing is stored under ${guid}`);
    return data;
  }
}
