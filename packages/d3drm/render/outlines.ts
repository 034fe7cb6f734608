/** Wireframes and points. Direct3D's own fill modes would show how each polygon was cut into triangles. */
import * as vec3 from "@softdx/core/vec3";
import { type Affine, determinant, originOf, row } from "../maths/affine.ts";
import { rayInto } from "../pick/intersect.ts";
import type { Batch } from "./batches.ts";
import type { Lens } from "./lens.ts";

const next = (corner: number): number => corner % 3 === 2 ? corner - 2 : corner + 1;
const borders = new WeakMap<Batch, boolean[]>();

/** For each corner, whether the edge that starts there is one of its polygon's: those inside run both ways. */
function bordersOf({ indices, faces }: Batch): boolean[] {
  const key = (from: number, to: number): number => (faces[from / 3 | 0] * 65536 + indices[from]) * 65536 + indices[to];
  const edges = new Set(Array.from(indices, (_, corner) => key(corner, next(corner))));
  return Array.from(indices, (_, corner) => !edges.has(key(next(corner), corner)));
}

/** A list of lines, or of points, for the faces that are turned to the camera. */
export function outlineOf(batch: Batch, world: Affine, lens: Lens, asLines: boolean): Uint16Array {
  const { vertices, indices } = batch;
  const outline: number[] = [];
  const side = determinant(world);
  const sight = rayInto({ pos: originOf(lens.toWorld), dir: row(lens.toWorld, 2) }, world);
  const isBorder = borders.get(batch) ?? borders.set(batch, bordersOf(batch)).get(batch)!;
  for (let at = 0; at < indices.length; at += 3) {
    const a = vertices[indices[at]].position;
    const b = vertices[indices[at + 1]].position;
    const c = vertices[indices[at + 2]].position;
    const normal = vec3.cross(vec3.subtract(b, a), vec3.subtract(c, a));
    if (sight && side * vec3.dot(normal, lens.isOrthographic ? sight.dir : vec3.subtract(a, sight.pos)) > 0) continue;
    for (let corner = at; corner < at + 3; corner++) {
      if (!asLines) outline.push(indices[corner]);
      else if (isBorder[corner]) outline.push(indices[corner], indices[next(corner)]);
    }
  }
  return Uint16Array.from(asLines ? outline : new Set(outline));
}
