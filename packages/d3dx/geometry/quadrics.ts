/** Ten coefficients of a symmetric 4x4 matrix, and the sum of the weights. */
const SIZE = 11;

/** For each point, the weighted sum of squared distances to some planes (Garland and Heckbert, 1997). */
export class Quadrics {
  readonly #sums: Float64Array;
  readonly #positions: Float32Array;

  constructor(positions: Float32Array) {
    this.#positions = positions;
    this.#sums = new Float64Array(SIZE * positions.length / 3);
  }

  /** Adds the plane through `point` with the normal (x, y, z). */
  addPlane(point: number, x: number, y: number, z: number, weight: number): void {
    const p = this.#positions;
    this.addSquare(point, x, y, z, -(x * p[3 * point] + y * p[3 * point + 1] + z * p[3 * point + 2]), weight);
  }

  /** Adds the square of the linear function (x, y, z) · position + d. */
  addSquare(point: number, x: number, y: number, z: number, d: number, weight: number): void {
    const q = this.#sums;
    const at = SIZE * point;
    q[at] += weight * x * x;
    q[at + 1] += weight * y * y;
    q[at + 2] += weight * z * z;
    q[at + 3] += weight * x * y;
    q[at + 4] += weight * x * z;
    q[at + 5] += weight * y * z;
    q[at + 6] += weight * x * d;
    q[at + 7] += weight * y * d;
    q[at + 8] += weight * z * d;
    q[at + 9] += weight * d * d;
    q[at + 10] += weight;
  }

  merge(from: number, to: number): void {
    moveRecord(this.#sums, SIZE, from, to);
  }

  /** The total weight of a point's planes. */
  weight(point: number): number {
    return this.#sums[SIZE * point + 10];
  }

  /** How far the place of `to` is from the planes of `from`. */
  error(from: number, to: number): number {
    const q = this.#sums;
    const p = this.#positions;
    const at = SIZE * from;
    const x = p[3 * to];
    const y = p[3 * to + 1];
    const z = p[3 * to + 2];
    return Math.abs(
      x * (x * q[at] + 2 * (y * q[at + 3] + z * q[at + 4] + q[at + 6])) +
        y * (y * q[at + 1] + 2 * (z * q[at + 5] + q[at + 7])) + z * (z * q[at + 2] + 2 * q[at + 8]) + q[at + 9],
    );
  }
}

/** Adds one record of sums to another, and clears it. */
export function moveRecord(sums: Float64Array, size: number, from: number, to: number): void {
  for (let k = 0; k < size; k++) {
    sums[size * to + k] += sums[size * from + k];
    sums[size * from + k] = 0;
  }
}
