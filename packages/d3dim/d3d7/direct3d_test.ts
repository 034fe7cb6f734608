import * as d3d from "@softdx/d3dim/d3d7";
import * as ddraw from "@softdx/ddraw";
import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import {
  assertCode,
  BLUE,
  GREEN,
  pixelFormat,
  pixelsOf,
  RED,
  references,
  rig7,
  surfaces,
} from "../d3d3_to_7/testing/rigs.ts";

Deno.test("each enumerated device can be created, and reports the same capabilities", () => {
  const { direct3D, target } = rig7();
  const entries = direct3D.enumDevices();
  assertEquals(entries.map(({ deviceDesc }) => deviceDesc.deviceGUID), [
    d3d.IID_IDirect3DRGBDevice,
    d3d.IID_IDirect3DHALDevice,
    d3d.IID_IDirect3DTnLHalDevice,
  ]);
  assertEquals(entries.map(({ deviceDesc }) => deviceDesc.devCaps & 0x90000), [0, 0x80000, 0x90000]);
  for (const { deviceDesc } of entries) {
    using device = direct3D.createDevice(deviceDesc.deviceGUID, target);
    assertEquals(device.getCaps(), deviceDesc);
    assertEquals(device.getInfo(d3d.D3DDEVINFOID_TEXTURING), null);
  }
  assertCode("DDERR_INVALIDPARAMS", () => direct3D.createDevice(d3d.IID_IDirect3D7, target), "IID_IDirect3D7");
});

Deno.test("a target needs DDSCAPS_3DDEVICE and, with 8 bits, a palette", () => {
  const { dd, direct3D, device, palette } = rig7();
  const create = (surface: ddraw.DirectDrawSurface) => direct3D.createDevice(d3d.IID_IDirect3DRGBDevice, surface);
  using plain = dd.createSurface({ width: 4, height: 4 });
  assertCode("DDERR_INVALIDCAPS", () => create(plain));
  assertCode("DDERR_INVALIDCAPS", () => device.setRenderTarget(plain));
  using indexed = dd.createSurface({
    width: 16,
    height: 16,
    caps: ddraw.DDSCAPS_3DDEVICE,
    pixelFormat: pixelFormat("P8"),
  });
  assertCode("DDERR_NOPALETTEATTACHED", () => create(indexed));
  indexed.setPalette(palette(0, RED, GREEN));
  create(indexed).clear(null, d3d.D3DCLEAR_TARGET, GREEN);
  assertEquals(pixelsOf(indexed)[0], 2);
});

Deno.test("every listed z-buffer format hides what is behind", () => {
  const { dd, direct3D, device, target, fill, at } = rig7();
  device.setRenderState(d3d.D3DRENDERSTATE_ZENABLE, true);
  for (const pixelFormat of direct3D.enumZBufferFormats(d3d.IID_IDirect3DHALDevice)) {
    using zBuffer = dd.createSurface({ width: 16, height: 16, caps: ddraw.DDSCAPS_ZBUFFER, pixelFormat });
    target.addAttachedSurface(zBuffer);
    device.clear(null, d3d.D3DCLEAR_TARGET | d3d.D3DCLEAR_ZBUFFER, 0, 1);
    fill(BLUE, 0.6);
    fill(RED, 0.4);
    fill(GREEN, 0.5);
    target.deleteAttachedSurface(zBuffer);
    assertEquals(at(), RED);
  }
});

Deno.test("every listed texture format can be sampled", () => {
  const { dd, device, fill, at } = rig7();
  for (const pixelFormat of device.enumTextureFormats()) {
    using texture = dd.createSurface({ width: 4, height: 4, caps: ddraw.DDSCAPS_TEXTURE, pixelFormat });
    device.clear(null, d3d.D3DCLEAR_TARGET, RED);
    device.setTexture(0, texture);
    fill();
    assertEquals(at() & 0xffff00, 0, JSON.stringify(pixelFormat));
  }
});

Deno.test("releasing everything gives back every reference", () => {
  const { dd, target, texture } = surfaces();
  const surface = texture([RED]);
  const before = [dd, target, surface].map(references);
  const direct3D = dd.queryInterface(d3d.IID_IDirect3D7);
  const device = direct3D.createDevice(d3d.IID_IDirect3DHALDevice, target);
  const buffer = direct3D.createVertexBuffer({ fvf: d3d.D3DFVF_XYZ, numVertices: 1 });
  device.setTexture(0, surface);
  device.createStateBlock(d3d.D3DSBT_ALL);
  const lent = [
    device.getDirect3D(),
    device.getRenderTarget(),
    device.getTexture(0)!,
    direct3D.queryInterface(ddraw.IID_IDirectDraw7),
  ];
  [direct3D, target, surface, dd].forEach((object, i) => assertStrictEquals(lent[i], object));
  assert(references(surface) > before[2]);
  for (const object of [...lent, direct3D, device, buffer]) object.release();
  assertEquals([dd, target, surface].map(references), before);
  assertCode("DDERR_INVALIDOBJECT", () => device.beginScene(), "released");
});
