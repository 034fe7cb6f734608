import { rectOfSize } from "@softdx/core";
import { HeadlessWindow, ManualClock, Monitor } from "@softdx/display";
import { decodeArgb } from "@softdx/pixel-format";
import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import {
  assertColor,
  assertFails,
  BLACK,
  BLUE,
  drawBand,
  GREEN,
  HARDWARE,
  middle,
  newDevice,
  parameters,
  readSurface,
  ready,
  RED,
  SIZE,
  stripeTexture,
  WHITE,
  writeSurface,
} from "../testing/devices.ts";
import * as d3d from "./mod.ts";

const { D3DFMT_A8R8G8B8: ARGB, D3DCLEAR_TARGET, D3D_OK } = d3d;
const FULL_SCREEN = { windowed: false, backBufferWidth: 320, backBufferHeight: 200 };
const shown = (view: HeadlessWindow): number[] => [...decodeArgb(view.readFrame())];

function newDeviceEx(overrides: d3d.PresentParameters): d3d.Direct3DDevice9Ex {
  using direct3D = d3d.Direct3DCreate9Ex();
  return direct3D.createDeviceEx(0, d3d.D3DDEVTYPE_HAL, null, HARDWARE, parameters(overrides));
}

Deno.test("present stretches the back buffer over the window, and getFrontBufferData finds it there", () => {
  using view = new HeadlessWindow({ width: 2, height: 1, left: 1, top: 1 });
  using device = ready(newDevice({ deviceWindow: view }));
  drawBand(device, RED, { right: 4 });
  device.present();
  device.clear(null, D3DCLEAR_TARGET, GREEN);
  assertEquals([shown(view), view.frameCount], [[RED, BLACK], 1]);
  using screen = device.createOffscreenPlainSurface(3, 2, ARGB, d3d.D3DPOOL_SYSTEMMEM);
  device.getFrontBufferData(0, screen);
  assertEquals(readSurface(screen), [BLACK, BLACK, BLACK, BLACK, RED, BLACK]);
  assertFails(() => device.present(rectOfSize(1, 1)), "D3DSWAPEFFECT_COPY");
});

Deno.test("a flipping chain passes its buffers round, and draws follow", () => {
  using device = ready(newDevice({ swapEffect: d3d.D3DSWAPEFFECT_FLIP, backBufferCount: 2 }));
  const found = [RED, GREEN, BLUE].map((color) => {
    device.clear(null, D3DCLEAR_TARGET, color);
    device.present();
    return middle(device);
  });
  assertEquals(found, [0, 0, RED]);
  using second = device.getBackBuffer(0, 1, d3d.D3DBACKBUFFER_TYPE_MONO);
  assertEquals(readSurface(second)[0], GREEN);
  assertFails(() => device.getBackBuffer(0, 2), "backBuffer is 2");
});

Deno.test("a multisampled back buffer is resolved when it is presented", () => {
  using view = new HeadlessWindow({ width: SIZE, height: SIZE });
  using device = ready(newDevice({ deviceWindow: view, multiSampleType: 4, flags: 0 }));
  drawBand(device, GREEN, { right: 1.5 });
  device.present();
  assertColor(shown(view)[SIZE + 1], 0xff008000);
});

Deno.test("presentEx takes rectangles, a dirty region, another window and flags", () => {
  using view = new HeadlessWindow({ width: 4, height: 1 });
  using other = new HeadlessWindow({ width: 1, height: 1 });
  using device = newDeviceEx({ deviceWindow: view, swapEffect: 3, backBufferWidth: 2, backBufferHeight: 1 });
  using back = writeSurface(device.getBackBuffer(0, 0), RED, BLUE);
  assertEquals(device.presentEx(rectOfSize(5, 5, 1, 0), rectOfSize(2, 1, 1, 0), null, null, 0), D3D_OK);
  assertEquals(shown(view), [BLACK, BLUE, BLUE, BLACK]);
  device.presentEx(null, null, null, [rectOfSize(1, 1)], d3d.D3DPRESENT_DONOTWAIT);
  assertEquals(shown(view), [RED, RED, BLUE, BLACK]);
  writeSurface(back, 0xff370000);
  device.presentEx(null, null, other, null, d3d.D3DPRESENT_LINEAR_CONTENT);
  assertEquals([shown(other), shown(view)[0]], [[0xff800000], RED]);
  assertFails(() => device.presentEx(null, null, null, null, d3d.D3DPRESENT_DONOTFLIP), "full-screen");
});

