/** `deno task constants` writes each package's SDK constants, and core's table of errors, from `lists/`. */
import { join } from "@std/path";
import { ROOT } from "../pack/workspace.ts";
import { generateConstants } from "./generate.ts";

for (const [path, text] of generateConstants()) Deno.writeTextFileSync(join(ROOT, "packages", path), text);
