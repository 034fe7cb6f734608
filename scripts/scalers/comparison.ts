/** Draws the picture in docs/mdp.md: `deno run -A scripts/scalers/comparison.ts`. */
import { writeFileWhole } from "@softdx/core";
import { DeviceContext, RGB, TRANSPARENT } from "@softdx/display";
import { writeImage } from "@softdx/image";
import { RENDERERS } from "@softdx/mdp";
import { createPixels, FORMATS } from "@softdx/pixel-format";
import { magnify, pixelAt } from "../../packages/mdp/testing/picture.ts";
import { pixelArt } from "./art.ts";

const COLUMNS = 4;
const GAP = 8;
const LABEL = 20;
const ZOOM = 4;
const art = pixelArt();
const cellWidth = ZOOM * art.width + 2 * GAP;
const cellHeight = ZOOM * art.height + LABEL + GAP;
const sheet = createPixels(FORMATS.X8R8G8B8, COLUMNS * cellWidth, Math.ceil(RENDERERS.length / COLUMNS) * cellHeight);
const words = new Uint32Array(sheet.bits.buffer).fill(0x202020);
const labels = new DeviceContext(sheet);
labels.setBkMode(TRANSPARENT);
labels.setTextColor(RGB(255, 255, 255));

RENDERERS.forEach((renderer, index) => {
  const left = index % COLUMNS * cellWidth + GAP;
  const top = Math.floor(index / COLUMNS) * cellHeight;
  // Only whole pixels are repeated, so a result at three times the size stays smaller than the rest.
  const picture = magnify(renderer, art);
  const repeat = Math.floor(ZOOM / renderer.scale);
  for (let y = 0; y < repeat * picture.height; y++) {
    for (let x = 0; x < repeat * picture.width; x++) {
      words[(top + LABEL + y) * sheet.width + left + x] = pixelAt(
        picture,
        Math.floor(x / repeat),
        Math.floor(y / repeat),
      );
    }
  }
  labels.textOut(left, top + 4, renderer.tag);
});
writeFileWhole("docs/images/scalers.png", writeImage(sheet, "png"));
