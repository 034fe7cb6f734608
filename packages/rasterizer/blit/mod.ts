/**
 * The blitter: fills, copies, converts, stretches, turns and keys rectangles of bitmaps. It carries no 3D code.
 *
 * ```ts
 * import { FORMATS } from "@softdx/pixel-format";
 * import { Bitmap, blit, fill } from "@softdx/rasterizer/blit";
 * import { assertEquals } from "@std/assert";
 *
 * const source = new Bitmap(FORMATS.R5G6B5, 1, 1);
 * const target = new Bitmap(FORMATS.A8R8G8B8, 2, 1);
 * fill(source, null, 0xf800);
 * blit(target, null, source, null);
 * assertEquals([...target.read().bits], [0, 0, 255, 255, 0, 0, 255, 255]);
 * ```
 *
 * @module
 */
export { Bitmap, type BitmapOptions } from "../resources/bitmap.ts";
export { blit } from "./blit.ts";
export { fill, fillColor } from "./fill.ts";
export type { BlitOptions, KeyRange } from "./options.ts";
export { ropUsesPattern, ropUsesSource } from "./rop.ts";
export { blitSprite } from "./sprite.ts";
