import * as dd from "@softdx/ddraw";
import { writeImage } from "@softdx/image";
import { FORMATS, formatToDDPixelFormat } from "@softdx/pixel-format";
import { assert, assertEquals } from "@std/assert";
import * as rm from "../mod.ts";
import { assertColor, assertFails, BLACK, BLUE, GREEN, grey, opaque, RED, Stage, WHITE } from "../testing/stage.ts";

function show(stage: Stage, texture: rm.Direct3DRMTexture, half = 1) {
  const square = stage.square(WHITE, half);
  square.setTexture(texture);
  stage.place(square);
  return () =>
    ((picture) => [picture.at(12, 12), picture.at(20, 12), picture.at(12, 20), picture.at(20, 20)])(stage.draw());
}

const checks = (side: number) =>
  Array.from({ length: side * side }, (_, i) => (i + Math.floor(i / side)) % 2 ? BLACK : WHITE);

Deno.test("an image is read again only where it has changed", () => {
  const stage = new Stage();
  const texture = stage.texture(2, [RED, GREEN, BLUE, WHITE]);
  const quarters = show(stage, texture);
  assertEquals(quarters(), [RED, GREEN, BLUE, WHITE]);
  (texture.getImage()!.buffer1 as Uint32Array).fill(0x123456);
  assertEquals(quarters()[0], RED);
  texture.changed(rm.D3DRMTEXTURE_CHANGEDPIXELS, [{ left: 1, top: 1, right: 2, bottom: 2 }]);
  assertEquals(quarters(), [RED, GREEN, BLUE, 0x123456]);
  texture.changed();
  assertEquals(quarters()[0], 0x123456);
  assertFails("D3DRMERR_NOTCREATEDFROMDDS", () => texture.getSurface());
  assertFails(
    "D3DRMERR_BADVALUE",
    () => texture.changed(0, [{ left: 0, top: 0, right: 3, bottom: 1 }]),
    () => stage.rm.createTexture({ ...texture.getImage()!, height: 3 }),
    () => stage.rm.createTexture({ ...texture.getImage()!, rgb: false }),
    () => stage.rm.createTexture({ ...texture.getImage()!, greenMask: RED }),
  );
});

Deno.test("a file's palette can be cycled", () => {
  const file = writeImage({
    format: FORMATS.P8,
    width: 2,
    height: 1,
    pitch: 2,
    bits: Uint8Array.of(0, 1),
    palette: [RED, GREEN].map(opaque),
  }, "bmp");
  const stage = new Stage();
  const texture = stage.rm.loadTexture(file);
  const quarters = show(stage, texture);
  assertEquals(quarters(), [RED, GREEN, RED, GREEN]);
  texture.getImage()!.palette![1] = { red: 0, green: 0, blue: 255 };
  texture.changed(rm.D3DRMTEXTURE_CHANGEDPALETTE);
  assertEquals(quarters(), [RED, BLUE, RED, BLUE]);
  assertFails("D3DRMERR_BADFILE", () => stage.rm.loadTexture(file.subarray(0, 20)));
  assertFails("D3DRMERR_FILENOTFOUND", () => stage.rm.loadTexture("no such texture.bmp"));
});

Deno.test("a surface is a texture, with its mip levels, and can be drawn when it is needed", () => {
  const ddraw = dd.DirectDrawCreateEx();
  const caps = dd.DDSCAPS_TEXTURE | dd.DDSCAPS_MIPMAP | dd.DDSCAPS_COMPLEX;
  ddraw.setCooperativeLevel(null, dd.DDSCL_NORMAL);
  const surface = ddraw.createSurface({
    width: 32,
    height: 32,
    caps,
    mipMapCount: 2,
    pixelFormat: formatToDDPixelFormat(FORMATS.R5G6B5),
  });
  const fill = (level: dd.DirectDrawSurface, fillColor: number) =>
    level.blt(null, null, null, dd.DDBLT_COLORFILL, { fillColor });
  fill(surface, 0xf800);
  fill(surface.getAttachedSurface(dd.DDSCAPS_MIPMAP), 0x001f);
  const stage = new Stage();
  const texture = stage.rm.createTextureFromSurface(surface);
  const quarters = show(stage, texture);
  const asked: unknown[] = [];
  assert(texture.getSurface() === surface && !texture.getImage());
  assertEquals(quarters()[0], RED);
  texture.setValidationCallback((_, flags, rects) => (asked.push([flags, rects]), fill(surface, 0x07e0)));
  texture.changed(rm.D3DRMTEXTURE_CHANGEDPIXELS | rm.D3DRMTEXTURE_INVALIDATEONLY);
  assertEquals([asked.length, quarters()[0], quarters()[0]], [0, GREEN, GREEN]);
  assertEquals(asked, [[rm.D3DRMTEXTURE_CHANGEDPIXELS, [{ left: 0, top: 0, right: 32, bottom: 32 }]]]);
  stage.device.setTextureQuality(rm.D3DRMTEXTURE_MIPNEAREST);
  assertEquals([quarters()[0], stage.device.getTextureQuality()], [BLUE, rm.D3DRMTEXTURE_MIPNEAREST]);
});

