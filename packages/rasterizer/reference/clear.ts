import { intersectRects, type Rect, rectOfSize } from "@softdx/core";
import { encodeFloats, type Pixels } from "@softdx/pixel-format";
import type { ClearValues } from "../state/draw_call.ts";
import type { Targets } from "../state/draw_state.ts";
import { writeField } from "./bit_fields.ts";
import { encodeDepth } from "./depth_stencil.ts";
import { planesOf } from "./output_merger.ts";

function clearColor(pixels: Pixels, x: number, y: number, { color }: ClearValues): void {
  if (!color) return;
  const alpha = pixels.format.kind === "palette" ? 1 : color.a;
  encodeFloats(Float32Array.of(color.r, color.g, color.b, alpha), pixels, rectOfSize(1, 1, x, y));
}

function clearDepth(pixels: Pixels, x: number, y: number, { depth, stencil }: ClearValues): void {
  const { channels } = pixels.format;
  const channel = channels.depth!;
  if (depth !== null) {
    // The far plane is all ones, even in bits that drawing leaves zero.
    const isFarthest = depth >= 1 && channel.type !== "float";
    writeField(pixels, x, y, channel, isFarthest ? -1 : encodeDepth(channel, Math.fround(depth)));
  }
  if (stencil !== null && channels.stencil) writeField(pixels, x, y, channels.stencil, stencil);
}

/** Clears the part of `rect` that lies on the targets, at once. */
export function clear(targets: Targets, rect: Rect, values: ClearValues): void {
  for (const { colors, depth, bounds } of planesOf(targets)) {
    const { left, top, right, bottom } = intersectRects(rect, bounds);
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x++) {
        for (const pixels of colors) if (pixels) clearColor(pixels, x, y, values);
        if (depth) clearDepth(depth, x, y, values);
      }
    }
  }
}
