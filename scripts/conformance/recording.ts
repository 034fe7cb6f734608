/** A list of calls, with what another implementation of DirectX returned and drew for them. */
import { readImage } from "@softdx/image";
import type { Pixels } from "@softdx/pixel-format";
import { join } from "@std/path";
import { existsSync } from "node:fs";

/**
 * A result. A plain list of numbers is compared with all the numbers in ours, in the order of the SDK's out parameters.
 * An object names the fields to compare.
 */
export type Expected = number | Expected[] | { [field: string]: Expected };

export interface Call {
  /** The name of an object: one of the stage's, or the result of an earlier call. */
  on: string;
  method: string;
  /**
   * `"$name"` is an object, `{ base64 }` is bytes, `{ file }` is the bytes of one of `files`, and `{ chart }` an image.
   */
  args: unknown[];
  /** A name for the result. */
  as?: string;
  gives?: Expected;
}

export interface Recording {
  title: string;
  /** What it shows. If this ends in "Exact.", no pixel may differ. */
  about: string;
  /** Text files, by name. */
  files: Record<string, string>;
  calls: Call[];
  /** What was drawn in the end: the PNG of the same title, if there is one. */
  picture: Pixels | null;
}

/** The recordings in one folder of `recordings/`. */
export function readRecordings(folder: string): Recording[] {
  const path = join(import.meta.dirname!, "recordings", folder);
  const titles = [...Deno.readDirSync(path)].flatMap(({ name }) => /^(.*)\.json$/.exec(name)?.[1] ?? []);
  return titles.sort().map((title) => {
    const { about = "", files = {}, calls } = JSON.parse(Deno.readTextFileSync(join(path, `${title}.json`)));
    const png = join(path, `${title}.png`);
    return { title, about, files, calls, picture: existsSync(png) ? readImage(png) : null };
  });
}
