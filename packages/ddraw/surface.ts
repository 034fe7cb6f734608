import { checkAlive, fail, type Guid, HRESULTS, type Point, type Rect, Unknown } from "@softdx/core";
import { retain, STATE } from "@softdx/core/internal";
import type { DeviceContext } from "@softdx/display";
import { type DDPixelFormat, formatToDDPixelFormat } from "@softdx/pixel-format";
import { restoreSurface, setSurfaceDesc } from "./adapter/surface_creation.ts";
import { check } from "./checks.ts";
import { DirectDrawClipper } from "./clipper.ts";
import * as dd from "./constants.ts";
import type { DirectDraw } from "./direct_draw.ts";
import { DirectDrawPalette } from "./palette.ts";
import * as overlays from "./screen/overlays.ts";
import type {
  DDBltBatch,
  DDBltFx,
  DDColorKey,
  DDOverlayFx,
  DDSCaps,
  DDSurfaceDesc,
  FilledSurfaceDesc,
  LockedSurface,
} from "./structures.ts";
import { attach, attachmentsOf, detach, findAttachment } from "./surface/attachments.ts";
import { bltFast, type BltPlan, planBlt, runBlt } from "./surface/blt.ts";
import { getColorKey, setColorKey } from "./surface/color_keys.ts";
import { describeSurface } from "./surface/description.ts";
import { flip, getFlipStatus } from "./surface/flip.ts";
import { getDC, lock, releaseDC, unlock } from "./surface/locks.ts";
import { setPalette } from "./surface/palettes.ts";
import { MANAGED } from "./surface/plan.ts";
import type { SurfaceState } from "./surface/state.ts";

/** The state behind a surface that is the named argument of `call`. */
export function surfaceState(call: string, name: string, surface: DirectDrawSurface): SurfaceState {
  return check.state(call, name, surface, DirectDrawSurface);
}

function optionalState(call: string, name: string, surface: DirectDrawSurface | null | undefined): SurfaceState | null {
  return surface ? surfaceState(call, name, surface) : null;
}

/** `IDirectDrawSurface7`, and every earlier version: a rectangle of pixels. A `null` rectangle is the whole surface. */
export class DirectDrawSurface extends Unknown {
  /** @internal */
  readonly [STATE]: SurfaceState;

  /** @internal */
  constructor(state: SurfaceState) {
    super("DDERR_INVALIDOBJECT");
    this[STATE] = state;
  }

