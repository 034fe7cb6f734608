/**
 * Direct3D 8: the fixed-function pipeline and shader model 1, drawn on the CPU.
 *
 * ```ts
 * import * as d3d from "@softdx/d3dim/d3d8";
 * import { assertEquals } from "@std/assert";
 *
 * using direct3D = d3d.Direct3DCreate8();
 * using device = direct3D.createDevice(0, d3d.D3DDEVTYPE_HAL, null, d3d.D3DCREATE_HARDWARE_VERTEXPROCESSING, {
 *   backBufferWidth: 64,
 *   backBufferHeight: 64,
 *   backBufferFormat: d3d.D3DFMT_X8R8G8B8,
 *   swapEffect: d3d.D3DSWAPEFFECT_DISCARD,
 *   windowed: true,
 *   flags: d3d.D3DPRESENTFLAG_LOCKABLE_BACKBUFFER,
 * });
 * device.setMaterial({ emissive: { r: 1, g: 0, b: 0 } });
 * device.setVertexShader(d3d.D3DFVF_XYZ);
 * device.beginScene();
 * device.drawPrimitiveUP(d3d.D3DPT_TRIANGLELIST, 1, Float32Array.of(-1, 1, 0, 1, 1, 0, -1, -1, 0), 12);
 * device.endScene();
 *
 * using backBuffer = device.getBackBuffer(0, d3d.D3DBACKBUFFER_TYPE_MONO);
 * assertEquals([...backBuffer.lockRect().bits.subarray(0, 3)], [0, 0, 255]);
 * backBuffer.unlockRect();
 * ```
 *
 * @module
 */
export * from "../constants/d3d8.ts";
export * from "../d3d8_and_9/exports.ts";
export type { Caps8 } from "./caps.ts";
export * from "./declaration_macros.ts";
export { Direct3DCreate8 } from "./create.ts";
export { Direct3DDevice8, type Types8 } from "./device.ts";
export type { Direct3DDevice8Pipeline } from "./device_pipeline.ts";
export { Direct3D8 } from "./direct3d.ts";
export * from "./interface_ids.ts";
export * from "./resources.ts";
export type * from "./structs.ts";
export { Direct3DSwapChain8 } from "./swap_chain.ts";
