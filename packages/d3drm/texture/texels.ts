/** What happens to a texture's colours on the way to a device. */

/** A picture as 0xAARRGGBB, without gaps between its rows. */
export interface Texels {
  readonly width: number;
  readonly height: number;
  readonly argb: Uint32Array;
}

/** `cutOut` has only clear and solid texels, so it needs no blending. */
export type Opacity = "opaque" | "cutOut" | "translucent";

export function opacityOf({ argb }: Texels): Opacity {
  let opacity: Opacity = "opaque";
  for (let i = 0; i < argb.length; i++) {
    const alpha = argb[i] >>> 24;
    if (alpha === 0) opacity = "cutOut";
    else if (alpha < 255) return "translucent";
  }
  return opacity;
}

/** Clears the texels of one colour. Each takes the colour of a solid neighbour, so that filtering leaves no fringe. */
export function cutOut({ width, height, argb }: Texels, key: number): Texels {
  const isKeyed = (at: number): boolean => !((argb[at] ^ key) & 0xffffff);
  const steps = [-1, 1, -width, width];
  const cut = argb.map((color, at) => {
    if (!isKeyed(at)) return color;
    const step = steps.find((it) => at + it >= 0 && at + it < argb.length && !isKeyed(at + it));
    return argb[at + (step ?? 0)] & 0xffffff;
  });
  return { width, height, argb: cut };
}

/** The next mip level: the mean of each square of four, or with `isPoint` its first. */
export function halve(source: Texels, isPoint: boolean): Texels {
  const width = source.width >> 1 || 1;
  const height = source.height >> 1 || 1;
  const argb = new Uint32Array(width * height);
  const right = source.width > 1 && !isPoint ? 1 : 0;
  const down = source.height > 1 && !isPoint ? source.width : 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = 2 * y * source.width + 2 * x;
      const a = source.argb[at];
      const b = source.argb[at + right];
      const c = source.argb[at + down];
      const d = source.argb[at + down + right];
      for (let shift = 0; shift < 32; shift += 8) {
        const sum = (a >>> shift & 255) + (b >>> shift & 255) + (c >>> shift & 255) + (d >>> shift & 255);
        argb[y * width + x] |= sum + 2 >> 2 << shift;
      }
    }
  }
  return { width, height, argb };
}

const SHIFTS = [16, 8, 0];

/** The channel in which colours differ most, and by how much. */
function widestChannel(colors: number[]): { shift: number; range: number } {
  return SHIFTS.map((shift) => {
    const values = colors.map((color) => color >> shift & 255);
    return { shift, range: values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b)) };
  }).reduce((a, b) => b.range > a.range ? b : a);
}

/** Limits a texture to `count` colours, by halving the widest box of colours until there are that many. */
export function reduceColors(texels: Texels, count: number): Texels {
  const distinct = [...new Set(texels.argb.map((color) => color & 0xffffff))];
  if (distinct.length <= count) return texels;
  const boxOf = (colors: number[]) => ({ colors, ...widestChannel(colors) });
  const boxes = [boxOf(distinct)];
  while (boxes.length < count) {
    const { colors, shift, range } = boxes.sort((a, b) => a.range - b.range).pop()!;
    const middle = colors.reduce((low, color) => Math.min(low, color >> shift & 255), 255) + range / 2;
    for (const isLow of [true, false]) {
      boxes.push(boxOf(colors.filter((it) => (it >> shift & 255) <= middle === isLow)));
    }
  }
  const replacements = new Map<number, number>();
  for (const { colors } of boxes) {
    const mean = (shift: number): number =>
      Math.round(colors.reduce((sum, it) => sum + (it >> shift & 255), 0) / colors.length);
    const replacement = SHIFTS.reduce((all, shift) => all | mean(shift) << shift, 0);
    for (const color of colors) replacements.set(color, replacement);
  }
  return { ...texels, argb: texels.argb.map((color) => color & 0xff000000 | replacements.get(color & 0xffffff)!) };
}
