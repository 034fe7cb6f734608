/** Draws the README's picture from the demos' own frames. From the root: deno run -A apps/demos/poster.ts */
import { writeFileWhole } from "@softdx/core";
import { writeImage } from "@softdx/image";
import { decodeArgb } from "@softdx/pixel-format";
import { paint, resize } from "./art/picture.ts";
import { DEMOS } from "./catalog.ts";
import { drawStill } from "./still.ts";

const NAMES = ["palette", "walkthrough", "skinning", "shadows", "viewer", "retained_mode", "game", "normal_mapping"];
const COLUMNS = 4;
const WIDTH = 320;
const HEIGHT = 240;
const GAP = 4;

const cells = NAMES.map((name) => decodeArgb(resize(drawStill(DEMOS.get(name)!), WIDTH, HEIGHT)));
const poster = paint(COLUMNS * (WIDTH + GAP) + GAP, NAMES.length / COLUMNS * (HEIGHT + GAP) + GAP, (x, y) => {
  const across = x % (WIDTH + GAP) - GAP;
  const down = y % (HEIGHT + GAP) - GAP;
  if (across < 0 || down < 0) return 0x0c1018;
  // Six bits a channel do not show, and keep the file small.
  return cells[COLUMNS * Math.floor(y / (HEIGHT + GAP)) + Math.floor(x / (WIDTH + GAP))][down * WIDTH + across] &
    0xfcfcfc;
});
writeFileWhole("docs/images/gallery.png", writeImage(poster, "png"));
