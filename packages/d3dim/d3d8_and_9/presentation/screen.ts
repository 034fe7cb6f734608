import { fail } from "@softdx/core";
import type { DisplayMode as MonitorMode, DisplayWindow, GammaRamp, Monitor } from "@softdx/display";
import * as d3d from "../../constants/d3d9.ts";
import { check } from "../checks.ts";
import type { DisplayMode, RasterStatus } from "../structs.ts";
import { Cursor } from "./cursor.ts";
import { FrontBuffer } from "./front_buffer.ts";
import type { Parameters } from "./present_parameters.ts";

/** A monitor's mode as Direct3D describes it. */
export function describeMode({ width, height, refreshRate, format }: MonitorMode): DisplayMode {
  return { width, height, refreshRate, format: format.d3dFormat };
}

/**
 * A device's hold on its monitor and windows: the display mode, gamma, the cursor, front buffers, and being lost.
 * @internal
 */
export class Screen {
  monitor: Monitor;
  readonly cursor: Cursor = new Cursor();
  readonly #isEx: boolean;
  readonly #fronts = new Map<DisplayWindow, FrontBuffer>();
  /** The window of a full-screen device. */
  #fullScreenWindow: DisplayWindow | null = null;
  /** The mode for which the device was created or last reset. */
  #mode: MonitorMode;
  #isLost = false;
  #ramp: GammaRamp<Uint16Array> | null = null;

  constructor(monitor: Monitor, isEx: boolean) {
    this.monitor = monitor;
    this.#mode = monitor.mode;
    this.#isEx = isEx;
  }

  /** Throws if something else has the monitor to itself, or a full-screen window is hidden. */
  checkAvailable(call: string, monitor: Monitor, { windowed, deviceWindow }: Parameters): void {
    const isTaken = !!monitor.owner && monitor.owner !== this;
    if (this.#isEx ? !isTaken || windowed : !isTaken && (windowed || deviceWindow?.visible !== false)) return;
    const cause = isTaken ? "another device has the screen to itself" : "the full-screen window is hidden";
    fail("D3DERR_DEVICELOST", call, cause);
  }

  /** Takes the whole screen in `mode` or, with none, goes to a window. */
  enter(monitor: Monitor, parameters: Parameters, mode: MonitorMode | null): void {
    this.leave();
    this.monitor = monitor;
    if (mode) {
      this.#fullScreenWindow = parameters.deviceWindow;
      monitor.setMode(mode);
      monitor.owner = this;
      monitor.setGammaRamp(this.#ramp);
    }
    this.#mode = monitor.mode;
    this.#isLost = false;
  }

  /** Gives the screen back. */
  leave(): void {
    const { monitor } = this;
    for (const front of this.#fronts.values()) front.release();
    this.#fronts.clear();
    this.#fullScreenWindow = null;
    if (monitor.owner !== this) return;
    monitor.setGammaRamp(null);
    monitor.setMode(null);
    monitor.owner = null;
  }

  /** What `testCooperativeLevel` reports or, for Direct3D 9Ex, what `checkDeviceState` does. */
  status(window: DisplayWindow | null): number {
    const { owner, mode } = this.monitor;
    const fullScreen = this.#fullScreenWindow;
    const isObstructed = !!owner && owner !== this || fullScreen?.visible === false;
    const hasChanged = mode !== this.#mode || !!fullScreen && owner !== this;
    if (this.#isEx) {
      if (isObstructed || window?.visible === false) return d3d.S_PRESENT_OCCLUDED;
      return hasChanged ? d3d.S_PRESENT_MODE_CHANGED : d3d.D3D_OK;
    }
    this.#isLost ||= isObstructed || hasChanged;
    return isObstructed ? d3d.D3DERR_DEVICELOST : this.#isLost ? d3d.D3DERR_DEVICENOTRESET : d3d.D3D_OK;
  }

  /** What has been presented to a window. A resized window starts black. */
  frontBuffer(window: DisplayWindow): FrontBuffer {
    const known = this.#fronts.get(window);
    if (known?.fits) return known;
    for (const [other, front] of this.#fronts) {
      if (other !== window && !other.closed) continue;
      front.release();
      this.#fronts.delete(other);
    }
    const front = new FrontBuffer(window, this.cursor, window === this.#fullScreenWindow);
    this.#fronts.set(window, front);
    return front;
  }

  /** Has the windows draw again, after a change to the cursor. */
  invalidate(): void {
    for (const window of this.#fronts.keys()) window.invalidate();
  }

  rasterStatus(): RasterStatus {
    const { inVerticalBlank, scanLine } = this.monitor.getRasterStatus();
    return { inVBlank: inVerticalBlank, scanLine: inVerticalBlank ? 0 : scanLine };
  }

  /** The ramp shows only while the device has the whole screen. */
  setGammaRamp(ramp: GammaRamp): void {
    check.struct("setGammaRamp", "ramp", ramp);
    const [red, green, blue] = (["red", "green", "blue"] as const).map((channel) => {
      check.arrayLike("setGammaRamp", `ramp.${channel}`, ramp[channel], 256);
      return Uint16Array.from({ length: 256 }, (_, level) => ramp[channel][level]);
    });
    this.#ramp = { red, green, blue };
    if (this.monitor.owner === this) this.monitor.setGammaRamp(this.#ramp);
  }

  getGammaRamp(): GammaRamp<Uint16Array> {
    return this.#ramp ? structuredClone(this.#ramp) : this.monitor.getGammaRamp();
  }
}
