/** The published packages, as their `deno.json` files describe them. */
import { join } from "@std/path";

export const ROOT = join(import.meta.dirname!, "..", "..");

export interface Package {
  /** Such as `@softdx/core`. */
  name: string;
  version: string;
  folder: string;
  /** Each entry point's file, by the specifier that imports it. */
  entries: Map<string, string>;
  /** The pinned version of each npm package that it may import. */
  npmVersions: Map<string, string>;
}

interface Config {
  name: string;
  version: string;
  exports: string | Record<string, string>;
  imports?: Record<string, string>;
}

function readPackage(folder: string): Package {
  const { name, version, exports, imports = {} }: Config = JSON.parse(Deno.readTextFileSync(join(folder, "deno.json")));
  const entries = Object.entries(typeof exports === "string" ? { ".": exports } : exports)
    .map(([subpath, file]) => [name + subpath.slice(1), join(folder, file)] as const);
  const pins = Object.values(imports).map((target) => /^npm:(.+)@([^@]+)$/.exec(target)).filter((pin) => pin !== null);
  const npmVersions = new Map(pins.map(([, dependency, pinned]) => [dependency, pinned]));
  return { name, version, folder, entries: new Map(entries), npmVersions };
}

export function findPackages(): Package[] {
  const folders = [...Deno.readDirSync(join(ROOT, "packages"))].filter(({ isDirectory }) => isDirectory);
  return folders.map(({ name }) => name).sort().map((name) => readPackage(join(ROOT, "packages", name)));
}

/** Every package's entry points. */
export function findEntries(): Map<string, string> {
  return new Map(findPackages().flatMap(({ entries }) => [...entries]));
}
