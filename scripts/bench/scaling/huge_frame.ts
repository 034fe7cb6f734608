/** `huge_frame.ts draws`: draws ten million triangles in one frame, and prints how far that raised the peak memory. */
import { resourceUsage } from "node:process";
import { openSoftdx } from "../scenes/drivers/softdx.ts";
import { buildScene, unproject } from "../scenes/recipes/builder.ts";
import { offsetsOf, type Scene, triangleCount } from "../scenes/scene.ts";
import { time } from "../timing.ts";

export interface HugeFrame {
  triangles: number;
  milliseconds: number;
  bytes: number;
}

const COLUMNS = 2500;
const ROWS = 2000;
const WHITE = 0xffffffff;

/** A white grid over the whole target, written straight into arrays because the builder keeps an object a vertex. */
function grid(drawCount: number): Scene {
  const layout = { pretransformed: false, texCoords: [] };
  const { color, stride } = offsetsOf(layout);
  const floats = new Float32Array((COLUMNS + 1) * (ROWS + 1) * stride / 4);
  const words = new Uint32Array(floats.buffer);
  const indices = new Uint32Array(6 * COLUMNS * ROWS);
  let vertex = 0;
  let index = 0;
  for (let y = 0; y <= ROWS; y++) {
    for (let x = 0; x <= COLUMNS; x++, vertex++) {
      floats.set(unproject(2.02 * x / COLUMNS - 1.01, 1.01 - 2.02 * y / ROWS, 8), vertex * stride / 4);
      words[(vertex * stride + color) / 4] = WHITE;
      if (x === COLUMNS || y === ROWS) continue;
      const below = vertex + COLUMNS + 1;
      indices.set([vertex, vertex + 1, below, vertex + 1, below + 1, below], 6 * index++);
    }
  }
  return buildScene((b) => {
    const indexCount = indices.length / drawCount;
    for (let firstIndex = 0; firstIndex < indices.length; firstIndex += indexCount) {
      const firstVertex = indices[firstIndex];
      const vertexCount = indices[firstIndex + indexCount - 2] + 1 - firstVertex;
      b.draw({ firstVertex, vertexCount, firstIndex, indexCount }, []);
    }
    return { layout, vertices: new Uint8Array(floats.buffer), indices };
  });
}

const scene = grid(Number(Deno.args[0]));
const renderer = openSoftdx(scene);
const before = Deno.memoryUsage().rss;
const milliseconds = time(renderer.frame);
const bytes = 1024 * resourceUsage().maxRSS - before;
if (renderer.pixels().some((pixel) => pixel !== WHITE)) throw new Error("The grid left pixels uncovered");
console.log(JSON.stringify({ triangles: triangleCount(scene), milliseconds, bytes } satisfies HugeFrame));
