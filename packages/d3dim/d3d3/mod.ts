/**
 * Direct3D as it began: execute buffers, with handles for matrices, materials and textures.
 *
 * ```ts
 * import * as d3d from "@softdx/d3dim/d3d3";
 * import { DDSCAPS_3DDEVICE, DDSCL_NORMAL, DirectDrawCreate } from "@softdx/ddraw";
 * import { assertEquals } from "@std/assert";
 *
 * using dd = DirectDrawCreate();
 * dd.setCooperativeLevel(null, DDSCL_NORMAL);
 * using target = dd.createSurface({ width: 8, height: 8, caps: DDSCAPS_3DDEVICE });
 * using direct3D = dd.queryInterface(d3d.IID_IDirect3D);
 * using device = target.queryInterface(d3d.IID_IDirect3DRGBDevice);
 * using viewport = direct3D.createViewport();
 * device.addViewport(viewport);
 * viewport.setViewport({ width: 8, height: 8, scaleX: 4, scaleY: 4 });
 * using buffer = new d3d.ExecuteBufferBuilder()
 *   .addLVertexData({ x: -1, y: 1, color: 0xff8000 })
 *   .addLVertexData({ x: 1, y: 1 })
 *   .addLVertexData({ x: -1, y: -1 })
 *   .processVerticesData(d3d.D3DPROCESSVERTICES_TRANSFORM, 0, 0, 3)
 *   .triangleListData({ v1: 0, v2: 1, v3: 2 })
 *   .exit()
 *   .build(device);
 * device.beginScene();
 * device.execute(buffer, viewport, d3d.D3DEXECUTE_CLIPPED);
 * device.endScene();
 * assertEquals([...target.lock().bits.subarray(0, 3)], [0x00, 0x80, 0xff]);
 * target.unlock();
 * ```
 *
 * @module
 */
export * from "../base_exports.ts";
export * from "../constants/d3d3_to_7.ts";
export type { Aggregate } from "@softdx/core/internal";
export type { CommonDesc, PrimCaps } from "../d3d3_to_7/caps.ts";
export * from "../macros/d3d3_to_7.ts";
export { ExecuteBufferBuilder } from "./builder.ts";
export { Direct3DDevice } from "./device.ts";
export * from "./direct3d.ts";
export { Direct3DExecuteBuffer } from "./execute_buffer.ts";
export * from "./interface_ids.ts";
export { Direct3DLight } from "../d3d3_to_7/objects/light.ts";
export { Direct3DMaterial } from "../d3d3_to_7/objects/material.ts";
export type * from "../structs/d3d3_to_6.ts";
export type * from "./structs.ts";
export { Direct3DTexture, IID_IDirect3DTexture } from "../d3d3_to_7/objects/texture.ts";
export { Direct3DViewport } from "../d3d3_to_7/objects/viewport.ts";
