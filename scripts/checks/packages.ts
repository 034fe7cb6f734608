/** Installs softdx in each way that the README offers, in empty folders, and compares what it draws with the source. */
import { readImage } from "@softdx/image";
import { decodeArgb } from "@softdx/pixel-format";
import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { packAll } from "../pack/tarballs.ts";
import { deno, inTempFolder, run } from "../pack/tools.ts";
import { findEntries, ROOT } from "../pack/workspace.ts";

const PICTURE = join(ROOT, "scripts/pack/picture.js");
const MODEL = join(ROOT, "assets/windmill.x");
const PERMISSIONS = ["--allow-read", "--allow-write", "--allow-env=INIT_CWD"];

function npmInstall(folder: string, ...packages: string[]): Promise<string> {
  Deno.writeTextFileSync(join(folder, "package.json"), '{ "type": "module" }');
  return run(folder, "npm", "install", "--prefix", folder, "--no-audit", "--no-fund", "--prefer-offline", ...packages);
}

function assertSameFile(folder: string, name: string, reference: string): void {
  const [actual, expected] = [name, reference].map((file) => Deno.readFileSync(join(folder, file)));
  assert(actual.join() === expected.join(), `${name} differs from ${reference}`);
}

async function checkTarballs(folder: string): Promise<void> {
  const tarballs = await packAll(join(folder, "tarballs"));
  const specifiers = [...findEntries().keys()];
  await npmInstall(folder, ...tarballs, "typescript@6.0.3");
  const imports = specifiers.map((specifier, i) => `export * as entry${i} from "${specifier}";\n`).join("");
  Deno.writeTextFileSync(join(folder, "draw.js"), imports + Deno.readTextFileSync(PICTURE));
  Deno.writeTextFileSync(join(folder, "types.ts"), imports);

  await deno(ROOT, "run", ...PERMISSIONS, PICTURE, join(folder, "source.png"));
  const colors = decodeArgb(readImage(join(folder, "source.png")));
  assertEquals([colors[0], colors[320 * 640 + 320]], [0xff203040, 0xffff8000], "the background and the lit pole");
  await run(folder, "node", "draw.js", "node.png");
  await deno(folder, "run", ...PERMISSIONS, "draw.js", "deno.png");
  for (const name of ["node.png", "deno.png"]) assertSameFile(folder, name, "source.png");
  await run(
    folder,
    "npx",
    "--no",
    "--",
    "tsc",
    "--noEmit",
    "--strict",
    "--module",
    "nodenext",
    "--target",
    "esnext",
    "types.ts",
  );
  const node = (await run(folder, "node", "--version")).trim();
  console.log(
    `${tarballs.length} tarballs: ${specifiers.length} entry points load and have types; Node ${node} and Deno draw`,
  );
}

/** Both installs start from the last commit, as a user's would. */
async function checkCommand(folder: string): Promise<void> {
  const clone = join(folder, "clone");
  const main = join(clone, "apps/cli/main.ts");
  const render = ["render", MODEL, "-o"];
  await run(folder, "git", "clone", "--quiet", ROOT, clone);
  await deno(clone, "run", ...PERMISSIONS, main, ...render, join(folder, "source.png"));

  await npmInstall(folder, `git+file://${clone}`);
  await run(folder, "npx", "--no", "softdx", ...render, "npm.png");
  assertSameFile(folder, "npm.png", "source.png");
  // Only this command loads the glTF library.
  await run(folder, "npx", "--no", "softdx", "convert", MODEL, "model.glb");
  console.log("npm install git+file://…: npx softdx renders and converts");

  await deno(
    clone,
    "install",
    "--global",
    "--root",
    folder,
    "--name=softdx",
    "--config=deno.json",
    ...PERMISSIONS,
    main,
  );
  // The command looks for Deno on PATH, and would take INIT_CWD from whatever started this check.
  const path = `PATH=${join(Deno.execPath(), "..")}:${Deno.env.get("PATH")}`;
  await run(folder, "env", "-u", "INIT_CWD", path, join(folder, "bin/softdx"), ...render, "deno.png");
  assertSameFile(folder, "deno.png", "source.png");
  console.log("deno install: softdx renders");
}

const results = await Promise.allSettled([inTempFolder(checkTarballs), inTempFolder(checkCommand)]);
const failures = results.filter((result) => result.status === "rejected");
for (const { reason } of failures) console.error(reason.message);
Deno.exit(failures.length ? 1 : 0);
