import * as mat4 from "@softdx/core/mat4";
import * as d3d from "@softdx/d3dim/d3d3";
import * as d3d7 from "@softdx/d3dim/d3d7";
import * as ddraw from "@softdx/ddraw";
import { assertEquals, assertStrictEquals } from "@std/assert";
import {
  assertCode,
  BLUE,
  GREEN,
  paint,
  pixelFormat,
  pixelsOf,
  RED,
  references,
  rig3,
  rig7,
  square,
  surfaces,
} from "../d3d3_to_7/testing/rigs.ts";

Deno.test("each enumerated device comes from a surface, and draws", () => {
  const entries = rig3().direct3D.enumDevices();
  assertEquals(entries.map(({ hwDesc, helDesc }) => [hwDesc.colorModel, helDesc.colorModel]), [[0, 1], [0, 2], [2, 0]]);
  for (const { guid, hwDesc, helDesc } of entries) {
    const { device, run, at } = rig3({ id: guid });
    run((b) => square(b, { color: GREEN }));
    assertEquals([at(), device.getCaps()], [GREEN, { hwDesc, helDesc }]);
  }
  assertCode("D3DERR_DEVICEAGGREGATED", () => rig3().target.queryInterface(d3d.IID_IDirect3DHALDevice));
  assertCode("DDERR_INVALIDCAPS", () => rig3().texture([0]).queryInterface(d3d.IID_IDirect3DRGBDevice));
  assertCode("E_NOINTERFACE", () => rig3().target.queryInterface(d3d.IID_IDirect3DTexture));
});

Deno.test("findDevice matches every field that is given", () => {
  const { direct3D } = rig3();
  assertStrictEquals(direct3D.findDevice({}).guid, d3d.IID_IDirect3DHALDevice);
  assertStrictEquals(direct3D.findDevice({ hardware: false }).guid, d3d.IID_IDirect3DRGBDevice);
  assertStrictEquals(direct3D.findDevice({ colorModel: d3d.D3DCOLOR_MONO }).guid, d3d.IID_IDirect3DRampDevice);
  assertEquals(
    direct3D.findDevice({ guid: "{a4665c60-2673-11cf-a31a-00aa00b93356}" }).swDesc.colorModel,
    d3d.D3DCOLOR_RGB,
  );
  assertCode("DDERR_NOTFOUND", () => direct3D.findDevice({ primCaps: { rasterCaps: d3d.D3DPRASTERCAPS_STIPPLE } }));
});

Deno.test("every listed texture format gives a texture", () => {
  const { dd, device, handleOf } = rig3();
  const formats = device.enumTextureFormats();
  assertEquals(
    new Set(formats.map((format) => handleOf(dd.createSurface({ ...format, width: 2, height: 2 })))).size,
    9,
  );
});

Deno.test("viewports and lights are lists that hold references", () => {
  const { direct3D, device, viewport, light } = rig3();
  const second = direct3D.createViewport();
  assertCode("D3DERR_VIEWPORTHASNODEVICE", () => second.setViewport({}));
  assertCode("D3DERR_VIEWPORTDATANOTSET", () => second.getViewport());
  device.addViewport(second);
  assertStrictEquals(device.nextViewport(null, d3d.D3DNEXT_HEAD), second);
  assertStrictEquals(device.nextViewport(second, d3d.D3DNEXT_NEXT), viewport);
  assertStrictEquals(device.nextViewport(viewport, d3d.D3DNEXT_NEXT), null);
  device.deleteViewport(second);
  assertEquals(references(second), 2);
  assertCode("DDERR_INVALIDPARAMS", () => device.deleteViewport(second));
  device.deleteViewport(viewport);
  assertCode("D3DERR_NOVIEWPORTS", () => device.nextViewport(null, d3d.D3DNEXT_TAIL));

  const [a, b] = [0, 1].map(() => light({ type: d3d.D3DLIGHT_DIRECTIONAL }));
  assertStrictEquals(viewport.nextLight(null, d3d.D3DNEXT_TAIL), a);
  assertStrictEquals(viewport.nextLight(b, d3d.D3DNEXT_NEXT), a);
  assertCode("D3DERR_LIGHTHASVIEWPORT", () => second.addLight(a));
  assertCode("D3DERR_LIGHTNOTINTHISVIEWPORT", () => second.deleteLight(a));
  viewport.deleteLight(b);
  assertEquals(references(b), 1);
});

