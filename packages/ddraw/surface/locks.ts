import { completeRect, fail, type Rect } from "@softdx/core";
import { DeviceContext } from "@softdx/display";
import { check } from "../checks.ts";
import * as dd from "../constants.ts";
import type { LockedSurface } from "../structures.ts";
import { describeSurface } from "./description.ts";
import { colorsOf } from "./palettes.ts";
import type { SurfaceState } from "./state.ts";

const FLAGS = dd.DDLOCK_WAIT | dd.DDLOCK_DONOTWAIT | dd.DDLOCK_READONLY | dd.DDLOCK_WRITEONLY | dd.DDLOCK_NOSYSLOCK |
  dd.DDLOCK_NOOVERWRITE | dd.DDLOCK_DISCARDCONTENTS | dd.DDLOCK_NODIRTYUPDATE;

export function lock(surface: SurfaceState, rect: Partial<Rect> | null, flags: number): LockedSurface {
  check.flags("lock", "flags", flags, FLAGS);
  surface.checkNotLost("lock");
  const isWriting = !(flags & dd.DDLOCK_READONLY) || !!(flags & dd.DDLOCK_WRITEONLY);
  const { bits } = surface.memory.lock("lock", rect ? completeRect(rect) : surface.memory.whole, isWriting);
  if (isWriting) surface.changed();
  return Object.assign(describeSurface(surface), { bits, surface: bits });
}

export function unlock(surface: SurfaceState, rect: Partial<Rect> | null): void {
  if (surface.context) fail("DDERR_NOTLOCKED", "unlock", "the surface is held by getDC, which releaseDC ends");
  surface.memory.unlock("unlock", rect && completeRect(rect));
  surface.changed();
}

export function getDC(surface: SurfaceState): DeviceContext {
  const call = "getDC";
  const { memory } = surface;
  const { format } = memory.bitmap;
  const palette = colorsOf(surface);
  surface.checkNotLost(call);
  if (surface.context) fail("DDERR_DCALREADYCREATED", call, "the surface already has a context");
  if (format.kind !== "rgb" && format.kind !== "palette") {
    fail("DDERR_INVALIDSURFACETYPE", call, `a context cannot draw on ${format.name}`);
  }
  if (format.kind === "palette" && !palette) fail("DDERR_CANTCREATEDC", call, "the surface needs a palette");
  return surface.context = new DeviceContext({ ...memory.lock(call, memory.whole, true), palette });
}

export function releaseDC(surface: SurfaceState, dc: DeviceContext): void {
  if (!surface.context) fail("DDERR_NODC", "releaseDC", "the surface has no context");
  if (dc !== surface.context) check.refuse("releaseDC", "dc is not the surface's context");
  dc.close();
  surface.context = null;
  unlock(surface, null);
}
