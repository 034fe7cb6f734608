/**
 * Direct3D 9 and 9Ex: the fixed-function pipeline and shader models 1 to 3, drawn on the CPU.
 *
 * ```ts
 * import * as d3d from "@softdx/d3dim/d3d9";
 * import { assertEquals } from "@std/assert";
 *
 * using direct3D = d3d.Direct3DCreate9();
 * using device = direct3D.createDevice(0, d3d.D3DDEVTYPE_HAL, null, d3d.D3DCREATE_HARDWARE_VERTEXPROCESSING, {
 *   backBufferWidth: 64,
 *   backBufferHeight: 64,
 *   swapEffect: d3d.D3DSWAPEFFECT_DISCARD,
 *   windowed: true,
 *   flags: d3d.D3DPRESENTFLAG_LOCKABLE_BACKBUFFER,
 * });
 * device.setMaterial({ emissive: { r: 1, g: 0, b: 0 } });
 * device.setFVF(d3d.D3DFVF_XYZ);
 * device.beginScene();
 * device.drawPrimitiveUP(d3d.D3DPT_TRIANGLELIST, 1, Float32Array.of(-1, 1, 0, 1, 1, 0, -1, -1, 0), 12);
 * device.endScene();
 *
 * using backBuffer = device.getBackBuffer(0, 0, d3d.D3DBACKBUFFER_TYPE_MONO);
 * assertEquals([...backBuffer.lockRect().bits.subarray(0, 3)], [0, 0, 255]);
 * backBuffer.unlockRect();
 * ```
 *
 * @module
 */
export * from "../constants/d3d9.ts";
export * from "../d3d8_and_9/exports.ts";
export { D3DDECL_END, type DeclarationLike, type VertexElement } from "../vertex_format/elements.ts";
export type { Caps9 } from "./caps.ts";
export { Direct3DCreate9, Direct3DCreate9Ex } from "./create.ts";
export { Direct3DDevice9, type Types9 } from "./device.ts";
export { Direct3DDevice9Ex } from "./device_ex.ts";
export type { Direct3DDevice9Pipeline } from "./device_pipeline.ts";
export { Direct3D9, Direct3D9Ex } from "./direct3d.ts";
export * from "./interface_ids.ts";
export { Direct3DPixelShader9, Direct3DVertexDeclaration9, Direct3DVertexShader9 } from "./programs.ts";
export { Direct3DQuery9 } from "./query.ts";
export * from "./resources.ts";
export { Direct3DStateBlock9 } from "./state_block.ts";
export type * from "./structs.ts";
export { Direct3DSwapChain9 } from "./swap_chain.ts";
