import { DDPF_ALPHAPIXELS, DDPF_RGB } from "@softdx/ddraw";
import {
  checkPixels,
  convertPixels,
  createPixels,
  formatFromDDPixelFormat,
  FORMATS,
  hasAlpha,
  type PixelFormat,
  type Pixels,
} from "@softdx/pixel-format";
import { check, failingAs } from "../object/checks.ts";

/** A `D3DRMPALETTEENTRY`. */
export interface D3DRMPaletteEntry {
  /** Red, in 0..255. */
  red: number;
  /** Green, in 0..255. */
  green: number;
  /** Blue, in 0..255. */
  blue: number;
  /** A `D3DRMPALETTE_*` value. */
  flags?: number;
}

/** A `D3DRMIMAGE`. A texture reads the program's own memory again after `changed`. */
export interface D3DRMImage {
  /** Pixels across. */
  width: number;
  /** Pixels down. */
  height: number;
  /** Bits in a pixel. */
  depth: number;
  /** Whether pixels are colours rather than indices into `palette`. */
  rgb?: boolean | number;
  /** Bytes from one row to the next. */
  bytesPerLine: number;
  /** The pixels, top row first. */
  buffer1: ArrayBufferView;
  /** The red bits of an RGB pixel. */
  redMask?: number;
  /** The green bits of an RGB pixel. */
  greenMask?: number;
  /** The blue bits of an RGB pixel. */
  blueMask?: number;
  /** The alpha bits of an RGB pixel. */
  alphaMask?: number;
  /** The colours that indices stand for. */
  palette?: D3DRMPaletteEntry[] | null;
}

const INDEXED: Record<number, PixelFormat> = { 1: FORMATS.P1, 2: FORMATS.P2, 4: FORMATS.P4, 8: FORMATS.P8 };

function formatOf({ rgb, depth, redMask, greenMask, blueMask, alphaMask }: D3DRMImage): PixelFormat | undefined {
  if (!rgb) return INDEXED[depth];
  const masks = { rBitMask: redMask, gBitMask: greenMask, bBitMask: blueMask, rgbAlphaBitMask: alphaMask };
  return formatFromDDPixelFormat({
    flags: DDPF_RGB | (alphaMask ? DDPF_ALPHAPIXELS : 0),
    rgbBitCount: depth,
    ...masks,
  });
}

/** A checked view of an image's memory. */
export function pixelsOfImage(call: string, image: D3DRMImage): Pixels {
  if (!ArrayBuffer.isView(image?.buffer1)) check.refuse(call, "the image's buffer1 is not a typed array");
  if (!image.rgb && !image.palette?.length) check.refuse(call, "the image is neither rgb nor has a palette");
  const { width, height, bytesPerLine, buffer1: { buffer, byteOffset, byteLength } } = image;
  const pixels = {
    format: formatOf(image) ??
      check.refuse(call, `the image's depth of ${image.depth} and its masks make no pixel format`),
    width,
    height,
    pitch: bytesPerLine,
    bits: new Uint8Array(buffer, byteOffset, byteLength),
    palette: image.palette?.map(({ red, green, blue }) => (255 << 24 | red << 16 | green << 8 | blue) >>> 0),
  };
  failingAs("D3DRMERR_BADVALUE", () => checkPixels(pixels, null, call));
  return pixels;
}

/** A file's picture as an image that a program can edit. An opaque palette stays, so that it can be cycled. */
export function imageOfPixels(source: Pixels): D3DRMImage {
  const { width, height } = source;
  const colors = Array.from(source.palette ?? []);
  const isOpaque = !hasAlpha(source.format) && colors.every((color) => color >>> 24 === 255);
  if (isOpaque && source.format === FORMATS.P8) {
    const palette = colors.map((color) => ({
      red: color >> 16 & 255,
      green: color >> 8 & 255,
      blue: color & 255,
      flags: 0,
    }));
    return { width, height, depth: 8, rgb: false, bytesPerLine: source.pitch, buffer1: source.bits, palette };
  }
  const target = createPixels(FORMATS.A8R8G8B8, width, height);
  convertPixels(source, target);
  const masks = { redMask: 0xff0000, greenMask: 0xff00, blueMask: 0xff, alphaMask: isOpaque ? 0 : 0xff000000 };
  return { width, height, depth: 32, rgb: true, bytesPerLine: target.pitch, buffer1: target.bits, ...masks };
}
