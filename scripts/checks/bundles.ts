/**
 * Prints the size of each entry point as a browser bundle. It fails if a light one carries heavy code, or if a bundled
 * program cannot query by GUID.
 */
import { join, relative, resolve } from "@std/path";
import { gzipSync } from "node:zlib";
import { deno, inTempFolder, mapInParallel } from "../pack/tools.ts";
import { findEntries, ROOT } from "../pack/workspace.ts";

/** The files under packages/ that an entry point must not carry. */
const FORBIDDEN: Record<string, RegExp> = {
  "@softdx/ddraw": /^(d3d\w+|shader)\/|^rasterizer\/(?!blit\/|resources\/)/,
  "@softdx/d3dx/maths": /^(?!core\/|pixel-format\/|d3dx\/maths\/)/,
};

interface Bundle {
  specifier: string;
  minified: number;
  gzipped: number;
  /** The source files that have code in it, from packages/. */
  files: string[];
}

function bundle([specifier, entry]: [string, string]): Promise<Bundle> {
  return inTempFolder(async (folder) => {
    const output = join(folder, "bundle.js");
    await deno(ROOT, "bundle", "--platform=browser", "--minify", "--sourcemap=external", "-o", output, entry);
    const code = Deno.readFileSync(output);
    const { sources }: { sources: string[] } = JSON.parse(Deno.readTextFileSync(`${output}.map`));
    const files = sources.map((source) => relative(join(ROOT, "packages"), resolve(folder, source)));
    return { specifier, minified: code.length, gzipped: gzipSync(code).length, files };
  });
}

function faultOf(bundles: Bundle[], specifier: string): string | null {
  const files = bundles.find((it) => it.specifier === specifier)?.files ?? [];
  const own = specifier.split("/")[1];
  if (!files.some((file) => file.startsWith(`${own}/`))) return `${specifier} has no bundle with its own code`;
  const heavy = files.filter((file) => FORBIDDEN[specifier].test(file));
  return heavy.length ? `${specifier} carries ${heavy.join(", ")}` : null;
}

/** Queries by GUID alone, in a program that names no IID, so that a bundler is free to drop them all. */
async function guidFault(): Promise<string | null> {
  const program = join(import.meta.dirname!, "programs", "query_by_guid.ts");
  const printed = await inTempFolder(async (folder) => {
    await deno(ROOT, "bundle", "--minify", "-o", join(folder, "bundle.js"), program);
    return deno(folder, "run", "bundle.js");
  });
  return printed.includes("false") ? `a bundled program got the wrong interfaces: ${printed}` : null;
}

const bundles = await mapInParallel([...findEntries()], bundle);
const kibibytes = (bytes: number): string => (bytes / 1024).toFixed(1).padStart(10);
console.log(`${"KiB".padEnd(32)}  minified   gzipped`);
for (const it of bundles) console.log(it.specifier.padEnd(32) + kibibytes(it.minified) + kibibytes(it.gzipped));

const faults = [...Object.keys(FORBIDDEN).map((specifier) => faultOf(bundles, specifier)), await guidFault()].filter(
  Boolean,
);
for (const fault of faults) console.error(fault);
Deno.exit(faults.length ? 1 : 0);