Deno.test("an Ex device reports occlusion and mode changes, and is never lost", () => {
  using view = new HeadlessWindow();
  using device = newDeviceEx({ deviceWindow: view });
  view.postEvent({ type: "hide" });
  assertEquals([device.presentEx(), device.checkDeviceState(view)], Array(2).fill(d3d.S_PRESENT_OCCLUDED));
  view.postEvent({ type: "show" });
  view.monitor.setMode(view.monitor.modes[0]);
  assertEquals([device.presentEx(), device.testCooperativeLevel()], [d3d.S_PRESENT_MODE_CHANGED, D3D_OK]);

  using target = device.createRenderTargetEx(2, 2, ARGB, 0, 0, true, 0);
  using depth = device.createDepthStencilSurfaceEx(2, 3, d3d.D3DFMT_D16, 0, 0, false, 0);
  using plain = device.createOffscreenPlainSurfaceEx(2, 4, ARGB, d3d.D3DPOOL_DEFAULT, 0);
  assertEquals([target, depth, plain].map((s) => [s.getDesc().usage, s.getDesc().height]), [[1, 2], [2, 3], [0, 4]]);
  assertFails(() => device.createRenderTargetEx(2, 2, ARGB, 0, 0, true, d3d.D3DUSAGE_RESTRICTED_CONTENT), "usage");
  assertFails(() => stripeTexture(device, RED), "no D3DPOOL_MANAGED");
  device.colorFill(target, null, GREEN);
  device.setRenderState(d3d.D3DRS_ALPHAREF, 7);
  device.resetEx(parameters({ deviceWindow: view, backBufferWidth: 3 }), null);
  assertEquals([device.checkDeviceState(view), device.checkResourceResidency([target])], [D3D_OK, D3D_OK]);
  assertEquals([readSurface(target)[0], device.getRenderState(d3d.D3DRS_ALPHAREF), device.getViewport().width], [
    GREEN,
    7,
    3,
  ]);
  device.setMaximumFrameLatency(1);
  assertEquals(device.getMaximumFrameLatency(), 1);
  assertFails(() => device.setMaximumFrameLatency(31), "maxLatency");
});

Deno.test("the raster status and waitForVBlank follow the monitor's clock", async () => {
  const clock = new ManualClock();
  using view = new HeadlessWindow({ monitor: new Monitor({ clock }) });
  using device = newDeviceEx({ deviceWindow: view });
  using chain = device.getSwapChain(0);
  clock.advance(5);
  assert(device.getRasterStatus(0).scanLine > 300 && !chain.getRasterStatus().inVBlank);
  const blank = device.waitForVBlank(0);
  clock.advance(11);
  await blank;
  assertEquals(device.getRasterStatus(0), { inVBlank: true, scanLine: 0 });
});

Deno.test("an additional swap chain presents to its own window", () => {
  using view = new HeadlessWindow({ width: 2, height: 1 });
  using device = newDevice();
  using chain = device.createAdditionalSwapChain({ deviceWindow: view, windowed: true, swapEffect: 1 });
  using back = chain.getBackBuffer(0, 0);
  using container = back.getContainer();
  using owner = chain.getDevice();
  assertStrictEquals(container, chain);
  assertStrictEquals(owner, device);
  assertEquals([chain.getPresentParameters().backBufferWidth, chain.getDisplayMode().width], [2, 1920]);
  assertEquals(device.getNumberOfSwapChains(), 1);
  device.colorFill(back, null, BLUE);
  chain.present();
  using screen = device.createOffscreenPlainSurface(3, 1, ARGB, d3d.D3DPOOL_SCRATCH);
  chain.getFrontBufferData(screen);
  assertEquals([shown(view), readSurface(screen)], [[BLUE, BLUE], [BLUE, BLUE, BLACK]]);
});

