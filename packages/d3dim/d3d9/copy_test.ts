import { rectOfSize } from "@softdx/core";
import { assertEquals } from "@std/assert";
import {
  assertColor,
  assertFails,
  BLUE,
  drawBand,
  GREEN,
  middle,
  newDevice,
  pack,
  readSurface,
  ready,
  RED,
  row,
  SIZE,
  writeSurface,
} from "../testing/devices.ts";
import * as d3d from "./mod.ts";

const { D3DFMT_A8R8G8B8: ARGB, D3DPOOL_DEFAULT, D3DPOOL_SYSTEMMEM, D3DUSAGE_DYNAMIC } = d3d;

Deno.test("updateSurface copies a rectangle from system memory to a point", () => {
  using device = newDevice();
  using source = writeSurface(device.createOffscreenPlainSurface(2, 2, ARGB, D3DPOOL_SYSTEMMEM), 1, 2, 3, 4);
  using target = device.createOffscreenPlainSurface(3, 2, ARGB, D3DPOOL_DEFAULT);
  device.updateSurface(source, rectOfSize(1, 2, 1, 0), target, { x: 2, y: 0 });
  assertEquals(readSurface(target), [0, 0, 2, 0, 0, 4]);
  assertFails(() => device.updateSurface(source, null, target, { x: 2, y: 0 }), "outside 3x2");
  assertFails(() => device.updateSurface(target, null, source, null), "must be in D3DPOOL_SYSTEMMEM");
});

Deno.test("updateTexture copies what is dirty, to the levels of the same size", () => {
  using device = newDevice();
  using source = device.createTexture(4, 4, 0, 0, ARGB, D3DPOOL_SYSTEMMEM);
  using target = device.createTexture(2, 2, 0, D3DUSAGE_DYNAMIC, ARGB, D3DPOOL_DEFAULT);
  const updated = (level: number) => {
    device.updateTexture(source, target);
    using surface = target.getSurfaceLevel(level);
    return readSurface(surface);
  };
  for (const level of [1, 2]) writeSurface(source.getSurfaceLevel(level), level).release();
  assertEquals([updated(0), updated(1)], [[1, 1, 1, 1], [2]]);
  source.lockRect(1, null, d3d.D3DLOCK_NO_DIRTY_UPDATE).bits.set(pack(5n, 6n, 7n, 8n));
  source.unlockRect(1);
  assertEquals(updated(0), [1, 1, 1, 1]);
  source.addDirtyRect(rectOfSize(2, 2, 2, 0));
  assertEquals(updated(0), [1, 6, 1, 1]);
  assertFails(() => source.addDirtyRect(rectOfSize(5, 1)), "outside 4x4");
});

Deno.test("updateTexture follows the dirty faces of a cube and the dirty box of a volume", () => {
  using device = newDevice();
  const { D3DLOCK_NO_DIRTY_UPDATE: QUIET } = d3d;
  using cube = device.createCubeTexture(1, 1, 0, ARGB, D3DPOOL_SYSTEMMEM);
  using cubeCopy = device.createCubeTexture(1, 1, D3DUSAGE_DYNAMIC, ARGB, D3DPOOL_DEFAULT);
  device.updateTexture(cube, cubeCopy);
  for (const face of [2, 3]) {
    cube.lockRect(face, 0, null, QUIET).bits[0] = 9;
    cube.unlockRect(face, 0);
  }
  cube.addDirtyRect(3, null);
  device.updateTexture(cube, cubeCopy);
  assertEquals([2, 3].map((face) => cubeCopy.lockRect(face, 0).bits[0]), [0, 9]);

  using volume = device.createVolumeTexture(1, 1, 2, 1, 0, ARGB, D3DPOOL_SYSTEMMEM);
  using volumeCopy = device.createVolumeTexture(1, 1, 2, 1, D3DUSAGE_DYNAMIC, ARGB, D3DPOOL_DEFAULT);
  device.updateTexture(volume, volumeCopy);
  volume.lockBox(0, null, QUIET).bits.fill(9);
  volume.unlockBox(0);
  volume.addDirtyBox({ ...rectOfSize(1, 1), front: 1, back: 2 });
  device.updateTexture(volume, volumeCopy);
  assertEquals([...volumeCopy.lockBox(0).bits], [0, 0, 0, 0, 9, 9, 9, 9]);
  assertFails(() => device.updateTexture(cube, volumeCopy), "different types");
});

Deno.test("colorFill and stretchRect fill, stretch and convert", () => {
  using device = ready(newDevice());
  using source = device.createOffscreenPlainSurface(2, 1, d3d.D3DFMT_R5G6B5, D3DPOOL_DEFAULT);
  using back = device.getRenderTarget(0);
  device.colorFill(source, null, RED);
  device.colorFill(source, rectOfSize(1, 1, 1, 0), BLUE);
  device.stretchRect(source, null, back, rectOfSize(4, SIZE, 2, 0), d3d.D3DTEXF_POINT);
  assertEquals(row(device), "..rrbb..");
  device.stretchRect(source, null, back, null, d3d.D3DTEXF_LINEAR);
  assertColor(middle(device), 0xff60009f, 2);
  assertFails(() => device.stretchRect(back, null, source, null, 0), "must be a render target");
  assertFails(() => device.stretchRect(back, null, back, null, 0), "the source is the destination");
  using inMemory = device.createOffscreenPlainSurface(2, 1, ARGB, D3DPOOL_SYSTEMMEM);
  assertFails(() => device.colorFill(inMemory, null, RED), "must be in D3DPOOL_DEFAULT");
});

Deno.test("stretchRect copies a whole depth buffer, outside a scene", () => {
  using device = ready(newDevice());
  using first = device.getDepthStencilSurface();
  using second = device.createDepthStencilSurface(SIZE, SIZE, d3d.D3DFMT_D24S8);
  drawBand(device, RED, { right: 3, z: 0.25 });
  device.stretchRect(first, null, second, null, 0);
  device.setDepthStencilSurface(second);
  drawBand(device, GREEN);
  assertEquals(row(device), "rrrggggg");
  device.beginScene();
  assertFails(() => device.stretchRect(first, null, second, null, 0), "between beginScene and endScene");
});

Deno.test("a multisampled target is resolved by stretchRect, and then read by getRenderTargetData", () => {
  using device = ready(newDevice());
  using samples = device.createRenderTarget(SIZE, SIZE, ARGB, d3d.D3DMULTISAMPLE_4_SAMPLES, 0, false);
  using back = device.getRenderTarget(0);
  using copy = device.createOffscreenPlainSurface(SIZE, SIZE, ARGB, D3DPOOL_SYSTEMMEM);
  device.setRenderTarget(0, samples);
  assertFails(() => drawBand(device, GREEN), "differ in samples");
  device.setDepthStencilSurface(null);
  drawBand(device, GREEN, { right: 2.5 });
  assertFails(() => device.getRenderTargetData(samples, copy), "multisampled");
  device.stretchRect(samples, null, back, null, d3d.D3DTEXF_NONE);
  device.getRenderTargetData(back, copy);
  const [, inside, edge, outside] = readSurface(copy).slice(3 * SIZE);
  assertEquals([inside, outside], [GREEN, 0]);
  assertColor(edge, 0x80008000);
});
