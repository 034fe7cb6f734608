import { DirectXError } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import { readImage, readTexture, writeImage, writeTexture } from "@softdx/image";
import { createPixels, decodeArgb, FORMATS, type PixelFormat } from "@softdx/pixel-format";
import { assertEquals, assertThrows } from "@std/assert";
import { randomBytes } from "@testing/property";
import * as d3dx from "../mod.ts";
import { createDevice } from "../testing/meshes.ts";
import { argbPixels, colorsOf, levelColors } from "./testing/surfaces.ts";

const { D3DX_DEFAULT: DEFAULT, D3DX_FROM_FILE: EXACT, D3DXIFF_DDS: DDS } = d3dx;
const { D3DPOOL_MANAGED: MANAGED, D3DFMT_A8R8G8B8: ARGB } = d3d;

function noise(format: PixelFormat, width: number, height: number, seed = 1) {
  const pixels = createPixels(format, width, height);
  return { ...pixels, bits: randomBytes(pixels.bits.length, seed) };
}

/** A DDS file of 8x8 noise with four unrelated levels. */
function chain(kind: "2d" | "cube" | "volume", format = FORMATS.DXT5) {
  const levels = [8, 4, 2, 1].map((side) =>
    Array.from({ length: { "2d": 1, cube: 6, volume: side }[kind] }, (_, i) => noise(format, side, side, 9 * side + i))
  );
  return writeTexture({ kind, levels });
}

function load(file: Uint8Array, { side = DEFAULT, format = 0, mipFilter = DEFAULT, key = 0, levels = 0 } = {}) {
  return d3dx.D3DXCreateTextureFromFileInMemoryEx(
    null,
    file,
    side,
    side,
    levels,
    0,
    format,
    MANAGED,
    DEFAULT,
    mipFilter,
    key,
  );
}

Deno.test("a plain load rounds up to powers of two, and makes every level", () => {
  const file = writeImage(argbPixels(5, new Array(15).fill(0x80336699)), "png");
  const info = { width: 5, height: 3, depth: 1, mipLevels: 1, format: ARGB, resourceType: 3, imageFileFormat: 3 };
  assertEquals(d3dx.D3DXGetImageInfoFromFileInMemory(file), info);
  using texture = d3dx.D3DXCreateTextureFromFileInMemory(null, file);
  assertEquals(
    [0, 1, 2, 3].map((level) => levelColors(texture, level)),
    [32, 8, 2, 1].map((n) => Array(n).fill(0x80336699)),
  );
  using exact = load(file, { side: d3dx.D3DX_DEFAULT_NONPOW2 }).texture;
  assertEquals([exact.getLevelDesc(0).width, exact.getLevelCount()], [5, 3]);
  const error = assertThrows(() => load(file, { side: EXACT, format: d3d.D3DFMT_DXT1 }), DirectXError, "width is 5");
  assertEquals(error.code, "D3DERR_NOTAVAILABLE");
});

Deno.test("the format follows the file's, and gains alpha for a key", () => {
  // Wine's choices, except that it leaves R5G6B5 with no alpha for the key.
  const cases = [["R8G8B8", 22, 21], ["X8R8G8B8", 22, 21], ["X1R5G5B5", 24, 25], ["X4R4G4B4", 30, 26], [
    "R5G6B5",
    23,
    25,
  ]] as const;
  for (const [name, plain, keyed] of cases) {
    const file = writeImage(noise(FORMATS[name], 2, 2), "dds");
    const formats = [{}, { key: 0xff00ff00 }, { format: d3dx.D3DFMT_FROM_FILE }].map((options) => {
      using texture = load(file, options).texture;
      return texture.getLevelDesc(0).format;
    });
    assertEquals(formats, [plain, keyed, FORMATS[name].d3dFormat]);
  }
});

