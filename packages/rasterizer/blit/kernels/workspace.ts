/**
 * The memory through which TypeScript tells a blit kernel what to do. Blits run on the calling thread, one at a time.
 */
import { MAX_SIDE } from "@softdx/core";
import { allocate, type Allocation, bytes, i32, layout, sizeOf } from "@softdx/jit";
import type { PixelFormat } from "@softdx/pixel-format";

/** A rectangle of pixels in the heap. */
export interface View {
  readonly format: PixelFormat;
  /** Of the top left pixel. */
  readonly address: number;
  readonly pitch: number;
}

/** No table has more than this for one pixel of a row or column, with some to spare at its end. */
const perPixel = (size: number) => bytes(size * MAX_SIDE + 256);

export const Work = /* @__PURE__ */ layout({
  /** Where the last, partial block of a row waits to be copied out. */
  tail: bytes(64),
  targetPitch: i32,
  sourcePitch: i32,
  /** The bytes of the target that a row covers. */
  rowBytes: i32,
  height: i32,
  sourceKey: { low: i32, high: i32 },
  targetKey: { low: i32, high: i32 },
  /** A fill's pixel, a raster operation's pattern, or the bits that a filter keeps. */
  pixel: i32,
  padding: bytes(28),
  /** A paletted source's colours as pixels of the target, four bytes each. */
  colors: bytes(1024),
  rows: perPixel(8),
  columns: perPixel(16),
  /** Two source rows, stretched across, with 16 bits to a channel. */
  lines: [perPixel(8), perPixel(8)],
});

let memory: Allocation | undefined;

/** The address of the one {@linkcode Work} record. Its pages cost nothing until a blit touches them. */
export function workspace(): number {
  return (memory ??= allocate(sizeOf(Work), "E_OUTOFMEMORY", false)).address;
}

/** Sets the part of the record that every kernel reads. */
export function describeRows(work: number, target: View, width: number, height: number): void {
  Work.targetPitch.write(work, target.pitch);
  Work.rowBytes.write(work, width * (target.format.bitsPerPixel >> 3));
  Work.height.write(work, height);
}

export function viewAt({ format, address, pitch }: View, x: number, y: number): View {
  return { format, address: address + y * pitch + (x * format.bitsPerPixel >> 3), pitch };
}
