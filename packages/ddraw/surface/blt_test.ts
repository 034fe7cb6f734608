import { DirectXError } from "@softdx/core";
import { assertEquals, assertThrows } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import * as dd from "../mod.ts";
import { formatOf, key, open, pixelsOf, rect, refuses, textOf } from "../testing/fixtures.ts";

const DEPTHS = ["P8", "R5G6B5", "R8G8B8", "X8R8G8B8"];

/** The target after one blt, which must be the same at every depth. */
function blitted(targetText, sourceText, run) {
  const { make } = open();
  const results = DEPTHS.map((format) => {
    const target = make(targetText, format);
    run(target, make(sourceText, format));
    return textOf(target);
  });
  assertEquals(new Set(results).size, 1, results.join());
  return results[0];
}

const withEffects = (ddfx) => (target, source) => target.blt(null, source, null, dd.DDBLT_DDFX, { ddfx });

Deno.test("blt copies, stretches and overlaps", () => {
  assertEquals(
    blitted("000 000", "12 34", (t, s) => t.blt(rect(1, 0, 3, 1), s, rect(0, 1, 2, 2), dd.DDBLT_WAIT)),
    "034 000",
  );
  assertEquals(blitted("0000 0000", "12", (t, s) => t.blt(null, s)), "1122 1122");
  assertEquals(blitted("1234", "0", (t) => t.blt(rect(1, 0, 4, 1), t, rect(0, 0, 3, 1))), "1123");
  assertEquals(blitted("1234", "0", (t) => t.bltFast(0, 0, t, rect(1, 0, 4, 1))), "2344");
  assertEquals(blitted("000 000", "12", (t, s) => t.bltFast(1, 1, s)), "000 012");
});

Deno.test("blt mirrors, turns and filters", () => {
  assertEquals(blitted("00 00", "12 34", withEffects(dd.DDBLTFX_MIRRORLEFTRIGHT)), "21 43");
  assertEquals(blitted("00 00", "12 34", withEffects(dd.DDBLTFX_MIRRORUPDOWN)), "34 12");
  assertEquals(blitted("00 00 00", "123 456", withEffects(dd.DDBLTFX_ROTATE90)), "41 52 63");
  assertEquals(blitted("00 00", "12 34", withEffects(dd.DDBLTFX_ROTATE180)), "43 21");
  assertEquals(blitted("00 00", "12 34", withEffects(dd.DDBLTFX_ROTATE270)), "24 13");
  const turn = (t, s) => t.blt(null, s, null, dd.DDBLT_ROTATIONANGLE, { rotationAngle: 4500 });
  assertEquals(blitted("00000 00000 00000 00000 00000", "123 456 789", turn), "00100 04120 77533 08960 00900");
  const { make } = open();
  const target = make("0 0 0 0");
  withEffects(dd.DDBLTFX_ARITHSTRETCHY)(target, make("0 8"));
  assertEquals(textOf(target), "0 2 6 8");
});

Deno.test("blt fills colours and depths", () => {
  assertEquals(
    blitted("000 000", "0", (t) => t.blt(rect(1, 1, 3, 2), null, null, dd.DDBLT_COLORFILL, { fillColor: 7 })),
    "000 077",
  );
  const { make } = open();
  const depth = make("00", "D16", { caps: dd.DDSCAPS_ZBUFFER });
  const color = make("0");
  depth.blt(null, null, null, dd.DDBLT_DEPTHFILL, { fillDepth: 0xfedc });
  assertEquals(pixelsOf(depth), [[0xfedc, 0xfedc]]);
  refuses("INVALIDPARAMS", () => color.blt(null, null, null, dd.DDBLT_DEPTHFILL, {}), () => color.blt(null, depth));
});

