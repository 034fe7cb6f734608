import type { Rect } from "@softdx/core";
import { hex, STATE } from "@softdx/core/internal";
import type { DisplayWindow } from "@softdx/display";
import * as d3d from "../constants/d3d9.ts";
import { check } from "../d3d8_and_9/checks.ts";
import { checkWindow } from "../d3d8_and_9/presentation/present_parameters.ts";
import { Direct3DDataHolder } from "../d3d8_and_9/resources/resource.ts";
import type { DisplayMode } from "../d3d8_and_9/structs.ts";
import { checkSwapChain, Direct3DDevice9 } from "./device.ts";
import type { Direct3DResource9, Direct3DSurface9 } from "./resources.ts";
import type { DisplayModeEx, PresentParameters, RotatedDisplayMode } from "./structs.ts";

const DEFAULT_LATENCY = 3;
const MAX_LATENCY = 30;

export function extendMode(mode: DisplayMode): DisplayModeEx {
  return { ...mode, scanLineOrdering: d3d.D3DSCANLINEORDERING_PROGRESSIVE };
}

/** Throws unless a full-screen mode is given exactly for full-screen parameters, and agrees with them. */
export function checkFullScreenMode(
  call: string,
  parameters: PresentParameters,
  mode: Partial<DisplayModeEx> | null,
): void {
  check.struct(call, "presentationParameters", parameters);
  if (!parameters.windowed === !mode) {
    check.refuse(call, "fullscreenDisplayMode must be given exactly when windowed is false");
  }
  if (mode && (mode.width !== parameters.backBufferWidth || mode.height !== parameters.backBufferHeight)) {
    check.refuse(call, `fullscreenDisplayMode is ${mode.width}x${mode.height}, which is not the back buffer's size`);
  }
}

/** The usages that the `…Ex` methods add are for protected and shared content, which does not exist here. */
function checkNoUsage(call: string, usage: number): void {
  if (usage) check.refuse(call, `usage is ${hex(usage)}, and must be 0`);
}

/** `IDirect3DDevice9Ex`: a device that is never lost, and has no managed pool. */
export class Direct3DDevice9Ex extends Direct3DDevice9 {
  #latency = DEFAULT_LATENCY;

  /** Like `present`, with `D3DPRESENT_*` flags. Returns `D3D_OK`, `S_PRESENT_OCCLUDED` or `S_PRESENT_MODE_CHANGED`. */
  presentEx(
    sourceRect: Partial<Rect> | null = null,
    destRect: Partial<Rect> | null = null,
    destWindowOverride: DisplayWindow | null = null,
    dirtyRegion: readonly Partial<Rect>[] | null = null,
    flags = 0,
  ): number {
    return this[STATE].swapChain.present("presentEx", sourceRect, destRect, destWindowOverride, dirtyRegion, flags);
  }

  /** Resolves when the next vertical blank begins. */
  waitForVBlank(swapChain = 0): Promise<void> {
    checkSwapChain("waitForVBlank", swapChain);
    return this[STATE].screen.monitor.waitForVerticalBlank();
  }

  /** `D3D_OK`, as every live resource is where the rasterizer can reach it. */
  checkResourceResidency(resourceArray: readonly Direct3DResource9[]): number {
    const call = "checkResourceResidency";
    check.array(call, "resourceArray", resourceArray);
    resourceArray.forEach((item, i) => check.alive(call, `resource ${i}`, item, Direct3DDataHolder));
    return d3d.D3D_OK;
  }

  /** Sets how many frames may queue up; 0 means 3. `present` finishes its frame, so the limit is never reached. */
  setMaximumFrameLatency(maxLatency: number): void {
    check.index("setMaximumFrameLatency", "maxLatency", maxLatency, MAX_LATENCY + 1);
    this.#latency = maxLatency || DEFAULT_LATENCY;
  }

  /** How many frames may queue up. */
  getMaximumFrameLatency(): number {
    return this.#latency;
  }

  /** `D3D_OK`, `S_PRESENT_OCCLUDED` if the window is hidden or the screen taken, or `S_PRESENT_MODE_CHANGED`. */
  checkDeviceState(destinationWindow: DisplayWindow | null = null): number {
    checkWindow(destinationWindow, "checkDeviceState", "destinationWindow");
    return this[STATE].screen.status(destinationWindow);
  }

  /** Like `createRenderTarget`. `usage` must be 0. */
  createRenderTargetEx(
    width: number,
    height: number,
    format: number,
    multiSample = 0,
    multisampleQuality = 0,
    lockable: boolean | number = false,
    usage = 0,
  ): Direct3DSurface9 {
    checkNoUsage("createRenderTargetEx", usage);
    return this.createRenderTarget(width, height, format, multiSample, multisampleQuality, lockable);
  }

  /** Like `createOffscreenPlainSurface`. `usage` must be 0. */
  createOffscreenPlainSurfaceEx(
    width: number,
    height: number,
    format: number,
    pool: number,
    usage = 0,
  ): Direct3DSurface9 {
    checkNoUsage("createOffscreenPlainSurfaceEx", usage);
    return this.createOffscreenPlainSurface(width, height, format, pool);
  }

  /** Like `createDepthStencilSurface`. `usage` must be 0. */
  createDepthStencilSurfaceEx(
    width: number,
    height: number,
    format: number,
    multiSample = 0,
    multisampleQuality = 0,
    discard: boolean | number = false,
    usage = 0,
  ): Direct3DSurface9 {
    checkNoUsage("createDepthStencilSurfaceEx", usage);
    return this.createDepthStencilSurface(width, height, format, multiSample, multisampleQuality, discard);
  }

  /** Makes new back buffers. Resources and state stay, apart from the targets, viewport and scissor rectangle. */
  resetEx(
    presentationParameters: PresentParameters,
    fullscreenDisplayMode: Partial<DisplayModeEx> | null = null,
  ): void {
    checkFullScreenMode("resetEx", presentationParameters, fullscreenDisplayMode);
    this[STATE].reset("resetEx", presentationParameters, true);
  }

  /** The mode that the monitor shows, and its rotation. */
  getDisplayModeEx(swapChain = 0): RotatedDisplayMode {
    return { mode: extendMode(this.getDisplayMode(swapChain)), rotation: d3d.D3DDISPLAYROTATION_IDENTITY };
  }
}
