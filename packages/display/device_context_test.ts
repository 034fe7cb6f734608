import { DirectXError, rectOfSize } from "@softdx/core";
import { createPixels, FORMATS } from "@softdx/pixel-format";
import { assertEquals, assertThrows } from "@std/assert";
import { DeviceContext, OPAQUE, RGB, TRANSPARENT } from "./mod.ts";

/** Entry `n` is the grey `n`, so a pixel's byte is its colour. */
const greys = (width, height, ...bytes) => {
  const pixels = {
    ...createPixels(FORMATS.P8, width, height),
    palette: Array.from({ length: 256 }, (_, n) => 0xff000000 + 0x10101 * n),
  };
  pixels.bits.set(bytes);
  return pixels;
};
const grey = (n) => RGB(n, n, n);

Deno.test("pixels and fills take COLORREFs, and are cut off at the edges", () => {
  const pixels = createPixels(FORMATS.R5G6B5, 3, 2);
  const dc = new DeviceContext(pixels);
  dc.fillRect(rectOfSize(100, 100, 2, -50), RGB(0, 0, 255));
  dc.setPixel(0, 1, RGB(255, 0, 0));
  dc.setPixel(-1, 0, RGB(255, 0, 0));
  assertEquals([...new Uint16Array(pixels.bits.buffer)], [0, 0, 0x001f, 0xf800, 0, 0x001f]);
  assertEquals([dc.getPixel(0, 1), dc.getPixel(2, 0), dc.getPixel(3, 0)], [0x0000ff, 0xff0000, 0xffffffff]);
  dc.close();
  assertThrows(() => dc.setPixel(0, 0, 0), DirectXError, "has been released");
});

Deno.test("images are copied, stretched and mirrored, from pictures and contexts", () => {
  const target = greys(6, 3);
  const dc = new DeviceContext(target);
  const image = greys(3, 1, 10, 20, 30);
  dc.bitBlt(1, 0, 5, 5, image, 1, 0);
  dc.stretchBlt(0, 1, 6, 1, image);
  dc.stretchBlt(4, 2, -4, 1, dc, 1, 1, 4, 1);
  assertEquals([...target.bits], [0, 20, 30, 0, 0, 0, 10, 10, 20, 20, 30, 30, 30, 20, 20, 10, 0, 0]);
});

Deno.test("text has its colour, and its background unless that is transparent", () => {
  const target = greys(12, 9);
  const dc = new DeviceContext(target);
  target.bits.fill(1);
  assertEquals([dc.setTextColor(grey(8)), dc.setBkColor(grey(0))], [0, 0xffffff]);
  dc.textOut(0, 0, "T");
  assertEquals(dc.setBkMode(TRANSPARENT), OPAQUE);
  dc.textOut(6, 0, "L");
  const line = (y) => target.bits.subarray(12 * y, 12 * y + 12).join("");
  assertEquals([0, 3, 6, 8].map(line), ["888880811111", "008000811111", "008000888881", "000000111111"]);
  assertEquals(dc.getTextExtentPoint32("a😀"), { cx: 12, cy: 9 });
  assertThrows(() => dc.setBkMode(0), DirectXError, "mode is 0");
});

Deno.test("every printable character has a glyph of its own, and the rest share a box", () => {
  const glyph = (character) => {
    const target = greys(6, 9);
    new DeviceContext(target).textOut(0, 0, character);
    return target.bits.join();
  };
  assertEquals(new Set(Array.from({ length: 96 }, (_, i) => glyph(String.fromCharCode(32 + i)))).size, 96);
  assertEquals(glyph("é"), glyph("\n"));
});

Deno.test("a tile comes from the middle of a sheet, mirrored or not, and nothing from beyond its edge", () => {
  const target = greys(6, 2);
  const dc = new DeviceContext(target);
  const sheet = greys(3, 3, 1, 2, 3, 4, 5, 6, 7, 8, 9);
  dc.bitBlt(0, 0, 2, 2, sheet, 1, 1);
  dc.stretchBlt(2, 0, 2, 2, sheet, 3, 3, -2, -2);
  dc.bitBlt(4, 0, 2, 2, sheet, -1, 2);
  dc.bitBlt(0, 0, 6, 2, sheet, 3, 0);
  assertEquals([...target.bits], [5, 6, 9, 8, 0, 7, 8, 9, 6, 5, 0, 0]);
});
