import { STATE } from "@softdx/core/internal";
import type { DisplayWindow } from "@softdx/display";
import * as d3d from "../constants/d3d9.ts";
import { Direct3DBase } from "../d3d8_and_9/adapter.ts";
import { check } from "../d3d8_and_9/checks.ts";
import { formatOf, isConvertible } from "../d3d8_and_9/formats.ts";
import type { DisplayMode } from "../d3d8_and_9/structs.ts";
import { type Caps9, caps9 } from "./caps.ts";
import { Direct3DDevice9 } from "./device.ts";
import { checkFullScreenMode, Direct3DDevice9Ex, extendMode } from "./device_ex.ts";
import type { DisplayModeEx, DisplayModeFilter, PresentParameters, RotatedDisplayMode } from "./structs.ts";

/** `IDirect3D9`: describes the adapter, and makes devices. */
export class Direct3D9 extends Direct3DBase {
  /** How many display modes have this `D3DFMT_*`. */
  getAdapterModeCount(adapter: number, format: number): number {
    return this[STATE].modes(adapter, format).length;
  }

  /** One of the display modes that have this format. */
  enumAdapterModes(adapter: number, format: number, mode: number): DisplayMode;
  /** All the display modes that have this format. */
  enumAdapterModes(adapter: number, format: number): DisplayMode[];
  enumAdapterModes(adapter: number, format: number, mode?: number): DisplayMode | DisplayMode[] {
    const state = this[STATE];
    return mode === undefined ? state.modes(adapter, format) : state.mode("enumAdapterModes", adapter, format, mode);
  }

  /** `D3D_OK` if `stretchRect` and `present` convert from one format to the other. */
  checkDeviceFormatConversion(adapter: number, deviceType: number, sourceFormat: number, targetFormat: number): number {
    const source = formatOf(sourceFormat, 9);
    const target = formatOf(targetFormat, 9);
    return this[STATE].answer(adapter, deviceType, !!source && !!target && isConvertible(source, target));
  }

  /** What a device can do. */
  getDeviceCaps(adapter: number, deviceType: number): Caps9 {
    this[STATE].check("getDeviceCaps", adapter, deviceType);
    return caps9(deviceType);
  }

  /** Makes a device. With no window here or in the parameters, it presents to a headless one. */
  createDevice(
    adapter: number,
    deviceType: number,
    focusWindow: DisplayWindow | null,
    behaviorFlags: number,
    presentationParameters: PresentParameters,
  ): Direct3DDevice9 {
    const setup = this[STATE].setUp(this, adapter, deviceType, focusWindow, behaviorFlags, presentationParameters);
    return setup.isEx ? new Direct3DDevice9Ex(setup) : new Direct3DDevice9(setup);
  }
}

/** The format whose modes a filter lets through. No mode is interlaced. */
function filteredFormat(call: string, filter: DisplayModeFilter): number {
  check.struct(call, "filter", filter);
  return filter.scanLineOrdering === d3d.D3DSCANLINEORDERING_INTERLACED ? d3d.D3DFMT_UNKNOWN : filter.format ?? 0;
}

/** `IDirect3D9Ex`. All of its devices are `Direct3DDevice9Ex`. */
export class Direct3D9Ex extends Direct3D9 {
  /** How many display modes pass the filter. */
  getAdapterModeCountEx(adapter: number, filter: DisplayModeFilter): number {
    return this.getAdapterModeCount(adapter, filteredFormat("getAdapterModeCountEx", filter));
  }

  /** One of the display modes that pass the filter. */
  enumAdapterModesEx(adapter: number, filter: DisplayModeFilter, mode: number): DisplayModeEx;
  /** All the display modes that pass the filter. */
  enumAdapterModesEx(adapter: number, filter: DisplayModeFilter): DisplayModeEx[];
  enumAdapterModesEx(adapter: number, filter: DisplayModeFilter, mode?: number): DisplayModeEx | DisplayModeEx[] {
    const call = "enumAdapterModesEx";
    const format = filteredFormat(call, filter);
    const state = this[STATE];
    if (mode === undefined) return state.modes(adapter, format).map(extendMode);
    return extendMode(state.mode(call, adapter, format, mode));
  }

  /** The mode that the monitor shows, and its rotation. */
  getAdapterDisplayModeEx(adapter: number): RotatedDisplayMode {
    return { mode: extendMode(this.getAdapterDisplayMode(adapter)), rotation: d3d.D3DDISPLAYROTATION_IDENTITY };
  }

  /** Makes a device. `fullscreenDisplayMode` goes with parameters that are not windowed. */
  createDeviceEx(
    adapter: number,
    deviceType: number,
    focusWindow: DisplayWindow | null,
    behaviorFlags: number,
    presentationParameters: PresentParameters,
    fullscreenDisplayMode: Partial<DisplayModeEx> | null = null,
  ): Direct3DDevice9Ex {
    checkFullScreenMode("createDeviceEx", presentationParameters, fullscreenDisplayMode);
    return this.createDevice(
      adapter,
      deviceType,
      focusWindow,
      behaviorFlags,
      presentationParameters,
    ) as Direct3DDevice9Ex;
  }
}
