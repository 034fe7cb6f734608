/** Races softdx against llvmpipe on one core and on two. It fails if their pictures differ, but not for slowness. */
import { parseArgs } from "node:util";
import { CORE_COUNTS, coresLabel, measureIn } from "../processes.ts";
import { geometricMean, printTable, race } from "../timing.ts";
import { GROUPS, makeScene, openOwn, SCENE_NAMES } from "./catalogue.ts";
import { MOST_DIFFERING } from "./pictures.ts";
import type { Result } from "./race.ts";
import { drifter } from "./scene.ts";
import { startThreads } from "./threads.ts";

const USAGE = `Usage: deno task bench scenes -- [scene or group…] [--cores N] [--save FOLDER] [--frames N]
  --cores N      Use only this many cores, in place of one and then two
  --save FOLDER  Write both renderers' pictures there
  --frames N     Time softdx alone for N frames, in this process, for a profiler (one thread unless --cores is given)
${Object.entries(GROUPS).map(([group, { recipes }]) => `${group}: ${Object.keys(recipes).join(" ")}`).join("\n")}`;

/** How many times as fast as one core two should be, on the basic scenes. */
const SPEED_UP_TARGET = 1.6;

function refuse(reason: string): never {
  console.error(`${reason}\n${USAGE}`);
  Deno.exit(2);
}

function parseCall(): { names: string[]; cores?: number; frames?: number; save?: string } {
  try {
    const text = { type: "string" } as const;
    const options = { cores: text, frames: text, save: text };
    const { values, positionals } = parseArgs({ args: Deno.args, options, allowPositionals: true });
    const names = positionals.flatMap((name) => Object.hasOwn(GROUPS, name) ? Object.keys(GROUPS[name].recipes) : name);
    for (const name of names) if (!SCENE_NAMES.includes(name)) refuse(`There is no scene "${name}"`);
    const [cores, frames] = [values.cores, values.frames].map((value) => {
      if (value !== undefined && !/^[1-9]\d*$/.test(value)) refuse(`"${value}" is not a count`);
      return Number(value) || undefined;
    });
    return { names: names.length ? names : SCENE_NAMES, cores, frames, save: values.save };
  } catch (error) {
    refuse((error as Error).message);
  }
}

function timeAlone(name: string, frames: number): number {
  const scene = makeScene(name);
  const renderer = openOwn(scene);
  const [, milliseconds] = race([drifter(scene), renderer.frame], frames);
  renderer.close();
  return milliseconds;
}

const lead = ({ llvmpipe, softdx }: Result): number => llvmpipe / softdx;
const against = (value: number, target: number): string =>
  `${value.toFixed(2)} (target ${target.toFixed(1)}${value < target ? ", missed" : ""})`;

/** `runs` has the results of every scene for each count of cores. */
function report(names: string[], coreCounts: number[], runs: Result[][]): void {
  const speedUp = (scene: number): number[] => runs.slice(1).map((run) => run[scene].speedUp);
  const head = coreCounts.flatMap((count) => [`${coresLabel(count)}: llvmpipe, ms`, "softdx, ms", "Lead"]);
  printTable([
    ["Scene", ...head, ...speedUp(0).map(() => "Speed-up"), "Pixels that differ, %"],
    ...names.map((name, i) => [
      name,
      ...runs.flatMap((run) => [run[i].llvmpipe, run[i].softdx, lead(run[i])]),
      ...speedUp(i),
      100 * Math.max(...runs.map((run) => run[i].differing)),
    ]),
  ]);
  console.log();
  for (const [group, { recipes, target }] of Object.entries(GROUPS)) {
    const members = Object.keys(recipes).map((name) => names.indexOf(name));
    if (members.includes(-1)) continue;
    runs.forEach((run, i) => {
      const leads = members.map((scene) => lead(run[scene]));
      const mean = against(geometricMean(leads), target.mean);
      const least = against(Math.min(...leads), target.least);
      console.log(`- ${group}, ${coresLabel(coreCounts[i])}: geometric-mean lead ${mean}, least ${least}`);
    });
    if (group !== "basic" || runs.length < 2) continue;
    console.log(
      `- ${group}, speed-up on 2 cores: ${against(geometricMean(members.flatMap(speedUp)), SPEED_UP_TARGET)}`,
    );
  }
}

const { names, cores, frames, save = "" } = parseCall();
if (frames) {
  await startThreads(cores ?? 1);
  printTable([["Scene", "softdx, ms"], ...names.map((name) => [name, timeAlone(name, frames)])]);
} else {
  if (save) Deno.mkdirSync(save, { recursive: true });
  const coreCounts = cores ? [cores] : CORE_COUNTS;
  const script = new URL("race.ts", import.meta.url);
  const runs = coreCounts.map((cores) => measureIn<Result[]>(script, [String(cores), save, ...names], { cores }));
  report(names, coreCounts, runs);
  const unlike = names.filter((_, i) => runs.some((run) => run[i].differing > MOST_DIFFERING));
  if (unlike.length) {
    console.error(`The pictures differ, so the times mean nothing: ${unlike.join(", ")}`);
    Deno.exit(1);
  }
}
