import { fail, type Point, type Rect } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import type { GammaRamp } from "@softdx/display";
import * as d3d from "../constants/d3d9.ts";
import { check } from "../d3d8_and_9/checks.ts";
import { surfaceOf, targetOf } from "../d3d8_and_9/device/arguments.ts";
import type { DeviceSetup } from "../d3d8_and_9/device/swap_chain_device.ts";
import { describeMode } from "../d3d8_and_9/presentation/screen.ts";
import * as copy from "../d3d8_and_9/resources/copy.ts";
import { createSurface } from "../d3d8_and_9/resources/level.ts";
import type { DisplayMode, RasterStatus } from "../d3d8_and_9/structs.ts";
import { TARGET_COUNT } from "../device_core/state/defaults.ts";
import { type Caps9, caps9 } from "./caps.ts";
import { Direct3DDevice9Pipeline } from "./device_pipeline.ts";
import type { Direct3D9 } from "./direct3d.ts";
import { type Direct3DQuery9, QueryState } from "./query.ts";
import {
  type Direct3DBaseTexture9,
  Direct3DCubeTexture9,
  Direct3DIndexBuffer9,
  Direct3DSurface9,
  Direct3DTexture9,
  Direct3DVertexBuffer9,
  Direct3DVolume9,
  Direct3DVolumeTexture9,
} from "./resources.ts";
import type { PresentParameters } from "./structs.ts";
import { Direct3DSwapChain9 } from "./swap_chain.ts";

/**
 * The types that the methods shared with Direct3D 8 take and return here.
 * @ignore
 */
export type Types9 = {
  direct3D: Direct3D9;
  surface: Direct3DSurface9;
  baseTexture: Direct3DBaseTexture9;
  texture: Direct3DTexture9;
  cubeTexture: Direct3DCubeTexture9;
  volumeTexture: Direct3DVolumeTexture9;
  vertexBuffer: Direct3DVertexBuffer9;
  indexBuffer: Direct3DIndexBuffer9;
  swapChain: Direct3DSwapChain9;
  presentParameters: PresentParameters;
};

const CLASSES = {
  Surface: Direct3DSurface9,
  Volume: Direct3DVolume9,
  Texture: Direct3DTexture9,
  CubeTexture: Direct3DCubeTexture9,
  VolumeTexture: Direct3DVolumeTexture9,
  VertexBuffer: Direct3DVertexBuffer9,
  IndexBuffer: Direct3DIndexBuffer9,
  SwapChain: Direct3DSwapChain9,
};

/** Throws unless the number is that of the device's one implicit swap chain. */
export function checkSwapChain(call: string, swapChain: number): void {
  check.index(call, "swapChain", swapChain, 1);
}

/**
 * `IDirect3DDevice9`. `Direct3D9.createDevice` makes one. It inherits the methods of
 * {@linkcode Direct3DDevice9Pipeline}, {@linkcode Direct3DDeviceBase} and {@linkcode Direct3DDeviceState}.
 */
export class Direct3DDevice9 extends Direct3DDevice9Pipeline {
  readonly #openQueries = new Set<QueryState>();

  /** @internal */
  constructor(setup: DeviceSetup) {
    super(CLASSES, setup);
  }

  /** Frees the decoded copies of managed textures. Their next draw makes them again. */
  evictManagedResources(): void {
    this[STATE].evictTextures(Infinity);
  }

  /** What the device can do. */
  getDeviceCaps(): Caps9 {
    return caps9(this[STATE].creation.deviceType);
  }

  /** The mode that the monitor shows. */
  getDisplayMode(swapChain = 0): DisplayMode {
    checkSwapChain("getDisplayMode", swapChain);
    return describeMode(this[STATE].screen.monitor.mode);
  }

  /** A new reference to the implicit swap chain. */
  getSwapChain(swapChain: number): Direct3DSwapChain9 {
    checkSwapChain("getSwapChain", swapChain);
    return this[STATE].swapChain.open();
  }

  /** How many implicit swap chains there are: 1. */
  getNumberOfSwapChains(): number {
    return 1;
  }

  /** A new reference to a back buffer. */
  getBackBuffer(swapChain: number, backBuffer: number, type = 0): Direct3DSurface9 {
    checkSwapChain("getBackBuffer", swapChain);
    return this[STATE].swapChain.backBuffer(backBuffer, type);
  }

  /** Where the monitor's beam is. */
  getRasterStatus(swapChain = 0): RasterStatus {
    checkSwapChain("getRasterStatus", swapChain);
    return this[STATE].screen.rasterStatus();
  }

  /**
   * Sets the gamma ramp, which shows while the device is full-screen. There is no calibrator for `flags` to ask for.
   */
  setGammaRamp(swapChain: number, _flags: number, ramp: GammaRamp): void {
    checkSwapChain("setGammaRamp", swapChain);
    this[STATE].screen.setGammaRamp(ramp);
  }

  /** A copy of the gamma ramp. */
  getGammaRamp(swapChain = 0): GammaRamp<Uint16Array> {
    checkSwapChain("getGammaRamp", swapChain);
    return this[STATE].screen.getGammaRamp();
  }

  /** Makes a surface to draw to. */
  createRenderTarget(
    width: number,
    height: number,
    format: number,
    multiSample = 0,
    multisampleQuality = 0,
    lockable: boolean | number = false,
  ): Direct3DSurface9 {
    return this[STATE].createRenderTarget(width, height, format, multiSample, multisampleQuality, !!lockable).open();
  }

