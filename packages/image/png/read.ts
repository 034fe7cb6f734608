/**
 * PNG, over fflate. fast-png 8 is not used here: it misreads interlaced pictures of under 8 bits, and inflates pixels
 * and colour profiles without a bound.
 */
import { FORMATS, type Pixels } from "@softdx/pixel-format";
import { readSample, writeSample } from "../bytes.ts";
import { formatForSamples, plotter } from "../samples.ts";
import type { OpenImage, Source } from "../source.ts";
import { type Chunks, GREY, GREY_ALPHA, INDEXED, readChunks, RGB, RGBA } from "./chunks.ts";
import { PAETH, unfilterRow } from "./filters.ts";
import { DEFLATE_RATIO, inflateChunks } from "./inflate.ts";

const COLOR_TYPES: Record<number, { channels: number; depths: number[] }> = {
  [GREY]: { channels: 1, depths: [1, 2, 4, 8, 16] },
  [RGB]: { channels: 3, depths: [8, 16] },
  [INDEXED]: { channels: 1, depths: [1, 2, 4, 8] },
  [GREY_ALPHA]: { channels: 2, depths: [8, 16] },
  [RGBA]: { channels: 4, depths: [8, 16] },
};

/** Left, top, step across and step down for each pass of each interlace method. */
const INTERLACING = [
  [[0, 0, 1, 1]],
  [[0, 0, 8, 8], [4, 0, 8, 8], [0, 4, 4, 8], [2, 0, 4, 4], [0, 2, 2, 4], [1, 0, 2, 2], [0, 1, 1, 2]],
];

interface Pass {
  left: number;
  top: number;
  across: number;
  down: number;
  rows: number;
  stride: number;
}

interface Header {
  at: number;
  width: number;
  height: number;
  depth: number;
  colorType: number;
  channels: number;
  passes: Pass[];
}

/** Stores pixel `index` of an unfiltered row at a point. */
type Store = (row: Uint8Array, index: number, x: number, y: number) => void;

function readHeader(source: Source, { IHDR: [chunk] }: Chunks): Header {
  if (chunk?.data.length !== 13) source.fail(8, "the IHDR chunk is missing, or not 13 bytes long");
  const { at, data } = chunk;
  const width = source.u32(at, false);
  const height = source.u32(at + 4, false);
  const [depth, colorType, compression, filtering, interlace] = data.subarray(8);
  source.checkSides(at, width, height);
  if (!COLOR_TYPES[colorType]?.depths.includes(depth)) {
    source.fail(at + 8, `PNG has no colour type ${colorType} of ${depth} bits`);
  }
  if (compression || filtering || interlace > 1) {
    source.fail(at + 10, "a compression, filter or interlace method is unknown");
  }
  const { channels } = COLOR_TYPES[colorType];
  const passes = INTERLACING[interlace].map(([left, top, across, down]) => {
    const stride = Math.ceil(Math.ceil((width - left) / across) * channels * depth / 8);
    return { left, top, across, down, stride, rows: stride > 0 ? Math.ceil((height - top) / down) : 0 };
  });
  return { at, width, height, depth, colorType, channels, passes };
}

function readPalette(source: Source, { PLTE: [colors], tRNS: [alphas], IDAT: [pixels] }: Chunks): Uint32Array {
  if (!colors) source.fail(pixels.at, "an indexed PNG has no PLTE chunk");
  const { at, data } = colors;
  if (data.length % 3 || data.length > 768) source.fail(at, `a PLTE chunk cannot have ${data.length} bytes`);
  return new Uint32Array(data.length / 3).map((_, i) =>
    (alphas?.data[i] ?? 255) << 24 | data[3 * i] << 16 | data[3 * i + 1] << 8 | data[3 * i + 2]
  );
}

/** The red, green and blue samples that mean a transparent pixel. */
function readColorKey({ colorType, channels, depth }: Header, { tRNS: [key] }: Chunks): number[] | undefined {
  if (colorType !== GREY && colorType !== RGB || key?.data.length !== 2 * channels) return undefined;
  return [0, 1, 2].map((channel) => readSample(key.data, 0, channel % channels, 16) & (1 << depth) - 1);
}

function colorStore(pixels: Pixels, { depth, channels }: Header, key?: number[]): Store {
  const plot = plotter(pixels);
  const opaque = depth === 16 ? 0xffff : 0xff;
  const scale = opaque / ((1 << depth) - 1);
  return (row, index, x, y) => {
    const first = index * channels;
    const r = readSample(row, 0, first, depth);
    const g = channels < 3 ? r : readSample(row, 0, first + 1, depth);
    const b = channels < 3 ? r : readSample(row, 0, first + 2, depth);
    let a = channels & 1 ? opaque : readSample(row, 0, first + channels - 1, depth);
    if (key && r === key[0] && g === key[1] && b === key[2]) a = 0;
    plot(x, y, r * scale, g * scale, b * scale, a);
  };
}

function indexStore({ bits, pitch }: Pixels, { depth }: Header): Store {
  return (row, index, x, y) => writeSample(bits, y * pitch, x, depth, readSample(row, 0, index, depth));
}

function decodePasses(source: Source, pixelsAt: number, header: Header, data: Uint8Array, store: Store): void {
  const { width, height, channels, depth } = header;
  const step = Math.ceil(channels * depth / 8);
  let at = 0;
  for (const { left, top, across, down, stride } of header.passes.filter(({ rows }) => rows > 0)) {
    let above: Uint8Array = new Uint8Array(stride);
    for (let y = top; y < height; y += down, at += 1 + stride) {
      const filter = data[at];
      const row = data.subarray(at + 1, at + 1 + stride);
      if (filter > PAETH) source.fail(pixelsAt, `row ${y} has the unknown filter ${filter}`);
      unfilterRow(filter, row, above, step);
      let index = 0;
      for (let x = left; x < width; x += across) store(row, index++, x, y);
      above = row;
    }
  }
}

export function openPng(source: Source): OpenImage {
  const chunks = readChunks(source);
  const header = readHeader(source, chunks);
  const { depth, channels } = header;
  const pixelsAt = chunks.IDAT[0]?.at ?? source.fail(header.at, "the PNG has no IDAT chunk");
  const length = header.passes.reduce((sum, { rows, stride }) => sum + rows * (1 + stride), 0);
  source.checkDecodedSize(header.at, length);
  source.checkBacked(pixelsAt, chunks.IDAT.reduce((sum, { data }) => sum + data.length, 0), length / DEFLATE_RATIO);

  const palette = header.colorType === INDEXED && readPalette(source, chunks);
  const key = readColorKey(header, chunks);
  const format = palette
    ? FORMATS[`P${depth as 1 | 2 | 4 | 8}`]
    : formatForSamples(channels < 3, channels % 2 === 0 || !!key, depth === 16);
  return source.picture(header.at, format, header.width, header.height, (pixels) => {
    const store = palette ? indexStore(pixels, header) : colorStore(pixels, header, key);
    decodePasses(source, pixelsAt, header, inflateChunks(source, chunks.IDAT, length), store);
    if (palette) source.attachPalette(pixelsAt, pixels, palette.slice(0, 1 << depth));
  });
}
