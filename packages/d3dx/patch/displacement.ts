import * as d3d from "@softdx/d3dim/d3d9";
import { decodeFloats, formatFromD3D } from "@softdx/pixel-format";

/** How a patch mesh is displaced. */
export interface D3DXDisplaceParam {
  /** The heights, in its red or luminance channel; or `null` for no displacement. */
  texture: d3d.Direct3DTexture9 | null;
  /** The `D3DTEXF_*` where texels are closer together than vertices. */
  minFilter: number;
  /** The `D3DTEXF_*` where they are further apart. */
  magFilter: number;
  /** The `D3DTEXF_*` between mip levels, which only adaptive tessellation uses. */
  mipFilter: number;
  /** The `D3DTADDRESS_*` in both directions. */
  wrap: number;
  /** How many mip levels coarser to sample. */
  lodBias: number;
}

/** The height at (u, v), where neighbouring vertices are `spacing` apart in the texture. */
export type HeightMap = (u: number, v: number, spacing: number) => number;

interface Level {
  width: number;
  height: number;
  /** r, g, b, a for each texel. */
  texels: Float32Array;
}

function readLevel(texture: d3d.Direct3DTexture9, level: number): Level {
  const { width, height, format } = texture.getLevelDesc(level);
  const { bits, pitch } = texture.lockRect(level, null, d3d.D3DLOCK_READONLY);
  try {
    return { width, height, texels: decodeFloats({ format: formatFromD3D(format)!, width, height, bits, pitch }) };
  } finally {
    texture.unlockRect(level);
  }
}

/** The texel that a coordinate stands for, or -1 for the border. */
function address(texel: number, size: number, wrap: number): number {
  const modulo = (period: number): number => texel - period * Math.floor(texel / period);
  if (wrap === d3d.D3DTADDRESS_WRAP) return modulo(size);
  if (wrap === d3d.D3DTADDRESS_MIRROR) return Math.min(modulo(2 * size), 2 * size - 1 - modulo(2 * size));
  if (wrap === d3d.D3DTADDRESS_BORDER) return texel >= 0 && texel < size ? texel : -1;
  return Math.min(size - 1, Math.max(wrap === d3d.D3DTADDRESS_MIRRORONCE ? -1 - texel : 0, texel));
}

function sample({ width, height, texels }: Level, u: number, v: number, filter: number, wrap: number): number {
  const fetch = (x: number, y: number): number => {
    const column = address(x, width, wrap);
    const row = address(y, height, wrap);
    return column < 0 || row < 0 ? 0 : texels[4 * (row * width + column)] ?? 0;
  };
  if (filter <= d3d.D3DTEXF_POINT) return fetch(Math.floor(u * width), Math.floor(v * height));
  const x = Math.floor(u * width - 0.5);
  const y = Math.floor(v * height - 0.5);
  const s = u * width - 0.5 - x;
  const t = v * height - 0.5 - y;
  const across = (row: number): number => (1 - s) * fetch(x, row) + s * fetch(x + 1, row);
  return (1 - t) * across(y) + t * across(y + 1) || 0;
}

export function createHeightMap(settings: D3DXDisplaceParam, usesMips: boolean): HeightMap | null {
  const { texture, minFilter, magFilter, mipFilter, wrap, lodBias } = settings;
  if (!texture) return null;
  const length = usesMips && mipFilter !== d3d.D3DTEXF_NONE ? texture.getLevelCount() : 1;
  const levels = Array.from({ length }, (_, level) => readLevel(texture, level));
  return (u, v, spacing) => {
    const detail = Math.log2(spacing * Math.max(levels[0].width, levels[0].height)) + lodBias;
    if (!(detail > 0)) return sample(levels[0], u, v, magFilter, wrap);
    const at = Math.min(length - 1, mipFilter === d3d.D3DTEXF_POINT ? Math.round(detail) : detail);
    const share = at % 1;
    const [fine, coarse] = [Math.floor(at), Math.ceil(at)].map((level) => sample(levels[level], u, v, minFilter, wrap));
    return (1 - share) * fine + share * coarse;
  };
}
