/** How much each of four control values counts at a point of a curve, whatever the number of dimensions. */
export type Weights = [number, number, number, number];

/** For a position, its tangent, the next position and its tangent. */
export function hermiteWeights(s: number): Weights {
  const square = s * s;
  const cube = square * s;
  return [2 * cube - 3 * square + 1, cube - 2 * square + s, 3 * square - 2 * cube, cube - square];
}

/** A Hermite curve between the middle two positions, whose tangents are half the span of their neighbours. */
export function catmullRomWeights(s: number): Weights {
  const [from, leaving, to, arriving] = hermiteWeights(s);
  return [-leaving / 2, from - arriving / 2, to + leaving / 2, arriving / 2];
}
