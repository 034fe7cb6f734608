import { fill } from "@softdx/rasterizer/blit";
import { assertEquals, assertStrictEquals } from "@std/assert";
import { driverSurface } from "./driver.ts";
import * as dd from "./mod.ts";
import { CHAIN, formatOf, key, MIPMAP, open, paint, refuses } from "./testing/fixtures.ts";

Deno.test("a view follows flips, attachments, locks and the last release", () => {
  const { draw } = open();
  const size = { width: 2, height: 2 };
  const front = paint(draw.createSurface({ ...size, caps: CHAIN, backBufferCount: 1 }), [[5]]);
  const back = front.getAttachedSurface(dd.DDSCAPS_BACKBUFFER);
  const view = driverSurface(back);
  const heard = [];
  const depth = draw.createSurface({ ...size, caps: dd.DDSCAPS_ZBUFFER });
  back.addAttachedSurface(depth);
  front.flip();
  back.lock();
  assertEquals([view.bitmap.read().bits[0], view.isLocked, view.isLost], [5, true, false]);
  assertStrictEquals(view.depthBuffer, driverSurface(depth));
  assertStrictEquals(view.directDraw, draw);
  view.onDestroy(() => heard.push("kept"));
  view.onDestroy(() => heard.push("stopped"))();
  back.release(), front.release();
  assertEquals(heard, ["kept"]);
  refuses("INVALIDOBJECT", () => driverSurface(back));
});

Deno.test("a view gives a texture's faces, levels, key and palette", () => {
  const { draw } = open();
  const caps2 = dd.DDSCAPS2_CUBEMAP | dd.DDSCAPS2_CUBEMAP_NEGATIVEX | dd.DDSCAPS2_CUBEMAP_POSITIVEZ;
  const cube = draw.createSurface({
    width: 4,
    height: 4,
    caps: MIPMAP,
    caps2,
    pixelFormat: formatOf("P8"),
    ckSrcBlt: key(3),
  });
  const view = driverSurface(cube);
  const palette = draw.createPalette(dd.DDPCAPS_8BIT | dd.DDPCAPS_ALLOW256, [{ red: 1 }]);
  assertEquals(view.faces().map((levels) => levels.map(({ width }) => width).join("")), ["", "421", "", "", "421", ""]);
  cube.setPalette(palette);
  const before = view.palette;
  palette.setEntries(0, [{ red: 2 }]);
  assertEquals([before[0], view.palette[0], view.colorKey], [0xff010000, 0xff020000, { low: 3, high: 3 }]);
});

Deno.test("drawing reaches the program's memory", () => {
  const memory = Uint32Array.of(1, 2);
  const view = driverSurface(open().draw.createSurface({ width: 2, height: 1, pitch: 8, surface: memory }));
  fill(view.bitmap, { left: 0, top: 0, right: 1, bottom: 1 }, 9);
  view.drawn();
  assertEquals([...memory], [9, 2]);
});

Deno.test("a view gives a managed texture's capabilities and level of detail", () => {
  const caps2 = dd.DDSCAPS2_TEXTUREMANAGE;
  const texture = open().draw.createSurface({ width: 4, height: 4, caps: MIPMAP, caps2 });
  const view = driverSurface(texture);
  texture.setLOD(9);
  assertEquals([view.caps, view.caps2, view.lod], [MIPMAP | dd.DDSCAPS_SYSTEMMEMORY, caps2, 2]);
});
