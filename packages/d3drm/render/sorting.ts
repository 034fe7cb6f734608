import { multiply } from "../maths/affine.ts";
import type { Visit } from "../scene/walk.ts";
import type { Appearance } from "./appearance.ts";
import { type Batch, MAX_INDICES } from "./batches.ts";
import type { Lens } from "./lens.ts";

/** A batch, with how and where to draw it. */
export interface Item {
  readonly batch: Batch;
  readonly appearance: Appearance;
  readonly visit: Visit;
}

/** Draws the triangles of all the items from far to near, in runs that each come from one item. */
export function drawBackToFront(
  items: readonly Item[],
  lens: Lens,
  draw: (item: Item, indices: Uint16Array) => void,
): void {
  const count = items.reduce((sum, { batch }) => sum + batch.faces.length, 0);
  const depths = new Float64Array(count);
  const owners = new Uint32Array(count);
  const corners = new Uint32Array(count);
  let triangle = 0;
  items.forEach(({ batch: { vertices, indices }, visit }, owner) => {
    const m = multiply(visit.world, lens.toView);
    const depth = vertices.map(({ position: { x, y, z } }) => x * m[2] + y * m[6] + z * m[10] + m[14]);
    for (let at = 0; at < indices.length; at += 3, triangle++) {
      depths[triangle] = depth[indices[at]] + depth[indices[at + 1]] + depth[indices[at + 2]];
      owners[triangle] = owner;
      corners[triangle] = at;
    }
  });
  const order = owners.map((_, i) => i).sort((a, b) => depths[b] - depths[a] || a - b);
  const run = new Uint16Array(Math.min(3 * count, MAX_INDICES));
  let length = 0;
  order.forEach((triangle, i) => {
    const item = items[owners[triangle]];
    for (let corner = 0; corner < 3; corner++) run[length++] = item.batch.indices[corners[triangle] + corner];
    if (owners[order[i + 1]] === owners[triangle]) return;
    draw(item, run.subarray(0, length));
    length = 0;
  });
}
