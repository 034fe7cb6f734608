/** The pictures on which the scalers are checked, timed and shown. */
import { randomStream } from "@testing/property";
import { drawPicture, type Picture } from "../../packages/mdp/testing/picture.ts";

const OPAQUE = 0xff000000;

const PALETTE: Record<string, number> = {
  k: 0x181028,
  w: 0xf8f8f8,
  s: 0xb8c0d0,
  d: 0x687090,
  r: 0xd83830,
  o: 0xf89020,
  y: 0xf8e048,
  c: 0x48d0e8,
};

const ROCKET = `
  ...........kkkkk
  .........kkrrrrk
  .......kkwwrrrrk
  ......kwwwwwrrrk
  .....kwwkkwwwrk.
  ..kkkwwkcckwwsk.
  .krrkwwkcckwsk..
  krrkwwwwkkwssk..
  kkkkwwwwwwssk...
  ...kdwwwwssk....
  ..okddwsssk.....
  .oyykddskkk.....
  .oywykkkrrk.....
  oyyyyo.krrk.....
  oyyoo..krk......
  ooo....kk.......`.trim().split(/\s+/);

const LETTERS = ["w...w.ww..www", "ww.ww.w.w.w.w", "w.w.w.w.w.www", "w...w.w.w.w..", "w...w.ww..w.."];

/** A 48×40 game scene: a sprite, text, a disc, slopes, dithering and brickwork. */
function sceneColor(x: number, y: number): number {
  const letter = LETTERS[y - 2]?.[x - 2];
  const sprite = ROCKET[y - 8]?.[x - 12];
  const drawn = PALETTE[letter] ?? PALETTE[sprite];
  if (drawn !== undefined) return drawn;
  if (y >= 34) return y % 3 === 1 || (x + 4 * Math.floor((y - 1) / 3)) % 8 === 0 ? 0x502818 : 0xb86030;
  const hill = Math.min(26 + Math.abs(x - 8) / 2, 21 + Math.abs(x - 38));
  if (y >= hill) return y < hill + 1 ? 0x104828 : y > 30 && (x + y) % 2 ? 0x207838 : 0x48b048;
  const sun = Math.hypot(x - 38, y - 8);
  if (sun < 6.3) return sun < 4.4 ? PALETTE.y : PALETTE.o;
  return y < 12 || y < 17 && (x + y) % 2 ? 0x3860c8 : 0x78a8f0;
}

/** The scene, repeated to fill any size. */
export function pixelArt(width = 48, height = 40): Picture {
  return drawPicture(width, height, (x, y) => OPAQUE | sceneColor(x % 48, y % 40));
}

/** Smooth random noise from 0 to 1, with features about `size` pixels across. */
function clouds(random: () => number, size: number): (x: number, y: number) => number {
  const knots = Array.from({ length: 64 * 64 }, random);
  const knot = (x: number, y: number): number => knots[64 * (y & 63) + (x & 63)];
  return (x, y) => {
    const [column, row] = [Math.floor(x / size), Math.floor(y / size)];
    const across = x / size - column;
    const down = y / size - row;
    const [top, bottom] = [row, row + 1].map((at) => knot(column, at) * (1 - across) + knot(column + 1, at) * across);
    return top * (1 - down) + bottom * down;
  };
}

/** Something like a photograph: patches of colour, shading at several scales, and grain. */
export function landscape(width: number, height: number): Picture {
  const random = randomStream(1996);
  const shades = [41, 13, 5, 2].map((size) => clouds(random, size));
  const hues = [0, 1, 2].map(() => clouds(random, 53));
  return drawPicture(width, height, (x, y) => {
    const shade = shades.reduce((sum, octave, index) => sum + octave(x, y) / 2 ** (index + 1), 0);
    return hues.reduce(
      (color, hue) => color << 8 | Math.min(255, 200 * shade + 110 * hue(x, y) * shade + 6 * random()),
      0xff,
    );
  });
}

/** The picture with only so many levels in each channel. */
export function posterise({ width, height, pixels }: Picture, levels: number): Picture {
  const step = 255 / (levels - 1);
  const bytes = new Uint8Array(pixels.buffer).map((byte) => Math.round(step * Math.round(byte / step)));
  return { width, height, pixels: new Uint32Array(bytes.buffer) };
}
