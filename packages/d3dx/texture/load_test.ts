import { DirectXError, rectOfSize } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import { writeImage } from "@softdx/image";
import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { property, randomBytes } from "@testing/property";
import * as fc from "fast-check";
import * as d3dx from "../mod.ts";
import { createDevice } from "../testing/meshes.ts";
import { argbPixels, colorsOf, levelBytes, levelColors, loaded, managed } from "./testing/surfaces.ts";

const { D3DX_FILTER_NONE: NONE, D3DX_FILTER_POINT: POINT, D3DX_FILTER_LINEAR: LINEAR } = d3dx;
const { D3DX_FILTER_TRIANGLE: TRIANGLE, D3DX_FILTER_BOX: BOX } = d3dx;
const { D3DFMT_A8R8G8B8: ARGB, D3DFMT_R32F: R32F, D3DFMT_L8: L8 } = d3d;

function resize(values: number[], [width, height]: number[], [toWidth, toHeight]: number[], filter: number) {
  using texture = loaded(Float32Array.from(values), [width, height, R32F], [toWidth, toHeight, R32F], filter);
  return [...new Float32Array(levelBytes(texture).buffer)];
}

function convert(values: Uint8Array | Uint16Array | Uint32Array, format: number, colorKey = 0) {
  using texture = loaded(values, [values.length, 1, format], [values.length, 1, ARGB], NONE, colorKey);
  return levelColors(texture);
}

Deno.test("each filter has its weights, along u and along v", () => {
  const cases: [number, number[], number[], number[]?][] = [
    // Wine's results.
    [NONE, [1, 2], [1, 2, 0]],
    [POINT, [1, 2, 3, 4, 5, 6], [1, 3, 5]],
    [POINT, [1, 2, 3, 4, 5], [1, 2, 4]],
    [POINT, [1, 2, 3], [1, 1, 2, 2, 3]],
    // Worked by hand; the last array is the mirrored result.
    [NONE, [1, 2, 3], [1, 2]],
    [LINEAR, [0, 8], [2, 2, 6, 6], [0, 2, 6, 8]],
    [LINEAR, [9, 1, 3, 9], [2]],
    [TRIANGLE, [8, 0, 0, 0, 16, 0], [3.5, 1, 7.5], [4, 1, 7]], // A tent integrated over two pixels: 1, 7, 7, 1.
    [BOX, [1, 3, 10, 20], [2, 15]],
    [BOX, [5, 0, 10, 0, 20], [4, 10]],
  ];
  for (const [filter, source, wrapped, mirrored = wrapped] of cases) {
    const across = [[source.length, 1], [wrapped.length, 1]];
    const down = [[1, source.length], [1, wrapped.length]];
    assertEquals(resize(source, across[0], across[1], filter | d3dx.D3DX_FILTER_MIRROR_V), wrapped);
    assertEquals(resize(source, across[0], across[1], filter | d3dx.D3DX_FILTER_MIRROR_U), mirrored);
    assertEquals(resize(source, down[0], down[1], filter | d3dx.D3DX_FILTER_MIRROR_U), wrapped);
    assertEquals(resize(source, down[0], down[1], filter | d3dx.D3DX_FILTER_MIRROR_V), mirrored);
  }
});

const side = fc.integer({ min: 1, max: 70 });
property(
  "triangle and box filters keep the mean, since every source pixel counts equally",
  fc.tuple(side, side, side, side, fc.constantFrom(TRIANGLE, BOX, TRIANGLE | d3dx.D3DX_FILTER_MIRROR), fc.nat()),
  ([width, height, toWidth, toHeight, filter, seed]) => {
    const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
    const source = [...randomBytes(width * height, seed)];
    assertAlmostEquals(mean(resize(source, [width, height], [toWidth, toHeight], filter)), mean(source), 1e-3);
  },
  40,
);

Deno.test("formats convert as in Wine", () => {
  assertEquals(convert(Uint16Array.of(0x07e0, 0x8410, 0x1234), d3d.D3DFMT_R5G6B5), [
    0xff00ff00,
    0xff848284,
    0xff1045a5,
  ]);
  assertEquals(convert(Uint8Array.of(0x1f), d3d.D3DFMT_A8), [0x1fffffff]);
  assertEquals(convert(Uint8Array.of(0x1f), L8), [0xff1f1f1f]);
});

Deno.test("signed channels span the same range as unsigned ones", () => {
  assertEquals(convert(Uint16Array.of(0x7f81), d3d.D3DFMT_V8U8), [0xff00ffff]);
  using texture = loaded(Uint32Array.of(0xff00ff80), [1, 1, ARGB], [1, 1, d3d.D3DFMT_Q8W8V8U8], NONE);
  assertEquals([...new Int8Array(levelBytes(texture).buffer)], [-127, 127, 0, 127]);
});

