import { HeadlessWindow } from "@softdx/display";
import { assertEquals, assertThrows } from "@std/assert";
import * as dd from "../mod.ts";
import { CHAIN, countOf, FULL_SCREEN, key, open, paint, rect, refuses, textOf } from "../testing/fixtures.ts";

const PRIMARY = { caps: dd.DDSCAPS_PRIMARYSURFACE };
const { DDOVER_SHOW: SHOW } = dd;

function openScreen(options) {
  const opened = open(FULL_SCREEN, options);
  const primary = opened.draw.createSurface(PRIMARY);
  const overlay = (picture, format) => opened.make(picture, format, { caps: dd.DDSCAPS_OVERLAY });
  return { ...opened, primary, overlay, digits: () => opened.shown().join("") };
}

Deno.test("a locked primary shows as it is written, and stays up after its release", () => {
  const { primary, shown } = openScreen({ bitsPerPixel: 16 });
  primary.lock().bits.set([0xe0, 0x07]);
  assertEquals(shown(2), [0x00ff00, 0]);
  primary.unlock();
  paint(primary, [[0, 0x1f]]).release();
  assertEquals(shown(2), [0, 0x0000ff]);
});

Deno.test("each window that the clipper follows shows its own part of the primary", () => {
  const { draw, make, monitor } = open();
  const primary = draw.createSurface(PRIMARY);
  const clipper = draw.createClipper();
  const windows = [0, 3].map((left) => new HeadlessWindow({ width: 2, height: 1, left, top: 1, monitor }));
  primary.setClipper(clipper);
  windows.forEach((window, i) => {
    clipper.setHWnd(window);
    primary.blt(window.clientRect, make([1 + i, 5]));
  });
  assertEquals(textOf(primary), "0000 1502");
  assertEquals(windows.map((window) => window.readFrame().bits.filter((_, at) => at % 4 === 0).join("")), ["15", "20"]);
});

Deno.test("an overlay is stretched, mirrored, moved and hidden over an unchanged primary", () => {
  const { draw, primary, overlay, digits } = openScreen();
  const top = overlay("12");
  refuses("NOOVERLAYDEST", () => top.getOverlayPosition());
  top.updateOverlay(null, primary, rect(0, 0, 4, 1), SHOW | dd.DDOVER_DDFX, { ddfx: dd.DDOVERFX_MIRRORLEFTRIGHT });
  assertEquals([digits(), textOf(primary), draw.getCaps().driverCaps.currVisibleOverlays], [
    "22110000",
    "0000 0000",
    1,
  ]);
  top.updateOverlay(rect(1, 0, 2, 1), primary, rect(0, 0, 1, 1));
  top.setOverlayPosition(3, 1);
  paint(top, [[1, 7]]);
  refuses("INVALIDPOSITION", () => top.setOverlayPosition(4, 1));
  assertEquals([digits(), top.getOverlayPosition()], ["00000007", { x: 3, y: 1 }]);
  top.updateOverlay(null, primary, null, dd.DDOVER_HIDE);
  assertEquals(digits(), "00000000");
  refuses("OVERLAYNOTVISIBLE", () => top.getOverlayPosition(), () => top.setOverlayPosition(0, 0));
});

Deno.test("overlay keys test each surface's own pixels", () => {
  const { primary, overlay, shown } = openScreen({ bitsPerPixel: 16 });
  const top = overlay("1212");
  const show = (flags, fx) => (top.updateOverlay(null, primary, rect(0, 0, 4, 1), SHOW | flags, fx), shown(4));
  paint(primary, [[0x1f, 0x1f, 0, 0]]);
  refuses(
    "INVALIDPARAMS",
    () => show(dd.DDOVER_KEYSRC),
    () => show(dd.DDOVER_KEYDESTOVERRIDE),
    () => show(dd.DDOVER_HIDE),
  );
  top.setColorKey(dd.DDCKEY_SRCOVERLAY, key(1));
  primary.setColorKey(dd.DDCKEY_DESTOVERLAY, key(0x1f));
  assertEquals(show(dd.DDOVER_KEYSRC), [255, 2, 0, 2]);
  assertEquals(show(dd.DDOVER_KEYDEST), [1, 2, 0, 0]);
  assertEquals(show(dd.DDOVER_KEYSRCOVERRIDE | dd.DDOVER_KEYDESTOVERRIDE, { srcColorkey: key(2) }), [255, 255, 1, 0]);
  assertEquals(show(dd.DDOVER_KEYSRC | dd.DDOVER_KEYDEST), [255, 2, 0, 0]);
  top.setColorKey(dd.DDCKEY_SRCOVERLAY, key(2));
  assertEquals(shown(4), [1, 255, 0, 0]);
});

Deno.test("overlays are ordered, and leave when they are released", () => {
  const { primary, overlay, digits } = openScreen();
  const [a, b, c] = ["1", "2", "3"].map((picture) => overlay(picture));
  for (const top of [a, b, c]) top.updateOverlay(null, primary, null, SHOW);
  const order = (flags) => primary.enumOverlayZOrders(flags).map((top) => (top.release(), textOf(top))).join("");
  assertEquals([order(), order(dd.DDENUMOVERLAYZ_FRONTTOBACK)], ["123", "321"]);
  const moves = {
    SENDTOFRONT: "231",
    MOVEBACKWARD: "213",
    SENDTOBACK: "123",
    MOVEFORWARD: "213",
    INSERTINFRONTOF: "231",
    INSERTINBACKOF: "213",
  };
  for (const [move, expected] of Object.entries(moves)) {
    a.updateOverlayZOrder(dd[`DDOVERZ_${move}`], c);
    assertEquals([order(), digits()[0]], [expected, expected[2]], move);
  }
  refuses("INVALIDPARAMS", () => a.updateOverlayZOrder(9), () => a.updateOverlayZOrder(dd.DDOVERZ_INSERTINBACKOF, a));
  c.release();
  assertEquals(digits()[0], "1");
});

