/** Reads the texels at four addresses, and blends each with its neighbours. */
import { F32x4, I16x8, type I32, I32x4, transpose } from "@softdx/jit";
import { type ByteColor, type FloatColor, fromArgb } from "../maths/color.ts";
import { lerp } from "../maths/geometry.ts";

/** The addresses of each pixel's texel, and of the one below it. */
export interface Neighbourhood {
  top: I32[];
  bottom: I32[];
  /** For each pixel, the weights of the next column and the next row, in 256ths. */
  fractions: I16x8;
}

export function nearestBytes([first, ...rest]: I32[]): ByteColor {
  return fromArgb(rest.reduce((texels, address, i) => texels.loadLane(i + 1, address), I32x4.load(first, 0, 4)));
}

export function nearestFloats(addresses: I32[]): FloatColor {
  return transpose(addresses.map((address) => F32x4.load(address)));
}

/** The left and the right texels of a row, from one 8-byte read for each pixel. */
function loadPairs([a, b, c, d]: I32[]): I16x8[] {
  const [low, high] = [[a, b], [c, d]].map(([one, other]) => I16x8.load(one, 0, 8).loadLane(1, other, 0, 8));
  return [low.shuffle(high, [0, 2, 4, 6]), low.shuffle(high, [1, 3, 5, 7])];
}

/** Four weights that add up to 256 take fewer instructions than three interpolations, and round once. */
export function bilinearBytes({ top, bottom, fractions }: Neighbourhood): ByteColor {
  const [right, down] = [0, 1].map((half) => fractions.swizzle(...[0, 0, 2, 2, 4, 4, 6, 6].map((lane) => lane + half)));
  const both = right.mul(down).add(128).shrU(8);
  const onlyDown = down.sub(both);
  const weights = [I16x8.of(256).sub(right).sub(onlyDown), right.sub(both), onlyDown, both];
  let highSum: I16x8 | undefined;
  let wholeSum: I16x8 | undefined;
  [top, bottom].forEach((row, i) =>
    loadPairs(row).forEach((texels, j) => {
      const high = texels.shrU(8).mul(weights[2 * i + j]);
      const whole = texels.mul(weights[2 * i + j]);
      [highSum, wholeSum] = [highSum?.add(high) ?? high, wholeSum?.add(whole) ?? whole];
    })
  );
  // Weighing whole lanes and taking the high bytes' part out again saves masking each texel.
  return { blueRed: wholeSum!.sub(highSum!.shl(8)).add(128).shrU(8), greenAlpha: highSum!.add(128).shrU(8) };
}

export function bilinearFloats({ top, bottom, fractions }: Neighbourhood): FloatColor {
  const [right, down] = [fractions.as(I32x4).and(255), fractions.as(I32x4).shrU(16)].map((weight) =>
    F32x4.fromInt(weight).mul(1 / 256)
  );
  return transpose([0, 1, 2, 3].map((lane) => {
    const [upper, lower] = [top, bottom].map((row) =>
      lerp(F32x4.load(row[lane]), F32x4.load(row[lane], 16), right.broadcast(lane))
    );
    return lerp(upper, lower, down.broadcast(lane));
  }));
}
