import { fail } from "@softdx/core";
import type { DisplayMode } from "@softdx/display";
import { formatToDDPixelFormat, rowBytes } from "@softdx/pixel-format";
import { check } from "../checks.ts";
import * as dd from "../constants.ts";
import type { DDSurfaceDesc, FilledSurfaceDesc } from "../structures.ts";
import { matchesDesc, withFlags } from "../surface/description.ts";
import type { Adapter } from "./adapter.ts";

const isModeX = ({ width, format }: DisplayMode): boolean => width === 320 && format.bitsPerPixel === 8;
const isMode13 = (mode: DisplayMode): boolean => isModeX(mode) && mode.height === 200;

/** The capabilities that a primary surface has because of its mode. */
export function capsOfMode(mode: DisplayMode, isStandardVga: boolean): number {
  return !isModeX(mode) ? 0 : isStandardVga && isMode13(mode) ? dd.DDSCAPS_STANDARDVGAMODE : dd.DDSCAPS_MODEX;
}

export function describeMode(mode: DisplayMode, isStandardVga: boolean): FilledSurfaceDesc {
  const { width, height, format, refreshRate } = mode;
  const pixelFormat = formatToDDPixelFormat(format);
  const pitch = rowBytes(format, width) + 3 & ~3;
  return withFlags({ width, height, pitch, refreshRate, pixelFormat, caps: capsOfMode(mode, isStandardVga), caps2: 0 });
}

export function enumDisplayModes(
  adapter: Adapter,
  modes: readonly DisplayMode[],
  flags: number,
  wanted: DDSurfaceDesc | null,
): FilledSurfaceDesc[] {
  check.flags("enumDisplayModes", "flags", flags, dd.DDEDM_REFRESHRATES | dd.DDEDM_STANDARDVGAMODES);
  const found = modes.flatMap((mode) => [
    ...!isModeX(mode) || adapter.level & dd.DDSCL_ALLOWMODEX ? [describeMode(mode, false)] : [],
    ...isMode13(mode) && flags & dd.DDEDM_STANDARDVGAMODES ? [describeMode(mode, true)] : [],
  ]).filter((desc) => !wanted || matchesDesc(desc, wanted));
  if (flags & dd.DDEDM_REFRESHRATES) return found;
  const keyOf = ({ width, height, pixelFormat, caps }: FilledSurfaceDesc): string =>
    `${width} ${height} ${pixelFormat.rgbBitCount} ${caps}`;
  return [...new Map(found.map((desc) => [keyOf(desc), { ...desc, refreshRate: 0 }])).values()];
}

export function setDisplayMode(
  adapter: Adapter,
  [width, height, bpp, refreshRate]: [width: number, height: number, bpp: number, refreshRate: number],
  flags: number,
): void {
  const call = "setDisplayMode";
  const isStandardVga = !!(flags & dd.DDSDM_STANDARDVGAMODE);
  const name = `${width}x${height}x${bpp}${refreshRate ? ` at ${refreshRate} Hz` : ""}`;
  check.flags(call, "flags", flags, dd.DDSDM_STANDARDVGAMODE);
  adapter.checkExclusive(call);
  const mode = adapter.monitor.modes.find((mode) =>
    mode.width === width && mode.height === height && mode.format.bitsPerPixel === bpp &&
    (!refreshRate || mode.refreshRate === refreshRate)
  );
  if (!mode) fail("DDERR_INVALIDMODE", call, `the monitor has no mode ${name}`);
  if (isStandardVga && !isMode13(mode)) check.refuse(call, "DDSDM_STANDARDVGAMODE is for 320x200x8");
  if (isModeX(mode) && !isStandardVga && !(adapter.level & dd.DDSCL_ALLOWMODEX)) {
    fail("DDERR_INVALIDMODE", call, `${name} is Mode X, which needs DDSCL_ALLOWMODEX`);
  }
  adapter.setMode(call, mode);
  adapter.isStandardVga = isStandardVga;
}
