/**
 * Formulas that softdx's own packages share. They may change in any version.
 *
 * @module
 * @ignore
 */
export { fullMipLevels } from "./mipmaps.ts";
export { linearToSrgb, srgbToLinear } from "./srgb.ts";
