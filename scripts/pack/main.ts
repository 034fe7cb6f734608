/** `deno task pack [folder]` writes an npm tarball of every package, by default to dist/npm. */
import { join, relative, resolve } from "@std/path";
import { packAll } from "./tarballs.ts";
import { ROOT } from "./workspace.ts";

const caller = Deno.env.get("INIT_CWD") ?? Deno.cwd();
const [folder = join(ROOT, "dist", "npm")] = Deno.args;
for (const tarball of await packAll(resolve(caller, folder))) {
  console.log(`${String(Math.ceil(Deno.statSync(tarball).size / 1024)).padStart(5)} KiB  ${relative(caller, tarball)}`);
}
