/** The methods that Direct3D 8 and 9 share, through each of them. */
import { assertEquals } from "@std/assert";
import * as d3d from "../d3d9/mod.ts";
import {
  assertFails,
  BLACK,
  drawSquare,
  GREEN,
  middle,
  newDevice,
  newDevice8,
  picture,
  readSurface,
  ready,
  RED,
  SIZE,
  writeSurface,
} from "../testing/devices.ts";

const TAG = "01234567-89AB-CDEF-0123-456789ABCDEF";

for (const [version, create] of [[8, newDevice8], [9, newDevice]] as const) {
  Deno.test(`Direct3D ${version} clears a D3DRECT or a RECT, whose omitted edges are zero`, () => {
    using device = ready(create());
    device.clear([{ x2: 1, y2: 1 }, { left: 2, right: 3, bottom: 1 }], d3d.D3DCLEAR_TARGET, RED);
    assertEquals([...picture(device).slice(0, 4), picture(device)[SIZE]], [RED, BLACK, RED, BLACK, BLACK]);
  });

  Deno.test(`Direct3D ${version} lights, and clips by a D3DXPLANE`, () => {
    using device = ready(create());
    device.setRenderState(d3d.D3DRS_LIGHTING, true);
    device.setMaterial({ diffuse: { r: 1, g: 1, a: 1 } });
    device.setLight(3, { type: d3d.D3DLIGHT_DIRECTIONAL, diffuse: { g: 1 }, direction: { z: 1 } });
    assertFails(() => device.setLight(3, { type: d3d.D3DLIGHT_POINT, attenuation1: -1 }), "negative");
    device.lightEnable(3, true);
    device.setClipPlane(0, { a: 1 });
    device.setRenderState(d3d.D3DRS_CLIPPLANEENABLE, 1);
    drawSquare(device, d3d.D3DFVF_XYZ | d3d.D3DFVF_NORMAL, 0.5, 0, 0, -1);
    assertEquals([picture(device)[4 * SIZE + 2], picture(device)[4 * SIZE + 5]], [BLACK, GREEN]);
    assertEquals([...device.getClipPlane(0)], [1, 0, 0, 0]);
  });

  Deno.test(`Direct3D ${version} updates only the dirty part of a texture, and keeps its private data`, () => {
    using device = ready(create());
    const make = (pool: number) => device.createTexture(2, 1, 1, d3d.D3DUSAGE_DYNAMIC, d3d.D3DFMT_A8R8G8B8, pool);
    using source = make(d3d.D3DPOOL_SYSTEMMEM);
    using target = make(d3d.D3DPOOL_DEFAULT);
    using from = source.getSurfaceLevel(0);
    using to = target.getSurfaceLevel(0);
    writeSurface(from, RED, RED);
    device.updateTexture(source, target);
    from.lockRect(null, d3d.D3DLOCK_NO_DIRTY_UPDATE).bits.fill(0);
    from.unlockRect();
    source.addDirtyRect({ right: 1, bottom: 1 });
    device.updateTexture(source, target);
    assertEquals([...readSurface(to), middle(device)], [0, RED, BLACK]);
    target.setPrivateData(TAG, Uint8Array.of(7));
    assertEquals(target.getPrivateData(TAG), Uint8Array.of(7));
    target.freePrivateData(TAG);
    assertFails(() => target.getPrivateData(TAG), "nothing is stored", "D3DERR_NOTFOUND");
  });
}

Deno.test("only Direct3D 9's viewport may overhang the target, and by a limited way", () => {
  using older = newDevice8();
  older.setViewport({ x: 1, width: SIZE - 1, height: SIZE });
  assertFails(() => older.setViewport({ x: 1, width: SIZE, height: SIZE }), "8x8 at (1, 0) is outside the 8x8 target");
  assertFails(() => older.setViewport({ y: 1, width: SIZE, height: SIZE }), "8x8 at (0, 1) is outside the 8x8 target");

  using device = newDevice();
  const furthest = { x: 768, y: 32000, width: 32000, height: 768, minZ: 0, maxZ: 1 };
  device.setViewport(furthest);
  for (const change of [{ width: 32001 }, { height: 769 }, { x: -1 }, { height: NaN }]) {
    assertFails(() => device.setViewport({ ...furthest, ...change }), "is outside the 8x8 target");
  }
  assertEquals(device.getViewport(), furthest);
});

Deno.test("the YUV macros pack as the RGB ones do", () => {
  assertEquals([d3d.D3DCOLOR_AYUV(1, 2, 3, 4), d3d.D3DCOLOR_XYUV(2, 3, 4)], [0x01020304, 0xff020304]);
});
