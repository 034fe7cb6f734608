import { rectOfSize } from "@softdx/core";
import { HeadlessWindow } from "@softdx/display";
import { decodeArgb } from "@softdx/pixel-format";
import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import {
  assertFails,
  band,
  BLACK,
  BLUE,
  drawBand,
  filled,
  GREEN,
  middle,
  newDevice8,
  pack,
  parameters,
  readSurface,
  ready,
  RED,
  row,
  SCREEN_FVF,
  SCREEN_STRIDE,
  setStates,
  SIZE,
  stripeTexture,
  vertexBuffer,
  WHITE,
  writeSurface,
} from "../testing/devices.ts";
import * as d3d from "./mod.ts";

const { D3DFMT_A8R8G8B8: ARGB, D3DPOOL_MANAGED } = d3d;

Deno.test("Direct3D 8 lists the modes of every format, and has its own caps and formats", () => {
  using device = newDevice8();
  using direct3D = device.getDirect3D();
  const modes = direct3D.enumAdapterModes(0);
  assertEquals([direct3D.getAdapterModeCount(0), direct3D.enumAdapterModes(0, 1)], [modes.length, modes[1]]);
  assertEquals(new Set(modes.map((mode) => mode.format)), new Set([d3d.D3DFMT_R5G6B5, d3d.D3DFMT_X8R8G8B8]));
  assertEquals(device.getDeviceCaps(), direct3D.getDeviceCaps(0, d3d.D3DDEVTYPE_HAL));
  assertEquals(device.getDeviceCaps().pixelShaderVersion, d3d.D3DPS_VERSION(1, 4));
  assertEquals(direct3D.checkDeviceFormat(0, 1, d3d.D3DFMT_X8R8G8B8, 0, d3d.D3DRTYPE_TEXTURE, d3d.D3DFMT_W11V11U10), 0);
  assertEquals([device.getDisplayMode(), device.getInfo(4)], [direct3D.getAdapterDisplayMode(0), null]);
  assert(device.getRasterStatus().scanLine < 1080);
  assertFails(() => device.getInfo(1), "devInfoID", "E_FAIL");
});

Deno.test("its resources are of its own classes, and their descriptions have a size", () => {
  using device = newDevice8();
  using cube = device.createCubeTexture(4, 0, 0, ARGB, D3DPOOL_MANAGED);
  using face = cube.getCubeMapSurface(2, 1);
  using texture = device.createVolumeTexture(2, 2, 3, 1, 0, ARGB, D3DPOOL_MANAGED);
  using volume = texture.getVolumeLevel(0);
  assert(face instanceof d3d.Direct3DSurface8 && volume instanceof d3d.Direct3DVolume8);
  assertEquals(face.getDesc(), {
    format: ARGB,
    type: 1,
    usage: 0,
    pool: 1,
    size: 16,
    multiSampleType: 0,
    width: 2,
    height: 2,
  });
  assertEquals(volume.getDesc().size, 48);
  using base = cube.queryInterface(d3d.IID_IDirect3DBaseTexture8);
  assertStrictEquals(base, cube);
  assertFails(() => face.queryInterface(d3d.IID_IDirect3DResource8), "IID_IDirect3DResource8", "E_NOINTERFACE");
});

Deno.test("texture-stage states include those of the sampler", () => {
  using device = ready(newDevice8());
  using texture = stripeTexture(device, RED, BLUE);
  device.setTexture(0, texture);
  using bound = device.getTexture(0)!;
  assertStrictEquals(bound, texture);
  drawBand(device, WHITE);
  assertEquals(row(device), "rrrrbbbb");
  device.setTextureStageState(0, d3d.D3DTSS_MAGFILTER, d3d.D3DTEXF_LINEAR);
  device.setTextureStageState(0, d3d.D3DTSS_ADDRESSU, d3d.D3DTADDRESS_CLAMP);
  drawBand(device, WHITE);
  assertEquals([row(device), device.getTextureStageState(0, d3d.D3DTSS_ADDRESSU)], ["rr????bb", 3]);
  assertFails(() => device.setTextureStageState(0, 32, 0), "no D3DTSS");
});

Deno.test("D3DRS_ZBIAS brings a surface forward, and reset restores Direct3D 8's defaults", () => {
  using device = ready(newDevice8());
  setStates(device, { ZFUNC: d3d.D3DCMP_LESS, POINTSIZE_MIN: 5 });
  drawBand(device, RED);
  drawBand(device, BLUE);
  setStates(device, { ZBIAS: 1 });
  drawBand(device, GREEN, { right: 2 });
  assertEquals(row(device), "ggrrrrrr");
  device.reset(parameters());
  const states = [d3d.D3DRS_ZBIAS, d3d.D3DRS_POINTSIZE_MIN, d3d.D3DRS_PATCHSEGMENTS];
  assertEquals(states.map((state) => device.getRenderState(state)), [0, 0, d3d.floatToBits(1)]);
  assertFails(() => device.getRenderState(174), "no D3DRS");
});

Deno.test("setIndices brings the base vertex", () => {
  using device = ready(newDevice8());
  using vertices = vertexBuffer(device, Uint8Array.of(...band(RED), ...band(GREEN)));
  using indices = filled(
    device.createIndexBuffer(8, 0, d3d.D3DFMT_INDEX16, D3DPOOL_MANAGED),
    Uint16Array.of(0, 1, 2, 3),
  );
  device.setVertexShader(SCREEN_FVF);
  device.setStreamSource(0, vertices, SCREEN_STRIDE);
  device.setIndices(indices, 4);
  device.drawIndexedPrimitive(d3d.D3DPT_TRIANGLESTRIP, 0, 4, 0, 2);
  assertEquals([middle(device), device.getVertexShader()], [GREEN, SCREEN_FVF]);
  const { indexData, baseVertexIndex } = device.getIndices();
  const { streamData, stride } = device.getStreamSource(0);
  assert(indexData === indices && streamData === vertices);
  assertEquals([baseVertexIndex, stride, indices.release(), vertices.release()], [4, SCREEN_STRIDE, 1, 1]);
});

