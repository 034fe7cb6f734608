import { FORMATS } from "@softdx/pixel-format";
import { assertEquals } from "@std/assert";
import { readImage } from "../mod.ts";
import { assertRefused, colorsOf, file, u16 } from "../testing/files.ts";

const BLACK = 0xff000000;
const WHITE = 0xffffffff;

Deno.test("all six Netpbm types", () => {
  assertEquals(colorsOf(file("P1 3 1 10 1")), [BLACK, WHITE, BLACK]);
  assertEquals(colorsOf(file("P4 2 2\n", [0x80, 0x40])), [BLACK, WHITE, WHITE, BLACK]);
  assertEquals(colorsOf(file("P2 2 1 15 15 1")), [WHITE, 0xff111111]);
  assertEquals(colorsOf(file("P3 1 1 255 1 2 3")), [0xff010203]);
  assertEquals(colorsOf(file("P6 1 1 255\n", [10, 32, 35])), [0xff0a2023]);
  const { format, bits } = readImage(file("P5 1 1 65535\n", [0x12, 0x34]));
  assertEquals([format, bits], [FORMATS.L16, u16(0x1234)]);
});

Deno.test("PPM text may have comments, any line end, a byte-order mark or UTF-16", () => {
  const text = "P3# one\n1 1\n#two\n255\n1 2 # three\n30\n";
  const units = [...`\ufeff${text}`].map((c) => c.charCodeAt(0));
  const utf16 = [u16(...units), u16(...units.toReversed()).reverse()];
  for (const form of [text.replaceAll("\n", "\r\n"), text.replaceAll("\n", "\r"), `\xef\xbb\xbf${text}`, ...utf16]) {
    assertEquals(colorsOf(file(form)), [0xff01021e]);
  }
  assertEquals(colorsOf(file("P6\r\n1 1\r\n255\r\n", [1, 2, 3])), [0xff010203]);
  assertEquals(colorsOf(file("P6\r1 1\r255\r", [10, 2, 3])), [0xff0a0203]);
});

Deno.test("a bad PPM is refused with its offset and cause", () => {
  assertRefused(file("P2 1 1 15 16"), "at offset 10, a sample is 16, and the most allowed is 15");
  assertRefused(file("P5 1 1 15\n", [16]), "at offset 10, a sample is 16");
  assertRefused(file("P3 1 x"), "at offset 5, the height is not a whole number");
  assertRefused(file("P3 1 1 255 1 2 "), "it ends before a sample");
  assertRefused(file("P3 9000 9000 255 1"), "needs at least");
  assertRefused(file("P2 1 1 0 0"), "the largest value is 0");
});
