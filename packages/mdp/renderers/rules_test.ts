import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import { createHash } from "node:crypto";
import * as mdp from "../mod.ts";
import { drawPicture, GREYS, magnify, noise, type Picture, pixelAt } from "../testing/picture.ts";

/** The blue levels that replace the pixel at (3, 2) of a diagram, where `#` is 240 and `+` is 80. */
function blockOf(renderer: mdp.MdpRenderer, diagram: string): number[] {
  const rows = diagram.split(" ");
  const { scale } = renderer;
  const picture = drawPicture(7, 5, (x, y) => 0x010101 * ({ "#": 240, "+": 80 }[rows[y][x]] ?? 0));
  const result = magnify(renderer, picture);
  return [...drawPicture(scale, scale, (x, y) => pixelAt(result, 3 * scale + x, 2 * scale + y) & 0xff).pixels];
}

const DIAGONAL = "......# .....## ....### ...#### ..#####";
const SHALLOW = "....... ....... ....### ..##### #######";
const CORNER = "....### ....### ....### ####### #######";
const DOT = "####### ####### ###.### ####### #######";
const LINE = ".#..... ..#.... ...#... ....#.. .....#.";

Deno.test("noise gives the same bytes as in ffmpeg 5.1", () => {
  const tinted = [...GREYS, 0x3c3c4a, 0x493c3c]; // These two are at the tolerances for U and V.
  const cases: [mdp.MdpRenderer, number[], string][] = [
    [mdp.epx, GREYS.slice(3), "b8b8bd6e85150af2"],
    [mdp.scale2x, GREYS.slice(3), "b8b8bd6e85150af2"],
    [mdp.scale3x, GREYS.slice(3), "9579ffea3eef1f5a"],
    [mdp.scale4x, GREYS.slice(3), "723be977d71970e4"],
    [mdp.superSai2x, [0x102030, 0xf1e3d5], "a535b9916666ae68"],
    [mdp.hq2x, tinted, "ff5935bfb9be7013"],
    [mdp.hq3x, tinted, "64c76663dd4be02c"],
    [mdp.hq4x, tinted, "c51657faa037509c"],
  ];
  for (const [renderer, colors, digest] of cases) {
    const { pixels } = magnify(renderer, noise(301, 201, colors));
    assertEquals(createHash("sha1").update(pixels).digest("hex").slice(0, 16), digest, renderer.tag);
  }
});

Deno.test("xBR draws each kind of edge as ffmpeg 5.1 does", () => {
  assertEquals([DIAGONAL, SHALLOW, CORNER].map((diagram) => blockOf(mdp.xbr2x, diagram)), [[0, 0, 0, 120], [
    0,
    0,
    60,
    180,
  ], [0, 60, 60, 210]]);
  assertEquals(blockOf(mdp.xbr3x, DIAGONAL), [0, 0, 0, 0, 0, 30, 0, 30, 210]);
  assertEquals(blockOf(mdp.xbr3x, SHALLOW), [0, 0, 0, 0, 0, 60, 60, 180, 240]);
  assertEquals(blockOf(mdp.xbr3x, CORNER), [0, 0, 0, 0, 0, 0, 0, 0, 120]);
  assertEquals(blockOf(mdp.xbr4x, DIAGONAL), [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 120, 0, 0, 120, 240]);
  assertEquals(blockOf(mdp.xbr4x, SHALLOW), [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 60, 180, 60, 180, 240, 240]);
  assertEquals(blockOf(mdp.xbr4x, CORNER), [0, 0, 0, 60, 0, 0, 0, 180, 0, 0, 60, 240, 60, 180, 240, 240]);
});

Deno.test("EPX Plus blends the corner that EPX replaces", () => {
  assertEquals(blockOf(mdp.epx, DIAGONAL), [0, 0, 0, 240]);
  assertEquals(blockOf(mdp.epxPlus, DIAGONAL), [0, 0, 0, 120]);
});

