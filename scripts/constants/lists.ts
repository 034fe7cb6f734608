/** The SDK's names and values for each entry point, as `lists/` holds them. */
import { join } from "@std/path";

export interface NameList {
  /** The specifier that exports them. */
  entry: string;
  /** The methods of each class. */
  classes: Record<string, string[]>;
  functions: string[];
  /** Values are text, so that they can be hexadecimal. Execute buffers have none here: theirs are Direct3D 7's. */
  constants: Record<string, string>;
}

export const APIS = ["ddraw", "d3d3", "d3d7", "d3d8", "d3d9", "d3drm", "d3dx"];

export function readList(api: string): NameList {
  return JSON.parse(Deno.readTextFileSync(join(import.meta.dirname!, "lists", `${api}.json`)));
}