Deno.test("texture qualities filter within and between mip levels", () => {
  const stage = new Stage();
  const level = (quality: number) => (stage.device.setTextureQuality(quality), stage.draw().at());
  const small = stage.texture(2, [BLACK, WHITE]);
  show(stage, small);
  for (const quality of [rm.D3DRMTEXTURE_LINEAR, rm.D3DRMTEXTURE_MIPLINEAR, rm.D3DRMTEXTURE_LINEARMIPLINEAR]) {
    assertColor(level(quality), grey(0.5));
  }
  for (const quality of [rm.D3DRMTEXTURE_NEAREST, rm.D3DRMTEXTURE_LINEARMIPNEAREST]) {
    assert([BLACK, WHITE].includes(level(quality)));
  }

  const layered = stage.texture(32, new Array(1024).fill(RED));
  layered.generateMIPMap();
  layered.setDownsampleCallback((_, source, target) => {
    assertEquals(source.getSurfaceDesc().width, 2 * target.getSurfaceDesc().width);
    target.blt(null, null, null, dd.DDBLT_COLORFILL, { fillColor: BLUE });
  });
  show(stage, layered, 2 ** 0.25);
  assertEquals(level(rm.D3DRMTEXTURE_MIPNEAREST), BLUE);
  assertColor(level(rm.D3DRMTEXTURE_LINEARMIPNEAREST), 0x4000bf, 24);
});

Deno.test("generated mip levels average, unless the cache options say to pick", () => {
  const stage = new Stage();
  const texture = stage.texture(64, checks(64));
  const quarters = show(stage, texture);
  stage.device.setTextureQuality(rm.D3DRMTEXTURE_MIPNEAREST);
  assert([BLACK, WHITE].includes(quarters()[0]));
  texture.generateMIPMap();
  assertEquals(quarters()[0], 0x808080);
  texture.setCacheOptions(3, rm.D3DRMTEXTURE_DOWNSAMPLEPOINT);
  assertEquals([quarters()[0], texture.clone().getCacheOptions()], [WHITE, {
    importance: 3,
    flags: rm.D3DRMTEXTURE_DOWNSAMPLEPOINT,
  }]);
});

Deno.test("a transparent colour cuts holes that hide nothing, and alpha blends", () => {
  const stage = new Stage();
  const texture = stage.texture(2, [RED, BLACK, GREEN, RED]);
  const quarters = show(stage, texture);
  stage.place(stage.square(BLUE, 2), 0, 0, 5);
  texture.setDecalTransparency(true);
  assertEquals(quarters(), [RED, BLUE, GREEN, RED]);
  texture.setDecalTransparentColor(RED);
  assertEquals([quarters(), texture.getDecalTransparency(), texture.getDecalTransparentColor()], [
    [BLUE, BLACK, GREEN, BLUE],
    true,
    RED,
  ]);
  stage.device.setRenderMode(rm.D3DRMRENDERMODE_BLENDEDTRANSPARENCY | rm.D3DRMRENDERMODE_SORTEDTRANSPARENCY);
  show(stage, stage.texture(1, [0x80ff0000], 0xff000000));
  assertColor(quarters()[0], 0x80007f);
});

Deno.test("a decal faces the camera, with a size, an origin and depth", () => {
  const stage = new Stage();
  const decal = stage.texture(4, [GREEN, ...new Array(7).fill(RED)]);
  const frame = stage.place(decal);
  stage.ambient.setColor(0);
  frame.addRotation(rm.D3DRMCOMBINE_BEFORE, 1, 2, 3, 2);
  assertEquals([stage.draw().bounds(RED), stage.draw().at(17, 17), decal.getDecalScale()], [
    [16, 16, 23, 23],
    GREEN,
    true,
  ]);
  decal.setDecalSize(2, 1);
  decal.setDecalOrigin(2, 2);
  assertEquals([stage.draw().bounds(RED), decal.getDecalSize(), decal.getDecalOrigin()], [[8, 8, 23, 15], {
    width: 2,
    height: 1,
  }, { x: 2, y: 2 }]);
  assert(stage.viewport.pick(9, 9)[0].visual === decal && !stage.viewport.pick(9, 17).length);
  frame.setPosition(null, 0, 0, 8);
  assertEquals(stage.draw().bounds(RED), [12, 12, 19, 15]);
  decal.setDecalScale(false);
  assertEquals([stage.draw().bounds(RED), stage.draw().bounds(GREEN)], [[14, 14, 17, 15], [14, 14, 14, 14]]);
  stage.place(stage.square(BLUE));
  assertEquals(stage.draw().count(RED), 0);
});
