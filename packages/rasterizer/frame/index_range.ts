/** Finds the lowest and highest index of a draw, which says which vertices it needs and whether they exist. */
import { For, I16x8, type I32, I32x4, type Kernel, kernel, Var } from "@softdx/jit";
import { Workspace, workspace } from "../layouts/workspace.ts";
import { GeometryBuffer } from "../resources/geometry_buffer.ts";

/** The result of the last scan; reused so that a draw allocates nothing. */
export const indexRange = { lowest: 0, highest: 0 };

const scanners: Kernel[] = [];

/** `(start, end)` scans at least 16 bytes. */
function scanner(size: 2 | 4): Kernel {
  return scanners[size] ??= kernel(`rasterizer/index range ${size}`, (start, end) => {
    const load = (at: I32): I32x4 | I16x8 => size === 2 ? I16x8.load(at) : I32x4.load(at);
    (["minU", "maxU"] as const).forEach((operation, i) => {
      const pick = (a: I32x4 | I16x8, b: I32x4 | I16x8): I32x4 | I16x8 => a[operation](b as never);
      const best = new Var(load(end.sub(16)));
      For(start, end.sub(16), 16, (at) => best.value = pick(best.value, load(at)));
      const halves = [[2, 3, 0, 1], [1, 0, 3, 2], [1, 0, 3, 2, 5, 4, 7, 6]].slice(0, size === 2 ? 3 : 2);
      Workspace.indexRange[i].store(
        workspace(),
        halves.reduce((all, lanes) => pick(all, all.swizzle(...lanes)), best.value).lane(0),
      );
    });
  });
}

export function readIndex(bytes: Uint8Array, size: number, number: number): number {
  const at = size * number;
  const low = bytes[at] | bytes[at + 1] << 8;
  return size === 2 ? low : (low | bytes[at + 2] << 16 | bytes[at + 3] << 24) >>> 0;
}

/** Sets {@linkcode indexRange}. */
export function scanIndices(indices: GeometryBuffer | Uint8Array, size: 2 | 4, first: number, count: number): void {
  if (indices instanceof GeometryBuffer && count * size >= 16) {
    scanner(size).run(indices.address + first * size, indices.address + (first + count) * size);
    indexRange.lowest = Workspace.indexRange[0].read(workspace()) >>> 0;
    indexRange.highest = Workspace.indexRange[1].read(workspace()) >>> 0;
    return;
  }
  const bytes = indices instanceof GeometryBuffer ? indices.read() : indices;
  let lowest = readIndex(bytes, size, first);
  let highest = lowest;
  for (let number = first + 1; number < first + count; number++) {
    const index = readIndex(bytes, size, number);
    if (index < lowest) lowest = index;
    if (index > highest) highest = index;
  }
  indexRange.lowest = lowest;
  indexRange.highest = highest;
}
