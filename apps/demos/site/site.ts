/** The gallery's files, built in memory. */
import { writeImage } from "@softdx/image";
import { resize } from "../art/picture.ts";
import { DEMOS } from "../catalog.ts";
import { drawStill, readAssets } from "../still.ts";

/** The bytes of each file, by its path below the site's root. */
export type Site = ReadonlyMap<string, Uint8Array>;

/** The headers with which a browser lets a page share memory with workers. */
export const ISOLATION = {
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Embedder-Policy": "require-corp",
};

const here = (path: string): URL => new URL(`../${path}`, import.meta.url);
const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

async function bundle(entry: URL): Promise<Uint8Array> {
  const args = ["bundle", "--quiet", "--minify", "--keep-names", "--platform=browser", entry.href];
  const { success, stdout, stderr } = await new Deno.Command(Deno.execPath(), { args, cwd: here("") }).output();
  if (!success) throw new Error(`Cannot bundle the gallery: ${new TextDecoder().decode(stderr)}`);
  return stdout;
}

export async function buildSite(): Promise<Site> {
  // The bundler is another process, which works while the thumbnails are drawn.
  const script = bundle(here("page/gallery.ts"));
  const assets = readAssets();
  const site = new Map<string, Uint8Array>();
  for (const name of ["index.html", "gallery.css"]) site.set(name, Deno.readFileSync(here(`page/${name}`)));
  for (const [name, bytes] of assets) site.set(`assets/${name}`, bytes);
  site.set("assets.json", encode(JSON.stringify([...assets.keys()])));
  site.set("_headers", encode(`/*\n${Object.entries(ISOLATION).map((header) => `  ${header.join(": ")}\n`).join("")}`));
  // Some servers take `.ts` for a video, hence the `.txt`.
  for (const folder of ["demos", "framework", "art"]) {
    for (const { name } of Deno.readDirSync(here(folder))) {
      if (name.endsWith(".ts")) site.set(`source/${folder}/${name}.txt`, Deno.readFileSync(here(`${folder}/${name}`)));
    }
  }
  for (const [name, demo] of DEMOS) {
    site.set(`thumbnails/${name}.png`, writeImage(resize(drawStill(demo), 160, 120), "png"));
  }
  return site.set("gallery.js", await script);
}
