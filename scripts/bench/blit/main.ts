/**
 * DirectDraw's blits against SDL2 and pixman, on a 640x480 target. It needs Debian's libsdl2-2.0-0 and libpixman-1-0.
 */
import { geometricMean, printTable, race } from "../timing.ts";
import { alignedPixels, type Case, type Contender, HEIGHT, listCases, WIDTH } from "./cases.ts";
import { pixman } from "./pixman.ts";
import { sdl2 } from "./sdl.ts";
import { softdx } from "./softdx.ts";

const ROUNDS = 31;
const WARM_UP = 12;

/** A race proves nothing unless all draw the same picture. Libraries may round differently, and the X byte is free. */
function checkAlike({ name, targetFormat }: Case, [ours, ...peers]: Contender[]): void {
  const expected = ours.result();
  const isColor = (at: number): boolean => targetFormat.bitsPerPixel < 32 || at % 4 < 3;
  for (const peer of peers) {
    const unlike = peer.result().filter((byte, at) => isColor(at) && Math.abs(byte - expected[at]) > 4).length;
    if (unlike > expected.length / 1000) throw new Error(`${name}: a peer's picture differs in ${unlike} bytes`);
  }
}

const cases = listCases();
const ratios: number[] = [];
const rows = cases.map((job) => {
  const peer = pixman(job);
  const runLength = job.operation === "key" ? sdl2(job, true) : null;
  const contenders = [softdx(job), sdl2(job), (peer ?? runLength)!];
  const [ours, sdl, third] = race(contenders.map(({ run }) => run), ROUNDS, WARM_UP).map((ms) =>
    1000 * ms / job.places.length
  );
  checkAlike(job, contenders);
  ratios.push(Math.min(sdl, third) / ours);
  return [job.name, ours, sdl, runLength ? third : "", peer ? third : "", ratios.at(-1)!];
});
printTable([["Case", "softdx, µs", "SDL2, µs", "SDL2 RLE, µs", "pixman, µs", "Speed over the fastest peer"], ...rows]);

const [copy] = cases;
const target = alignedPixels(copy.targetFormat, WIDTH, HEIGHT).bits;
const [ours, set] = race(
  [softdx(copy).run, () => copy.places.forEach(() => target.set(copy.source.bits))],
  41,
  WARM_UP,
);
console.log(
  `\nGeometric mean ${geometricMean(ratios).toFixed(2)} (target 1.00), lowest ${
    Math.min(...ratios).toFixed(2)
  } (target 0.60).`,
);
console.log(`A full-screen copy takes ${(ours / set).toFixed(2)} times as long as TypedArray.set (target 1.20).`);