Deno.test("a paletted file is expanded unless a paletted texture is asked for", () => {
  const palette = [0xffff00ff, 0xff102030];
  const file = writeImage(
    { format: FORMATS.P8, width: 2, height: 1, pitch: 2, bits: Uint8Array.of(1, 0), palette },
    "bmp",
  );
  const expanded = load(file, { key: 0xffff00ff });
  const kept = load(file, { format: d3d.D3DFMT_P8, key: 0xffff00ff });
  using direct = expanded.texture;
  using indexed = kept.texture;
  assertEquals([levelColors(direct), expanded.palette, expanded.srcInfo.format], [
    [0xff102030, 0],
    null,
    d3d.D3DFMT_P8,
  ]);
  assertEquals(kept.palette!.slice(0, 2).map(Object.values), [[0, 0, 0, 0], [16, 32, 48, 255]]);
  const saved = readImage(d3dx.D3DXSaveTextureToFileInMemory(d3dx.D3DXIFF_PNG, indexed, kept.palette));
  assertEquals([...decodeArgb(saved)], [0xff102030, 0]);

  const matched = load(writeImage(argbPixels(1, [0xff3080d0]), "tga"), { format: d3d.D3DFMT_P8 });
  using texture = matched.texture;
  assertEquals(matched.palette![texture.lockRect(0).bits[0]], { red: 0x33, green: 0x80, blue: 0xcc, flags: 255 });
});

Deno.test("DDS files of every kind load and save bit for bit", () => {
  const [flat, cube, volume] = [chain("2d"), chain("cube"), chain("volume", FORMATS.R5G6B5)];
  using a = d3dx.D3DXCreateTextureFromFileInMemory(null, flat);
  using b = d3dx.D3DXCreateCubeTextureFromFileInMemory(null, cube);
  using c = d3dx.D3DXCreateVolumeTextureFromFileInMemory(null, volume);
  assertEquals([a, b, c].map((texture) => d3dx.D3DXSaveTextureToFileInMemory(DDS, texture)), [flat, cube, volume]);
  using face = b.getCubeMapSurface(d3d.D3DCUBEMAP_FACE_NEGATIVE_Y, 1);
  assertEquals(colorsOf(face), [...decodeArgb(readTexture(cube).levels[1][3])]);
  assertThrows(() => d3dx.D3DXCreateCubeTextureFromFileInMemory(null, flat), DirectXError, "not a DDS cube map");
});

Deno.test("a DDS file's largest levels can be skipped", () => {
  const file = chain("2d");
  const { texture, srcInfo } = load(file, { mipFilter: d3dx.D3DX_SKIP_DDS_MIP_LEVELS(1, DEFAULT) });
  assertEquals([srcInfo.width, srcInfo.mipLevels], [4, 3]);
  assertEquals(readTexture(d3dx.D3DXSaveTextureToFileInMemory(DDS, texture)).levels, readTexture(file).levels.slice(1));
  texture.release();
});

Deno.test("textures load into video memory, and leave no reference behind", () => {
  const device = createDevice(1);
  const cube = chain("cube");
  const volume = chain("volume", FORMATS.L8);
  {
    using a = d3dx.D3DXCreateCubeTextureFromFileInMemoryEx(device, cube, 0, 0, 0, 0, d3d.D3DPOOL_DEFAULT).texture;
    assertEquals(d3dx.D3DXSaveTextureToFileInMemory(DDS, a), cube);
    using b =
      d3dx.D3DXCreateVolumeTextureFromFileInMemoryEx(device, volume, 2, 4, 8, 1, 0, 0, d3d.D3DPOOL_DEFAULT).texture;
    assertEquals([b.getLevelDesc(0).width, b.getLevelDesc(0).height, b.getLevelDesc(0).depth], [2, 4, 8]);
  }
  assertEquals(device.release(), 0);
});

