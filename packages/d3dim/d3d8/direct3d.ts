import { STATE } from "@softdx/core/internal";
import type { DisplayWindow } from "@softdx/display";
import { Direct3DBase } from "../d3d8_and_9/adapter.ts";
import type { DisplayMode } from "../d3d8_and_9/structs.ts";
import { type Caps8, caps8 } from "./caps.ts";
import { Direct3DDevice8 } from "./device.ts";
import type { PresentParameters } from "./structs.ts";

/** `IDirect3D8`: describes the adapter, and makes devices. */
export class Direct3D8 extends Direct3DBase {
  /** How many display modes there are. */
  getAdapterModeCount(adapter: number): number {
    return this[STATE].modes(adapter, null).length;
  }

  /** One of the display modes. */
  enumAdapterModes(adapter: number, mode: number): DisplayMode;
  /** All the display modes. */
  enumAdapterModes(adapter: number): DisplayMode[];
  enumAdapterModes(adapter: number, mode?: number): DisplayMode | DisplayMode[] {
    const state = this[STATE];
    return mode === undefined ? state.modes(adapter, null) : state.mode("enumAdapterModes", adapter, null, mode);
  }

  /** What a device can do. */
  getDeviceCaps(adapter: number, deviceType: number): Caps8 {
    this[STATE].check("getDeviceCaps", adapter, deviceType);
    return caps8(deviceType);
  }

  /** Makes a device. With no window here or in the parameters, it presents to a headless one. */
  createDevice(
    adapter: number,
    deviceType: number,
    focusWindow: DisplayWindow | null,
    behaviorFlags: number,
    presentationParameters: PresentParameters,
  ): Direct3DDevice8 {
    return new Direct3DDevice8(
      this[STATE].setUp(this, adapter, deviceType, focusWindow, behaviorFlags, presentationParameters),
    );
  }
}
