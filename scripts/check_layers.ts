/** Checks the direction of every import: see `layers.ts`. */
import { findLayerFaults } from "./layers.ts";
import { sourceFiles } from "./source_files.ts";

const sources = new Map(sourceFiles("packages", "apps").map((file) => [file, Deno.readTextFileSync(file)]));
const faults = findLayerFaults(sources);
console.log(faults.join("\n") || `${sources.size} files keep to their rows, with no cycles of files or folders`);
Deno.exit(faults.length ? 1 : 0);
