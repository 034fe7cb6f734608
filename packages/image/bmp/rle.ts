/** BMP's run-length coding, at 4, 8 or 24 bits a pixel. */
import type { Pixels } from "@softdx/pixel-format";
import { readSample, writeSample } from "../bytes.ts";
import type { Source } from "../source.ts";

const END_OF_ROW = 0;
const END_OF_PICTURE = 1;
const SKIP = 2;
const MOST_PIXELS_PER_BYTE = 128;

/** A few bytes may skip any area, so pictures up to this many pixels need none to back them. */
const SPARSE_PIXELS = 4096 * 4096;

export function checkRunsBacked(source: Source, at: number, area: number): void {
  source.checkBacked(at, source.bytes.length - at, area > SPARSE_PIXELS ? area / MOST_PIXELS_PER_BYTE : 2);
}

/** Skipped pixels stay zero. */
export function decodeRuns(source: Source, at: number, isBottomUp: boolean, pixels: Pixels): void {
  const { width, height, pitch, bits, format: { bitsPerPixel: size } } = pixels;
  let x = 0;
  let y = 0;

  /** Draws `count` pixels, cycling through the `stored` ones at `at`. */
  const draw = (count: number, stored: number): void => {
    const data = source.take(at, Math.ceil(stored * size / 8), "a run of pixels");
    // Many encoders run on into the row's padding.
    if (x >= width + 8) source.fail(at, `a run starts at column ${x} of a row of ${width} pixels`);
    const row = (isBottomUp ? height - 1 - y : y) * pitch;
    const visible = Math.min(count, width - x);
    for (let i = 0; i < visible; i++) {
      if (size < 24) writeSample(bits, row, x + i, size, readSample(data, 0, i % stored, size));
      else for (let byte = 0; byte < 3; byte++) bits[row + 3 * (x + i) + byte] = data[3 * (i % stored) + byte];
    }
    x += count;
    at += data.length;
  };

  while (y < height - 1 || y === height - 1 && x < width) {
    const [count, code] = source.take(at, 2, "the next run");
    at += count ? 1 : 2;
    if (count) draw(count, size === 4 ? 2 : 1);
    else if (code === END_OF_PICTURE) return;
    else if (code === END_OF_ROW) [x, y] = [0, y + 1];
    else if (code === SKIP) [x, y] = [x + source.u8(at++), y + source.u8(at++)];
    else {
      draw(code, code);
      at += Math.ceil(code * size / 8) & 1;
    }
  }
}
