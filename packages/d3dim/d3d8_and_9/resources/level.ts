import {
  completeRect,
  fail,
  formatRect,
  isValidRect,
  MAX_SIDE,
  type Rect,
  rectOfSize,
  type Unknown,
} from "@softdx/core";
import { retain } from "@softdx/core/internal";
import { type PixelFormat, rowBytes } from "@softdx/pixel-format";
import { Bitmap } from "@softdx/rasterizer";
import * as d3d from "../../constants/d3d9.ts";
import { check } from "../checks.ts";
import type { SwapChainDevice } from "../device/swap_chain_device.ts";
import { sampleCount } from "../formats.ts";
import type { Box, LockedBox, LockedRect, ResourceDesc } from "../structs.ts";
import type { ChildState } from "./child.ts";
import { checkFormat, checkPool, ResourceState } from "./resource.ts";

/** @internal */
export interface LevelOptions extends ResourceDesc {
  pixelFormat: PixelFormat;
  width: number;
  height: number;
  /** The slices of a volume, or the samples of a surface. */
  slices: number;
  multiSampleType: number;
  isLockable: boolean;
}

/** Throws unless a side of a surface or texture is within the limit. */
export function checkSide(side: number, call: string, argument: string): void {
  if (side >>> 0 === side && side > 0 && side <= MAX_SIDE) return;
  check.refuse(call, `${argument} is ${side}, and the limit is 1 to ${MAX_SIDE}`);
}

/**
 * What stands behind a surface or a volume.
 * @internal
 */
export class Level extends ResourceState {
  /** A flip hands bitmaps from one back buffer to the next. */
  bitmap: Bitmap;
  readonly multiSampleType: number;
  readonly isLockable: boolean;
  /** The texture or swap chain that it is part of. */
  readonly container: ChildState | null;
  lockedBy: "lockRect" | "lockBox" | "getDC" | null = null;
  #isLockedToWrite = false;
  #kept: ChildState | null = null;

  constructor(device: SwapChainDevice, options: LevelOptions, container: ChildState | null = null) {
    super(device, options);
    const { pixelFormat, width, height, slices, pool } = options;
    const outOfMemory = pool === d3d.D3DPOOL_DEFAULT ? "D3DERR_OUTOFVIDEOMEMORY" : "E_OUTOFMEMORY";
    const isTarget = options.usage & (d3d.D3DUSAGE_RENDERTARGET | d3d.D3DUSAGE_DEPTHSTENCIL);
    // Rows of whole cache lines keep threads apart, and let a quad overhang an odd width.
    const pitch = isTarget ? rowBytes(pixelFormat, width) + 63 & ~63 : undefined;
    this.bitmap = new Bitmap(pixelFormat, width, height, { slices, pitch, outOfMemory });
    this.multiSampleType = options.multiSampleType;
    this.isLockable = options.isLockable;
    this.container = container;
  }

  /** The `D3DSURFACE_DESC` or `D3DVOLUME_DESC` of the device's version. */
  describe(): object {
    const { desc, multiSampleType, bitmap: { width, height, slices, slicePitch } } = this;
    const isVolume = desc.type === d3d.D3DRTYPE_VOLUME;
    const common = { ...desc, width, height, ...isVolume ? { depth: slices } : { multiSampleType } };
    if (this.device.version === 8) return { ...common, size: slices * slicePitch };
    return isVolume ? common : { ...common, multiSampleQuality: 0 };
  }

  /** `rect`, checked, or the whole surface. */
  area(rect: Partial<Rect> | null | undefined, call: string, argument: string): Rect {
    const { width, height, format: { blockWidth, blockHeight, name } } = this.bitmap;
    if (!rect) return rectOfSize(width, height);
    const area = completeRect(rect);
    const { left, top, right, bottom } = area;
    if (!isValidRect(area, width, height)) {
      check.refuse(call, `${argument} ${formatRect(area)} is empty or outside ${width}x${height}`);
    }
    const cutsColumns = left % blockWidth || right % blockWidth && right !== width;
    if (cutsColumns || top % blockHeight || bottom % blockHeight && bottom !== height) {
      check.refuse(
        call,
        `${argument} ${formatRect(area)} cuts the ${blockWidth}x${blockHeight} blocks of D3DFMT_${name}`,
      );
    }
    return area;
  }

  /** `box`, checked, or the whole volume. */
  volume(box: Partial<Box> | null | undefined, call: string, argument: string): Box {
    const { slices } = this.bitmap;
    const { front = 0, back = 0 } = box ?? { back: slices };
    if (!(front >>> 0 === front && back >>> 0 === back && front < back && back <= slices)) {
      check.refuse(call, `${argument} has slices ${front} to ${back}, and the volume has ${slices}`);
    }
    return { ...this.area(box, call, argument), front, back };
  }

