import { DirectXError } from "@softdx/core";
import { assertEquals, assertStrictEquals } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import * as dd from "../mod.ts";
import {
  CHAIN,
  countOf,
  formatOf,
  FULL_SCREEN,
  key,
  MIPMAP,
  open,
  paint,
  rect,
  refuses,
  textOf,
} from "../testing/fixtures.ts";

const SIZE = { width: 8, height: 8 };
const VIDEO = dd.DDSCAPS_VIDEOMEMORY | dd.DDSCAPS_LOCALVIDMEM;
const PRIMARY = dd.DDSCAPS_PRIMARYSURFACE;
const CUBE = dd.DDSCAPS2_CUBEMAP;

Deno.test("a description has flags for its fields, and a pitch rounded up to 4 bytes", () => {
  const { draw } = open();
  const pixelFormat = formatOf("R8G8B8");
  const caps = dd.DDSCAPS_OFFSCREENPLAIN;
  assertEquals(draw.createSurface({ width: 3, height: 2, pixelFormat, caps, ckSrcBlt: key(5, 9) }).getSurfaceDesc(), {
    flags: dd.DDSD_CAPS | dd.DDSD_WIDTH | dd.DDSD_HEIGHT | dd.DDSD_PITCH | dd.DDSD_PIXELFORMAT | dd.DDSD_CKSRCBLT,
    ...{ width: 3, height: 2, pitch: 12, pixelFormat, caps: caps | VIDEO, caps2: 0, ckSrcBlt: key(5) },
  });
  const descOf = (name) => draw.createSurface({ width: 33, height: 5, pixelFormat: formatOf(name) }).getSurfaceDesc();
  assertEquals(["P1", "P4", "P8", "R5G6B5", "YUY2"].map((name) => descOf(name).pitch), [8, 20, 36, 68, 68]);
  assertEquals(descOf("DXT1").linearSize, 9 * 2 * 8);
  const formatWith = (desc) => draw.createSurface({ ...SIZE, ...desc }).getPixelFormat();
  assertEquals(formatWith({ caps: dd.DDSCAPS_ZBUFFER, zBufferBitDepth: 32 }).zBitMask, 0xffffffff);
  assertEquals(formatWith({ caps: dd.DDSCAPS_ALPHA, alphaBitDepth: 8 }).flags, dd.DDPF_ALPHA);
});

Deno.test("a wrong description gets the SDK's error", () => {
  const { draw } = open(FULL_SCREEN);
  const create = (...descs) => descs.map((desc) => () => draw.createSurface(desc && { ...SIZE, ...desc }));
  const cube = { caps: dd.DDSCAPS_TEXTURE, caps2: CUBE | dd.DDSCAPS2_CUBEMAP_ALLFACES };
  refuses(
    "INVALIDPARAMS",
    ...create(null, { width: 0 }, { height: 1.5 }, { caps: PRIMARY }, { caps: MIPMAP, mipMapCount: 5 }),
  );
  refuses("INVALIDPARAMS", ...create({ ...cube, caps2: CUBE }, { ...cube, caps: MIPMAP, width: 4 }));
  refuses(
    "INVALIDCAPS",
    ...create({ caps: dd.DDSCAPS_SYSTEMMEMORY | VIDEO }, { caps: dd.DDSCAPS_FLIP }, { caps: CHAIN }),
  );
  refuses(
    "INVALIDCAPS",
    ...create({ caps: dd.DDSCAPS_MIPMAP }, { caps2: dd.DDSCAPS2_TEXTUREMANAGE }, { backBufferCount: 1 }),
  );
  refuses("INVALIDPIXELFORMAT", ...create({ pixelFormat: formatOf("D16") }, { pixelFormat: { flags: 4, fourCC: 1 } }));
  refuses("DDSCAPSCOMPLEXREQUIRED", ...create(cube));
  refuses("TOOBIGWIDTH", ...create({ width: 16385 }));
  refuses("TOOBIGHEIGHT", ...create({ height: 1e9 }));
  refuses("OUTOFMEMORY", ...create({ width: 16384, height: 16384, caps: CHAIN, backBufferCount: 3 }));
  assertEquals(countOf(draw), 1);
  const primary = draw.createSurface({ caps: PRIMARY });
  refuses("PRIMARYSURFACEALREADYEXISTS", () => draw.createSurface({ caps: PRIMARY }));
  primary.release();
  assertEquals(draw.createSurface({ caps: PRIMARY }).getCaps().caps, PRIMARY | dd.DDSCAPS_VISIBLE | VIDEO);
});

