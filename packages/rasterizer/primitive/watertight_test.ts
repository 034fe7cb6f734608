import { assertEquals } from "@std/assert";
import { property } from "@testing/property";
import { seeds } from "../testing/comparison.ts";
import { type Dice, times } from "../testing/dice.ts";
import type { Vertex } from "../testing/mesh.ts";
import { randomCanvas } from "../testing/random_geometry.ts";
import { COUNT_HITS, COUNT_WINDINGS } from "../testing/random_output.ts";
import { RENDERERS, Studio } from "../testing/studio.ts";

type Triangle = number[][];

/** Two triangles that make a square, cut up by splitting sides, on whole numbers. Many parts are slivers. */
function tiling(dice: Dice, low: number, high: number, nearTo: number): Triangle[] {
  let parts: Triangle[] = [[[low, low], [high, low], [low, high]], [[low, high], [high, low], [high, high]]];
  const area = ([ax, ay]: number[], [bx, by]: number[], [x, y]: number[]): number =>
    (bx - ax) * (y - ay) - (by - ay) * (x - ax);
  for (let cuts = dice.integer(0, 60); cuts > 0; cuts--) {
    const step = dice.pick([1, 128, 256]);
    const point = times(
      2,
      () => step * Math.round((dice.chance(0.8) ? dice.between(0, nearTo) : dice.between(low, high)) / step),
    );
    // Every triangle that holds the point is split, so one on an edge leaves a triangle of no area, and no T-junction.
    parts = parts.flatMap(([a, b, c]) => {
      const pieces = [[a, b, point], [b, c, point], [c, a, point]];
      return area(a, b, c) > 0 && pieces.every(([p, q]) => area(p, q, point) >= 0) ? pieces : [[a, b, c]];
    });
  }
  return parts;
}

function assertEveryStencilIs({ state: { targets } }: Studio, expected: number): void {
  for (let sample = 0; sample < targets.depth!.slices; sample++) {
    const { width, height, pitch, bits } = targets.depth!.read(sample);
    const wrong = times(width * height, (i) => [i % width, Math.floor(i / width)]).filter(([x, y]) =>
      bits[y * pitch + 4 * x] !== expected
    );
    assertEquals(wrong, [], `pixels whose sample ${sample} was not hit ${expected} times`);
  }
}

property("a tiling hits every sample once, with slivers and triangles as large as the guard band", seeds, (seed) => {
  using studio = new Studio(RENDERERS.kernels, seed);
  const { dice } = studio;
  const reach = 256 * dice.pick([80, 1000, 24000]);
  studio.target(randomCanvas(dice, 70), [], "D24S8");
  studio.clear({ stencil: 0 });
  const corners = tiling(dice, -reach, reach, 70 * 256).flatMap((triangle) => dice.shuffled(triangle));
  const vertices = corners.map(([x, y]) => ({ positiont0: [x / 256, y / 256, 0.5, 1] }));
  studio.draw({ topology: "triangles", vertices }, { stencil: COUNT_HITS });
  assertEveryStencilIs(studio, 1);
}, 60);

// Snapping may turn a sliver over. Counting by winding allows for that, and still shows any crack or overlap.
property("a tiling has no cracks where the guard band cuts it", seeds, (seed) => {
  using studio = new Studio(RENDERERS.kernels, seed);
  const { dice } = studio;
  const reach = 256 * dice.pick([30000, 1e6, 1e8]);
  studio.target(randomCanvas(dice, 70), [], "D24S8");
  studio.clear({ stencil: 0 });
  const vertices = tiling(dice, -reach, reach, 70 * 256).flat().map(([x, y]) => ({
    positiont0: [x / 256, y / 256, 0.5, 1],
  }));
  studio.draw({ topology: "triangles", vertices }, { stencil: COUNT_WINDINGS });
  assertEveryStencilIs(studio, 1);
}, 40);

/** A bumpy ball with the camera inside it, or with some other centre. */
function ball(dice: Dice, center: number[], radius: number): number[][] {
  const rows = dice.integer(4, 9);
  const columns = dice.integer(5, 9);
  const twist = dice.between(0, 6);
  const points = times(rows + 1, (row) =>
    times(columns, (column) => {
      const isPole = row % rows === 0;
      const up = Math.PI * row / rows;
      const around = twist + 2 * Math.PI * column / columns;
      const length = radius * (isPole ? 1 : dice.between(0.8, 1.2));
      const across = isPole ? 0 : Math.sin(up);
      return [across * Math.cos(around), Math.cos(up), across * Math.sin(around)].map((v, i) => center[i] + length * v);
    }));
  return times(rows, (row) =>
    times(columns, (column) => {
      const [a, b, c, d] = [0, 1, 2, 3].map((i) => points[row + (i >> 1)][(column + i % 2) % columns]);
      return [a, b, c, c, b, d];
    })).flat(2);
}

property("a closed surface around the camera is seen once in every direction", seeds, (seed) => {
  using studio = new Studio(RENDERERS.kernels, seed);
  const { dice } = studio;
  const near = dice.pick([0.3, 0.01, 1e-4]);
  studio.target(randomCanvas(dice, 70), [], "D24S8");
  studio.clear({ stencil: 0 });
  const vertices = ball(dice, dice.numbers(3, -0.2, 0.2), 2).map(([x, y, z]): Vertex => ({
    position0: [x, y, z - near, z],
  }));
  studio.draw({ topology: "triangles", vertices }, { stencil: COUNT_WINDINGS, clipDepth: dice.chance(0.8) });
  assertEveryStencilIs(studio, 255);
}, 60);
