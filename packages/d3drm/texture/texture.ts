import { fail, formatRect, isValidRect, type Rect, rectOfSize } from "@softdx/core";
import { retain, STATE } from "@softdx/core/internal";
import type { DirectDrawSurface } from "@softdx/ddraw";
import * as rm from "../constants.ts";
import { check } from "../object/checks.ts";
import type { RMState } from "../object/rm_state.ts";
import { Direct3DRMVisual } from "../scene/visual.ts";
import type { D3DRMImage } from "./image.ts";
import { TextureSettings, TextureState } from "./state.ts";

/** A `D3DRMDOWNSAMPLECALLBACK`: fills the smaller surface from the larger. */
export type D3DRMDownsampleCallback = (
  texture: Direct3DRMTexture,
  source: DirectDrawSurface,
  target: DirectDrawSurface,
) => void;

/** A `D3DRMVALIDATIONCALLBACK`: brings these parts of the texture's image or surface up to date. */
export type D3DRMValidationCallback = (texture: Direct3DRMTexture, flags: number, rects: Rect[]) => void;

const CHANGES = rm.D3DRMTEXTURE_CHANGEDPIXELS | rm.D3DRMTEXTURE_CHANGEDPALETTE;
/** Past this many, reading the whole texture again is quicker than keeping count. */
const MAX_CHANGED_RECTS = 64;

/**
 * `IDirect3DRMTexture3`: a picture for faces and backgrounds. Added to a frame, it is a decal that faces the camera.
 */
export class Direct3DRMTexture extends Direct3DRMVisual {
  /** @internal */
  readonly [STATE]: TextureState;

  /** @internal */
  constructor(rmState: RMState, source: TextureState["source"]) {
    super(rmState, "Texture");
    const { width, height } = source.image ?? retain(source.surface).getSurfaceDesc();
    this[STATE] = new TextureState(this, source, width, height);
    this.#configure({ colors: rmState.textureColors, shades: rmState.textureShades });
  }

  /**
   * Says that the program has changed the pixels in `rects`, or all of them, or the palette. With
   * `D3DRMTEXTURE_INVALIDATEONLY` it says that the validation callback will, when the texture is next drawn.
   */
  changed(flags: number = CHANGES, rects: readonly Rect[] | null = null): void {
    const state = this[STATE];
    const { width, height } = state;
    const all = [rectOfSize(width, height)];
    check.flags("changed", "flags", flags, CHANGES | rm.D3DRMTEXTURE_INVALIDATEONLY);
    const outside = check.array("changed", "rects", rects ?? []).find((rect) => !isValidRect(rect, width, height));
    if (outside) check.refuse("changed", `the rectangle ${formatRect(outside)} is empty or outside ${width}x${height}`);
    const parts = rects?.length && !(flags & rm.D3DRMTEXTURE_CHANGEDPALETTE) ? rects.map((rect) => ({ ...rect })) : all;
    const joined = (earlier: Rect[] = []): Rect[] => earlier.length < MAX_CHANGED_RECTS ? [...earlier, ...parts] : all;
    if (flags & rm.D3DRMTEXTURE_INVALIDATEONLY) {
      state.invalid = { flags: flags & CHANGES | (state.invalid?.flags ?? 0), rects: joined(state.invalid?.rects) };
    }
    state.changes = joined(state.changes);
    state.uploads.clear();
  }

  /** The image behind the texture, or `null` if it was made from a surface. */
  getImage(): D3DRMImage | null {
    return this[STATE].source.image ?? null;
  }

  /** The surface behind the texture. Throws `D3DRMERR_NOTCREATEDFROMDDS` if there is none. `flags` must be 0. */
  getSurface(flags: number = 0): DirectDrawSurface {
    check.flags("getSurface", "flags", flags, 0);
    const { surface } = this[STATE].source;
    return retain(
      surface ?? fail("D3DRMERR_NOTCREATEDFROMDDS", "getSurface", "the texture was not made from one"),
    );
  }

  /** Gives the texture mip levels, which follow every later change. `flags` must be 0. */
  generateMIPMap(flags: number = 0): void {
    check.flags("generateMIPMap", "flags", flags, 0);
    this.#configure({ isMipmapped: true });
  }

  /** Sets the most colours that the texture has on a ramp device. */
  setColors(colors: number): void {
    this.#configure({ colors: check.whole("setColors", "colors", colors, 1) });
  }

  /** The most colours that the texture has on a ramp device. */
  getColors(): number {
    return this[STATE].colors;
  }

