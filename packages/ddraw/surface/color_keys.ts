import { fail } from "@softdx/core";
import type { KeyRange } from "@softdx/rasterizer/blit";
import { check } from "../checks.ts";
import * as dd from "../constants.ts";
import type { DDColorKey } from "../structures.ts";
import type { Keys, SurfaceState } from "./state.ts";

export const KEY_NAMES: Record<number, keyof Keys> = {
  [dd.DDCKEY_DESTBLT]: "ckDestBlt",
  [dd.DDCKEY_DESTOVERLAY]: "ckDestOverlay",
  [dd.DDCKEY_SRCBLT]: "ckSrcBlt",
  [dd.DDCKEY_SRCOVERLAY]: "ckSrcOverlay",
};

export function toKeyRange({ colorSpaceLowValue = 0, colorSpaceHighValue = 0 }: DDColorKey, isRange = false): KeyRange {
  return { low: colorSpaceLowValue >>> 0, high: (isRange ? colorSpaceHighValue : colorSpaceLowValue) >>> 0 };
}

export function toColorKey({ low, high }: KeyRange): Required<DDColorKey> {
  return { colorSpaceLowValue: low, colorSpaceHighValue: high };
}

function nameOf(call: string, flags: number): keyof Keys {
  return KEY_NAMES[flags] ??
    check.refuse(call, "flags needs exactly one of DDCKEY_SRCBLT, DESTBLT, SRCOVERLAY and DESTOVERLAY");
}

export function setColorKey(surface: SurfaceState, flags: number, key: DDColorKey | null): void {
  const call = "setColorKey";
  const name = nameOf(call, flags & ~dd.DDCKEY_COLORSPACE);
  if (key !== null) check.struct(call, "colorKey", key);
  surface.checkNotLost(call);
  if (surface.caps2 & dd.DDSCAPS2_MIPMAPSUBLEVEL) {
    fail("DDERR_NOTONMIPMAPSUBLEVEL", call, "a mipmap has one key, on its top level");
  }
  if (name === "ckSrcOverlay" && !(surface.caps & dd.DDSCAPS_OVERLAY)) {
    fail("DDERR_NOTAOVERLAYSURFACE", call, "DDCKEY_SRCOVERLAY is for overlays");
  }
  for (const level of surface.levels()) level.keys[name] = key && toKeyRange(key, !!(flags & dd.DDCKEY_COLORSPACE));
  surface.changed();
}

export function getColorKey(surface: SurfaceState, flags: number): Required<DDColorKey> {
  const key = surface.keys[nameOf("getColorKey", flags)];
  surface.checkNotLost("getColorKey");
  return key ? toColorKey(key) : fail("DDERR_NOCOLORKEY", "getColorKey", "the surface has no such key");
}

/** The surface's key or the override. Each is `undefined` unless its flag asks for it. */
export function chooseKey(
  call: string,
  role: string,
  own: KeyRange | null | undefined,
  override: DDColorKey | undefined,
): KeyRange | null {
  if (own !== undefined && override) check.refuse(call, `flags asks for two ${role} keys`);
  if (own === null) check.refuse(call, `flags asks for the ${role}'s colour key, and it has none`);
  return override ? toKeyRange(override) : own ?? null;
}
