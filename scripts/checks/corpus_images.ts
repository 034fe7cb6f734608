/** Holds every image in ../shared/corpus to expected.json, and to a round trip through each lossless writer. */
import { readImage, readImageInfo, readTexture, writeImage, writeTexture } from "@softdx/image";
import { decodeArgb, type PixelFormat, type Pixels } from "@softdx/pixel-format";
import { CORPUS, EXPECTED, type ExpectedImage } from "../corpus.ts";

/** Decoders round differently when they widen short channels or blend DXT colours. */
function toleranceOf({ kind, channels }: PixelFormat): number {
  if (kind === "dxt") return 2;
  return kind === "rgb" && Object.values(channels).some(({ bits }) => bits < 8) ? 1 : 0;
}

function largestDifference(a: Pixels, b: Pixels): number {
  const [first, second] = [a, b].map((pixels) => new Uint8Array(decodeArgb(pixels).buffer));
  return first.reduce((most, value, i) => Math.max(most, Math.abs(value - second[i])), 0);
}

function* faultsOf(path: string, expected: ExpectedImage): Generator<string> {
  const info = readImageInfo(path);
  const texture = readTexture(path);
  const pixels = texture.levels[0][0];
  for (const key of ["width", "height", "mipLevels", "kind"] as const) {
    if (key in expected && info[key] !== expected[key]) yield `${key} is ${info[key]}, not ${expected[key]}`;
  }
  if (expected.format?.startsWith("DXT") && info.format.name !== expected.format) yield `format is ${info.format.name}`;
  const difference = largestDifference(pixels, readImage(`${CORPUS}/${expected.reference}`));
  if (difference > toleranceOf(info.format)) yield `differs from its reference by ${difference} levels`;
  for (const fileFormat of ["bmp", "png", "tga"] as const) {
    if (largestDifference(pixels, readImage(writeImage(pixels, fileFormat)))) {
      yield `changes when saved as ${fileFormat}`;
    }
  }
  const saved = readTexture(writeTexture(texture)).levels.flat();
  if (texture.levels.flat().some((level, i) => largestDifference(level, saved[i]))) yield "changes when saved as dds";
}

const images = EXPECTED.images;
const total = Object.keys(images).length;
let passed = 0;
for (const [name, expected] of Object.entries(images)) {
  const faults = [...faultsOf(`${CORPUS}/${name}`, expected)];
  if (faults.length) console.log(`${name}: ${faults.join("; ")}`);
  else passed++;
}
console.log(`${passed} of ${total} images`);
Deno.exit(passed && passed === total ? 0 : 1);
