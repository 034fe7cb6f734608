import { fail, type Point, type Rect, rectOfSize } from "@softdx/core";
import { decodeBlocks, encodeBlocks } from "./blocks.ts";
import { toByte } from "./channel.ts";
import { type PixelFormat, rowBytes, rowCount } from "./format.ts";
import { packArgb, packFloats, unpackArgb, unpackFloats, wordsPerPixel } from "./packed.ts";
import { colorMatcher, lookUpColors, paletteOf } from "./palette.ts";
import { checkPixels, createPixels, type Pixels } from "./pixels.ts";
import { readWords, writeWords } from "./words.ts";

/** How far up an ARGB word red, green, blue and alpha lie. */
const SHIFTS = [16, 8, 0, 24];

const inBlocks = ({ blockWidth }: PixelFormat): boolean => blockWidth > 1;
/** Formats that are defined by their 8-bit colours. */
const isEightBitByNature = (format: PixelFormat): boolean => inBlocks(format) || format.kind === "palette";
const fitsInBytes = ({ kind, channels }: PixelFormat): boolean =>
  kind !== "depth" && Object.values(channels).every(({ type, bits }) => type === "unorm" && bits <= 8);
const widthOf = ({ left, right }: Rect): number => right - left;
const areaOf = (rect: Rect): number => widthOf(rect) * (rect.bottom - rect.top);

function checkedRect(pixels: Pixels, rect: Rect | null | undefined, call: string): Rect {
  checkPixels(pixels, rect ?? null, call);
  return rect ?? rectOfSize(pixels.width, pixels.height);
}

function checkLength(length: number, needed: number, call: string): void {
  if (length >= needed) return;
  fail("E_INVALIDARG", call, `the array has ${length} elements, and needs ${needed}`);
}

function readRows({ format, bits, pitch }: Pixels, rect: Rect, take: (words: Uint32Array, row: number) => void): void {
  const step = wordsPerPixel(format);
  const words = new Uint32Array(step * widthOf(rect));
  for (let y = rect.top; y < rect.bottom; y++) {
    readWords(bits, y * pitch, step * rect.left, format.bitsPerPixel / step, words);
    take(words, y - rect.top);
  }
}

function writeRows({ format, bits, pitch }: Pixels, rect: Rect, give: (words: Uint32Array, row: number) => void): void {
  const step = wordsPerPixel(format);
  const words = new Uint32Array(step * widthOf(rect));
  for (let y = rect.top; y < rect.bottom; y++) {
    give(words, y - rect.top);
    writeWords(bits, y * pitch, step * rect.left, format.bitsPerPixel / step, words);
  }
}

function floatsToArgb(values: ArrayLike<number>, argb: Uint32Array): Uint32Array {
  let at = 0;
  for (let i = 0; i < argb.length; i++, at += 4) {
    argb[i] = toByte(values[at]) << 16 | toByte(values[at + 1]) << 8 | toByte(values[at + 2]) |
      toByte(values[at + 3]) << 24;
  }
  return argb;
}

function argbToFloats<T extends Float32Array | Float64Array>(argb: Uint32Array, values: T): T {
  for (let at = 0; at < 4 * argb.length; at++) values[at] = (argb[at >> 2] >>> SHIFTS[at & 3] & 255) / 255;
  return values;
}

/** The pixels of a rectangle, or all of them, as 0xAARRGGBB. Rows of `out` lie `stride` elements apart. */
export function decodeArgb(source: Pixels, rect?: Rect | null, out?: Uint32Array, stride?: number): Uint32Array {
  const area = checkedRect(source, rect, "decode pixels");
  const width = widthOf(area);
  const { format } = source;
  const step = Math.max(stride ?? 0, width);
  const needed = step * (area.bottom - area.top - 1) + width;
  const argb = out ?? new Uint32Array(needed);
  const isNarrow = fitsInBytes(format);
  checkLength(argb.length, needed, "decode pixels");
  if (inBlocks(format)) {
    decodeBlocks(source, area, argb, step);
    return argb;
  }
  let values: Float64Array | undefined;
  readRows(source, area, (words, row) => {
    if (format.kind === "palette") lookUpColors(source, words);
    else if (isNarrow) unpackArgb(format, words);
    else {
      unpackFloats(format, words, values ??= new Float64Array(4 * width));
      words = floatsToArgb(values, words.subarray(0, width));
    }
    argb.set(words, row * step);
  });
  return argb;
}

/** Stores 0xAARRGGBB colours, row by row, in a rectangle or the whole picture. Each becomes the nearest that fits. */
export function encodeArgb(argb: Uint32Array, target: Pixels, rect?: Rect | null): void {
  const area = checkedRect(target, rect, "encode pixels");
  const width = widthOf(area);
  const { format } = target;
  checkLength(argb.length, areaOf(area), "encode pixels");
  if (inBlocks(format)) return encodeBlocks(argb, target, area);
  const match = format.kind === "palette" && colorMatcher(target);
  const values = !match && (!fitsInBytes(format) || format.kind === "luminance") && new Float64Array(4 * width);
  writeRows(target, area, (words, row) => {
    const colors = argb.subarray(row * width, (row + 1) * width);
    if (match) words.set(colors.map(match));
    else if (values) packFloats(format, argbToFloats(colors, values), words);
    else packArgb(format, colors, words);
  });
}

/**
 * Red, green, blue and alpha for each pixel of a rectangle, as Direct3D 9 samples them: a missing channel is 1, except
 * the colour of an alpha format. A depth format gives its depth, and then its stencil as a whole number.
 */
