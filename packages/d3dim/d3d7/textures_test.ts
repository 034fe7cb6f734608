import * as d3d from "@softdx/d3dim/d3d7";
import * as ddraw from "@softdx/ddraw";
import { assertEquals } from "@std/assert";
import {
  assertCode,
  assertColor,
  BLUE,
  GREEN,
  paint,
  pixelsOf,
  RED,
  rig7,
  screenQuad,
  WHITE,
} from "../d3d3_to_7/testing/rigs.ts";

const MIPMAP = ddraw.DDSCAPS_TEXTURE | ddraw.DDSCAPS_MIPMAP | ddraw.DDSCAPS_COMPLEX;
const nextLevel = (surface: ddraw.DirectDrawSurface) => surface.getAttachedSurface(ddraw.DDSCAPS_MIPMAP);

Deno.test("a colour key drops its texels only while the state is on", () => {
  const { device, texture, fill, at } = rig7();
  device.setTexture(0, texture([RED, GREEN], "X8R8G8B8", { ckSrcBlt: { colorSpaceLowValue: RED } }));
  for (const [isOn, left] of [[0, RED], [1, BLUE], [0, RED]]) {
    device.clear(null, d3d.D3DCLEAR_TARGET, BLUE);
    device.setRenderState(d3d.D3DRENDERSTATE_COLORKEYENABLE, isOn);
    fill();
    assertEquals([at(2), at(12)], [left, GREEN]);
  }
});

Deno.test("a paletted texture follows its palette", () => {
  const { device, texture, palette, fill, at } = rig7();
  const colors = palette(0, RED);
  const surface = texture([1], "P8");
  surface.setPalette(colors);
  device.setTexture(0, surface);
  fill();
  colors.setEntries(1, [{ green: 255 }]);
  assertEquals(at(), RED);
  fill();
  assertEquals(at(), GREEN);
});

Deno.test("stage states address, filter, wrap and generate coordinates", () => {
  const { device, texture, at } = rig7();
  const draw = (reach: number) =>
    device.drawPrimitive(d3d.D3DPT_TRIANGLESTRIP, d3d.D3DFVF_TLVERTEX, screenQuad(WHITE, 0, reach));
  device.setTexture(0, texture([RED, GREEN]));
  for (
    const [mode, color] of [[d3d.D3DTADDRESS_WRAP, RED], [d3d.D3DTADDRESS_MIRROR, GREEN], [
      d3d.D3DTADDRESS_BORDER,
      BLUE,
    ]]
  ) {
    device.setTextureStageState(0, d3d.D3DTSS_ADDRESS, mode);
    device.setTextureStageState(0, d3d.D3DTSS_BORDERCOLOR, BLUE);
    draw(2);
    assertEquals([at(9, 1), device.getTextureStageState(0, d3d.D3DTSS_ADDRESSV)], [color, mode]);
  }
  device.setTextureStageState(0, d3d.D3DTSS_ADDRESS, d3d.D3DTADDRESS_WRAP);
  device.setRenderState(d3d.D3DRENDERSTATE_WRAP0, d3d.D3DWRAP_U);
  draw(0.9);
  assertEquals(at(2), GREEN, "from 0 to 0.9 the short way is backwards");
  device.setRenderState(d3d.D3DRENDERSTATE_WRAP0, 0);
  device.setTextureStageState(0, d3d.D3DTSS_MAGFILTER, d3d.D3DTFG_LINEAR);
  draw(1);
  assertColor(at(7), 0x8f7000, 2);
  device.setRenderState(d3d.D3DRENDERSTATE_LIGHTING, false);
  device.setTextureStageState(0, d3d.D3DTSS_TEXCOORDINDEX, d3d.D3DTSS_TCI_CAMERASPACENORMAL);
  device.drawPrimitive(d3d.D3DPT_POINTLIST, d3d.D3DFVF_VERTEX, Float32Array.of(0, 0, 0.5, 0.75, 0, 0, 0.25, 0));
  assertEquals(at(), GREEN);
});

