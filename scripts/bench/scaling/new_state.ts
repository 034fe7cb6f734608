/** Prints how much longer the first frame in a new state takes than the next, with too little drawn to matter. */
import { threadCount } from "@softdx/jit";
import { openSoftdx } from "../scenes/drivers/softdx.ts";
import { FOG, LIGHTING } from "../scenes/recipes/basic.ts";
import { buildScene, type Recipe } from "../scenes/recipes/builder.ts";
import { SHADERS } from "../scenes/recipes/shaders.ts";
import type { State } from "../scenes/scene.ts";
import { startThreads } from "../scenes/threads.ts";
import { median, time } from "../timing.ts";

export interface StateCost {
  kind: string;
  count: number;
  median: number;
  slowest: number;
}

const STATES: Partial<State>[] = [
  { blend: "alpha" },
  { fog: FOG },
  { lighting: LIGHTING },
  { alphaTest: true },
  { stencil: "increment" },
  { blend: "add", depthWrite: false },
  { lighting: LIGHTING, fog: FOG, blend: "alpha", alphaTest: true },
];

function fixedFunction(state: Partial<State>, stages: number): Recipe {
  return (b) => {
    b.state(state);
    b.draw(b.sheet(4, 3, 128), Array.from({ length: stages }, () => b.texture(8)));
  };
}

function firstUse(recipe: Recipe): number {
  const scene = buildScene(recipe);
  const draws = [{ ...scene.draws.at(-1)!, indexCount: 24 }];
  const renderer = openSoftdx({ ...scene, width: 32, height: 24, draws });
  const cost = time(renderer.frame) - time(renderer.frame);
  renderer.close();
  return cost;
}

function measure(kind: string, recipes: Recipe[]): StateCost {
  const costs = recipes.map(firstUse);
  return { kind, count: costs.length, median: median(costs), slowest: Math.max(...costs) };
}

// A process pays once for its workers and for what all states share.
await startThreads(threadCount());
firstUse(fixedFunction({}, 1));
console.log(JSON.stringify([
  measure("Fixed function", [0, 1, 2].flatMap((stages) => STATES.map((state) => fixedFunction(state, stages)))),
  ...Object.entries(SHADERS).map(([name, recipe]) => measure(`Shaders: ${name}`, [recipe])),
]));
