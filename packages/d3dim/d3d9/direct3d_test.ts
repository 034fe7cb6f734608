import { HeadlessWindow, Monitor } from "@softdx/display";
import { FORMATS } from "@softdx/pixel-format";
import { assert, assertEquals, assertInstanceOf, assertStrictEquals } from "@std/assert";
import { assertFails, HARDWARE, newDevice, parameters } from "../testing/devices.ts";
import * as d3d from "./mod.ts";

const { D3DDEVTYPE_HAL: HAL, D3DFMT_X8R8G8B8: DESKTOP, D3D_OK, D3DERR_NOTAVAILABLE } = d3d;

Deno.test("the adapter describes its monitor", () => {
  using direct3D = d3d.Direct3DCreate9(d3d.D3D_SDK_VERSION);
  assertEquals(direct3D.getAdapterCount(), 1);
  assertEquals(direct3D.getAdapterIdentifier(0, 0).driver, "softdx");
  assertEquals(direct3D.getAdapterDisplayMode(0), { width: 1920, height: 1080, refreshRate: 60, format: DESKTOP });
  const modes = direct3D.enumAdapterModes(0, d3d.D3DFMT_R5G6B5);
  assertEquals(direct3D.getAdapterModeCount(0, d3d.D3DFMT_R5G6B5), modes.length);
  assertEquals(direct3D.enumAdapterModes(0, d3d.D3DFMT_R5G6B5, 0), {
    width: 320,
    height: 200,
    refreshRate: 60,
    format: 23,
  });
  assertEquals(direct3D.getAdapterModeCount(0, d3d.D3DFMT_P8), 0);
  assertFails(() => direct3D.enumAdapterModes(0, d3d.D3DFMT_R5G6B5, modes.length), `there are ${modes.length}`);
  assertFails(() => direct3D.getAdapterDisplayMode(1), "adapter is 1");

  using view = new HeadlessWindow({ width: 20, height: 10, monitor: new Monitor({ bitsPerPixel: 16 }) });
  const given: d3d.PresentParameters = { windowed: true, swapEffect: d3d.D3DSWAPEFFECT_COPY };
  using device = direct3D.createDevice(0, d3d.D3DDEVTYPE_REF, view, HARDWARE, given);
  assertStrictEquals(direct3D.getAdapterMonitor(0), view.monitor);
  assertEquals([given.backBufferWidth, given.backBufferHeight, given.backBufferFormat], [20, 10, d3d.D3DFMT_R5G6B5]);
  assertEquals(device.getDisplayMode(0).format, d3d.D3DFMT_R5G6B5);
  assertEquals(device.getCreationParameters(), {
    adapterOrdinal: 0,
    deviceType: 2,
    focusWindow: view,
    behaviorFlags: 0x40,
  });
  assertEquals(device.getDeviceCaps(), direct3D.getDeviceCaps(0, d3d.D3DDEVTYPE_REF));
  assertEquals(device.getDeviceCaps().pixelShaderVersion, 0xffff0300);
  using maker = device.getDirect3D();
  assertStrictEquals(maker, direct3D);
});

Deno.test("checkDeviceFormat says yes exactly where creation works", () => {
  using device = newDevice();
  using direct3D = device.getDirect3D();
  for (const { d3dFormat: format, name } of Object.values(FORMATS)) {
    const ways: [number, number, () => Disposable][] = [
      [0, d3d.D3DRTYPE_TEXTURE, () => device.createTexture(4, 4, 0, 0, format, 0)],
      [1, d3d.D3DRTYPE_CUBETEXTURE, () => device.createCubeTexture(4, 1, 1, format, 0)],
      [1, d3d.D3DRTYPE_VOLUMETEXTURE, () => device.createVolumeTexture(4, 4, 4, 1, 1, format, 0)],
      [1, d3d.D3DRTYPE_SURFACE, () => device.createRenderTarget(4, 4, format)],
      [2, d3d.D3DRTYPE_SURFACE, () => device.createDepthStencilSurface(4, 4, format)],
    ];
    for (const [usage, type, create] of ways) {
      if (direct3D.checkDeviceFormat(0, HAL, DESKTOP, usage, type, format) === D3D_OK) create()[Symbol.dispose]();
      else assertFails(create, name && "Cannot create");
    }
  }
  const check = (usage: number, format: number) => direct3D.checkDeviceFormat(0, HAL, DESKTOP, usage, 3, format);
  assertEquals(check(d3d.D3DUSAGE_RENDERTARGET, d3d.D3DFMT_A16B16G16R16F), D3D_OK);
  assertEquals(check(d3d.D3DUSAGE_RENDERTARGET, d3d.D3DFMT_DXT1), D3DERR_NOTAVAILABLE);
  assertEquals(check(d3d.D3DUSAGE_AUTOGENMIPMAP, d3d.D3DFMT_P8), d3d.D3DOK_NOAUTOGEN);
  assertEquals(direct3D.checkDeviceFormat(1, HAL, DESKTOP, 0, 3, DESKTOP), d3d.D3DERR_INVALIDCALL);
});