  /** Makes a depth buffer. It keeps its contents, which `discard` allows but does not ask for. */
  createDepthStencilSurface(
    width: number,
    height: number,
    format: number,
    multiSample = 0,
    multisampleQuality = 0,
    _discard: boolean | number = false,
  ): Direct3DSurface9 {
    const call = "createDepthStencilSurface";
    return this[STATE].createDepthBuffer(call, width, height, format, multiSample, multisampleQuality).open();
  }

  /** Makes a lockable surface that is neither drawn to nor sampled. */
  createOffscreenPlainSurface(width: number, height: number, format: number, pool: number): Direct3DSurface9 {
    const call = "createOffscreenPlainSurface";
    if (pool === d3d.D3DPOOL_MANAGED) check.refuse(call, "a plain surface cannot be in D3DPOOL_MANAGED");
    const options = { width, height, format, usage: 0, pool, multiSampleType: 0, isLockable: true };
    return createSurface(this[STATE], call, options).open();
  }

  /** Copies a rectangle from a surface in `D3DPOOL_SYSTEMMEM` to one of the same format in `D3DPOOL_DEFAULT`. */
  updateSurface(
    sourceSurface: Direct3DSurface9,
    sourceRect: Partial<Rect> | null,
    destinationSurface: Direct3DSurface9,
    destPoint: Partial<Point> | null = null,
  ): void {
    const source = surfaceOf(this[STATE], sourceSurface, "updateSurface", "sourceSurface");
    const target = surfaceOf(this[STATE], destinationSurface, "updateSurface", "destinationSurface");
    copy.updateSurface(source, sourceRect, target, destPoint);
  }

  /** Copies a render target to a surface of the same size and format in `D3DPOOL_SYSTEMMEM`. */
  getRenderTargetData(renderTarget: Direct3DSurface9, destSurface: Direct3DSurface9): void {
    const source = surfaceOf(this[STATE], renderTarget, "getRenderTargetData", "renderTarget");
    copy.getRenderTargetData(source, surfaceOf(this[STATE], destSurface, "getRenderTargetData", "destSurface"));
  }

  /** Copies the last frame to where it lies on the monitor, in an A8R8G8B8 surface in system memory. */
  getFrontBufferData(swapChain: number, destSurface: Direct3DSurface9): void {
    const call = "getFrontBufferData";
    checkSwapChain(call, swapChain);
    this[STATE].swapChain.readFrontBuffer(call, surfaceOf(this[STATE], destSurface, call, "destSurface"));
  }

  /** Copies between surfaces in `D3DPOOL_DEFAULT`. It stretches, converts formats and resolves multisampling. */
  stretchRect(
    sourceSurface: Direct3DSurface9,
    sourceRect: Partial<Rect> | null,
    destSurface: Direct3DSurface9,
    destRect: Partial<Rect> | null = null,
    filter = 0,
  ): void {
    const source = surfaceOf(this[STATE], sourceSurface, "stretchRect", "sourceSurface");
    const target = surfaceOf(this[STATE], destSurface, "stretchRect", "destSurface");
    copy.stretchRect(source, sourceRect, target, destRect, filter);
  }

  /** Fills a rectangle of a render target or plain surface in `D3DPOOL_DEFAULT` with a `D3DCOLOR`. */
  colorFill(surface: Direct3DSurface9, rect: Partial<Rect> | null, color: number): void {
    copy.colorFill(surfaceOf(this[STATE], surface, "colorFill", "surface"), rect, color);
  }

  /** Sets one of four render targets. The first cannot be `null`, and resets the viewport and scissor rectangle. */
  setRenderTarget(renderTargetIndex: number, renderTarget: Direct3DSurface9 | null): void {
    const call = "setRenderTarget";
    const device = this[STATE];
    check.index(call, "renderTargetIndex", renderTargetIndex, TARGET_COUNT);
    if (!renderTarget && !renderTargetIndex) check.refuse(call, "the first render target cannot be null");
    device.targets.setColor(renderTargetIndex, targetOf(device, renderTarget, call, "renderTarget", "RENDERTARGET"));
  }

  /** A new reference to a render target. Throws `D3DERR_NOTFOUND` if there is none. */
  getRenderTarget(renderTargetIndex: number): Direct3DSurface9 {
    check.index("getRenderTarget", "renderTargetIndex", renderTargetIndex, TARGET_COUNT);
    const surface = this[STATE].targets.colors[renderTargetIndex];
    if (!surface) fail("D3DERR_NOTFOUND", "getRenderTarget", `${renderTargetIndex} is not set`);
    return surface.open();
  }

  /** Sets the depth buffer, or none. */
  setDepthStencilSurface(newZStencil: Direct3DSurface9 | null): void {
    const call = "setDepthStencilSurface";
    const device = this[STATE];
    device.targets.setDepth(targetOf(device, newZStencil, call, "newZStencil", "DEPTHSTENCIL"));
  }

  /** Makes an event, occlusion or timestamp query. Other types throw `D3DERR_NOTAVAILABLE`. */
  createQuery(type: number): Direct3DQuery9 {
    return new QueryState(this[STATE], type, this.#openQueries).open();
  }
}