Deno.test("keys and their overrides choose the pixels that are drawn", () => {
  const keyed = (flags, fx, method = "blt") =>
    blitted("5566", "1212", (target, source) => {
      source.setColorKey(dd.DDCKEY_SRCBLT, key(1, 2));
      target.setColorKey(dd.DDCKEY_DESTBLT, key(6));
      if (method === "blt") target.blt(null, source, null, flags, fx);
      else target.bltFast(0, 0, source, null, flags);
    });
  assertEquals([0, dd.DDBLT_KEYSRC, dd.DDBLT_KEYDEST, dd.DDBLT_KEYSRC | dd.DDBLT_KEYDEST].map((f) => keyed(f)), [
    "1212",
    "5262",
    "5512",
    "5562",
  ]);
  assertEquals([0, 1, 2, 3].map((flags) => keyed(flags, null, "bltFast")), ["1212", "5262", "5512", "5562"]);
  assertEquals(
    keyed(dd.DDBLT_KEYSRCOVERRIDE | dd.DDBLT_KEYDESTOVERRIDE, { srcColorkey: key(2), destColorkey: key(5, 6) }),
    "1566",
  );
  assertEquals(
    blitted(
      "5566",
      "0",
      (t) =>
        t.blt(null, null, null, dd.DDBLT_COLORFILL | dd.DDBLT_KEYDESTOVERRIDE, { fillColor: 1, destColorkey: key(6) }),
    ),
    "5511",
  );
});

Deno.test("a key is compared in the source's format, without alpha, and a range channel by channel", () => {
  const { make } = open();
  const through = (source, flags, colorKey) => {
    const target = make(pixelsOf(source)[0].map(() => 1));
    source.setColorKey(dd.DDCKEY_SRCBLT | flags, colorKey);
    target.blt(null, source, null, dd.DDBLT_KEYSRC);
    return pixelsOf(target)[0];
  };
  assertEquals(through(make([0xf81f, 0xf81e], "R5G6B5"), 0, key(0xf81f)), [1, 0xff00f7]);
  assertEquals(through(make([0x80ff00ff, 2], "A8R8G8B8"), 0, key(0xff00ff)), [1, 2]);
  assertEquals(through(make([0x101010, 0x18ff18, 0x202020, 0x202021]), dd.DDCKEY_COLORSPACE, key(0x101010, 0x202020)), [
    1,
    0x18ff18,
    1,
    0x202021,
  ]);
  assertEquals(through(make([0x8010, 0x80eb], "YUY2"), dd.DDCKEY_COLORSPACE, key(0x007070, 0x209090)), [1, 0xffffff]);
});

Deno.test("keys are set, read and removed", () => {
  const surface = open().make("0");
  surface.setColorKey(dd.DDCKEY_SRCBLT, key(1, 2));
  surface.setColorKey(dd.DDCKEY_DESTBLT | dd.DDCKEY_COLORSPACE, key(3, 4));
  assertEquals([dd.DDCKEY_SRCBLT, dd.DDCKEY_DESTBLT].map((flags) => surface.getColorKey(flags)), [key(1), key(3, 4)]);
  surface.setColorKey(dd.DDCKEY_SRCBLT, null);
  refuses("NOCOLORKEY", () => surface.getColorKey(dd.DDCKEY_SRCBLT));
  refuses("INVALIDPARAMS", () => surface.setColorKey(0, key(1)), () => surface.setColorKey(dd.DDCKEY_SRCBLT, 5));
  refuses("NOTAOVERLAYSURFACE", () => surface.setColorKey(dd.DDCKEY_SRCOVERLAY, key(1)));
});

Deno.test("raster operations combine source, target and pattern", () => {
  const { make } = open();
  const [s, d, p] = [0b0011, 0b0101, 0b1001];
  const apply = (rop, source, fx) => {
    const target = make([d, d, d], "P8");
    target.blt(null, source, null, dd.DDBLT_ROP, { rop, ...fx });
    return pixelsOf(target)[0];
  };
  const withSource = { SRCCOPY: s, SRCAND: s & d, SRCPAINT: s | d, SRCINVERT: s ^ d, NOTSRCCOPY: ~s, SRCERASE: s & ~d };
  Object.assign(withSource, { NOTSRCERASE: ~(s | d), MERGEPAINT: ~s | d, MERGECOPY: s & p, PATPAINT: p | ~s | d });
  const without = { BLACKNESS: 0, WHITENESS: 255, DSTINVERT: ~d, PATCOPY: p, PATINVERT: p ^ d };
  for (const [name, value] of Object.entries({ ...withSource, ...without })) {
    assertEquals(apply(dd[name], name in without ? null : make([s], "P8"), { fillColor: p })[0], value & 255, name);
  }
  assertEquals(apply(dd.PATCOPY, null, { pattern: make("12", "P8") }), [1, 2, 1]);
  refuses("NORASTEROPHW", () => apply(0xcc, null));
  refuses("INVALIDPIXELFORMAT", () => apply(dd.PATCOPY, null, { pattern: make("1") }));
});