const someBits = fc.array(fc.nat(31), { maxLength: 4 }).map((bits) => bits.reduce((all, bit) => all | 1 << bit, 0));
const odd = fc.constantFrom(undefined, 0, 1, 2, 8, 8, 8, -1, 0.5, NaN, 2 ** 32);
const descs = fc.record({
  caps: someBits,
  caps2: someBits,
  width: odd,
  height: odd,
  mipMapCount: odd,
  backBufferCount: odd,
});

property("any description gives a surface or a DirectXError, and leaks nothing", descs, (desc) => {
  const { draw } = open(FULL_SCREEN);
  try {
    draw.createSurface(desc).release();
  } catch (error) {
    if (!(error instanceof DirectXError)) throw error;
  }
  assertEquals([draw.getAvailableVidMem().free, draw.release()], [2 ** 28, 0]);
}, 500);

Deno.test("a flip passes memory round the chain, or swaps it with a target", () => {
  const { draw, window, shown } = open(FULL_SCREEN);
  const front = draw.createSurface({ caps: PRIMARY | CHAIN, backBufferCount: 2 });
  const second = front.getAttachedSurface({ caps: dd.DDSCAPS_BACKBUFFER });
  const third = second.getAttachedSurface(dd.DDSCAPS_FLIP);
  const chain = [front, second, third].map((buffer, i) => paint(buffer, [[i + 1]]));
  const firsts = () => chain.map((b) => textOf(b)[0]).join("");
  assertStrictEquals(third.enumAttachedSurfaces()[0], front);
  assertEquals([third.getCaps().caps, front.getSurfaceDesc().backBufferCount], [CHAIN | VIDEO, 2]);
  front.flip();
  assertEquals([firsts(), shown(1), window.frameCount], ["231", [2], 1]);
  front.flip(third, dd.DDFLIP_WAIT);
  assertEquals([firsts(), shown(1)], ["132", [1]]);
  const loner = draw.createSurface(SIZE);
  refuses("NOTFLIPPABLE", () => second.flip(), () => loner.flip(), () => front.flip(loner));
  refuses("UNSUPPORTED", () => front.flip(null, dd.DDFLIP_ODD));
  third.lock();
  refuses("SURFACEBUSY", () => front.flip());
  assertEquals([front.getFlipStatus(dd.DDGFS_CANFLIP), front.getFlipStatus(0)], [
    dd.DDERR_SURFACEBUSY,
    dd.DDERR_INVALIDPARAMS,
  ]);
});

Deno.test("a flip with an interval is over after that many vertical blanks", () => {
  const { draw, clock } = open();
  const front = draw.createSurface({ ...SIZE, caps: CHAIN, backBufferCount: 1 });
  const after = (frames) => (clock.advance(frames * 1000 / 60), front.getFlipStatus(dd.DDGFS_ISFLIPDONE));
  front.flip(null, dd.DDFLIP_INTERVAL3);
  refuses("WASSTILLDRAWING", () => front.flip(null, dd.DDFLIP_DONOTWAIT));
  assertEquals([after(2), after(1)], [dd.DDERR_WASSTILLDRAWING, dd.DD_OK]);
});

Deno.test("a mipmap halves down to one pixel, and a cube map has one for each face", () => {
  const { draw } = open();
  const sizes = [];
  for (
    let level = draw.createSurface({ width: 8, height: 2, caps: MIPMAP });
    level;
    [level] = level.enumAttachedSurfaces()
  ) {
    const { width, height, mipMapCount } = level.getSurfaceDesc();
    sizes.push(`${width}x${height}/${mipMapCount}`);
  }
  assertEquals(sizes, ["8x2/4", "4x1/3", "2x1/2", "1x1/1"]);
  const cube = draw.createSurface({
    ...SIZE,
    caps: MIPMAP,
    caps2: CUBE | dd.DDSCAPS2_CUBEMAP_ALLFACES,
    mipMapCount: 2,
  });
  assertEquals([cube.getCaps().caps2, cube.enumAttachedSurfaces().length], [CUBE | dd.DDSCAPS2_CUBEMAP_POSITIVEX, 6]);
  const level = cube.getAttachedSurface({ caps2: dd.DDSCAPS2_CUBEMAP_NEGATIVEZ }).getAttachedSurface(dd.DDSCAPS_MIPMAP);
  assertEquals(level.getCaps().caps2, CUBE | dd.DDSCAPS2_CUBEMAP_NEGATIVEZ | dd.DDSCAPS2_MIPMAPSUBLEVEL);
  refuses("NOTFOUND", () => cube.getAttachedSurface(dd.DDSCAPS_MIPMAP), () => level.getAttachedSurface(0));
  refuses("NOTONMIPMAPSUBLEVEL", () => level.setColorKey(dd.DDCKEY_SRCBLT, key(1)));
  refuses("CANNOTDETACHSURFACE", () => cube.deleteAttachedSurface(cube.enumAttachedSurfaces()[0]));
});

