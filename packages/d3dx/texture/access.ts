/** Reaches the pixels of surfaces, volumes and textures, whether or not they can be locked. */
import { formatRect, isValidRect, type Rect, rectOfSize, type Unknown } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import { formatFromD3D, type PixelFormat, type Pixels } from "@softdx/pixel-format";
import { check } from "../checks.ts";
import type { Region } from "./region.ts";

export type Level = d3d.Direct3DSurface9 | d3d.Direct3DVolume9;

/** Part of a level, or all of it, with the colours that its indices stand for. */
export interface Place {
  level: Level;
  box?: Partial<d3d.Box> | null;
  palette?: Pixels["palette"];
}

/** Runs `use`, and then gives up the reference to `object`. */
export function borrow<T extends Unknown, Result>(object: T, use: (object: T) => Result): Result {
  try {
    return use(object);
  } finally {
    object.release();
  }
}

/** `box` in full, or all of `size`. Throws unless it holds a pixel and lies inside. */
export function checkedBox(box: Place["box"], [width, height, depth]: number[], call: string, whose: string): d3d.Box {
  const { left = 0, top = 0, front = 0, right = 0, bottom = 0, back = 0 } = box ??
    { right: width, bottom: height, back: depth };
  const rect = { left, top, right, bottom };
  if (!isValidRect(rect, width, height)) {
    check.refuse(call, `the ${whose} rectangle ${formatRect(rect)} is empty or outside ${width}x${height}`);
  }
  if (!isValidRect(rectOfSize(back - front, 1, front), depth, 1)) {
    check.refuse(call, `the ${whose} box has slices ${front} to ${back}, and there are ${depth}`);
  }
  return { ...rect, front, back };
}

/** A rectangle as a box of one slice. */
export function boxOf(rect: Partial<Rect> | null): Place["box"] {
  return rect && { ...rect, front: 0, back: 1 };
}

/** The format with this `D3DFORMAT` value. Throws unless it holds colours. */
export function colorFormat(d3dFormat: number, call: string, whose: string): PixelFormat {
  const format = formatFromD3D(d3dFormat);
  if (format && format.kind !== "depth") return format;
  check.refuse(
    call,
    `the ${whose} format is ${format ? `D3DFMT_${format.name}` : d3dFormat}, which is no colour format`,
  );
}

/** A lockable surface of the same size and format. */
function createStandIn(device: d3d.Direct3DDevice9, desc: d3d.SurfaceDesc): d3d.Direct3DSurface9 {
  const { width, height, format } = desc;
  const { blockWidth, blockHeight } = formatFromD3D(format)!;
  if (desc.multiSampleType) return device.createRenderTarget(width, height, format, 0, 0, true);
  // Only a mip level may end inside a block.
  const level = [0, 1, 2].find((shift) => (width << shift) % blockWidth + (height << shift) % blockHeight === 0)!;
  const texture = device.createTexture(width << level, height << level, level + 1, 0, format, d3d.D3DPOOL_SYSTEMMEM);
  return borrow(texture, () => texture.getSurfaceLevel(level));
}

/** Lends `use` a lockable copy of a surface in video memory. `changed` is the part to copy back. */
function throughStandIn<T>(surface: d3d.Direct3DSurface9, changed: Rect | null, use: (copy: Level) => T): T {
  const desc = surface.getDesc();
  return borrow(surface.getDevice(), (device) =>
    borrow(createStandIn(device, desc), (copy) => {
      if (desc.multiSampleType) device.stretchRect(surface, null, copy, null, d3d.D3DTEXF_NONE);
      else device.getRenderTargetData(surface, copy);
      const result = use(copy);
      if (changed && desc.multiSampleType) device.stretchRect(copy, changed, surface, changed, d3d.D3DTEXF_NONE);
      else if (changed) device.updateSurface(copy, changed, surface, { x: changed.left, y: changed.top });
      return result;
    }));
}

