import { decodeArgb, FORMATS } from "@softdx/pixel-format";
import { assertAlmostEquals, assertEquals } from "@std/assert";
import { property, randomBytes } from "@testing/property";
import * as fc from "fast-check";
import { Bitmap, resolveSamples } from "../mod.ts";

const format = fc.constantFrom("A8R8G8B8", "X8B8G8R8", "R5G6B5", "A1R5G5B5", "A2R10G10B10").map((name) =>
  FORMATS[name]
);

property(
  "a resolved pixel is the mean of its samples",
  fc.tuple(format, fc.nat(10), fc.integer()),
  ([format, extra, seed]) => {
    const width = 1 + extra;
    const source = new Bitmap(format, width, 2, { slices: 4 });
    const target = new Bitmap(format, width, 2, { pitch: 64 });
    source.write().bits.set(randomBytes(4 * source.slicePitch, seed));
    resolveSamples(source, target);
    const samples = [0, 1, 2, 3].map((sample) => decodeArgb(source.read(sample)));
    decodeArgb(target.read()).forEach((color, i) =>
      [..."bgra"].forEach((name, byte) => {
        const mean = samples.reduce((sum, sample) => sum + (sample[i] >>> 8 * byte & 255), 0) / 4;
        assertAlmostEquals(color >>> 8 * byte & 255, mean, 1.5 + 127.5 / (2 ** (format.channels[name]?.bits ?? 8) - 1));
      })
    );
    assertEquals(target.read().bits.subarray(width * format.bitsPerPixel / 8, 64).some(Boolean), false);
    source.release();
    target.release();
  },
);
