import { fail, type Point, type Rect, rectOfSize } from "@softdx/core";
import type { Pixels } from "@softdx/pixel-format";
import type { Canvas, CanvasElement, Context, Globals, UserEvent } from "./dom.ts";
import { wordsOf } from "./frame.ts";
import { checkScale, placePicture } from "./placement.ts";
import { DisplayWindow, type WindowOptions } from "./window.ts";

/** How a {@linkcode CanvasWindow} differs from the usual one. Its client area is the canvas's size by default. */
export interface CanvasWindowOptions extends WindowOptions {
  /**
   * Resizes the canvas to this whole multiple of each picture. Without it the canvas keeps its size, and the picture is
   * centred at the largest whole scale that fits.
   */
  scale?: number;
}

const globals = globalThis as unknown as Globals;

/** Keys that would scroll the page under a game. */
const SCROLLING_KEYS = /^(Arrow|Page|Space$|Home$|End$)/;

/** The first finger on the canvas stands for the mouse with its main button down. */
const FINGER_EVENTS = {
  pointerdown: "mousedown",
  pointermove: "mousemove",
  pointerup: "mouseup",
  pointercancel: "mouseup",
} as const;

/** A window on a canvas. An `OffscreenCanvas` has no input of its own: pass it on with `postEvent`. */
export class CanvasWindow extends DisplayWindow {
  readonly #canvas: Canvas;
  readonly #context: Context;
  readonly #scale: number | undefined;
  readonly #listening = new AbortController();
  /** The canvas's size when it was last looked at. */
  #size: [width: number, height: number];
  #placed: Rect;
  #image: ImageData | null = null;
  #unscaled: Context | null = null;

  /** Takes over a canvas, and makes it focusable so that it gets keys. */
  constructor(canvas: Canvas, options: CanvasWindowOptions = {}) {
    const { scale } = options;
    const context = canvas?.getContext?.("2d", { alpha: false }) as Context | null;
    if (!context) fail("E_INVALIDARG", "create a window", "the canvas gives no 2D context");
    if (scale !== undefined) checkScale(scale);
    super({ width: canvas.width, height: canvas.height, ...options });
    this.#canvas = canvas;
    this.#context = context;
    this.#scale = scale;
    this.#size = [canvas.width, canvas.height];
    this.#placed = rectOfSize(canvas.width, canvas.height);
    if ("ownerDocument" in canvas) this.#listenTo(canvas as CanvasElement);
  }

  /** Puts the picture on the canvas. */
  protected override draw(picture: Pixels): void {
    const canvas = this.#canvas;
    const context = this.#context;
    const { width, height } = picture;
    const image = this.#toImage(picture);
    if (this.#scale) {
      if (canvas.width !== this.#scale * width) canvas.width = this.#scale * width;
      if (canvas.height !== this.#scale * height) canvas.height = this.#scale * height;
    }
    const { left, top, right, bottom } = this.#placed = placePicture(picture, canvas);
    if (right - left < canvas.width || bottom - top < canvas.height) {
      context.fillStyle = "black";
      context.fillRect(0, 0, canvas.width, canvas.height);
    }
    if (right - left === width && bottom - top === height) return context.putImageData(image, left, top);
    this.#unscaled ??= new globals.OffscreenCanvas(width, height).getContext("2d", { alpha: false }) as Context;
    this.#unscaled.putImageData(image, 0, 0);
    context.imageSmoothingEnabled = right - left < width;
    context.drawImage(this.#unscaled.canvas, left, top, right - left, bottom - top);
  }

  /** Refreshes before the browser next paints. */
  protected override scheduleRefresh(): void {
    (globals.requestAnimationFrame ?? setTimeout)(() => this.refresh());
  }

  /** Notices a canvas that the page has resized. */
  protected override collectEvents(): void {
    const { width, height } = this.#canvas;
    if (this.#scale || !width || !height || (width === this.#size[0] && height === this.#size[1])) return;
    this.#size = [width, height];
    this.postEvent({ type: "resize", width, height });
  }

  /** Stops listening to the page. */
  protected override destroy(): void {
    this.#listening.abort();
  }

  /** `ImageData` wants red first, and Chromium's refuses shared memory. */
  #toImage(picture: Pixels): ImageData {
    if (this.#image?.width !== picture.width || this.#image.height !== picture.height) {
      this.#image = new ImageData(picture.width, picture.height);
      this.#unscaled = null;
    }
    const from = wordsOf(picture);
    const to = new Int32Array(this.#image.data.buffer);
    for (let i = 0; i < to.length; i++) {
      const color = from[i];
      to[i] = color << 16 | color & 0xff00 | color >> 16 & 255 | 0xff000000;
    }
    return this.#image;
  }

  #listenTo(canvas: CanvasElement): void {
    const { signal } = this.#listening;
    const page = canvas.ownerDocument;
    const on = (name: string, run: (event: UserEvent) => void): void =>
      canvas.addEventListener(name, (event) => run(event as UserEvent), { signal, passive: false });
    const pointOf = ({ offsetX, offsetY }: UserEvent): Point =>
      this.toFrame(
        offsetX * canvas.width / canvas.clientWidth,
        offsetY * canvas.height / canvas.clientHeight,
        this.#placed,
      );
    if (canvas.tabIndex < 0) canvas.tabIndex = 0;
    for (const type of ["focus", "blur"] as const) on(type, () => this.postEvent({ type }));
    for (const type of ["keydown", "keyup"] as const) {
      on(type, (event) => {
        if (SCROLLING_KEYS.test(event.code)) event.preventDefault();
        if (!event.repeat) this.postEvent({ type, code: event.code });
      });
    }
    for (const type of ["mousedown", "mouseup"] as const) {
      on(type, (event) => this.postEvent({ type, ...pointOf(event), button: event.button }));
    }
    // A drag that leaves the canvas must still end here.
    on("pointerdown", ({ pointerId, isTrusted }) => isTrusted && canvas.setPointerCapture(pointerId));
    on("mousemove", (event) => this.postEvent({ type: "mousemove", ...pointOf(event) }));
    for (const [name, type] of Object.entries(FINGER_EVENTS)) {
      on(name, (event) => {
        if (event.pointerType !== "touch" || !event.isPrimary) return;
        event.preventDefault(); // Or a tap would come again, as a click of the mouse.
        if (type === "mousedown") canvas.focus({ preventScroll: true });
        const { x, y } = name === "pointercancel" ? this.mouse : pointOf(event);
        this.postEvent(type === "mousemove" ? { type, x, y } : { type, x, y, button: 0 });
      });
    }
    on("wheel", (event) => {
      if (page.activeElement === canvas) event.preventDefault();
      if (event.deltaY) this.postEvent({ type: "wheel", notches: -Math.sign(event.deltaY) });
    });
    page.addEventListener("visibilitychange", () => this.postEvent({ type: page.hidden ? "hide" : "show" }), {
      signal,
    });
  }
}
