/** What a front binds to the device state. The core never sees the objects that programs hold. */
import type { GeometryBuffer, Texture } from "@softdx/rasterizer";
import type { Program } from "@softdx/shader";
import type { DeviceState } from "./device_state.ts";

/** Something that stays alive while a device or a state block has it bound. */
export interface Held {
  hold(): void;
  drop(): void;
}

export interface TextureBinding extends Held {
  /** The largest level that may be used, whatever the sampler says. */
  readonly lod: number;
  /**
   * Runs before every draw, so it must be cheap. It returns the texture with its palette and smaller levels up to
   * date. Pixels are dropped by the texture's `colorKey` whenever that is not `null`.
   */
  prepare(state: DeviceState): Texture;
}

export interface BufferBinding extends Held {
  readonly memory: GeometryBuffer;
}

export interface IndexBinding extends BufferBinding {
  readonly indexSize: 2 | 4;
}

let lastId = 0;

/** A number that no other layout or shader has, for cache keys. */
export function nextId(): number {
  return ++lastId;
}

/** Plain data, for which the program may have an object. */
export interface Owned {
  /** That object, which is held while the data is bound. */
  readonly owner?: Held | null;
}

export interface ShaderBinding extends Owned {
  /** From `nextId`. */
  readonly id: number;
  readonly program: Program;
}

/** Swaps one bound object for another, and returns the new one. */
export function rebind<T extends Held>(earlier: T | null, next: T | null): T | null {
  next?.hold();
  earlier?.drop();
  return next;
}

/** The same, for data that may have an owner. */
export function rebindOwner<T extends Owned>(earlier: T | null, next: T | null): T | null {
  rebind(earlier?.owner ?? null, next?.owner ?? null);
  return next;
}
