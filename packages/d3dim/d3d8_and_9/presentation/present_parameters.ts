import { hex } from "@softdx/core/internal";
import { type DisplayMode, DisplayWindow, type Monitor } from "@softdx/display";
import { formatFromD3D } from "@softdx/pixel-format";
import * as d3d from "../../constants/d3d9.ts";
import { check } from "../checks.ts";
import { formatName, isBackBufferFormat, isDisplayFormat } from "../formats.ts";
import type { CommonPresentParameters } from "../structs.ts";

/**
 * The presentation parameters of either version, in the terms of Direct3D 9.
 * @internal
 */
export interface GivenParameters extends CommonPresentParameters {
  multiSampleQuality?: number;
  presentationInterval?: number;
  fullScreen_PresentationInterval?: number;
}

/**
 * The same, checked and with nothing left to a default.
 * @internal
 */
export type Parameters = Required<Omit<GivenParameters, "fullScreen_PresentationInterval">> & {
  windowed: boolean;
  enableAutoDepthStencil: boolean;
};

const D3DSWAPEFFECT_COPY_VSYNC = 4;
const INTERVALS = [0, 1, 2, 4, 8, d3d.D3DPRESENT_INTERVAL_IMMEDIATE];
/** The size of the headless window that stands in for none, where the back buffer does not give one. */
const DEFAULT_WINDOW = { width: 640, height: 480 };

/** Throws unless `window`, the named argument of `call`, is a window or none. */
export function checkWindow(window: unknown, call: string, argument: string): void {
  if (window && !(window instanceof DisplayWindow)) check.refuse(call, `${argument} is not a DisplayWindow`);
}

/** Checks the parameters and fills in their defaults. `fallback` is the window to use if they name none. */
export function resolveParameters(
  call: string,
  given: GivenParameters,
  { version, isEx, monitor }: { version: number; isEx: boolean; monitor: Monitor },
  fallback: DisplayWindow | null,
): Parameters {
  check.struct(call, "presentationParameters", given);
  checkWindow(given.deviceWindow, call, "deviceWindow");
  const windowed = !!given.windowed;
  const deviceWindow = given.deviceWindow ?? fallback;
  const size = windowed ? deviceWindow ?? DEFAULT_WINDOW : { width: 0, height: 0 };
  const desktopFormat = monitor.desktopMode.format.d3dFormat;
  const parameters: Parameters = {
    backBufferWidth: given.backBufferWidth || size.width,
    backBufferHeight: given.backBufferHeight || size.height,
    backBufferFormat: given.backBufferFormat || (windowed ? desktopFormat : d3d.D3DFMT_UNKNOWN),
    backBufferCount: given.backBufferCount || 1,
    multiSampleType: given.multiSampleType ?? 0,
    multiSampleQuality: given.multiSampleQuality ?? 0,
    swapEffect: version === 8 && given.swapEffect === D3DSWAPEFFECT_COPY_VSYNC
      ? d3d.D3DSWAPEFFECT_COPY
      : given.swapEffect ?? 0,
    deviceWindow,
    windowed,
    enableAutoDepthStencil: !!given.enableAutoDepthStencil,
    autoDepthStencilFormat: given.autoDepthStencilFormat ?? 0,
    flags: (given.flags ?? 0) >>> 0,
    fullScreen_RefreshRateInHz: given.fullScreen_RefreshRateInHz ?? 0,
    presentationInterval: (given.presentationInterval ?? given.fullScreen_PresentationInterval ?? 0) >>> 0,
  };
  const { swapEffect, backBufferCount: count, backBufferFormat, presentationInterval } = parameters;
  const effects = [d3d.D3DSWAPEFFECT_DISCARD, d3d.D3DSWAPEFFECT_FLIP, d3d.D3DSWAPEFFECT_COPY];
  if (!effects.includes(swapEffect) && !(isEx && swapEffect === d3d.D3DSWAPEFFECT_FLIPEX)) {
    check.refuse(call, `swapEffect is ${swapEffect}, which is no D3DSWAPEFFECT of this device`);
  }
  const deepest = isEx ? d3d.D3DPRESENT_BACK_BUFFERS_MAX_EX : d3d.D3DPRESENT_BACK_BUFFERS_MAX;
  const limit = swapEffect === d3d.D3DSWAPEFFECT_COPY ? 1 : deepest;
  if (count >>> 0 !== count || count > limit) {
    check.refuse(call, `backBufferCount is ${count}, and the limit is ${limit}`);
  }
  if (!isBackBufferFormat(backBufferFormat, desktopFormat, true)) {
    check.refuse(call, `backBufferFormat is ${formatName(backBufferFormat)}, which cannot be shown`);
  }
  if (parameters.multiSampleType && swapEffect !== d3d.D3DSWAPEFFECT_DISCARD) {
    check.refuse(call, "multisampling needs D3DSWAPEFFECT_DISCARD");
  }
  if (!INTERVALS.includes(presentationInterval)) {
    check.refuse(call, `the presentation interval is ${hex(presentationInterval)}, which is no D3DPRESENT_INTERVAL`);
  }
  return parameters;
}

/** Fills in the fields that the caller left zero, as the SDK does. */
export function reportDefaults(given: GivenParameters, parameters: Parameters): void {
  for (const field of ["backBufferWidth", "backBufferHeight", "backBufferFormat", "backBufferCount"] as const) {
    if (!given[field]) Reflect.set(given, field, parameters[field]);
  }
}

/** The display mode that full-screen parameters ask for. */
export function findMode(call: string, monitor: Monitor, parameters: Parameters): DisplayMode {
  const { backBufferWidth: width, backBufferHeight: height, backBufferFormat, fullScreen_RefreshRateInHz: rate } =
    parameters;
  const found = monitor.modes.find((mode) =>
    mode.width === width && mode.height === height && (!rate || mode.refreshRate === rate) &&
    isDisplayFormat(mode.format.d3dFormat) && isBackBufferFormat(backBufferFormat, mode.format.d3dFormat, false)
  );
  if (found) return found;
  const mode = `${width}x${height} ${formatFromD3D(backBufferFormat)?.name}${rate ? ` at ${rate} Hz` : ""}`;
  check.refuse(call, `the monitor has no full-screen mode ${mode}`);
}
