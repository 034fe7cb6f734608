import { DirectXError } from "@softdx/core";
import { decodeArgb, FORMATS } from "@softdx/pixel-format";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import { detectImageFormat, imageFormatFromName, readImage, writeImage } from "./mod.ts";
import { noise } from "./testing/files.ts";

const side = fc.integer({ min: 1, max: 11 });
const sizeAndSeed = fc.tuple(side, side, fc.nat());
const opaque = (color) => color | 0xff000000;

for (const fileFormat of ["png", "bmp", "dib", "tga", "ppm"]) {
  property(`the colours of every format survive ${fileFormat}`, sizeAndSeed, ([width, height, seed]) => {
    for (const format of Object.values(FORMATS)) {
      const pixels = noise(format, width, height, seed);
      const bytes = writeImage(pixels, fileFormat);
      const expected = fileFormat === "ppm" ? decodeArgb(pixels).map(opaque) : decodeArgb(pixels);
      assertEquals(detectImageFormat(bytes), fileFormat);
      // A float is rounded twice on its way through 16 bits.
      const slack = Object.values(format.channels).some(({ bits }) => bits > 8) ? 1 : 0;
      const got = new Uint8Array(decodeArgb(readImage(bytes)).buffer);
      assert(new Uint8Array(expected.buffer).every((byte, i) => Math.abs(byte - got[i]) <= slack), format.name);
    }
  }, 6);
}

Deno.test("each kind of file keeps the formats that it can hold", () => {
  const kept = {
    png: "P1 P2 P4 P8 L8 L16 A8L8 A8R8G8B8 A16B16G16R16",
    bmp: "P1 P4 P8 R5G6B5 X1R5G5B5 A1R5G5B5 A4R4G4B4 R8G8B8 A8R8G8B8",
    tga: "P8 L8 X1R5G5B5 A1R5G5B5 R8G8B8 A8R8G8B8",
    ppm: "L8 L16",
  };
  for (const [fileFormat, names] of Object.entries(kept)) {
    for (const name of names.split(" ")) {
      const pixels = noise(FORMATS[name], 8, 3);
      if (pixels.palette) pixels.palette = pixels.palette.map(opaque);
      assertEquals(readImage(writeImage(pixels, fileFormat)), pixels, `${name} as ${fileFormat}`);
    }
  }
});

Deno.test("widened indices stay apart where the palette repeats a colour", () => {
  const pixels = { format: FORMATS.P2, width: 4, height: 1, pitch: 1, bits: Uint8Array.of(0x1b) };
  const read = readImage(writeImage({ ...pixels, palette: [0xff000000, 0xff000000] }, "tga"));
  assertEquals([...read.bits], [0, 1, 2, 3]);
});

Deno.test("the gaps between rows are not written", () => {
  const pixels = { format: FORMATS.L8, width: 1, height: 2, pitch: 3, bits: Uint8Array.of(0, 9, 9, 255) };
  for (const fileFormat of ["png", "bmp", "tga", "ppm", "dds", "pfm", "hdr"]) {
    assertEquals([...decodeArgb(readImage(writeImage(pixels, fileFormat)))], [0xff000000, 0xffffffff], fileFormat);
  }
});

Deno.test("bad arguments are refused", () => {
  const pixels = noise(FORMATS.P8, 2, 2);
  assertThrows(() => writeImage(pixels, "gif"), DirectXError, 'fileFormat is "gif"');
  assertThrows(() => writeImage(pixels, "jpg", { quality: 0 }), DirectXError, "quality is 0");
  assertThrows(() => writeImage({ ...pixels, height: 3 }, "png"), DirectXError, "bits has 4 bytes");
  assertThrows(() => writeImage({ ...pixels, palette: null }, "bmp"), DirectXError, "no palette");
});

Deno.test("a name's extension gives the kind of file", () => {
  const names = ["a.PNG", "b.x.Jpeg", "c.dds", "png", "d.png/e", "f.constructor"];
  assertEquals(names.map(imageFormatFromName), ["png", "jpg", "dds", undefined, undefined, undefined]);
});
