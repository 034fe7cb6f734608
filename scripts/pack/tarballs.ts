/** `deno pack`, with what it leaves out: dependencies on other workspace members, the licence and the Node version. */
import { join, resolve } from "@std/path";
import { deno, inTempFolder, mapInParallel, run } from "./tools.ts";
import { findPackages, type Package, ROOT } from "./workspace.ts";

/** The package name in a bare `import` or `export … from`. Examples in doc comments follow an asterisk. */
const IMPORT = /(?:^|\*\/ )(?:import|export)\b(?:[^;"()=]*?\bfrom)? "((?:@[\w-]+\/)?\w[\w.-]*)(?:\/[^"]*)?";/gm;

/** The packages that the JavaScript or declarations of one file import. */
export function importedPackages(source: string): string[] {
  return [...source.matchAll(IMPORT)].map(([, name]) => name);
}

function* sourcesIn(folder: string): Generator<string> {
  for (const { name, isDirectory } of Deno.readDirSync(folder)) {
    if (isDirectory) yield* sourcesIn(join(folder, name));
    else if (/\.(js|ts)$/.test(name)) yield Deno.readTextFileSync(join(folder, name));
  }
}

function dependenciesOf(member: Package, unpacked: string, members: Package[]): Record<string, string> {
  const names = new Set([...sourcesIn(unpacked)].flatMap(importedPackages));
  names.delete(member.name);
  return Object.fromEntries(
    [...names].sort().map((name) => {
      const version = members.find((other) => other.name === name)?.version ?? member.npmVersions.get(name);
      if (!version) throw new Error(`${member.name} imports ${name}, which its deno.json does not pin`);
      return [name, `^${version}`];
    }),
  );
}

function pack(member: Package, members: Package[], destination: string): Promise<string> {
  return inTempFolder(async (work) => {
    await deno(member.folder, "pack", "--allow-dirty", "--no-source-maps", "-o", join(work, "raw.tgz"));
    await run(work, "tar", "-xzf", "raw.tgz");
    const unpacked = join(work, "package");
    const manifest = join(unpacked, "package.json");
    const { engines } = JSON.parse(Deno.readTextFileSync(join(ROOT, "package.json")));
    const additions = { engines, dependencies: dependenciesOf(member, unpacked, members) };
    const fields = { ...JSON.parse(Deno.readTextFileSync(manifest)), ...additions };
    Deno.writeTextFileSync(manifest, `${JSON.stringify(fields, null, 2)}\n`);
    Deno.copyFileSync(join(ROOT, "LICENSE"), join(unpacked, "LICENSE"));
    const tarball = resolve(destination, `${member.name.slice(1).replace("/", "-")}-${member.version}.tgz`);
    await run(work, "tar", "-czf", tarball, "package");
    return tarball;
  });
}

/** Writes every package's tarball to the folder, and returns their paths. */
export function packAll(destination: string): Promise<string[]> {
  const members = findPackages();
  Deno.mkdirSync(destination, { recursive: true });
  return mapInParallel(members, (member) => pack(member, members, destination));
}