export function decodeFloats(source: Pixels, rect?: Rect | null, out?: Float32Array, stride?: number): Float32Array {
  const area = checkedRect(source, rect, "decode pixels");
  const width = widthOf(area);
  const height = area.bottom - area.top;
  const step = Math.max(stride ?? 0, 4 * width);
  const needed = step * (height - 1) + 4 * width;
  const values = out ?? new Float32Array(needed);
  const rowOf = (row: number) => values.subarray(row * step, row * step + 4 * width);
  checkLength(values.length, needed, "decode pixels");
  if (isEightBitByNature(source.format)) {
    const argb = decodeArgb(source, area);
    for (let row = 0; row < height; row++) argbToFloats(argb.subarray(row * width, (row + 1) * width), rowOf(row));
  } else {
    readRows(source, area, (words, row) => unpackFloats(source.format, words, rowOf(row)));
  }
  return values;
}

/** The reverse of {@linkcode decodeFloats}. Values are clamped to what the format holds. */
export function encodeFloats(values: Float32Array, target: Pixels, rect?: Rect | null): void {
  const area = checkedRect(target, rect, "encode pixels");
  const step = 4 * widthOf(area);
  checkLength(values.length, 4 * areaOf(area), "encode pixels");
  if (isEightBitByNature(target.format)) {
    return encodeArgb(floatsToArgb(values, new Uint32Array(areaOf(area))), target, area);
  }
  writeRows(target, area, (words, row) => packFloats(target.format, values.subarray(row * step), words));
}

/**
 * Copies a rectangle of `source`, or all of it, to a point of `target`, converting the format. Pixels of the same
 * format and palette are copied bit for bit. The two must not overlap.
 */
export function convertPixels(
  source: Pixels,
  target: Pixels,
  rect?: Rect | null,
  { x, y }: Point = { x: 0, y: 0 },
): void {
  const from = checkedRect(source, rect, "convert pixels");
  const width = widthOf(from);
  const height = from.bottom - from.top;
  const to = checkedRect(target, rectOfSize(width, height, x, y), "convert pixels");
  if (isSameEncoding(source, target) && isAligned(source, from) && isAligned(target, to)) {
    return copyBits(source, from, target, to);
  }
  if (target.format.kind === "palette") paletteOf(target);
  // Going through bytes rounds twice, which only an end with 8-bit channels hides.
  const throughArgb = [source, target].some(({ format }) =>
    isEightBitByNature(format) ||
    (format.kind === "rgb" && Object.values(format.channels).every(({ bits }) => bits === 8))
  );
  // Bands bound the memory, and end on the target's blocks so that none is encoded twice.
  let rows = 64 - y % 4;
  for (let row = 0; row < height; row += rows, rows = 64) {
    const band = (area: Rect): Rect => rectOfSize(width, Math.min(rows, height - row), area.left, area.top + row);
    if (throughArgb) encodeArgb(decodeArgb(source, band(from)), target, band(to));
    else encodeFloats(decodeFloats(source, band(from)), target, band(to));
  }
}

function isSameEncoding({ format, palette }: Pixels, other: Pixels): boolean {
  if (format !== other.format) return false;
  if (format.kind !== "palette" || !palette || !other.palette) return true;
  return Array.from(palette).every((color, i) => (color ^ other.palette![i]) === 0);
}

/** Whether the rectangle is made of whole blocks. */
function isAligned({ format: { blockWidth, blockHeight }, width, height }: Pixels, rect: Rect): boolean {
  return rect.left % blockWidth === 0 && (rect.right % blockWidth === 0 || rect.right === width) &&
    rect.top % blockHeight === 0 && (rect.bottom % blockHeight === 0 || rect.bottom === height);
}

function copyBits(source: Pixels, from: Rect, target: Pixels, to: Rect): void {
  const { format } = source;
  const { bits, pitch } = target;
  if (format.kind === "palette" && format.bitsPerPixel < 8) {
    const size = format.bitsPerPixel;
    return readRows(source, from, (words, row) => writeWords(bits, (to.top + row) * pitch, to.left, size, words));
  }
  const startOf = (pixels: Pixels, { left, top }: Rect) =>
    rowCount(format, top) * pixels.pitch + rowBytes(format, left);
  const size = rowBytes(format, widthOf(from));
  const read = startOf(source, from);
  const write = startOf(target, to);
  const rows = rowCount(format, from.bottom - from.top);
  for (let row = 0; row < rows; row++) {
    bits.set(source.bits.subarray(read + row * source.pitch, read + row * source.pitch + size), write + row * pitch);
  }
}

function onePixel(format: PixelFormat, palette: Pixels["palette"], call: string): Pixels {
  if (!inBlocks(format) && format.bitsPerPixel <= 32) return { ...createPixels(format, 1, 1), palette };
  fail("E_INVALIDARG", call, `a pixel of ${format.name} is not one number`);
}

/** The pixel of a format of up to 32 bits that is nearest to a 0xAARRGGBB colour. */
export function packPixel(format: PixelFormat, argb: number, palette?: Pixels["palette"]): number {
  const pixel = onePixel(format, palette, "pack a pixel");
  const word = Uint32Array.of(argb);
  encodeArgb(word, pixel);
  readWords(pixel.bits, 0, 0, format.bitsPerPixel, word);
  return word[0];
}

/** The 0xAARRGGBB colour of a pixel of up to 32 bits. */
export function unpackPixel(format: PixelFormat, value: number, palette?: Pixels["palette"]): number {
  const pixel = onePixel(format, palette, "unpack a pixel");
  writeWords(pixel.bits, 0, 0, format.bitsPerPixel, Uint32Array.of(value));
  return decodeArgb(pixel)[0];
}
