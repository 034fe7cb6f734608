import type { Bitmap, KeyRange } from "@softdx/rasterizer/blit";
import { DDSCAPS2_CUBEMAP, DDSCAPS2_CUBEMAP_ALLFACES } from "./constants.ts";
import type { DirectDraw } from "./direct_draw.ts";
import { type DirectDrawSurface, surfaceState } from "./surface.ts";
import { colorsOf } from "./surface/palettes.ts";
import { facesOf } from "./surface/plan.ts";
import type { SurfaceState } from "./surface/state.ts";

/**
 * A live view of a surface. It holds no reference, and nothing that it returns does.
 * @ignore
 */
export interface DriverSurface {
  /** The object that created the surface. */
  readonly directDraw: DirectDraw;
  /** `DDSCAPS_*` flags. */
  readonly caps: number;
  /** `DDSCAPS2_*` flags. */
  readonly caps2: number;
  /** The pixels now. A flip gives the surface another bitmap, so ask before each draw. */
  readonly bitmap: Bitmap;
  /** The attached z-buffer. */
  readonly depthBuffer: DriverSurface | null;
  /** A paletted surface's colours as 0xAARRGGBB. The array never changes: new colours come in a new one. */
  readonly palette: Uint32Array | null;
  /** The source key for blits, which is also a texture's colour key. */
  readonly colorKey: KeyRange | null;
  /** The most detailed level to sample, from `setLOD`. */
  readonly lod: number;
  /** Whether the surface needs `restore`. */
  readonly isLost: boolean;
  /** Whether the program holds a lock or a device context on it. */
  readonly isLocked: boolean;
  /** Each face's levels, largest first. A cube map has six faces, from +x, and one that it lacks has no levels. */
  faces(): Bitmap[][];
  /** Says that a scene, clear or load has changed the bitmap, so that a window or the program's memory shows it. */
  drawn(): void;
  /** Calls `listener` at the last release, while the bitmap is still valid, unless the returned function is called. */
  onDestroy(listener: () => void): () => void;
}

class SurfaceView implements DriverSurface {
  readonly #state: SurfaceState;

  constructor(state: SurfaceState) {
    this.#state = state;
  }

  get directDraw(): DirectDraw {
    return this.#state.adapter.front;
  }

  get caps(): number {
    return this.#state.caps;
  }

  get caps2(): number {
    return this.#state.caps2;
  }

  get bitmap(): Bitmap {
    return bitmapOf(this.#state);
  }

  get depthBuffer(): DriverSurface | null {
    return this.#state.depthBuffer && viewOf(this.#state.depthBuffer);
  }

  get palette(): Uint32Array | null {
    return colorsOf(this.#state);
  }

  get colorKey(): KeyRange | null {
    return this.#state.keys.ckSrcBlt;
  }

  get lod(): number {
    return this.#state.lod;
  }

  get isLost(): boolean {
    return this.#state.memory.isLost;
  }

  get isLocked(): boolean {
    return this.#state.memory.isLocked;
  }

  faces(): Bitmap[][] {
    const state = this.#state;
    const candidates = [state, ...state.links];
    const tops = state.caps2 & DDSCAPS2_CUBEMAP
      ? facesOf(DDSCAPS2_CUBEMAP_ALLFACES).map((face) => candidates.find(({ caps2 }) => caps2 & face))
      : [state];
    return tops.map((top) => top?.levels().map(bitmapOf) ?? []);
  }

  drawn(): void {
    const { memory } = this.#state;
    if (!memory.isCopyStale) memory.commit(memory.whole);
    this.#state.changed();
  }

  onDestroy(listener: () => void): () => void {
    return this.#state.onDestroy(listener);
  }
}

const views = new WeakMap<SurfaceState, DriverSurface>();

function viewOf(state: SurfaceState): DriverSurface {
  if (!views.has(state)) views.set(state, new SurfaceView(state));
  return views.get(state)!;
}

function bitmapOf({ memory }: SurfaceState): Bitmap {
  if (memory.isCopyStale) memory.fetch(memory.whole);
  return memory.bitmap;
}

/**
 * The view of a surface, which is the same object each time. It throws if `surface` is not a live one.
 * @ignore
 */
export function driverSurface(surface: DirectDrawSurface, call = "use a surface", argument = "surface"): DriverSurface {
  return viewOf(surfaceState(call, argument, surface));
}
