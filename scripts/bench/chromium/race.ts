/** One process of the suite: `race.ts threads` prints a `Run`. Deno and the page take turns, frame by frame. */
import { bundle, type Page, withBundle } from "../../browser/harness.ts";
import { openSoftdx } from "../scenes/drivers/softdx.ts";
import { BASIC } from "../scenes/recipes/basic.ts";
import { buildScene } from "../scenes/recipes/builder.ts";
import { drifter } from "../scenes/scene.ts";
import { startThreads } from "../scenes/threads.ts";
import { median, time } from "../timing.ts";
import type { Contest } from "./page.ts";

/** Median milliseconds for a frame, and the share of pixels on which softdx and WebGL disagree. */
export interface Result {
  name: string;
  deno: number;
  chromium: number;
  webgl: number;
  differing: number;
}

export interface Run {
  webglRenderer: string;
  results: Result[];
}

const WARM_UP = 5;
const ROUNDS = 15;

/** The median of each of the times that a turn gives. */
async function medians(turn: () => Promise<number[]>): Promise<number[]> {
  const turns: number[][] = [];
  while (turns.length < WARM_UP + ROUNDS) turns.push(await turn());
  return turns[0].map((_, side) => median(turns.slice(WARM_UP).map((times) => times[side])));
}

async function measure(page: Page, name: string): Promise<Result> {
  const scene = buildScene(BASIC[name]);
  const renderer = openSoftdx(scene);
  const drift = drifter(scene);
  const call = (method: keyof Contest): Promise<number> => page.evaluate(`contest.${method}()`);
  await page.evaluate(`void (globalThis.contest = page.open("${name}"))`);
  const [deno, chromium] = await medians(async () => (drift(), [time(renderer.frame), await call("softdx")]));
  renderer.close();
  // WebGL runs apart, so that what its process does after a frame counts against neither of the others.
  const [webgl] = await medians(async () => [await call("webgl")]);
  return { name, deno, chromium, webgl, differing: await call("end") };
}

const threads = Number(Deno.args[0]);
const script = await bundle(new URL("page.ts", import.meta.url));
await startThreads(threads);
const run = await withBundle(script, true, async (page): Promise<Run> => {
  await page.evaluate(`page.startThreads(${threads})`);
  await measure(page, "textured"); // Chromium is still starting, and would take the cores from the first scene.
  const results: Result[] = [];
  for (const name of Object.keys(BASIC)) results.push(await measure(page, name));
  return { webglRenderer: await page.evaluate<string>("page.webglRenderer()"), results };
});
console.log(JSON.stringify(run));
