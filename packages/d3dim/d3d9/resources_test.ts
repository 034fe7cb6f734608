import { RGB } from "@softdx/display";
import { allocatedBytes, setThreadCount } from "@softdx/jit";
import { assert, assertEquals, assertStrictEquals } from "@std/assert";
import {
  assertColor,
  assertFails,
  BLUE,
  drawBand,
  drawSquare,
  GREEN,
  middle,
  newDevice,
  pack,
  readSurface,
  ready,
  RED,
  row,
  stripeTexture,
  WHITE,
  writeSurface,
} from "../testing/devices.ts";
import * as d3d from "./mod.ts";

// Workers start at a moment that depends on the clock, and what they allocate would pass for a leak.
setThreadCount(1);

const { D3DFMT_A8R8G8B8: ARGB, D3DPOOL_DEFAULT, D3DPOOL_MANAGED, D3DPOOL_SYSTEMMEM } = d3d;
const GUID = "01234567-89AB-CDEF-0123-456789ABCDEF";
const DIRECTION_FVF = d3d.D3DFVF_XYZ | d3d.D3DFVF_TEX1 | d3d.D3DFVF_TEXCOORDSIZE3(0);

function oneOfEach(device: d3d.Direct3DDevice9) {
  return [
    [d3d.D3DRTYPE_TEXTURE, device.createTexture(4, 4, 0, 0, ARGB, D3DPOOL_MANAGED)],
    [d3d.D3DRTYPE_CUBETEXTURE, device.createCubeTexture(4, 0, 0, ARGB, D3DPOOL_MANAGED)],
    [d3d.D3DRTYPE_VOLUMETEXTURE, device.createVolumeTexture(4, 4, 4, 0, 0, ARGB, D3DPOOL_MANAGED)],
    [d3d.D3DRTYPE_VERTEXBUFFER, device.createVertexBuffer(12, 0, 0, D3DPOOL_MANAGED)],
    [d3d.D3DRTYPE_INDEXBUFFER, device.createIndexBuffer(12, 0, d3d.D3DFMT_INDEX16, D3DPOOL_MANAGED)],
    [d3d.D3DRTYPE_SURFACE, device.createOffscreenPlainSurface(4, 4, ARGB, D3DPOOL_SYSTEMMEM)],
  ] as const;
}

Deno.test("every resource knows its device, type, priority and private data", () => {
  using device = newDevice();
  for (const [type, made] of oneOfEach(device)) {
    using resource = made;
    using owner = resource.getDevice();
    using same = resource.queryInterface(d3d.IID_IDirect3DResource9);
    assertStrictEquals(owner, device);
    assertStrictEquals(same, resource);
    assertEquals(resource.getType(), type);
    assertEquals([resource.setPriority(5), resource.getPriority()], [0, type === d3d.D3DRTYPE_SURFACE ? 0 : 5]);
    resource.setPrivateData(GUID, Uint16Array.of(0x0201));
    assertEquals(resource.getPrivateData(GUID), Uint8Array.of(1, 2));
    resource.freePrivateData(GUID);
    assertFails(() => resource.getPrivateData(GUID), GUID, "D3DERR_NOTFOUND");
  }
});

Deno.test("a resource holds its device, and a level shares its texture's count", () => {
  const device = newDevice();
  const texture = device.createTexture(4, 4, 0, 0, ARGB, D3DPOOL_MANAGED);
  const surface = texture.getSurfaceLevel(1);
  assertEquals([device.addRef(), device.release(), surface.addRef(), texture.release()], [3, 2, 3, 2]);
  assertStrictEquals(surface.getContainer(), texture);
  assertEquals([texture.release(), texture.release(), device.release(), surface.release()], [2, 1, 1, 0]);
  assertFails(() => surface.getDesc(), "has been released");
  assertFails(() => device.beginScene(), "has been released");
});

