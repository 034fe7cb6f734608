/** The triangles of one patch, in its own coordinates. */

/** A vertex. On the border, it is `step` segments along `edge`, which leaves the corner of that number. */
export interface GridPoint {
  u: number;
  v: number;
  edge: number;
  step: number;
}

export interface Grid {
  points: GridPoint[];
  indices: number[];
  /** The number of segments inside the patch. */
  segments: number;
}

const CORNERS: Record<number, number[][]> = { 3: [[0, 0], [1, 0], [0, 1]], 4: [[0, 0], [1, 0], [1, 1], [0, 1]] };

/** The place that is a `fraction` of the way along an edge of a patch with so many `sides`. */
export function alongEdge(sides: number, edge: number, fraction: number): [u: number, v: number] {
  const [u0, v0] = CORNERS[sides][edge];
  const [u1, v1] = CORNERS[sides][(edge + 1) % sides];
  return [u0 + (u1 - u0) * fraction, v0 + (v1 - v0) * fraction];
}

/** The size of a patch that has `segments` along every edge. */
export function gridSize(isTriangle: boolean, segments: number): { faces: number; vertices: number } {
  return isTriangle
    ? { faces: segments ** 2, vertices: (segments + 1) * (segments + 2) / 2 }
    : { faces: 2 * segments ** 2, vertices: (segments + 1) ** 2 };
}

/** The edge that a point of an even grid is on and how far along it, or -1. A corner starts its edge. */
function locate(sides: number, n: number, i: number, j: number): [edge: number, step: number] {
  if (j === 0 && i < n) return [0, i];
  if (i === 0 && j > 0) return [sides - 1, n - j];
  if (sides === 3) return i + j === n ? [1, j] : [-1, 0];
  return i === n && j < n ? [1, j] : j === n ? [2, n - i] : [-1, 0];
}

/**
 * A grid with the given number of segments on each edge. It is the even grid of the finest edge, whose border points
 * slide to the nearest that their own edge has. The triangles that this flattens are left out.
 */
export function buildGrid(edgeSegments: number[]): Grid {
  const sides = edgeSegments.length;
  const n = Math.max(...edgeSegments);
  const grid: Grid = { points: [], indices: [], segments: n };
  const onBorder = new Map<string, number>();
  const pointAt = (i: number, j: number): number => {
    let [edge, step] = locate(sides, n, i, j);
    if (edge < 0) return grid.points.push({ u: i / n, v: j / n, edge, step }) - 1;
    // A tie goes to the nearer corner, or the triangle across that corner could be flattened without being dropped.
    const exact = step * edgeSegments[edge] / n;
    step = 2 * step < n ? Math.ceil(exact - 0.5) : Math.floor(exact + 0.5);
    if (step === edgeSegments[edge]) [edge, step] = [(edge + 1) % sides, 0];
    const [u, v] = alongEdge(sides, edge, step / edgeSegments[edge]);
    const key = `${edge} ${step}`;
    if (!onBorder.has(key)) onBorder.set(key, grid.points.push({ u, v, edge, step }) - 1);
    return onBorder.get(key)!;
  };
  const rows = Array.from(
    { length: n + 1 },
    (_, j) => Array.from({ length: sides === 3 ? n + 1 - j : n + 1 }, (_, i) => pointAt(i, j)),
  );
  const add = (a: number, b: number, c: number): void => {
    if (a !== b && b !== c && c !== a) grid.indices.push(a, b, c);
  };
  for (let j = 0; j < n; j++) {
    const row = rows[j];
    const below = rows[j + 1];
    for (let i = 0; i + 1 < row.length; i++) {
      add(row[i], row[i + 1], below[i]);
      if (i + 1 < below.length) add(row[i + 1], below[i + 1], below[i]);
    }
  }
  return grid;
}
