import { fail, HRESULTS } from "@softdx/core";
import { type DisplayMode, DisplayWindow, Monitor } from "@softdx/display";
import { check } from "../checks.ts";
import * as dd from "../constants.ts";
import type { DirectDraw } from "../direct_draw.ts";
import type { Screen } from "../screen/screen.ts";
import type { SurfaceState } from "../surface/state.ts";
import { SurfaceRegistry } from "./registry.ts";

/** Video memory is a budget: its surfaces lie in the same heap as all others. */
export const VIDEO_MEMORY_BYTES = 256 * 2 ** 20;

const FULL_SCREEN = dd.DDSCL_EXCLUSIVE | dd.DDSCL_FULLSCREEN;
const WINDOW_ROLES = dd.DDSCL_SETFOCUSWINDOW | dd.DDSCL_SETDEVICEWINDOW | dd.DDSCL_CREATEDEVICEWINDOW;
const LEVEL_FLAGS = FULL_SCREEN | WINDOW_ROLES | dd.DDSCL_NORMAL | dd.DDSCL_ALLOWMODEX | dd.DDSCL_ALLOWREBOOT |
  dd.DDSCL_NOWINDOWCHANGES | dd.DDSCL_MULTITHREADED | dd.DDSCL_FPUSETUP | dd.DDSCL_FPUPRESERVE;

/** What stands behind a DirectDraw object: its monitor and window, cooperative level, surfaces and video memory. */
export class Adapter {
  readonly front: DirectDraw;
  readonly surfaces: SurfaceRegistry = new SurfaceRegistry();
  monitor: Monitor = new Monitor();
  window: DisplayWindow | null = null;
  /** The `DDSCL_*` flags, or 0 before they are set. */
  level = 0;
  /** The primary surface and its overlays, while there is one. */
  screen: Screen | null = null;
  /** Every overlay, back to front. */
  readonly overlays: SurfaceState[] = [];
  /** Whether 320x200x8 is mode 13h rather than Mode X. */
  isStandardVga = false;
  /** May count surfaces that the garbage collector has taken; `freeVideoMemory` puts that right. */
  #videoBytes = 0;
  #stopListening = this.#listen();

  constructor(front: DirectDraw) {
    this.front = front;
  }

  get isExclusive(): boolean {
    return this.monitor.owner === this;
  }

  /** Whether another object has the screen to itself. */
  get isShutOut(): boolean {
    return !!this.monitor.owner && !this.isExclusive;
  }

  setCooperativeLevel(window: DisplayWindow | null, flags: number): void {
    const call = "setCooperativeLevel";
    checkLevel(window, flags);
    if (!(flags & (dd.DDSCL_NORMAL | dd.DDSCL_EXCLUSIVE))) {
      this.window ??= window; // A focus window stands in until there is a device window.
      return;
    }
    const next = window ?? (flags & dd.DDSCL_CREATEDEVICEWINDOW ? this.window : null);
    const monitor = next?.monitor ?? this.monitor;
    const wantsExclusive = !!(flags & dd.DDSCL_EXCLUSIVE);
    if (wantsExclusive && monitor.owner && monitor.owner !== this) {
      fail("DDERR_EXCLUSIVEMODEALREADYSET", call, "another object has the monitor to itself");
    }
    if (this.screen && this.isExclusive && wantsExclusive && next !== this.window) {
      fail("DDERR_HWNDALREADYSET", call, "the primary surface is shown full-screen in another window");
    }
    if (!wantsExclusive || monitor !== this.monitor) this.#leaveExclusive();
    if (monitor !== this.monitor) this.#moveTo(monitor);
    this.window = next;
    this.level = flags;
    if (wantsExclusive) monitor.owner = this;
    this.screen?.changed();
  }

  testCooperativeLevel(): number {
    if (this.isShutOut) {
      return this.level & dd.DDSCL_EXCLUSIVE ? HRESULTS.DDERR_NOEXCLUSIVEMODE : HRESULTS.DDERR_EXCLUSIVEMODEALREADYSET;
    }
    return this.screen && !this.fitsMode(this.screen.primary) ? HRESULTS.DDERR_WRONGMODE : dd.DD_OK;
  }

