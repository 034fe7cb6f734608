import type { DisplayWindow, FrameSource, GammaRamp, Monitor } from "@softdx/display";
import { areaOf } from "../clipper.ts";
import { DDSCAPS_VISIBLE } from "../constants.ts";
import type { SurfaceMemory } from "../surface/memory.ts";
import type { SurfaceState } from "../surface/state.ts";
import { Compositor } from "./compositor.ts";

/**
 * Shows the primary surface in the cooperative level's window, and in each window that its clipper has followed.
 * Windows pull their frames, so a thousand blits to the primary surface cost one composition.
 */
export class Screen {
  readonly primary: SurfaceState;
  /** The memory that the primary surface had at first. */
  readonly gdiMemory: SurfaceMemory;
  readonly #views = new Map<DisplayWindow, FrameSource & { compositor: Compositor }>();
  /** The monitors whose gamma ramps have to be put back. */
  readonly #corrected = new Set<Monitor>();

  constructor(primary: SurfaceState) {
    this.primary = primary;
    this.gdiMemory = primary.memory;
  }

  /** Shows the change soon. */
  changed(): void {
    const { adapter: { window }, clipper } = this.primary;
    if (window) this.#addView(window);
    if (clipper?.getHWnd()) this.#addView(clipper.getHWnd()!);
    for (const [window, view] of this.#views) {
      if (window.closed) this.#dropView(window);
      else window.attach(view);
    }
  }

  /** Shows a new frame now. */
  present(): void {
    this.changed();
    for (const window of this.#views.keys()) window.present();
  }

  setGammaRamp(ramp: GammaRamp): void {
    // A clipper's window may have a monitor of its own.
    for (const { monitor } of [this.primary.adapter, ...this.#views.keys()]) {
      monitor.setGammaRamp(ramp);
      this.#corrected.add(monitor);
    }
  }

  close(): void {
    const { adapter } = this.primary;
    for (const monitor of this.#corrected) monitor.setGammaRamp(null);
    for (const window of this.#views.keys()) this.#dropView(window);
    for (const overlay of adapter.overlays) {
      overlay.placement = null;
      overlay.caps &= ~DDSCAPS_VISIBLE;
    }
    adapter.screen = null;
  }

  #addView(window: DisplayWindow): void {
    if (this.#views.has(window) || window.closed) return;
    const { primary } = this;
    const { adapter } = primary;
    const compositor = new Compositor(primary);
    const isOpen = ({ caps, memory }: SurfaceState): boolean =>
      !!(caps & DDSCAPS_VISIBLE) && (memory.isLocked || !!memory.client);
    this.#views.set(window, {
      compositor,
      scanOut: () => primary.memory.isLost ? null : compositor.compose(areaOf(window)),
      isLive: () => isOpen(primary) || adapter.overlays.some(isOpen),
    });
  }

  #dropView(window: DisplayWindow): void {
    const view = this.#views.get(window)!;
    window.detach(view);
    view.compositor.free();
    this.#views.delete(window);
  }
}
