import type * as d3d from "@softdx/d3dim/d3d9";
import { check } from "../checks.ts";
import * as d3dx from "../constants.ts";
import { checkTexture, type Level, levelsOf, readPlace, writePlace } from "./access.ts";
import { checkedFilter } from "./filter.ts";
import { type D3DXPalette, paletteColors } from "./palette.ts";
import { resample } from "./resample.ts";

/** Makes each level after the first from the one before it. */
export function filterChain(levels: Level[], palette: Uint32Array | null, filter: number, call: string): void {
  for (let i = 1; i < levels.length; i++) {
    readPlace({ level: levels[i - 1], palette }, call, (source) => {
      writePlace({ level: levels[i], palette }, call, (target) => resample(source, target, filter));
    });
  }
}

/**
 * Makes the levels below `srcLevel` of a texture of any kind, each from the one above. The default filter is
 * `D3DX_FILTER_BOX`, with `D3DX_FILTER_DITHER` unless every side is a power of two.
 */
export function D3DXFilterTexture(
  baseTexture: d3d.Direct3DBaseTexture9,
  palette: D3DXPalette = null,
  srcLevel: number = d3dx.D3DX_DEFAULT,
  mipFilter: number = d3dx.D3DX_DEFAULT,
): void {
  const call = "D3DXFilterTexture";
  const first = srcLevel >>> 0 === d3dx.D3DX_DEFAULT ? 0 : srcLevel;
  checkTexture(baseTexture, call, "baseTexture");
  check.index(call, "srcLevel", first, baseTexture.getLevelCount());
  const { width, height, depth } = { depth: 1, ...baseTexture.getLevelDesc(0) };
  const dither = [width, height, depth].some((side) => side & side - 1) ? d3dx.D3DX_FILTER_DITHER : 0;
  const filter = checkedFilter(mipFilter, call, "mipFilter", d3dx.D3DX_FILTER_BOX | dither);
  const colors = paletteColors(palette, call, "palette");
  for (const levels of levelsOf(baseTexture)) filterChain(levels.slice(first), colors, filter, call);
}
