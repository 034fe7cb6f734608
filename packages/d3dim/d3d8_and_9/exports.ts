/** What the entry points of Direct3D 8 and 9 both export. */
export * from "../base_exports.ts";
export type { Light, Material, PlaneLike, Viewport } from "../structs/d3d7_to_9.ts";
export * from "../macros/d3d8_and_9.ts";
export type { Direct3DBase } from "./adapter.ts";
export type { Direct3DBuffer, Direct3DIndexBufferBase, Direct3DVertexBufferBase } from "./resources/buffer.ts";
export type { CommonCaps } from "../device_core/caps.ts";
export type { Direct3DDeviceChild } from "./resources/child.ts";
export type { Direct3DDeviceBase, VersionTypes } from "./device/device.ts";
export type { Direct3DDeviceState } from "./device/state_methods.ts";
export type { Direct3DLevel, Direct3DSurfaceBase, Direct3DVolumeBase } from "./resources/surface.ts";
export type { Direct3DDataHolder, Direct3DResource } from "./resources/resource.ts";
export type * from "./structs.ts";
export type {
  Direct3DBaseTexture,
  Direct3DCubeTextureBase,
  Direct3DTextureBase,
  Direct3DVolumeTextureBase,
} from "./resources/texture.ts";
