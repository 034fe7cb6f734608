/** Surfaces as `DDSURFACEDESC2` describes them. */
import { type DDPixelFormat, formatFromDDPixelFormat, formatToDDPixelFormat } from "@softdx/pixel-format";
import * as dd from "../constants.ts";
import type { DDSurfaceDesc, FilledSurfaceDesc } from "../structures.ts";
import { KEY_NAMES, toColorKey } from "./color_keys.ts";
import type { SurfaceState } from "./state.ts";

const VALIDITY_FLAGS: Partial<Record<keyof DDSurfaceDesc, number>> = {
  caps: dd.DDSD_CAPS,
  width: dd.DDSD_WIDTH,
  height: dd.DDSD_HEIGHT,
  pitch: dd.DDSD_PITCH,
  linearSize: dd.DDSD_LINEARSIZE,
  backBufferCount: dd.DDSD_BACKBUFFERCOUNT,
  mipMapCount: dd.DDSD_MIPMAPCOUNT,
  refreshRate: dd.DDSD_REFRESHRATE,
  pixelFormat: dd.DDSD_PIXELFORMAT,
  textureStage: dd.DDSD_TEXTURESTAGE,
  ckDestOverlay: dd.DDSD_CKDESTOVERLAY,
  ckDestBlt: dd.DDSD_CKDESTBLT,
  ckSrcOverlay: dd.DDSD_CKSRCOVERLAY,
  ckSrcBlt: dd.DDSD_CKSRCBLT,
};

const NUMBERS = ["width", "height", "pitch", "refreshRate", "backBufferCount", "mipMapCount", "textureStage"] as const;

export function withFlags(desc: Omit<FilledSurfaceDesc, "flags">): FilledSurfaceDesc {
  let flags = 0;
  for (const name in desc) flags |= VALIDITY_FLAGS[name as keyof DDSurfaceDesc] ?? 0;
  return { flags, ...desc };
}

export function describeSurface(surface: SurfaceState): FilledSurfaceDesc {
  const { memory: { bitmap: { format, width, height }, pitch, size }, caps, caps2, keys, textureStage } = surface;
  const pixelFormat = formatToDDPixelFormat(format);
  const desc: Omit<FilledSurfaceDesc, "flags"> = { width, height, pitch, pixelFormat, caps, caps2 };
  if (format.kind === "dxt") desc.linearSize = size;
  if (caps & dd.DDSCAPS_FLIP) desc.backBufferCount = surface.parts.length;
  if (caps & dd.DDSCAPS_MIPMAP) desc.mipMapCount = surface.levels().length;
  if (textureStage !== undefined) desc.textureStage = textureStage;
  for (const name of Object.values(KEY_NAMES)) if (keys[name]) desc[name] = toColorKey(keys[name]);
  return withFlags(desc);
}

/** Whether a description has every capability of `wanted`, and the same value in every field that is not zero there. */
export function matchesDesc(desc: FilledSurfaceDesc, wanted: DDSurfaceDesc): boolean {
  const { caps = 0, caps2 = 0, pixelFormat } = wanted;
  return !(caps & ~desc.caps) && !(caps2 & ~desc.caps2) &&
    NUMBERS.every((name) => !wanted[name] || wanted[name] === desc[name]) &&
    Object.values(KEY_NAMES).every((name) =>
      !wanted[name] || (wanted[name].colorSpaceLowValue ?? 0) >>> 0 === desc[name]?.colorSpaceLowValue
    ) &&
    (!pixelFormat || matchesPixelFormat(desc.pixelFormat, pixelFormat));
}

/** `wanted` may be a whole format, or only some of its flags and fields. */
function matchesPixelFormat(actual: DDPixelFormat, wanted: DDPixelFormat): boolean {
  const whole = formatFromDDPixelFormat(wanted);
  const { flags = 0, ...fields } = wanted;
  if (whole) return whole === formatFromDDPixelFormat(actual);
  return !(flags & ~actual.flags!) &&
    Object.entries(fields).every(([name, value]) => !value || value >>> 0 === actual[name as keyof DDPixelFormat]);
}
