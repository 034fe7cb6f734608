import * as d3d3 from "@softdx/d3dim/d3d3";
import * as d3d from "@softdx/d3dim/d3d7";
import * as dd from "@softdx/ddraw";
import { HeadlessWindow } from "@softdx/display";
import { decodeArgb, FORMATS, formatToDDPixelFormat } from "@softdx/pixel-format";
import { assert, assertEquals } from "@std/assert";
import * as rm from "../mod.ts";
import {
  assertColor,
  assertFails,
  BLACK,
  BLUE,
  GREEN,
  grey,
  opaque,
  Picture,
  RED,
  referencesTo,
  Stage,
  WHITE,
} from "../testing/stage.ts";

const RAMP = d3d3.IID_IDirect3DRampDevice.guid;

function surfaceOf(format = FORMATS.X8R8G8B8, caps = dd.DDSCAPS_3DDEVICE) {
  const ddraw = dd.DirectDrawCreateEx();
  ddraw.setCooperativeLevel(null, dd.DDSCL_NORMAL);
  return {
    ddraw,
    surface: ddraw.createSurface({ width: 32, height: 32, caps, pixelFormat: formatToDDPixelFormat(format) }),
  };
}

function stageOn(guid: string | null, format = FORMATS.X8R8G8B8, flags = 0): Stage {
  const { ddraw, surface } = surfaceOf(format);
  return new Stage((d3drm) => d3drm.createDeviceFromSurface(guid, ddraw, surface, flags));
}

/** A square whose light runs from full on the left to none on the right under Gouraud shading. */
function shadedSquare(stage: Stage, color = WHITE, light = WHITE): rm.Direct3DRMMeshBuilder {
  const square = stage.square(color);
  for (const i of [2, 3]) square.setNormal(i, 1, 0, 0);
  stage.light(rm.D3DRMLIGHT_DIRECTIONAL, light);
  stage.place(square);
  return square;
}

Deno.test("the lower of the device's and the mesh's quality is drawn", () => {
  const stage = new Stage();
  const square = shadedSquare(stage, WHITE, RED);
  assertEquals([stage.rm.createDevice(1, 1).getQuality(), square.getQuality()], [
    rm.D3DRMRENDER_FLAT,
    rm.D3DRMRENDER_GOURAUD,
  ]);
  for (const holder of [stage.device, square]) {
    const drawn = (quality: number) => (holder.setQuality(quality), stage.draw());
    assertEquals(drawn(rm.D3DRMRENDER_FLAT).count(RED), 256);
    assertEquals(drawn(rm.D3DRMRENDER_UNLITFLAT).count(WHITE), 256);
    const wires = drawn(rm.D3DRMRENDER_WIREFRAME);
    assertEquals([wires.bounds(WHITE), wires.count(WHITE), wires.at()], [[8, 8, 24, 24], 64, BLACK]);
    const points = drawn(rm.D3DRMFILL_POINTS);
    assertEquals([points.bounds(WHITE), points.count(WHITE)], [[8, 8, 24, 24], 4]);
    assertColor(drawn(rm.D3DRMRENDER_PHONG).at(20, 16), 0x400000);
    assertColor(drawn(rm.D3DRMRENDER_GOURAUD).at(12, 16), 0xbf0000);
  }
  assertFails(
    "D3DRMERR_BADVALUE",
    () => stage.device.setQuality(0xc0),
    () => square.setQuality(3),
    () => stage.device.setRenderMode(4),
  );
});

Deno.test("wireframes leave out faces that are turned away", () => {
  const stage = new Stage();
  stage.device.setQuality(rm.D3DRMRENDER_WIREFRAME);
  stage.place(stage.square()).addRotation(rm.D3DRMCOMBINE_BEFORE, 0, 1, 0, Math.PI);
  assertEquals([stage.draw().count(WHITE), stage.device.getWireframeOptions()], [0, rm.D3DRMWIREFRAME_CULL]);
});