Deno.test("the parts of a complex surface can be released in any order, or once too often", () => {
  const { draw } = open();
  const front = draw.createSurface({ ...SIZE, caps: CHAIN, backBufferCount: 2 });
  const second = front.getAttachedSurface(dd.DDSCAPS_BACKBUFFER);
  assertEquals([second.release(), second.release()], [1, 0]);
  paint(front, [[5]]).flip();
  const third = front.getAttachedSurface(dd.DDSCAPS_FLIP);
  front.release();
  assertEquals([textOf(third)[0], third.enumAttachedSurfaces(), third.release(), draw.release()], ["5", [], 0, 0]);
});

Deno.test("a z-buffer is attached with a reference, and detached", () => {
  const { draw } = open();
  const target = draw.createSurface(SIZE);
  const depthOf = (width) => draw.createSurface({ width, height: 8, caps: dd.DDSCAPS_ZBUFFER });
  const depth = depthOf(8);
  refuses("CANNOTATTACHSURFACE", () => target.addAttachedSurface(depthOf(7)), () => depth.addAttachedSurface(target));
  refuses("SURFACENOTATTACHED", () => target.deleteAttachedSurface(depth));
  target.addAttachedSurface(depth);
  refuses("SURFACEALREADYATTACHED", () => target.addAttachedSurface(depth));
  assertEquals(target.getAttachedSurface(dd.DDSCAPS_ZBUFFER).release(), 2);
  target.deleteAttachedSurface(depth);
  assertEquals([countOf(depth), target.enumAttachedSurfaces()], [1, []]);
  target.addAttachedSurface(depth);
  target.release();
  assertEquals(countOf(depth), 1);
});

Deno.test("a duplicate shares the memory, and outlives the original", () => {
  const { draw, make } = open();
  const original = make("12");
  const copy = draw.duplicateSurface(original);
  paint(original, [[3]]).release();
  make("99");
  assertEquals(textOf(copy), "32");
  const kinds = [{ caps: PRIMARY }, { ...SIZE, caps: dd.DDSCAPS_3DDEVICE }, { ...SIZE, caps: MIPMAP }];
  refuses("CANTDUPLICATE", ...kinds.map((desc) => () => draw.duplicateSurface(draw.createSurface(desc))));
});

Deno.test("a surface uses the program's memory in place", () => {
  const { draw, make } = open();
  const memory = Uint16Array.of(9, 1, 2, 9, 3, 4);
  const pixelFormat = formatOf("R5G6B5");
  const desc = { width: 2, height: 2, pitch: 6, pixelFormat, surface: memory.subarray(1) };
  const surface = draw.createSurface(desc);
  const other = make("00 00", "R5G6B5");
  memory[1] = 7;
  other.blt(null, surface);
  surface.bltFast(1, 1, other, rect(0, 0, 1, 1));
  assertEquals([textOf(other), [...memory], surface.getUniquenessValue()], ["72 34", [9, 7, 2, 9, 3, 7], 0]);
  assertStrictEquals(surface.lock().bits.buffer, memory.buffer);
  refuses("SURFACEBUSY", () => surface.setSurfaceDesc(desc));
  surface.unlock();
  surface.setSurfaceDesc({ surface: Uint8Array.of(5, 6, 7), width: 3, height: 1, pixelFormat: formatOf("P8") });
  assertEquals(textOf(surface), "567");
  refuses("INVALIDPARAMS", () => surface.setSurfaceDesc({}), () => draw.createSurface({ ...desc, pitch: 8 }));
  refuses(
    "INVALIDPARAMS",
    () => draw.createSurface({ ...desc, pitch: 3 }),
    () => draw.createSurface({ ...desc, surface: [] }),
  );
  refuses("INVALIDSURFACETYPE", () => other.setSurfaceDesc(desc));
  refuses("INVALIDCAPS", () => draw.createSurface({ ...desc, caps: dd.DDSCAPS_VIDEOMEMORY }));
});
