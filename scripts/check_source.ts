/** Type-checks all source but the tests, and checks that everything a package exports is documented. */
import { findEntries } from "./pack/workspace.ts";
import { sourceFiles } from "./source_files.ts";

const COMMANDS = [
  ["check", "--quiet", "--frozen", ...sourceFiles("packages", "apps", "scripts")],
  ["doc", "--lint", ...findEntries().values()],
];

for (const args of COMMANDS) {
  const { success } = await new Deno.Command(Deno.execPath(), { args }).spawn().status;
  if (!success) Deno.exit(1);
}
