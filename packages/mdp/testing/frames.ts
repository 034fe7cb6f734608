/** Frames in every mode, with odd pitches and guard bytes around and between their rows. */
import { convertPixels, createPixels, FORMATS, type Pixels } from "@softdx/pixel-format";
import { assert, assertEquals } from "@std/assert";
import { randomBytes } from "@testing/property";
import * as fc from "fast-check";
import { MDP_RENDER_VMODE_CREATE, type MdpRenderer } from "../mod.ts";
import { magnify, noise, type Picture } from "./picture.ts";

/** By video mode. */
const MODE_FORMATS = [FORMATS.X1R5G5B5, FORMATS.R5G6B5, FORMATS.A8R8G8B8];
const GUARD = 64;

export const layouts = fc.record({ mode: fc.nat(2), offset: fc.nat(7), gap: fc.oneof(fc.constant(0), fc.nat(9)) });
export const sides = fc.oneof(fc.constant(1), fc.integer({ min: 1, max: 37 }));

export interface Layout {
  mode: number;
  /** Bytes by which the first pixel is off alignment. */
  offset: number;
  /** Bytes between rows. */
  gap: number;
}

/** A picture inside a larger buffer of random bytes. */
function embed({ mode, offset, gap }: Layout, width: number, height: number, seed: number): Pixels {
  const row = (mode === 2 ? 4 : 2) * width;
  const pitch = row + gap;
  const size = pitch * (height - 1) + row;
  const bits = randomBytes(size + 2 * GUARD, seed).subarray(GUARD + offset, GUARD + offset + size);
  return { format: MODE_FORMATS[mode], width, height, pitch, bits };
}

export function asPixels({ width, height, pixels }: Picture): Pixels {
  return { format: FORMATS.A8R8G8B8, width, height, pitch: 4 * width, bits: new Uint8Array(pixels.buffer) };
}

export function asPicture(source: Pixels): Picture {
  const copy = createPixels(FORMATS.A8R8G8B8, source.width, source.height);
  convertPixels(source, copy);
  return { width: source.width, height: source.height, pixels: new Uint32Array(copy.bits.buffer as ArrayBuffer) };
}

/**
 * Asserts that `renderer` draws what `reference` does between plain 32-bit pictures, converted by the pixel-format
 * package. The bytes around the source are random and must not show; those around the destination must not change.
 */
export function assertDrawsLike(
  renderer: MdpRenderer,
  reference: MdpRenderer,
  from: Layout,
  to: Layout,
  width: number,
  height: number,
): void {
  const source = embed(from, width, height, 1);
  const { scale, tag } = renderer;
  const [target, expected] = [0, 1].map(() => embed(to, scale * width, scale * height, 2));
  convertPixels(asPixels(noise(width, height, [0x102030, 0x182430, 0xf8e048], width + height)), source);
  convertPixels(asPixels(magnify(reference, asPicture(source))), expected);
  if (to.mode === 0) clearTopBits(expected);
  const before = source.bits.buffer.slice(0);
  const vmodeFlags = MDP_RENDER_VMODE_CREATE(from.mode, to.mode);
  const screens = { mdScreen: source.bits, srcPitch: source.pitch, destScreen: target.bits, destPitch: target.pitch };
  assertEquals(renderer.blit({ ...screens, width, height, vmodeFlags }), 0);
  assert(haveSameBytes(target.bits.buffer, expected.bits.buffer), `${tag} drew something else`);
  assert(haveSameBytes(source.bits.buffer, before), `${tag} changed its source`);
}

function clearTopBits({ bits, pitch, width, height }: Pixels): void {
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) bits[y * pitch + 2 * x + 1] &= 0x7f;
}

function haveSameBytes(a: ArrayBufferLike, b: ArrayBufferLike): boolean {
  const other = new Uint8Array(b);
  return new Uint8Array(a).every((byte, at) => byte === other[at]);
}
