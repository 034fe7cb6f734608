import { fail, HRESULTS } from "@softdx/core";
import { check } from "../checks.ts";
import * as dd from "../constants.ts";
import type { SurfaceState } from "./state.ts";

const INTERVALS = dd.DDFLIP_INTERVAL2 | dd.DDFLIP_INTERVAL3 | dd.DDFLIP_INTERVAL4;
const INTERVAL_SHIFT = 24;
const UNSUPPORTED = dd.DDFLIP_EVEN | dd.DDFLIP_ODD | dd.DDFLIP_STEREO;
const FLAGS = INTERVALS | UNSUPPORTED | dd.DDFLIP_WAIT | dd.DDFLIP_DONOTWAIT | dd.DDFLIP_NOVSYNC;

/** Whether a flip with an interval is still waiting for its vertical blanks. Other flips are over at once. */
function isFlipping(surface: SurfaceState): boolean {
  const { flipEnd } = surface.root ?? surface;
  return flipEnd > 0 && surface.adapter.monitor.getRasterStatus().refreshCount < flipEnd;
}

/** Passes each buffer's memory to the one before it, or swaps the front's with that of `target`. */
export function flip(front: SurfaceState, target: SurfaceState | null, flags: number): void {
  const call = "flip";
  const { adapter, caps } = front;
  const chain = front.family();
  check.flags(call, "flags", flags, FLAGS);
  if (flags & UNSUPPORTED) fail("DDERR_UNSUPPORTED", call, "there are no video fields and no stereo");
  if (!(caps & dd.DDSCAPS_FLIP) || front.root) fail("DDERR_NOTFLIPPABLE", call, "the surface is not a front buffer");
  if (target && target.root !== front) fail("DDERR_NOTFLIPPABLE", call, "the target is not one of its back buffers");
  for (const buffer of chain) buffer.checkIdle(call, "a buffer");
  if (caps & dd.DDSCAPS_PRIMARYSURFACE) adapter.checkExclusive(call);
  if (flags & dd.DDFLIP_DONOTWAIT && isFlipping(front)) {
    fail("DDERR_WASSTILLDRAWING", call, "the last flip is not over");
  }

  const moved = target ? [front, target] : chain;
  const memories = moved.map(({ memory }) => memory);
  moved.forEach((buffer, i) => buffer.memory = memories[(i + 1) % moved.length]);
  const interval = flags & dd.DDFLIP_NOVSYNC ? 0 : (flags & INTERVALS) >> INTERVAL_SHIFT;
  front.flipEnd = interval && adapter.monitor.getRasterStatus().refreshCount + interval;
  if (caps & dd.DDSCAPS_PRIMARYSURFACE) adapter.screen!.present();
  else front.changed();
}

export function getFlipStatus(surface: SurfaceState, flags: number): number {
  if (flags !== dd.DDGFS_CANFLIP && flags !== dd.DDGFS_ISFLIPDONE) return HRESULTS.DDERR_INVALIDPARAMS;
  if (surface.memory.isLost) return HRESULTS.DDERR_SURFACELOST;
  if (flags === dd.DDGFS_CANFLIP && (surface.root ?? surface).family().some(({ memory }) => memory.isLocked)) {
    return HRESULTS.DDERR_SURFACEBUSY;
  }
  return isFlipping(surface) ? HRESULTS.DDERR_WASSTILLDRAWING : dd.DD_OK;
}
