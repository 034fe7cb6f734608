import { assertEquals } from "@std/assert";
import * as dd from "../mod.ts";
import { CHAIN, formatOf, FULL_SCREEN, open, refuses, textOf } from "../testing/fixtures.ts";

const nameOf = (mode) => `${mode.width}x${mode.height}x${mode.pixelFormat.rgbBitCount}@${mode.refreshRate}`;

Deno.test("modes are filtered by size, depth, format and refresh rate", () => {
  const { draw } = open();
  const list = (flags, desc) => draw.enumDisplayModes(flags, desc).map(nameOf);
  assertEquals(list(0, { width: 800 }), ["800x600x8@0", "800x600x16@0", "800x600x24@0", "800x600x32@0"]);
  const wanted = { height: 1080, pixelFormat: { flags: dd.DDPF_PALETTEINDEXED8 } };
  assertEquals(list(dd.DDEDM_REFRESHRATES, wanted), ["1920x1080x8@60", "1920x1080x8@75", "1920x1080x8@85"]);
  assertEquals(list(dd.DDEDM_REFRESHRATES, { height: 480, refreshRate: 75, pixelFormat: formatOf("R5G6B5") }), [
    "640x480x16@75",
  ]);
  assertEquals(list(0, { pixelFormat: formatOf("X1R5G5B5") }), []);
  refuses("INVALIDPARAMS", () => list(4));
});

Deno.test("Mode X needs its level, and mode 13h its flag", () => {
  const { draw, window } = open(FULL_SCREEN);
  const wanted = { height: 200, pixelFormat: { rgbBitCount: 8 } };
  const caps = (flags) => draw.enumDisplayModes(flags, wanted).map(({ caps }) => caps);
  assertEquals([caps(0), caps(dd.DDEDM_STANDARDVGAMODES)], [[], [dd.DDSCAPS_STANDARDVGAMODE]]);
  refuses("INVALIDMODE", () => draw.setDisplayMode(320, 200, 8));
  draw.setDisplayMode(320, 200, 8, 0, dd.DDSDM_STANDARDVGAMODE);
  assertEquals(draw.getDisplayMode().caps, dd.DDSCAPS_STANDARDVGAMODE);
  draw.setCooperativeLevel(window, FULL_SCREEN | dd.DDSCL_ALLOWMODEX);
  assertEquals(caps(0), [dd.DDSCAPS_MODEX]);
  draw.setDisplayMode(320, 240, 8);
  assertEquals(
    draw.createSurface({ caps: dd.DDSCAPS_PRIMARYSURFACE }).getCaps().caps & dd.DDSCAPS_MODEX,
    dd.DDSCAPS_MODEX,
  );
});

Deno.test("a mode sets the format of new surfaces, and lasts while the level is exclusive", () => {
  const { draw, window } = open(FULL_SCREEN, { highColor: 555 });
  draw.setDisplayMode(640, 480, 16, 75);
  assertEquals([nameOf(draw.getDisplayMode()), draw.getDisplayMode().pitch, draw.getMonitorFrequency()], [
    "640x480x16@75",
    1280,
    75,
  ]);
  assertEquals(draw.createSurface({ width: 1, height: 1 }).getPixelFormat().rBitMask, 0x7c00);
  refuses("INVALIDMODE", () => draw.setDisplayMode(641, 480, 16), () => draw.setDisplayMode(640, 480, 16, 61));
  refuses("INVALIDPARAMS", () => draw.setDisplayMode(640, 480, 8, 0, dd.DDSDM_STANDARDVGAMODE));
  draw.restoreDisplayMode();
  assertEquals(nameOf(draw.getDisplayMode()), "4x2x32@60");
  draw.setDisplayMode(800, 600, 24);
  draw.setCooperativeLevel(window, dd.DDSCL_NORMAL);
  assertEquals(nameOf(draw.getDisplayMode()), "4x2x32@60");
  refuses("NOEXCLUSIVEMODE", () => draw.setDisplayMode(640, 480, 16));
});

