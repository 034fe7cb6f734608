/** The loop that every demo runs in: create, then move and render each frame, and restore what is lost. */
import type { TextureResolver } from "@softdx/xfile";
import { DirectXError } from "@softdx/core";
import type { DisplayWindow, WindowEvent } from "@softdx/display";

/** Files in memory, by name. */
export type Files = ReadonlyMap<string, Uint8Array>;

export type Tone = "note" | "warning" | "error";

/** What a demo is given to work with. */
export interface Stage {
  readonly window: DisplayWindow;
  /** The project's `assets/` folder. */
  readonly files: Files;
  /** Returns the object, and releases it when the demo ends. */
  own<T extends Disposable>(object: T): T;
  /** Shows a message beside the picture, in place of the last one. */
  report(message: string, tone?: Tone): void;
}

/** A running demo. Times are in seconds. */
export interface Scene {
  handle?(event: WindowEvent): void;
  move?(time: number, elapsed: number): void;
  render(time: number): void;
  /** A text that the user may edit, and what to do with each new version. */
  readonly editor?: { readonly text: string; apply(text: string): void };
  /**
   * Takes the files that the user has dropped. Where they lie on a disk, `nearby` finds what lies around one of them.
   */
  open?(files: Files, nearby?: (name: string) => TextureResolver): void;
}

export interface Demo {
  readonly title: string;
  /** The part of DirectX that it shows. */
  readonly api: string;
  readonly summary: string;
  readonly controls: string;
  create(stage: Stage): Scene;
}

/** The client area of every demo's window. A full-screen demo chooses its own mode. */
export const WIDTH = 640;
export const HEIGHT = 480;

/** A longer gap between frames, as after a pause, counts as this. */
const LONGEST_STEP = 0.1;
const FIXED_STEP = 1 / 60;
const LOSSES = ["DDERR_SURFACELOST", "D3DERR_DEVICELOST"];

export class Application implements Disposable {
  scene: Scene;
  /** What the demo last reported. */
  message = "";
  tone: Tone = "note";
  #time = 0;
  readonly #owned: Disposable[] = [];

  constructor(private readonly demo: Demo, private readonly window: DisplayWindow, private readonly files: Files) {
    this.scene = this.#create();
  }

  report(message: string, tone: Tone = "note"): void {
    [this.message, this.tone] = [message, tone];
  }

  /** Runs one frame, and returns the events that came before it. */
  step(elapsed: number): WindowEvent[] {
    const events = this.window.pollEvents();
    for (const event of events) this.scene.handle?.(event);
    this.#move(Math.min(elapsed, LONGEST_STEP));
    this.#render();
    return events;
  }

  /** Plays on to a time in equal steps, so that the frame which it then draws is the same on every machine. */
  seek(time: number): void {
    for (let steps = Math.round((time - this.#time) / FIXED_STEP); steps > 0; steps--) this.#move(FIXED_STEP);
    this.#render();
  }

  [Symbol.dispose](): void {
    for (const object of this.#owned.splice(0).reverse()) object[Symbol.dispose]();
  }

  #create(): Scene {
    const scene = this.demo.create({
      window: this.window,
      files: this.files,
      own: (object) => (this.#owned.push(object), object),
      report: (message, tone) => this.report(message, tone),
    });
    scene.move?.(this.#time, 0);
    return scene;
  }

  #move(elapsed: number): void {
    this.#time += elapsed;
    this.scene.move?.(this.#time, elapsed);
  }

  #render(): void {
    try {
      this.scene.render(this.#time);
    } catch (error) {
      if (!(error instanceof DirectXError && LOSSES.includes(error.code))) throw error;
      // Something else changed the display mode. Demos make their own art, so they restore by starting afresh.
      this[Symbol.dispose]();
      this.scene = this.#create();
    }
  }
}