Deno.test("DXT2 holds premultiplied colours", () => {
  using texture = loaded(Uint32Array.of(0x88ff0000), [1, 1, ARGB], [4, 4, d3d.D3DFMT_DXT2], POINT);
  assertAlmostEquals(levelColors(texture)[0] >> 16 & 255, 0x88, 4);
  using plain = managed(4, 4);
  using source = texture.getSurfaceLevel(0);
  using target = plain.getSurfaceLevel(0);
  d3dx.D3DXLoadSurfaceFromSurface(target, null, null, source);
  assertAlmostEquals(colorsOf(target)[0] >> 16 & 255, 255, 8);
});

Deno.test("the colour key is ARGB in any format, and goes before filtering", () => {
  assertEquals(convert(Uint16Array.of(0xf81f, 0x07e0), d3d.D3DFMT_R5G6B5, 0xffff00ff | 0), [0, 0xff00ff00]);
  assertEquals(convert(Uint32Array.of(0xff000002, 0x80000002), ARGB, 0xff000002), [0, 0x80000002]);
  using half = loaded(Uint32Array.of(0xffff00ff, 0xfe00c800), [2, 1, ARGB], [1, 1, ARGB], BOX, 0xffff00ff);
  assertEquals(levelColors(half), [0x7f006400]);
});

Deno.test("the sRGB flags apply gamma 2.2 to colour alone", () => {
  const mix = (flags: number) => {
    using texture = loaded(Uint32Array.of(0, 0xfe8000ff), [2, 1, ARGB], [1, 1, ARGB], BOX | flags);
    return levelColors(texture)[0];
  };
  assertEquals(mix(d3dx.D3DX_FILTER_SRGB), 0x7f5d00ba); // 0.5 ** (1 / 2.2) is 0.7297.
  assertEquals(mix(d3dx.D3DX_FILTER_SRGB_IN), 0x7f1c0080);
  assertEquals(mix(d3dx.D3DX_FILTER_SRGB_OUT), 0x7f8800ba);
});

Deno.test("both dithers keep a grey that the format lacks, and leave one that it has", () => {
  for (const format of [d3d.D3DFMT_X4R4G4B4, d3d.D3DFMT_A4L4]) {
    const blues = (grey: number, flags: number) => {
      using texture = loaded(new Uint8Array(1600).fill(grey), [40, 40, L8], [40, 40, format], NONE | flags);
      return levelColors(texture).map((color) => color & 255);
    };
    assertEquals(new Set(blues(38, 0)), new Set([34]));
    for (const flags of [d3dx.D3DX_FILTER_DITHER, d3dx.D3DX_FILTER_DITHER_DIFFUSION]) {
      assertEquals(new Set(blues(34, flags)), new Set([34]));
      assertEquals(new Set(blues(38, flags)), new Set([34, 51]));
      assertAlmostEquals(blues(38, flags).reduce((sum, blue) => sum + blue) / 1600, 38, 0.3);
    }
    const ordered = blues(38, d3dx.D3DX_FILTER_DITHER);
    assert(
      ordered.slice(0, 1400).every((blue, i) =>
        blue === ordered[i + 4 * 40] && blue === ordered[i + 4 - i % 40 + i % 4]
      ),
    );
  }
});

Deno.test("palettes are looked up and matched", () => {
  const red = { red: 255, flags: 255 };
  const blue = { blue: 255, flags: 128 };
  const rect = rectOfSize(2, 1);
  using indexed = managed(2, 1, d3d.D3DFMT_P8);
  using direct = managed(2, 1);
  using indices = indexed.getSurfaceLevel(0);
  using colors = direct.getSurfaceLevel(0);
  d3dx.D3DXLoadSurfaceFromMemory(indices, [blue, red], null, Uint8Array.of(0, 1), d3d.D3DFMT_P8, 2, [red, blue], rect);
  assertEquals([...indices.lockRect().bits.subarray(0, 2)], [1, 0]);
  indices.unlockRect();
  d3dx.D3DXLoadSurfaceFromSurface(colors, null, null, indices, [blue, red]);
  assertEquals(colorsOf(colors), [0xffff0000, 0x800000ff]);
  d3dx.D3DXLoadSurfaceFromSurface(colors, null, null, indices);
  assertEquals(colorsOf(colors), [0xffffffff, 0xffffffff]);
});

Deno.test("rectangles may overlap in one surface, and may cut blocks", () => {
  using texture = loaded(Uint32Array.of(1, 2, 3, 4), [4, 1, ARGB], [4, 1, ARGB], NONE);
  using surface = texture.getSurfaceLevel(0);
  d3dx.D3DXLoadSurfaceFromSurface(surface, null, rectOfSize(3, 1, 1), surface, null, rectOfSize(3, 1));
  assertEquals(colorsOf(surface), [1, 1, 2, 3]);

  using blocks = loaded(Uint32Array.of(0xffff0000), [1, 1, ARGB], [12, 12, d3d.D3DFMT_DXT1], POINT);
  using level = blocks.getSurfaceLevel(0);
  const file = writeImage(argbPixels(2, [0, 0xff0000ff]), "png");
  const info = d3dx.D3DXLoadSurfaceFromFileInMemory(level, null, rectOfSize(2, 3, 7, 6), file, rectOfSize(1, 1, 1));
  assertEquals(info.width, 2);
  assertEquals(colorsOf(level).flatMap((color, i) => color === 0xff0000ff ? i : []), [79, 80, 91, 92, 103, 104]);
  d3dx.D3DXLoadSurfaceFromSurface(surface, null, null, level, null, rectOfSize(4, 2, 6, 7), BOX);
  assertEquals(colorsOf(surface), [0xffff0000, 0xff0000ff, 0xff0000ff, 0xffff0000]);
});