Deno.test("without perspective correction, coordinates run evenly across the screen", () => {
  const { device, texture, at } = rig7();
  const quad = screenQuad(WHITE);
  quad[8 + 3] = quad[24 + 3] = d3d.floatToBits(0.1);
  device.setTexture(0, texture([RED, GREEN]));
  for (const [isCorrected, color] of [[1, RED], [0, GREEN]]) {
    device.setRenderState(d3d.D3DRENDERSTATE_TEXTUREPERSPECTIVE, isCorrected);
    device.drawPrimitive(d3d.D3DPT_TRIANGLESTRIP, d3d.D3DFVF_TLVERTEX, quad);
    assertEquals(at(9), color);
  }
});

Deno.test("levels are chosen by the filter and by setLOD, and survive eviction", () => {
  const { direct3D, device, texture, fill, at } = rig7();
  const surface = texture([RED], "X8R8G8B8", {
    width: 32,
    height: 32,
    caps: MIPMAP,
    caps2: ddraw.DDSCAPS2_TEXTUREMANAGE,
  });
  paint(nextLevel(surface), [GREEN]);
  paint(nextLevel(nextLevel(surface)), [BLUE]);
  device.preLoad(surface);
  device.setTexture(0, surface);
  const colorAfter = (change: () => void) => (change(), fill(), at());
  assertEquals(colorAfter(() => {}), RED);
  assertEquals(colorAfter(() => device.setTextureStageState(0, d3d.D3DTSS_MIPFILTER, d3d.D3DTFP_POINT)), GREEN);
  assertEquals(colorAfter(() => surface.setLOD(2)), BLUE);
  assertEquals(colorAfter(() => direct3D.evictManagedTextures()), BLUE);
  assertCode("DDERR_INVALIDPARAMS", () => device.preLoad(texture([RED])), "not managed");
});

Deno.test("a cube map is sampled by direction, and load can name its faces", () => {
  const { dd, device, at } = rig7();
  const caps2 = ddraw.DDSCAPS2_CUBEMAP | ddraw.DDSCAPS2_CUBEMAP_ALLFACES;
  const [source, cube] = [0, 1].map(() =>
    dd.createSurface({ width: 2, height: 2, caps: ddraw.DDSCAPS_TEXTURE | ddraw.DDSCAPS_COMPLEX, caps2 })
  );
  paint(source, [RED]);
  paint(source.getAttachedSurface({ caps2: ddraw.DDSCAPS2_CUBEMAP_NEGATIVEY }), [GREEN]);
  device.load(cube, null, source, null, ddraw.DDSCAPS2_CUBEMAP_NEGATIVEY);
  device.setTexture(0, cube);
  const fvf = d3d.D3DFVF_XYZRHW | d3d.D3DFVF_TEX1 | d3d.D3DFVF_TEXCOORDSIZE3(0);
  const colorToward = (
    ...direction: number[]
  ) => (device.drawPrimitive(d3d.D3DPT_POINTLIST, fvf, Float32Array.of(8, 8, 0, 1, ...direction)), at());
  assertEquals([colorToward(0, -1, 0), colorToward(1, 0, 0)], [GREEN, 0]);
});

Deno.test("load copies a rectangle of every level, and can skip the largest", () => {
  const { device, texture } = rig7();
  const mipmap = (width: number, color: number) => texture([color], "X8R8G8B8", { width, caps: MIPMAP });
  const source = mipmap(4, RED);
  const same = mipmap(4, 0);
  const smaller = mipmap(2, 0);
  paint(nextLevel(source), [GREEN, BLUE]);
  device.load(same, { x: 2 }, source, { left: 0, top: 0, right: 2, bottom: 1 });
  assertEquals([pixelsOf(same), pixelsOf(nextLevel(same))], [[0, 0, RED, RED], [0, GREEN]]);
  device.load(smaller, null, source);
  assertEquals(pixelsOf(smaller), [GREEN, BLUE]);
  assertCode("DDERR_INVALIDPARAMS", () => device.load(same, { x: 1 }, source), "does not fit");
});

Deno.test("a texture can be drawn to, and then sampled", () => {
  const { device, texture, target, fill, at } = rig7();
  const surface = texture([0], "X8R8G8B8", {
    width: 4,
    height: 4,
    caps: ddraw.DDSCAPS_TEXTURE | ddraw.DDSCAPS_3DDEVICE,
  });
  device.setRenderTarget(surface);
  fill(GREEN);
  device.setRenderTarget(target);
  device.setTexture(0, surface);
  fill();
  assertEquals([at(), device.getViewport().width], [GREEN, 16]);
});
