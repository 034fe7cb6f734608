import { fail, type Point, type Rect } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import type { GammaRamp } from "@softdx/display";
import * as d3d from "../constants/d3d8.ts";
import { check } from "../d3d8_and_9/checks.ts";
import { surfaceOf, targetOf } from "../d3d8_and_9/device/arguments.ts";
import type { DeviceSetup } from "../d3d8_and_9/device/swap_chain_device.ts";
import { mismatch } from "../d3d8_and_9/device/targets.ts";
import { describeMode } from "../d3d8_and_9/presentation/screen.ts";
import { copyRects } from "../d3d8_and_9/resources/copy.ts";
import { createSurface } from "../d3d8_and_9/resources/level.ts";
import type { DisplayMode, RasterStatus } from "../d3d8_and_9/structs.ts";
import { type Caps8, caps8 } from "./caps.ts";
import { Direct3DDevice8Pipeline } from "./device_pipeline.ts";
import type { Direct3D8 } from "./direct3d.ts";
import {
  type Direct3DBaseTexture8,
  Direct3DCubeTexture8,
  Direct3DIndexBuffer8,
  Direct3DSurface8,
  Direct3DTexture8,
  Direct3DVertexBuffer8,
  Direct3DVolume8,
  Direct3DVolumeTexture8,
} from "./resources.ts";
import { setDefaults } from "./states.ts";
import type { PresentParameters } from "./structs.ts";
import { Direct3DSwapChain8 } from "./swap_chain.ts";

/**
 * The types that the methods shared with Direct3D 9 take and return here.
 * @ignore
 */
export type Types8 = {
  direct3D: Direct3D8;
  surface: Direct3DSurface8;
  baseTexture: Direct3DBaseTexture8;
  texture: Direct3DTexture8;
  cubeTexture: Direct3DCubeTexture8;
  volumeTexture: Direct3DVolumeTexture8;
  vertexBuffer: Direct3DVertexBuffer8;
  indexBuffer: Direct3DIndexBuffer8;
  swapChain: Direct3DSwapChain8;
  presentParameters: PresentParameters;
};

const CLASSES = {
  Surface: Direct3DSurface8,
  Volume: Direct3DVolume8,
  Texture: Direct3DTexture8,
  CubeTexture: Direct3DCubeTexture8,
  VolumeTexture: Direct3DVolumeTexture8,
  VertexBuffer: Direct3DVertexBuffer8,
  IndexBuffer: Direct3DIndexBuffer8,
  SwapChain: Direct3DSwapChain8,
};

/** The lower numbers are those of Direct3D 7's statistics, which Direct3D 8 refuses. */
const FIRST_INFO_ID = 4;

/**
 * `IDirect3DDevice8`. `Direct3D8.createDevice` makes one. It inherits the methods of
 * {@linkcode Direct3DDevice8Pipeline}, {@linkcode Direct3DDeviceBase} and {@linkcode Direct3DDeviceState}.
 */
export class Direct3DDevice8 extends Direct3DDevice8Pipeline {
  /** @internal */
  constructor(setup: DeviceSetup) {
    super(CLASSES, setup);
    setDefaults(this[STATE]);
  }

  /**
   * Makes new back buffers and returns every state to its default. Release all back buffers, additional swap chains and
   * resources in `D3DPOOL_DEFAULT` first.
   */
  override reset(presentationParameters: PresentParameters): void {
    super.reset(presentationParameters);
    setDefaults(this[STATE]);
  }

  /** Frees about this many bytes of the decoded copies of managed textures, lowest priority first. 0 frees them all. */
  resourceManagerDiscardBytes(bytes: number): void {
    check.uint("resourceManagerDiscardBytes", "bytes", bytes);
    this[STATE].evictTextures(bytes || Infinity);
  }

  /** What the device can do. */
  getDeviceCaps(): Caps8 {
    return caps8(this[STATE].creation.deviceType);
  }

  /** The mode that the monitor shows. */
  getDisplayMode(): DisplayMode {
    return describeMode(this[STATE].screen.monitor.mode);
  }

  /** A new reference to a back buffer. */
  getBackBuffer(backBuffer: number, type = 0): Direct3DSurface8 {
    return this[STATE].swapChain.backBuffer(backBuffer, type);
  }