Deno.test("a bound texture outlives the program's last reference, and getTexture brings it back", () => {
  using device = ready(newDevice());
  const texture = stripeTexture(device, GREEN);
  device.setTexture(0, texture);
  assertEquals(texture.release(), 0);
  assertFails(() => device.setTexture(1, texture), "texture has been released");
  drawBand(device, WHITE);
  assertEquals(middle(device), GREEN);
  assertStrictEquals(device.getTexture(0), texture);
  assertEquals([texture.getLevelCount(), texture.release(), device.getTexture(1)], [1, 0, null]);
  using other = newDevice();
  using foreign = stripeTexture(other, RED);
  assertFails(() => device.setTexture(0, foreign), "another device");
});

Deno.test("releasing everything frees the heap, bound or not", () => {
  const use = () => {
    using device = ready(newDevice());
    const resources = oneOfEach(device);
    device.setTexture(0, resources[0][1]);
    device.setStreamSource(1, resources[3][1], 0, 4);
    device.setIndices(resources[4][1]);
    using _block = device.createStateBlock(d3d.D3DSBT_ALL);
    drawBand(device, WHITE);
    device.present();
    for (const [, resource] of resources) resource.release();
  };
  use();
  const before = allocatedBytes();
  use();
  assert(allocatedBytes() <= before);
});

Deno.test("getAvailableTextureMem falls with use, and rises when managed textures are evicted", () => {
  using device = ready(newDevice());
  const before = device.getAvailableTextureMem();
  using texture = device.createTexture(1024, 1024, 1, 0, d3d.D3DFMT_L8, D3DPOOL_MANAGED);
  assert(device.getAvailableTextureMem() < before);
  texture.lockRect(0).bits.fill(255);
  texture.unlockRect(0);
  device.setTexture(0, texture);
  drawBand(device, RED);
  assertEquals(middle(device), RED);
  const inUse = device.getAvailableTextureMem();
  device.evictManagedResources();
  assert(device.getAvailableTextureMem() > inUse);
  drawBand(device, BLUE);
  assertEquals(middle(device), BLUE);
});

Deno.test("creation follows the rules of pools, usages and sizes", () => {
  using device = newDevice();
  assertFails(() => device.createTexture(4, 4, 1, d3d.D3DUSAGE_RENDERTARGET, ARGB, D3DPOOL_MANAGED), "D3DPOOL_DEFAULT");
  assertFails(() => device.createTexture(4, 4, 1, d3d.D3DUSAGE_DYNAMIC, ARGB, D3DPOOL_MANAGED), "D3DUSAGE_DYNAMIC");
  assertFails(() => device.createTexture(4, 4, 4, 0, ARGB, D3DPOOL_MANAGED), "levels is 4");
  assertFails(() => device.createTexture(0, 4, 1, 0, ARGB, D3DPOOL_MANAGED), "width is 0");
  assertFails(() => device.createTexture(6, 4, 1, 0, d3d.D3DFMT_DXT1, D3DPOOL_MANAGED), "4x4 blocks");
  assertFails(() => device.createTexture(4, 4, 2, d3d.D3DUSAGE_AUTOGENMIPMAP, ARGB, D3DPOOL_MANAGED), "0 or 1 levels");
  assertFails(() => device.createVolumeTexture(2048, 2048, 2048, 0, 0, ARGB, 0), "limit", "D3DERR_OUTOFVIDEOMEMORY");
  assertFails(() => device.createVertexBuffer(8, 0, d3d.D3DFVF_XYZ, D3DPOOL_MANAGED), "one vertex takes 12");
  assertFails(() => device.createVertexBuffer(8, 0, 0, d3d.D3DPOOL_SCRATCH), "D3DPOOL_SCRATCH");
  assertFails(() => device.createIndexBuffer(8, 0, ARGB, D3DPOOL_MANAGED), "D3DFMT_INDEX16");
  assertFails(() => device.createOffscreenPlainSurface(4, 4, ARGB, D3DPOOL_MANAGED), "D3DPOOL_MANAGED");
  using scratch = device.createTexture(4, 4, 1, 0, ARGB, d3d.D3DPOOL_SCRATCH);
  assertFails(() => device.setTexture(0, scratch), "D3DPOOL_SCRATCH");
});

