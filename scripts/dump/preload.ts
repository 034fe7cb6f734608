/** Runs ahead of the program that `deno task dump` starts. */
import { watchKernels } from "@softdx/jit/internal";
import { join } from "@std/path";
import { createHash } from "node:crypto";

watchKernels(Deno.env.get("DUMP_WORD")!, ({ key, listing, wasm }) => {
  const name = /^[\w/-]*/.exec(key)![0].replaceAll("/", "-");
  const digest = createHash("sha256").update(key).digest("hex").slice(0, 8);
  const path = join(Deno.env.get("DUMP_FOLDER")!, `${name}-${digest}`);
  Deno.writeTextFileSync(`${path}.txt`, `;; ${key}\n${listing}`);
  Deno.writeFileSync(`${path}.wasm`, wasm);
});