Deno.test("surfaces that cannot be locked are loaded and read", () => {
  using device = createDevice(1);
  using result = managed(2, 2);
  using copy = result.getSurfaceLevel(0);
  using blocks = device.createTexture(8, 8, 0, 0, d3d.D3DFMT_DXT1, d3d.D3DPOOL_DEFAULT);
  const red = 0xffff0000;
  const blue = 0xff0000ff;
  const one = rectOfSize(1, 1);
  const targets = [0, d3d.D3DMULTISAMPLE_4_SAMPLES].map((samples) => device.createRenderTarget(2, 2, ARGB, samples));
  for (using surface of [...targets, blocks.getSurfaceLevel(2)]) {
    d3dx.D3DXLoadSurfaceFromMemory(surface, null, null, Uint32Array.of(red), ARGB, 4, null, one);
    d3dx.D3DXLoadSurfaceFromMemory(surface, null, rectOfSize(1, 1, 1, 1), Uint32Array.of(blue), ARGB, 4, null, one);
    d3dx.D3DXLoadSurfaceFromSurface(copy, null, null, surface);
    assertEquals(colorsOf(copy), [red, red, red, blue]);
  }
});

Deno.test("volumes are filtered along w", () => {
  using texture = d3dx.D3DXCreateVolumeTexture(null, 1, 1, 4, 2, 0, L8, d3d.D3DPOOL_MANAGED);
  using volume = texture.getVolumeLevel(0);
  using half = texture.getVolumeLevel(1);
  const bytesOf = (it: d3d.Direct3DVolume9) => [...d3dx.D3DXSaveVolumeToFileInMemory(d3dx.D3DXIFF_DDS, it).slice(128)];
  const box = (front: number, back: number) => ({ ...rectOfSize(1, 1), front, back });
  const source = Uint8Array.of(9, 9, 0, 9, 80);
  d3dx.D3DXLoadVolumeFromMemory(volume, null, null, source, L8, 1, 2, null, box(1, 3), LINEAR);
  assertEquals(bytesOf(volume), [20, 20, 60, 60]);
  d3dx.D3DXLoadVolumeFromMemory(
    volume,
    null,
    null,
    source,
    L8,
    1,
    2,
    null,
    box(1, 3),
    LINEAR | d3dx.D3DX_FILTER_MIRROR_W,
  );
  assertEquals(bytesOf(volume), [0, 20, 60, 80]);
  d3dx.D3DXLoadVolumeFromVolume(half, null, null, volume, null, null, BOX);
  assertEquals(bytesOf(half), [10, 70]);
  const file = d3dx.D3DXSaveVolumeToFileInMemory(d3dx.D3DXIFF_DDS, volume, null, box(1, 4));
  assertEquals(d3dx.D3DXLoadVolumeFromFileInMemory(half, null, box(0, 1), file, box(2, 3)).depth, 3);
  assertEquals(bytesOf(half), [80, 70]);
});

Deno.test("a bad load names its cause, and leaves the surface as it was", () => {
  using texture = loaded(Uint32Array.of(7), [1, 1, ARGB], [1, 1, ARGB], NONE);
  using surface = texture.getSurfaceLevel(0);
  const good = [surface, null, null, new Uint32Array(4), ARGB, 8, null, rectOfSize(2, 2), BOX];
  const faults: [number, unknown, string][] = [
    [0, texture, "destSurface is not a Direct3DSurface9"],
    [2, rectOfSize(2, 1), "the destination rectangle (0, 0)-(2, 1) is empty or outside 1x1"],
    [3, new Uint32Array(3), "srcMemory has 12 bytes, and needs 16"],
    [4, d3d.D3DFMT_D16, "D3DFMT_D16, which is no colour format"],
    [5, 4, "row pitch is 4"],
    [7, null, "is null"],
    [7, rectOfSize(NaN, 1), "the source rectangle"],
    [8, 6, "filter is 6"],
  ];
  for (const [index, value, message] of faults) {
    const load = () => Reflect.apply(d3dx.D3DXLoadSurfaceFromMemory, null, good.with(index, value as number));
    assertEquals(assertThrows(load, DirectXError, message).code, "D3DERR_INVALIDCALL");
  }
  assertEquals(colorsOf(surface), [7]);
});
