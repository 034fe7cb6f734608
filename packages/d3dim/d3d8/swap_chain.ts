import type { Rect } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import type { DisplayWindow } from "@softdx/display";
import type { SwapChainState } from "../d3d8_and_9/presentation/swap_chain.ts";
import { Direct3DDeviceChild } from "../d3d8_and_9/resources/child.ts";
import type { Direct3DDevice8 } from "./device.ts";
import type { Direct3DSurface8 } from "./resources.ts";

/** `IDirect3DSwapChain8`: back buffers, and the window that shows them. */
export class Direct3DSwapChain8 extends Direct3DDeviceChild<Direct3DDevice8> {
  /** @internal */
  declare readonly [STATE]: SwapChainState;

  /** Shows the back buffer. The rectangles and the dirty region need `D3DSWAPEFFECT_COPY` or `COPY_VSYNC`. */
  present(
    sourceRect: Partial<Rect> | null = null,
    destRect: Partial<Rect> | null = null,
    destWindowOverride: DisplayWindow | null = null,
    dirtyRegion: readonly Partial<Rect>[] | null = null,
  ): void {
    this[STATE].present("present", sourceRect, destRect, destWindowOverride, dirtyRegion, 0);
  }

  /** A new reference to a back buffer. */
  getBackBuffer(backBuffer: number, type = 0): Direct3DSurface8 {
    return this[STATE].backBuffer(backBuffer, type);
  }
}