Deno.test("the other check methods return a status", () => {
  using direct3D = d3d.Direct3DCreate9();
  assertEquals(direct3D.checkDeviceType(0, HAL, DESKTOP, d3d.D3DFMT_R5G6B5, true), D3D_OK);
  assertEquals(direct3D.checkDeviceType(0, HAL, DESKTOP, d3d.D3DFMT_R5G6B5, false), D3DERR_NOTAVAILABLE);
  assertEquals(direct3D.checkDeviceMultiSampleType(0, HAL, DESKTOP, true, 4), D3D_OK);
  assertEquals(direct3D.checkDeviceMultiSampleType(0, HAL, DESKTOP, true, 8), D3DERR_NOTAVAILABLE);
  assertEquals(direct3D.checkDepthStencilMatch(0, HAL, DESKTOP, DESKTOP, d3d.D3DFMT_D16), D3D_OK);
  assertEquals(direct3D.checkDepthStencilMatch(0, HAL, DESKTOP, DESKTOP, DESKTOP), D3DERR_NOTAVAILABLE);
  assertEquals(direct3D.checkDeviceFormatConversion(0, HAL, d3d.D3DFMT_YUY2, DESKTOP), D3D_OK);
  assertEquals(direct3D.checkDeviceFormatConversion(0, HAL, DESKTOP, d3d.D3DFMT_DXT1), D3DERR_NOTAVAILABLE);
});

Deno.test("createDevice names the parameter that is wrong", () => {
  assertFails(() => newDevice({}, 0), "behaviorFlags");
  assertFails(() => newDevice({ swapEffect: 0 }), "swapEffect");
  assertFails(() => newDevice({ backBufferCount: 4 }), "backBufferCount is 4");
  assertFails(() => newDevice({ backBufferWidth: 20000 }), "16384");
  assertFails(() => newDevice({ backBufferFormat: d3d.D3DFMT_L8 }), "D3DFMT_L8");
  assertFails(() => newDevice({ autoDepthStencilFormat: DESKTOP }), "not a depth format");
  assertFails(() => newDevice({ windowed: false }), "no full-screen mode 8x8");
  assertFails(() => newDevice({ multiSampleType: 2, flags: 0 }), "only 4 samples", "D3DERR_NOTAVAILABLE");
});

Deno.test("Direct3D 9Ex lists modes, and makes Ex devices", () => {
  using direct3D = d3d.Direct3DCreate9Ex();
  const filter = { format: DESKTOP };
  const progressive = d3d.D3DSCANLINEORDERING_PROGRESSIVE;
  assertEquals(direct3D.getAdapterModeCountEx(0, filter), direct3D.getAdapterModeCount(0, DESKTOP));
  assertEquals(
    direct3D.getAdapterModeCountEx(0, { ...filter, scanLineOrdering: d3d.D3DSCANLINEORDERING_INTERLACED }),
    0,
  );
  const mode = direct3D.enumAdapterModesEx(0, filter, 0);
  assertEquals(mode, { width: 320, height: 200, refreshRate: 60, format: DESKTOP, scanLineOrdering: progressive });
  const fullScreen = parameters({ windowed: false, backBufferWidth: 320, backBufferHeight: 200 });
  assertFails(() => direct3D.createDeviceEx(0, HAL, null, HARDWARE, fullScreen, null), "fullscreenDisplayMode");
  using device = direct3D.createDeviceEx(0, HAL, null, HARDWARE, fullScreen, mode);
  assertEquals(direct3D.getAdapterDisplayModeEx(0), { mode, rotation: d3d.D3DDISPLAYROTATION_IDENTITY });
  assertEquals(device.getDisplayModeEx(0).mode, mode);
  using base = device.queryInterface(d3d.IID_IDirect3DDevice9);
  assertInstanceOf(base, d3d.Direct3DDevice9Ex);
  using plain = newDevice();
  assertFails(() => plain.queryInterface(d3d.IID_IDirect3DDevice9Ex), "IID_IDirect3DDevice9Ex", "E_NOINTERFACE");
});

Deno.test("the macros have the SDK's values", () => {
  assertEquals(d3d.D3DCOLOR_XRGB(1, 2, 3), 0xff010203);
  assertEquals(d3d.D3DCOLOR_RGBA(1, 2, 3, 4), 0x04010203);
  assertEquals(d3d.D3DCOLOR_COLORVALUE(1, 0.5, 0, 1), 0xffff7f00);
  assertEquals([d3d.D3DTS_WORLDMATRIX(3), d3d.D3DFVF_TEXCOORDSIZE1(7)], [259, 0xc0000000]);
  assert(d3d.D3DSHADER_VERSION_MAJOR(d3d.D3DVS_VERSION(2, 1)) === 2 && d3d.D3DSHADER_VERSION_MINOR(0xffff0104) === 4);
});
