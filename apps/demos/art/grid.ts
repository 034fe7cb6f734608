/** Grids of quads, which the demos bend into their shapes. */

/** A value for each corner, row by row. `u` and `v` run from 0 to 1. */
export function sampleGrid<T>(columns: number, rows: number, valueAt: (u: number, v: number) => T): T[] {
  return Array.from(
    { length: (columns + 1) * (rows + 1) },
    (_, at) => valueAt(at % (columns + 1) / columns, Math.floor(at / (columns + 1)) / rows),
  );
}

/** Two triangles for each quad, which face a viewer for whom `u` runs right and `v` down. */
export function gridIndices(columns: number, rows: number): number[] {
  return Array.from({ length: columns * rows }, (_, quad) => {
    const top = quad + Math.floor(quad / columns);
    const bottom = top + columns + 1;
    return [top, top + 1, bottom, bottom, top + 1, bottom + 1];
  }).flat();
}
