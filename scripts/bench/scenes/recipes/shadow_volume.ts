import type { Range, Vec3 } from "../scene.ts";
import type { Builder } from "./builder.ts";

const combine = (each: (axis: number) => number): Vec3 => [each(0), each(1), each(2)];

function facesLight([a, b, c]: Vec3[], direction: Vec3): boolean {
  const u = combine((i) => b[i] - a[i]);
  const v = combine((i) => c[i] - a[i]);
  const normal = combine((i) => u[(i + 1) % 3] * v[(i + 2) % 3] - u[(i + 2) % 3] * v[(i + 1) % 3]);
  return normal[0] * direction[0] + normal[1] * direction[1] + normal[2] * direction[2] < 0;
}

/** Adds the sides of a mesh's shadow, in world space: its outline as the light sees it, drawn out by `length`. */
export function shadowVolume(b: Builder, mesh: Range, world: Float32Array, direction: Vec3, length: number): Range {
  const place = (index: number): Vec3 => {
    const [x, y, z] = b.vertices[index].position;
    return combine((i) => x * world[i] + y * world[4 + i] + z * world[8 + i] + world[12 + i]);
  };
  // An edge between two lit faces occurs once in each direction, and cancels.
  const outline = new Map<string, [number, number]>();
  for (let at = mesh.firstIndex; at < mesh.firstIndex + mesh.indexCount; at += 3) {
    const corners = b.indices.slice(at, at + 3);
    if (!facesLight(corners.map(place), direction)) continue;
    corners.forEach((from, i) => {
      const to = corners[(i + 1) % 3];
      if (!outline.delete(`${to} ${from}`)) outline.set(`${from} ${to}`, [from, to]);
    });
  }
  return b.range(() => {
    for (const edge of outline.values()) {
      b.grids(1, 1, 1, () => (s, t) => {
        const start = place(edge[1 - s]);
        return { position: combine((i) => start[i] + t * length * direction[i]), color: 0, uv: [s, t, s, t] };
      });
    }
  });
}
