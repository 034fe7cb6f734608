/**
 * A tiled software rasterizer that generates a Wasm SIMD kernel for each pipeline state. It knows no DirectX object:
 * `@softdx/d3dim` is its front. Draws are recorded, and run when something reads their target.
 *
 * ```ts
 * import { FORMATS } from "@softdx/pixel-format";
 * import { Bitmap, createPipeline, draw, DrawState } from "@softdx/rasterizer";
 * import { assertEquals } from "@std/assert";
 *
 * const target = new Bitmap(FORMATS.A8R8G8B8, 8, 8);
 * const state = new DrawState();
 * state.targets.colors[0] = target;
 * state.viewport = { x: 0, y: 0, width: 8, height: 8, minZ: 0, maxZ: 1 };
 * state.pipeline = createPipeline({ inputs: { position0: { stream: 0, offset: 0, type: "float2" } } });
 * state.streams[0] = { source: new Uint8Array(Float32Array.of(-1, 1, 1, 1, -1, -1).buffer), offset: 0, stride: 8 };
 * draw(state, { topology: "triangles", count: 1, first: 0, indices: null, indexSize: 2, baseVertex: 0 });
 * assertEquals(target.read().bits[0], 255);
 * target.release();
 * ```
 *
 * @module
 */
export { flush } from "./frame/batch.ts";
export { clear } from "./frame/clear.ts";
export { draw } from "./frame/draw.ts";
export { processVertices } from "./frame/process_vertices.ts";
export { resolveSamples } from "./frame/resolve.ts";
export { Bitmap, type BitmapOptions } from "./resources/bitmap.ts";
export { hasGamma } from "./resources/gamma.ts";
export { GeometryBuffer } from "./resources/geometry_buffer.ts";
export { SampleCounter } from "./resources/sample_counter.ts";
export { Texture, type TextureKind } from "./resources/texture.ts";
export { type ClearValues, type DrawCall, type Topology, vertexCountOf } from "./state/draw_call.ts";
export * from "./state/draw_state.ts";
export type * from "./state/output_state.ts";
export { createPipeline, type Pipeline } from "./state/pipeline.ts";
export type * from "./state/pixel_state.ts";
export * from "./state/vertex_state.ts";
