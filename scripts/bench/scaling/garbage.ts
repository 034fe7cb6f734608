/** Prints how much a steady frame allocates on the JavaScript heap. */
import { makeScene } from "../scenes/catalogue.ts";
import { openSoftdx } from "../scenes/drivers/softdx.ts";
import { drifter, triangleCount } from "../scenes/scene.ts";
import { median } from "../timing.ts";

export interface Garbage {
  name: string;
  draws: number;
  triangles: number;
  bytes: number;
}

const WARM_UP = 40;
const FRAMES = 21;

function allocation(work: () => void): number {
  const before = Deno.memoryUsage().heapUsed;
  work();
  return Deno.memoryUsage().heapUsed - before;
}

/** A collection shrinks the heap, so calls that met one do not count. */
function typicalAllocation(work: () => void): number {
  const sizes = Array.from({ length: WARM_UP + FRAMES }, () => allocation(work)).slice(WARM_UP);
  return median(sizes.filter((size) => size >= 0));
}

function measure(name: string): Garbage {
  const scene = makeScene(name);
  const renderer = openSoftdx(scene);
  const drift = drifter(scene);
  const bytes = typicalAllocation(() => (drift(), renderer.frame())) - typicalAllocation(drift);
  renderer.close();
  return { name, draws: scene.draws.length, triangles: triangleCount(scene), bytes };
}

console.log(JSON.stringify(["gouraud", "mesh", "batches", "sprites", "skinned"].map(measure)));