Deno.test("a buffer lock is a view of a range, and locks nest", () => {
  using device = newDevice();
  using vertices = device.createVertexBuffer(16, d3d.D3DUSAGE_WRITEONLY, d3d.D3DFVF_XYZ, D3DPOOL_DEFAULT);
  using indices = device.createIndexBuffer(16, 0, d3d.D3DFMT_INDEX32, D3DPOOL_MANAGED);
  assertEquals(vertices.getDesc(), { format: 100, type: 6, usage: 8, pool: 0, size: 16, fvf: 2 });
  assertEquals(indices.getDesc(), { format: 102, type: 7, usage: 0, pool: 1, size: 16 });
  for (const buffer of [vertices, indices]) {
    buffer.lock(4, 2, 0).fill(7);
    assertEquals([...buffer.lock(3, 0, d3d.D3DLOCK_READONLY)], [0, 7, 7, ...Array(10).fill(0)]);
    assertFails(() => buffer.lock(12, 5), "outside");
    buffer.unlock();
    buffer.unlock();
    assertFails(() => buffer.unlock(), "not locked");
  }
});

Deno.test("a surface lock starts at its rectangle, and follows the SDK's rules", () => {
  using device = newDevice();
  using texture = device.createTexture(8, 4, 0, 0, ARGB, D3DPOOL_MANAGED);
  using surface = texture.getSurfaceLevel(1);
  const desc = {
    format: ARGB,
    type: 1,
    usage: 0,
    pool: 1,
    multiSampleType: 0,
    multiSampleQuality: 0,
    width: 4,
    height: 2,
  };
  assertEquals([texture.getLevelCount(), texture.getLevelDesc(1), surface.getDesc()], [4, desc, desc]);
  texture.lockRect(1, { left: 2, top: 1, right: 3, bottom: 2 }).bits[0] = 9;
  assertFails(() => surface.lockRect(), "already locked");
  texture.unlockRect(1);
  assertEquals(readSurface(surface), [0, 0, 0, 0, 0, 0, 9, 0]);
  assertFails(() => surface.unlockRect(), "not locked");
  assertFails(() => surface.lockRect({ left: 0, top: 0, right: 5, bottom: 1 }), "outside 4x2");
  assertFails(() => texture.lockRect(4), "level is 4");

  using blocks = device.createTexture(8, 8, 1, 0, d3d.D3DFMT_DXT1, D3DPOOL_MANAGED);
  assertFails(() => blocks.lockRect(0, { left: 2, top: 0, right: 8, bottom: 4 }), "cuts the 4x4 blocks");
  const { bits, pitch } = blocks.lockRect(0, { left: 4, top: 4, right: 8, bottom: 8 });
  assertEquals([bits.length, pitch], [8, 16]);
  using onCard = device.createTexture(4, 4, 1, 0, ARGB, D3DPOOL_DEFAULT);
  using target = device.createRenderTarget(4, 4, ARGB);
  using depth = device.getDepthStencilSurface();
  for (const lock of [() => onCard.lockRect(0), () => target.lockRect(), () => depth.lockRect()]) {
    assertFails(lock, "not lockable");
  }
});

Deno.test("getDC draws on a surface, and locks it meanwhile", () => {
  using device = newDevice();
  using surface = device.createOffscreenPlainSurface(2, 1, d3d.D3DFMT_X8R8G8B8, D3DPOOL_SYSTEMMEM);
  const dc = surface.getDC();
  dc.setPixel(1, 0, RGB(1, 2, 3));
  assertFails(() => surface.lockRect(), "locked by getDC");
  surface.releaseDC(dc);
  assertEquals(readSurface(surface).map((word) => word & 0xffffff), [0, 0x010203]);
  assertFails(() => surface.releaseDC(dc), "dc is not");
});

