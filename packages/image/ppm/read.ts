/** Netpbm's bitmaps (P1, P4), grey maps (P2, P5) and pixel maps (P3, P6), as text and as binary. */
import { readSample } from "../bytes.ts";
import { formatForSamples, plotter } from "../samples.ts";
import type { OpenImage, Source } from "../source.ts";
import { Tokens } from "./tokens.ts";

export function isPpm(source: Source): boolean {
  return /^P[1-6][\s#]/.test(new Tokens(source).peek(3));
}

export function openPpm(source: Source): OpenImage {
  const tokens = new Tokens(source);
  const type = Number(tokens.word("the type")[1]);
  const sizeAt = tokens.offset + 1;
  const isText = type <= 3;
  const isBitmap = type % 3 === 1;
  const channels = type % 3 === 0 ? 3 : 1;
  const width = tokens.integer("the width");
  const height = tokens.integer("the height");
  source.checkSides(sizeAt, width, height);
  const largest = isBitmap ? 1 : tokens.integer("the largest value", 0xffff);
  if (!largest) source.fail(tokens.offset - 1, "the largest value is 0");

  const size = isBitmap ? 1 : largest > 255 ? 16 : 8;
  const stride = Math.ceil(width * channels * size / 8);
  const raster = isText ? null : tokens.raster(stride * height);
  const start = tokens.offset;
  if (isText) source.checkBacked(start, source.bytes.length - start, width * height * channels);

  const stored = (index: number, y: number): number => {
    if (!raster) return tokens.integer("a sample", largest, isBitmap ? 1 : undefined);
    const value = readSample(raster, y * stride, index, size);
    if (value <= largest) return value;
    return source.fail(
      start + y * stride + index * size / 8,
      `a sample is ${value}, and the most allowed is ${largest}`,
    );
  };
  const white = size === 16 ? 0xffff : 0xff;
  const sample = (index: number, y: number): number =>
    isBitmap ? white * (1 - stored(index, y)) : Math.round(stored(index, y) * white / largest);

  return source.picture(sizeAt, formatForSamples(channels === 1, false, size === 16), width, height, (pixels) => {
    const plot = plotter(pixels);
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        if (channels === 1) plot(x, y, sample(x, y), 0, 0, white);
        else plot(x, y, sample(3 * x, y), sample(3 * x + 1, y), sample(3 * x + 2, y), white);
      }
    }
  });
}
