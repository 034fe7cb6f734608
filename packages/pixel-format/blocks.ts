/** Rectangles of formats whose pixels come in blocks. */
import type { Rect } from "@softdx/core";
import { decodeDxtBlock } from "./dxt_decode.ts";
import { encodeDxtBlock } from "./dxt_encode.ts";
import { rowBytes } from "./format.ts";
import type { Pixels } from "./pixels.ts";
import { decodeYuvPair, encodeYuvPair } from "./yuv.ts";

const block = new Uint32Array(16);

/** Calls `visit` with the address and top left pixel of each block that `rect` touches. */
function forEachBlock({ format, pitch }: Pixels, rect: Rect, visit: (at: number, x: number, y: number) => void): void {
  const { blockWidth, blockHeight } = format;
  const size = rowBytes(format, 1);
  for (let row = Math.floor(rect.top / blockHeight); row * blockHeight < rect.bottom; row++) {
    for (let column = Math.floor(rect.left / blockWidth); column * blockWidth < rect.right; column++) {
      visit(row * pitch + column * size, column * blockWidth, row * blockHeight);
    }
  }
}

export function decodeBlocks(source: Pixels, rect: Rect, argb: Uint32Array, stride: number): void {
  const { format, bits } = source;
  const { blockWidth, blockHeight } = format;
  const { left, top, right, bottom } = rect;
  const decode = format.kind === "dxt" ? decodeDxtBlock : decodeYuvPair;
  forEachBlock(source, rect, (at, blockX, blockY) => {
    decode(format, bits, at, block);
    for (let y = Math.max(blockY, top); y < Math.min(blockY + blockHeight, bottom); y++) {
      for (let x = Math.max(blockX, left); x < Math.min(blockX + blockWidth, right); x++) {
        argb[(y - top) * stride + x - left] = block[(y - blockY) * blockWidth + x - blockX];
      }
    }
  });
}

/**
 * A block that `rect` covers in part is decoded, changed and encoded again. One past the edge repeats its last pixel.
 */
export function encodeBlocks(argb: Uint32Array, target: Pixels, rect: Rect): void {
  const { format, bits, width, height } = target;
  const { blockWidth, blockHeight } = format;
  const { left, top, right, bottom } = rect;
  const [decode, encode] = format.kind === "dxt" ? [decodeDxtBlock, encodeDxtBlock] : [decodeYuvPair, encodeYuvPair];
  forEachBlock(target, rect, (at, blockX, blockY) => {
    decode(format, bits, at, block);
    for (let i = 0; i < blockWidth * blockHeight; i++) {
      const x = Math.min(blockX + i % blockWidth, width - 1);
      const y = Math.min(blockY + Math.floor(i / blockWidth), height - 1);
      const isInside = x >= left && x < right && y >= top && y < bottom;
      block[i] = isInside ? argb[(y - top) * (right - left) + x - left] : block[(y - blockY) * blockWidth + x - blockX];
    }
    encode(format, block, bits, at);
  });
}
