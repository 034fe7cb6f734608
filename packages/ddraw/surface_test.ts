import { RGB } from "@softdx/display";
import { assertEquals, assertStrictEquals } from "@std/assert";
import * as dd from "./mod.ts";
import { countOf, formatOf, MIPMAP, open, paint, pixelsOf, rect, refuses, textOf } from "./testing/fixtures.ts";

const TAG = "01234567-89AB-CDEF-0123-456789ABCDEF";

Deno.test("locks are views from their rectangle's corner, and may not overlap", () => {
  const surface = open().make("123 456", "R5G6B5");
  const [left, right] = [rect(0, 0, 1, 2), rect(1, 1, 3, 2)];
  refuses("NOTLOCKED", () => surface.unlock());
  refuses(
    "INVALIDPARAMS",
    () => surface.lock(rect(0, 0, 4, 1)),
    () => surface.lock(rect(1, 1, 0, 1)),
    () => surface.lock(null, 2),
  );
  const first = surface.lock(left);
  const second = surface.lock(right, dd.DDLOCK_WAIT);
  assertEquals([second.bits[0], second.pitch, second.bits.byteOffset - first.bits.byteOffset], [5, 8, 10]);
  second.bits[2] = 9;
  refuses("SURFACEBUSY", () => surface.lock(), () => surface.getDC());
  assertEquals([dd.DDGBS_CANBLT, dd.DDGBS_ISBLTDONE, 0].map((flags) => surface.getBltStatus(flags)), [
    dd.DDERR_SURFACEBUSY,
    0,
    dd.DDERR_INVALIDPARAMS,
  ]);
  refuses("INVALIDRECT", () => surface.unlock());
  refuses("NOTLOCKED", () => surface.unlock(rect(0, 0, 1, 1)));
  surface.unlock(right);
  surface.unlock();
  assertEquals(textOf(surface), "123 459");
});

Deno.test("a lock on a compressed surface starts at a block", () => {
  const surface = open().draw.createSurface({ width: 8, height: 8, pixelFormat: formatOf("DXT5") });
  assertEquals(surface.lock(rect(4, 4, 8, 8)).bits.length, 16);
  refuses("INVALIDPARAMS", () => surface.lock(rect(2, 0, 4, 4)));
});

Deno.test("a view that outlives its locked surface writes to nobody else's memory", () => {
  const { make } = open();
  const surface = make("11");
  const { bits } = surface.lock();
  surface.release();
  const next = make("22");
  bits.fill(7);
  assertEquals(textOf(next), "22");
});

Deno.test("a device context holds the surface until it is released", () => {
  const { draw, make } = open();
  const surface = make("00", "R5G6B5");
  const other = make("0");
  const dc = surface.getDC();
  dc.setPixel(1, 0, RGB(0, 255, 0));
  assertStrictEquals(draw.getSurfaceFromDC(dc), surface);
  refuses("DCALREADYCREATED", () => surface.getDC());
  refuses("SURFACEBUSY", () => surface.lock(), () => other.blt(null, surface));
  refuses("NOTLOCKED", () => surface.unlock());
  refuses("INVALIDPARAMS", () => surface.releaseDC(other.getDC()));
  surface.releaseDC(dc);
  assertEquals(pixelsOf(surface), [[0, 0x07e0]]);
  refuses("NODC", () => surface.releaseDC(dc));
  refuses("NOTFOUND", () => draw.getSurfaceFromDC(dc), () => draw.getSurfaceFromDC(null));
  refuses("CANTCREATEDC", () => make("0", "P8").getDC());
  refuses("INVALIDSURFACETYPE", () => make("00", "YUY2").getDC());
});

Deno.test("page locks are counted in system memory only", () => {
  const { make } = open();
  const system = make("0", "P8", { caps: dd.DDSCAPS_SYSTEMMEMORY });
  for (const call of ["pageLock", "pageLock", "pageUnlock", "pageUnlock"]) system[call]();
  refuses("NOTPAGELOCKED", () => system.pageUnlock());
  make("0").pageUnlock();
});

Deno.test("the uniqueness value changes with the pixels, and only then", () => {
  const { make } = open();
  const surface = make("1");
  const other = make("2");
  const changes = (action) => {
    const before = surface.getUniquenessValue();
    action();
    return surface.getUniquenessValue() !== before;
  };
  const writes = [
    () => paint(surface, [[3]]),
    () => surface.bltFast(0, 0, other),
    () => surface.changeUniquenessValue(),
  ];
  assertEquals([...writes, () => textOf(surface), () => other.blt(null, surface)].map(changes), [
    true,
    true,
    true,
    false,
    false,
  ]);
});

