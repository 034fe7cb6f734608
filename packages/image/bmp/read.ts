import { hex } from "@softdx/core/internal";
import { formatFromDDPixelFormat, FORMATS, type PixelFormat, rowBytes } from "@softdx/pixel-format";
import { copyRows } from "../layout.ts";
import type { OpenImage, Source } from "../source.ts";
import {
  BI_ALPHABITFIELDS,
  BI_BITFIELDS,
  BI_RGB,
  BI_RLE4,
  BI_RLE8,
  CORE_HEADER,
  FILE_HEADER_SIZE,
  INFO_HEADER,
  OS2_RLE24,
  strideOf,
  WINDOWS_HEADERS,
} from "./header.ts";
import { checkRunsBacked, decodeRuns } from "./rle.ts";

const DDPF_RGB_WITH_ALPHA = 0x41;

const PLAIN_FORMATS: Record<number, PixelFormat> = {
  1: FORMATS.P1,
  2: FORMATS.P2,
  4: FORMATS.P4,
  8: FORMATS.P8,
  16: FORMATS.X1R5G5B5,
  24: FORMATS.R8G8B8,
  32: FORMATS.X8R8G8B8,
};

interface Header {
  width: number;
  /** Negative if the top row comes first. */
  height: number;
  format: PixelFormat;
  compression: number;
  isRunLength: boolean;
  paletteAt: number;
  paletteLength: number;
  entrySize: number;
}

function readHeader(source: Source, start: number): Header {
  const size = source.u32(start);
  const isCore = size === CORE_HEADER;
  const isWindows = WINDOWS_HEADERS.includes(size);
  if (!isCore && !isWindows && (size < 16 || size > 64)) source.fail(start, `no BMP header has ${size} bytes`);
  source.take(start, size, "the BMP header");
  const field = (offset: number): number => offset + 4 <= size ? source.u32(start + offset) : 0;
  const bitsAt = start + (isCore ? 10 : 14);
  const bits = source.u16(bitsAt);
  const compression = field(16);
  const isRunLength = compression === BI_RLE8 && bits === 8 || compression === BI_RLE4 && bits === 4 ||
    compression === OS2_RLE24 && bits === 24;
  const hasMasks = (compression === BI_BITFIELDS || compression === BI_ALPHABITFIELDS) && bits >= 16;
  if (compression !== BI_RGB && !isRunLength && !hasMasks) {
    source.fail(start + 16, `BMP compression ${compression} is not supported at ${bits} bits a pixel`);
  }
  let format = PLAIN_FORMATS[bits] ?? source.fail(bitsAt, `a BMP of ${bits} bits a pixel is not supported`);
  let paletteAt = start + size;
  if (hasMasks) {
    // Later headers hold the masks; after the first one they follow, at the same offset.
    const at = start + INFO_HEADER;
    const count = compression === BI_ALPHABITFIELDS || size >= 56 ? 4 : 3;
    format = formatFromMasks(source, at, count, bits);
    paletteAt = Math.max(paletteAt, at + 4 * count);
  }
  return {
    width: isCore ? source.u16(start + 4) : field(4) | 0,
    height: isCore ? source.u16(start + 6) : field(8) | 0,
    format,
    compression,
    isRunLength,
    paletteAt,
    paletteLength: field(32) || (bits <= 8 ? 1 << bits : 0),
    entrySize: isCore ? 3 : 4,
  };
}

function formatFromMasks(source: Source, at: number, count: number, rgbBitCount: number): PixelFormat {
  const masks = Array.from({ length: count }, (_, i) => source.u32(at + 4 * i));
  const [rBitMask, gBitMask, bBitMask, rgbAlphaBitMask] = masks;
  const description = { flags: DDPF_RGB_WITH_ALPHA, rgbBitCount, rBitMask, gBitMask, bBitMask, rgbAlphaBitMask };
  return formatFromDDPixelFormat(description) ??
    source.fail(at, `the bit fields ${masks.map(hex).join(", ")} describe no pixel`);
}

function readPalette(source: Source, header: Header, pixelsAt: number): Uint32Array {
  const { paletteAt, paletteLength, entrySize, format } = header;
  // Some writers store fewer colours than they declare.
  const length = Math.min(paletteLength, 1 << format.bitsPerPixel, Math.floor((pixelsAt - paletteAt) / entrySize));
  const entries = source.take(paletteAt, length * entrySize, "the palette");
  return new Uint32Array(length).map((_, index) => {
    const at = index * entrySize;
    return 0xff000000 | entries[at + 2] << 16 | entries[at + 1] << 8 | entries[at];
  });
}

/** The fourth byte of a plain 32-bit pixel is unused on paper, but games keep alpha there. */
function usesFourthByte(data: Uint8Array): boolean {
  for (let at = 3; at < data.length; at += 4) if (data[at]) return true;
  return false;
}

/** `statedPixelsAt` is zero where the pixels follow the palette. */
function open(source: Source, start: number, statedPixelsAt: number): OpenImage {
  const header = readHeader(source, start);
  const { width, paletteAt, isRunLength } = header;
  const height = Math.abs(header.height);
  const isBottomUp = header.height > 0;
  const pixelsAt = statedPixelsAt || paletteAt + header.paletteLength * header.entrySize;
  source.checkSides(start + 4, width, height);
  if (pixelsAt < paletteAt) source.fail(10, `the pixels are said to start at ${pixelsAt}, inside the header`);

  let { format } = header;
  const palette = format.kind === "palette" && readPalette(source, header, pixelsAt);
  const stride = strideOf(width, format.bitsPerPixel);
  const data = isRunLength
    ? null
    : source.take(pixelsAt, stride * (height - 1) + rowBytes(format, width), "the pixels");
  if (!data) checkRunsBacked(source, pixelsAt, width * height);
  else if (header.compression === BI_RGB && format === FORMATS.X8R8G8B8 && usesFourthByte(data)) {
    format = FORMATS.A8R8G8B8;
  }
  return source.picture(start + 4, format, width, height, (pixels) => {
    if (data) copyRows(data, stride, isBottomUp, pixels);
    else decodeRuns(source, pixelsAt, isBottomUp, pixels);
    if (palette) source.attachPalette(pixelsAt, pixels, palette);
  });
}

export function openBmp(source: Source): OpenImage {
  return open(source, FILE_HEADER_SIZE, source.u32(10));
}

export function isDib(source: Source): boolean {
  if (source.bytes.length < 16) return false;
  const size = source.u32(0);
  const planesAt = size === CORE_HEADER ? 8 : 12;
  return (size === CORE_HEADER || WINDOWS_HEADERS.includes(size)) && source.u16(planesAt) === 1;
}

export function openDib(source: Source): OpenImage {
  return open(source, 0, 0);
}
