import { FORMATS, type PixelFormat, type Pixels } from "@softdx/pixel-format";
import { ascii, join } from "../bytes.ts";
import { converted, fullPalette, isIndexed, needsAlpha } from "../layout.ts";
import { GREY, MAPPED, TOP_DOWN, TRUE_COLOR } from "./read.ts";

/** Two absent offsets, and the signature of TGA 2.0. */
const FOOTER = "\0\0\0\0\0\0\0\0TRUEVISION-XFILE.\0";

/** The nearest format that other programs read. Few of them honour alpha in a palette or beside grey. */
function storedFormat(pixels: Pixels): PixelFormat {
  const { format } = pixels;
  if (format === FORMATS.A1R5G5B5 || format === FORMATS.X1R5G5B5) return format;
  if (needsAlpha(pixels)) return FORMATS.A8R8G8B8;
  if (isIndexed(format)) return FORMATS.P8;
  return format.kind === "luminance" ? FORMATS.L8 : FORMATS.R8G8B8;
}

export function writeTga(source: Pixels): Uint8Array<ArrayBuffer> {
  const pixels = converted(source, storedFormat(source));
  const { format, width, height } = pixels;
  const isMapped = format === FORMATS.P8;
  const palette = isMapped ? fullPalette(pixels) : [];
  const short = (value: number): number[] => [value & 255, value >> 8];
  return join([
    isMapped ? [0, 1, MAPPED] : [0, 0, format === FORMATS.L8 ? GREY : TRUE_COLOR],
    [...short(0), ...short(palette.length), isMapped ? 24 : 0],
    [0, 0, width, height].flatMap(short),
    [format.bitsPerPixel, TOP_DOWN | (format.channels.a?.bits ?? 0)],
    palette.flatMap((color) => [color, color >> 8, color >> 16]),
    pixels.bits,
    ascii(FOOTER),
  ]);
}