Deno.test("blt converts between RGB, YUV and compressed formats", () => {
  const { draw, make } = open();
  const to = (source, format) => {
    const target = make("00", format);
    target.blt(null, source);
    return pixelsOf(target)[0];
  };
  assertEquals(to(make([0xf800, 0x0410], "R5G6B5"), "A8R8G8B8"), [0xffff0000, 0xff008284]);
  assertEquals(to(make([0xff8000, 0x0000ff], "R8G8B8"), "X1R5G5B5"), [0x7e00, 0x001f]);
  // BT.601's red is Y 81, U 90 and V 240.
  assertEquals(to(make([0x5a51, 0xf051], "YUY2"), "R5G6B5"), [0xf800, 0xf800]);
  assertEquals(to(make([0x515a, 0x51f0], "UYVY"), "R5G6B5"), [0xf800, 0xf800]);
  const compressed = draw.createSurface({ width: 4, height: 4, pixelFormat: formatOf("DXT1") });
  compressed.blt(null, make([0x00ff00, 0x0000ff]));
  assertEquals(to(compressed, "X8R8G8B8"), [0x00ff00, 0x0000ff]);
});

Deno.test("a clip list cuts blits exactly, under stretch and mirror and beyond the edge", () => {
  const clipped = (list, run) =>
    blitted("000000 000000", "123", (target, source) => {
      const clipper = dd.DirectDrawCreateClipper();
      clipper.setClipList(list);
      target.setClipper(clipper);
      run(target, source);
    });
  const list = [rect(1, 0, 4, 1), rect(3, 0, 4, 2), rect(5, 1, 99, 99)];
  assertEquals(clipped(list, withEffects(dd.DDBLTFX_MIRRORLEFTRIGHT)), "032200 000201");
  assertEquals(clipped(list, (t, s) => t.blt(rect(-3, -5, 6, 5), s)), "022300 000303");
  assertEquals(clipped(list, (t, s) => t.blt(null, s, null, dd.DDBLT_ROP, { rop: dd.SRCINVERT })), "012200 000203");
  assertEquals(
    clipped(list, (t) => t.blt(rect(2, 0, 9, 9), null, null, dd.DDBLT_COLORFILL, { fillColor: 7 })),
    "007700 000707",
  );
  assertEquals(clipped([], (t, s) => t.blt(null, s)), "000000 000000");
});

Deno.test("a batch is done in order, or not at all", () => {
  const { make } = open();
  const target = make("000");
  const source = make("12");
  const batch = [{ flags: dd.DDBLT_COLORFILL, ddBltFx: { fillColor: 5 } }, {
    dest: rect(0, 0, 1, 1),
    ddsSrc: source,
    src: rect(1, 0, 2, 1),
  }];
  refuses("INVALIDRECT", () => target.bltBatch([...batch, { dest: rect(0, 0, 4, 1), ddsSrc: source }]));
  refuses("INVALIDPARAMS", () => target.bltBatch(null), () => target.bltBatch([null]));
  assertEquals(textOf(target), "000");
  target.bltBatch(batch);
  assertEquals(textOf(target), "255");
});

