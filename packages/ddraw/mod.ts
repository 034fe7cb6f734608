/**
 * DirectDraw 7: surfaces, blits, palettes, clippers, overlays and display modes. Windows are in `@softdx/display`.
 *
 * ```ts
 * import { DDBLT_COLORFILL, DDSCAPS_OFFSCREENPLAIN, DDSCL_NORMAL, DirectDrawCreateEx } from "@softdx/ddraw";
 * import { assertEquals } from "@std/assert";
 *
 * using dd = DirectDrawCreateEx();
 * dd.setCooperativeLevel(null, DDSCL_NORMAL);
 * using surface = dd.createSurface({ width: 64, height: 64, caps: DDSCAPS_OFFSCREENPLAIN });
 * surface.blt(null, null, null, DDBLT_COLORFILL, { fillColor: 0xff8000 });
 * const { bits, pitch } = surface.lock();
 * assertEquals([pitch, ...bits.subarray(0, 3)], [256, 0x00, 0x80, 0xff]);
 * surface.unlock();
 * ```
 *
 * @module
 */
export { DirectXError, FAILED, IID_IUnknown, MAKEFOURCC, S_FALSE, S_OK, SUCCEEDED } from "@softdx/core";
export type { DDPixelFormat } from "@softdx/pixel-format";
export type { DDCaps, DDDeviceIdentifier } from "./adapter/caps.ts";
export type { ModeEvaluation, Size } from "./adapter/mode_trial.ts";
export { DirectDrawClipper } from "./clipper.ts";
export * from "./constants.ts";
export { DirectDrawColorControl, DirectDrawGammaControl } from "./controls.ts";
export * from "./create.ts";
export { DirectDraw } from "./direct_draw.ts";
export * from "./interface_ids.ts";
export { DirectDrawPalette } from "./palette.ts";
export type * from "./structures.ts";
export { DirectDrawSurface } from "./surface.ts";
