import { intersectRects, isEmptyRect, type Rect, rectOfSize } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import { FORMATS, type Pixels } from "@softdx/pixel-format";
import { Bitmap, blit, type BlitOptions, fill, type KeyRange } from "@softdx/rasterizer/blit";
import * as dd from "../constants.ts";
import { BLACKNESS, SRCAND, SRCINVERT } from "../constants.ts";
import { colorsOf } from "../surface/palettes.ts";
import type { SurfaceState } from "../surface/state.ts";
import { adjustColors } from "./color_adjustment.ts";

const AND = SRCAND >> 16;
const XOR = SRCINVERT >> 16;
const ZERO = BLACKNESS >> 16;

/** Works out what one window shows: its part of the primary surface, under the overlays. */
export class Compositor {
  readonly #primary: SurfaceState;
  readonly #bitmaps = new Map<"frame" | "layer" | "mask", Bitmap>();
  /** The part of the screen that is being composed. */
  #area = rectOfSize(1, 1);

  constructor(primary: SurfaceState) {
    this.#primary = primary;
  }

  compose(area: Rect): Pixels {
    const primary = this.#primary;
    const { bitmap } = primary.memory;
    this.#area = area;
    const frame = this.#bitmap("frame");
    if (area.left < 0 || area.top < 0 || area.right > bitmap.width || area.bottom > bitmap.height) fill(frame, null, 0);
    this.#blitPrimary(frame, { sourcePalette: shownColors(primary) });
    if (primary.colorSettings) adjustColors(frame.write(), primary.colorSettings);
    for (const overlay of primary.adapter.overlays) {
      if (overlay.caps & dd.DDSCAPS_VISIBLE && !overlay.memory.isLost) this.#drawOverlay(frame, overlay);
    }
    return frame.read();
  }

  free(): void {
    for (const bitmap of this.#bitmaps.values()) bitmap.release();
    this.#bitmaps.clear();
  }

  #bitmap(name: "frame" | "layer" | "mask"): Bitmap {
    const { right: width, bottom: height } = this.#inWindow(this.#area);
    const old = this.#bitmaps.get(name);
    if (old?.width === width && old.height === height) return old;
    this.#bitmaps.set(name, new Bitmap(FORMATS.X8R8G8B8, width, height));
    old?.release();
    return this.#bitmaps.get(name)!;
  }

  #inWindow({ left, top, right, bottom }: Rect): Rect {
    return rectOfSize(right - left, bottom - top, left - this.#area.left, top - this.#area.top);
  }

  #blitPrimary(target: Bitmap, options: BlitOptions): void {
    const { bitmap, whole } = this.#primary.memory;
    const part = intersectRects(this.#area, whole);
    if (!isEmptyRect(part)) blit(target, this.#inWindow(part), bitmap, part, options);
  }

  #drawOverlay(frame: Bitmap, overlay: SurfaceState): void {
    const { memory, colorSettings } = overlay;
    const { from, to, effects, keys } = overlay.placement!;
    const { source, destination } = keys();
    const sourcePalette = colorsOf(overlay);
    const part = intersectRects(from, memory.whole);
    if (isEmptyRect(part) || (memory.bitmap.format.kind === "palette" && !sourcePalette)) return;
    const options = {
      filter: !!(effects & dd.DDOVERFX_ARITHSTRETCHY),
      mirrorX: !!(effects & dd.DDOVERFX_MIRRORLEFTRIGHT),
      mirrorY: !!(effects & dd.DDOVERFX_MIRRORUPDOWN),
      sourceKey: source,
      sourcePalette,
      clip: this.#overlayClip().map((rect) => this.#inWindow(rect)),
    };
    const draw = (target: Bitmap, rop?: number): void =>
      blit(target, this.#inWindow(to), memory.bitmap, part, { ...options, rop });
    memory.fetch(part);
    if (!destination && !colorSettings) return draw(frame);

    // The destination key tests the primary surface's own pixels, not the frame's, so it has to go through a mask.
    const layer = this.#bitmap("layer");
    const mask = this.#bitmap("mask");
    draw(layer);
    if (colorSettings) adjustColors(layer.write(), colorSettings);
    fill(mask, null, 0);
    draw(mask, ~ZERO & 255);
    if (destination) this.#clearWhereUnlike(mask, destination);
    blit(layer, null, frame, null, { rop: XOR });
    blit(layer, null, mask, null, { rop: AND });
    blit(frame, null, layer, null, { rop: XOR });
  }

  #clearWhereUnlike(mask: Bitmap, key: KeyRange): void {
    this.#blitPrimary(mask, { sourceKey: key, sourcePalette: colorsOf(this.#primary), rop: ZERO });
  }

  #overlayClip(): readonly Rect[] {
    const { clipper, memory } = this.#primary;
    try {
      return clipper ? clipper[STATE].current("show an overlay") : [memory.whole];
    } catch {
      return []; // The clipper has lost its list since updateOverlay, and a repaint has nobody to tell.
    }
  }
}

/** Windows keeps black and white at the ends of the screen's palette, unless that has `DDPCAPS_ALLOW256`. */
function shownColors(primary: SurfaceState): Uint32Array | null {
  const colors = colorsOf(primary);
  if (!colors || !primary.palette || primary.palette.flags & dd.DDPCAPS_ALLOW256) return colors;
  return colors.map((color, index) => index === 0 ? 0xff000000 : index === 255 ? 0xffffffff : color);
}
