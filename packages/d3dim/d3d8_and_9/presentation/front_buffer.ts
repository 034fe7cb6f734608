import { type Point, type Rect, rectOfSize } from "@softdx/core";
import type { DisplayWindow, FrameSource } from "@softdx/display";
import { FORMATS, type Pixels } from "@softdx/pixel-format";
import { linearToSrgb } from "@softdx/pixel-format/internal";
import { Bitmap, blit } from "@softdx/rasterizer/blit";
import type { Cursor } from "./cursor.ts";

/**
 * What a device has presented to one window, which shows it with the cursor on top.
 * @internal
 */
export class FrontBuffer implements FrameSource {
  readonly bitmap: Bitmap;
  readonly #window: DisplayWindow;
  readonly #cursor: Cursor;
  readonly #isFullScreen: boolean;

  constructor(window: DisplayWindow, cursor: Cursor, isFullScreen: boolean) {
    const { width, height } = isFullScreen ? window.monitor.mode : window;
    this.bitmap = new Bitmap(FORMATS.X8R8G8B8, width, height);
    this.#window = window;
    this.#cursor = cursor;
    this.#isFullScreen = isFullScreen;
  }

  /** Where it lies on the monitor. */
  get origin(): Point {
    const { left, top } = this.#window.clientRect;
    return this.#isFullScreen ? { x: 0, y: 0 } : { x: left, y: top };
  }

  /** Whether the window still has the size that it had. */
  get fits(): boolean {
    const { width, height } = this.#isFullScreen ? this.#window.monitor.mode : this.#window;
    return width === this.bitmap.width && height === this.bitmap.height;
  }

  /** Stretches `from` over `to`, changing only the `parts` of it. `isLinear` converts them to sRGB. */
  update(source: Bitmap, from: Rect, to: Rect, parts: Rect[], isLinear: boolean): void {
    const converted = isLinear ? toSrgb(source) : null;
    blit(this.bitmap, to, converted ?? source, from, { clip: parts });
    converted?.release();
  }

  show(): void {
    this.#window.attach(this);
    this.#window.present();
  }

  /** Draws itself where it lies on a picture of the whole monitor. */
  copyToScreen(screen: Bitmap): void {
    const { bitmap, origin } = this;
    const clip = [rectOfSize(screen.width, screen.height)];
    blit(screen, rectOfSize(bitmap.width, bitmap.height, origin.x, origin.y), bitmap, null, { clip });
  }

  scanOut(): Pixels {
    return this.#cursor.over(this.bitmap.read(), this.origin);
  }

  isLive(): boolean {
    return false;
  }

  /** The window keeps the last picture. */
  release(): void {
    this.#window.detach(this);
    this.bitmap.release();
  }
}

function toSrgb(source: Bitmap): Bitmap {
  const converted = new Bitmap(FORMATS.X8R8G8B8, source.width, source.height);
  const levels = Uint8Array.from({ length: 256 }, (_, level) => Math.round(255 * linearToSrgb(level / 255)));
  blit(converted, null, source, null);
  const { bits } = converted.write();
  for (let i = 0; i < bits.length; i++) bits[i] = levels[bits[i]];
  return converted;
}
