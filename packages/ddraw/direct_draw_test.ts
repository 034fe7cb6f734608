import { HeadlessWindow } from "@softdx/display";
import { allocatedBytes } from "@softdx/jit";
import { assert, assertEquals, assertStrictEquals, assertThrows } from "@std/assert";
import * as dd from "./mod.ts";
import { CHAIN, countOf, FULL_SCREEN, MIPMAP, open, paint, refuses, textOf } from "./testing/fixtures.ts";

const PRIMARY = dd.DDSCAPS_PRIMARYSURFACE;
const MIB = 2 ** 20;

Deno.test("the one driver is enumerated, identified and created in every way", () => {
  using factory = new dd.DirectDrawFactory();
  const drivers = dd.DirectDrawEnumerateEx(dd.DDENUM_NONDISPLAYDEVICES);
  assertEquals([drivers.length, dd.DirectDrawEnumerate(), factory.directDrawEnumerate()], [1, drivers, drivers]);
  using draw = factory.createDirectDraw(drivers[0].guid, null, dd.DDSCL_NORMAL);
  assertEquals(draw.createSurface({ width: 1, height: 1 }).getPixelFormat().rgbBitCount, 32);
  const { deviceIdentifier, driver } = draw.getDeviceIdentifier(dd.DDGDI_GETHOSTIDENTIFIER);
  assertEquals(driver, "softdx");
  for (const guid of [`{${deviceIdentifier.toLowerCase()}}`, dd.DDCREATE_EMULATIONONLY]) {
    assertEquals(dd.DirectDrawCreate(guid).release(), 0);
  }
  refuses("INVALIDDIRECTDRAWGUID", () => dd.DirectDrawCreateEx("none"), () => dd.DirectDrawCreate(3));
  refuses("INVALIDPARAMS", () => dd.DirectDrawEnumerateEx(8), () => draw.getDeviceIdentifier(2));
});

Deno.test("surfaces and palettes hold their DirectDraw object, and released objects refuse calls", () => {
  const { draw, make } = open();
  const surface = make("1");
  const palette = draw.createPalette(dd.DDPCAPS_1BIT, []);
  assertStrictEquals(surface.getDDInterface(), draw);
  assertStrictEquals(draw.queryInterface(dd.IID_IDirectDraw2), draw);
  assertStrictEquals(surface.queryInterface(dd.IID_IDirectDrawSurface7), surface);
  assertStrictEquals(palette.queryInterface(dd.IID_IDirectDrawPalette), palette);
  assertEquals(assertThrows(() => draw.queryInterface(dd.IID_IDirectDrawClipper)).code, "E_NOINTERFACE");
  assertEquals(countOf(draw), 5);
  for (const object of [surface, surface, palette, palette]) object.release();
  refuses("INVALIDOBJECT", () => surface.lock(), () => palette.getCaps(), () => draw.duplicateSurface(surface));
  assertEquals([draw.release(), draw.release(), draw.release()], [2, 1, 0]);
  refuses("INVALIDOBJECT", () => draw.getCaps());
});

Deno.test("a cooperative level must be set, and must make sense", () => {
  using draw = dd.DirectDrawCreateEx();
  const { DDSCL_NORMAL: NORMAL } = dd;
  const bad = [0, dd.DDSCL_EXCLUSIVE, dd.DDSCL_FULLSCREEN, NORMAL | FULL_SCREEN, 1 << 20];
  refuses("INVALIDPARAMS", ...bad.map((flags) => () => draw.setCooperativeLevel(null, flags)));
  refuses("INVALIDPARAMS", () => draw.setCooperativeLevel({}, NORMAL));
  refuses("NOCOOPERATIVELEVELSET", () => draw.createSurface({ width: 1, height: 1 }), () => draw.createPalette(4, []));
  draw.setCooperativeLevel(null, NORMAL);
  refuses(
    "NOEXCLUSIVEMODE",
    () => draw.compact(),
    () => draw.createSurface({ caps: PRIMARY | CHAIN, backBufferCount: 1 }),
  );
  const focus = new HeadlessWindow();
  draw.setCooperativeLevel(focus, dd.DDSCL_SETFOCUSWINDOW);
  draw.setCooperativeLevel(null, FULL_SCREEN | dd.DDSCL_CREATEDEVICEWINDOW);
  assert(focus.monitor.owner);
  draw.compact();
  using primary = draw.createSurface({ caps: PRIMARY });
  refuses("HWNDALREADYSET", () => draw.setCooperativeLevel(new HeadlessWindow(), FULL_SCREEN));
  primary.lock();
  refuses("SURFACEBUSY", () => draw.compact());
});

Deno.test("one object at a time has a monitor, and the others lose their surfaces meanwhile", () => {
  const { draw, window, monitor } = open();
  const primary = draw.createSurface({ caps: PRIMARY });
  const game = dd.DirectDrawCreateEx();
  game.setCooperativeLevel(window, FULL_SCREEN);
  game.setDisplayMode(640, 480, 16);
  assertEquals([game.testCooperativeLevel(), draw.testCooperativeLevel()], [
    dd.DD_OK,
    dd.DDERR_EXCLUSIVEMODEALREADYSET,
  ]);
  refuses("EXCLUSIVEMODEALREADYSET", () => draw.setCooperativeLevel(window, FULL_SCREEN));
  refuses("NOEXCLUSIVEMODE", () => primary.restore(), () => draw.restoreDisplayMode());
  game.release();
  assertEquals([monitor.mode.width, primary.isLost(), draw.testCooperativeLevel()], [
    4,
    dd.DDERR_SURFACELOST,
    dd.DD_OK,
  ]);
  primary.restore();
  assertEquals(primary.isLost(), dd.DD_OK);
});

