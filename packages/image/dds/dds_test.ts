import { DirectXError } from "@softdx/core";
import { FORMATS } from "@softdx/pixel-format";
import { assertEquals, assertThrows } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import { readImage, readImageInfo, readTexture, writeTexture } from "../mod.ts";
import { assertRefused, colorsOf, dds, file, noise, u32 } from "../testing/files.ts";

const L8 = u32(0x20000, 0, 8, 0xff);
const code = (letters) => file(u32(4), letters);
const counting = (length) => Array.from({ length }, (_, i) => i);
const firstBytes = (bytes) => readTexture(bytes).levels.map((level) => level.map(({ bits }) => bits[0]));

Deno.test("a cube is stored face by face, and a volume level by level", () => {
  const cube = dds({ width: 2, height: 2, mips: 2, format: L8, caps2: 0xfe00 }, counting(30));
  assertEquals(firstBytes(cube), [[0, 5, 10, 15, 20, 25], [4, 9, 14, 19, 24, 29]]);
  const volume = dds({ width: 2, height: 1, depth: 4, mips: 3, format: L8, caps2: 0x200000 }, counting(11));
  assertEquals(firstBytes(volume), [[0, 2, 4, 6], [8, 9], [10]]);
  const info = { fileFormat: "dds", kind: "volume", format: FORMATS.L8, width: 2, height: 1, depth: 4, mipLevels: 3 };
  assertEquals(readImageInfo(volume), info);
});

Deno.test("DDS formats come from masks, codes or the DX10 header", () => {
  for (
    const [format, expected, extension = []] of [
      [code("DXT3"), "DXT3"],
      [u32(4, 113), "A16B16G16R16F"],
      [u32(0x40, 0, 8, 0xff), "L8"],
      [u32(0x2, 0, 8, 0, 0, 0, 0xff), "A8"],
      [u32(0x80000, 0, 16, 0xff, 0xff00), "V8U8"],
      [u32(0x41, 0, 32, 0x3ff00000, 0xffc00, 0x3ff, 0xc0000000), "A2B10G10R10"],
      [code("DX10"), "DXT5", u32(77, 3, 0, 1, 0)],
    ]
  ) assertEquals(readImage(dds({ width: 1, height: 1, format }, extension, counting(16))).format.name, expected);
});

Deno.test("a DDS may have a palette, or padded rows", () => {
  const palette = counting(1024).map((i) => i & 255);
  assertEquals(colorsOf(dds({ width: 1, height: 1, format: u32(0x20, 0, 8) }, palette, [1])), [0x07040506]);
  assertEquals([...readImage(dds({ width: 2, height: 2, pitch: 4, format: L8 }, counting(8))).bits], [0, 1, 4, 5]);
  assertEquals([...readImage(dds({ width: 2, height: 2, pitch: 4, format: L8 }, counting(4))).bits], [0, 1, 2, 3]);
});

Deno.test("a bad DDS is refused with its offset and cause", () => {
  const small = { width: 2, height: 2, format: L8 };
  assertRefused(dds({ ...small, mips: 2 }, counting(4)), "at offset 128, the file is truncated: 5 bytes");
  assertRefused(dds({ ...small, mips: 0xffffffff }), "at offset 28, there are 4294967295 mip levels");
  assertRefused(dds({ ...small, depth: 1e9, caps2: 0x200000 }), "the size is 2x2x1000000000");
  assertRefused(dds({ ...small, caps2: 0x600 }), "lacks some of its six faces");
  assertRefused(dds({ ...small, format: code("ATI2") }), 'at offset 76, the DDS pixel format "ATI2" is not supported');
  assertRefused(dds({ ...small, format: code("DX10") }, u32(98, 3, 0, 1, 0)), "DXGI format 98");
});

const side = fc.integer({ min: 1, max: 9 });
for (const kind of ["2d", "cube", "volume"]) {
  property(`a ${kind} texture of any Direct3D format survives DDS bit for bit`, fc.tuple(side, side, side), (sides) => {
    const width = sides[0];
    const height = kind === "cube" ? width : sides[1];
    const depth = kind === "volume" ? sides[2] : 1;
    for (const format of Object.values(FORMATS).filter(({ d3dFormat }) => d3dFormat)) {
      const { palette } = noise(format, 1, 1);
      const levels = counting(1 + Math.floor(Math.log2(Math.max(width, height, depth)))).map((level) =>
        counting(kind === "cube" ? 6 : depth >> level || 1).map((index) => ({
          ...noise(format, width >> level || 1, height >> level || 1, 10 * level + index),
          ...palette && { palette },
        }))
      );
      const read = readTexture(writeTexture({ kind, levels }));
      assertEquals([read.kind, read.levels], [kind, levels], format.name);
    }
  }, 4);
}

Deno.test("levels that do not make a texture are not written", () => {
  const refused = (kind, levels, cause) => assertThrows(() => writeTexture({ kind, levels }), DirectXError, cause);
  const [one, two] = [1, 2].map((size) => noise(FORMATS.L8, size, size));
  refused("2d", [], "no pictures");
  refused("cube", [[one]], "level 0 has 1 pictures, and needs 6");
  refused("2d", [[two], [two]], "level 1 has a picture of 2x2 L8, and needs 1x1 L8");
  refused("2d", [[one], [one]], "at most 1");
});
