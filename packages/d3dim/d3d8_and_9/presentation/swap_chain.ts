import { fail, formatRect, intersectRects, isEmptyRect, type Rect, rectOfSize, type Unknown } from "@softdx/core";
import { type DisplayWindow, HeadlessWindow, type Monitor } from "@softdx/display";
import { FORMATS } from "@softdx/pixel-format";
import { fillColor } from "@softdx/rasterizer/blit";
import * as d3d from "../../constants/d3d9.ts";
import { rectFrom } from "../../structs/rects.ts";
import { check } from "../checks.ts";
import { ChildState } from "../resources/child.ts";
import { withResolved } from "../resources/copy.ts";
import { createSurface, type Level } from "../resources/level.ts";
import { checkWindow, type Parameters } from "./present_parameters.ts";

/**
 * What stands behind a swap chain.
 * @internal
 */
export class SwapChainState extends ChildState {
  parameters!: Parameters;
  buffers: Level[] = [];
  presentCount = 0;
  /** For a flipping chain, the buffer on show, which comes back as the last back buffer. */
  #shown: Level | null = null;
  /** The window that stands in where the program gave none. */
  standIn: HeadlessWindow | null = null;

  /** Makes new buffers. If that fails, the old ones stay. */
  rebuild(call: string, parameters: Parameters, monitor: Monitor): void {
    const { backBufferCount, swapEffect, multiSampleType, multiSampleQuality } = parameters;
    const made: Level[] = [];
    const flips = swapEffect === d3d.D3DSWAPEFFECT_FLIP || swapEffect === d3d.D3DSWAPEFFECT_FLIPEX;
    try {
      while (made.length < backBufferCount + +flips) {
        const buffer = createSurface(this.device, call, {
          width: parameters.backBufferWidth,
          height: parameters.backBufferHeight,
          format: parameters.backBufferFormat,
          usage: d3d.D3DUSAGE_RENDERTARGET,
          pool: d3d.D3DPOOL_DEFAULT,
          multiSampleType,
          multiSampleQuality,
          isLockable: !!(parameters.flags & d3d.D3DPRESENTFLAG_LOCKABLE_BACKBUFFER),
        }, this);
        buffer.hold();
        made.push(buffer);
      }
    } catch (error) {
      for (const buffer of made) buffer.drop();
      throw error;
    }
    this.#dropBuffers();
    const size = { width: parameters.backBufferWidth, height: parameters.backBufferHeight };
    parameters.deviceWindow ??= this.standIn ??= new HeadlessWindow({ ...size, monitor });
    if (parameters.deviceWindow === this.standIn) this.standIn.postEvent({ type: "resize", ...size });
    this.#shown = flips ? made.pop()! : null;
    this.buffers = made;
    this.parameters = parameters;
  }

  backBuffer<Surface>(index: number, type: number): Surface {
    check.index("getBackBuffer", "backBuffer", index, this.buffers.length);
    if (type !== d3d.D3DBACKBUFFER_TYPE_MONO) check.refuse("getBackBuffer", "there is no stereo: type must be mono");
    return this.buffers[index].open();
  }

