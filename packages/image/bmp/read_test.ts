import { FORMATS } from "@softdx/pixel-format";
import { assertEquals } from "@std/assert";
import { readImage, readImageInfo } from "../mod.ts";
import { assertRefused, bmp, colorsOf, file, patched, u16, u32 } from "../testing/files.ts";

const RED = 0xffff0000;
const GREEN = 0xff00ff00;
const BLUE = 0xff0000ff;
const THREE_COLORS = { colors: 3, extra: [0xff0000, 0xff00, 0xff] };

Deno.test("BMP rows go up unless the height is negative, and the last needs no padding", () => {
  const rows = [0, 0, 255, 0, 255, 0, 0];
  assertEquals(colorsOf(bmp({ width: 1, height: 2, bits: 24 }, rows)), [BLUE, RED]);
  assertEquals(colorsOf(bmp({ width: 1, height: -2, bits: 24 }, rows)), [RED, BLUE]);
});

Deno.test("every BMP header is read, and a DIB without the file header", () => {
  for (const size of [16, 40, 52, 56, 64, 108, 124]) {
    const extra = [...new Array(Math.max(0, size - 40) / 4).fill(0), 0xff, 0xff00];
    assertEquals(colorsOf(bmp({ width: 3, height: 1, bits: 1, size, extra }, [0b01000000])), [BLUE, GREEN, BLUE]);
  }
  const core = file(u32(12), u16(2, 1, 1, 1), [0, 0, 255, 0, 255, 0], [0b10000000, 0, 0, 0]);
  assertEquals(colorsOf(file("BM", u32(0, 0, 32), core)), [GREEN, RED]);
  assertEquals([readImageInfo(core).fileFormat, colorsOf(core)], ["dib", [GREEN, RED]]);
});

Deno.test("a BMP keeps its indices and palette", () => {
  const { format, bits, palette } = readImage(bmp({ width: 3, height: 1, bits: 4, ...THREE_COLORS }, [0x21, 0x00]));
  assertEquals([format, [...bits], [...palette]], [FORMATS.P4, [0x21, 0], [RED, GREEN, BLUE]]);
  assertEquals(colorsOf(bmp({ width: 2, height: 1, bits: 2, ...THREE_COLORS }, [0b10010000])), [BLUE, GREEN]);
});

Deno.test("bit fields give a format, named or not", () => {
  const one = { width: 1, height: 1, compression: 3 };
  assertEquals(readImage(bmp({ ...one, bits: 16, extra: [0xf800, 0x7e0, 0x1f] }, [0, 0])).format, FORMATS.R5G6B5);
  const odd = bmp({ ...one, compression: 6, bits: 32, extra: [0xff00, 0xff, 0xff000000, 0xff0000] }, [1, 2, 3, 4]);
  assertEquals(colorsOf(odd), [0x03020104]);
});

Deno.test("the fourth byte of a plain BMP is alpha unless it is zero throughout", () => {
  assertEquals(colorsOf(bmp({ width: 2, height: 1, bits: 32 }, u32(0xff, 0xff00))), [BLUE, GREEN]);
  assertEquals(colorsOf(bmp({ width: 2, height: 1, bits: 32 }, u32(0xff, 0x8000ff00))), [0xff, 0x8000ff00]);
});

Deno.test("BMP runs, literals and skips", () => {
  const eight = [1, 1, 0, 3, 2, 1, 2, 0, 0, 0, 0, 2, 2, 1, 1, 2, 0, 1];
  const indices = readImage(bmp({ width: 4, height: 3, bits: 8, compression: 1, ...THREE_COLORS }, eight)).bits;
  assertEquals([...indices], [0, 0, 2, 0, 0, 0, 0, 0, 1, 2, 1, 2]);
  const four = bmp({ width: 9, height: 1, bits: 4, compression: 2, ...THREE_COLORS }, [
    ...[3, 0x12],
    ...[0, 5, 0x22, 0x01, 0x20, 0],
    ...[1, 0x10],
  ]);
  assertEquals([...readImage(four).bits], [0x12, 0x12, 0x20, 0x12, 0x10]);
  const full = bmp({ width: 2, height: 1, bits: 24, compression: 4 }, [2, 0, 0, 255]);
  assertEquals(colorsOf(full), [RED, RED]);
});

Deno.test("a bad BMP is refused with its offset and cause", () => {
  const paletted = { width: 2, height: 1, bits: 8, ...THREE_COLORS };
  const good = bmp(paletted, [0, 0]);
  assertRefused(bmp(paletted, [0, 3]), "at offset 66, pixel (1, 0) has index 3, and the palette has 3 colours");
  assertRefused(bmp({ width: 9999, height: 9999, bits: 24 }, [0]), "at offset 54, the file is truncated");
  assertRefused(bmp({ width: 16385, height: 1, bits: 24 }, []), "at offset 18, the size is 16385x1, and the limit");
  assertRefused(bmp({ ...paletted, width: 16384, height: 16384, compression: 1 }, [0, 1]), "needs at least");
  assertRefused(bmp({ ...paletted, height: 2, compression: 1 }, [200, 0, 1, 0]), "a run starts at column 200");
  assertRefused(bmp({ width: 1, height: 1, bits: 16, compression: 3, extra: [3, 1, 4] }, [0, 0]), "bit fields 0x3");
  assertRefused(patched(good, 10, [20]), "inside the header");
  assertRefused(patched(good, 14, [99]), "no BMP header has 99 bytes");
  assertRefused(patched(good, 28, [7]), "7 bits a pixel");
  assertRefused(patched(good, 30, [9]), "compression 9");
});
