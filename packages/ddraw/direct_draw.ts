import { DirectXError, fail, Unknown } from "@softdx/core";
import { retain } from "@softdx/core/internal";
import type { DeviceContext, DisplayWindow } from "@softdx/display";
import { Adapter, VIDEO_MEMORY_BYTES } from "./adapter/adapter.ts";
import { type DDCaps, type DDDeviceIdentifier, describeCaps, fourCCFormats, IDENTIFIER } from "./adapter/caps.ts";
import { describeMode, enumDisplayModes, setDisplayMode } from "./adapter/display_modes.ts";
import { type ModeEvaluation, ModeTrial, type Size } from "./adapter/mode_trial.ts";
import { createSurface, duplicateSurface, restoreSurface } from "./adapter/surface_creation.ts";
import { check } from "./checks.ts";
import { DirectDrawClipper } from "./clipper.ts";
import * as dd from "./constants.ts";
import { DirectDrawPalette } from "./palette.ts";
import type { DDSCaps, DDSurfaceDesc, FilledSurfaceDesc, PaletteEntry } from "./structures.ts";
import { DirectDrawSurface, surfaceState } from "./surface.ts";
import { describeSurface, matchesDesc } from "./surface/description.ts";
import { flip } from "./surface/flip.ts";
import type { SurfaceState } from "./surface/state.ts";

const ALL = dd.DDENUMSURFACES_ALL;
const MATCH = dd.DDENUMSURFACES_MATCH;
const NO_MATCH = dd.DDENUMSURFACES_NOMATCH;

/** `IDirectDraw7`, and every earlier version: the display, and the maker of surfaces, palettes and clippers. */
export class DirectDraw extends Unknown {
  readonly #adapter = new Adapter(this);
  readonly #modeTrial = new ModeTrial(this.#adapter);

  /** The same as `DirectDrawCreateEx()`. */
  constructor() {
    super("DDERR_INVALIDOBJECT");
  }

  /** Says how the screen is shared, and in which window the primary surface shows. `null` shows it nowhere. */
  setCooperativeLevel(window: DisplayWindow | null, flags: number): void {
    this.#adapter.setCooperativeLevel(window, flags);
  }

  /** `DD_OK`, or why drawing should pause: another object's exclusive level, or a mode that the primary lacks. */
  testCooperativeLevel(): number {
    return this.#adapter.testCooperativeLevel();
  }

