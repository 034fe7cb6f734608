import { isValidRect, type Rect, rectOfSize } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import * as d3d from "../../constants/d3d9.ts";
import { check } from "../checks.ts";
import type { Box, LockedBox, LockedRect } from "../structs.ts";
import { Direct3DResource } from "./resource.ts";
import type { TextureState } from "./texture_state.ts";

/**
 * What `IDirect3DBaseTexture8` and `9` share.
 * @category Inherited methods
 */
export abstract class Direct3DBaseTexture<Device> extends Direct3DResource<Device> {
  /** @internal */
  declare readonly [STATE]: TextureState;

  /** Sets the largest level of a managed texture that draws may use, and returns the one before. */
  setLOD(lodNew: number): number {
    const state = this[STATE];
    const earlier = state.lod;
    if (state.desc.pool === d3d.D3DPOOL_MANAGED) state.lod = Math.min(lodNew >>> 0, state.levelCount - 1);
    return earlier;
  }

  /** The largest level that draws may use. */
  getLOD(): number {
    return this[STATE].lod;
  }

  /** How many levels the program can reach. It is 1 where the device generates the others. */
  getLevelCount(): number {
    return this[STATE].levelCount;
  }
}

/** Marks a box of a face, or all of it, as changed. Unlike a lock, it need not keep to whole blocks. */
function addDirty(state: TextureState, call: string, face: number, box: Partial<Box> | null): void {
  const { width, height, slices } = state.level(call, 0, face).bitmap;
  const { left = 0, top = 0, front = 0, right = 0, bottom = 0, back = 0 } = box ??
    { right: width, bottom: height, back: slices };
  if (
    !isValidRect({ left, top, right, bottom }, width, height) ||
    !isValidRect(rectOfSize(back - front, 1, front), slices, 1)
  ) {
    check.refuse(call, `the region is empty or outside ${width}x${height}x${slices}`);
  }
  state.addDirtyBox(face, { left, top, front, right, bottom, back });
}

/**
 * What the 2D textures of Direct3D 8 and 9 share.
 * @category Inherited methods
 */
export abstract class Direct3DTextureBase<Device, Surface, Desc> extends Direct3DBaseTexture<Device> {
  /** The description of a level. */
  getLevelDesc(level: number): Desc {
    return this[STATE].level("getLevelDesc", level).describe() as Desc;
  }

  /** A new reference to a level. It shares the texture's reference count. */
  getSurfaceLevel(level: number): Surface {
    return this[STATE].level("getSurfaceLevel", level).open();
  }

  /** The real memory of a rectangle of a level, or of all of it. `flags` are `D3DLOCK_*`. */
  lockRect(level: number, rect: Partial<Rect> | null = null, flags = 0): LockedRect {
    return this[STATE].level("lockRect", level).lockRect(rect, flags);
  }

  /** Ends `lockRect`. */
  unlockRect(level: number): void {
    this[STATE].level("unlockRect", level).unlock("unlockRect", "lockRect");
  }

  /** Marks a rectangle, or everything, for the next `updateTexture`. */
  addDirtyRect(dirtyRect: Partial<Rect> | null = null): void {
    addDirty(this[STATE], "addDirtyRect", 0, dirtyRect && { ...dirtyRect, back: 1 });
  }
}

/**
 * What the cube textures of Direct3D 8 and 9 share. A face is a `D3DCUBEMAP_FACE_*`.
 * @category Inherited methods
 */
export abstract class Direct3DCubeTextureBase<Device, Surface, Desc> extends Direct3DBaseTexture<Device> {
  /** The description of a level of any face. */
  getLevelDesc(level: number): Desc {
    return this[STATE].level("getLevelDesc", level).describe() as Desc;
  }

  /** A new reference to a level of a face. It shares the texture's reference count. */
  getCubeMapSurface(faceType: number, level: number): Surface {
    return this[STATE].level("getCubeMapSurface", level, faceType).open();
  }

  /** The real memory of a rectangle of a level of a face, or of all of it. `flags` are `D3DLOCK_*`. */
  lockRect(faceType: number, level: number, rect: Partial<Rect> | null = null, flags = 0): LockedRect {
    return this[STATE].level("lockRect", level, faceType).lockRect(rect, flags);
  }

  /** Ends `lockRect`. */
  unlockRect(faceType: number, level: number): void {
    this[STATE].level("unlockRect", level, faceType).unlock("unlockRect", "lockRect");
  }

  /** Marks a rectangle of a face, or all of it, for the next `updateTexture`. */
  addDirtyRect(faceType: number, dirtyRect: Partial<Rect> | null = null): void {
    addDirty(this[STATE], "addDirtyRect", faceType, dirtyRect && { ...dirtyRect, back: 1 });
  }
}

/**
 * What the volume textures of Direct3D 8 and 9 share.
 * @category Inherited methods
 */
export abstract class Direct3DVolumeTextureBase<Device, Volume, Desc> extends Direct3DBaseTexture<Device> {
  /** The description of a level. */
  getLevelDesc(level: number): Desc {
    return this[STATE].level("getLevelDesc", level).describe() as Desc;
  }

  /** A new reference to a level. It shares the texture's reference count. */
  getVolumeLevel(level: number): Volume {
    return this[STATE].level("getVolumeLevel", level).open();
  }

  /** The real memory of a box of a level, or of all of it. `flags` are `D3DLOCK_*`. */
  lockBox(level: number, box: Partial<Box> | null = null, flags = 0): LockedBox {
    return this[STATE].level("lockBox", level).lockBox(box, flags);
  }

  /** Ends `lockBox`. */
  unlockBox(level: number): void {
    this[STATE].level("unlockBox", level).unlock("unlockBox", "lockBox");
  }

  /** Marks a box, or everything, for the next `updateTexture`. */
  addDirtyBox(dirtyBox: Partial<Box> | null = null): void {
    addDirty(this[STATE], "addDirtyBox", 0, dirtyBox);
  }
}
