import { type Rect, rectOfSize } from "@softdx/core";
import type { Pixels } from "@softdx/pixel-format";
import type { WindowEvent } from "../events.ts";
import { checkScale, placePicture } from "../placement.ts";
import { DisplayWindow, type WindowOptions } from "../window.ts";
import { keyCodeOf } from "./key_codes.ts";
import { failWithSdlError, loadSdl, type Sdl, toCString } from "./sdl.ts";

/** How a {@linkcode DesktopWindow} differs from the usual one. */
export interface DesktopWindowOptions extends WindowOptions {
  /** What the title bar says: "softdx" by default. */
  title?: string;
  /** How many of the desktop's pixels across one of the client area takes: 1 by default. */
  scale?: number;
  /** Whether the user can resize it, as they can by default. */
  resizable?: boolean;
  /** The path of SDL2, if it is not where the system looks. Only the first window reads it. */
  library?: string;
}

const CENTRED = 0x2fff0000;
const RESIZABLE = 0x20;
const XRGB8888 = 0x16161804;
const STREAMING = 1;
const REFRESH_MILLISECONDS = 8;

/** `SDL_Event`: its size, the values of its type, and where its fields lie. */
const EVENT_BYTES = 56;
const QUIT = 0x100;
const WINDOW = 0x200;
const KEY_DOWN = 0x300;
const KEY_UP = 0x301;
const MOTION = 0x400;
const BUTTON_DOWN = 0x401;
const BUTTON_UP = 0x402;
const WHEEL = 0x403;
const AT = {
  window: 8,
  change: 12,
  repeat: 13,
  scanCode: 16,
  button: 16,
  width: 16,
  height: 20,
  x: 20,
  y: 24,
  notches: 20,
};
const EXPOSED = 3;
const SIZE_CHANGED = 6;
// deno-fmt-ignore
const PLAIN_CHANGES: Record<number, "show" | "hide" | "focus" | "blur" | "close"> = {
  1: "show", 2: "hide", 7: "hide", 8: "show", 9: "show", 12: "focus", 13: "blur", 14: "close",
};

/** SDL has one queue for all windows. */
const windowsById = new Map<number, DesktopWindow>();

/** A window on the desktop, through SDL2. Each picture is centred at the largest whole scale that fits. */
export class DesktopWindow extends DisplayWindow {
  readonly #sdl: Sdl;
  readonly #handle: Deno.PointerObject;
  readonly #renderer: Deno.PointerObject;
  readonly #scale: number;
  #texture: { handle: Deno.PointerObject; width: number; height: number } | null = null;
  /** In the desktop's pixels. */
  #size: { width: number; height: number };
  #placed: Rect;
  #timer: ReturnType<typeof setTimeout> | undefined;

  /** Opens the window, or throws an error that says what is missing: SDL2, the permission or a display. */
  constructor(options: DesktopWindowOptions = {}) {
    const { title = "softdx", scale = 1, resizable = true, library } = options;
    checkScale(scale);
    super(options);
    const sdl = this.#sdl = loadSdl(library);
    const width = scale * this.width;
    const height = scale * this.height;
    this.#handle = sdl.SDL_CreateWindow(toCString(title), CENTRED, CENTRED, width, height, resizable ? RESIZABLE : 0) ??
      failWithSdlError(sdl);
    const renderer = sdl.SDL_CreateRenderer(this.#handle, -1, 0);
    if (!renderer) sdl.SDL_DestroyWindow(this.#handle);
    this.#renderer = renderer ?? failWithSdlError(sdl);
    this.#scale = scale;
    this.#size = { width, height };
    this.#placed = rectOfSize(width, height);
    windowsById.set(sdl.SDL_GetWindowID(this.#handle), this);
    this.invalidate();
  }

  /** Changes what the title bar says. */
  setTitle(title: string): void {
    if (!this.closed) this.#sdl.SDL_SetWindowTitle(this.#handle, toCString(title));
  }

  /** Puts the picture on the desktop. */
  protected override draw({ width, height, bits, pitch }: Pixels): void {
    const sdl = this.#sdl;
    const { left, top, right, bottom } = this.#placed = placePicture({ width, height }, this.#size);
    if (this.#texture?.width !== width || this.#texture.height !== height) {
      const handle = sdl.SDL_CreateTexture(this.#renderer, XRGB8888, STREAMING, width, height) ?? failWithSdlError(sdl);
      if (this.#texture) sdl.SDL_DestroyTexture(this.#texture.handle);
      this.#texture = { handle, width, height };
    }
    sdl.SDL_UpdateTexture(this.#texture.handle, null, bits as Uint8Array<ArrayBuffer>, pitch);
    sdl.SDL_RenderClear(this.#renderer);
    sdl.SDL_RenderCopy(
      this.#renderer,
      this.#texture.handle,
      null,
      Int32Array.of(left, top, right - left, bottom - top),
    );
    sdl.SDL_RenderPresent(this.#renderer);
    this.collectEvents(); // A program that only draws must still answer the window manager.
  }

  /** Refreshes within half a frame, without keeping the program alive for it. */
  protected override scheduleRefresh(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.refresh(), REFRESH_MILLISECONDS);
    Deno.unrefTimer(this.#timer);
  }

  /** Empties SDL's queue into the windows that the events are for. */
  protected override collectEvents(): void {
    const bytes = new Uint8Array(EVENT_BYTES);
    const event = new DataView(bytes.buffer);
    while (this.#sdl.SDL_PollEvent(bytes)) {
      const type = event.getUint32(0, true);
      const window = windowsById.get(event.getUint32(AT.window, true));
      if (type === QUIT) { for (const open of windowsById.values()) open.close(); }
      const translated = window && window.#translate(type, event);
      if (translated) window.postEvent(translated);
    }
  }

  /** Takes the window off the desktop. */
  protected override destroy(): void {
    clearTimeout(this.#timer);
    windowsById.delete(this.#sdl.SDL_GetWindowID(this.#handle));
    this.#sdl.SDL_DestroyRenderer(this.#renderer);
    this.#sdl.SDL_DestroyWindow(this.#handle);
  }

  #translate(type: number, event: DataView): WindowEvent | null {
    const int = (at: number): number => event.getInt32(at, true);
    const point = () => this.toFrame(int(AT.x), int(AT.y), this.#placed);
    switch (type) {
      case WINDOW: {
        const change = event.getUint8(AT.change);
        if (change === EXPOSED) this.invalidate();
        if (change !== SIZE_CHANGED) return PLAIN_CHANGES[change] ? { type: PLAIN_CHANGES[change] } : null;
        this.#size = { width: int(AT.width), height: int(AT.height) };
        const [width, height] = [AT.width, AT.height].map((at) => Math.max(1, Math.floor(int(at) / this.#scale)));
        return { type: "resize", width, height };
      }
      case KEY_DOWN:
      case KEY_UP:
        if (event.getUint8(AT.repeat)) return null;
        return { type: type === KEY_DOWN ? "keydown" : "keyup", code: keyCodeOf(int(AT.scanCode)) };
      case MOTION:
        return { type: "mousemove", ...point() };
      case BUTTON_DOWN:
      case BUTTON_UP:
        return {
          type: type === BUTTON_DOWN ? "mousedown" : "mouseup",
          ...point(),
          button: event.getUint8(AT.button) - 1,
        };
      case WHEEL:
        return int(AT.notches) ? { type: "wheel", notches: int(AT.notches) } : null;
      default:
        return null;
    }
  }
}