Deno.test("a YUV overlay flips, and the primary's clipper cuts it", () => {
  const { draw, primary, shown } = openScreen();
  const clipper = draw.createClipper();
  const pixelFormat = { flags: dd.DDPF_FOURCC, fourCC: draw.getFourCCCodes()[0] };
  const video = draw.createSurface({
    width: 2,
    height: 1,
    pixelFormat,
    caps: dd.DDSCAPS_OVERLAY | CHAIN,
    backBufferCount: 1,
  });
  paint(video.getAttachedSurface(dd.DDSCAPS_BACKBUFFER), [[0x80eb, 0x80eb]]);
  clipper.setClipList([rect(1, 0, 3, 1)]);
  primary.setClipper(clipper);
  video.updateOverlay(null, primary, rect(-9, 0, 9, 1), SHOW);
  video.flip();
  assertEquals(shown(4), [0, 0xffffff, 0xffffff, 0]);
});

Deno.test("overlay calls refuse the wrong surfaces, and what the SDK leaves out", () => {
  const { primary, overlay, make } = openScreen();
  const top = overlay("1");
  const plain = make("1");
  refuses(
    "NOTAOVERLAYSURFACE",
    () => plain.updateOverlay(null, primary),
    () => plain.getOverlayPosition(),
    () => plain.updateOverlayZOrder(0),
  );
  refuses("INVALIDSURFACETYPE", () => top.updateOverlay(null, plain));
  refuses("DEVICEDOESNTOWNSURFACE", () => top.updateOverlay(null, openScreen().primary));
  refuses("INVALIDRECT", () => top.updateOverlay(null, primary, rect(0, 0, 5, 1)));
  refuses("UNSUPPORTED", () => top.updateOverlay(null, primary, null, dd.DDOVER_ALPHASRC));
  refuses("UNSUPPORTED", () => top.addOverlayDirtyRect(), () => top.updateOverlayDisplay());
});

Deno.test("a gamma ramp changes what shows, for as long as the primary lives", () => {
  const { primary, make, shown } = openScreen();
  const gamma = paint(primary, [[0x804020]]).queryInterface(dd.IID_IDirectDrawGammaControl);
  const ramp = gamma.getGammaRamp();
  assertEquals([ramp.red[255], ramp.blue[1], countOf(primary)], [0xffff, 0x0101, 2]);
  gamma.setGammaRamp(dd.DDSGR_CALIBRATE, { ...ramp, red: ramp.red.map((level) => level / 2) });
  assertEquals([shown(1), gamma.getGammaRamp().red[2]], [[0x404020], 0x0101]);
  refuses("INVALIDPARAMS", () => gamma.setGammaRamp(ramp), () => gamma.setGammaRamp(0, null));
  assertEquals(assertThrows(() => make("0").queryInterface(dd.IID_IDirectDrawGammaControl)).code, "E_NOINTERFACE");
  assertEquals([gamma.release(), primary.release(), shown(1)], [0, 0, [0x804020]]);
});

Deno.test("colour controls adjust the primary, or one overlay", () => {
  const { primary, overlay, shown } = openScreen();
  const control = primary.queryInterface(dd.IID_IDirectDrawColorControl);
  const neutral = control.getColorControls();
  const adjusted = (pixels, settings) => {
    paint(primary, [pixels]);
    control.setColorControls({ ...neutral, ...settings });
    return shown(pixels.length);
  };
  assertEquals([neutral.flags, neutral.brightness, neutral.contrast], [0x7f, 750, 10000]);
  assertEquals(adjusted([0x102030], { brightness: 2750 }), [0x435363]);
  assertEquals(adjusted([0, 0xffffff], { contrast: 5000 }), [0x404040, 0xbfbfbf]);
  assertEquals(adjusted([0xff0000, 0x00ff00], { colorEnable: false }), [0x4c4c4c, 0x969696]);
  assertEquals(adjusted([0xff0000], { saturation: 0 }), [0x4c4c4c]);
  // The luma of (120, 100, 100) is 106, and half a turn reflects each channel in it.
  assertEquals(adjusted([0x786464], { hue: 180 }), [0x5c7070]);
  assertEquals(adjusted([0x404040], { gamma: 101 }), [0x808080]);
  assertEquals(adjusted([0, 0x808080, 0], { sharpness: 0 }), [0x202020, 0x404040, 0x202020]);
  refuses("INVALIDPARAMS", () => control.setColorControls({ brightness: 0, hue: 181 }));
  assertEquals(control.getColorControls(), { ...neutral, sharpness: 0 });

  const top = overlay([0xff0000]);
  top.queryInterface(dd.IID_IDirectDrawColorControl).setColorControls({ colorEnable: 0 });
  top.updateOverlay(null, primary, rect(1, 0, 2, 1), SHOW);
  assertEquals(adjusted([0xff0000, 0], {}), [0xff0000, 0x4c4c4c]);
  assertEquals([control.release(), primary.release()], [0, 0]);
});