Deno.test("state blocks are tokens", () => {
  using device = newDevice8();
  const all = device.createStateBlock(d3d.D3DSBT_ALL);
  const reference = () => device.getRenderState(d3d.D3DRS_ALPHAREF);
  device.beginStateBlock();
  setStates(device, { ALPHAREF: 1 });
  const recorded = device.endStateBlock();
  assertEquals([reference(), device.applyStateBlock(recorded), reference()], [0, undefined, 1]);
  device.captureStateBlock(all);
  setStates(device, { ALPHAREF: 2 });
  device.applyStateBlock(all);
  assertEquals(reference(), 1);
  device.deleteStateBlock(all);
  assertFails(() => device.applyStateBlock(all), "not the handle of a state block");
});

Deno.test("copyRects copies each rectangle to its point, or none if one does not fit", () => {
  using device = newDevice8();
  using source = writeSurface(device.createImageSurface(3, 1, ARGB), 1, 2, 3);
  using target = device.createImageSurface(3, 1, ARGB);
  const rects = [rectOfSize(1, 1), rectOfSize(1, 1, 2, 0)];
  assertFails(() => device.copyRects(source, rects, target, [{ x: 0, y: 0 }, { x: 3, y: 0 }]), "outside");
  assertEquals(readSurface(target), [0, 0, 0]);
  device.copyRects(source, rects, target, [{ x: 1, y: 0 }, { x: 0, y: 0 }]);
  assertEquals(readSurface(target), [3, 1, 0]);
  device.copyRects(source, rects, target, null);
  assertEquals(readSurface(target), [1, 1, 3]);
});

Deno.test("setRenderTarget sets the target and the depth buffer together", () => {
  using device = ready(newDevice8());
  using target = device.createRenderTarget(2, 2, ARGB, 0, true);
  using depth = device.createDepthStencilSurface(2, 2, d3d.D3DFMT_D16_LOCKABLE, 0);
  assertFails(() => device.setRenderTarget(null, depth), "the depth buffer is 2x2");
  device.setRenderTarget(target, depth);
  device.clear(null, d3d.D3DCLEAR_ZBUFFER, 0, 1, 0);
  drawBand(device, RED, { right: 1, z: 0 });
  using current = device.getRenderTarget();
  assertEquals([readSurface(current), [...depth.lockRect().bits.subarray(0, 4)]], [[RED, 0, RED, 0], [0, 0, 255, 255]]);
  assertFails(() => device.setViewport({ width: 3, height: 2 }), "outside the 2x2 target");
});

Deno.test("swap chains present, and getFrontBuffer reads the screen", () => {
  using view = new HeadlessWindow({ width: 1, height: 1 });
  using device = ready(newDevice8({ swapEffect: d3d.D3DSWAPEFFECT_COPY_VSYNC }));
  using chain = device.createAdditionalSwapChain(parameters({ deviceWindow: view }));
  writeSurface(chain.getBackBuffer(0, 0), BLUE).release();
  chain.present();
  assertEquals([...decodeArgb(view.readFrame())], [BLUE]);
  drawBand(device, RED);
  device.present(null, rectOfSize(1, SIZE), null, null);
  using screen = device.createImageSurface(2, 1, ARGB);
  device.getFrontBuffer(screen);
  assertEquals(readSurface(screen), [RED, BLACK]);
  device.setGammaRamp(0, { ...device.getGammaRamp(), green: new Uint16Array(256) });
  assertEquals([device.getGammaRamp().red[255], device.getGammaRamp().green[255]], [0xffff, 0]);
});

Deno.test("resourceManagerDiscardBytes evicts the texture of lowest priority first", () => {
  using device = ready(newDevice8());
  using large = device.createTexture(1024, 2048, 1, 0, d3d.D3DFMT_L8, D3DPOOL_MANAGED);
  using small = device.createTexture(1024, 512, 1, 0, d3d.D3DFMT_L8, D3DPOOL_MANAGED);
  large.setPriority(1);
  for (const texture of [large, small]) {
    device.setTexture(0, texture);
    drawBand(device, WHITE);
  }
  middle(device);
  const freed = (bytes: number) => {
    const before = device.getAvailableTextureMem();
    device.resourceManagerDiscardBytes(bytes);
    return device.getAvailableTextureMem() - before;
  };
  const first = freed(1);
  assert(first > 0 && freed(0) > first);
});

Deno.test("processVertices writes the buffer's FVF, and D3DRS_SOFTWAREVERTEXPROCESSING keeps a clip status", () => {
  using device = ready(newDevice8({}, d3d.D3DCREATE_MIXED_VERTEXPROCESSING));
  using source = vertexBuffer(device, pack(-2, 0, 0.5));
  using target = device.createVertexBuffer(16, 0, d3d.D3DFVF_XYZRHW, d3d.D3DPOOL_SYSTEMMEM);
  device.setVertexShader(d3d.D3DFVF_XYZ);
  device.setStreamSource(0, source, 12);
  device.processVertices(0, 0, 1, target, 0);
  assertEquals(target.lock().slice(), pack(-4, 4, 0.5, 1));
  for (const software of [0, 1]) {
    device.setClipStatus({});
    setStates(device, { SOFTWAREVERTEXPROCESSING: software });
    device.drawPrimitive(d3d.D3DPT_POINTLIST, 0, 1);
    assertEquals(device.getClipStatus().clipUnion, software * d3d.D3DCS_LEFT);
  }
});
