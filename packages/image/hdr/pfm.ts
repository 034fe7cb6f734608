/** Portable float maps: grey or RGB floats, bottom row first. */
import { decodeFloats, FORMATS, type Pixels } from "@softdx/pixel-format";
import { ascii, join } from "../bytes.ts";
import { Tokens } from "../ppm/tokens.ts";
import type { OpenImage, Source } from "../source.ts";

export function openPfm(source: Source): OpenImage {
  const tokens = new Tokens(source);
  const channels = tokens.word("the type") === "PF" ? 3 : 1;
  const width = tokens.integer("the width");
  const height = tokens.integer("the height");
  source.checkSides(3, width, height);
  // Only the scale's sign matters: it gives the byte order.
  const scale = Number(tokens.word("the scale"));
  if (!scale) source.fail(tokens.offset, "the scale is zero or not a number");
  tokens.raster(4 * channels * width * height);

  return source.picture(3, FORMATS.A32B32G32R32F, width, height, ({ bits }) => {
    const values = new Float32Array(bits.buffer).fill(1);
    let at = tokens.offset;
    for (let y = height - 1; y >= 0; y--) {
      for (let x = 0; x < width; x++, at += 4 * channels) {
        for (let channel = 0; channel < 3; channel++) {
          values[4 * (y * width + x) + channel] = source.view.getFloat32(at + 4 * (channel % channels), scale < 0);
        }
      }
    }
  });
}

export function writePfm(pixels: Pixels): Uint8Array<ArrayBuffer> {
  const { width, height } = pixels;
  const values = decodeFloats(pixels);
  const rgb = new Float32Array(3 * width * height);
  let to = 0;
  for (let y = height - 1; y >= 0; y--) {
    for (let x = 0; x < width; x++) {
      for (let channel = 0; channel < 3; channel++) rgb[to++] = values[4 * (y * width + x) + channel];
    }
  }
  return join([ascii(`PF\n${width} ${height}\n-1.0\n`), new Uint8Array(rgb.buffer)]);
}