Deno.test("each face of a cube texture is sampled along its axis", () => {
  using device = ready(newDevice());
  using cube = device.createCubeTexture(2, 1, 0, ARGB, D3DPOOL_MANAGED);
  assertEquals(cube.getLevelDesc(0).width, 2);
  for (let face = 0; face < 5; face++) writeSurface(cube.getCubeMapSurface(face, 0), 0xff000010 + face).release();
  cube.lockRect(5, 0).bits.set(pack(...Array(4).fill(0xff000015n)));
  cube.unlockRect(5, 0);
  device.setTexture(0, cube);
  [[1, 0, 0], [-1, 0, 0], [0, 1, 0], [0, -1, 0], [0, 0, 1], [0, 0, -1]].forEach((direction, face) => {
    drawSquare(device, DIRECTION_FVF, 0.5, ...direction);
    assertEquals(middle(device), 0xff000010 + face);
  });
});

Deno.test("a volume texture is locked by box, and sampled by slice", () => {
  using device = ready(newDevice());
  using texture = device.createVolumeTexture(1, 1, 2, 0, 0, ARGB, D3DPOOL_MANAGED);
  using volume = texture.getVolumeLevel(0);
  const desc = { format: ARGB, type: d3d.D3DRTYPE_VOLUME, usage: 0, pool: 1, width: 1, height: 1, depth: 2 };
  assertEquals([volume.getDesc(), texture.getLevelDesc(1)], [desc, { ...desc, depth: 1 }]);
  using container = volume.getContainer();
  assertStrictEquals(container, texture);
  texture.lockBox(0).bits.set(pack(BigInt(RED)));
  texture.unlockBox(0);
  const box = { left: 0, top: 0, right: 1, bottom: 1, front: 1, back: 2 };
  volume.lockBox(box).bits.set(pack(BigInt(BLUE)));
  volume.unlockBox();
  assertFails(() => volume.lockBox({ ...box, back: 3 }), "the volume has 2");
  device.setTexture(0, texture);
  for (const [w, color] of [[0.25, RED], [0.75, BLUE]]) {
    drawSquare(device, DIRECTION_FVF, 0.5, 0, 0, w);
    assertEquals(middle(device), color);
  }
});

Deno.test("setLOD and D3DSAMP_MAXMIPLEVEL hide the larger levels", () => {
  using device = ready(newDevice());
  using texture = device.createTexture(4, 4, 0, 0, ARGB, D3DPOOL_MANAGED);
  [RED, GREEN, BLUE].forEach((color, level) => writeSurface(texture.getSurfaceLevel(level), color).release());
  device.setTexture(0, texture);
  device.setSamplerState(0, d3d.D3DSAMP_MIPFILTER, d3d.D3DTEXF_POINT);
  const drawn = () => (drawBand(device, WHITE), middle(device));
  assertEquals([drawn(), texture.setLOD(9), texture.getLOD(), drawn()], [RED, 0, 2, BLUE]);
  texture.setLOD(0);
  device.setSamplerState(0, d3d.D3DSAMP_MAXMIPLEVEL, 1);
  assertEquals(drawn(), GREEN);
});

Deno.test("automatic mipmaps follow level 0, whether it is locked or drawn to", () => {
  using device = ready(newDevice());
  const auto = d3d.D3DUSAGE_AUTOGENMIPMAP;
  using locked = device.createTexture(2, 2, 0, auto, ARGB, D3DPOOL_MANAGED);
  using drawnTo = device.createTexture(8, 8, 0, auto | d3d.D3DUSAGE_RENDERTARGET, ARGB, D3DPOOL_DEFAULT);
  assertEquals([locked.getLevelCount(), locked.getAutoGenFilterType()], [1, d3d.D3DTEXF_LINEAR]);
  device.setSamplerState(0, d3d.D3DSAMP_MIPFILTER, d3d.D3DTEXF_POINT);
  device.setSamplerState(0, d3d.D3DSAMP_MAXMIPLEVEL, 9);
  const smallest = (texture: d3d.Direct3DTexture9) => {
    device.setTexture(0, texture);
    drawBand(device, WHITE);
    device.setTexture(0, null);
    return middle(device);
  };
  writeSurface(locked.getSurfaceLevel(0), RED, BLUE).release();
  locked.preLoad();
  assertColor(smallest(locked), 0xff800080);
  locked.setAutoGenFilterType(d3d.D3DTEXF_POINT);
  locked.generateMipSubLevels();
  assert([RED, BLUE].includes(smallest(locked)));

  using back = device.getRenderTarget(0);
  using top = drawnTo.getSurfaceLevel(0);
  for (const [right, expected] of [[4, 0x80008000], [8, GREEN]]) {
    device.setRenderTarget(0, top);
    drawBand(device, GREEN, { right });
    device.setRenderTarget(0, back);
    assertColor(smallest(drawnTo), expected);
  }
});

