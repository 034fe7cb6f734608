import { type InterfaceId, interfaceId } from "@softdx/core";
import { sharedInterfaceId } from "../d3d8_and_9/resources/child.ts";
import { Direct3DResource } from "../d3d8_and_9/resources/resource.ts";
import { Direct3DBaseTexture } from "../d3d8_and_9/resources/texture.ts";
import { Direct3DDevice8 } from "./device.ts";
import { Direct3D8 } from "./direct3d.ts";
import {
  type Direct3DBaseTexture8,
  Direct3DCubeTexture8,
  Direct3DIndexBuffer8,
  type Direct3DResource8,
  Direct3DSurface8,
  Direct3DTexture8,
  Direct3DVertexBuffer8,
  Direct3DVolume8,
  Direct3DVolumeTexture8,
} from "./resources.ts";
import { Direct3DSwapChain8 } from "./swap_chain.ts";

/** The IID of {@linkcode Direct3D8}. */
export const IID_IDirect3D8: InterfaceId<Direct3D8> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3D8",
  "1DD9E8DA-1C77-4D40-B0CF-98FEFDFF9512",
  () => Direct3D8,
);

/** The IID of {@linkcode Direct3DDevice8}. */
export const IID_IDirect3DDevice8: InterfaceId<Direct3DDevice8> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3DDevice8",
  "7385E5DF-8FE8-41D5-86B6-D7B48547B6CF",
  () => Direct3DDevice8,
);

/** The IID of every texture and buffer. */
export const IID_IDirect3DResource8: InterfaceId<Direct3DResource8> = /* @__PURE__ */ sharedInterfaceId(
  "IID_IDirect3DResource8",
  "1B36BB7B-09B7-410A-B445-7D1430D7B33F",
  [Direct3DResource],
);

/** The IID of {@linkcode Direct3DVertexBuffer8}. */
export const IID_IDirect3DVertexBuffer8: InterfaceId<Direct3DVertexBuffer8> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3DVertexBuffer8",
  "8AEEEAC7-05F9-44D4-B591-000B0DF1CB95",
  () => Direct3DVertexBuffer8,
);

/** The IID of {@linkcode Direct3DVolume8}. */
export const IID_IDirect3DVolume8: InterfaceId<Direct3DVolume8> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3DVolume8",
  "BD7349F5-14F1-42E4-9C79-972380DB40C0",
  () => Direct3DVolume8,
);

/** The IID of {@linkcode Direct3DSwapChain8}. */
export const IID_IDirect3DSwapChain8: InterfaceId<Direct3DSwapChain8> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3DSwapChain8",
  "928C088B-76B9-4C6B-A536-A590853876CD",
  () => Direct3DSwapChain8,
);

/** The IID of {@linkcode Direct3DSurface8}. */
export const IID_IDirect3DSurface8: InterfaceId<Direct3DSurface8> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3DSurface8",
  "B96EEBCA-B326-4EA5-882F-2FF5BAE021DD",
  () => Direct3DSurface8,
);

/** The IID of {@linkcode Direct3DIndexBuffer8}. */
export const IID_IDirect3DIndexBuffer8: InterfaceId<Direct3DIndexBuffer8> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3DIndexBuffer8",
  "0E689C9A-053D-44A0-9D92-DB0E3D750F86",
  () => Direct3DIndexBuffer8,
);

/** The IID of every texture. */
export const IID_IDirect3DBaseTexture8: InterfaceId<Direct3DBaseTexture8> = /* @__PURE__ */ sharedInterfaceId(
  "IID_IDirect3DBaseTexture8",
  "B4211CFA-51B9-4A9F-AB78-DB99B2BB678E",
  [Direct3DBaseTexture],
);

/** The IID of {@linkcode Direct3DTexture8}. */
export const IID_IDirect3DTexture8: InterfaceId<Direct3DTexture8> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3DTexture8",
  "E4CDD575-2866-4F01-B12E-7EECE1EC9358",
  () => Direct3DTexture8,
);

/** The IID of {@linkcode Direct3DCubeTexture8}. */
export const IID_IDirect3DCubeTexture8: InterfaceId<Direct3DCubeTexture8> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3DCubeTexture8",
  "3EE5B968-2ACA-4C34-8BB5-7E0C3D19B750",
  () => Direct3DCubeTexture8,
);

/** The IID of {@linkcode Direct3DVolumeTexture8}. */
export const IID_IDirect3DVolumeTexture8: InterfaceId<Direct3DVolumeTexture8> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3DVolumeTexture8",
  "4B8AAAFA-140F-42BA-9131-597EAFAA2EAD",
  () => Direct3DVolumeTexture8,
);