Deno.test("a wrong blit gets the SDK's error, and draws nothing", () => {
  const { draw, make } = open();
  const t = make("00");
  const s = make("12");
  const flagged = (flags, fx) => () => t.blt(null, s, null, flags, fx);
  refuses(
    "INVALIDRECT",
    () => t.blt(rect(0, 0, 3, 1), s),
    () => t.blt(rect(1, 0, 1, 1), s),
    () => t.blt(null, s, rect(-1, 0, 1, 1)),
  );
  refuses(
    "INVALIDRECT",
    () => t.bltFast(1, 0, s),
    () => t.bltFast(-1, 0, s),
    () => t.bltFast(0.5, 0, s, rect(0, 0, 1, 1)),
  );
  refuses("INVALIDPARAMS", () => t.blt(null, null), () => t.bltFast(0, 0, null), () => t.bltFast(0, 0, s, null, 4));
  refuses("INVALIDPARAMS", flagged(dd.DDBLT_KEYSRC), flagged(dd.DDBLT_KEYSRCOVERRIDE), flagged(dd.DDBLT_COLORFILL, {}));
  refuses("NOALPHAHW", flagged(dd.DDBLT_ALPHASRC));
  refuses("NOZBUFFERHW", flagged(dd.DDBLT_ZBUFFER));
  refuses("NODDROPSHW", flagged(dd.DDBLT_DDROPS));
  refuses("NOPALETTEATTACHED", () => t.blt(null, make("1", "P8")));
  s.lock();
  refuses("SURFACEBUSY", flagged(0), () => t.bltFast(0, 0, s), () => s.blt(null, t));
  s.unlock();
  t.setClipper(draw.createClipper());
  refuses("NOCLIPLIST", flagged(0));
  refuses("UNSUPPORTED", () => t.bltFast(0, 0, s));
  assertEquals(textOf(t), "00");
});

const edge = fc.oneof({ weight: 9, arbitrary: fc.nat(4) }, fc.constantFrom(-3, 9, 0.5, NaN, 2 ** 31 - 1, -(2 ** 31)));
const anyRect = fc.oneof(
  fc.constant(null),
  fc.tuple(edge, edge, edge, edge).map(([a, b, c, d]) =>
    rect(Math.min(a, c), Math.min(b, d), Math.max(a, c), Math.max(b, d))
  ),
);
const format = fc.constantFrom(...DEPTHS, "P1", "P4", "A4R4G4B4", "YUY2", "DXT1", "DXT5", "L8");
const flags = fc.subarray(["COLORFILL", "DDFX", "ROP", "ROTATIONANGLE", "KEYSRCOVERRIDE", "KEYDESTOVERRIDE"], {
  maxLength: 3,
});
const fx = fc.record({
  ddfx: fc.nat(127),
  rop: fc.nat(0xffffff),
  rotationAngle: fc.integer(),
  fillColor: fc.integer(),
});

property(
  "any blit succeeds, or throws a DirectDraw error and changes nothing",
  fc.tuple(format, format, anyRect, anyRect, flags, fx, fc.boolean()),
  ([to, from, destRect, srcRect, names, fx, isClipped]) => {
    const { draw } = open(dd.DDSCL_NORMAL, { bitsPerPixel: 8 });
    const memory = new Uint8Array(128).fill(0x55);
    const target = draw.createSurface({ width: 5, height: 4, pixelFormat: formatOf(to), surface: memory, pitch: 32 });
    const source = draw.createSurface({ width: 4, height: 5, pixelFormat: formatOf(from) });
    const clipper = draw.createClipper();
    clipper.setClipList([rect(1, 1, 9, 3)]);
    if (isClipped) target.setClipper(clipper);
    try {
      target.blt(
        destRect,
        names.includes("COLORFILL") ? null : source,
        srcRect,
        names.reduce((all, name) => all | dd[`DDBLT_${name}`], 0),
        fx,
      );
      assertEquals(memory.subarray(116).join(), Array(12).fill(0x55).join());
    } catch (error) {
      if (!(error instanceof DirectXError && error.code.startsWith("DDERR"))) throw error;
      assertEquals(new Set(memory), new Set([0x55]));
    }
  },
  600,
);

Deno.test("a position between pixels is named as the fault", () => {
  const { make } = open();
  assertThrows(
    () => make("000").bltFast(0.5, 0, make("1")),
    dd.DirectXError,
    "(0.5, 0)-(1.5, 1) is not in whole pixels",
  );
});
