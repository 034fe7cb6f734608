/** Textures as functions of `u` and `v` in 0..1, which repeat without a seam. */
import type { D3DXFill2D } from "@softdx/d3dx";
import { chance, clouds, smoothstep } from "./noise.ts";
import { channelsOf, gradient, shade } from "./picture.ts";

export type Pattern = (u: number, v: number) => number;

/** A pattern as the callback of `D3DXFillTexture`. */
export const asFill = (pattern: Pattern): D3DXFill2D => ({ x: u, y: v }) => {
  const [x, y, z] = channelsOf(pattern(u, v)).map((channel) => channel / 255);
  return { x, y, z, w: 1 };
};

/** In staggered rows of blocks: how far a point is from the mortar, in block heights, and its block's own number. */
function block(u: number, v: number, across: number, down: number, stagger = 0.5): { inset: number; own: number } {
  const row = Math.floor(v * down);
  const column = u * across + stagger * (row % 2);
  const x = column % 1;
  const y = v * down % 1;
  return {
    inset: Math.min(Math.min(x, 1 - x) * down / across, y, 1 - y),
    own: chance(Math.floor(column) % across, row),
  };
}

const grit: Pattern = (u, v) => clouds(16 * u, 16 * v, 16);

/** The height of `bricks`, in 0..1. */
export const brickHeights: Pattern = (u, v) =>
  smoothstep(0, 0.2, block(u, v, 4, 8).inset + 0.1 * grit(u, v) - 0.07) * (0.6 + 0.4 * grit(u, v));

export const bricks: Pattern = (u, v) => {
  const { inset, own } = block(u, v, 4, 8);
  return shade(inset < 0.05 ? 0x6c655c : gradient([0xa2452c, 0xc9714a, 0xd9a066], own), 0.75 + 0.5 * grit(u, v));
};

export const masonry: Pattern = (u, v) => {
  const { inset, own } = block(u, v, 3, 6);
  const wear = smoothstep(0, 0.12, inset + 0.1 * grit(u, v) - 0.06);
  return shade(gradient([0x8e8a84, 0xb9b2a4], own), (0.4 + 0.6 * wear) * (0.65 + 0.7 * grit(u, v)));
};

export const flagstones: Pattern = (u, v) => {
  const { inset, own } = block(u, v, 2, 2, 0);
  const vein = Math.abs(clouds(4 * u, 4 * v, 4) - 0.5);
  const stone = shade(
    (u < 0.5) === (v < 0.5) ? 0xd2ccc0 : 0x7c808c,
    0.85 + 0.1 * own + 0.15 * smoothstep(0, 0.06, vein),
  );
  return shade(stone, 0.45 + 0.55 * smoothstep(0.005, 0.03, inset));
};

export const crate: Pattern = (u, v) => {
  const rim = Math.min(u, 1 - u, v, 1 - v) - 0.13;
  const brace = Math.abs(u - v) * 0.7 - 0.065;
  const wood = (across: number, along: number, light: number): number =>
    shade(gradient([0x9a622c, 0xeab86c], clouds(48 * across, 3 * along)), light);
  if (Math.hypot(Math.abs(u - 0.5) - 0.435, Math.abs(v - 0.5) - 0.435) < 0.018) return 0x40444c;
  if (rim < 0) return Math.abs(v - 0.5) > 0.37 ? wood(v, u, 1.1) : wood(u, v, 1.02);
  if (brace < 0) return wood(0.7 * (u - v), u, 0.6 + 0.45 * smoothstep(0, 0.015, rim));
  return wood(
    u,
    v + Math.floor(6 * u),
    (6 * u % 1 < 0.06 ? 0.5 : 0.85) * (0.4 + 0.6 * smoothstep(0, 0.04, Math.min(rim, brace))),
  );
};
