import { fail, type Guid, parseGuid, PrivateData, Unknown } from "@softdx/core";
import type { Bitmap } from "@softdx/rasterizer/blit";
import { check } from "../checks.ts";
import { DDSPD_IUNKNOWNPOINTER, DDSPD_VOLATILE } from "../constants.ts";
import type { SurfaceState } from "./state.ts";

/** A surface's uniqueness value, and the private data that may expire when it changes. */
export class Annotations {
  readonly #surface: SurfaceState;
  readonly #data = new PrivateData("DDERR_NOTFOUND");
  /** The uniqueness value that each volatile entry was stored at. */
  readonly #storedAt = new Map<Guid, number>();
  #uniqueness = 0;
  #seen: { bitmap: Bitmap; version: number; drawnIn: number } | null = null;

  constructor(surface: SurfaceState) {
    this.#surface = surface;
  }

  /** It is worked out when asked for, so that blits pay nothing. */
  uniqueness(): number {
    const { bitmap } = this.#surface.memory;
    const seen = this.#seen;
    bitmap.sync(false);
    const { version, drawnIn } = bitmap;
    if (seen?.bitmap !== bitmap || seen.version !== version || seen.drawnIn !== drawnIn) this.#uniqueness++;
    this.#seen = { bitmap, version, drawnIn };
    return this.#uniqueness;
  }

  set(tag: Guid, data: ArrayBufferView | Unknown, flags: number): void {
    check.flags("setPrivateData", "flags", flags, DDSPD_IUNKNOWNPOINTER | DDSPD_VOLATILE);
    if (flags & DDSPD_IUNKNOWNPOINTER && !(data instanceof Unknown)) {
      check.refuse("setPrivateData", "DDSPD_IUNKNOWNPOINTER needs an object");
    }
    this.#data.set(tag, data);
    if (flags & DDSPD_VOLATILE) this.#storedAt.set(parseGuid(tag), this.uniqueness());
    else this.#storedAt.delete(parseGuid(tag));
  }

  get(tag: Guid): Uint8Array | Unknown {
    const storedAt = this.#storedAt.get(parseGuid(tag));
    if (storedAt && storedAt !== this.uniqueness()) {
      fail("DDERR_EXPIRED", "getPrivateData", "the data is volatile, and the surface has changed");
    }
    return this.#data.get(tag);
  }

  free(tag: Guid): void {
    this.#data.free(tag);
    this.#storedAt.delete(parseGuid(tag));
  }

  clear(): void {
    this.#data.clear();
  }
}