  /** Copies, converts, stretches, mirrors, turns, keys or fills. With a clipper, `destRect` may leave the surface. */
  blt(
    destRect: Partial<Rect> | null,
    source: DirectDrawSurface | null,
    srcRect: Partial<Rect> | null = null,
    flags = 0,
    fx: DDBltFx | null = null,
  ): void {
    runBlt(this.#planBlt("blt", destRect, source, srcRect, flags, fx));
  }

  /** Does several blits in order. If one is wrong, none is done. */
  bltBatch(batch: readonly DDBltBatch[]): void {
    check.array("bltBatch", "batch", batch);
    batch.map((entry: DDBltBatch, i) => {
      check.struct("bltBatch", `entry ${i}`, entry);
      const { dest = null, ddsSrc = null, src = null, flags = 0, ddBltFx = null } = entry;
      return this.#planBlt(`bltBatch entry ${i}`, dest, ddsSrc, src, flags, ddBltFx);
    }).forEach(runBlt);
  }

  /** Copies a rectangle to (`x`, `y`), with the surfaces' keys if `flags` says so. It neither stretches nor clips. */
  bltFast(x: number, y: number, source: DirectDrawSurface, srcRect: Partial<Rect> | null = null, flags = 0): void {
    bltFast(this[STATE], x, y, surfaceState("bltFast", "source", source), srcRect, flags);
  }

  /** `DD_OK` unless the surface is lost or, for `DDGBS_CANBLT`, locked. A blit is done when its call returns. */
  getBltStatus(flags: number): number {
    const { isLocked } = this[STATE].memory;
    if (flags !== dd.DDGBS_CANBLT && flags !== dd.DDGBS_ISBLTDONE) return HRESULTS.DDERR_INVALIDPARAMS;
    return this.isLost() || (isLocked && flags === dd.DDGBS_CANBLT ? HRESULTS.DDERR_SURFACEBUSY : dd.DD_OK);
  }

  /** Brings the next back buffer's memory, or `target`'s, to the front, and shows it at once. */
  flip(target: DirectDrawSurface | null = null, flags = 0): void {
    flip(this[STATE], optionalState("flip", "target", target), flags);
  }

  /** `DD_OK`, or `DDERR_WASSTILLDRAWING` until the vertical blanks of a `DDFLIP_INTERVAL` flag have passed. */
  getFlipStatus(flags: number): number {
    return getFlipStatus(this[STATE], flags);
  }

  /** A view of the surface's own memory. Rectangles that do not overlap can be locked together. */
  lock(rect: Partial<Rect> | null = null, flags = 0): LockedSurface {
    return lock(this[STATE], rect, flags);
  }

  /** Ends the lock on a rectangle, or the only lock. */
  unlock(rect: Partial<Rect> | null = null): void {
    unlock(this[STATE], rect);
  }

  /** Locks the surface, and gives a context that draws pixels, fills, images and text on it. */
  getDC(): DeviceContext {
    return getDC(this[STATE]);
  }

  /** Ends the drawing, and the lock. */
  releaseDC(dc: DeviceContext): void {
    releaseDC(this[STATE], dc);
  }

  /** Counts a page lock on a surface in system memory. */
  pageLock(): void {
    this[STATE].checkNotLost("pageLock");
    if (!this[STATE].isInVideoMemory) this[STATE].pageLocks++;
  }

  /** Undoes one `pageLock`. */
  pageUnlock(): void {
    this[STATE].checkNotLost("pageUnlock");
    if (this[STATE].isInVideoMemory) return;
    if (!this[STATE].pageLocks) fail("DDERR_NOTPAGELOCKED", "pageUnlock", "the surface has no page lock");
    this[STATE].pageLocks--;
  }

  /** `DDERR_SURFACELOST` after a mode change has taken its video memory, or else `DD_OK`. */
  isLost(): number {
    return this[STATE].memory.isLost ? HRESULTS.DDERR_SURFACELOST : dd.DD_OK;
  }

  /** Gives a lost surface, and those that were created with it, blank memory. */
  restore(): void {
    restoreSurface(this[STATE]);
  }

  /** Attaches a z-buffer that is at least as large, and takes a reference to it. */
  addAttachedSurface(surface: DirectDrawSurface): void {
    attach(this[STATE], surfaceState("addAttachedSurface", "surface", surface));
  }

  /** Detaches a z-buffer. */
  deleteAttachedSurface(surface: DirectDrawSurface | null = null): void {
    detach(this[STATE], optionalState("deleteAttachedSurface", "surface", surface));
  }

  /** A new reference to the one directly attached surface that has these capabilities. A number is `caps`. */
  getAttachedSurface(caps: DDSCaps | number): DirectDrawSurface {
    return retain(findAttachment(this[STATE], typeof caps === "number" ? { caps } : caps).front);
  }

  /** A new reference to each directly attached surface. */
  enumAttachedSurfaces(): DirectDrawSurface[] {
    this[STATE].checkNotLost("enumAttachedSurfaces");
    return attachmentsOf(this[STATE]).map((surface) => retain(surface.front));
  }

  /** The surface's capabilities. */
  getCaps(): Required<DDSCaps> {
    return { caps: this[STATE].caps, caps2: this[STATE].caps2 };
  }

  /** How the pixels are stored. */
  getPixelFormat(): DDPixelFormat {
    return formatToDDPixelFormat(this[STATE].memory.bitmap.format);
  }

  /** The surface as it is now. */
  getSurfaceDesc(): FilledSurfaceDesc {
    return describeSurface(this[STATE]);
  }

  /** Makes a system-memory surface use `desc.surface` in place, with a new size, pitch or format if they are given. */
  setSurfaceDesc(desc: DDSurfaceDesc): void {
    setSurfaceDesc(this[STATE], desc);
  }

  /** A new reference to the object that created the surface. */
  getDDInterface(): DirectDraw {
    return retain(this[STATE].adapter.front);
  }

  /** A new reference to the clipper. */
  getClipper(): DirectDrawClipper {
    return retain(this[STATE].clipper ?? fail("DDERR_NOCLIPPERATTACHED", "getClipper", "the surface has none"));
  }

  /** Attaches a clipper, or with `null` detaches it. */
  setClipper(clipper: DirectDrawClipper | null): void {
    if (clipper) {
      checkAlive(clipper, DirectDrawClipper, "setClipper", "clipper", "DDERR_INVALIDOBJECT");
      clipper.addRef();
    }
    this[STATE].clipper?.release();
    this[STATE].clipper = clipper || null;
    this[STATE].changed();
  }

  /** The key that a `DDCKEY_*` flag names. */
  getColorKey(flags: number): Required<DDColorKey> {
    return getColorKey(this[STATE], flags);
  }

  /** Sets the key that a `DDCKEY_*` flag names, or with `null` removes it. Alpha and unused bits are not compared. */
  setColorKey(flags: number, colorKey: DDColorKey | null = null): void {
    setColorKey(this[STATE], flags, colorKey);
  }

  /** A new reference to the palette. */
  getPalette(): DirectDrawPalette {
    this[STATE].checkNotLost("getPalette");
    const { front } = this[STATE].palette ?? fail("DDERR_NOPALETTEATTACHED", "getPalette", "the surface has none");
    return retain(front);
  }

  /** Attaches a palette of the surface's size, or with `null` detaches it. Back buffers and levels share it. */
  setPalette(palette: DirectDrawPalette | null): void {
    if (palette) checkAlive(palette, DirectDrawPalette, "setPalette", "palette", "DDERR_INVALIDOBJECT");
    setPalette(this[STATE], palette ? palette[STATE] : null);
  }

  /** Places, shows or hides an overlay on the primary surface, whose own pixels stay as they are. */
  updateOverlay(
    srcRect: Partial<Rect> | null,
    destination: DirectDrawSurface,
    destRect: Partial<Rect> | null = null,
    flags = 0,
    fx: DDOverlayFx | null = null,
  ): void {
    const primary = surfaceState("updateOverlay", "destination", destination);
    overlays.updateOverlay(this[STATE], [srcRect, destRect], primary, flags, fx);
  }

  /** The top left corner of a visible overlay. */
  getOverlayPosition(): Point {
    return overlays.getOverlayPosition(this[STATE]);
  }

  /** Moves a visible overlay. */
  setOverlayPosition(x: number, y: number): void {
    overlays.setOverlayPosition(this[STATE], x, y);
  }

  /** Moves an overlay among the others by a `DDOVERZ_*` value. A new overlay starts in front. */
  updateOverlayZOrder(flags: number, reference: DirectDrawSurface | null = null): void {
    overlays.updateOverlayZOrder(this[STATE], flags, optionalState("updateOverlayZOrder", "reference", reference));
  }

  /** A new reference to each overlay that has been placed on this surface, back to front by default. */
  enumOverlayZOrders(flags = 0): DirectDrawSurface[] {
    return overlays.enumOverlayZOrders(this[STATE], flags).map((overlay) => retain(overlay.front));
  }

  /** Throws `DDERR_UNSUPPORTED`: the SDK does not implement it. */
  addOverlayDirtyRect(_rect: Partial<Rect> | null = null): void {
    fail("DDERR_UNSUPPORTED", "addOverlayDirtyRect", "the SDK does not implement it");
  }

  /** Throws `DDERR_UNSUPPORTED`: the SDK does not implement it. */
  updateOverlayDisplay(_flags = 0): void {
    fail("DDERR_UNSUPPORTED", "updateOverlayDisplay", "the SDK does not implement it");
  }

  /** Stores a copy of bytes, or a reference to an object. With `DDSPD_VOLATILE` it expires when the pixels change. */
  setPrivateData(tag: Guid, data: ArrayBufferView | Unknown, flags = 0): void {
    this[STATE].annotations.set(tag, data, flags);
  }

  /** A copy of the bytes, or a new reference to the object. */
  getPrivateData(tag: Guid): Uint8Array | Unknown {
    return this[STATE].annotations.get(tag);
  }

  /** Drops what the tag holds. */
  freePrivateData(tag: Guid): void {
    this[STATE].annotations.free(tag);
  }

  /** A number that changes with the pixels; 0 if they lie in the program's own memory, and may change unseen. */
  getUniquenessValue(): number {
    return this[STATE].memory.client ? 0 : this[STATE].annotations.uniqueness();
  }

  /** Says that the pixels have changed. */
  changeUniquenessValue(): void {
    this[STATE].memory.bitmap.sync(true);
    this[STATE].memory.isCopyStale = true;
    this[STATE].changed();
  }

  /** Sets a managed texture's priority. Nothing is ever evicted, so only `getPriority` reads it. */
  setPriority(priority: number): void {
    this.#managed("setPriority").priority = priority >>> 0;
  }

  /** A managed texture's priority. */
  getPriority(): number {
    return this.#managed("getPriority").priority;
  }

  /** Sets the most detailed level of a managed texture that Direct3D uses. */
  setLOD(maxLOD: number): void {
    const state = this.#managed("setLOD");
    state.lod = Math.min(maxLOD >>> 0, state.levels().length - 1);
  }

  /** The most detailed level of a managed texture that Direct3D uses. */
  getLOD(): number {
    return this.#managed("getLOD").lod;
  }

  /** Frees the memory, and lets go of what is attached. */
  protected override destroy(): void {
    this[STATE].destroy();
  }

  #managed(call: string): SurfaceState {
    if (this[STATE].caps2 & MANAGED && !this[STATE].root) return this[STATE];
    fail("DDERR_INVALIDOBJECT", call, "the surface is not the top of a managed texture");
  }

  #planBlt(
    call: string,
    destRect: Partial<Rect> | null,
    source: DirectDrawSurface | null,
    srcRect: Partial<Rect> | null,
    flags: number,
    fx: DDBltFx | null,
  ): BltPlan {
    const state = optionalState(call, "source", source);
    const pattern = optionalState(call, "fx.pattern", fx?.pattern);
    return planBlt(call, this[STATE], { destRect, source: state, srcRect, flags, fx, pattern });
  }
}
