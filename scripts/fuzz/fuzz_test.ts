import { assert, assertEquals } from "@std/assert";
import { damagedFile, tryFile } from "./fuzz.ts";
import { TARGETS } from "./targets.ts";

for (const [name, target] of Object.entries(TARGETS)) {
  Deno.test(`${name}: a damaged file loads or gets a clear error`, () => {
    const samples = target.samples();
    const runs = target.testRuns ?? 1500;
    for (const sample of samples) assertEquals(tryFile(target, sample), "loaded");
    let refused = 0;
    for (let seed = 1; seed <= runs; seed++) {
      const outcome = tryFile(target, damagedFile(target, samples, seed));
      if (typeof outcome !== "string") throw new Error(`Seed ${seed} failed`, { cause: outcome.fault });
      if (outcome === "refused") refused++;
    }
    assert(refused > runs / 10 && refused < runs * 0.95, `${refused} of ${runs} were refused, so one path is untried`);
  });
}