  checkUnlocked(call: string, argument: string): void {
    if (this.lockedBy) check.refuse(call, `${argument} is locked by ${this.lockedBy}`);
  }

  lock(call: NonNullable<Level["lockedBy"]>, box: Box, flags: number): LockedBox {
    if (!this.isLockable) check.refuse(call, `it is not lockable: ${this.#whyNotLockable()}`);
    if (this.lockedBy) check.refuse(call, `it is already locked by ${this.lockedBy}`);
    const { bitmap } = this;
    const { format, pitch, slicePitch } = bitmap;
    this.#isLockedToWrite = !(flags & d3d.D3DLOCK_READONLY);
    const { bits } = this.#isLockedToWrite ? bitmap.write(box.front) : bitmap.read(box.front);
    if (this.#isLockedToWrite && !(flags & d3d.D3DLOCK_NO_DIRTY_UPDATE)) this.markDirty(box);
    this.lockedBy = call;
    const start = box.top / format.blockHeight * pitch + rowBytes(format, box.left);
    return { bits: start ? bits.subarray(start) : bits, rowPitch: pitch, slicePitch };
  }

  lockRect(rect: Partial<Rect> | null, flags: number): LockedRect {
    const { bits, rowPitch } = this.lock(
      "lockRect",
      { ...this.area(rect, "lockRect", "rect"), front: 0, back: 1 },
      flags,
    );
    return { bits, pitch: rowPitch };
  }

  lockBox(box: Partial<Box> | null, flags: number): LockedBox {
    return this.lock("lockBox", this.volume(box, "lockBox", "box"), flags);
  }

  unlock(call: string, lockedBy: Level["lockedBy"]): void {
    if (this.lockedBy !== lockedBy) check.refuse(call, `it is not locked by ${lockedBy}`);
    if (this.#isLockedToWrite) this.bitmap.sync(true);
    this.lockedBy = null;
  }

  /** Notes a change for `updateTexture`. */
  markDirty(_box: Box): void {}

  /** A reference to a back buffer keeps its swap chain alive. */
  protected override opened(): void {
    if (this.container?.isHeld) (this.#kept = this.container).hold();
    super.opened();
  }

  protected override closed(): void {
    this.#kept?.drop();
    this.#kept = null;
    super.closed();
  }

  /** A new reference to what it is part of, or to the device. */
  openContainer<T>(): T {
    if (this.container?.isHeld) return this.container.open();
    return retain(this.device.front) as T;
  }

  override free(): void {
    super.free();
    this.bitmap.release();
  }

  protected override createFront(): Unknown {
    const { Surface, Volume } = this.device.classes;
    return this.desc.type === d3d.D3DRTYPE_VOLUME ? new Volume(this) : new Surface(this);
  }

  #whyNotLockable(): string {
    if (this.bitmap.format.kind === "depth") return "its format is not one of the D3DFMT_*_LOCKABLE";
    if (!this.container) return "it was created without lockable";
    return this.lifetime === this.container
      ? "a texture in D3DPOOL_DEFAULT needs D3DUSAGE_DYNAMIC"
      : "a back buffer needs D3DPRESENTFLAG_LOCKABLE_BACKBUFFER";
  }
}

/** Makes a surface that is no part of a texture, after checking the arguments of `call`. */
export function createSurface(
  device: SwapChainDevice,
  call: string,
  options: Omit<LevelOptions, "type" | "pixelFormat" | "slices"> & { multiSampleQuality?: number },
  container: ChildState | null = null,
): Level {
  const { format, usage, multiSampleType, multiSampleQuality } = options;
  const type = d3d.D3DRTYPE_SURFACE;
  checkSide(options.width, call, "width");
  checkSide(options.height, call, "height");
  checkPool(device, call, usage, options.pool);
  const pixelFormat = checkFormat(device, call, format, type, usage);
  const slices = sampleCount(multiSampleType, device.version);
  checkWholeBlocks(call, pixelFormat, options.width, options.height);
  if (!slices) {
    fail("D3DERR_NOTAVAILABLE", call, `multiSample is ${multiSampleType}, and only 4 samples work`);
  }
  if (multiSampleQuality) check.refuse(call, `multisampleQuality is ${multiSampleQuality}, and the only level is 0`);
  if (slices > 1 && options.isLockable) check.refuse(call, "a multisampled surface cannot be lockable");
  return new Level(device, { ...options, type, pixelFormat, slices }, container);
}

/** Throws unless a picture of this size is made of whole blocks. */
export function checkWholeBlocks(call: string, format: PixelFormat, width: number, height: number): void {
  const { name, blockWidth, blockHeight } = format;
  if (width % blockWidth === 0 && height % blockHeight === 0) return;
  check.refuse(
    call,
    `${width}x${height} is not a multiple of the ${blockWidth}x${blockHeight} blocks of D3DFMT_${name}`,
  );
}
