import { convertPixels, createPixels, FORMATS, type Pixels } from "@softdx/pixel-format";
import * as module from "gifenc";

type Palette = number[][];

interface Gifenc {
  GIFEncoder(): {
    writeFrame(indices: Uint8Array, width: number, height: number, options: { palette?: Palette; delay: number }): void;
    finish(): void;
    bytes(): Uint8Array;
  };
  quantize(rgba: Uint8Array, colors: number): Palette;
  applyPalette(rgba: Uint8Array, palette: Palette): Uint8Array;
}

/** The package has no types, and is CommonJS to some runtimes and a module to others. */
const gifenc = ("quantize" in module ? module : (module as { default: unknown }).default) as Gifenc;

function rgbaOf(picture: Pixels): Uint8Array {
  const rgba = createPixels(FORMATS.A8B8G8R8, picture.width, picture.height);
  convertPixels(picture, rgba);
  return rgba.bits;
}

/** Browsers show a frame that asks for less for a tenth of a second. */
const MIN_DELAY = 20;
const PALETTE_FRAMES = 4;

/** A GIF that repeats. One palette, from a few frames, serves them all, so that colours do not flicker. */
export function encodeGif(
  count: number,
  seconds: number,
  shoot: (frame: number) => Pixels,
  onFrame: (done: number) => void,
): Uint8Array {
  const shots = Math.min(count, PALETTE_FRAMES);
  const first = shoot(0);
  const size = 4 * first.width * first.height;
  const samples = new Uint8Array(shots * size);
  for (let i = 0; i < shots; i++) samples.set(rgbaOf(i ? shoot(Math.floor(i * count / shots)) : first), i * size);
  const palette = gifenc.quantize(samples, 256);
  const encoder = gifenc.GIFEncoder();
  // A GIF counts hundredths of a second, so each frame ends on the one nearest to its true time.
  const endOf = (frame: number): number => 10 * Math.round(100 * seconds * frame / count);
  for (let frame = 0; frame < count; frame++) {
    const indices = gifenc.applyPalette(rgbaOf(frame ? shoot(frame) : first), palette);
    const delay = Math.max(MIN_DELAY, endOf(frame + 1) - endOf(frame));
    encoder.writeFrame(indices, first.width, first.height, { palette: frame ? undefined : palette, delay });
    onFrame(frame + 1);
  }
  encoder.finish();
  return encoder.bytes();
}
