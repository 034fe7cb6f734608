/** Pictures from formulas. Colours are 0xRRGGBB. */
import { createPixels, decodeArgb, encodeArgb, FORMATS, type Pixels } from "@softdx/pixel-format";
import { clamp, lerp } from "./noise.ts";

export const channelsOf = (color: number): number[] => [color >> 16 & 255, color >> 8 & 255, color & 255];

const toByte = (value: number): number => Math.round(clamp(value, 0, 255));

export const rgb = (red: number, green: number, blue: number): number =>
  toByte(red) << 16 | toByte(green) << 8 | toByte(blue);

export const shade = (color: number, light: number): number =>
  rgb((color >> 16 & 255) * light, (color >> 8 & 255) * light, (color & 255) * light);

/** The colour at `share` of the way along evenly spaced stops. */
export function gradient(stops: readonly number[], share: number): number {
  const place = clamp(share) * (stops.length - 1);
  const from = stops[Math.floor(place)];
  const to = stops[Math.ceil(place)];
  const channel = (shift: number): number => lerp(from >> shift & 255, to >> shift & 255, place - Math.floor(place));
  return rgb(channel(16), channel(8), channel(0));
}

export type Painter = (x: number, y: number) => number;

export function paint(width: number, height: number, colorAt: Painter): Pixels {
  const picture = createPixels(FORMATS.R8G8B8, width, height);
  encodeArgb(new Uint32Array(width * height).map((_, at) => colorAt(at % width, at / width | 0)), picture);
  return picture;
}

/** The picture at another size. Each new pixel is the mean of the old ones that it touches. */
export function resize(picture: Pixels, width: number, height: number): Pixels {
  const colors = decodeArgb(picture);
  const across = picture.width / width;
  const down = picture.height / height;
  return paint(width, height, (x, y) => {
    let red = 0;
    let green = 0;
    let blue = 0;
    let count = 0;
    for (let row = Math.floor(y * down); row < Math.min(picture.height, (y + 1) * down); row++) {
      for (let column = Math.floor(x * across); column < Math.min(picture.width, (x + 1) * across); column++, count++) {
        const color = colors[row * picture.width + column];
        red += color >> 16 & 255;
        green += color >> 8 & 255;
        blue += color & 255;
      }
    }
    return rgb(red / count, green / count, blue / count);
  });
}
