/** The windmill's textures. Each is a function of u and v that repeats without a seam. */
import { packColor } from "@softdx/core";
import { createPixels, encodeArgb, FORMATS, type Pixels } from "@softdx/pixel-format";

type Rgb = [number, number, number];
type Pattern = (u: number, v: number) => Rgb;

const SIDE = 128;

/** A repeatable number in 0..1 for a pair of whole numbers. */
export function hash(a: number, b: number): number {
  const mixed = Math.imul(Math.imul(a + 71, 0x27d4eb2d) ^ Math.imul(b + 13, 0x165667b1), 0x85ebca6b);
  return (Math.imul(mixed ^ mixed >>> 15, 0x2c1b3c6d) >>> 8) / 2 ** 24;
}

/** Smooth noise in 0..1 with this many cells across and down. */
function noise(u: number, v: number, across: number, down = across): number {
  const x = Math.floor(u * across);
  const y = Math.floor(v * down);
  const ease = (t: number): number => t * t * (3 - 2 * t);
  const s = ease(u * across - x);
  const t = ease(v * down - y);
  const row = (at: number): number => hash(x % across, at % down) * (1 - s) + hash((x + 1) % across, at % down) * s;
  return row(y) * (1 - t) + row(y + 1) * t;
}

const mix = (a: Rgb, b: Rgb, t: number): Rgb => a.map((value, i) => value + t * (b[i] - value)) as Rgb;
const shade = (color: Rgb, light: number): Rgb => color.map((value) => value * light) as Rgb;

/** Where a point lies in rows of tiles, each half a tile on from the last. */
function bond(u: number, v: number, across: number, down: number): { x: number; y: number; chance: number } {
  const row = Math.floor(v * down);
  const column = u * across + row % 2 / 2;
  return { x: column % 1, y: v * down % 1, chance: hash(Math.floor(column) % across, row) };
}

export const PATTERNS = {
  stone(u, v) {
    const { x, y, chance } = bond(u, v, 4, 8);
    const edge = Math.min(2 * x, 2 - 2 * x, y, 1 - y);
    if (edge < 0.06) return [0.6, 0.55, 0.48];
    const bevel = y < 0.2 ? 1.06 : y > 0.8 ? 0.9 : 1;
    return shade(mix([0.96, 0.91, 0.8], [0.8, 0.73, 0.62], chance), bevel * (0.93 + 0.1 * noise(u, v, 32)));
  },
  tiles(u, v) {
    const { x, y, chance } = bond(u, v, 8, 8);
    const tip = 1 - 1.1 * (x - 0.5) ** 2;
    return shade(
      mix([0.85, 0.33, 0.2], [0.68, 0.22, 0.16], chance),
      y > tip - 0.08 || x < 0.06 ? 0.5 : 0.75 + 0.35 * y,
    );
  },
  planks(u, v) {
    const plank = Math.floor(6 * u);
    const grain = 0.8 + 0.3 * noise(u, v, 64, 3);
    return shade(mix([0.66, 0.45, 0.25], [0.5, 0.32, 0.18], hash(plank, 0)), 6 * u % 1 < 0.08 ? 0.5 : grain);
  },
  grass(u, v) {
    const green = mix([0.3, 0.56, 0.2], [0.56, 0.74, 0.28], 0.6 * noise(u, v, 4) + 0.4 * noise(u, v, 32));
    return hash(Math.floor(64 * u), Math.floor(64 * v)) > 0.994 ? [1, 0.96, 0.72] : green;
  },
} satisfies Record<string, Pattern>;

/** Channels go in steps of 4, which halves the size of a PNG and does not show. */
export function paint(pattern: Pattern): Pixels {
  const pixels = createPixels(FORMATS.R8G8B8, SIDE, SIDE);
  const argb = Uint32Array.from({ length: SIDE * SIDE }, (_, at) => {
    const [r, g, b] = pattern((at % SIDE + 0.5) / SIDE, (Math.floor(at / SIDE) + 0.5) / SIDE);
    return packColor({ r, g, b, a: 1 }) & 0xfffcfcfc;
  });
  encodeArgb(argb, pixels);
  return pixels;
}