function whileLocked<T>(level: Level, box: d3d.Box, flags: number, use: (locked: d3d.LockedBox) => T): T {
  const isVolume = level instanceof d3d.Direct3DVolume9;
  const locked = isVolume ? level.lockBox(box, flags) : level.lockRect(box, flags);
  try {
    return use("pitch" in locked ? { bits: locked.bits, rowPitch: locked.pitch, slicePitch: 0 } : locked);
  } finally {
    if (isVolume) level.unlockBox();
    else level.unlockRect();
  }
}

function access<T>({ level, box, palette }: Place, isWritten: boolean, call: string, use: (region: Region) => T): T {
  const desc = level.getDesc();
  const whose = isWritten ? "destination" : "source";
  const format = colorFormat(desc.format, call, whose);
  const { blockWidth, blockHeight } = format;
  const wanted = checkedBox(box, [desc.width, desc.height, "depth" in desc ? desc.depth : 1], call, whose);
  const left = wanted.left - wanted.left % blockWidth;
  const top = wanted.top - wanted.top % blockHeight;
  const right = Math.min(Math.ceil(wanted.right / blockWidth) * blockWidth, desc.width);
  const bottom = Math.min(Math.ceil(wanted.bottom / blockHeight) * blockHeight, desc.height);
  const blocks = { ...wanted, left, top, right, bottom };

  const lend = (lockable: Level): T =>
    whileLocked(lockable, blocks, isWritten ? 0 : d3d.D3DLOCK_READONLY, ({ bits, rowPitch, slicePitch }) => {
      const shape = { format, width: right - left, height: bottom - top, pitch: rowPitch, palette };
      const length = wanted.back - wanted.front;
      return use({
        slices: Array.from({ length }, (_, slice) => ({ ...shape, bits: bits.subarray(slice * slicePitch) })),
        rect: rectOfSize(wanted.right - wanted.left, wanted.bottom - wanted.top, wanted.left - left, wanted.top - top),
      });
    });
  const needsStandIn = level instanceof d3d.Direct3DSurface9 && isInVideoMemory(desc);
  return needsStandIn ? throughStandIn(level, isWritten ? blocks : null, lend) : lend(level);
}

/** Whether a resource of this pool and usage may refuse a lock. */
export function isInVideoMemory({ pool, usage }: { pool: number; usage: number }): boolean {
  return pool === d3d.D3DPOOL_DEFAULT && !(usage & d3d.D3DUSAGE_DYNAMIC);
}

/** Lends `use` the pixels of a place, to look at. */
export function readPlace<T>(place: Place, call: string, use: (region: Region) => T): T {
  return access(place, false, call, use);
}

/** Lends `use` the pixels of a place, to change. */
export function writePlace(place: Place, call: string, use: (region: Region) => void): void {
  access(place, true, call, use);
}

/** Throws unless `texture` is a live texture of any kind. */
export function checkTexture(texture: d3d.Direct3DBaseTexture9, call: string, argument: string): void {
  const type = [d3d.Direct3DCubeTexture9, d3d.Direct3DVolumeTexture9].find((type) => texture instanceof type);
  check.alive<Unknown>(call, argument, texture, type ?? d3d.Direct3DTexture9);
}

/** The levels of each face. They share the texture's reference count, so they last as long as the caller's does. */
export function levelsOf(texture: d3d.Direct3DBaseTexture9): Level[][] {
  const open = (face: number, level: number): Level =>
    texture instanceof d3d.Direct3DCubeTexture9
      ? texture.getCubeMapSurface(face, level)
      : texture instanceof d3d.Direct3DVolumeTexture9
      ? texture.getVolumeLevel(level)
      : texture.getSurfaceLevel(level);
  return Array.from(
    { length: texture instanceof d3d.Direct3DCubeTexture9 ? 6 : 1 },
    (_, face) => Array.from({ length: texture.getLevelCount() }, (_, level) => borrow(open(face, level), (it) => it)),
  );
}