Deno.test("2xSaI follows diagonals, lets a thin line win, and else interpolates", () => {
  assertEquals(blockOf(mdp.sai2x, DIAGONAL), [0, 120, 120, 240]);
  assertEquals(blockOf(mdp.sai2x, LINE), [240, 120, 120, 240]);
  assertEquals(blockOf(mdp.sai2x, "....... ....... ...#+.. ....... ......."), [240, 160, 120, 80]);
  assertEquals(blockOf(mdp.sai2x, "#####.. #####.. ####... ####... ####..."), [240, 240, 240, 120]);
});

Deno.test("Super Eagle follows diagonals, lets a thin line win, and else blends each corner", () => {
  assertEquals(blockOf(mdp.superEagle, DIAGONAL), [120, 240, 240, 240]);
  assertEquals(blockOf(mdp.superEagle, DOT), [180, 240, 240, 240]);
  assertEquals(blockOf(mdp.superEagle, LINE), [240, 120, 120, 240]);
  assertEquals(blockOf(mdp.superEagle, "....... ....... ...#+.. ....... ......."), [190, 90, 30, 10]);
});

const transposed = (picture: Picture) => drawPicture(picture.height, picture.width, (x, y) => pixelAt(picture, y, x));

property("no direction is favoured", fc.nat(), (seed) => {
  const picture = noise(23, 19, GREYS.slice(3), seed);
  for (const renderer of [mdp.epxPlus, mdp.sai2x, mdp.superEagle, mdp.interpolated]) {
    assertEquals(magnify(renderer, transposed(picture)), transposed(magnify(renderer, picture)), renderer.tag);
  }
}, 10);

property(
  "the plain doublers compute each byte as documented",
  fc.array(fc.nat(0xffffffff), { minLength: 6, maxLength: 6 }),
  (colors) => {
    const picture = drawPicture(3, 2, (x, y) => colors[3 * y + x]);
    const families = [
      [mdp.double, mdp.scanline25, mdp.scanline50, mdp.scanline],
      [mdp.interpolated, mdp.interpolatedScanline25, mdp.interpolatedScanline50, mdp.interpolatedScanline],
    ];
    families.forEach((family, spread) =>
      family.forEach((renderer, kind) => {
        const expected = drawPicture(6, 4, (x, y) => {
          const four = [0, 1, 2, 3].map((at) => pixelAt(picture, x + (at & spread) >> 1, y + (at >> 1 & spread) >> 1));
          return [24, 16, 8, 0].reduce((color, bit) => {
            const mean = four.reduce((sum, each) => sum + (each >>> bit & 0xff), 0) >> 2;
            return color << 8 | mean * (y % 2 && bit < 24 ? [1, 0.75, 0.5, 0][kind] : 1);
          }, 0);
        });
        assertEquals(magnify(renderer, picture), expected, renderer.tag);
      })
    );
  },
  20,
);

Deno.test("NTSC melts grey stripes into an even brightness, with a rainbow that repeats every 30 pixels", () => {
  const result = magnify(mdp.ntsc, drawPicture(100, 1, (x) => x % 2 ? 0xa0a0a0 : 0x606060));
  const channelsAt = (x: number) => [16, 8, 0].map((bit) => pixelAt(result, x, 0) >> bit & 0xff);
  for (let x = 20; x < 120; x++) {
    const [red, green, blue] = channelsAt(x);
    assertAlmostEquals(0.299 * red + 0.587 * green + 0.114 * blue, 128, 4);
    assert(Math.max(red, green, blue) - Math.min(red, green, blue) > 20, `no colour at ${x}`);
    // The stripes have half a cycle in a pixel and the subcarrier 8/15, so they beat with 1/30.
    assertEquals(channelsAt(x + 60), channelsAt(x));
  }
});

Deno.test("NTSC spreads colour further than brightness", () => {
  const widthOfEdge = (left: number, right: number) =>
    magnify(mdp.ntsc, drawPicture(40, 1, (x) => x < 20 ? left : right)).pixels.subarray(0, 80)
      .filter((color) => [left, right].every((side) => Math.abs((color & 0xff) - (side & 0xff)) > 20)).length;
  assert(widthOfEdge(0x80802c, 0x6e6ed4) >= 5, "a change of hue is sharp");
  assert(widthOfEdge(0x606060, 0xa0a0a0) <= 3, "a change of brightness is blurred");
});
