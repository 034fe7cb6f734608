/**
 * The specification of `@softdx/rasterizer`: the same pipeline in plain TypeScript and doubles, written for reading.
 * It takes the same state and resources, draws at once, and is thousands of times slower. Property tests hold the
 * kernels to it. Start reading at `draw.ts`; `conventions.ts` has what Direct3D leaves to the device.
 *
 * ```ts
 * import { FORMATS } from "@softdx/pixel-format";
 * import { Bitmap, createPipeline, DrawState } from "@softdx/rasterizer";
 * import { draw } from "@softdx/rasterizer/reference";
 * import { assertEquals } from "@std/assert";
 *
 * const target = new Bitmap(FORMATS.A8, 4, 1);
 * const state = new DrawState();
 * state.targets.colors[0] = target;
 * state.viewport = { x: 0, y: 0, width: 4, height: 1, minZ: 0, maxZ: 1 };
 * state.pipeline = createPipeline({ inputs: { positiont0: { stream: 0, offset: 0, type: "float2" } } });
 * state.streams[0] = { source: new Uint8Array(Float32Array.of(0, 0, 3, 0, 0, 3).buffer), offset: 0, stride: 8 };
 * draw(state, { topology: "triangles", count: 1, first: 0, indices: null, indexSize: 2, baseVertex: 0 });
 * assertEquals([...target.read().bits], [255, 255, 255, 0]);
 * target.release();
 * ```
 *
 * @module
 */
export { clear } from "./clear.ts";
export { draw } from "./draw.ts";
export { processVertices } from "./vertex_stage.ts";
