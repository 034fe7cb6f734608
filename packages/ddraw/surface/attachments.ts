import { fail } from "@softdx/core";
import { check } from "../checks.ts";
import { DDSCAPS_ZBUFFER } from "../constants.ts";
import type { DDSCaps } from "../structures.ts";
import type { SurfaceState } from "./state.ts";

export function attachmentsOf({ links, depthBuffer }: SurfaceState): SurfaceState[] {
  return depthBuffer ? [...links, depthBuffer] : links;
}

export function findAttachment(surface: SurfaceState, wanted: DDSCaps): SurfaceState {
  const call = "getAttachedSurface";
  check.struct(call, "caps", wanted);
  surface.checkNotLost(call);
  const { caps = 0, caps2 = 0 } = wanted;
  const found = attachmentsOf(surface).filter((other) => !(caps & ~other.caps) && !(caps2 & ~other.caps2));
  if (found.length === 1) return found[0];
  fail("DDERR_NOTFOUND", call, `${found.length ? "more than one" : "no"} attached surface has these capabilities`);
}

export function attach(surface: SurfaceState, depthBuffer: SurfaceState): void {
  const call = "addAttachedSurface";
  const own = surface.memory.bitmap;
  const { width, height } = depthBuffer.memory.bitmap;
  const refuse = (cause: string): never => fail("DDERR_CANNOTATTACHSURFACE", call, cause);
  surface.checkNotLost(call);
  depthBuffer.checkNotLost(call, "the z-buffer");
  if (attachmentsOf(surface).includes(depthBuffer)) fail("DDERR_SURFACEALREADYATTACHED", call, "it is attached");
  if (!(depthBuffer.caps & DDSCAPS_ZBUFFER)) refuse("only a z-buffer can be attached");
  if (surface.caps & DDSCAPS_ZBUFFER || surface.depthBuffer) refuse("the surface is or has a z-buffer");
  if (width < own.width || height < own.height) {
    refuse(`the z-buffer is ${width}x${height}, and the surface is ${own.width}x${own.height}`);
  }
  depthBuffer.front.addRef();
  surface.depthBuffer = depthBuffer;
}

/** Detaches `other`, or with `null` whatever can be. */
export function detach(surface: SurfaceState, other: SurfaceState | null): void {
  const call = "deleteAttachedSurface";
  const { depthBuffer } = surface;
  if (other && surface.links.includes(other)) fail("DDERR_CANNOTDETACHSURFACE", call, "the two were created together");
  if (other && other !== depthBuffer) fail("DDERR_SURFACENOTATTACHED", call, "the surface is not attached");
  surface.depthBuffer = null;
  depthBuffer?.front.release();
}