Deno.test("a back buffer keeps its swap chain, and a stand-in window follows a reset", () => {
  using device = newDevice();
  const chain = device.createAdditionalSwapChain(parameters());
  const back = chain.getBackBuffer(0);
  chain.release();
  assertStrictEquals(back.getContainer(), chain);
  chain.present();
  assertEquals([chain.release(), back.release()], [0, 0]);

  using implicit = device.getSwapChain(0);
  const given = implicit.getPresentParameters();
  device.reset({ ...given, backBufferWidth: 2, backBufferHeight: 1 });
  device.clear(null, D3DCLEAR_TARGET, RED);
  device.present();
  assertEquals(shown(given.deviceWindow as HeadlessWindow), [RED, RED]);
});

Deno.test("reset needs the default pool released, keeps managed resources, and restores every default", () => {
  using device = ready(newDevice());
  using managed = stripeTexture(device, GREEN);
  const buffer = device.createVertexBuffer(4, 0, 0, d3d.D3DPOOL_DEFAULT);
  device.setStreamSource(0, buffer, 0, 4);
  assertFails(() => device.reset(parameters()), "still has 1");
  assertEquals(device.getRenderState(d3d.D3DRS_LIGHTING), 0);
  buffer.release();
  device.reset(parameters({ enableAutoDepthStencil: false }));
  assertEquals([d3d.D3DRS_LIGHTING, d3d.D3DRS_ZENABLE].map((state) => device.getRenderState(state)), [1, 0]);
  assertEquals(device.getStreamSource(0).streamData, null);
  assertFails(() => device.getDepthStencilSurface(), "none is set", "D3DERR_NOTFOUND");
  device.setTexture(0, managed);
  drawBand(device, WHITE);
  assertEquals(middle(device), GREEN);
});

Deno.test("a full-screen device sets the mode and gamma, is lost while hidden, and gives the screen back", () => {
  using view = new HeadlessWindow();
  const given = { ...FULL_SCREEN, deviceWindow: view };
  const device = newDevice(given);
  assertEquals([view.monitor.mode.width, device.getGammaRamp(0).red[1]], [320, 257]);
  const ramp = { red: Array(256).fill(0x1000), green: Array(256).fill(0x2000), blue: Array(256).fill(0x3000) };
  device.setGammaRamp(0, d3d.D3DSGR_NO_CALIBRATION, ramp);
  device.present();
  assertEquals([shown(view)[0], device.getGammaRamp(0).blue[9]], [0xff102030, 0x3000]);
  assertFails(() => newDevice(given), "another device", "D3DERR_DEVICELOST");

  view.postEvent({ type: "hide" });
  assertEquals(device.testCooperativeLevel(), d3d.D3DERR_DEVICELOST);
  assertFails(() => device.reset(parameters(given)), "hidden", "D3DERR_DEVICELOST");
  view.postEvent({ type: "show" });
  assertEquals(device.testCooperativeLevel(), d3d.D3DERR_DEVICENOTRESET);
  assertFails(() => device.present(), "must be reset", "D3DERR_DEVICELOST");
  device.reset(parameters(given));
  assertEquals(device.testCooperativeLevel(), D3D_OK);
  device.release();
  assertEquals([view.monitor.mode.width, view.monitor.owner, view.monitor.getGammaRamp().red[1]], [
    1920,
    null,
    257,
  ]);
});

Deno.test("the cursor lies over the frame, and moves without a new one", () => {
  using view = new HeadlessWindow({ width: 3, height: 1, left: 10 });
  using device = ready(newDevice({ deviceWindow: view }));
  using image = writeSurface(device.createOffscreenPlainSurface(2, 1, ARGB, d3d.D3DPOOL_SCRATCH), 0x80ffffff, RED);
  device.setCursorProperties(1, 0, image);
  device.setCursorPosition(11, 0, d3d.D3DCURSOR_IMMEDIATE_UPDATE);
  assertEquals(device.showCursor(true), false);
  device.present();
  assertEquals(shown(view), [0xff808080, RED, BLACK]);
  device.setCursorPosition(10, 0, 0);
  assertEquals(shown(view), [RED, BLACK, BLACK]);
  assertEquals([device.showCursor(false), shown(view)[0]], [true, BLACK]);
});
