import { rectOfSize } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import { createPixels, decodeFloats, FORMATS, type Pixels } from "@softdx/pixel-format";
import { check } from "../checks.ts";
import * as d3dx from "../constants.ts";
import { levelsOf, readPlace, writePlace } from "./access.ts";
import { luminanceAt } from "./color_steps.ts";
import { checkNotPaletted, paint } from "./fill.ts";
import { type D3DXPalette, paletteColors } from "./palette.ts";
import { wholeRegion } from "./region.ts";
import { resample } from "./resample.ts";
import { edgeIndex } from "./taps.ts";

type ChannelReader = (values: Float32Array, at: number) => number;

const CHANNEL_READERS: Record<number, ChannelReader> = {
  [d3dx.D3DX_CHANNEL_RED]: (values, at) => values[at],
  [d3dx.D3DX_CHANNEL_GREEN]: (values, at) => values[at + 1],
  [d3dx.D3DX_CHANNEL_BLUE]: (values, at) => values[at + 2],
  [d3dx.D3DX_CHANNEL_ALPHA]: (values, at) => values[at + 3],
  [d3dx.D3DX_CHANNEL_LUMINANCE]: luminanceAt,
};

/** One channel of a picture, as `R32F`. */
function readHeights(source: Pixels, read: ChannelReader): Pixels {
  const { width, height } = source;
  const map = createPixels(FORMATS.R32F, width, height);
  const heights = new Float32Array(map.bits.buffer);
  const row = new Float32Array(4 * width);
  for (let y = 0; y < height; y++) {
    decodeFloats(source, rectOfSize(width, 1, 0, y), row);
    for (let x = 0; x < width; x++) heights[y * width + x] = read(row, 4 * x);
  }
  return map;
}

/** `scaleX` and `scaleY` turn a difference in height between neighbours into a slope. */
function paintNormals(target: Pixels, map: Pixels, flags: number, scaleX: number, scaleY: number): void {
  const { width, height } = map;
  const heights = new Float32Array(map.bits.buffer);
  const { r, g, b } = target.format.channels;
  const mirrorsU = !!(flags & d3dx.D3DX_NORMALMAP_MIRROR_U);
  const mirrorsV = !!(flags & d3dx.D3DX_NORMALMAP_MIRROR_V);
  const [biasX, biasY, biasZ] = [r, g, b].map((channel) => channel?.type === "snorm" ? 0 : 0.5);
  const sign = flags & d3dx.D3DX_NORMALMAP_INVERTSIGN ? -1 : 1;
  paint(target, (column, row) => {
    let slopeX = 0;
    let slopeY = 0;
    let rise = 0;
    for (let down = -1; down <= 1; down++) {
      const start = width * edgeIndex(row + down, height, mirrorsV);
      for (let across = -1; across <= 1; across++) {
        const step = heights[start + edgeIndex(column + across, width, mirrorsU)] - heights[row * width + column];
        // The mean of three central differences, each two texels wide.
        slopeX += across * step * scaleX / 6;
        slopeY += down * step * scaleY / 6;
        rise += Math.max(0, step * (scaleX + scaleY) / 2) / 8;
      }
    }
    const unit = sign / Math.sqrt(slopeX * slopeX + slopeY * slopeY + 1);
    return {
      x: biasX - (1 - biasX) * unit * slopeX,
      y: biasY - (1 - biasY) * unit * slopeY,
      z: biasZ + (1 - biasZ) * unit,
      // The share of the sky above a horizon as steep as the mean rise.
      w: flags & d3dx.D3DX_NORMALMAP_COMPUTE_OCCLUSION ? 1 - rise / Math.sqrt(1 + rise * rise) : 1,
    };
  });
}

/**
 * Fills every level of `texture` with the normals of a height map, which may be the same texture. Heights are one
 * `D3DX_CHANNEL_*` of the source's first level times `amplitude`, in its texels; `flags` are `D3DX_NORMALMAP_*`.
 * x follows u and y follows v. Unsigned and float channels hold a component as `0.5 + 0.5 * value`.
 */
export function D3DXComputeNormalMap(
  texture: d3d.Direct3DTexture9,
  srcTexture: d3d.Direct3DTexture9,
  srcPalette: D3DXPalette,
  flags: number,
  channel: number,
  amplitude: number,
): void {
  const call = "D3DXComputeNormalMap";
  check.alive(call, "texture", texture, d3d.Direct3DTexture9);
  check.alive(call, "srcTexture", srcTexture, d3d.Direct3DTexture9);
  checkNotPaletted(texture, call);
  check.finite(call, "amplitude", amplitude);
  const read = CHANNEL_READERS[channel] ?? check.refuse(call, `channel is ${channel}, and must be one D3DX_CHANNEL_*`);
  const source = { level: levelsOf(srcTexture)[0][0], palette: paletteColors(srcPalette, call, "srcPalette") };
  let map = readPlace(source, call, ({ slices }) => readHeights(slices[0], read));
  const perColumn = amplitude / map.width;
  const perRow = amplitude / map.height;
  for (const level of levelsOf(texture)[0]) {
    writePlace({ level }, call, ({ slices: [target] }) => {
      const { width, height } = target;
      const scaled = createPixels(FORMATS.R32F, width, height);
      const kernel = width > map.width || height > map.height ? d3dx.D3DX_FILTER_LINEAR : d3dx.D3DX_FILTER_BOX;
      // The two families of mirror flags have the same bits.
      resample(wholeRegion([map]), wholeRegion([scaled]), kernel | flags & d3dx.D3DX_NORMALMAP_MIRROR);
      paintNormals(target, map = scaled, flags, perColumn * width, perRow * height);
    });
  }
}