Deno.test("private data is copied, holds objects, and expires if it is volatile", () => {
  const { make } = open();
  const surface = make("1");
  const object = make("2");
  const bytes = Uint8Array.of(1, 2);
  refuses("NOTFOUND", () => surface.getPrivateData(TAG), () => surface.freePrivateData(TAG));
  refuses("INVALIDPARAMS", () => surface.setPrivateData(TAG, bytes, dd.DDSPD_IUNKNOWNPOINTER));
  surface.setPrivateData(TAG, bytes, dd.DDSPD_VOLATILE);
  bytes[0] = 9;
  assertEquals([...surface.getPrivateData(TAG.toLowerCase())], [1, 2]);
  paint(surface, [[3]]);
  refuses("EXPIRED", () => surface.getPrivateData(TAG));
  surface.freePrivateData(TAG);
  refuses("NOTFOUND", () => surface.getPrivateData(TAG));
  surface.setPrivateData(TAG, object, dd.DDSPD_IUNKNOWNPOINTER);
  assertEquals(paint(surface, [[4]]).getPrivateData(TAG).release(), 2);
  surface.release();
  assertEquals(countOf(object), 1);
});

Deno.test("only managed textures have a priority and a level of detail", () => {
  const { draw, make } = open();
  const plain = make("0");
  const texture = draw.createSurface({ width: 8, height: 8, caps: MIPMAP, caps2: dd.DDSCAPS2_TEXTUREMANAGE });
  texture.setPriority(7);
  texture.setLOD(99);
  assertEquals([texture.getPriority(), texture.getLOD()], [7, 3]);
  refuses("INVALIDOBJECT", ...["setPriority", "getPriority", "setLOD", "getLOD"].map((call) => () => plain[call](1)));
});

Deno.test("an omitted edge of a rectangle is zero, wherever one is taken", () => {
  const { draw, make } = open();
  const target = make("000 000");
  const source = make("12 34");
  const corner = { right: 1, bottom: 2 };
  target.blt(corner, source, corner);
  target.bltFast(2, 0, source, { left: 1, right: 2, bottom: 1 });
  assertEquals(textOf(target), "102 300");
  assertEquals(target.lock(corner).bits[0], 1);
  target.unlock(corner);
  const clipper = draw.createClipper();
  clipper.setClipList([{ right: 2, bottom: 1 }]);
  assertEquals(clipper.getClipList(corner), [rect(0, 0, 1, 1)]);
  target.setClipper(clipper);
  target.blt({ right: 9, bottom: 9 }, null, null, dd.DDBLT_COLORFILL, { fillColor: 7 });
  assertEquals(textOf(target), "772 300");
  refuses("INVALIDRECT", () => source.blt({ right: 1 }, target));
});

Deno.test("a DDSCAPS2 left inside a description is refused, not taken for no capabilities", () => {
  refuses("INVALIDPARAMS", () => open().draw.createSurface({ width: 1, height: 1, caps: { caps: MIPMAP } as never }));
});

Deno.test("an empty rectangle can be locked, even at the far corner", () => {
  const surface = open().make("12 34");
  for (const empty of [rect(0, 0, 0, 0), rect(1, 0, 1, 2), rect(2, 2, 2, 2)]) {
    surface.lock(empty);
    surface.unlock(empty);
  }
  refuses("INVALIDPARAMS", () => surface.lock(rect(3, 0, 3, 1)));
  assertEquals(pixelsOf(surface), [[1, 2], [3, 4]]);
});

Deno.test("flags that make no sense in their call are refused, before a missing size is", () => {
  const { draw, window, make } = open();
  const surface = make("1");
  surface.setColorKey(dd.DDCKEY_SRCBLT, {});
  refuses(
    "INVALIDPARAMS",
    () => surface.getColorKey(dd.DDCKEY_SRCBLT | dd.DDCKEY_COLORSPACE),
    () => surface.blt(null, null, null, dd.DDBLT_COLORFILL | dd.DDBLT_KEYSRC, {}),
    () => draw.setCooperativeLevel(window, dd.DDSCL_NORMAL | dd.DDSCL_SETFOCUSWINDOW),
    () => draw.setCooperativeLevel(window, dd.DDSCL_NORMAL | dd.DDSCL_CREATEDEVICEWINDOW),
  );
  refuses(
    "INVALIDCAPS",
    () => draw.createSurface({ backBufferCount: 1 }),
    () => draw.createSurface({ caps: dd.DDSCAPS_FLIP | dd.DDSCAPS_COMPLEX }),
    () => draw.createSurface({ caps: dd.DDSCAPS_OFFSCREENPLAIN | dd.DDSCAPS_ALLOCONLOAD }),
  );
});

Deno.test("a back buffer says that it has no back buffers of its own", () => {
  const caps = dd.DDSCAPS_FLIP | dd.DDSCAPS_COMPLEX;
  const front = open().draw.createSurface({ width: 1, height: 1, caps, backBufferCount: 2 });
  const { flags, backBufferCount } = front.getAttachedSurface(dd.DDSCAPS_BACKBUFFER).getSurfaceDesc();
  assertEquals([flags & dd.DDSD_BACKBUFFERCOUNT, backBufferCount], [dd.DDSD_BACKBUFFERCOUNT, 0]);
});