  /** Where the monitor's beam is. */
  getRasterStatus(): RasterStatus {
    return this[STATE].screen.rasterStatus();
  }

  /**
   * Sets the gamma ramp, which shows while the device is full-screen. There is no calibrator for `flags` to ask for.
   */
  setGammaRamp(_flags: number, ramp: GammaRamp): void {
    this[STATE].screen.setGammaRamp(ramp);
  }

  /** A copy of the gamma ramp. */
  getGammaRamp(): GammaRamp<Uint16Array> {
    return this[STATE].screen.getGammaRamp();
  }

  /** Makes a surface to draw to. */
  createRenderTarget(
    width: number,
    height: number,
    format: number,
    multiSample = 0,
    lockable: boolean | number = false,
  ): Direct3DSurface8 {
    return this[STATE].createRenderTarget(width, height, format, multiSample, 0, !!lockable).open();
  }

  /** Makes a depth buffer. */
  createDepthStencilSurface(width: number, height: number, format: number, multiSample = 0): Direct3DSurface8 {
    return this[STATE].createDepthBuffer("createDepthStencilSurface", width, height, format, multiSample, 0).open();
  }

  /** Makes a lockable surface in system memory. */
  createImageSurface(width: number, height: number, format: number): Direct3DSurface8 {
    const options = {
      width,
      height,
      format,
      usage: 0,
      pool: d3d.D3DPOOL_SYSTEMMEM,
      multiSampleType: 0,
      isLockable: true,
    };
    return createSurface(this[STATE], "createImageSurface", options).open();
  }

  /** Copies rectangles, or everything, between surfaces of one format. Without points, each keeps its position. */
  copyRects(
    sourceSurface: Direct3DSurface8,
    sourceRectsArray: readonly Partial<Rect>[] | null,
    destinationSurface: Direct3DSurface8,
    destPointsArray: readonly Partial<Point>[] | null = null,
  ): void {
    const call = "copyRects";
    const rects: readonly (Partial<Rect> | null)[] = sourceRectsArray ?? [null];
    const source = surfaceOf(this[STATE], sourceSurface, call, "sourceSurface");
    const target = surfaceOf(this[STATE], destinationSurface, call, "destinationSurface");
    check.array(call, "sourceRectsArray", rects);
    if (destPointsArray && !(destPointsArray.length >= rects.length)) {
      check.refuse(call, `there are ${rects.length} rectangles and ${destPointsArray.length} points`);
    }
    copyRects(
      call,
      source,
      target,
      rects.map((rect, i) => [rect, destPointsArray?.[i] ?? { x: rect?.left, y: rect?.top }]),
    );
  }

  /** Copies the last frame to where it lies on the monitor, in an A8R8G8B8 image surface. */
  getFrontBuffer(destSurface: Direct3DSurface8): void {
    const call = "getFrontBuffer";
    this[STATE].swapChain.readFrontBuffer(call, surfaceOf(this[STATE], destSurface, call, "destSurface"));
  }

  /** Sets the render target, which resets the viewport, or with `null` keeps it; and the depth buffer, or none. */
  setRenderTarget(renderTarget: Direct3DSurface8 | null, newZStencil: Direct3DSurface8 | null = null): void {
    const call = "setRenderTarget";
    const device = this[STATE];
    const { targets } = device;
    const color = targetOf(device, renderTarget, call, "renderTarget", "RENDERTARGET");
    const depth = targetOf(device, newZStencil, call, "newZStencil", "DEPTHSTENCIL");
    const fault = depth && mismatch(color ?? targets.colors[0]!, depth);
    if (fault) check.refuse(call, fault);
    if (color) targets.setColor(0, color);
    targets.setDepth(depth);
  }

  /** A new reference to the render target. */
  getRenderTarget(): Direct3DSurface8 {
    return this[STATE].targets.colors[0]!.open();
  }

  /** `null`, for the SDK's `S_FALSE`: as in the retail runtime, there are no statistics to report. */
  getInfo(devInfoID: number): null {
    if (devInfoID >= FIRST_INFO_ID) return null;
    fail("E_FAIL", "getInfo", `devInfoID is ${devInfoID}, which is reserved`);
  }
}
