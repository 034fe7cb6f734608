import { createPixels, encodeArgb, FORMATS } from "@softdx/pixel-format";
import { assert, assertEquals } from "@std/assert";
import { readImage, readImageInfo, writeImage } from "../mod.ts";
import { assertRefused, colorsOf, file, patched } from "../testing/files.ts";
import { JPEGS } from "../testing/jpegs.ts";

const RAMP = new Uint32Array(256).map((_, i) => 0xff000080 | (i & 15) << 20 | i >> 4 << 12);
const find = (bytes, marker) => bytes.findIndex((byte, i) => byte === 0xff && bytes[i + 1] === marker);

/** Leaves out the border, where chroma has nothing to interpolate with. */
function assertRamp(bytes, tolerance) {
  const isInside = (i) => (i & 15) % 15 && (i >> 4) % 15;
  const errors = colorsOf(bytes).flatMap((color, i) =>
    isInside(i) ? [0, 8, 16, 24].map((shift) => Math.abs((color >> shift & 255) - (RAMP[i] >> shift & 255))) : []
  );
  assert(Math.max(...errors) <= tolerance, `off by ${Math.max(...errors)}`);
}

Deno.test("progressive, subsampled, RGB and grey JPEGs", () => {
  assertRamp(JPEGS.progressive, 4);
  assertRamp(JPEGS.rgb, 2);
  const { format, bits } = readImage(JPEGS.grey);
  assertEquals([format, readImageInfo(JPEGS.rgb).format], [FORMATS.L8, FORMATS.X8R8G8B8]);
  assert(bits.every((grey, i) => Math.abs(grey - 16 * (0.299 * (i & 15) + 0.587 * (i >> 4) + 0.114 * 8)) <= 2));
});

Deno.test("junk between JPEG segments and after the end is skipped", () => {
  const at = find(JPEGS.grey, 0xdb);
  const messy = file(JPEGS.grey.subarray(0, at), [1, 2, 0xff, 0xff], JPEGS.grey.subarray(at), "tail");
  assertEquals(colorsOf(messy), colorsOf(JPEGS.grey));
});

Deno.test("JPEG is written at the quality asked for, even without Node's Buffer", () => {
  const pixels = createPixels(FORMATS.X8R8G8B8, 16, 16);
  const best = () => writeImage(pixels, "jpg", { quality: 100 });
  encodeArgb(RAMP, pixels);
  const expected = best();
  const buffer = Object.getOwnPropertyDescriptor(globalThis, "Buffer");
  assertRamp(expected, 4);
  assert(writeImage(pixels, "jpg", { quality: 10 }).length < expected.length);
  try {
    delete globalThis.Buffer;
    assertEquals([best(), "Buffer" in globalThis], [expected, false]);
  } finally {
    if (buffer) Object.defineProperty(globalThis, "Buffer", buffer);
  }
});

Deno.test("a bad JPEG is refused with its offset and cause", () => {
  const { grey } = JPEGS;
  const frame = find(grey, 0xc0);
  const scan = find(grey, 0xda);
  const end = [0xff, 0xd9];
  assertRefused(grey.subarray(0, -5), "ends before the JPEG's end marker");
  assertRefused(file(grey.subarray(0, scan + 12), end), `at offset ${scan}, the JPEG's coded pixels are corrupt`);
  assertRefused(patched(grey, frame + 1, [0xc9]), "arithmetic-coded");
  assertRefused(patched(grey, frame + 5, [0x20, 0, 0x20, 0]), "needs at least 131072 bytes");
  assertRefused(patched(grey, frame + 5, [0x40, 0, 0x40, 0]), "over the limit of 512 MiB");
  assertRefused(patched(grey, frame + 5, [0xff, 0xff]), "the limit is 1 to 16384");
  assertRefused(file(grey.subarray(0, scan), ...new Array(101).fill(grey.subarray(scan, -2)), end), "100 scans");
});
