/** Which source pixels make each target pixel along one axis. Every filter is separable. */
import * as d3dx from "../constants.ts";

/** Target pixel `i` is the sum of `weights[k] * source[indices[k]]` for `k` from `starts[i]` up to `starts[i + 1]`. */
export interface Taps {
  starts: Int32Array;
  indices: Int32Array;
  weights: Float64Array;
}

const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));

/** The area left of `x` under a tent that stands on -1..1. */
function tentArea(x: number): number {
  const inside = clamp(x, -1, 1);
  return 0.5 + inside - inside * Math.abs(inside) / 2;
}

/** The share of a source pixel in the target pixel that spans `from` to `to`, measured from the former's centre. */
const KERNELS: Record<number, (from: number, to: number) => number> = {
  [d3dx.D3DX_FILTER_LINEAR]: (from, to) => Math.max(0, 1 - Math.abs(from + to) / 2),
  [d3dx.D3DX_FILTER_TRIANGLE]: (from, to) => (tentArea(to) - tentArea(from)) / (to - from),
  [d3dx.D3DX_FILTER_BOX]: (from, to) => (clamp(to, -0.5, 0.5) - clamp(from, -0.5, 0.5)) / (to - from),
};

/** The pixel that stands in for `index`, which may be one past either edge. */
export function edgeIndex(index: number, size: number, isMirrored: boolean): number {
  return isMirrored ? clamp(index, 0, size - 1) : (index + size) % size;
}

/** `kernel` is a `D3DX_FILTER_*` without flags. An axis that keeps its size is not filtered. */
export function computeTaps(sourceSize: number, targetSize: number, kernel: number, isMirrored: boolean): Taps {
  const starts = new Int32Array(targetSize + 1);
  const indices: number[] = [];
  const weights: number[] = [];
  const add = (index: number, weight: number): void => {
    if (weight <= 0) return;
    indices.push(edgeIndex(index, sourceSize, isMirrored));
    weights.push(weight);
  };
  for (let i = 0; i < targetSize; i++) {
    const from = i * sourceSize / targetSize;
    const to = (i + 1) * sourceSize / targetSize;
    if (kernel === d3dx.D3DX_FILTER_NONE || sourceSize === targetSize) add(i, i < sourceSize ? 1 : 0);
    else if (kernel === d3dx.D3DX_FILTER_POINT) add(Math.floor(from), 1);
    else {
      for (let index = Math.floor(from) - 1; index <= Math.ceil(to); index++) {
        add(index, KERNELS[kernel](from - index - 0.5, to - index - 0.5));
      }
    }
    starts[i + 1] = indices.length;
  }
  return { starts, indices: Int32Array.from(indices), weights: Float64Array.from(weights) };
}

/** Filters a row of r, g, b, a values into `target`. */
export function applyTaps({ starts, indices, weights }: Taps, source: Float32Array, target: Float32Array): void {
  let k = 0;
  for (let i = 0; 4 * i < target.length; i++) {
    let r = 0;
    let g = 0;
    let b = 0;
    let a = 0;
    for (const end = starts[i + 1]; k < end; k++) {
      const at = 4 * indices[k];
      const weight = weights[k];
      r += weight * source[at];
      g += weight * source[at + 1];
      b += weight * source[at + 2];
      a += weight * source[at + 3];
    }
    target[4 * i] = r;
    target[4 * i + 1] = g;
    target[4 * i + 2] = b;
    target[4 * i + 3] = a;
  }
}
