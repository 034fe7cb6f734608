import { convertPixels, createPixels, FORMATS } from "@softdx/pixel-format";
import { assertEquals } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import * as mdp from "../mod.ts";
import { assertDrawsLike, layouts, sides } from "../testing/frames.ts";
import { drawPicture, GREYS, magnify, noise, pixelAt, TRUE_COLOR } from "../testing/picture.ts";

const { RENDERERS } = mdp;

Deno.test("the renderers have Gens/GS's tags and scales, and all nine flags", () => {
  assertEquals(
    RENDERERS.map(({ tag, scale }) => `${tag}:${scale}`).join(),
    "Normal:1,Double:2,Scanline:2,25% Scanline:2,50% Scanline:2,Interpolated:2,Interpolated Scanline:2," +
      "Interpolated 25% Scanline:2,Interpolated 50% Scanline:2,EPX:2,EPX Plus:2,Scale2x:2,Scale3x:3,Scale4x:4," +
      "2xSaI:2,Super 2xSaI:2,Super Eagle:2,hq2x:2,hq3x:3,hq4x:4,NTSC:2,xBR2x:2,xBR3x:3,xBR4x:4",
  );
  assertEquals(new Set(RENDERERS.map(({ flags }) => flags)), new Set([0x1ff]));
});

for (const renderer of RENDERERS) {
  const { tag, scale } = renderer;

  property(
    `${tag} draws every pair of modes at any pitch, and touches nothing else`,
    fc.tuple(layouts, layouts, sides, sides),
    ([from, to, width, height]) => {
      for (let pair = 0; pair < 9; pair++) {
        assertDrawsLike(
          renderer,
          renderer,
          { ...from, mode: Math.floor(pair / 3) },
          { ...to, mode: pair % 3 },
          width,
          height,
        );
      }
    },
    6,
  );

  property(`${tag} keeps flat input flat`, fc.tuple(fc.nat(0xffffffff), sides, sides), ([color, width, height]) => {
    const { pixels } = magnify(renderer, drawPicture(width, height, () => color));
    const isDimmed = (at: number) => tag.includes("Scanline") && Math.floor(at / (scale * width)) % 2 === 1;
    assertEquals(new Set(pixels.filter((_, at) => !isDimmed(at))), new Set([color]));
  }, 20);

  // The border moves every pixel to another place in its tile. 15 pixels keep NTSC's phase.
  Deno.test(`${tag} repeats the edges outwards, and shows no seams in a large picture`, () => {
    for (const [width, height] of [[1, 1], [5, 35], [1061, 3]]) {
      const picture = noise(width, height, GREYS.slice(3));
      const [left, top] = [15, 3];
      const bordered = drawPicture(width + 2 * left, height + 2 * top, (x, y) => pixelAt(picture, x - left, y - top));
      const whole = magnify(renderer, bordered);
      const middle = drawPicture(
        scale * width,
        scale * height,
        (x, y) => pixelAt(whole, x + scale * left, y + scale * top),
      );
      assertEquals(magnify(renderer, picture), middle);
    }
  });

  Deno.test(`${tag} refuses a wrong frame with the right code, and writes nothing`, () => {
    const mdScreen = new Uint32Array(6).fill(1);
    const destScreen = new Uint32Array(6 * scale ** 2).fill(7);
    const good = {
      mdScreen,
      srcPitch: 12,
      destScreen,
      destPitch: 12 * scale,
      width: 3,
      height: 2,
      vmodeFlags: TRUE_COLOR,
    };
    const wrongParameters = [
      { mdScreen: new Uint8Array(23) },
      { destScreen: new Uint8Array(destScreen.buffer, 1) },
      { mdScreen: null as never },
      ...[11, -12, 12.5, 13, NaN, Infinity].map((srcPitch) => ({ srcPitch })),
      ...[-1, 1].map((change) => ({ destPitch: 12 * scale + change })),
      ...[0, -1, 1.5, NaN, 16385].flatMap((side) => [{ width: side }, { height: side }]),
    ];
    for (const change of wrongParameters) assertEquals(renderer.blit({ ...good, ...change }), -0x102);
    for (const vmodeFlags of [3, 12, 0x1a, -1, NaN]) assertEquals(renderer.blit({ ...good, vmodeFlags }), -0x10004);
    assertEquals(renderer.blit(null as never), -0x10002);
    assertEquals(new Set(destScreen), new Set([7]));
    assertEquals(renderer.blit(good), 0);
  });
}

Deno.test("every 16-bit colour widens, and every level narrows, to the nearest", () => {
  const screens = [[FORMATS.X1R5G5B5, 2], [FORMATS.R5G6B5, 2], [FORMATS.A8R8G8B8, 4]] as const;
  for (const [from, to] of [[0, 2], [1, 2], [2, 1], [0, 1]]) {
    const mdScreen = from === 2
      ? new Uint32Array(65536).map((_, at) => at * 0x101)
      : new Uint16Array(65536).map((_, at) => at);
    const [format, size] = screens[from];
    const [actual, expected] = [0, 1].map(() => createPixels(screens[to][0], 256, 256));
    const shape = { width: 256, height: 256 };
    const srcPitch = 256 * size;
    const vmodeFlags = mdp.MDP_RENDER_VMODE_CREATE(from, to);
    const wide = createPixels(FORMATS.A8R8G8B8, 256, 256);
    convertPixels({ ...shape, format, pitch: srcPitch, bits: new Uint8Array(mdScreen.buffer) }, wide);
    convertPixels(wide, expected);
    mdp.normal.blit({ ...shape, mdScreen, srcPitch, destScreen: actual.bits, destPitch: actual.pitch, vmodeFlags });
    assertEquals(actual.bits, expected.bits);
  }
});

Deno.test("a source with a pitch of many kilobytes is read row by row", () => {
  assertDrawsLike(mdp.hq2x, mdp.hq2x, { mode: 1, offset: 1, gap: 9001 }, { mode: 2, offset: 0, gap: 0 }, 9, 20);
});

Deno.test("the source may lie inside the destination, in any kind of array", () => {
  const picture = noise(8, 40, GREYS);
  const memory = new Uint32Array(4 * picture.pixels.length);
  memory.set(picture.pixels);
  const screens = { mdScreen: new Float32Array(memory.buffer), destScreen: new DataView(memory.buffer) };
  mdp.hq2x.blit({ ...screens, srcPitch: 32, destPitch: 64, width: 8, height: 40, vmodeFlags: TRUE_COLOR });
  assertEquals(memory, magnify(mdp.hq2x, picture).pixels);
});
