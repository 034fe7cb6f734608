/**
 * A host for Mega Drive Plugins (MDP) renderers, with all of Gens/GS's and xBR as Wasm SIMD kernels.
 *
 * ```ts
 * import { MDP_RENDER_VMODE_CREATE, MDP_RENDER_VMODE_RGB_565, MDP_RENDER_VMODE_RGB_888, MdpHost, RENDERERS } from "@softdx/mdp";
 * import { assertEquals } from "@std/assert";
 *
 * const host = new MdpHost(RENDERERS);
 * const destScreen = new Uint32Array(4);
 * const vmodeFlags = MDP_RENDER_VMODE_CREATE(MDP_RENDER_VMODE_RGB_565, MDP_RENDER_VMODE_RGB_888);
 * const mdScreen = Uint16Array.of(0xf800);
 * host.render("50% scanline", { mdScreen, srcPitch: 2, destScreen, destPitch: 8, width: 1, height: 1, vmodeFlags });
 * assertEquals([...destScreen], [0xffff0000, 0xffff0000, 0xff7f0000, 0xff7f0000]);
 * ```
 *
 * @module
 */
export * from "./host/mod.ts";
export { presentationFilter, type WindowFilter, type WindowPicture } from "./presentation.ts";
export { RENDERERS } from "./renderers/all.ts";
export * from "./renderers/epx.ts";
export * from "./renderers/hqx.ts";
export * from "./renderers/interpolated.ts";
export * from "./renderers/normal.ts";
export * from "./renderers/ntsc.ts";
export * from "./renderers/sai.ts";
export * from "./renderers/scanline.ts";
export * from "./renderers/xbr.ts";
