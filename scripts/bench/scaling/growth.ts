/** Prints the frame time of a scene, and of the same with ten times the triangles, the draws or the pixels. */
import { openSoftdx } from "../scenes/drivers/softdx.ts";
import { BASIC, LIGHTING, scatterRings, TORUS_POSE } from "../scenes/recipes/basic.ts";
import { buildScene } from "../scenes/recipes/builder.ts";
import { type Scene, triangleCount } from "../scenes/scene.ts";
import { race } from "../timing.ts";

export interface Growth {
  what: string;
  sizes: number[];
  times: number[];
}

function measure(what: string, sizeOf: (scene: Scene) => number, make: (factor: number) => Scene): Growth {
  const scenes = [1, 10].map(make);
  const renderers = scenes.map(openSoftdx);
  const times = race(renderers.map(({ frame }) => frame), 9);
  for (const renderer of renderers) renderer.close();
  return { what, sizes: scenes.map(sizeOf), times };
}

/** One side of something whose area grows by `factor`. */
const side = (length: number, factor: number): number => Math.round(length * Math.sqrt(factor));

console.log(JSON.stringify([
  measure("triangles", triangleCount, (factor) =>
    buildScene((b) => {
      b.state({ cull: "back", lighting: LIGHTING });
      b.draw(b.torus(side(316, factor), side(158, factor), 1.6, 3), [b.texture(256)], TORUS_POSE);
    })),
  measure("draws", ({ draws }) => draws.length, (factor) =>
    buildScene((b) => {
      b.state({ cull: "back" });
      scatterRings(b, 2000 * factor);
    })),
  measure(
    "pixels",
    ({ width, height }) => width * height,
    (factor) => ({ ...buildScene(BASIC.textured), width: side(640, factor), height: side(480, factor) }),
  ),
]));
