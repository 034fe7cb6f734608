import type { Rect } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import type { Box, LockedBox, LockedRect } from "../structs.ts";
import type { Level } from "./level.ts";
import { Direct3DDataHolder } from "./resource.ts";

/**
 * A surface or a volume. One that is a level of a texture shares the texture's reference count.
 * @category Inherited methods
 */
export abstract class Direct3DLevel<Device, Container, Desc> extends Direct3DDataHolder<Device> {
  /** @internal */
  declare readonly [STATE]: Level;

  /** A new reference to the texture or swap chain that it is part of, or else to the device. */
  getContainer(): Container {
    return this[STATE].openContainer();
  }

  /** Its size, format, usage and pool. */
  getDesc(): Desc {
    return this[STATE].describe() as Desc;
  }
}

/**
 * What the surfaces of Direct3D 8 and 9 share.
 * @category Inherited methods
 */
export abstract class Direct3DSurfaceBase<Device, Container, Desc> extends Direct3DLevel<Device, Container, Desc> {
  /** The memory of a rectangle, or of all of it, once every draw to it is done. `flags` are `D3DLOCK_*`. */
  lockRect(rect: Partial<Rect> | null = null, flags = 0): LockedRect {
    return this[STATE].lockRect(rect, flags);
  }

  /** Ends `lockRect`. */
  unlockRect(): void {
    this[STATE].unlock("unlockRect", "lockRect");
  }
}

/**
 * What the volumes of Direct3D 8 and 9 share.
 * @category Inherited methods
 */
export abstract class Direct3DVolumeBase<Device, Container, Desc> extends Direct3DLevel<Device, Container, Desc> {
  /** The memory of a box, or of all of it. `flags` are `D3DLOCK_*`. */
  lockBox(box: Partial<Box> | null = null, flags = 0): LockedBox {
    return this[STATE].lockBox(box, flags);
  }

  /** Ends `lockBox`. */
  unlockBox(): void {
    this[STATE].unlock("unlockBox", "lockBox");
  }
}
