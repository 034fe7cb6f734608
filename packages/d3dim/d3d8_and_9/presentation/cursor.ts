import { intersectRects, isEmptyRect, type Point, rectOfSize } from "@softdx/core";
import { convertPixels, createPixels, FORMATS, type Pixels } from "@softdx/pixel-format";
import { check } from "../checks.ts";
import type { Level } from "../resources/level.ts";

/**
 * The device's cursor. As on hardware it lies over the picture, and is in no surface.
 * @internal
 */
export class Cursor {
  isVisible = false;
  /** On the monitor. */
  position: Point = { x: 0, y: 0 };
  #image: Pixels | null = null;
  #hotSpot: Point = { x: 0, y: 0 };

  get hasImage(): boolean {
    return !!this.#image;
  }

  setImage(x: number, y: number, surface: Level, screen: { width: number; height: number }): void {
    const call = "setCursorProperties";
    const { format, width, height } = surface.bitmap;
    if (format !== FORMATS.A8R8G8B8) {
      check.refuse(call, `cursorBitmap is D3DFMT_${format.name}, and must be D3DFMT_A8R8G8B8`);
    }
    if (width & width - 1 || height & height - 1 || width > screen.width || height > screen.height) {
      check.refuse(
        call,
        `cursorBitmap is ${width}x${height}, and its sides must be powers of two that fit the display`,
      );
    }
    this.#image = createPixels(format, width, height);
    convertPixels(surface.bitmap.read(), this.#image);
    this.#hotSpot = { x: x | 0, y: y | 0 };
  }

  /** A 32-bit frame whose corner is at `origin` on the monitor, or a copy of it with the cursor drawn in. */
  over(frame: Pixels, origin: Point): Pixels {
    const image = this.#image;
    if (!image || !this.isVisible) return frame;
    const left = this.position.x - this.#hotSpot.x - origin.x;
    const top = this.position.y - this.#hotSpot.y - origin.y;
    const area = intersectRects(
      rectOfSize(image.width, image.height, left, top),
      rectOfSize(frame.width, frame.height),
    );
    if (isEmptyRect(area)) return frame;
    const bits = frame.bits.slice();
    for (let y = area.top; y < area.bottom; y++) {
      for (let x = area.left; x < area.right; x++) {
        const from = (y - top) * image.pitch + 4 * (x - left);
        const to = y * frame.pitch + 4 * x;
        const alpha = image.bits[from + 3] / 255;
        for (let i = 0; i < 3; i++) {
          bits[to + i] = Math.round(bits[to + i] + alpha * (image.bits[from + i] - bits[to + i]));
        }
      }
    }
    return { ...frame, bits };
  }
}
