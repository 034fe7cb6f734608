/** The sprites and the sky of the shooting game. Black is the colour key. */
import type { Pixels } from "@softdx/pixel-format";
import { chance, clouds, dither } from "./noise.ts";
import { gradient, paint } from "./picture.ts";

const INKS: Record<string, number> = {
  k: 0x100820,
  w: 0xf8f8f8,
  s: 0xa8b8d8,
  d: 0x586898,
  c: 0x48e0f8,
  r: 0xe83858,
  o: 0xf89030,
  y: 0xf8e858,
  g: 0x68e060,
  e: 0x289050,
  p: 0xd878f8,
  v: 0x8040c0,
};

/** The left halves, which are mirrored: the ship, three kinds of raider, a shot and a bomb. */
const HALVES = `
  .......k ........ ........ ........ ........ ........
  ......kw ..k..... .....kkk .k...... ........ ........
  ......kw .kgk.... ....kccw krk..... ........ ........
  .....ksw ..kgkkkk ...kccww krk..kkk ........ ........
  .....ksc ..kggggg ...kcccc krok.koy .......w ........
  .k...kcc .kgggggg .kkkkkkk kroykooy ......cw ......rr
  krk.kscc kggwwkgg kppppppp kroooooo ......cw .....roy
  krk.kswd kggwkkgg pypvypvy .krowwko ......cw .....ryw
  kskksdww kegggggg kvvvvvvv .krowkko .......c .....roy
  kswssdww kekegkwk .kkkvvvv ..kroooo .......c ......rr
  kswwsdwr kek.keee ...kkkkk ...krrkw .......d ........
  kswksdwr .k.kekkk ....kyk. ...krkkk ........ ........
  kskkkdss ..kek... .....k.. ..krk... ........ ........
  .k..kkdd ..kk.... ........ ...k.... ........ ........
  .....koy ........ ........ ........ ........ ........
  .......o ........ ........ ........ ........ ........`.trim().split("\n").map((row) => row.trim().split(" "));

export const SIZE = 16;
/** The place of each sprite on the sheet. There are three raiders, and four frames of a blast. */
export const SHIP = 0;
export const RAIDER = 1;
export const SHOT = 4;
export const BOMB = 5;
export const BLAST = 6;

/** All the sprites in a row. */
export function spriteSheet(): Pixels {
  return paint((BLAST + 4) * SIZE, SIZE, (x, y) => {
    const sprite = Math.floor(x / SIZE);
    const column = Math.min(x % SIZE, SIZE - 1 - x % SIZE);
    if (sprite < BLAST) return INKS[HALVES[y][sprite][column]] ?? 0;
    const age = sprite - BLAST;
    const radius = Math.hypot(7.5 - column, 7.5 - y) + 2 * chance(x, y);
    return radius < 5 + 1.4 * age && radius > 3 * age - 2 ? INKS["wyorv"[Math.floor(radius / 4 + age / 1.5)]] : 0;
  });
}

/** A nebula with stars and a planet, whose bottom joins its top. */
export function sky(): Pixels {
  return paint(320, 256, (x, y) => {
    const stepped = (share: number): number => Math.floor(12 * share + dither(x, y)) / 12;
    const across = (x - 250) / 40;
    const down = (y - 90) / 40;
    const depth = 1 - across ** 2 - down ** 2;
    if (depth > 0) {
      const light = 0.5 * Math.sqrt(depth) - 0.45 * across - 0.3 * down;
      return gradient(
        [0x100c28, 0x284878, 0x58a8b8, 0xd0f0d8],
        stepped(light * (0.4 + clouds(x / 50, y / 7 + x / 30))),
      );
    }
    if (chance(x, y) > 0.996) return gradient([0x485080, 0xffffff], chance(y, x) ** 2);
    return gradient([0x080818, 0x141038, 0x381858, 0x782868], stepped(1.9 * clouds(x / 90, y / 64, 4) - 0.6));
  });
}