  /** Sets the levels of light that each colour has on a ramp device: a power of 2. */
  setShades(shades: number): void {
    this[STATE].shades = check.powerOfTwo("setShades", "shades", shades);
  }

  /** The levels of light that each colour has on a ramp device. */
  getShades(): number {
    return this[STATE].shades;
  }

  /** Sets a decal's size in the world. */
  setDecalSize(width: number, height: number): void {
    const decalWidth = check.finite("setDecalSize", "width", width, 0);
    Object.assign(this[STATE], { decalWidth, decalHeight: check.finite("setDecalSize", "height", height, 0) });
  }

  /** A decal's size in the world; 1 by 1 at first. */
  getDecalSize(): { width: number; height: number } {
    return { width: this[STATE].decalWidth, height: this[STATE].decalHeight };
  }

  /** Chooses the texel, from the top left, that lies at the decal's frame. */
  setDecalOrigin(x: number, y: number): void {
    const decalX = check.finite("setDecalOrigin", "x", x);
    Object.assign(this[STATE], { decalX, decalY: check.finite("setDecalOrigin", "y", y) });
  }

  /** The texel that lies at the decal's frame. */
  getDecalOrigin(): { x: number; y: number } {
    return { x: this[STATE].decalX, y: this[STATE].decalY };
  }

  /** Chooses whether a decal shrinks with distance. If not, each texel covers one pixel. */
  setDecalScale(scale: boolean | number): void {
    this[STATE].decalScale = !!scale;
  }

  /** Whether a decal shrinks with distance; at first it does. */
  getDecalScale(): boolean {
    return this[STATE].decalScale;
  }

  /** Chooses whether texels of the transparent colour are left out, on faces as well as decals. */
  setDecalTransparency(transparent: boolean | number): void {
    this.#configure({ isKeyed: !!transparent });
  }

  /** Whether texels of the transparent colour are left out. */
  getDecalTransparency(): boolean {
    return this[STATE].isKeyed;
  }

  /** Sets the transparent colour. Its alpha does not matter. */
  setDecalTransparentColor(color: number): void {
    this.#configure({ key: check.color("setDecalTransparentColor", "color", color) });
  }

  /** The transparent colour; black at first. */
  getDecalTransparentColor(): number {
    return this[STATE].key;
  }

  /** Sets hints for the texture cache. `D3DRMTEXTURE_DOWNSAMPLEPOINT` makes mip levels without averaging. */
  setCacheOptions(importance: number, flags: number): void {
    const call = "setCacheOptions";
    const { D3DRMTEXTURE_DOWNSAMPLEPOINT: POINT, D3DRMTEXTURE_DOWNSAMPLENONE: NONE } = rm;
    check.flags(call, "flags", flags, 2 * NONE - 1);
    check.atMostOne(call, "flags", flags, POINT | rm.D3DRMTEXTURE_DOWNSAMPLEBILINEAR | NONE, "the DOWNSAMPLE filters");
    this.#configure({ importance: check.finite(call, "importance", importance), cacheFlags: flags });
  }

  /** The values given to `setCacheOptions`. */
  getCacheOptions(): { importance: number; flags: number } {
    return { importance: this[STATE].importance, flags: this[STATE].cacheFlags };
  }

  /** Lets a program make each level of `generateMIPMap` from the one before. */
  setDownsampleCallback(callback: D3DRMDownsampleCallback | null): void {
    this.#configure({
      downsample: callback ? check.callback("setDownsampleCallback", "the callback", callback) : null,
    });
  }

  /** Lets a program put off drawing what it has invalidated with `changed` until the texture is needed. */
  setValidationCallback(callback: D3DRMValidationCallback | null): void {
    this[STATE].validate = callback ? check.callback("setValidationCallback", "the callback", callback) : null;
  }

  /** @internal */
  protected copy(): Direct3DRMTexture {
    const state = this[STATE];
    const copy = new Direct3DRMTexture(this.rmState, state.source);
    const names = Object.keys(new TextureSettings()) as (keyof TextureSettings)[];
    Object.assign(copy[STATE], Object.fromEntries(names.map((name) => [name, state[name]])));
    return copy;
  }

  /** @internal */
  protected override free(): void {
    this[STATE].free();
  }

  #configure(settings: Partial<TextureSettings>): void {
    const state = this[STATE];
    const names = Object.keys(settings) as (keyof TextureSettings)[];
    if (names.some((name) => state[name] !== settings[name])) Object.assign(state, settings).uploads.clear();
  }
}