  checkLevelSet(call: string): void {
    if (!this.level) fail("DDERR_NOCOOPERATIVELEVELSET", call, "setCooperativeLevel has not been called");
  }

  checkExclusive(call: string): void {
    if (!this.isExclusive) fail("DDERR_NOEXCLUSIVEMODE", call, "it needs DDSCL_EXCLUSIVE | DDSCL_FULLSCREEN");
  }

  get hasLockedVideoMemory(): boolean {
    return this.surfaces.list().some((surface) => surface.isInVideoMemory && surface.memory.isLocked);
  }

  setMode(call: string, mode: DisplayMode | null): void {
    this.checkExclusive(call);
    if (this.hasLockedVideoMemory) fail("DDERR_LOCKEDSURFACES", call, "a surface in video memory is locked");
    this.monitor.setMode(mode);
  }

  /** Whether a primary surface has the size and format of the present mode. */
  fitsMode({ memory: { bitmap } }: SurfaceState): boolean {
    const { width, height, format } = this.monitor.mode;
    return bitmap.width === width && bitmap.height === height && bitmap.format === format;
  }

  freeVideoMemory(): number {
    const held = this.surfaces.list().filter((surface) => surface.isInVideoMemory && !surface.memory.isLost);
    this.#videoBytes = [...new Set(held.map(({ memory }) => memory))].reduce((sum, { size }) => sum + size, 0);
    return VIDEO_MEMORY_BYTES - this.#videoBytes;
  }

  hasVideoMemory(bytes: number): boolean {
    return this.#videoBytes + bytes <= VIDEO_MEMORY_BYTES || bytes <= this.freeVideoMemory();
  }

  /** Counts bytes that were taken or, if negative, given back. */
  useVideoMemory(bytes: number): void {
    this.#videoBytes += bytes;
  }

  destroy(): void {
    this.#leaveExclusive();
    this.#stopListening();
  }

  #leaveExclusive(): void {
    if (!this.isExclusive) return;
    this.monitor.setMode(null);
    this.monitor.owner = null;
  }

  #moveTo(monitor: Monitor): void {
    const { mode } = this.monitor;
    this.#stopListening();
    this.monitor = monitor;
    this.#stopListening = this.#listen();
    if ((["width", "height", "format"] as const).some((key) => mode[key] !== monitor.mode[key])) this.#loseSurfaces();
  }

  #listen(): () => void {
    return this.monitor.onChange((change) => {
      if (change === "mode" || (change === "owner" && this.isShutOut)) this.#loseSurfaces();
    });
  }

  #loseSurfaces(): void {
    for (const surface of this.surfaces.list()) surface.memory.isLost ||= surface.isInVideoMemory;
    this.#videoBytes = 0;
  }
}

function checkLevel(window: DisplayWindow | null, flags: number): void {
  const refuse = (cause: string): never => check.refuse("setCooperativeLevel", cause);
  check.flags("setCooperativeLevel", "flags", flags, LEVEL_FLAGS);
  if (window && !(window instanceof DisplayWindow)) refuse("window is not a DisplayWindow");
  if (window?.closed) refuse("the window is closed");
  if (flags & dd.DDSCL_SETFOCUSWINDOW && flags & dd.DDSCL_SETDEVICEWINDOW) {
    refuse("DDSCL_SETFOCUSWINDOW and DDSCL_SETDEVICEWINDOW exclude each other");
  }
  if (flags & dd.DDSCL_NORMAL) {
    if (flags & (FULL_SCREEN | dd.DDSCL_ALLOWMODEX)) refuse("DDSCL_NORMAL excludes the full-screen flags");
    if (flags & (dd.DDSCL_SETFOCUSWINDOW | dd.DDSCL_CREATEDEVICEWINDOW)) {
      refuse("DDSCL_NORMAL excludes DDSCL_SETFOCUSWINDOW and DDSCL_CREATEDEVICEWINDOW");
    }
  } else if ((flags & FULL_SCREEN) !== FULL_SCREEN && (flags & FULL_SCREEN || !(flags & dd.DDSCL_SETFOCUSWINDOW))) {
    refuse("flags needs DDSCL_NORMAL, or both DDSCL_EXCLUSIVE and DDSCL_FULLSCREEN");
  }
}
