import { readImage } from "@softdx/image";
import { decodeArgb } from "@softdx/pixel-format";
import { assert, assertEquals } from "@std/assert";
import { dirname, join } from "@std/path";
import { existsSync } from "node:fs";
import { deno, inTempFolder } from "./pack/tools.ts";
import { findPackages, ROOT } from "./pack/workspace.ts";

Deno.test("the README's triangle runs with the permission that the README gives it", () =>
  inTempFolder(async (folder) => {
    const [, source] = /```ts\n(.*?)```/s.exec(Deno.readTextFileSync(join(ROOT, "README.md")));
    Deno.writeTextFileSync(join(folder, "triangle.ts"), source);
    await deno(folder, "run", "--check", "--allow-write", "--config", join(ROOT, "deno.json"), "triangle.ts");
    const colors = decodeArgb(readImage(join(folder, "triangle.png")));
    // Row 120 is half way down, and the middle of it is as far from the green corner as from the blue one.
    const [red, green, blue] = [16, 8, 0].map((shift) => colors[320 * 120 + 160] >> shift & 255);
    assertEquals(colors[0], 0xff101828);
    assert(Math.abs(red - 127.5) < 1 && Math.abs(green - 63.75) < 1 && green === blue, `${[red, green, blue]}`);
  }));

Deno.test("links between the documents lead to files and headings that exist", () => {
  const pages = [...Deno.readDirSync(join(ROOT, "docs"))].filter(({ isFile }) => isFile)
    .map(({ name }) => join(ROOT, "docs", name))
    .concat(join(ROOT, "CHANGELOG.md"))
    .concat([ROOT, ...findPackages().map(({ folder }) => folder)].map((folder) => join(folder, "README.md")));
  const anchorsOf = (page) =>
    [...Deno.readTextFileSync(page).matchAll(/^#+ (.*)/gm)]
      .map(([, title]) => title.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-"));
  const broken = pages.flatMap((page) =>
    [...Deno.readTextFileSync(page).replace(/```.*?```|`.*?`/gs, "").matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)]
      .filter(([, path, anchor]) => {
        const target = path ? join(dirname(page), path) : page;
        return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
      }).map(([link]) => `${page}: ${link}`)
  );
  assertEquals(broken, []);
});
