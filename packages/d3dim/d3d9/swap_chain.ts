import type { Rect } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import type { DisplayWindow } from "@softdx/display";
import { surfaceOf } from "../d3d8_and_9/device/arguments.ts";
import { describeMode } from "../d3d8_and_9/presentation/screen.ts";
import type { SwapChainState } from "../d3d8_and_9/presentation/swap_chain.ts";
import { Direct3DDeviceChild } from "../d3d8_and_9/resources/child.ts";
import type { DisplayMode, RasterStatus } from "../d3d8_and_9/structs.ts";
import type { Direct3DDevice9 } from "./device.ts";
import type { Direct3DSurface9 } from "./resources.ts";
import type { PresentParameters } from "./structs.ts";

/** `IDirect3DSwapChain9`: back buffers, and the window that shows them. */
export class Direct3DSwapChain9 extends Direct3DDeviceChild<Direct3DDevice9> {
  /** @internal */
  declare readonly [STATE]: SwapChainState;

  /** Shows the back buffer. The rectangles and the dirty region need `D3DSWAPEFFECT_COPY`. */
  present(
    sourceRect: Partial<Rect> | null = null,
    destRect: Partial<Rect> | null = null,
    destWindowOverride: DisplayWindow | null = null,
    dirtyRegion: readonly Partial<Rect>[] | null = null,
    flags = 0,
  ): void {
    this[STATE].present("present", sourceRect, destRect, destWindowOverride, dirtyRegion, flags);
  }

  /** Copies the last frame to where it lies on the monitor, in an A8R8G8B8 surface in system memory. */
  getFrontBufferData(destSurface: Direct3DSurface9): void {
    const call = "getFrontBufferData";
    this[STATE].readFrontBuffer(call, surfaceOf(this[STATE].device, destSurface, call, "destSurface"));
  }

  /** A new reference to a back buffer. */
  getBackBuffer(backBuffer: number, type = 0): Direct3DSurface9 {
    return this[STATE].backBuffer(backBuffer, type);
  }

  /** Where the monitor's beam is. */
  getRasterStatus(): RasterStatus {
    return this[STATE].device.screen.rasterStatus();
  }

  /** The mode that the monitor shows. */
  getDisplayMode(): DisplayMode {
    return describeMode(this[STATE].device.screen.monitor.mode);
  }

  /** Its parameters, with every default filled in. A chain that was given no window has a headless one. */
  getPresentParameters(): Required<PresentParameters> {
    return { ...this[STATE].parameters };
  }
}
