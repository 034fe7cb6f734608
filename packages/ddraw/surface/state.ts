import { fail } from "@softdx/core";
import { releaseIfAlive } from "@softdx/core/internal";
import type { DeviceContext } from "@softdx/display";
import type { KeyRange } from "@softdx/rasterizer/blit";
import type { Adapter } from "../adapter/adapter.ts";
import type { DirectDrawClipper } from "../clipper.ts";
import * as dd from "../constants.ts";
import type { PaletteState } from "../palette.ts";
import type { ColorSettings } from "../screen/color_adjustment.ts";
import type { Placement } from "../screen/overlays.ts";
import type { DirectDrawSurface } from "../surface.ts";
import { Annotations } from "./annotations.ts";
import type { SurfaceMemory } from "./memory.ts";

/** A surface's colour keys, by their names in a description. */
export type Keys = Record<"ckSrcBlt" | "ckDestBlt" | "ckSrcOverlay" | "ckDestOverlay", KeyRange | null>;

/** The class of the objects that programs see. It imports this module, and so is passed in. */
export type SurfaceClass = new (state: SurfaceState) => DirectDrawSurface;

/** What stands behind a `DirectDrawSurface`. */
export class SurfaceState {
  readonly adapter: Adapter;
  readonly front: DirectDrawSurface;
  memory: SurfaceMemory;
  caps: number;
  readonly caps2: number;
  /** The surface that was created with this one, and owns it. */
  root: SurfaceState | null;
  /** The surfaces that were created with this one. */
  readonly parts: SurfaceState[] = [];
  /** The parts that are attached directly: the next buffer, the next level, the other faces. */
  links: SurfaceState[] = [];
  depthBuffer: SurfaceState | null = null;
  palette: PaletteState | null = null;
  clipper: DirectDrawClipper | null = null;
  readonly keys: Keys = { ckSrcBlt: null, ckDestBlt: null, ckSrcOverlay: null, ckDestOverlay: null };
  /** The context that `getDC` gave, until it is released. */
  context: DeviceContext | null = null;
  /** Where an overlay goes. */
  placement: Placement | null = null;
  colorSettings: ColorSettings | null = null;
  /** The refresh count at which the last flip of this chain is over. */
  flipEnd = 0;
  pageLocks = 0;
  priority = 0;
  lod = 0;
  textureStage: number | undefined = undefined;
  #annotations: Annotations | null = null;
  #onDestroy: Set<() => void> | null = null;

  constructor(
    adapter: Adapter,
    memory: SurfaceMemory,
    caps: number,
    caps2: number,
    root: SurfaceState | null,
    Front: SurfaceClass,
  ) {
    this.adapter = adapter;
    this.memory = memory;
    this.caps = caps;
    this.caps2 = caps2;
    this.root = root;
    this.front = new Front(this);
    if (memory.users++ === 0 && this.isInVideoMemory) adapter.useVideoMemory(memory.size);
    if (root) root.parts.push(this);
    else adapter.front.addRef();
    adapter.surfaces.add(this);
  }

  get isInVideoMemory(): boolean {
    return (this.caps & dd.DDSCAPS_VIDEOMEMORY) !== 0;
  }

  get annotations(): Annotations {
    return this.#annotations ??= new Annotations(this);
  }

  /** This surface and its parts. */
  family(): SurfaceState[] {
    return [this, ...this.parts];
  }

  /** This surface and the smaller levels of its mipmap. */
  levels(): SurfaceState[] {
    const next = this.links.find(({ caps2 }) => caps2 & dd.DDSCAPS2_MIPMAPSUBLEVEL);
    return next ? [this, ...next.levels()] : [this];
  }

  checkNotLost(call: string, argument = "the surface"): void {
    if (this.memory.isLost) fail("DDERR_SURFACELOST", call, `${argument} is lost, and needs restore`);
  }

  checkIdle(call: string, argument = "the surface"): void {
    this.checkNotLost(call, argument);
    if (this.memory.isLocked) fail("DDERR_SURFACEBUSY", call, `${argument} is locked`);
  }

  /** Tells the screen, if this surface is on it. */
  changed(): void {
    if (this.caps & dd.DDSCAPS_VISIBLE) this.adapter.screen?.changed();
  }

  onDestroy(listener: () => void): () => void {
    (this.#onDestroy ??= new Set()).add(listener);
    return () => void this.#onDestroy!.delete(listener);
  }

  destroy(): void {
    const { adapter, memory, root } = this;
    for (const listener of this.#onDestroy ?? []) listener();
    if (adapter.screen?.primary === this) adapter.screen.close();
    if (adapter.overlays.includes(this)) adapter.overlays.splice(adapter.overlays.indexOf(this), 1);
    this.changed();
    adapter.surfaces.delete(this);
    this.context?.close();
    this.#annotations?.clear();
    this.palette?.viewers.delete(this);
    if (--memory.users === 0) {
      if (this.isInVideoMemory && !memory.isLost) adapter.useVideoMemory(-memory.size);
      memory.free();
    }
    if (root?.parts.includes(this)) this.#leave(root);
    // A part that the program still holds lives on alone.
    const parts = this.parts.splice(0);
    for (const part of parts) part.links = [];
    const held = [...parts.map(({ front }) => front), this.depthBuffer?.front, this.palette?.front, this.clipper];
    for (const object of [...held, root ? null : adapter.front]) releaseIfAlive(object);
  }

  /** For a part that was released once too often: nothing may reach its freed memory. */
  #leave(root: SurfaceState): void {
    root.parts.splice(root.parts.indexOf(this), 1);
    for (const other of root.family()) {
      other.links = other.links.flatMap((link) => link === this ? this.links : link).filter((link) => link !== other);
    }
  }
}
