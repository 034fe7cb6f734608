import { FORMATS } from "@softdx/pixel-format";
import jpeg from "jpeg-js";
import { join } from "../bytes.ts";
import { plotter } from "../samples.ts";
import type { OpenImage, Source } from "../source.ts";
import { plotYcc, type Span } from "./color.ts";
import { END_OF_IMAGE, readSegments, type Segment, START_OF_IMAGE, START_OF_SCAN } from "./segments.ts";

const PROGRESSIVE = 0xc2;
const HUFFMAN_TABLES = 0xc4;
const ARITHMETIC_TABLES = 0xcc;
const QUANTIZERS = 0xdb;
const RESTART_INTERVAL = 0xdd;
const ADOBE = 0xee;

/** A scan of a few bytes can visit every block. Encoders write about ten. */
const MAX_SCANS = 100;

/** The decoder holds 64 coefficients of 4 bytes for every block. */
const BYTES_PER_BLOCK = 256;

interface Frame {
  at: number;
  width: number;
  height: number;
  /** The components' identifiers, as letters. */
  components: string;
  spans: Span[];
  blocks: number;
}

const isFrame = ({ marker }: Segment): boolean =>
  marker >> 4 === 0xc && marker !== HUFFMAN_TABLES && marker !== ARITHMETIC_TABLES;

function readFrame(source: Source, segments: Segment[]): Frame {
  const frames = segments.filter(isFrame);
  if (frames.length !== 1) {
    source.fail(frames[1]?.at ?? 2, `the JPEG has ${frames.length} frame headers, and needs one`);
  }
  const [{ marker, at, bytes }] = frames;
  const count = bytes[9];
  if (marker > PROGRESSIVE) source.fail(at, "lossless, hierarchical and arithmetic-coded JPEGs are not supported");
  if (![1, 3, 4].includes(count) || bytes.length !== 10 + 3 * count) {
    source.fail(at, "the frame header does not describe 1, 3 or 4 components");
  }
  if (bytes[4] !== 8) source.fail(at + 4, `a JPEG of ${bytes[4]} bits a sample is not supported`);
  const height = source.u16(at + 5, false);
  const width = source.u16(at + 7, false);
  source.checkSides(at + 5, width, height);

  const starts = Array.from({ length: count }, (_, i) => 10 + 3 * i);
  const across = starts.map((start) => bytes[start + 1] >> 4);
  const down = starts.map((start) => bytes[start + 1] & 15);
  if ([...across, ...down].some((factor) => factor < 1 || factor > 4)) {
    source.fail(at, "a sampling factor is not 1 to 4");
  }
  const spans = across.map((_, i) => ({ across: Math.max(...across) / across[i], down: Math.max(...down) / down[i] }));
  const share = spans.reduce((sum, span) => sum + 1 / (span.across * span.down), 0);
  const components = String.fromCharCode(...starts.map((start) => bytes[start]));
  return { at, width, height, components, spans, blocks: Math.ceil(width * height / 64 * share) };
}

export function openJpeg(source: Source): OpenImage {
  const segments = readSegments(source);
  const { at, width, height, components, spans, blocks } = readFrame(source, segments);
  const scans = segments.filter(({ marker }) => marker === START_OF_SCAN);
  if (!scans.length) source.fail(at, "the JPEG has no scan");
  if (scans.length > MAX_SCANS) source.fail(scans[MAX_SCANS].at, `the JPEG is over the limit of ${MAX_SCANS} scans`);
  source.checkDecodedSize(at + 5, blocks * BYTES_PER_BLOCK);
  // Every block takes at least one bit.
  source.checkBacked(scans[0].at, scans.reduce((sum, { bytes }) => sum + bytes.length, 0), blocks / 8);

  const adobe = segments.find(({ marker, at }) => marker === ADOBE && source.text(at + 4, 5) === "Adobe");
  const isYcc = components.length === 3 && (adobe ? adobe.bytes[15] !== 0 : components !== "RGB");
  // With an Adobe segment jpeg-js always converts the colours, which is wanted only for CMYK.
  const needed = segments.filter((segment) =>
    segment === adobe && components.length === 4 || isFrame(segment) ||
    [HUFFMAN_TABLES, QUANTIZERS, RESTART_INTERVAL, START_OF_SCAN].includes(segment.marker)
  );
  const decode = (): Uint8Array => {
    const stream = join([[0xff, START_OF_IMAGE], ...needed.map(({ bytes }) => bytes), [0xff, END_OF_IMAGE]]);
    const limits = { maxResolutionInMP: (width * height + 1) / 1e6, maxMemoryUsageInMB: 2048 };
    try {
      return jpeg.decode(stream, { useTArray: true, formatAsRGBA: false, colorTransform: false, ...limits }).data;
    } catch (error) {
      const cause = error instanceof TypeError ? "a table is missing or damaged" : (error as Error).message;
      return source.fail(scans[0].at, `the JPEG's coded pixels are corrupt: ${cause}`);
    }
  };

  return source.picture(at + 5, components.length === 1 ? FORMATS.L8 : FORMATS.X8R8G8B8, width, height, (pixels) => {
    const data = decode();
    const plot = plotter(pixels);
    if (isYcc) return plotYcc(data, width, height, spans, plot);
    let from = 0;
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++, from += 3) plot(x, y, data[from], data[from + 1], data[from + 2], 255);
    }
  });
}
