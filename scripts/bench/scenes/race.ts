/** One process of the suite: `race.ts threads pictureFolder scene…` prints a JSON array of `Result`s. */
import { setThreadCount } from "@softdx/jit";
import { join } from "@std/path";
import { race } from "../timing.ts";
import { makeScene, openOwn } from "./catalogue.ts";
import { openLlvmpipe } from "./drivers/llvmpipe.ts";
import { differingShare, savePicture } from "./pictures.ts";
import { drifter, type Renderer } from "./scene.ts";
import { startThreads } from "./threads.ts";

/** Median milliseconds for a frame, and the share of pixels on which the last frames disagree. */
export interface Result {
  llvmpipe: number;
  softdx: number;
  differing: number;
  /** How many times as fast softdx is on all the threads as on one. */
  speedUp: number;
}

const [threads, pictureFolder, ...names] = Deno.args;

function speedUpOf({ frame }: Renderer): number {
  const [alone, together] = race([1, Number(threads)].map((count) => () => (setThreadCount(count), frame())));
  return alone / together;
}

function measure(name: string): Result {
  const scene = makeScene(name);
  const peer = openLlvmpipe(scene);
  const own = openOwn(scene);
  const [, llvmpipe, softdx] = race([drifter(scene), peer.frame, own.frame]);
  const theirs = peer.pixels();
  const ours = own.pixels();
  const speedUp = Number(threads) > 1 ? speedUpOf(own) : 1;
  peer.close();
  own.close();
  if (pictureFolder) {
    savePicture(join(pictureFolder, `${name}.llvmpipe.png`), scene, theirs);
    savePicture(join(pictureFolder, `${name}.softdx.png`), scene, ours);
  }
  return { llvmpipe, softdx, differing: differingShare(scene, ours, theirs), speedUp };
}

await startThreads(Number(threads));
console.log(JSON.stringify(names.map(measure)));
