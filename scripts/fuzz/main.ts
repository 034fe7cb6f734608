/**
 * Damages sample files for a while, and reports any that gives a crash, a vague message or a second's wait.
 *
 *     deno task fuzz [models|images|tokens|assembly|hlsl] [--seconds 60] [--seed 1]
 *
 * Each file follows from its seed alone, so `--seed N --seconds 0` replays one.
 */
import { parseArgs } from "node:util";
import { damagedFile, tryFile } from "./fuzz.ts";
import { TARGETS } from "./targets.ts";

const SLOW_MILLISECONDS = 1000;
const MAX_FAULTS = 10;

const { values, positionals } = parseArgs({
  args: Deno.args,
  allowPositionals: true,
  options: { seconds: { type: "string", default: "60" }, seed: { type: "string", default: "1" } },
});
const names = positionals.length > 0 ? positionals : Object.keys(TARGETS);
if (
  !names.every((name) => Object.hasOwn(TARGETS, name)) || Number.isNaN(Number(values.seconds) + Number(values.seed))
) {
  console.error(`Usage: deno task fuzz [${Object.keys(TARGETS).join("|")}] [--seconds N] [--seed N]`);
  Deno.exit(2);
}

for (const name of names) {
  const target = TARGETS[name];
  const samples = target.samples();
  const counts = { loaded: 0, refused: 0, faults: 0 };
  const deadline = performance.now() + 1000 * Number(values.seconds) / names.length;
  let seed = Number(values.seed);
  let slowest = 0;
  do {
    const bytes = damagedFile(target, samples, seed);
    const start = performance.now();
    let outcome = tryFile(target, bytes);
    const elapsed = performance.now() - start;
    slowest = Math.max(slowest, elapsed);
    if (elapsed > SLOW_MILLISECONDS) outcome = { fault: `it took ${elapsed.toFixed()} ms` };
    if (typeof outcome === "string") counts[outcome]++;
    else {
      const path = Deno.makeTempFileSync({ prefix: `softdx-${name}-${seed}-` });
      Deno.writeFileSync(path, bytes);
      console.error(`${name}, seed ${seed}, saved as ${path}:`, outcome.fault);
      counts.faults++;
      Deno.exitCode = 1;
    }
    seed++;
  } while (performance.now() < deadline && counts.faults < MAX_FAULTS);
  const { loaded, refused, faults } = counts;
  console.log(`${name}: ${loaded} loaded, ${refused} refused, ${faults} faults; slowest ${slowest.toFixed()} ms`);
}
