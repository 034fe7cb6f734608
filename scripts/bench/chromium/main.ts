/** The six basic scenes in Chromium on one core and on two, against Deno and beside WebGL without a GPU. */
import { CORE_COUNTS, coresLabel, measureIn } from "../processes.ts";
import { MOST_DIFFERING } from "../scenes/pictures.ts";
import { geometricMean, printTable } from "../timing.ts";
import type { Run } from "./race.ts";

/** How many times Deno's time a scene may take in Chromium. */
const TARGET = 1.2;

for (const cores of CORE_COUNTS) {
  const { results, webglRenderer } = measureIn<Run>(new URL("race.ts", import.meta.url), [String(cores)], { cores });
  const slowdowns = results.map(({ deno, chromium }) => chromium / deno);
  const leads = results.map(({ chromium, webgl }) => webgl / chromium);
  const worst = Math.max(...slowdowns);
  printTable([
    [coresLabel(cores), "Deno, ms", "Chromium, ms", "Over Deno", "WebGL, ms", "Lead", "Pixels that differ, %"],
    ...results.map((it, i) => [it.name, it.deno, it.chromium, slowdowns[i], it.webgl, leads[i], 100 * it.differing]),
  ]);
  console.log(
    `\n- At most ${worst.toFixed(2)} times Deno's time (target ${TARGET}${worst > TARGET ? ", missed" : ""})`,
  );
  console.log(`- Geometric-mean lead of ${geometricMean(leads).toFixed(2)} over WebGL on ${webglRenderer}\n`);
  const unlike = results.filter(({ differing }) => differing > MOST_DIFFERING).map(({ name }) => name);
  if (unlike.length) {
    console.error(`The pictures differ, so the leads mean nothing: ${unlike.join(", ")}`);
    Deno.exitCode = 1;
  }
}
