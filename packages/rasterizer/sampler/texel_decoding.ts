/** One image of a texture, to 0xAARRGGBB or to four floats. */
import { For, heap, I32, I32x4, kernel } from "@softdx/jit";
import { decodeArgb, decodeFloats, FORMATS, type PixelFormat, type Pixels } from "@softdx/pixel-format";
import { srgbToLinear } from "@softdx/pixel-format/internal";
import type { Bitmap } from "../resources/bitmap.ts";
import type { Texture } from "../resources/texture.ts";

/** An image, and how it is to be decoded. */
export interface Image extends Pick<Texture, "palette" | "colorKey"> {
  bitmap: Bitmap;
  slice: number;
  isFloat: boolean;
  isSrgb: boolean;
}

/** Whether 8 unsigned bits a channel would lose something. */
export function needsFloats({ kind, channels }: PixelFormat): boolean {
  return kind !== "palette" && Object.values(channels).some(({ type, bits }) => type !== "unorm" || bits > 8);
}

/** What a paletted texture shows before it has a palette. */
const grayRamp = (): Uint32Array => Uint32Array.from({ length: 256 }, (_, level) => 0xff000000 | 0x010101 * level);

/** Render targets and video are decoded every frame, so their formats get a kernel. */
function copyRows({ bitmap, slice }: Image, address: number, pitch: number): void {
  const copyRow = kernel("rasterizer/copy texels", (to, from, size, alpha) => {
    const whole = size.and(-16);
    For(0, whole, 16, (at) => I32x4.load(from.add(at)).or(I32x4.splat(alpha)).store(to.add(at)));
    For(whole, size, 4, (at) => I32.load(from.add(at)).or(alpha).store(to.add(at)));
  });
  const start = bitmap.address + slice * bitmap.slicePitch;
  const alpha = bitmap.format.channels.a ? 0 : 0xff << 24;
  for (let y = 0; y < bitmap.height; y++) {
    copyRow.run(address + y * pitch, start + y * bitmap.pitch, 4 * bitmap.width, alpha);
  }
}

/** Calls `clear` for each pixel whose stored colour, without alpha or unused bits, is within the key. */
function forEachKeyed(
  { format, width, height, pitch, bits }: Pixels,
  key: NonNullable<Image["colorKey"]>,
  clear: (x: number, y: number) => void,
): void {
  const { bitsPerPixel: size, channels } = format;
  if (format.blockWidth > 1 || size > 32) return;
  const mask = Object.values(channels).reduce((all, c) => c === channels.a ? all : all | 2 ** c.bits - 1 << c.shift, 0);
  const low = (key.low & mask) >>> 0;
  const high = (key.high & mask) >>> 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = y * pitch + (x * size >> 3);
      let value = size < 8 ? bits[at] >> 8 - size - (x * size & 7) : bits[at];
      for (let byte = 1; byte < size >> 3; byte++) value |= bits[at + byte] << 8 * byte;
      value = (value & mask) >>> 0;
      if (value >= low && value <= high) clear(x, y);
    }
  }
}

/** Decodes an image to `address` in the heap, with `pitch` bytes from row to row. */
export function decodeImage(image: Image, address: number, pitch: number): void {
  const { bitmap, colorKey, isFloat } = image;
  const { format, width, height } = bitmap;
  const { buffer } = heap().u8;
  const pixels = {
    ...bitmap.read(image.slice),
    palette: format.kind === "palette" ? image.palette ?? grayRamp() : null,
  };
  const stride = pitch >> 2;
  const words = new Uint32Array(buffer, address, stride * height);
  const step = isFloat ? 4 : 1;
  if (isFloat) {
    const values = decodeFloats(pixels, null, new Float32Array(buffer, address, words.length), stride);
    for (let y = 0; image.isSrgb && y < height; y++) {
      let at = y * stride;
      for (let i = 0; i < 4 * width; i++, at++) if (i % 4 < 3) values[at] = srgbToLinear(values[at]);
    }
  } else if (format === FORMATS.A8R8G8B8 || format === FORMATS.X8R8G8B8) copyRows(image, address, pitch);
  else decodeArgb(pixels, null, words, stride);
  if (!colorKey) return;
  forEachKeyed(pixels, colorKey, (x, y) => {
    for (let word = 0; word < step; word++) words[y * stride + x * step + word] = 0;
  });
}
