/** Turns square arrays of A8R8G8B8 texels into texture levels. */
import { convertPixels, createPixels, FORMATS, type PixelFormat, type Pixels } from "@softdx/pixel-format";

/** Packs `channel(0..3)`: blue, green, red and alpha, each in 0..255. */
export function packColor(channel: (i: number) => number): number {
  return (channel(0) | channel(1) << 8 | channel(2) << 16 | channel(3) << 24) >>> 0;
}

export function square(texels: Uint32Array): Pixels {
  const size = Math.sqrt(texels.length);
  return { format: FORMATS.A8R8G8B8, width: size, height: size, pitch: 4 * size, bits: new Uint8Array(texels.buffer) };
}

/** Every level down to one texel, by a box filter. */
export function mipChain(texels: Uint32Array): Pixels[] {
  if (texels.length === 1) return [square(texels)];
  const size = Math.sqrt(texels.length);
  const half = size / 2;
  const smaller = new Uint32Array(half * half).map((_, at) => {
    const corner = 4 * at - 2 * (at % half);
    const box = [0, 1, size, size + 1].map((step) => texels[corner + step]);
    return packColor((i) => box.reduce((sum, texel) => sum + (texel >>> 8 * i & 255), 2) >> 2);
  });
  return [square(texels), ...mipChain(smaller)];
}

export function converted(levels: Pixels[], format: PixelFormat): Pixels[] {
  return levels.map((level) => {
    const target = createPixels(format, level.width, level.height);
    convertPixels(level, target);
    return target;
  });
}

/** Three bits of red and green and two of blue. Entry 0 is the colour key: transparent black. */
export const PALETTE = Uint32Array.from(
  { length: 256 },
  (_, index) => index && packColor((i) => 255 * [(index & 3) / 3, (index >> 2 & 7) / 7, (index >> 5) / 7, 1][i]),
);

/** Indices into `PALETTE`, with the key wherever alpha is below `cutoff`. */
export function paletted(levels: Pixels[], cutoff: number): Pixels[] {
  return levels.map(({ width, height, bits }) => {
    const indices = Uint8Array.from({ length: width * height }, (_, at) => {
      const [blue, green, red, alpha] = bits.subarray(4 * at, 4 * at + 4);
      return alpha < cutoff ? 0 : Math.max(1, red & 0xe0 | green >> 5 << 2 | blue >> 6);
    });
    return { format: FORMATS.P8, width, height, pitch: width, bits: indices, palette: PALETTE };
  });
}
