import { decodeArgb, FORMATS, type PixelFormat, type Pixels } from "@softdx/pixel-format";
import { copyRows, rowOf } from "../layout.ts";
import type { OpenImage, Source } from "../source.ts";

const HEADER_SIZE = 18;
export const MAPPED = 1;
export const TRUE_COLOR = 2;
export const GREY = 3;
const RUN_LENGTH = 8;
const LONGEST_RUN = 128;
const RIGHT_TO_LEFT = 0x10;
export const TOP_DOWN = 0x20;

/** TGA has no signature, so this asks whether the header makes sense. */
export function isTga({ bytes }: Source): boolean {
  return bytes.length >= HEADER_SIZE && bytes[1] <= 1 && [MAPPED, TRUE_COLOR, GREY].includes(bytes[2] & ~RUN_LENGTH) &&
    [8, 15, 16, 24, 32].includes(bytes[16]);
}

function colorFormat(source: Source, at: number, declaresAlpha: boolean): PixelFormat {
  const bits = source.u8(at);
  if (bits === 15 || bits === 16) return bits === 16 && declaresAlpha ? FORMATS.A1R5G5B5 : FORMATS.X1R5G5B5;
  if (bits === 24 || bits === 32) return bits === 24 ? FORMATS.R8G8B8 : FORMATS.A8R8G8B8;
  return source.fail(at, `a TGA colour of ${bits} bits is not supported`);
}

/** Writers often store real alpha without declaring it. Undeclared alpha that is zero throughout is only padding. */
function fillUnusedAlpha({ format, bits }: Pixels): void {
  if (format !== FORMATS.A8R8G8B8) return;
  for (let at = 3; at < bits.length; at += 4) if (bits[at]) return;
  for (let at = 3; at < bits.length; at += 4) bits[at] = 255;
}

function readPalette(source: Source, at: number, declaresAlpha: boolean): Uint32Array {
  const first = source.u16(3);
  const length = source.u16(5);
  if (!source.u8(1) || !length) source.fail(1, "a colour-mapped TGA has no palette");
  const format = colorFormat(source, 7, declaresAlpha);
  const size = format.bitsPerPixel / 8;
  const bits = new Uint8Array(source.take(at, length * size, "the palette"));
  const palette = new Uint32Array(first + length).fill(0xff000000);
  const entries = { format, width: 1, height: 1, pitch: size, bits };
  if (!declaresAlpha) fillUnusedAlpha(entries);
  for (let i = 0; i < length; i++) palette[first + i] = decodeArgb({ ...entries, bits: bits.subarray(i * size) })[0];
  return palette;
}

/** Packets may cross from one row into the next. */
function decodeRuns(source: Source, at: number, size: number, length: number): Uint8Array {
  const data = new Uint8Array(length);
  for (let to = 0; to < length;) {
    const packet = source.take(at, 1, "the next run")[0];
    const run = ((packet & 127) + 1) * size;
    if (to + run > length) source.fail(at, `a run of ${run / size} pixels passes the end of the picture`);
    const stored = source.take(at + 1, packet & 128 ? size : run, "a run of pixels");
    for (let i = 0; i < run; i++) data[to++] = stored[i % stored.length];
    at += 1 + stored.length;
  }
  return data;
}

function mirror(pixels: Pixels): void {
  const size = pixels.format.bitsPerPixel / 8;
  for (let y = 0; y < pixels.height; y++) {
    const row = rowOf(pixels, y).reverse();
    for (let at = 0; size > 1 && at < row.length; at += size) row.subarray(at, at + size).reverse();
  }
}

/** No surface has 16-bit indices, so they become colours. */
function lookUpWideIndices(source: Source, at: number, data: Uint8Array, palette: Uint32Array): Uint8Array {
  const colors = new DataView(new ArrayBuffer(2 * data.length));
  for (let i = 0; i < data.length; i += 2) {
    const index = data[i] | data[i + 1] << 8;
    if (index >= palette.length) source.fail(at, `a pixel has index ${index}, past the ${palette.length} colours`);
    colors.setUint32(2 * i, palette[index], true);
  }
  return new Uint8Array(colors.buffer);
}

export function openTga(source: Source): OpenImage {
  const type = source.u8(2) & ~RUN_LENGTH;
  const isRunLength = source.u8(2) !== type;
  const width = source.u16(12);
  const height = source.u16(14);
  const size = Math.ceil(source.u8(16) / 8);
  const descriptor = source.u8(17);
  const declaresAlpha = (descriptor & 15) > 0;
  source.checkSides(12, width, height);
  if (descriptor & 0xc0) source.fail(17, "interleaved TGA rows are not supported");
  if (type !== TRUE_COLOR && size > 2) source.fail(16, `a grey or mapped TGA cannot have ${8 * size} bits a pixel`);

  const paletteAt = HEADER_SIZE + source.u8(0);
  const pixelsAt = paletteAt + source.u8(1) * source.u16(5) * Math.ceil(source.u8(7) / 8);
  const palette = type === MAPPED && readPalette(source, paletteAt, declaresAlpha);
  const format = type === TRUE_COLOR
    ? colorFormat(source, 16, declaresAlpha)
    : (type === GREY ? [FORMATS.L8, FORMATS.A8L8] : [FORMATS.P8, FORMATS.A8R8G8B8])[size - 1];
  const length = width * height * size;
  const stored = !isRunLength && source.take(pixelsAt, length, "the pixels");
  if (!stored) source.checkBacked(pixelsAt, source.bytes.length - pixelsAt, width * height / LONGEST_RUN * (1 + size));

  return source.picture(12, format, width, height, (pixels) => {
    let data = stored || decodeRuns(source, pixelsAt, size, length);
    if (palette && size === 2) data = lookUpWideIndices(source, pixelsAt, data, palette);
    copyRows(data, pixels.pitch, !(descriptor & TOP_DOWN), pixels);
    if (descriptor & RIGHT_TO_LEFT) mirror(pixels);
    if (!declaresAlpha) fillUnusedAlpha(pixels);
    if (palette && size === 1) source.attachPalette(pixelsAt, pixels, palette.slice(0, 256));
  });
}
