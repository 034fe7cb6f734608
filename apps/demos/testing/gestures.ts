/** Something for a user to do in each demo, and the frames that the demo shows before and after. */
import { HeadlessWindow, type WindowEvent } from "@softdx/display";
import { DEMOS } from "../catalog.ts";
import { Application } from "../framework/application.ts";
import { readAssets, STILL_TIME } from "../still.ts";

const key = (code: string): WindowEvent => ({ type: "keydown", code });
const click = (x: number, y: number): WindowEvent => ({ type: "mousedown", x, y, button: 0 });
const WHEEL: WindowEvent = { type: "wheel", notches: 1 };

export const GESTURES: Record<string, WindowEvent> = {
  palette: key("Space"),
  game: key("ArrowLeft"),
  enumeration: click(500, 56),
  execute_buffer: click(320, 260),
  walkthrough: key("ArrowUp"),
  vertex_shader: { type: "mousemove", x: 400, y: 300 },
  shadows: key("KeyV"),
  normal_mapping: WHEEL,
  patches: key("ArrowUp"),
  skinning: key("Space"),
  retained_mode: click(285, 420),
  viewer: WHEEL,
  filters: key("ArrowRight"),
};

/** The frames that follow a gesture, and the seconds that each lasts. */
export const FRAMES = 3;
export const FRAME_SECONDS = 1 / 16;

/** A demo at `STILL_TIME`, in a headless window. */
export function start(name: string) {
  const window = new HeadlessWindow();
  const application = new Application(DEMOS.get(name)!, window, readAssets());
  application.seek(STILL_TIME);
  return {
    window,
    application,
    /** The frame as a canvas holds it. */
    read() {
      const { bits } = window.readFrame();
      return new Uint8Array(bits.length).map((_, at) => (at & 3) === 3 ? 255 : bits[at & 1 ? at : at ^ 2]);
    },
    play(event?: WindowEvent) {
      if (event) window.postEvent(event);
      for (let frame = 0; frame < FRAMES; frame++) application.step(FRAME_SECONDS);
      return this.read();
    },
    [Symbol.dispose]() {
      application[Symbol.dispose]();
      window.close();
    },
  };
}