  /** Makes a surface, with its back buffers, mipmap levels or cube faces. */
  createSurface(desc: DDSurfaceDesc): DirectDrawSurface {
    return createSurface(this.#adapter, desc, DirectDrawSurface).front;
  }

  /** Makes another surface on the same memory. */
  duplicateSurface(surface: DirectDrawSurface): DirectDrawSurface {
    return duplicateSurface(surfaceState("duplicateSurface", "surface", surface), DirectDrawSurface).front;
  }

  /**
   * Makes a palette. With `DDPCAPS_8BITENTRIES` the entries are numbers. Missing entries are black. Without
   * `DDPCAPS_ALLOW256`, an 8-bit palette always has black at 0 and white at 255.
   */
  createPalette(flags: number, entries: ArrayLike<Partial<PaletteEntry>> | ArrayLike<number>): DirectDrawPalette {
    this.#adapter.checkLevelSet("createPalette");
    return new DirectDrawPalette(this, flags, entries);
  }

  /** Makes a clipper. */
  createClipper(): DirectDrawClipper {
    return new DirectDrawClipper();
  }

  /** A new reference to each surface that fits, or with `DDENUMSURFACES_CANBECREATED` a new surface if one can be. */
  enumSurfaces(flags: number, desc: DDSurfaceDesc | null = null): DirectDrawSurface[] {
    const call = "enumSurfaces";
    const matching = flags ^ dd.DDENUMSURFACES_DOESEXIST;
    if (matching !== ALL) check.struct(call, "desc", desc);
    if (flags === (dd.DDENUMSURFACES_CANBECREATED | MATCH)) {
      try {
        return [this.createSurface(desc!)];
      } catch (error) {
        if (error instanceof DirectXError) return [];
        throw error;
      }
    }
    if (![ALL, MATCH, NO_MATCH].includes(matching)) {
      check.refuse(call, "flags is not one search type with one matching flag that suits it");
    }
    return this.#adapter.surfaces.list()
      .filter((surface) => matching === ALL || matchesDesc(describeSurface(surface), desc!) === (matching === MATCH))
      .map((surface) => retain(surface.front));
  }

  /** Restores every lost surface. If one cannot be restored, the rest are, and then its error is thrown. */
  restoreAllSurfaces(): void {
    const errors = this.#adapter.surfaces.list().filter(({ root }) => !root).flatMap((surface) => {
      try {
        restoreSurface(surface);
        return [];
      } catch (error) {
        return [error];
      }
    });
    if (errors.length) throw errors[0];
  }

  /** A new reference to the surface of the primary chain that holds the memory which was first shown. */
  getGDISurface(): DirectDrawSurface {
    return retain(this.#gdiSurface("getGDISurface").front);
  }

  /** Flips that memory to the front. */
  flipToGDISurface(): void {
    const surface = this.#gdiSurface("flipToGDISurface");
    if (surface.root) flip(surface.root, surface, 0);
  }

  /** A new reference to the surface whose `getDC` gave this context. */
  getSurfaceFromDC(dc: DeviceContext): DirectDrawSurface {
    const found = dc && this.#adapter.surfaces.list().find(({ context }) => context === dc);
    return found ? retain(found.front) : fail("DDERR_NOTFOUND", "getSurfaceFromDC", "no surface has this context open");
  }

  /** The display modes that fit `desc`. Mode X is among them at a level with `DDSCL_ALLOWMODEX`. */
  enumDisplayModes(flags = 0, desc: DDSurfaceDesc | null = null): FilledSurfaceDesc[] {
    return enumDisplayModes(this.#adapter, this.#modeTrial.usableModes(), flags, desc);
  }

  /** The present display mode. */
  getDisplayMode(): FilledSurfaceDesc {
    return describeMode(this.#adapter.monitor.mode, this.#adapter.isStandardVga);
  }

  /** Changes the display mode, which loses the surfaces in video memory. It needs the exclusive level. */
  setDisplayMode(width: number, height: number, bpp: number, refreshRate = 0, flags = 0): void {
    setDisplayMode(this.#adapter, [width, height, bpp, refreshRate], flags);
  }

  /** Goes back to the desktop's mode. */
  restoreDisplayMode(): void {
    const { mode, desktopMode } = this.#adapter.monitor;
    if (mode !== desktopMode) this.#adapter.setMode("restoreDisplayMode", null);
  }

  /**
   * Shows the highest refresh rate of the first size, and returns `DD_OK`; or `DDERR_TESTFINISHED` if all have been
   * tested. With `DDSMT_ISTESTREQUIRED` it only returns that or `DDERR_NEWMODE`. No sizes forgets the results.
   */
  startModeTest(modesToTest: readonly Size[] | null, flags = 0): number {
    return this.#modeTrial.start(modesToTest, flags);
  }

  /** Passes or fails the mode under test, or with no flags asks how long it has left. */
  evaluateMode(flags = 0): ModeEvaluation {
    return this.#modeTrial.evaluate(flags);
  }

  /** The refresh rate in hertz. */
  getMonitorFrequency(): number {
    return this.#adapter.monitor.mode.refreshRate;
  }

  /** The line that the beam is on. During the vertical blank it is the mode's height or more. */
  getScanLine(): number {
    return this.#adapter.monitor.getRasterStatus().scanLine;
  }

  /** Whether the beam is in the vertical blank. */
  getVerticalBlankStatus(): boolean {
    return this.#adapter.monitor.getRasterStatus().inVerticalBlank;
  }

  /** Resolves when the vertical blank begins or, with `DDWAITVB_BLOCKEND`, ends. */
  waitForVerticalBlank(flags: number = dd.DDWAITVB_BLOCKBEGIN): Promise<void> {
    const call = "waitForVerticalBlank";
    const { monitor } = this.#adapter;
    if (flags === dd.DDWAITVB_BLOCKBEGIN) return monitor.waitForVerticalBlank("begin");
    if (flags === dd.DDWAITVB_BLOCKEND) return monitor.waitForVerticalBlank("end");
    if (flags === dd.DDWAITVB_BLOCKBEGINEVENT) fail("DDERR_UNSUPPORTED", call, "the SDK does not implement events");
    return check.refuse(call, "flags is not DDWAITVB_BLOCKBEGIN or DDWAITVB_BLOCKEND");
  }

  /** What works. The driver and the emulation layer are the same code, so the two are equal. */
  getCaps(): { driverCaps: DDCaps; helCaps: DDCaps } {
    return { driverCaps: describeCaps(this.#adapter), helCaps: describeCaps(this.#adapter) };
  }

  /** The bytes of video memory that surfaces of this kind can have, in all and now. A number is `caps`. */
  getAvailableVidMem(ddsCaps: DDSCaps | number | null = null): { total: number; free: number } {
    const caps = typeof ddsCaps === "number" ? ddsCaps : ddsCaps?.caps ?? 0;
    if (caps & dd.DDSCAPS_SYSTEMMEMORY) fail("DDERR_INVALIDCAPS", "getAvailableVidMem", "caps names system memory");
    if (caps & dd.DDSCAPS_NONLOCALVIDMEM) return { total: 0, free: 0 };
    const { screen } = this.#adapter;
    const primary = screen?.primary.isInVideoMemory ? screen.primary.memory : null;
    const reserved = primary && !primary.isLost ? primary.size : 0;
    return { total: VIDEO_MEMORY_BYTES - reserved, free: this.#adapter.freeVideoMemory() };
  }

  /** Checks that video memory could be compacted. It never needs to be, as it does not fragment. */
  compact(): void {
    this.#adapter.checkExclusive("compact");
    if (this.#adapter.hasLockedVideoMemory) fail("DDERR_SURFACEBUSY", "compact", "a surface in video memory is locked");
  }

  /** The FourCC formats that surfaces can have. */
  getFourCCCodes(): number[] {
    return fourCCFormats().map(({ d3dFormat }) => d3dFormat);
  }

  /** Who the driver is. */
  getDeviceIdentifier(flags = 0): DDDeviceIdentifier {
    check.flags("getDeviceIdentifier", "flags", flags, dd.DDGDI_GETHOSTIDENTIFIER);
    return { ...IDENTIFIER };
  }

  /** Gives the screen back, in the desktop's mode. */
  protected override destroy(): void {
    this.#adapter.destroy();
  }

  #gdiSurface(call: string): SurfaceState {
    const { screen } = this.#adapter;
    const found = screen?.primary.family().find(({ memory }) => memory === screen.gdiMemory);
    return found ?? fail("DDERR_NOTFOUND", call, "there is no primary surface");
  }
}