Deno.test("each face of a cube has automatic mipmaps, and a volume has none", () => {
  using device = ready(newDevice());
  using cube = device.createCubeTexture(2, 0, d3d.D3DUSAGE_AUTOGENMIPMAP, ARGB, D3DPOOL_MANAGED);
  writeSurface(cube.getCubeMapSurface(d3d.D3DCUBEMAP_FACE_NEGATIVE_Y, 0), RED, BLUE).release();
  device.setSamplerState(0, d3d.D3DSAMP_MIPFILTER, d3d.D3DTEXF_POINT);
  device.setSamplerState(0, d3d.D3DSAMP_MAXMIPLEVEL, 1);
  const smallest = (texture: d3d.Direct3DBaseTexture9) => {
    texture.generateMipSubLevels();
    device.setTexture(0, texture);
    drawSquare(device, DIRECTION_FVF, 0.5, 0, -1, 0);
    return middle(device);
  };
  assertColor(smallest(cube), 0xff800080);
  cube.setAutoGenFilterType(d3d.D3DTEXF_POINT);
  assert([RED, BLUE].includes(smallest(cube)));

  const createVolume = (usage: number) => device.createVolumeTexture(2, 2, 2, 0, usage, ARGB, D3DPOOL_MANAGED);
  assertFails(() => createVolume(d3d.D3DUSAGE_AUTOGENMIPMAP), "not for volumes");
  using volume = createVolume(0);
  volume.lockBox(1).bits.set(pack(BigInt(GREEN)));
  volume.unlockBox(1);
  volume.setAutoGenFilterType(d3d.D3DTEXF_POINT);
  assertFails(() => volume.setAutoGenFilterType(d3d.D3DTEXF_NONE), "filterType is 0");
  assertEquals(smallest(volume), GREEN);
  assertEquals([cube.getAutoGenFilterType(), volume.getAutoGenFilterType()], [d3d.D3DTEXF_POINT, d3d.D3DTEXF_POINT]);
});

Deno.test("a paletted texture takes the current palette, with its alpha", () => {
  using device = ready(newDevice());
  using texture = device.createTexture(2, 1, 1, 0, d3d.D3DFMT_P8, D3DPOOL_MANAGED);
  texture.lockRect(0).bits.set([0, 1]);
  texture.unlockRect(0);
  device.setTexture(0, texture);
  assertFails(() => device.validateDevice(), "no palette", "D3DERR_CONFLICTINGTEXTUREPALETTE");
  assertFails(() => device.setCurrentTexturePalette(3), "palette 3");
  device.setPaletteEntries(3, [{ red: 255, flags: 255 }, { green: 255, flags: 0x40 }]);
  device.setCurrentTexturePalette(3);
  assertEquals([device.getCurrentTexturePalette(), device.validateDevice()], [3, 1]);
  assertEquals(device.getPaletteEntries(3)[1], { red: 0, green: 255, blue: 0, flags: 0x40 });
  drawBand(device, WHITE, { left: 3, right: 5 });
  device.setPaletteEntries(3, [{ blue: 255 }, { blue: 255 }]);
  drawBand(device, WHITE, { right: 2 });
  assertEquals([row(device), middle(device)], ["bb.rg...", 0x4000ff00]);
});
