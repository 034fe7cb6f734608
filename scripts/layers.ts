/**
 * The rules for imports. A package imports only from the rows below its own. Within a folder, no files or subfolders
 * import each other in a cycle. Types leave no trace at run time, and the SDK's refer to each other, so they may.
 */
import { dirname, join } from "@std/path";

/** From the bottom up. */
const ROWS = [
  ["core"],
  ["pixel-format", "jit"],
  ["display", "image", "xfile", "shader"],
  ["rasterizer", "mdp"],
  ["ddraw"],
  ["d3dim"],
  ["d3dx"],
  ["d3drm"],
];

/** What only one folder of a package may mention. */
const RESERVED = [{
  within: "packages/d3dim/",
  owner: "packages/d3dim/device_core/",
  what: "the rasterizer's draw state",
  pattern: /\b(DrawState|Changed)\b|\.draw\b(?!\()|[{,] draw\b[,: ]/,
}];

/** An import or re-export at the start of a line, so not one in a documentation example. */
const IMPORT = /^(?:import|export)\s+(type\s)?(?:[^;"]*?\sfrom\s+)?"([^"]+)"/gm;
const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;

/** For each file or folder, its siblings that it imports, each with one file that does so. */
type Graph = Map<string, Map<string, string>>;

const rowOf = (name: string): number => ROWS.findIndex((row) => row.includes(name));

function rowFault(owner: string, specifier: string, target: string): string | null {
  if (specifier.startsWith(".")) {
    return target.startsWith(`packages/${owner}/`) ? null : `${specifier} is outside ${owner}`;
  }
  const other = /^@softdx\/([\w-]+)/.exec(specifier)?.[1];
  return other && rowOf(other) >= rowOf(owner) ? `${other} is not below ${owner}` : null;
}

/** Enters an import between the two siblings where the paths part: `a/b/x.ts` to `a/c/y.ts` is `a/b` to `a/c`. */
function addImport(graph: Graph, file: string, target: string): void {
  const from = file.split("/");
  const to = target.split("/");
  const depth = 1 + from.findIndex((step, i) => step !== to[i]);
  const importer = from.slice(0, depth).join("/");
  graph.set(importer, (graph.get(importer) ?? new Map()).set(to.slice(0, depth).join("/"), file));
}

function findCycles(graph: Graph): string[] {
  const cycles: string[] = [];
  const finished = new Set<string>();
  const visit = (node: string, path: string[]): void => {
    if (path.includes(node)) {
      const ring = path.slice(path.indexOf(node));
      const steps = ring.map((importer, i) => graph.get(importer)!.get(ring[i + 1] ?? node));
      return void cycles.push(`import cycle: ${[...ring, node].join(" > ")}, through ${steps.join(", ")}`);
    }
    if (finished.has(node)) return;
    for (const next of graph.get(node)?.keys() ?? []) visit(next, [...path, node]);
    finished.add(node);
  };
  for (const node of graph.keys()) visit(node, []);
  return cycles;
}

/** A sentence for each broken rule. `sources` has the text of each file, by its path from the project's root. */
export function findLayerFaults(sources: Map<string, string>): string[] {
  const faults: string[] = [];
  const graph: Graph = new Map();
  for (const [file, text] of sources) {
    const [kind, owner] = file.split("/");
    if (kind === "packages" && rowOf(owner) < 0) faults.push(`${file}: ${owner} has no row`);
    for (const [, isType, specifier] of text.matchAll(IMPORT)) {
      const target = join(dirname(file), specifier).replaceAll("\\", "/");
      const fault = kind === "packages" && rowFault(owner, specifier, target);
      if (fault) faults.push(`${file}: ${fault}`);
      if (specifier.startsWith(".") && !isType) addImport(graph, file, target);
    }
    for (const { within, owner, what, pattern } of RESERVED) {
      const isOutsider = file.startsWith(within) && !file.startsWith(owner);
      if (isOutsider && pattern.test(text.replace(COMMENT, ""))) {
        faults.push(`${file}: only ${owner} may touch ${what}`);
      }
    }
  }
  return [...faults, ...findCycles(graph)];
}
