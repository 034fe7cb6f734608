import { builtinModule, readFile } from "@softdx/core";
import { type Entry, search, splitPath, type TextureResolver } from "./search.ts";

interface FileSystem {
  readdirSync(path: string): string[];
  realpathSync(path: string): string;
  statSync(path: string): { isFile(): boolean; isDirectory(): boolean };
}

interface Paths {
  sep: string;
  dirname(path: string): string;
  join(...steps: string[]): string;
}

/** What cannot be read, for want of permission or anything else, is simply not there. */
function orElse<T>(fallback: T, body: () => T): T {
  try {
    return body();
  } catch {
    return fallback;
  }
}

function diskFolder(root: string, fs: FileSystem, paths: Paths): Entry {
  const realRoot = orElse(root, () => fs.realpathSync(root));
  const prefix = realRoot.endsWith(paths.sep) ? realRoot : realRoot + paths.sep;
  // A link must not lead out of the folders that the caller named.
  const inspect = (path: string) =>
    orElse(null, () => (fs.realpathSync(path) + paths.sep).startsWith(prefix) ? fs.statSync(path) : null);

  function entry(path: string, name: string): Entry {
    let isFolder: boolean | undefined;
    let entries: Entry[] | undefined;
    const list = () =>
      entries ??= orElse([], () => fs.readdirSync(path)).sort().map((it) => entry(paths.join(path, it), it));
    return {
      name,
      get list() {
        isFolder ??= inspect(path)?.isDirectory() ?? false;
        return isFolder ? list : null;
      },
      open: () => inspect(path)?.isFile() ? orElse(null, () => ({ path, bytes: readFile(path) })) : null,
    };
  }
  return entry(root, "");
}

/**
 * Finds textures on disk: in the folder of the model at `modelPath`, on `searchPaths`, and below the model's folder.
 * Slashes and letter case do not matter, and a path from another machine is found by its last steps. It never looks
 * anywhere else, and finds nothing in a browser.
 */
export function folderResolver(modelPath: string | null, searchPaths: readonly string[] = []): TextureResolver {
  const fs = builtinModule<FileSystem>("node:fs");
  const paths = builtinModule<Paths>("node:path");
  if (!fs || !paths) return () => null;
  let roots: [Entry | null, Entry[]] | undefined;
  return (name) => {
    const open = (folder: string): Entry => diskFolder(folder || ".", fs, paths);
    roots ??= [modelPath === null ? null : open(paths.dirname(modelPath)), searchPaths.map(open)];
    return search(name, ...roots);
  };
}

/** Finds textures among files in memory, by the same rules as `folderResolver`. The keys are their paths. */
export function memoryResolver(files: Record<string, Uint8Array> | ReadonlyMap<string, Uint8Array>): TextureResolver {
  const contents = new Map<string, Entry[]>([["", []]]);
  const folder = (key: string, name: string): Entry => ({
    name,
    list: () => contents.get(key) ?? [],
    open: () => null,
  });
  for (const [path, bytes] of files instanceof Map ? files : Object.entries(files)) {
    const steps = splitPath(path);
    const name = steps.pop() ?? "";
    let key = "";
    for (const step of steps) {
      const siblings = contents.get(key);
      key += `/${step}`;
      if (contents.has(key)) continue;
      contents.set(key, []);
      siblings?.push(folder(key, step));
    }
    contents.get(key)?.push({ name, list: null, open: () => ({ path, bytes }) });
  }
  return (name) => search(name, folder("", ""), []);
}