Deno.test("transparency is stippled, blended, or sorted and blended", () => {
  const stage = new Stage();
  const { device } = stage;
  const near = stage.square(0x80ff0000);
  stage.place(near);
  assertEquals([stage.draw().count(RED), stage.draw().at(16, 16) ^ stage.draw().at(17, 16), device.getRenderMode()], [
    128,
    RED,
    0,
  ]);
  near.setColor(0x40ff0000);
  assertEquals(stage.draw().count(RED), 64);
  near.setColor(0x80ff0000);
  stage.place(stage.square(0x8000ff00), 0, 0, 5);
  stage.place(stage.square(BLUE), 0, 0, 6);
  device.setRenderMode(rm.D3DRMRENDERMODE_BLENDEDTRANSPARENCY);
  assertColor(stage.draw().at(), 0x800000);
  const sorted = rm.D3DRMRENDERMODE_BLENDEDTRANSPARENCY | rm.D3DRMRENDERMODE_SORTEDTRANSPARENCY;
  const late = stage.rm.createFrame();
  late.addLight(stage.ambient);
  stage.place(stage.square(WHITE), 0, 0, 5.5, late);
  for (
    const [flags, afterwards] of [[sorted, 0x804040], [sorted | rm.D3DRMRENDERMODE_DISABLESORTEDALPHAZWRITE, WHITE]]
  ) {
    device.setRenderMode(flags);
    assertColor(stage.draw().at(), 0x804040);
    stage.viewport.render(late);
    assertColor(stage.picture().at(), afterwards);
  }
});

Deno.test("sorting puts one mesh's faces between another's", () => {
  const stage = new Stage();
  const sandwich = stage.square(0x80ff0000);
  const back = stage.square(0x80ff0000);
  back.translate(0, 0, 2);
  sandwich.addMeshBuilder(back);
  stage.place(sandwich);
  stage.place(stage.square(0x8000ff00), 0, 0, 5);
  stage.device.setRenderMode(rm.D3DRMRENDERMODE_BLENDEDTRANSPARENCY | rm.D3DRMRENDERMODE_SORTEDTRANSPARENCY);
  assertColor(stage.draw().at(), 0xa04000);
});

Deno.test("a 16-bit surface is dithered unless that is turned off", () => {
  const stage = stageOn(null, FORMATS.R5G6B5);
  stage.place(stage.square(0x454545, 3));
  assert(new Set(stage.draw().pixels).size > 1 && stage.device.getDither());
  stage.device.setDither(false);
  assertEquals(new Set(stage.draw().pixels).size, 1);
});

Deno.test("a ramp device has grey light in a few shades, and textures in a few colours", () => {
  const stage = stageOn(RAMP);
  const square = shadedSquare(stage, GREEN);
  const colors = () => [...new Set(stage.draw().pixels)].sort((a, b) => a - b);
  assertEquals([stage.device.getColorModel(), new Stage().device.getColorModel()], [
    d3d.D3DCOLOR_MONO,
    d3d.D3DCOLOR_RGB,
  ]);
  stage.device.setShades(4);
  assertEquals([colors(), stage.device.getShades()], [[0, 0x005500, 0x00aa00, GREEN], 4]);
  stage.rm.setDefaultTextureColors(2);
  stage.rm.setDefaultTextureShades(2);
  const texture = stage.texture(1, [0xf00000, 0xe00000, 0x000020, 0x000040]);
  square.setColor(opaque(WHITE));
  square.setTexture(texture);
  assertEquals([colors(), texture.getColors(), texture.getShades()], [[0, 0x000030, 0xe80000], 2, 2]);
  texture.setColors(4);
  texture.setShades(1);
  assertEquals([colors().length, stage.draw().count(0xf00000)], [5, 64]);
  assertFails("D3DRMERR_BADVALUE", () => stage.device.setShades(3), () => texture.setColors(0));

  const tinted = stageOn(RAMP);
  tinted.device.setShades(256);
  tinted.place(tinted.square());
  tinted.light(rm.D3DRMLIGHT_DIRECTIONAL, GREEN);
  assertColor(tinted.draw().at(), grey(0.59));
});