Deno.test("the calls that take paths read and write files", () => {
  const folder = Deno.makeTempDirSync();
  const path = `${folder}/image`;
  const colors = [0xff102030, 0xff405060];
  try {
    using texture = d3dx.D3DXCreateTextureFromFileInMemory(null, writeImage(argbPixels(2, colors), "tga"));
    using surface = texture.getSurfaceLevel(0);
    using small = texture.getSurfaceLevel(1);
    for (const name of ["BMP", "TGA", "PNG", "DDS", "PPM", "DIB", "PFM"] as const) {
      d3dx.D3DXSaveSurfaceToFile(path, d3dx[`D3DXIFF_${name}`], surface);
      assertEquals(d3dx.D3DXGetImageInfoFromFile(path).imageFileFormat, d3dx[`D3DXIFF_${name}`]);
      using again = d3dx.D3DXCreateTextureFromFile(null, path);
      assertEquals(levelColors(again), colors, name);
    }
    d3dx.D3DXLoadSurfaceFromFile(small, null, null, path, null, d3dx.D3DX_FILTER_NONE);
    using mean = d3dx.D3DXCreateTextureFromFileEx(null, path, 1, 1, 1, 0, ARGB, MANAGED).texture;
    assertEquals([colorsOf(small), levelColors(mean)], [[0xff102030], [0xff283848]]);

    Deno.writeFileSync(path, chain("cube"));
    using cube = d3dx.D3DXCreateCubeTextureFromFile(null, path);
    using short = d3dx.D3DXCreateCubeTextureFromFileEx(null, path, EXACT, 2, 0, 0, MANAGED).texture;
    assertEquals([cube.getLevelCount(), short.getLevelCount()], [4, 2]);
    d3dx.D3DXSaveTextureToFile(path, DDS, cube);
    assertEquals(Deno.readFileSync(path), chain("cube"));

    Deno.writeFileSync(path, chain("volume", FORMATS.L8));
    using volume = d3dx.D3DXCreateVolumeTextureFromFile(null, path);
    using level = volume.getVolumeLevel(1);
    d3dx.D3DXSaveVolumeToFile(path, DDS, level);
    using half = d3dx.D3DXCreateVolumeTextureFromFileEx(null, path, 0, 0, 0, 1, 0, 0, MANAGED).texture;
    assertEquals(d3dx.D3DXSaveTextureToFileInMemory(DDS, half), Deno.readFileSync(path));
    assertEquals(d3dx.D3DXLoadVolumeFromFile(level, null, null, path).depth, 4);

    const missing = assertThrows(() => d3dx.D3DXCreateTextureFromFile(null, `${path}.png`), DirectXError, "image.png");
    assertEquals(missing.code, "D3DXERR_INVALIDDATA");
    assertThrows(() => d3dx.D3DXSaveTextureToFile(path, 9, texture), DirectXError, "destFormat is 9");
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
});

Deno.test("every loader takes the file's bytes, also as an ArrayBuffer from fetch", () => {
  const colors = [0xff102030, 0x80405060];
  const { buffer } = writeImage(argbPixels(2, colors), "png");
  using named = d3dx.D3DXCreateTextureFromFile(null, buffer);
  using held = d3dx.D3DXCreateTextureFromFileInMemory(null, buffer);
  assertEquals([levelColors(named), levelColors(held)], [colors, colors]);
  assertEquals(d3dx.D3DXGetImageInfoFromFile(new DataView(buffer)).width, 2);
  using surface = held.getSurfaceLevel(0);
  d3dx.D3DXLoadSurfaceFromFile(surface, null, { right: 1, bottom: 1 }, buffer, { left: 1, right: 2, bottom: 1 });
  assertEquals(colorsOf(surface), [colors[1], colors[1]]);
  assertThrows(() => d3dx.D3DXCreateTextureFromFileInMemory(null, "a.png"), DirectXError, "srcData must be");
  assertThrows(() => d3dx.D3DXCreateTextureFromFile(null, null), DirectXError, "srcFile must be");
});