  /** Shows the first back buffer, and returns the status that `presentEx` reports. */
  present(
    call: string,
    sourceRect: Partial<Rect> | null,
    destRect: Partial<Rect> | null,
    windowOverride: DisplayWindow | null,
    dirtyRegion: readonly Partial<Rect>[] | null,
    flags: number,
  ): number {
    const { device, parameters, buffers: [back] } = this;
    checkWindow(windowOverride, call, "destWindowOverride");
    if ((sourceRect || destRect || dirtyRegion) && parameters.swapEffect !== d3d.D3DSWAPEFFECT_COPY) {
      check.refuse(call, "rectangles and dirty regions need D3DSWAPEFFECT_COPY");
    }
    if (dirtyRegion && !Array.isArray(dirtyRegion)) check.refuse(call, "dirtyRegion must be an array of rectangles");
    if (flags & d3d.D3DPRESENT_DONOTFLIP && parameters.windowed && parameters.swapEffect !== d3d.D3DSWAPEFFECT_FLIPEX) {
      check.refuse(call, "D3DPRESENT_DONOTFLIP needs a full-screen device or D3DSWAPEFFECT_FLIPEX");
    }
    back.checkUnlocked(call, "the back buffer");
    const window = parameters.windowed && windowOverride || parameters.deviceWindow!;
    const status = device.screen.status(window);
    if (status === d3d.D3DERR_DEVICELOST || status === d3d.D3DERR_DEVICENOTRESET) {
      fail("D3DERR_DEVICELOST", call, "the device is lost, and must be reset");
    }
    if (status === d3d.S_PRESENT_OCCLUDED) return status;

    const front = device.screen.frontBuffer(window);
    if (!(flags & d3d.D3DPRESENT_DONOTFLIP)) {
      const from = clipped(call, "sourceRect", sourceRect, back.bitmap);
      const to = clipped(call, "destRect", destRect, front.bitmap);
      const parts = dirtyRegion ? dirtyRegion.map((rect) => mapRect(rect ?? {}, from, to)) : [to];
      const isLinear = !!(flags & d3d.D3DPRESENT_LINEAR_CONTENT) && parameters.windowed;
      if (!isEmptyRect(from) && !isEmptyRect(to)) {
        withResolved(back.bitmap, (resolved) => front.update(resolved, from, to, parts, isLinear));
      }
      this.#flip();
    }
    this.presentCount++;
    front.show();
    return status;
  }

  /** Copies what the monitor shows of this device, without the cursor or the gamma ramp. */
  readFrontBuffer(call: string, target: Level): void {
    const { bitmap, desc } = target;
    if (bitmap.format !== FORMATS.A8R8G8B8 || desc.pool < d3d.D3DPOOL_SYSTEMMEM) {
      check.refuse(call, "destSurface must be D3DFMT_A8R8G8B8, in D3DPOOL_SYSTEMMEM or D3DPOOL_SCRATCH");
    }
    target.checkUnlocked(call, "destSurface");
    fillColor(bitmap, null, 0xff000000);
    this.device.screen.frontBuffer(this.parameters.deviceWindow!).copyToScreen(bitmap);
  }

  /** Each surface keeps its place in the chain, and takes the memory of the next. */
  #flip(): void {
    const ring = this.#shown ? [...this.buffers, this.#shown] : this.buffers;
    if (ring.length === 1) return;
    const bitmaps = ring.map((buffer) => buffer.bitmap);
    ring.forEach((buffer, index) => buffer.bitmap = bitmaps[(index + 1) % ring.length]);
    this.device.targets.refresh();
  }

  protected override createFront(): Unknown {
    return new this.device.classes.SwapChain(this);
  }

  protected override free(): void {
    this.#dropBuffers();
    this.standIn?.close();
  }

  #dropBuffers(): void {
    for (const buffer of this.buffers.splice(0)) buffer.drop();
    this.#shown?.drop();
    this.#shown = null;
  }
}

function clipped(
  call: string,
  argument: string,
  rect: Partial<Rect> | null,
  size: { width: number; height: number },
): Rect {
  const whole = rectOfSize(size.width, size.height);
  if (!rect) return whole;
  const area = rectFrom(rect);
  return isEmptyRect(area)
    ? check.refuse(call, `${argument} ${formatRect(area)} is empty`)
    : intersectRects(area, whole);
}

/** The pixels of `to` that a rectangle of `from` is stretched over. */
function mapRect({ left = 0, top = 0, right = 0, bottom = 0 }: Partial<Rect>, from: Rect, to: Rect): Rect {
  const x = (value: number): number => to.left + (value - from.left) * (to.right - to.left) / (from.right - from.left);
  const y = (value: number): number => to.top + (value - from.top) * (to.bottom - to.top) / (from.bottom - from.top);
  const { floor, ceil } = Math;
  return intersectRects(
    { left: floor(x(left)), top: floor(y(top)), right: ceil(x(right)), bottom: ceil(y(bottom)) },
    to,
  );
}
