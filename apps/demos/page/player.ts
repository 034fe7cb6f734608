/** Plays one demo at a time on a canvas, and times its frames. */
import { CanvasWindow, type PresentationFilter } from "@softdx/display";
import { Application, type Demo, type Files, HEIGHT, WIDTH } from "../framework/application.ts";

export class Player {
  application: Application | null = null;
  isPaused = false;
  /** Why the demo has stopped, if it has. */
  failure = "";
  #window: CanvasWindow | null = null;
  #filter: PresentationFilter | null = null;
  #frameTimes: number[] = [];
  #lastFrame = 0;

  constructor(private readonly canvas: HTMLCanvasElement, private readonly files: Files) {
    requestAnimationFrame(this.#frame);
  }

  /** The median milliseconds of the last frames, from input to the canvas, with the filter. */
  get frameTime(): number | undefined {
    return this.#frameTimes.toSorted((a, b) => a - b)[this.#frameTimes.length >> 1];
  }

  set filter(filter: PresentationFilter | null) {
    this.#filter = filter;
    if (this.#window) this.#window.filter = filter;
  }

  /** Starts a demo, `time` seconds in. */
  play(demo: Demo, time: number): void {
    this.application?.[Symbol.dispose]();
    this.#window?.close();
    [this.application, this.failure, this.#frameTimes] = [null, "", []];
    this.#attempt(() => {
      this.#window = new CanvasWindow(this.canvas, { width: WIDTH, height: HEIGHT, scale: 1, filter: this.#filter });
      this.application = new Application(demo, this.#window, this.files);
      this.application.seek(time);
    });
  }

  /** Makes an edit or a drop, and shows its effect even while paused. */
  change(apply: (application: Application) => void): void {
    const { application } = this;
    if (!application) return;
    this.failure = "";
    this.#attempt(() => {
      apply(application);
      application.step(0);
    });
  }

  readonly #frame = (now: number): void => {
    requestAnimationFrame(this.#frame);
    const elapsed = (now - this.#lastFrame) / 1000;
    const start = performance.now();
    this.#lastFrame = now;
    if (this.isPaused || this.failure || !this.application) return;
    this.#attempt(() => this.application?.step(elapsed));
    this.#frameTimes = [...this.#frameTimes.slice(-30), performance.now() - start];
  };

  #attempt(body: () => void): void {
    try {
      body();
    } catch (error) {
      this.failure = `The demo has stopped. ${(error as Error).message}`;
      console.error(error);
    }
  }
}