Deno.test("surfaces are enumerated by description, with a reference each", () => {
  const { draw, make } = open();
  const narrow = make("1");
  const wide = make("12", "R5G6B5");
  const { DDENUMSURFACES_DOESEXIST: EXISTS, DDENUMSURFACES_MATCH: MATCH, DDENUMSURFACES_CANBECREATED: NEW } = dd;
  const widths = (flags, desc) => draw.enumSurfaces(flags, desc).map((surface) => surface.getSurfaceDesc().width);
  assertEquals(widths(EXISTS | dd.DDENUMSURFACES_ALL), [1, 2]);
  assertEquals(widths(EXISTS | MATCH, { pixelFormat: { rgbBitCount: 16 } }), [2]);
  assertEquals(widths(EXISTS | dd.DDENUMSURFACES_NOMATCH, { width: 2 }), [1]);
  assertEquals([countOf(narrow), countOf(wide)], [3, 3]);
  assertEquals([widths(NEW | MATCH, { width: 7, height: 7 }), widths(NEW | MATCH, { width: 7 })], [[7], []]);
  refuses(
    "INVALIDPARAMS",
    () => widths(EXISTS | MATCH),
    () => widths(NEW | dd.DDENUMSURFACES_ALL, {}),
    () => widths(MATCH, {}),
  );
});

Deno.test("surfaces that outlive the job that made them are still listed, until they are released", async () => {
  const { draw, make } = open();
  const [first, second] = [make("1"), make("2")];
  await Promise.resolve();
  first.release();
  const third = make("3");
  assertEquals(
    draw.enumSurfaces(dd.DDENUMSURFACES_DOESEXIST | dd.DDENUMSURFACES_ALL).map(textOf),
    [second, third].map(textOf),
  );
});

Deno.test("the GDI surface follows the first memory round the chain", () => {
  const { draw, shown } = open(FULL_SCREEN);
  refuses("NOTFOUND", () => draw.getGDISurface(), () => draw.flipToGDISurface());
  const primary = paint(draw.createSurface({ caps: PRIMARY | CHAIN, backBufferCount: 1 }), [[7]]);
  assertStrictEquals(draw.getGDISurface(), primary);
  primary.flip();
  assertStrictEquals(draw.getGDISurface(), primary.getAttachedSurface(dd.DDSCAPS_BACKBUFFER));
  assertEquals(shown(1), [0]);
  draw.flipToGDISurface();
  assertEquals(shown(1), [7]);
});

Deno.test("video memory is counted, runs out, and gives way to system memory", () => {
  const { draw } = open();
  const free = () => draw.getAvailableVidMem({ caps: dd.DDSCAPS_VIDEOMEMORY }).free;
  const large = { width: 8192, height: 5120 };
  const first = draw.createSurface(large);
  const copy = draw.duplicateSurface(first);
  assertEquals([free(), draw.getCaps().driverCaps.vidMemFree], [96 * MIB, 96 * MIB]);
  refuses("OUTOFVIDEOMEMORY", () => draw.createSurface({ ...large, caps: dd.DDSCAPS_VIDEOMEMORY }));
  using spilled = draw.createSurface(large);
  assertEquals(spilled.getCaps().caps, dd.DDSCAPS_SYSTEMMEMORY);
  first.release();
  assertEquals(free(), 96 * MIB);
  copy.release();
  draw.createSurface({ caps: PRIMARY });
  assertEquals(draw.getAvailableVidMem(), { total: 256 * MIB - 32, free: 256 * MIB - 32 });
  assertEquals(draw.getAvailableVidMem({ caps: dd.DDSCAPS_NONLOCALVIDMEM }), { total: 0, free: 0 });
  refuses("INVALIDCAPS", () => draw.getAvailableVidMem({ caps: dd.DDSCAPS_SYSTEMMEMORY }));
});

Deno.test("the capabilities claim what works, and no alpha, z-blits or stereo", () => {
  const { draw } = open();
  const { driverCaps, helCaps } = draw.getCaps();
  const codes = draw.getFourCCCodes();
  assertEquals(helCaps, driverCaps);
  assert(driverCaps.caps & dd.DDCAPS_BLTSTRETCH && driverCaps.fxCaps & dd.DDFXCAPS_BLTROTATION);
  assertEquals(driverCaps.caps & (dd.DDCAPS_ALPHA | dd.DDCAPS_ZBLTS | dd.DDCAPS_STEREOVIEW), 0);
  assertEquals(new TextDecoder().decode(Uint32Array.from(codes)), "YUY2UYVYDXT1DXT2DXT3DXT4DXT5");
  assertEquals(driverCaps.numFourCCCodes, 7);
  for (const fourCC of codes) {
    const pixelFormat = { flags: dd.DDPF_FOURCC, fourCC };
    assertEquals(draw.createSurface({ width: 4, height: 4, pixelFormat }).getPixelFormat(), pixelFormat);
  }
});

Deno.test("creating and releasing 100,000 surfaces leaves the heap flat", () => {
  const { draw } = open();
  const before = allocatedBytes();
  draw.createSurface({ width: 64, height: 64, caps: MIPMAP }).release();
  for (let i = 0; i < 100_000; i++) draw.createSurface({ width: 1 + i % 37, height: 1 + i % 11 }).release();
  assert(allocatedBytes() <= before);
  assertEquals([countOf(draw), draw.getAvailableVidMem().free], [1, 256 * MIB]);
  assertEquals(draw.enumSurfaces(dd.DDENUMSURFACES_DOESEXIST | dd.DDENUMSURFACES_ALL), []);
});
