import { type ErrorCode, fail, MAX_SIDE } from "@softdx/core";
import { allocate, type Allocation } from "@softdx/jit";
import { type PixelFormat, type Pixels, rowBytes, rowCount } from "@softdx/pixel-format";
import { pending } from "./pending.ts";

/** The less usual properties of a {@linkcode Bitmap}. */
export interface BitmapOptions {
  /** The slices of a volume, or the planes of a multisampled target, one for each sample. 1 by default. */
  slices?: number;
  /** Bytes from row to row. By default the size of a row, rounded up to 4 bytes. */
  pitch?: number;
  /** The error to throw if the heap is full. */
  outOfMemory?: ErrorCode;
}

/** Pixels in the shared heap, zero at first: the memory of a surface, a depth buffer or one level of a texture. */
export class Bitmap {
  /** How the pixels are stored. */
  readonly format: PixelFormat;
  /** Pixels across. */
  readonly width: number;
  /** Pixels down. */
  readonly height: number;
  /** The slices of a volume, or the samples of a multisampled target. */
  readonly slices: number;
  /** Bytes from one row of pixels, or of blocks, to the next. */
  readonly pitch: number;
  /** Bytes from one slice to the next. */
  readonly slicePitch: number;
  /** Where the first pixel lies. Call `sync` before a kernel uses it. */
  readonly address: number;
  /** Grows whenever the pixels may have changed, which tells a texture to decode them again. */
  version = 0;
  /** The last batch that drew to it. */
  drawnIn = 0;
  readonly #memory: Allocation;

  /** Allocates the pixels. */
  constructor(format: PixelFormat, width: number, height: number, options: BitmapOptions = {}) {
    const row = rowBytes(format, width);
    const { slices = 1, pitch = row + 3 & ~3, outOfMemory } = options;
    if (![width, height, slices].every((side) => Number.isInteger(side) && side > 0 && side <= MAX_SIDE)) {
      const cause = `the size is ${width}x${height}x${slices}, and the limit is 1 to ${MAX_SIDE} a side`;
      fail("E_INVALIDARG", "create a bitmap", cause);
    }
    if (!Number.isInteger(pitch) || pitch < row) {
      fail("E_INVALIDARG", "create a bitmap", `pitch is ${pitch}, and a row takes ${row} bytes`);
    }
    this.format = format;
    this.width = width;
    this.height = height;
    this.slices = slices;
    this.pitch = pitch;
    this.slicePitch = pitch * rowCount(format, height);
    this.#memory = allocate(slices * this.slicePitch + pitch, outOfMemory); // A 2x2 quad may overhang by one row.
    this.address = this.#memory.address;
  }

  /** Finishes the recorded draws to this bitmap, so that the caller may read it or, if it says so, write it. */
  sync(willWrite: boolean): void {
    if (this.drawnIn === pending.batch) pending.flush();
    if (willWrite) this.version = ++pending.writes;
  }

  /** A view of the real memory from one slice on, for reading. */
  read(slice = 0): Pixels {
    this.sync(false);
    const { format, width, height, pitch, slicePitch } = this;
    return {
      format,
      width,
      height,
      pitch,
      bits: this.#memory.view(slice * slicePitch, (this.slices - slice) * slicePitch),
    };
  }

  /** The same view, for writing. If draws come between this call and the last write, call `sync(true)` after it. */
  write(slice = 0): Pixels {
    this.sync(true);
    return this.read(slice);
  }

  /** Frees the pixels. Recorded draws are not affected. */
  release(): void {
    this.sync(true);
    this.#memory.free();
  }
}
