import { FORMATS } from "@softdx/pixel-format";
import { assertEquals } from "@std/assert";
import { readImage } from "../mod.ts";
import { assertRefused, colorsOf, tga, u16, u32 } from "../testing/files.ts";

Deno.test("a TGA starts in any corner", () => {
  const orders = { 0x00: [3, 4, 1, 2], 0x10: [4, 3, 2, 1], 0x20: [1, 2, 3, 4], 0x30: [2, 1, 4, 3] };
  for (const [descriptor, order] of Object.entries(orders)) {
    const header = { type: 2, width: 2, height: 2, bits: 24, descriptor: +descriptor, id: "note" };
    const bytes = tga(header, [1, 2, 3, 4].flatMap((blue) => [blue, 0, 9]));
    assertEquals(colorsOf(bytes), order.map((blue) => 0xff090000 + blue));
  }
});

Deno.test("TGA packets cross rows", () => {
  const { format, bits } = readImage(tga({ type: 11, width: 2, height: 3, bits: 8 }, [0x82, 7, 0x02, 1, 2, 3]));
  assertEquals([format, [...bits]], [FORMATS.L8, [7, 7, 7, 1, 2, 3]]);
});

Deno.test("a TGA palette may start late, and have 16-bit entries or indices", () => {
  const mapped = { type: 1, width: 2, height: 1 };
  const entries = u16(0x7c00, 0x001f);
  const expected = [0xff0000ff, 0xffff0000];
  assertEquals(colorsOf(tga({ ...mapped, bits: 8, map: [5, 2, 16] }, entries, [6, 5])), expected);
  assertEquals(colorsOf(tga({ ...mapped, bits: 16, map: [300, 2, 15] }, entries, u16(301, 300))), expected);
});

Deno.test("undeclared TGA alpha counts unless it is zero throughout", () => {
  const header = { type: 2, width: 2, height: 1, bits: 32 };
  assertEquals(colorsOf(tga(header, u32(1, 2))), [0xff000001, 0xff000002]);
  assertEquals(colorsOf(tga(header, u32(1, 0x80000002))), [1, 0x80000002]);
  assertEquals(colorsOf(tga({ ...header, descriptor: 0x28 }, u32(1, 2))), [1, 2]);
});

Deno.test("a bad TGA is refused with its offset and cause", () => {
  const small = { width: 2, height: 1, bits: 8 };
  assertRefused(tga({ ...small, type: 11 }, [0x82, 7]), "at offset 18, a run of 3 pixels passes the end");
  assertRefused(tga({ ...small, type: 11, width: 16000, height: 16000 }, [0xff, 7]), "needs at least 4000000 bytes");
  assertRefused(tga({ ...small, type: 1 }, [0, 0]), "has no palette");
  assertRefused(tga({ ...small, type: 1, map: [0, 1, 24] }, [1, 2, 3], [0, 1]), "index 1");
  assertRefused(tga({ ...small, type: 3, width: 0 }), "the size is 0x1");
});
