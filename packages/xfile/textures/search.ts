/** Finds a texture by the name that a model gives, in any tree of files. */
import { tryDecode } from "../document/strings.ts";

/** A file or folder. */
export interface Entry {
  name: string;
  /** The entries of a folder; `null` for a file. */
  list: (() => Entry[]) | null;
  /** Reads a file, or returns `null` if it may not or cannot be read. */
  open(): XTexture | null;
}

/** A texture's file. */
export interface XTexture {
  /** Where it was found, which is the same for every spelling of its name. */
  path: string;
  /** Its contents. */
  bytes: Uint8Array;
}

/** Finds the file that a material names, or returns `null`. */
export type TextureResolver = (name: string) => XTexture | null;

/** A model in a home folder must not start a search of the whole disk. */
const MAX_FOLDERS_SEARCHED = 500;

const fold = (name: string): string => name.normalize("NFC").toLowerCase();

/** The steps of a path, less any drive and any that lead upwards. */
export function splitPath(path: string): string[] {
  const steps: string[] = [];
  for (const step of path.trim().replace(/^[a-z]:/i, "").split(/[\\/]+/)) {
    if (step === "..") steps.pop();
    else if (step && step !== ".") steps.push(step);
  }
  return steps;
}

/** A name, then what it may have been before it was taken for Latin-1 or given a MikuMikuDance sphere map. */
function spellings(name: string): Set<string> {
  const names = new Set([name, name.split("*")[0]]);
  if (/[\x80-\xff]/.test(name) && !/[\u0100-\uffff]/.test(name)) {
    const bytes = Uint8Array.from(name, (character) => character.charCodeAt(0));
    for (const page of ["shift_jis", "gbk", "big5", "euc-kr", "windows-1251", "windows-1250"]) {
      names.add(tryDecode(page, bytes) ?? name);
    }
  }
  return names;
}

function follow(folder: Entry, [step, ...rest]: string[]): XTexture | null {
  const wanted = fold(step);
  const matches = folder.list?.().filter(({ name }) => fold(name) === wanted) ?? [];
  for (const entry of matches.sort((a, b) => +(b.name === step) - +(a.name === step))) {
    const found = rest.length > 0 ? follow(entry, rest) : entry.open();
    if (found) return found;
  }
  return null;
}

/** The folders below `root`, nearest first. */
function* below(root: Entry): Generator<Entry> {
  const queue = [root];
  for (const folder of queue) {
    for (const entry of folder.list?.() ?? []) {
      if (!entry.list || entry.name.startsWith(".")) continue;
      if (queue.push(entry) > MAX_FOLDERS_SEARCHED) return;
      yield entry;
    }
  }
}

/** Tries ever shorter tails of the path in `home` and then each of `others`, and last the file's name below `home`. */
export function search(name: string, home: Entry | null, others: Entry[]): XTexture | null {
  for (const spelling of spellings(name)) {
    const steps = splitPath(spelling).slice(-32);
    if (steps.length === 0) continue;
    for (const root of home ? [home, ...others] : others) {
      for (let first = 0; first < steps.length; first++) {
        const found = follow(root, steps.slice(first));
        if (found) return found;
      }
    }
    for (const folder of home ? below(home) : []) {
      const found = follow(folder, steps.slice(-1));
      if (found) return found;
    }
  }
  return null;
}
