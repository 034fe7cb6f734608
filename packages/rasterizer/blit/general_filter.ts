/** Bilinear stretching for any format, written for reading. */
import type { Rect } from "@softdx/core";
import {
  createPixels,
  decodeArgb,
  decodeFloats,
  encodeArgb,
  encodeFloats,
  type PixelFormat,
  type Pixels,
} from "@softdx/pixel-format";
import { type Axes, between, heightOf, widthOf } from "./geometry.ts";

/** Whether filtering 8-bit colours loses nothing. */
export function fitsInBytes({ channels }: PixelFormat): boolean {
  return Object.values(channels).every(({ type, bits }) => bits <= 8 && type !== "snorm");
}

const mixBytes = (a: number, b: number, weight: number): number => a * (256 - weight) + b * weight + 128 >> 8;
const mixFloats = (a: number, b: number, weight: number): number => weight ? a + (b - a) * weight / 256 : a;

/** The part `window` of the stretched picture, in `format`. Rows are mixed across first, and then down. */
export function filterPicture(source: Pixels, from: Rect, axes: Axes, window: Rect, format: PixelFormat): Pixels {
  const inBytes = fitsInBytes(source.format) && fitsInBytes(format);
  const mix = inBytes ? mixBytes : mixFloats;
  const result = createPixels(format, widthOf(window), heightOf(window));
  const stride = 4 * widthOf(from);
  const channels = inBytes ? new Uint8Array(decodeArgb(source, from).buffer) : decodeFloats(source, from);
  const mixed = new (inBytes ? Uint8Array : Float32Array)(4 * result.width * result.height);
  let out = 0;
  for (let y = window.top; y < window.bottom; y++) {
    const v = between(axes.y, y);
    const down = v & 255 ? stride : 0;
    for (let x = window.left; x < window.right; x++) {
      const u = between(axes.x, x);
      const right = u & 255 ? 4 : 0;
      const first = (v >> 8) * stride + 4 * (u >> 8);
      for (let at = first; at < first + 4; at++) {
        const upper = mix(channels[at], channels[at + right], u & 255);
        const lower = mix(channels[at + down], channels[at + down + right], u & 255);
        mixed[out++] = mix(upper, lower, v & 255);
      }
    }
  }
  if (mixed instanceof Float32Array) encodeFloats(mixed, result);
  else encodeArgb(new Uint32Array(mixed.buffer), result);
  return result;
}
