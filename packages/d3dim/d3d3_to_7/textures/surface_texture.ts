import { isReleased } from "@softdx/core";
import { releaseIfAlive } from "@softdx/core/internal";
import {
  DDSCAPS2_D3DTEXTUREMANAGE,
  DDSCAPS2_TEXTUREMANAGE,
  type DirectDraw,
  type DirectDrawSurface,
} from "@softdx/ddraw";
import { type DriverSurface, driverSurface } from "@softdx/ddraw/internal";
import { hasAlpha } from "@softdx/pixel-format";
import { type Bitmap, Texture } from "@softdx/rasterizer";
import type { TextureBinding } from "../../device_core/state/bindings.ts";
import { RS_COLORKEYENABLE } from "../../device_core/state/defaults.ts";
import type { DeviceState } from "../../device_core/state/device_state.ts";
import { check } from "../checks.ts";

const byDirectDraw = new WeakMap<DirectDraw, Map<DriverSurface, SurfaceTexture>>();

/** A DirectDraw surface, with its levels and faces, as the device core samples it. Each surface has at most one. */
export class SurfaceTexture implements TextureBinding {
  readonly surface: DirectDrawSurface;
  readonly view: DriverSurface;
  #texture: Texture | null = null;
  #faces: Bitmap[][] = [];
  #version = 0;

  private constructor(surface: DirectDrawSurface, view: DriverSurface) {
    this.surface = surface;
    this.view = view;
  }

  /** The texture of a surface that is the named argument of `call`. */
  static of(surface: DirectDrawSurface, call: string, argument: string): SurfaceTexture {
    const view = driverSurface(surface, call, argument);
    const { directDraw } = view;
    const known = byDirectDraw.get(directDraw)?.get(view);
    if (known) return known;
    if (view.bitmap.format.kind === "depth") check.refuse(call, `${argument} is a z-buffer`);
    const texture = new SurfaceTexture(surface, view);
    const siblings = byDirectDraw.get(directDraw) ?? new Map();
    byDirectDraw.set(directDraw, siblings.set(view, texture));
    view.onDestroy(() => {
      siblings.delete(view);
      texture.evict();
    });
    return texture;
  }

  /** The textures of a DirectDraw object that have been used. */
  static allOf(directDraw: DirectDraw): SurfaceTexture[] {
    return [...byDirectDraw.get(directDraw)?.values() ?? []];
  }

  get lod(): number {
    return this.view.lod;
  }

  get isManaged(): boolean {
    return !!(this.view.caps2 & (DDSCAPS2_TEXTUREMANAGE | DDSCAPS2_D3DTEXTUREMANAGE));
  }

  /** Whether texels have alpha of their own, in the format or in the palette. */
  get hasAlpha(): boolean {
    return this.view.palette?.some((color) => color < 0xff000000) || hasAlpha(this.view.bitmap.format);
  }

  hold(): void {
    if (!isReleased(this.surface)) this.surface.addRef();
  }

  drop(): void {
    releaseIfAlive(this.surface);
  }

  prepare({ words }: DeviceState): Texture {
    const { view } = this;
    if (!this.#texture || view.bitmap !== this.#faces[0][0] || this.#sumVersions() !== this.#version) {
      this.#findLevels();
    }
    const texture = this.#texture!;
    texture.palette = view.palette;
    texture.colorKey = words[RS_COLORKEYENABLE] ? view.colorKey : null;
    return texture;
  }

  /** Frees the decoded copy that kernels sample. The next draw makes it again. */
  evict(): void {
    this.#texture?.release();
    this.#texture = null;
    this.#faces = [];
  }

  /** A write to any level changes this sum, and so does a level's release. */
  #sumVersions(): number {
    let sum = 0;
    for (const levels of this.#faces) for (const level of levels) sum += level.version;
    return sum;
  }

  #findLevels(): void {
    if (isReleased(this.surface)) check.refuse("draw", "a bound texture has been released too often");
    const found = this.view.faces();
    const [model] = found.filter((levels) => levels.length);
    // What a face that the cube map lacks looks like is undefined, so another face stands in for it.
    const faces = found.map((levels) => levels.length === model.length ? levels : model);
    const isSame = this.#texture &&
      faces.every((levels, face) =>
        levels.length === this.#faces[face].length && levels.every((level, i) => level === this.#faces[face][i])
      );
    if (!isSame) {
      this.evict();
      this.#texture = new Texture(faces.length > 1 ? "cube" : "2d", faces);
      this.#faces = faces;
    }
    this.#version = this.#sumVersions();
  }
}
