/**
 * Pixels in registers. Where nothing is converted they stay as they are in memory: one plane, with a pixel to a lane.
 * Otherwise eight of them make one plane of their low 16 bits and, if they are wider, one of their high 16.
 */
import { I16x8, type I32, I32x4, I8x16, type IntVector, type Vector } from "@softdx/jit";

/** A way to hold a block of pixels of one size. */
export interface Planes {
  /** The bytes that the block takes in memory. */
  readonly bytes: number;
  load(address: I32, offset: number): IntVector[];
  /** One pixel in every lane. */
  splat(pixel: I32): IntVector[];
  /** The part of a constant that each plane holds. */
  split(bits: number): number[];
  /** The bytes as they lie in memory. */
  pack(planes: IntVector[]): Vector[];
}

const count = (length: number, value: (i: number) => number): number[] => Array.from({ length }, (_, i) => value(i));

/** Pixels of 1, 2 or 4 bytes as they lie in memory. */
export function nativePlanes(size: number): Planes {
  const type = (size === 1 ? I8x16 : size === 2 ? I16x8 : I32x4) as typeof I32x4;
  return {
    bytes: 16,
    load: (address, offset) => [type.load(address, offset)],
    splat: (pixel) => [type.splat(pixel)],
    split: (bits) => [bits],
    pack: (planes) => planes,
  };
}

/** The two planes of eight 32-bit pixels. */
export function splitWords(first: Vector, second: Vector): I16x8[] {
  return [0, 1].map((half) => first.shuffle(second, count(8, (i) => 2 * i + half)).as(I16x8));
}

function joinWords([low, high]: IntVector[]): Vector[] {
  return [0, 4].map((start) => low.shuffle(high, count(8, (i) => start + (i >> 1) + 8 * (i & 1))));
}

/** Eight pixels of 1 to 4 bytes in 16-bit lanes. */
export function widePlanes(size: number): Planes {
  const shifts = size > 2 ? [0, 16] : [0];
  return {
    bytes: 8 * size,
    splat: (pixel) => shifts.map((shift) => I16x8.splat(pixel.shrU(shift))),
    split: (bits) => shifts.map((shift) => bits >>> shift & 0xffff),
    load(address, offset) {
      if (size === 1) return [I8x16.load(address, offset, 8).widenU(0)];
      if (size === 2) return [I16x8.load(address, offset)];
      const first = I8x16.load(address, offset);
      const second = I8x16.load(address, offset + 16);
      if (size === 4) return splitWords(first, second);
      // The top byte of the high plane is junk that no mask covers.
      return [0, 2].map((start) => first.shuffle(second, count(16, (i) => 3 * (i >> 1) + start + (i & 1))).as(I16x8));
    },
    pack(planes) {
      if (size === 1) return [planes[0].swizzle(...count(16, (i) => 2 * i & 15))];
      if (size === 2) return planes;
      if (size === 4) return joinWords(planes);
      const byteOf = (at: number): number => 2 * Math.floor(at / 3) + [0, 1, 16][at % 3];
      return [0, 16].map((start) => planes[0].shuffle(planes[1], count(16, (i) => byteOf((start + i) % 24))));
    },
  };
}
