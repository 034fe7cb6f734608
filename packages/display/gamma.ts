import { fail } from "@softdx/core";
import type { Pixels } from "@softdx/pixel-format";
import { wordsOf } from "./frame.ts";

/** A `DDGAMMARAMP` or `D3DGAMMARAMP`: for each of the 256 levels of a channel, its brightness from 0 to 65,535. */
export interface GammaRamp<Levels extends ArrayLike<number> = ArrayLike<number>> {
  /** The red levels. */
  red: Levels;
  /** The green levels. */
  green: Levels;
  /** The blue levels. */
  blue: Levels;
}

/** A copy of the ramp, or the ramp that changes nothing. */
export function copyRamp(ramp: GammaRamp | null): GammaRamp<Uint16Array> {
  const [red, green, blue] = (["red", "green", "blue"] as const).map((name) => {
    if (!ramp) return new Uint16Array(256).map((_, level) => 257 * level);
    if (ramp[name]?.length === 256) return Uint16Array.from(ramp[name]);
    fail("E_INVALIDARG", "setGammaRamp", `ramp.${name} does not have 256 entries`);
  });
  return { red, green, blue };
}

export function isIdentityRamp({ red, green, blue }: GammaRamp<Uint16Array>): boolean {
  return [red, green, blue].every((levels) => levels.every((brightness, level) => brightness >> 8 === level));
}

/** Both pictures are X8R8G8B8, of one size and without gaps. Like an 8-bit DAC, this takes each entry's high byte. */
export function applyRamp({ red, green, blue }: GammaRamp, source: Pixels, target: Pixels): void {
  const from = wordsOf(source);
  const to = wordsOf(target);
  for (let i = 0; i < from.length; i++) {
    const color = from[i];
    to[i] = (red[color >> 16 & 255] & 0xff00) << 8 | green[color >> 8 & 255] & 0xff00 | blue[color & 255] >> 8;
  }
}