Deno.test("devices come from a surface, with or without a z-buffer, or from Direct3D", () => {
  const { ddraw, surface } = surfaceOf();
  const direct3D = ddraw.queryInterface(d3d.IID_IDirect3D7);
  const immediate = direct3D.createDevice(d3d.IID_IDirect3DHALDevice, surface);
  const stages = [
    stageOn(null),
    stageOn(null, undefined, rm.D3DRMDEVICE_NOZBUFFER),
    new Stage((it) => it.createDeviceFromD3D(direct3D, immediate)),
  ];
  for (const stage of stages) for (const [color, z] of [[RED, 4], [BLUE, 5]]) stage.place(stage.square(color), 0, 0, z);
  assertEquals(stages.map((stage) => stage.draw().at()), [RED, BLUE, BLUE]);
  const { device, rm: d3drm, viewport } = stages[2];
  const plain = surfaceOf(undefined, dd.DDSCAPS_OFFSCREENPLAIN);
  assertEquals([new Picture(surface).at(), device.getWidth(), device.getHeight()], [BLUE, 32, 32]);
  assert(
    device.getDirect3DDevice2() === immediate && d3drm.getDevices()[0] === device &&
      device.getViewports()[0] === viewport,
  );
  assertFails("D3DRMERR_BADDEVICE", () => d3drm.createDeviceFromSurface(null, plain.ddraw, plain.surface));
  assertFails("D3DRMERR_BADVALUE", () => d3drm.createDevice(0, 1), () => d3drm.createDevice(1, 16385));
});

Deno.test("a device comes from an execute-buffer device too", () => {
  const { ddraw, surface } = surfaceOf();
  const immediate = surface.queryInterface(d3d3.IID_IDirect3DRGBDevice);
  const stage = new Stage((it) => it.createDeviceFromD3D(ddraw.queryInterface(d3d3.IID_IDirect3D), immediate));
  stage.place(stage.square(RED));
  assert(stage.draw().at() === RED && stage.device.getDirect3DDevice() === immediate);
});

Deno.test("a device gives back the references that it took", () => {
  const { ddraw, surface } = surfaceOf();
  const before = [ddraw, surface].map(referencesTo);
  const stage = new Stage((it) => it.createDeviceFromSurface(null, ddraw, surface, rm.D3DRMDEVICE_NOZBUFFER));
  const square = stage.square();
  square.setTexture(stage.texture(1, [RED]));
  stage.place(square);
  stage.draw();
  stage.viewport.release();
  stage.device.release();
  assertEquals([ddraw, surface].map(referencesTo), before);
});

Deno.test("update shows a clipper's device in its window, and tick does it all", () => {
  const window = new HeadlessWindow({ width: 32, height: 32, left: 100, top: 50 });
  const clipper = dd.DirectDrawCreateClipper();
  clipper.setHWnd(window);
  const stage = new Stage((it) => it.createDeviceFromClipper(clipper, null, 32, 32));
  const shown = (x: number) => decodeArgb(window.readFrame())[16 * 32 + x] & WHITE;
  stage.place(stage.square(RED)).setVelocity(null, 1, 0, 0);
  stage.draw();
  assertEquals(shown(8), BLACK);
  stage.device.update();
  assertEquals([shown(8), shown(30)], [RED, BLACK]);
  stage.rm.tick(1);
  assertEquals([shown(8), shown(30)], [BLACK, RED]);
});

