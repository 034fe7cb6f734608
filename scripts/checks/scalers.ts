/** Compares the scalers with ffmpeg's: `deno run -A scripts/checks/scalers.ts`. */
import { existsSync } from "node:fs";
import { GREYS, magnify, noise, type Picture } from "../../packages/mdp/testing/picture.ts";
import { printTable } from "../bench/timing.ts";
import { landscape, pixelArt, posterise } from "../scalers/art.ts";
import { COUNTERPARTS, ffmpegPixels, loadPicture } from "../scalers/ffmpeg.ts";

const PHOTOGRAPHS = ["testimg.ppm.png", "DwarfHead.dds.png"]
  .map((name) => `../shared/corpus/images/ref/${name}`).filter((path) => existsSync(path));

const KINDS: Record<string, Picture[]> = {
  "Pixel art": [pixelArt(), pixelArt(1100, 77)],
  "Posterised": [landscape(320, 240), ...PHOTOGRAPHS.map((path) => loadPicture(path, 227, 149))]
    .map((picture, index) => posterise(picture, [6, 4, 16][index])),
  "Noise": [[0xd83830, 0x48d0e8, 0x181028], GREYS].map((colors) => noise(301, 201, colors)),
};

/** The share of red, green and blue samples that are within `levels` of each other. */
function agreement(ours: Uint32Array, theirs: Uint32Array, levels: number): number {
  const a = new Uint8Array(ours.buffer);
  const b = new Uint8Array(theirs.buffer);
  let close = 0;
  for (let at = 0; at < a.length; at++) if (at % 4 < 3 && Math.abs(a[at] - b[at]) <= levels) close++;
  return close / (3 * ours.length);
}

const percent = (share: number): string => `${Math.floor(1e5 * share) / 1e3}%`;
const rows = [["Renderer", "ffmpeg", "Within", "Needs", ...Object.keys(KINDS), ""]];
for (const counterpart of COUNTERPARTS) {
  const { renderer, filter, share, levels } = counterpart;
  const worst = Object.values(KINDS).map((pictures) =>
    Math.min(
      ...pictures.map((picture) =>
        agreement(magnify(renderer, picture).pixels, ffmpegPixels(counterpart, picture), levels)
      ),
    )
  );
  const passes = Math.min(...worst) >= share;
  rows.push([renderer.tag, filter, `${levels}`, percent(share), ...worst.map(percent), passes ? "ok" : "FAILED"]);
  if (!passes) Deno.exitCode = 1;
}
printTable(rows);