Deno.test("releasing everything gives back every reference", () => {
  const { dd, target, texture } = surfaces();
  const surface = texture([RED]);
  const before = [dd, target, surface].map(references);
  const direct3D = dd.queryInterface(d3d.IID_IDirect3D);
  const device = target.queryInterface(d3d.IID_IDirect3DRGBDevice);
  const viewport = direct3D.createViewport();
  const light = direct3D.createLight();
  const map = surface.queryInterface(d3d.IID_IDirect3DTexture);
  device.addViewport(viewport);
  viewport.addLight(light);
  viewport.setViewport({ width: 4, height: 4 });
  const buffer = new d3d.ExecuteBufferBuilder().stateRenderData(d3d.D3DRENDERSTATE_TEXTUREHANDLE, map.getHandle(device))
    .build(device);
  device.execute(buffer, viewport);
  const lent = [
    device.getDirect3D(),
    device.queryInterface(ddraw.IID_IDirectDrawSurface),
    map.queryInterface(ddraw.IID_IDirectDrawSurface),
  ];
  [direct3D, target, surface].forEach((object, i) => assertStrictEquals(lent[i], object));
  for (const object of [...lent, viewport, map, buffer, direct3D, device]) object.release();
  assertEquals([dd, target, surface, light].map(references), [...before, 1]);
});

Deno.test("a buffer is locked once, and its data must fit", () => {
  const { device, viewport } = rig3();
  const memory = new Uint8Array(64);
  const buffer = device.createExecuteBuffer({ data: memory });
  buffer.lock()[63] = 7;
  assertEquals(memory[63], 7);
  const calls = [
    () => buffer.lock(),
    () => buffer.getExecuteData(),
    () => buffer.setExecuteData({}),
    () => device.execute(buffer, viewport),
  ];
  for (const call of calls) assertCode("D3DERR_EXECUTE_LOCKED", call);
  buffer.unlock();
  assertCode("D3DERR_EXECUTE_NOT_LOCKED", () => buffer.unlock());
  buffer.setExecuteData({ vertexCount: 1, instructionOffset: 32, instructionLength: 8 });
  assertCode("DDERR_INVALIDPARAMS", () => buffer.setExecuteData({ vertexOffset: 1, vertexCount: 2 }), "byte 65");
  assertEquals(buffer.getExecuteData().instructionOffset, 32);
  assertCode("DDERR_INVALIDPARAMS", () => rig3().device.execute(buffer, viewport), "another device");
});

Deno.test("what Direct3D never implemented says so", () => {
  const { device, material } = rig3();
  for (
    const call of [
      () => material({}).reserve(),
      () => material({}).unreserve(),
      () => device.createExecuteBuffer({ bufferSize: 4 }).optimize(),
    ]
  ) {
    assertCode("DDERR_UNSUPPORTED", call);
  }
});

Deno.test("scenes do not nest", () => {
  const { device } = rig3();
  device.beginScene();
  assertCode("D3DERR_SCENE_IN_SCENE", () => device.beginScene());
  device.endScene();
  assertCode("D3DERR_SCENE_NOT_IN_SCENE", () => device.endScene());
});

Deno.test("clear fills with the background's colour, texture and depths", () => {
  const { dd, device, viewport, material, texture, handleOf, zBuffer, at, box } = rig3({ depth: "D16" });
  const background = material({ diffuse: { b: 1 } });
  const both = d3d.D3DCLEAR_TARGET | d3d.D3DCLEAR_ZBUFFER;
  assertEquals([viewport.getBackground().valid, viewport.getBackgroundDepth().valid], [false, false]);
  viewport.setBackground(background.getHandle(device));
  assertEquals(viewport.getBackground(), { mat: background.getHandle(device), valid: true });
  viewport.setViewport({ x: 4, y: 4, width: 8, height: 8 });
  viewport.clear([{ x1: 0, y1: 0, x2: 6, y2: 99 }], both);
  assertEquals([box(), at(4), pixelsOf(zBuffer)[68]], [[4, 4, 5, 11], BLUE, 0xffff]);

  const depths = dd.createSurface({
    width: 2,
    height: 1,
    caps: ddraw.DDSCAPS_ZBUFFER,
    pixelFormat: pixelFormat("D16"),
  });
  paint(depths, [100, 200]);
  viewport.setBackgroundDepth(depths);
  assertStrictEquals(viewport.getBackgroundDepth().surface, depths);
  background.setMaterial({ texture: handleOf(texture([RED, GREEN])) });
  viewport.clear(null, both);
  assertEquals([box(), at(7), at(8), pixelsOf(zBuffer).slice(71, 73)], [[4, 4, 11, 11], RED, GREEN, [100, 200]]);
  assertCode("DDERR_INVALIDPARAMS", () => viewport.setBackground(99999));
  rig3().viewport.clear(null, both);
});

Deno.test("a Direct3D 7 device runs execute buffers with its own transforms, and keeps its viewport", () => {
  const { device, dd, box } = rig7();
  using older = device.queryInterface(d3d.IID_IDirect3DDevice);
  assertStrictEquals(older.queryInterface(d3d7.IID_IDirect3DDevice7), device);
  const viewport = dd.queryInterface(d3d.IID_IDirect3D).createViewport();
  older.addViewport(viewport);
  viewport.setViewport({ width: 8, height: 8, scaleX: 4, scaleY: 4 });
  device.setTransform(d3d.D3DTRANSFORMSTATE_WORLD, mat4.translation(0.5, 0, 0));
  older.execute(square(new d3d.ExecuteBufferBuilder()).build(older), viewport);
  assertEquals([box(), device.getViewport().width], [[4, 2, 7, 5], 16]);
});
