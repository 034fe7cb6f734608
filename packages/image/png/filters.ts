/** PNG stores each byte as its difference from a prediction. `step` is the distance to the pixel on the left. */

export const NONE = 0;
export const PAETH = 4;
const SUB = 1;
const UP = 2;
const AVERAGE = 3;

function predict(filter: number, row: Uint8Array, above: Uint8Array, i: number, step: number): number {
  const left = i < step ? 0 : row[i - step];
  const up = above[i];
  if (filter === SUB) return left;
  if (filter === UP) return up;
  if (filter === AVERAGE) return left + up >> 1;
  const corner = i < step ? 0 : above[i - step];
  const toLeft = Math.abs(up - corner);
  const toUp = Math.abs(left - corner);
  const toCorner = Math.abs(left + up - 2 * corner);
  return toLeft <= toUp && toLeft <= toCorner ? left : toUp <= toCorner ? up : corner;
}

/** Turns differences into values, in place. */
export function unfilterRow(filter: number, row: Uint8Array, above: Uint8Array, step: number): void {
  if (filter === NONE) return;
  for (let i = 0; i < row.length; i++) row[i] += predict(filter, row, above, i, step);
}

export function filterRow(filter: number, row: Uint8Array, above: Uint8Array, step: number, out: Uint8Array): void {
  if (filter === NONE) return out.set(row);
  for (let i = 0; i < row.length; i++) out[i] = row[i] - predict(filter, row, above, i, step);
}
