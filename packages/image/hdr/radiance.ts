/** Radiance pictures: three 8-bit mantissas that share an exponent. */
import { decodeFloats, FORMATS, type Pixels } from "@softdx/pixel-format";
import { ascii, join } from "../bytes.ts";
import type { OpenImage, Source } from "../source.ts";

const LONGEST_HEADER = 0x4000;
const LONGEST_RUN = 127;
/** The exponent's bias of 128, and the mantissa's 8 bits. */
const BIAS = 136;

/** Fills `rgbe` with the row at `at`, and returns the offset of the next row. */
function readRow(source: Source, at: number, rgbe: Uint8Array): number {
  const width = rgbe.length / 4;
  const isRunLength = width >= 8 && source.u16(at) === 0x0202 && source.u8(at + 2) < 128;
  if (!isRunLength) {
    rgbe.set(source.take(at, rgbe.length, "a row"));
    return at + rgbe.length;
  }
  const stated = source.u16(at + 2, false);
  if (stated !== width) source.fail(at + 2, `a row has ${stated} pixels in a picture ${width} wide`);
  at += 4;
  for (let channel = 0; channel < 4; channel++) {
    for (let x = 0; x < width;) {
      const code = source.u8(at);
      const count = code > 128 ? code - 128 : code;
      if (!count || x + count > width) source.fail(at, `a run of ${count} pixels does not fit its row`);
      const stored = source.take(at + 1, code > 128 ? 1 : count, "a run of pixels");
      for (let i = 0; i < count; i++) rgbe[4 * x++ + channel] = stored[i % stored.length];
      at += 1 + stored.length;
    }
  }
  return at;
}

export function openRadiance(source: Source): OpenImage {
  const text = source.text(0, LONGEST_HEADER);
  const size = /\n\r?\n([-+])Y +(\d+) +([-+])X +(\d+)\r?\n/.exec(text);
  if (!size) return source.fail(0, "the Radiance header has no line like -Y 480 +X 640");
  const xyz = text.slice(0, size.index).indexOf("FORMAT=32-bit_rle_xyze");
  if (xyz >= 0) source.fail(xyz, "Radiance pictures in XYZ colour are not supported");
  const [line, ySign, , xSign] = size;
  const height = Number(size[2]);
  const width = Number(size[4]);
  const start = size.index + line.length;
  source.checkSides(size.index, width, height);
  source.checkBacked(start, source.bytes.length - start, 8 * width * height / LONGEST_RUN);

  return source.picture(size.index, FORMATS.A32B32G32R32F, width, height, ({ bits }) => {
    const values = new Float32Array(bits.buffer);
    const rgbe = new Uint8Array(4 * width);
    let at = start;
    for (let y = 0; y < height; y++) {
      at = readRow(source, at, rgbe);
      for (let x = 0; x < width; x++) {
        const to = 4 * ((ySign === "-" ? y : height - 1 - y) * width + (xSign === "+" ? x : width - 1 - x));
        const unit = rgbe[4 * x + 3] && 2 ** (rgbe[4 * x + 3] - BIAS);
        for (let channel = 0; channel < 3; channel++) values[to + channel] = rgbe[4 * x + channel] * unit;
        values[to + 3] = 1;
      }
    }
  });
}

export function writeRadiance(pixels: Pixels): Uint8Array<ArrayBuffer> {
  const largest = 255 * 2 ** (255 - BIAS);
  const values = decodeFloats(pixels).map((value) => value > 0 ? Math.min(value, largest) : 0);
  const rgbe = new Uint8Array(values.length);
  for (let at = 0; at < values.length; at += 4) {
    // The brightest mantissa is at least 128, so no pixel looks like the start of a run-length row.
    const exponent = Math.floor(Math.log2(Math.max(values[at], values[at + 1], values[at + 2]))) - 7;
    if (exponent + BIAS < 1) continue;
    for (let channel = 0; channel < 3; channel++) {
      rgbe[at + channel] = Math.min(255, Math.round(values[at + channel] / 2 ** exponent));
    }
    rgbe[at + 3] = exponent + BIAS;
  }
  return join([ascii(`#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y ${pixels.height} +X ${pixels.width}\n`), rgbe]);
}
