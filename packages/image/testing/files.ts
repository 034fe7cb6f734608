/** Builds files byte by byte, apart from the writers, and inspects what is read. */
import { DirectXError } from "@softdx/core";
import { createPixels, decodeArgb, type PixelFormat, type Pixels } from "@softdx/pixel-format";
import { assertThrows } from "@std/assert";
import { randomBytes } from "@testing/property";
import { Buffer } from "node:buffer";
import { crc32, deflateSync } from "node:zlib";
import { readImage } from "../mod.ts";

type Part = string | number | ArrayLike<number>;

/** The size of a picture, with the fields of its header that are required and those that are not. */
type Header<Required extends string, Optional extends string> =
  & Record<"width" | "height" | Required, number>
  & Partial<Record<Optional, number>>;

/** Joins Latin-1 strings, bytes and arrays of them. */
export const file = (...parts: Part[]) =>
  new Uint8Array(
    Buffer.concat(parts.map((part) =>
      typeof part === "string" ? Buffer.from(part, "latin1") : Uint8Array.from(typeof part === "number" ? [part] : part)
    )),
  );
export const u16 = (...values: number[]) => new Uint8Array(Uint16Array.from(values).buffer);
export const u32 = (...values: number[]) => new Uint8Array(Uint32Array.from(values).buffer);
export const bigU32 = (value: number) => u32(value).reverse();

export const colorsOf = (bytes: Uint8Array) => [...decodeArgb(readImage(bytes))];
export const assertRefused = (bytes: Uint8Array, cause: string) =>
  assertThrows(() => readImage(bytes), DirectXError, cause);

export function patched(bytes: Uint8Array, at: number, patch: ArrayLike<number>) {
  const copy = bytes.slice();
  copy.set(patch, at);
  return copy;
}

export function noise(format: PixelFormat, width: number, height: number, seed = 1): Pixels {
  const pixels = createPixels(format, width, height);
  const { index } = format.channels;
  pixels.bits.set(randomBytes(pixels.bits.length, seed));
  if (index) pixels.palette = new Uint32Array(randomBytes(4 << index.bits, seed + 1).buffer);
  return pixels;
}

export function bmp(
  { width, height, bits, compression = 0, size = 40, colors = 0, extra = [] }:
    & Header<"bits", "compression" | "size" | "colors">
    & { extra?: number[] },
  data: Part,
) {
  const header = file(u32(size, width, height), u16(1, bits), u32(compression, 0, 0, 0, colors, 0)).subarray(0, size);
  return file("BM", u32(0, 0, 14 + header.length + 4 * extra.length), header, u32(...extra), data);
}

export function tga(
  { type, width, height, bits, descriptor = 0x20, map = [0, 0, 0], id = "" }: Header<"type" | "bits", "descriptor"> & {
    map?: number[];
    id?: string;
  },
  ...data: Part[]
) {
  const [first, length, entryBits] = map;
  const palette = file(length ? 1 : 0, type, u16(first, length), entryBits);
  return file(id.length, palette, u16(0, 0, width, height), bits, descriptor, id, ...data);
}

export function dds(
  { width, height, depth = 0, mips = 0, pitch = 0, format, caps2 = 0 }:
    & Header<never, "depth" | "mips" | "pitch" | "caps2">
    & { format: Uint8Array },
  ...data: Part[]
) {
  const fields = u32(124, 0x1007 | (mips && 0x20000), height, width, pitch, depth, mips, ...new Array(11).fill(0), 32);
  return file("DDS ", fields, patched(new Uint8Array(28), 0, format), u32(0x1000, caps2, 0, 0, 0), ...data);
}

export function chunk(type: string, data: string | ArrayLike<number>) {
  return file(bigU32(data.length), type, data, bigU32(crc32(file(type, data))));
}

export function png(
  { width, height, depth = 8, type, interlace = 0 }: Header<"type", "depth" | "interlace">,
  rows: Part,
  ...chunks: Part[]
) {
  const header = chunk("IHDR", file(bigU32(width), bigU32(height), [depth, type, 0, 0, interlace]));
  return file("\x89PNG\r\n\x1a\n", header, ...chunks, chunk("IDAT", deflateSync(file(rows))), chunk("IEND", []));
}
