/** Times the scalers against ffmpeg's, on 320×240 frames and one thread: `deno task bench scalers`. */
import { type MdpRenderer, RENDERERS } from "@softdx/mdp";
import { magnify, type Picture } from "../../../packages/mdp/testing/picture.ts";
import { landscape, pixelArt, posterise } from "../../scalers/art.ts";
import { COUNTERPARTS, ffmpegTimes } from "../../scalers/ffmpeg.ts";
import { geometricMean, median, printTable, race } from "../timing.ts";

const FRAMES = 11;
const WARM_UP = 10;
const TURNS = 3;
const PICTURES = { "Pixel art": pixelArt(320, 240), "Posterised": posterise(landscape(320, 240), 6) };

/** The milliseconds of a whole `blit`, with its checks and its copies from and to ordinary arrays. */
function timeRenderer(renderer: MdpRenderer, picture: Picture): number {
  const { pixels } = magnify(renderer, picture);
  return race([() => magnify(renderer, picture, pixels)], FRAMES, WARM_UP)[0];
}

// The runtime optimises kernels in the background, which this gives it time for.
for (const renderer of RENDERERS) timeRenderer(renderer, PICTURES.Posterised);

const ratios: number[] = [];
const rows = COUNTERPARTS.map((counterpart) => [
  counterpart.renderer.tag,
  ...Object.values(PICTURES).flatMap((picture) => {
    // Other work on the machine only ever adds time, so the two take turns and each keeps its best.
    const turns = Array.from({ length: TURNS }, () => [
      timeRenderer(counterpart.renderer, picture),
      median(ffmpegTimes(counterpart, picture, FRAMES)),
    ]);
    const [ours, theirs] = [0, 1].map((side) => Math.min(...turns.map((turn) => turn[side])));
    ratios.push(theirs / ours);
    return [ours, theirs, theirs / ours];
  }),
]);
printTable([["Renderer", ...Object.keys(PICTURES).flatMap((name) => [`${name}, ms`, "ffmpeg, ms", "Ratio"])], ...rows]);
console.log(`\nGeometric mean ${geometricMean(ratios).toFixed(2)}, lowest ${Math.min(...ratios).toFixed(2)}\n`);

const others = RENDERERS.filter((renderer) => !COUNTERPARTS.some((counterpart) => counterpart.renderer === renderer));
printTable([
  ["No counterpart", "Posterised, ms"],
  ...others.map((each) => [each.tag, timeRenderer(each, PICTURES.Posterised)]),
]);
