/** Prints memory in the course of 10,000 small frames that refill a buffer and a texture. It needs V8's --expose-gc. */
import { allocatedBytes } from "@softdx/jit";
import { openSoftdx } from "../scenes/drivers/softdx.ts";
import { FOG, LIGHTING, scatterRings } from "../scenes/recipes/basic.ts";
import { buildScene, packVertices } from "../scenes/recipes/builder.ts";
import { square } from "../scenes/recipes/textures.ts";
import { drifter } from "../scenes/scene.ts";

declare function gc(): void;

export interface Sample {
  frame: number;
  /** Of the process, the JavaScript heap and the shared heap. */
  bytes: number[];
}

const scene = buildScene((b) => {
  const frames = [square(b.checkerboard(32)), square(b.checkerboard(32))];
  b.state({ cull: "back", lighting: LIGHTING, fog: FOG });
  scatterRings(b, 24, 5, 0.5);
  b.state({ depthWrite: false, blend: "alpha" });
  b.draw(b.billboards(20, 50, 100), [b.texture({ levels: [frames[0]], frames })]);
  return { width: 160, height: 120, vertexFrames: [packVertices(b.vertices)] };
});

const renderer = openSoftdx(scene);
const drift = drifter(scene);
let done = 0;
console.log(JSON.stringify([1000, 4000, 7000, 10_000].map((frame): Sample => {
  for (; done < frame; done++) {
    drift();
    renderer.frame();
  }
  gc();
  const { rss, heapUsed } = Deno.memoryUsage();
  return { frame, bytes: [rss, heapUsed, allocatedBytes()] };
})));
