/** Runs a filter over a frame: each tile is copied into the workspace, magnified there, and copied out. */
import { heap } from "@softdx/jit";
import { MDP_RENDER_VMODE_RGB_888 } from "../constants.ts";
import { toResult } from "../error.ts";
import type { MdpRenderer } from "../renderer.ts";
import { ALL_PAIRS, checkFrame, pixelBytes, type Screen } from "../screen.ts";
import { type Filter, filterKernels } from "./filter.ts";
import { packKernel, unpackKernel } from "./modes.ts";
import { outputAddress, PLANE_PITCH, planeAddress, TILE_HEIGHT, TILE_WIDTH } from "./workspace.ts";

/** A part of the source, in pixels. */
interface Tile {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** The filter that changes nothing, and so only converts between modes. */
export const COPY: Filter = {
  tag: "Normal",
  scale: 1,
  reach: [0, 0],
  magnify: (around) => [around.at([0, 0])],
};

/** The renderer that applies a filter, in all nine pairs of modes. */
export function createRenderer(filter: Filter): MdpRenderer {
  const { tag, scale } = filter;
  const blit: MdpRenderer["blit"] = (info) => toResult(() => applyFilter(filter, ...checkFrame(info, tag, scale)));
  return Object.freeze({ blit, tag, scale, flags: ALL_PAIRS });
}

/** Draws `source` to `target`, which is `scale` times its size. */
export function applyFilter(filter: Filter, source: Screen, target: Screen): void {
  const { scale } = filter;
  const kernels = filterKernels(filter);
  for (let top = 0; top < source.height; top += TILE_HEIGHT) {
    for (let left = 0; left < source.width; left += TILE_WIDTH) {
      const width = Math.min(TILE_WIDTH, source.width - left);
      const height = Math.min(TILE_HEIGHT, source.height - top);
      const stride = scale * (width + 3 & ~3);
      copyIn(source, { left, top, width, height }, filter);
      for (const kernel of kernels) kernel.run(width, height, left, 4 * stride);
      copyOut(target, { left: scale * left, top: scale * top, width: scale * width, height: scale * height }, stride);
    }
  }
}

/** Fills plane 0 with a tile and as much of its surroundings as the filter looks at. */
function copyIn(source: Screen, { left, top, width, height }: Tile, { reach: [across, down] }: Filter): void {
  const { u8 } = heap();
  const { bytes, pitch, mode } = source;
  const size = pixelBytes(mode);
  const first = Math.max(0, left - across);
  const count = Math.min(source.width, left + width + across) - first;
  const firstRow = Math.max(0, top - down);
  const rows = Math.min(source.height, top + height + down) - firstRow;
  // The rows wait in the output, which is still free. Copies to shared memory are fast only if equally aligned.
  const start = pitch * firstRow + size * first;
  const stage = outputAddress() + (bytes.byteOffset + start) % 8;
  const stagePitch = Math.min(pitch, PLANE_PITCH);
  const [runs, length] = stagePitch < pitch ? [rows, size * count] : [1, pitch * (rows - 1) + size * count];
  let from = start;
  for (let row = 0; row < runs; row++, from += pitch) {
    u8.set(bytes.subarray(from, from + length), stage + row * stagePitch);
  }
  const unpack = unpackKernel(mode);
  const corner = planeAddress(0) + 4 * (first - left);
  for (let y = -down; y < height + down; y++) {
    const row = Math.max(0, Math.min(top + y - firstRow, rows - 1));
    unpack.run(stage + row * stagePitch, corner + y * PLANE_PITCH, count);
  }
}

/** Copies the output, whose rows are `stride` pixels apart, to a tile of the target. */
function copyOut(target: Screen, { left, top, width, height }: Tile, stride: number): void {
  const { u8 } = heap();
  const { bytes, pitch, mode } = target;
  const size = pixelBytes(mode);
  if (mode !== MDP_RENDER_VMODE_RGB_888) packKernel(mode).run(stride * height);
  const hasGaps = stride !== width || pitch !== size * width;
  const [runs, length] = hasGaps ? [height, size * width] : [1, pitch * height];
  let from = outputAddress();
  for (let row = 0; row < runs; row++, from += size * stride) {
    bytes.set(u8.subarray(from, from + length), (top + row) * pitch + size * left);
  }
}
