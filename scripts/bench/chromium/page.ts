/** The page's half of race.ts. */
import { openSoftdx } from "../scenes/drivers/softdx.ts";
import { differingShare } from "../scenes/pictures.ts";
import { BASIC } from "../scenes/recipes/basic.ts";
import { buildScene } from "../scenes/recipes/builder.ts";
import { drifter } from "../scenes/scene.ts";
import { time } from "../timing.ts";
import { openWebgl } from "./webgl.ts";

export { startThreads } from "../scenes/threads.ts";
export { webglRenderer } from "./webgl.ts";

export interface Contest {
  /** Each draws the next frame, and returns the milliseconds it took. */
  softdx(): number;
  webgl(): number;
  /** Returns the share of pixels on which the two disagree. */
  end(): number;
}

export function open(name: string): Contest {
  const scene = buildScene(BASIC[name]);
  const own = openSoftdx(scene);
  const peer = openWebgl(scene);
  const drift = drifter(scene);
  return {
    softdx: () => (drift(), time(own.frame)),
    webgl: () => (drift(), time(peer.frame)),
    end() {
      own.frame();
      peer.frame();
      const differing = differingShare(scene, own.pixels(), peer.pixels());
      own.close();
      peer.close();
      return differing;
    },
  };
}
