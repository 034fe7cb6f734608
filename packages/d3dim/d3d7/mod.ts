/**
 * Direct3D 7: fixed-function drawing on DirectDraw surfaces.
 *
 * ```ts
 * import { D3DFVF_XYZRHW, D3DPT_TRIANGLELIST, IID_IDirect3D7, IID_IDirect3DHALDevice } from "@softdx/d3dim/d3d7";
 * import { DDSCAPS_3DDEVICE, DDSCL_NORMAL, DirectDrawCreateEx } from "@softdx/ddraw";
 * import { assertEquals } from "@std/assert";
 *
 * using dd = DirectDrawCreateEx();
 * dd.setCooperativeLevel(null, DDSCL_NORMAL);
 * using target = dd.createSurface({ width: 8, height: 8, caps: DDSCAPS_3DDEVICE });
 * using d3d = dd.queryInterface(IID_IDirect3D7);
 * using device = d3d.createDevice(IID_IDirect3DHALDevice, target);
 * device.beginScene();
 * device.drawPrimitive(D3DPT_TRIANGLELIST, D3DFVF_XYZRHW, Float32Array.of(0, 0, 0, 1, 8, 0, 0, 1, 0, 8, 0, 1));
 * device.endScene();
 * assertEquals([...target.lock().bits.subarray(0, 3)], [255, 255, 255]);
 * target.unlock();
 * ```
 *
 * @module
 */
export * from "../base_exports.ts";
export * from "../constants/d3d3_to_7.ts";
export type { Light, Material, PlaneLike, Viewport } from "../structs/d3d7_to_9.ts";
export type { Aggregate } from "@softdx/core/internal";
export type { CommonDesc, PrimCaps } from "../d3d3_to_7/caps.ts";
export * from "../macros/d3d3_to_7.ts";
export {
  D3DFVF_TEXCOORDSIZE1,
  D3DFVF_TEXCOORDSIZE2,
  D3DFVF_TEXCOORDSIZE3,
  D3DFVF_TEXCOORDSIZE4,
} from "../macros/d3d8_and_9.ts";
export { Direct3DDevice7 } from "./device.ts";
export {
  IID_IDirect3DHALDevice,
  IID_IDirect3DMMXDevice,
  IID_IDirect3DRefDevice,
  IID_IDirect3DRGBDevice,
  IID_IDirect3DTnLHalDevice,
} from "./device_kinds.ts";
export { Direct3D7, IID_IDirect3D7, IID_IDirect3DDevice7 } from "./direct3d.ts";
export type * from "../d3d3_to_7/vertices/structs.ts";
export type * from "./structs.ts";
export { Direct3DVertexBuffer7, IID_IDirect3DVertexBuffer7 } from "./vertex_buffer.ts";
