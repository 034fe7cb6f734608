import { assertEquals, assertStrictEquals } from "@std/assert";
import * as dd from "./mod.ts";
import { CHAIN, countOf, formatOf, FULL_SCREEN, open, paint, pixelsOf, refuses } from "./testing/fixtures.ts";

const blues = (...levels) => levels.map((blue) => ({ blue }));
const FULL = dd.DDPCAPS_8BIT | dd.DDPCAPS_ALLOW256;

Deno.test("entries are stored, changed and read by range", () => {
  const { draw } = open();
  const palette = draw.createPalette(dd.DDPCAPS_2BIT, [{ red: 1, green: 2, blue: 3, flags: 4 }]);
  palette.setEntries(2, blues(7, 8));
  assertEquals(palette.getEntries(0, 1), [{ red: 1, green: 2, blue: 3, flags: 4 }]);
  refuses(
    "INVALIDPARAMS",
    () => palette.setEntries(3, blues(1, 1)),
    () => palette.setEntries(2, [{}, 5]),
    () => palette.getEntries(-1),
  );
  assertEquals([palette.getEntries().map(({ blue }) => blue), palette.getCaps()], [[3, 0, 7, 8], dd.DDPCAPS_2BIT]);
  const bad = [0, dd.DDPCAPS_1BIT | dd.DDPCAPS_4BIT, dd.DDPCAPS_8BIT | dd.DDPCAPS_8BITENTRIES];
  refuses(
    "INVALIDPARAMS",
    () => draw.createPalette(FULL, null),
    ...bad.map((flags) => () => draw.createPalette(flags, [])),
  );
});

Deno.test("a surface holds one reference to a palette of its own size", () => {
  const { draw, make } = open();
  const surface = make("0", "P8");
  const palette = draw.createPalette(FULL, []);
  refuses("NOPALETTEATTACHED", () => surface.getPalette());
  refuses(
    "INVALIDPIXELFORMAT",
    () => make("0").setPalette(palette),
    () => surface.setPalette(draw.createPalette(dd.DDPCAPS_4BIT, [])),
  );
  refuses("INVALIDSURFACETYPE", () => surface.setPalette(draw.createPalette(FULL | dd.DDPCAPS_ALPHA, [])));
  surface.setPalette(palette);
  surface.setPalette(palette);
  assertStrictEquals(surface.getPalette(), palette);
  assertEquals(palette.release(), 2);
  surface.setPalette(null);
  assertEquals(countOf(palette), 1);
});

Deno.test("pixels of 1, 2, 4 and 8 bits go through their palettes, highest bits first", () => {
  const { draw, make } = open();
  for (const [bits, bytes] of [[1, [0b10000000]], [2, [0b01000000]], [4, [0x10]], [8, [1, 0]]]) {
    const source = draw.createSurface({
      width: 2,
      height: 1,
      pixelFormat: formatOf(`P${bits}`),
      caps: dd.DDSCAPS_TEXTURE,
    });
    const target = make("00", "A8R8G8B8");
    const entries = [{ blue: 5, flags: 0x40 }, { red: 6, flags: 0x80 }];
    source.setPalette(draw.createPalette(dd[`DDPCAPS_${bits}BIT`] | dd.DDPCAPS_ALPHA | dd.DDPCAPS_ALLOW256, entries));
    source.lock().bits.set(bytes);
    source.unlock();
    target.blt(null, source);
    assertEquals(pixelsOf(target), [[0x80060000, 0x40000005]]);
  }
});

Deno.test("8-bit entries are indices into the destination, and RGB finds the nearest entry", () => {
  const { draw, make } = open();
  const source = draw.createSurface({ width: 2, height: 1, pixelFormat: formatOf("P4") });
  const indices = draw.createPalette(dd.DDPCAPS_4BIT | dd.DDPCAPS_8BITENTRIES, Uint8Array.of(200, 100, 50));
  const target = make("00", "P8");
  source.lock().bits[0] = 0x20;
  source.unlock();
  source.setPalette(indices);
  target.blt(null, source);
  assertEquals([pixelsOf(target), indices.getEntries(1, 2)], [[[50, 200]], [100, 50]]);
  target.setPalette(draw.createPalette(FULL, blues(0, 100, 200)));
  target.blt(null, make([190, 90]));
  assertEquals(pixelsOf(target), [[2, 1]]);
});

Deno.test("the primary's palette shows without a blit, and serves surfaces that have none", () => {
  const { draw, make, shown } = open(FULL_SCREEN, { bitsPerPixel: 8 });
  const primary = paint(draw.createSurface({ caps: dd.DDSCAPS_PRIMARYSURFACE | CHAIN, backBufferCount: 1 }), [[
    0,
    1,
    255,
  ]]);
  const palette = draw.createPalette(FULL, blues(10, 20));
  const target = make("0");
  primary.setPalette(palette);
  assertEquals([shown(3), palette.getCaps()], [[10, 20, 0], FULL | dd.DDPCAPS_PRIMARYSURFACE]);
  palette.setEntries(0, blues(20, 10));
  target.blt(null, make("1", "P8"));
  assertEquals([shown(3), pixelsOf(target)], [[20, 10, 0], [[10]]]);
  primary.setPalette(draw.createPalette(dd.DDPCAPS_8BIT, blues(10, 20)));
  assertEquals([shown(3), palette.getCaps()], [[0, 20, 0xffffff], FULL]);
});

Deno.test("only DDPCAPS_ALLOW256 frees the ends of an 8-bit palette from black and white", () => {
  const { draw } = open();
  const ends = (palette) => [0, 1, 254, 255].map((i) => palette.getEntries(i, 1)[0].blue);
  const [fixed, free] = [dd.DDPCAPS_8BIT, FULL].map((flags) => draw.createPalette(flags, Array(256).fill({ blue: 7 })));
  assertEquals([ends(fixed), ends(free)], [[0, 7, 7, 255], [7, 7, 7, 7]]);
  for (const palette of [fixed, free]) palette.setEntries(0, Array(256).fill({ blue: 9 }));
  assertEquals([ends(fixed), ends(free)], [[0, 9, 9, 255], [9, 9, 9, 9]]);
});
