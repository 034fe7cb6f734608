import { fail, formatRect, isValidRect, MAX_SIDE, type Rect } from "@softdx/core";
import { type PixelFormat, rowBytes, rowCount } from "./format.ts";

/** A picture in memory, top row first. */
export interface Pixels {
  /** How the pixels are stored. */
  format: PixelFormat;
  /** Pixels across. */
  width: number;
  /** Pixels down. */
  height: number;
  /** Bytes from one row of pixels, or of blocks, to the next. */
  pitch: number;
  /** The memory, from the first pixel. */
  bits: Uint8Array;
  /** The colours of a paletted format, as 0xAARRGGBB. An index past its end is opaque black. */
  palette?: ArrayLike<number> | null;
}

function refuse(call: string, cause: string): never {
  fail("E_INVALIDARG", call, cause);
}

function checkSize(width: number, height: number, call: string): void {
  if ([width, height].every((side) => Number.isInteger(side) && side > 0 && side <= MAX_SIDE)) return;
  refuse(call, `the size is ${width}x${height}, and the limit is 1 to ${MAX_SIDE} pixels a side`);
}

/** A zeroed picture with no gap between its rows. */
export function createPixels(format: PixelFormat, width: number, height: number): Pixels {
  checkSize(width, height, "create pixels");
  const pitch = rowBytes(format, width);
  return { format, width, height, pitch, bits: new Uint8Array(pitch * rowCount(format, height)) };
}

/** Throws unless the memory backs the picture and `rect` lies inside it. */
export function checkPixels(pixels: Pixels, rect: Rect | null, call: string): void {
  if (!pixels?.format?.channels) refuse(call, "the picture's format is not a PixelFormat, such as FORMATS.A8R8G8B8");
  const { format, width, height, pitch, bits } = pixels;
  if (bits?.BYTES_PER_ELEMENT !== 1) refuse(call, "the picture's bits are not a Uint8Array");
  checkSize(width, height, call);
  const row = rowBytes(format, width);
  const needed = pitch * (rowCount(format, height) - 1) + row;
  if (!Number.isInteger(pitch) || pitch < row) refuse(call, `pitch is ${pitch}, and a row takes ${row} bytes`);
  if (bits.length < needed) refuse(call, `bits has ${bits.length} bytes, and the picture takes ${needed}`);
  if (rect && !isValidRect(rect, width, height)) {
    refuse(call, `the rectangle ${formatRect(rect)} is empty or outside ${width}x${height}`);
  }
}