Deno.test("a mode change loses video memory, and restoring gives it back blank", () => {
  const { draw, make } = open(FULL_SCREEN);
  const primary = draw.createSurface({ caps: dd.DDSCAPS_PRIMARYSURFACE | CHAIN, backBufferCount: 1 });
  const back = primary.getAttachedSurface(dd.DDSCAPS_BACKBUFFER);
  const video = make("1");
  const kept = [{ caps: dd.DDSCAPS_SYSTEMMEMORY }, { caps: dd.DDSCAPS_TEXTURE, caps2: dd.DDSCAPS2_TEXTUREMANAGE }]
    .map((desc) => make("2", "P8", desc));
  video.lock();
  refuses("LOCKEDSURFACES", () => draw.setDisplayMode(640, 480, 8));
  video.unlock();
  draw.setDisplayMode(640, 480, 8);
  const LOST = dd.DDERR_SURFACELOST;
  assertEquals([primary.isLost(), back.getFlipStatus(1), video.getBltStatus(1), ...kept.map(textOf)], [
    LOST,
    LOST,
    LOST,
    "2",
    "2",
  ]);
  refuses(
    "SURFACELOST",
    () => video.lock(),
    () => video.getDC(),
    () => primary.flip(),
    () => kept[0].bltFast(0, 0, video),
  );
  refuses("IMPLICITLYCREATED", () => back.restore());
  refuses("WRONGMODE", () => primary.restore(), () => draw.restoreAllSurfaces());
  assertEquals([textOf(video), draw.testCooperativeLevel()], ["0", dd.DDERR_WRONGMODE]);
  draw.restoreDisplayMode();
  draw.restoreAllSurfaces();
  assertEquals([primary.isLost(), textOf(back)], [dd.DD_OK, "0000 0000"]);
});

Deno.test("a mode test finds each size's highest rate, and enumeration heeds it", () => {
  const { draw, clock } = open(FULL_SCREEN);
  const sizes = [{ cx: 640, cy: 480 }, { cx: 800, cy: 600 }];
  const step = (flags) => [draw.evaluateMode(flags).status, nameOf(draw.getDisplayMode())];
  const rates = (width) =>
    draw.enumDisplayModes(dd.DDEDM_REFRESHRATES, { width, height: width * 0.75, pixelFormat: formatOf("P8") }).length;
  refuses("NOTFOUND", () => draw.evaluateMode(), () => draw.startModeTest([{ cx: 1, cy: 1 }]));
  assertEquals([draw.startModeTest(sizes, dd.DDSMT_ISTESTREQUIRED), draw.startModeTest(sizes)], [
    dd.DDERR_NEWMODE,
    dd.DD_OK,
  ]);
  refuses("CURRENTLYNOTAVAIL", () => draw.startModeTest(sizes));
  clock.advance(5000);
  assertEquals([draw.evaluateMode(), draw.getMonitorFrequency()], [{ status: dd.DD_OK, secondsUntilTimeout: 10 }, 85]);
  assertEquals(step(dd.DDEM_MODEFAILED), [dd.DDERR_NEWMODE, "640x480x32@75"]);
  assertEquals(step(dd.DDEM_MODEPASSED), [dd.DDERR_NEWMODE, "800x600x32@85"]);
  clock.advance(15001);
  assertEquals(step(dd.DDEM_MODEPASSED), [dd.DDERR_NEWMODE, "800x600x32@75"]);
  assertEquals(step(dd.DDEM_MODEFAILED), [dd.DDERR_TESTFINISHED, "4x2x32@60"]);
  assertEquals([rates(640), rates(800), draw.startModeTest(sizes)], [2, 1, dd.DDERR_TESTFINISHED]);
  draw.startModeTest(null);
  assertEquals(rates(800), 3);
  refuses("NOEXCLUSIVEMODE", () => open().draw.startModeTest(sizes));
});

Deno.test("the scan line and the vertical blank follow the clock", async () => {
  const { draw, clock } = open(dd.DDSCL_NORMAL, { width: 640, height: 480 });
  const line = 1000 / 60 / 525;
  const begun = draw.waitForVerticalBlank(dd.DDWAITVB_BLOCKBEGIN);
  const ended = draw.waitForVerticalBlank(dd.DDWAITVB_BLOCKEND);
  clock.advance(490.5 * line);
  assertEquals(await Promise.race([ended.then(() => "end"), begun.then(() => "begin")]), "begin");
  assertEquals([draw.getScanLine(), draw.getVerticalBlankStatus()], [490, true]);
  clock.advance(40 * line);
  await ended;
  assertEquals([draw.getScanLine(), draw.getVerticalBlankStatus()], [5, false]);
  refuses("UNSUPPORTED", () => draw.waitForVerticalBlank(dd.DDWAITVB_BLOCKBEGINEVENT));
  refuses("INVALIDPARAMS", () => draw.waitForVerticalBlank(0));
});
