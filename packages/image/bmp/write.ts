import { FORMATS, formatToDDPixelFormat, type PixelFormat, type Pixels } from "@softdx/pixel-format";
import { ascii, join, words } from "../bytes.ts";
import { converted, fullPalette, isIndexed, needsAlpha, rowOf } from "../layout.ts";
import { BI_BITFIELDS, BI_RGB, FILE_HEADER_SIZE, INFO_HEADER, strideOf, V4_HEADER } from "./header.ts";

const LCS_SRGB = 0x73524742;
const PIXELS_PER_METRE = 3780;

/** The nearest format that other programs read. */
function storedFormat(pixels: Pixels): PixelFormat {
  const { format } = pixels;
  if (format.kind === "rgb" && format.bitsPerPixel === 16) return format;
  if (needsAlpha(pixels)) return FORMATS.A8R8G8B8;
  if (isIndexed(format)) return format === FORMATS.P2 ? FORMATS.P4 : format;
  return format.kind === "luminance" ? FORMATS.L8 : FORMATS.R8G8B8;
}

function paletteOf(pixels: Pixels): number[] {
  if (pixels.format === FORMATS.L8) return Array.from({ length: 256 }, (_, grey) => 0x010101 * grey);
  return isIndexed(pixels.format) ? fullPalette(pixels).map((color) => color & 0xffffff) : [];
}

function encode(source: Pixels): { header: Uint8Array; rows: Uint8Array } {
  const pixels = converted(source, storedFormat(source));
  const { format, width, height } = pixels;
  const stride = strideOf(width, format.bitsPerPixel);
  const rows = new Uint8Array(stride * height);
  for (let y = 0; y < height; y++) rows.set(rowOf(pixels, height - 1 - y), y * stride);

  const palette = paletteOf(pixels);
  const hasAlpha = !!format.channels.a;
  const hasMasks = hasAlpha || format.bitsPerPixel === 16 && format !== FORMATS.X1R5G5B5;
  const fields = [hasAlpha ? V4_HEADER : INFO_HEADER, width, height, format.bitsPerPixel << 16 | 1];
  fields.push(hasMasks ? BI_BITFIELDS : BI_RGB, rows.length, PIXELS_PER_METRE, PIXELS_PER_METRE, palette.length, 0);
  const { rBitMask = 0, gBitMask = 0, bBitMask = 0, rgbAlphaBitMask = 0 } = formatToDDPixelFormat(format);
  if (hasMasks) fields.push(rBitMask, gBitMask, bBitMask);
  if (hasAlpha) fields.push(rgbAlphaBitMask, LCS_SRGB, ...new Array(12).fill(0));
  return { header: words([...fields, ...palette]), rows };
}

export function writeDib(pixels: Pixels): Uint8Array<ArrayBuffer> {
  const { header, rows } = encode(pixels);
  return join([header, rows]);
}

export function writeBmp(pixels: Pixels): Uint8Array<ArrayBuffer> {
  const { header, rows } = encode(pixels);
  const pixelsAt = FILE_HEADER_SIZE + header.length;
  return join([ascii("BM"), words([pixelsAt + rows.length, 0, pixelsAt]), header, rows]);
}
