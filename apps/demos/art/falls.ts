/** A lake with a waterfall, as 8-bit indices, and the colours that go with them. */
import { chance, clamp, clouds, dither } from "./noise.ts";

/** A run of palette entries, by its first index, and the entries that it turns through in a second. */
export const RANGES = {
  sky: { first: 0, count: 64, speed: 0 },
  rock: { first: 64, count: 32, speed: 0 },
  lake: { first: 96, count: 32, speed: 9 },
  shallows: { first: 128, count: 32, speed: 9 },
  glitter: { first: 160, count: 32, speed: 12 },
  fall: { first: 192, count: 32, speed: 30 },
  stars: { first: 224, count: 32, speed: 10 },
};

export type RangeName = keyof typeof RANGES;

/** The gradient of each range, at sunset and at night. One that turns ends as it begins. */
export const MOODS: Record<RangeName, number[]>[] = [{
  sky: [0x141040, 0x3a2068, 0x8c3478, 0xe85c5c, 0xffb058, 0xfff4c0],
  rock: [0x0c0820, 0x2c1844, 0x683468, 0xc0586c],
  lake: [0x1c1848, 0x2c2060, 0x603478, 0x242054, 0x1c1848],
  shallows: [0x48286c, 0x843878, 0xd8606c, 0x603070, 0x48286c],
  glitter: [0x984070, 0xf88058, 0xfff0b0, 0xe06860, 0x984070],
  fall: [0x5858a8, 0x9c98e0, 0xfff0f8, 0x7878c8, 0x5858a8],
  stars: [0x282058, 0x282058, 0xffffff, 0x282058],
}, {
  sky: [0x02040c, 0x061028, 0x0c2448, 0x1c4870, 0x5890b0, 0xf0fcff],
  rock: [0x010208, 0x06101c, 0x10283c, 0x285070],
  lake: [0x040c1c, 0x081830, 0x143454, 0x061428, 0x040c1c],
  shallows: [0x0c2440, 0x143858, 0x306888, 0x102c48, 0x0c2440],
  glitter: [0x1c4060, 0x5890b0, 0xf0fcff, 0x387090, 0x1c4060],
  fall: [0x184068, 0x4888b8, 0xd8f8ff, 0x306898, 0x184068],
  stars: [0x081430, 0x8098c0, 0xffffff, 0x081430],
}];

const HORIZON = 150;
const SHORE = 182;
const SUN = { x: 205, y: 98 };

/** The palette index of a pixel of the 320 by 240 picture. */
export function fallsIndex(x: number, y: number): number {
  const still = ({ first, count }: typeof RANGES.sky, share: number): number =>
    first + Math.floor(clamp(share) * (count - 1) + dither(x, y));
  const turning = ({ first, count }: typeof RANGES.sky, phase: number): number =>
    first + (Math.floor(phase) & count - 1);

  const cliffTop = 52 + 16 * clouds(x / 22, 3) + Math.max(0, x - 84 - 14 * clouds(y / 9, 7)) ** 1.35;
  const fromFall = Math.abs(x - 58) - 9 - y / 30 - 3 * clouds(y / 14, 1);
  const spray = Math.hypot((x - 58) / 30, (y - SHORE) / 11);
  if (spray < 0.4 + 0.7 * chance(x, y)) return turning(RANGES.fall, 20 * spray + 14 * chance(y, x));
  if (y > cliffTop && y < SHORE + 5 * clouds(x / 12, 9) - 2) {
    if (fromFall < 0) return turning(RANGES.fall, 7 * Math.sqrt(y - cliffTop) + 32 * chance(x));
    const ledge = clouds(x / 16, y / 7) - clouds((x + 2) / 16, (y - 1) / 7);
    return still(RANGES.rock, 0.2 + 1.5 * ledge + 0.4 * Math.max(0, 1 - (y - cliffTop) / 9));
  }
  for (const [foot, height] of [[300, 118], [276, 76], [318, 150], [258, 44]]) {
    const down = y - (232 - height);
    if (down > 0 && Math.abs(x - foot) < down * 0.13 + down % 9 * 0.6) return still(RANGES.rock, 0.06 * chance(x, y));
  }
  if (y > 236 - (x - 200) / 7 + 6 * clouds(x / 9, 5)) return RANGES.rock.first;
  if (y >= HORIZON) {
    const depth = 900 / (y - HORIZON + 14);
    const swell = clouds((x - 160) * depth / 700 + 50, depth * 0.9);
    const glow = Math.abs(x - SUN.x) / (14 + (y - HORIZON) / 3) + 2.4 * (swell - 0.5);
    const range = glow < 0.7 ? RANGES.glitter : glow + (y - HORIZON) / 16 < 4.5 ? RANGES.shallows : RANGES.lake;
    return turning(range, 70 * swell - 5 * depth);
  }
  for (const [layer, height] of [22, 44, 70].entries()) {
    const valley = 0.45 + Math.min(1, Math.abs(x - SUN.x) / 110);
    const ridge = HORIZON - height * valley * clouds(x / 40, 11 * layer + 20);
    if (y > ridge) return still(RANGES.rock, 0.38 + 0.22 * layer + (y - ridge) / 160);
  }
  const fromSun = Math.hypot(x - SUN.x, y - SUN.y);
  if (fromSun < 19) return still(RANGES.sky, 1 - Math.max(0, y - SUN.y + 8) / 200);
  if (y < 70 * chance(y, x) && chance(x, y) > 0.988) return turning(RANGES.stars, 32 * chance(x + y));
  const streaks = Math.max(0, clouds(x / 90, y / 9) - 0.55);
  return still(RANGES.sky, Math.min(0.9, 0.62 * y / HORIZON + 0.42 * Math.exp(-fromSun / 50) + 0.7 * streaks));
}
