/**
 * `deno task dump WORD run|test ARGUMENTS…` runs a script or tests, and writes each kernel that has WORD in its key to
 * `dist/kernels`: a listing, and the module.
 */
import { join } from "@std/path";
import { rmSync } from "node:fs";
import { ROOT } from "../pack/workspace.ts";

const [word, subcommand, ...rest] = Deno.args;
if (!["run", "test"].includes(subcommand)) {
  console.error("Usage: deno task dump WORD run|test ARGUMENTS…");
  Deno.exit(2);
}

const folder = join(ROOT, "dist", "kernels");
rmSync(folder, { recursive: true, force: true });
Deno.mkdirSync(folder, { recursive: true });
const flags = ["--allow-all", "--no-check", "--config", join(ROOT, "deno.json")];
const { code } = await new Deno.Command(Deno.execPath(), {
  args: [subcommand, ...flags, "--preload", import.meta.resolve("./preload.ts"), ...rest],
  cwd: Deno.env.get("INIT_CWD"),
  env: { DUMP_WORD: word, DUMP_FOLDER: folder },
}).spawn().status;
console.error(`Kernels with "${word}" in their key: ${[...Deno.readDirSync(folder)].length / 2}, in ${folder}`);
Deno.exit(code);
