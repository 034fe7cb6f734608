import { decodeArgb, FORMATS } from "@softdx/pixel-format";
import { assertEquals } from "@std/assert";
import { property, randomBytes } from "@testing/property";
import * as fc from "fast-check";
import { decode } from "fast-png";
import { readImage, writeImage } from "../mod.ts";
import { assertRefused, chunk, colorsOf, file, noise, patched, png, u16 } from "../testing/files.ts";

const side = fc.integer({ min: 1, max: 19 });
const sizeAndSeed = fc.tuple(side, side, fc.nat());

/** Each pixel's pass, as the specification draws it. */
const ADAM7 = ["16462646", "77777777", "56565656", "77777777", "36463646", "77777777", "56565656", "77777777"];

function packedRow(samples, depth) {
  const digits = samples.map((sample) => sample.toString(2).padStart(depth, "0")).join("");
  return digits ? [0, ...digits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, "0"), 2))] : [];
}

property("interlaced grey and indexed PNGs of every depth", sizeAndSeed, ([width, height, seed]) => {
  for (const depth of [1, 2, 4, 8]) {
    const samples = [...randomBytes(width * height, seed)].map((byte) => byte >> 8 - depth);
    const rows = [];
    for (const pass of "1234567") {
      for (let y = 0; y < height; y++) {
        const row = samples.slice(y * width, (y + 1) * width).filter((_, x) => ADAM7[y % 8][x % 8] === pass);
        rows.push(...packedRow(row, depth));
      }
    }
    const header = { width, height, depth, interlace: 1 };
    const step = 255 / (2 ** depth - 1);
    assertEquals([...readImage(png({ ...header, type: 0 }, rows)).bits], samples.map((sample) => sample * step));
    const palette = chunk("PLTE", Array.from({ length: 3 << depth }, (_, i) => i % 3 === 2 ? (i - 2) / 3 : 0));
    assertEquals(colorsOf(png({ ...header, type: 3 }, rows, palette)), samples.map((index) => 0xff000000 + index));
  }
}, 25);

property("every PNG filter, at 8 and 16 bits, agrees with fast-png", sizeAndSeed, ([width, height, seed]) => {
  for (const [type, depth, bytesPerPixel] of [[0, 8, 1], [0, 16, 2], [4, 8, 2], [6, 16, 8]]) {
    const stride = 1 + width * bytesPerPixel;
    const rows = randomBytes(stride * height, seed).map((byte, i) => i % stride ? byte : byte % 5);
    const bytes = png({ width, height, depth, type }, rows);
    assertEquals(readImage(bytes).bits, new Uint8Array(decode(bytes).data.buffer));
  }
}, 25);

property("fast-png reads what is written", sizeAndSeed, ([width, height, seed]) => {
  for (const format of [FORMATS.A8B8G8R8, FORMATS.B8G8R8, FORMATS.A16B16G16R16, FORMATS.A8L8, FORMATS.P8]) {
    const pixels = noise(format, width, height, seed);
    assertEquals(new Uint8Array(decode(writeImage(pixels, "png"), { checkCrc: true }).data.buffer), pixels.bits);
  }
}, 10);

Deno.test("tRNS keys a grey or a colour, or gives a palette alpha", () => {
  const two = { width: 2, height: 1 };
  assertEquals(colorsOf(png({ ...two, type: 0, depth: 2 }, [0, 0b01100000], chunk("tRNS", [0, 1]))), [
    0x555555,
    0xffaaaaaa,
  ]);
  const key = chunk("tRNS", [0, 1, 0, 2, 0, 3]);
  assertEquals(colorsOf(png({ ...two, type: 2 }, [0, 1, 2, 3, 1, 2, 4], key)), [0x010203, 0xff010204]);
  const wide = png({ ...two, type: 2, depth: 16 }, [0, 0, 1, 0, 2, 0, 3, 0, 1, 0, 2, 1, 3], key);
  assertEquals(readImage(wide).bits, u16(1, 2, 3, 0, 1, 2, 0x103, 0xffff));
  const indexed = readImage(png({ ...two, type: 3 }, [0, 0, 1], chunk("PLTE", [1, 2, 3, 4, 5, 6]), chunk("tRNS", [9])));
  assertEquals([indexed.format, [...decodeArgb(indexed)]], [FORMATS.P8, [0x09010203, 0xff040506]]);
});

Deno.test("surplus PNG data and damaged metadata are ignored", () => {
  const bomb = patched(new Uint8Array(20e6), 0, [0, 7]);
  assertEquals(colorsOf(png({ width: 1, height: 1, type: 0 }, bomb, chunk("iCCP", file("junk")))), [0xff070707]);
});

Deno.test("a bad PNG is refused with its offset and cause", () => {
  const one = { width: 1, height: 1, type: 0 };
  const good = png(one, [0, 7]);
  assertRefused(patched(good, 44, [0xff]), "at offset 33, the IDAT chunk is corrupt");
  assertRefused(patched(good, 4, [10]), "copied as text");
  assertRefused(png({ ...one, height: 2 }, [0, 7]), "inflate to 2 bytes, and the picture takes 4");
  assertRefused(png(one, [5, 7]), "row 0 has the unknown filter 5");
  assertRefused(png(one, [0, 7], chunk("IDAT", [0x78, 0x9c, 0xff])), "the compressed pixels are corrupt");
  assertRefused(png({ ...one, depth: 3 }, []), "no colour type 0 of 3 bits");
  assertRefused(png({ ...one, type: 3 }, [0, 0]), "no PLTE chunk");
  assertRefused(png({ ...one, type: 3 }, [0, 1], chunk("PLTE", [1, 2, 3])), "index 1");
  assertRefused(png({ ...one, width: 16000, height: 16000 }, []), "needs at least");
  assertRefused(png({ width: 16384, height: 16384, type: 6 }, []), "over the limit of 512 MiB");
  assertRefused(png({ ...one, width: 2 ** 31 }, []), "the limit is 1 to 16384");
});
