import { fail } from "@softdx/core";
import { FORMATS } from "@softdx/pixel-format";
import { type Clock, REAL_CLOCK } from "./clock.ts";
import { checkSize } from "./frame.ts";
import { copyRamp, type GammaRamp } from "./gamma.ts";
import { type DisplayMode, listModes } from "./modes.ts";

/** How a {@linkcode Monitor} differs from the usual one. */
export interface MonitorOptions {
  /** The desktop's width: 1920 by default. */
  width?: number;
  /** The desktop's height: 1080 by default. */
  height?: number;
  /** The desktop's depth: 32 by default. */
  bitsPerPixel?: 8 | 16 | 24 | 32;
  /** The layout of 16-bit modes: 565 by default. */
  highColor?: 555 | 565;
  /** What drives the beam: real time by default. */
  clock?: Clock;
}

/** Where the beam is. */
export interface RasterStatus {
  /** How many vertical blanks have begun. */
  refreshCount: number;
  /** The line being drawn. During the vertical blank it is the mode's height or more. */
  scanLine: number;
  /** Whether the beam is on its way back to the top. */
  inVerticalBlank: boolean;
}

/** What has changed about a monitor. */
export type MonitorChange = "mode" | "owner" | "gamma";

/** As in VGA's 480-line mode, the blank takes 45 lines in 525. */
const BLANK_LINES_PER_LINE = 45 / 480;
/** Keeps a time that was computed from a line from being rounded down to the line before. */
const LINE_TOLERANCE = 1e-6;

/** A screen: its modes, its beam, its gamma ramp and who has it full-screen. Windows may share one. */
export class Monitor {
  /** Every mode that it can show, by depth, then size, then refresh rate. */
  readonly modes: readonly DisplayMode[];
  /** The mode that it has when no program has set another. */
  readonly desktopMode: DisplayMode;
  /** What drives the beam. */
  readonly clock: Clock;
  #mode: DisplayMode;
  #owner: object | null = null;
  #ramp: GammaRamp<Uint16Array> | null = null;
  /** When the mode was set, which starts a frame, and the refresh count at that time. */
  #start: { time: number; refreshCount: number };
  readonly #listeners = new Set<(change: MonitorChange) => void>();

  /** Makes a monitor that shows its desktop at 60 Hz. */
  constructor({ width = 1920, height = 1080, bitsPerPixel = 32, highColor, clock = REAL_CLOCK }: MonitorOptions = {}) {
    checkSize(width, height, "create a monitor");
    const modes = listModes(highColor === 555 ? FORMATS.X1R5G5B5 : FORMATS.R5G6B5);
    const ofDepth = modes.filter(({ format }) => format.bitsPerPixel === bitsPerPixel);
    if (!ofDepth.length) {
      fail("E_INVALIDARG", "create a monitor", `no mode has ${bitsPerPixel} bits per pixel`);
    }
    const listed = ofDepth.find((mode) => mode.width === width && mode.height === height);
    this.#mode = this.desktopMode = listed ?? { ...ofDepth[0], width, height };
    if (!listed) modes.splice(modes.indexOf(ofDepth.at(-1)!) + 1, 0, this.desktopMode);
    this.modes = modes;
    this.clock = clock;
    this.#start = { time: clock.now(), refreshCount: 0 };
  }

  /** The mode that it shows now. */
  get mode(): DisplayMode {
    return this.#mode;
  }

  /** Switches to a mode, or with `null` back to the desktop's. */
  setMode(mode: DisplayMode | null): void {
    const next = mode ?? this.desktopMode;
    if (next === this.#mode) return;
    checkSize(next.width, next.height, "set the display mode");
    this.#start = { refreshCount: this.getRasterStatus().refreshCount, time: this.clock.now() };
    this.#mode = next;
    this.#announce("mode");
  }

  /** The DirectDraw object or Direct3D device that has the screen to itself, if any. */
  get owner(): object | null {
    return this.#owner;
  }

  set owner(owner: object | null) {
    if (owner === this.#owner) return;
    this.#owner = owner;
    this.#announce("owner");
  }

  /** A copy of the gamma ramp. */
  getGammaRamp(): GammaRamp<Uint16Array> {
    return copyRamp(this.#ramp);
  }

  /** Sets the ramp through which its windows show their frames; `null` is the ramp that changes nothing. */
  setGammaRamp(ramp: GammaRamp | null): void {
    this.#ramp = ramp && copyRamp(ramp);
    this.#announce("gamma");
  }

  /** Where the beam is now. */
  getRasterStatus(): RasterStatus {
    const { height } = this.#mode;
    const lines = this.#linesPerFrame();
    const drawn = this.#linesDrawn();
    const refreshCount = this.#start.refreshCount + Math.floor((drawn + lines - height) / lines);
    return { refreshCount, scanLine: drawn % lines, inVerticalBlank: drawn % lines >= height };
  }

  /** Resolves when the next vertical blank begins, or when the present or next one ends. */
  waitForVerticalBlank(edge: "begin" | "end" = "begin"): Promise<void> {
    const { height, refreshRate } = this.#mode;
    const lines = this.#linesPerFrame();
    const line = edge === "begin" ? height : 0;
    const frame = Math.floor((this.#linesDrawn() - line) / lines) + 1;
    return this.clock.waitUntil(this.#start.time + (frame + line / lines) * 1000 / refreshRate);
  }

  /** Calls `listener` after each change, until the function that this returns is called. */
  onChange(listener: (change: MonitorChange) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  #announce(change: MonitorChange): void {
    for (const listener of [...this.#listeners]) listener(change);
  }

  #linesPerFrame(): number {
    return this.#mode.height + Math.ceil(this.#mode.height * BLANK_LINES_PER_LINE);
  }

  #linesDrawn(): number {
    const frames = (this.clock.now() - this.#start.time) * this.#mode.refreshRate / 1000;
    return Math.floor(frames * this.#linesPerFrame() + LINE_TOLERANCE);
  }
}