Deno.test("update callbacks hear what changed, once for each buffer", () => {
  const stage = new Stage();
  const { device } = stage;
  const heard: number[][][] = [];
  const listen = (_: unknown, rects: rm.D3DRMRect[]) => heard.push(rects.map(Object.values));
  device.addUpdateCallback(listen);
  stage.viewport.forceUpdate(1, 2, 3, 4);
  stage.draw();
  device.update();
  device.update();
  device.setBufferCount(2);
  stage.viewport.forceUpdate(1, 2, 3, 99);
  for (let i = 0; i <= device.getBufferCount(); i++) device.update();
  device.deleteUpdateCallback(listen);
  device.update();
  assertEquals(heard, [[[0, 0, 32, 32]], [], [[1, 2, 3, 32]], [[1, 2, 3, 32]], []]);
});

Deno.test("only what is in view is sent, and an unchanged mesh is not rebuilt", () => {
  const stage = new Stage();
  const square = stage.square(RED);
  const direct3D = stage.device.getDirect3DDevice2().getDirect3D();
  const create = direct3D.createVertexBuffer.bind(direct3D);
  let built = 0;
  direct3D.createVertexBuffer = (desc) => (built++, create(desc));
  for (const x of [-1, 1, 50]) stage.place(square, x).setRotation(null, 0, 0, 1, 0.1);
  for (let i = 0; i < 3; i++) stage.rm.tick(1);
  assertEquals([built, stage.device.getTrianglesDrawn()], [1, 12]);
  square.setVertex(0, -1, -2, 0);
  stage.rm.tick(1);
  assertEquals(built, 2);
});

Deno.test("preferred texture formats meet the depths and flags", () => {
  const { device } = new Stage();
  const find = device.findPreferredTextureFormat.bind(device);
  assertEquals([
    find(dd.DDBD_16, rm.D3DRMFPTF_NOALPHA).gBitMask,
    find(dd.DDBD_16 | dd.DDBD_32, rm.D3DRMFPTF_ALPHA).rgbAlphaBitMask,
  ], [0x7e0, 0xff000000]);
  assert(find(dd.DDBD_8 | dd.DDBD_16, rm.D3DRMFPTF_PALETTIZED).flags! & dd.DDPF_PALETTEINDEXED8);
  assertFails("D3DRMERR_TEXTUREFORMATNOTFOUND", () => find(dd.DDBD_32, rm.D3DRMFPTF_PALETTIZED));
});

Deno.test("a state is set again unless the program has promised to report its changes", () => {
  const stage = new Stage();
  const { device } = stage;
  const immediate = device.getDirect3DDevice2();
  const { D3DRMSTATECHANGE_RENDER: RENDER, D3DRMSTATECHANGE_LIGHT: LIGHT, D3DRMSTATECHANGE_NONVOLATILE: NONVOLATILE } =
    rm;
  const CULL = d3d.D3DRENDERSTATE_CULLMODE;
  const afterMeddling = () => (immediate.setRenderState(CULL, d3d.D3DCULL_CW), stage.draw().at());
  stage.place(stage.square(RED));
  assertEquals([afterMeddling(), afterMeddling(), device.getStateChangeOptions(RENDER, CULL)], [
    RED,
    RED,
    rm.D3DRMSTATECHANGE_VOLATILE,
  ]);
  device.setStateChangeOptions(RENDER, CULL, NONVOLATILE);
  assertEquals([stage.draw().at(), afterMeddling(), device.getStateChangeOptions(RENDER, CULL)], [
    RED,
    BLACK,
    NONVOLATILE,
  ]);
  device.renderStateChange(CULL, d3d.D3DCULL_CW, rm.D3DRMSTATECHANGE_UPDATEONLY);
  assertEquals(stage.draw().at(), RED);
  device.setStateChangeOptions(LIGHT, 0, NONVOLATILE);
  device.renderStateChange(CULL, d3d.D3DCULL_NONE);
  assertEquals(immediate.getRenderState(CULL), d3d.D3DCULL_NONE);
  assertEquals([stage.draw().at(), device.getStateChangeOptions(LIGHT, d3d.D3DLIGHTSTATE_FOGEND)], [RED, NONVOLATILE]);
});
