import { type InterfaceId, interfaceId } from "@softdx/core";
import { sharedInterfaceId } from "../d3d8_and_9/resources/child.ts";
import { Direct3DResource } from "../d3d8_and_9/resources/resource.ts";
import { Direct3DBaseTexture } from "../d3d8_and_9/resources/texture.ts";
import { Direct3DDevice9 } from "./device.ts";
import { Direct3DDevice9Ex } from "./device_ex.ts";
import { Direct3D9, Direct3D9Ex } from "./direct3d.ts";
import { Direct3DPixelShader9, Direct3DVertexDeclaration9, Direct3DVertexShader9 } from "./programs.ts";
import { Direct3DQuery9 } from "./query.ts";
import {
  type Direct3DBaseTexture9,
  Direct3DCubeTexture9,
  Direct3DIndexBuffer9,
  type Direct3DResource9,
  Direct3DSurface9,
  Direct3DTexture9,
  Direct3DVertexBuffer9,
  Direct3DVolume9,
  Direct3DVolumeTexture9,
} from "./resources.ts";
import { Direct3DStateBlock9 } from "./state_block.ts";
import { Direct3DSwapChain9 } from "./swap_chain.ts";

/** The IID of {@linkcode Direct3D9}. */
export const IID_IDirect3D9: InterfaceId<Direct3D9> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3D9",
  "81BDCBCA-64D4-426D-AE8D-AD0147F4275C",
  () => Direct3D9,
);

/** The IID of {@linkcode Direct3DDevice9}. */
export const IID_IDirect3DDevice9: InterfaceId<Direct3DDevice9> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3DDevice9",
  "D0223B96-BF7A-43FD-92BD-A43B0D82B9EB",
  () => Direct3DDevice9,
);

/** The IID of every texture, buffer and surface. */
export const IID_IDirect3DResource9: InterfaceId<Direct3DResource9> = /* @__PURE__ */ sharedInterfaceId(
  "IID_IDirect3DResource9",
  "05EEC05D-8F7D-4362-B999-D1BAF357C704",
  [Direct3DResource, Direct3DSurface9],
);

/** The IID of {@linkcode Direct3DVertexBuffer9}. */
export const IID_IDirect3DVertexBuffer9: InterfaceId<Direct3DVertexBuffer9> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3DVertexBuffer9",
  "B64BB1B5-FD70-4DF6-BF91-19D0A12455E3",
  () => Direct3DVertexBuffer9,
);

/** The IID of {@linkcode Direct3DVolume9}. */
export const IID_IDirect3DVolume9: InterfaceId<Direct3DVolume9> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3DVolume9",
  "24F416E6-1F67-4AA7-B88E-D33F6F3128A1",
  () => Direct3DVolume9,
);

/** The IID of {@linkcode Direct3DSwapChain9}. */
export const IID_IDirect3DSwapChain9: InterfaceId<Direct3DSwapChain9> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3DSwapChain9",
  "794950F2-ADFC-458A-905E-10A10B0B503B",
  () => Direct3DSwapChain9,
);

/** The IID of {@linkcode Direct3DSurface9}. */
export const IID_IDirect3DSurface9: InterfaceId<Direct3DSurface9> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3DSurface9",
  "0CFBAF3A-9FF6-429A-99B3-A2796AF8B89B",
  () => Direct3DSurface9,
);

/** The IID of {@linkcode Direct3DIndexBuffer9}. */
export const IID_IDirect3DIndexBuffer9: InterfaceId<Direct3DIndexBuffer9> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3DIndexBuffer9",
  "7C9DD65E-D3F7-4529-ACEE-785830ACDE35",
  () => Direct3DIndexBuffer9,
);

/** The IID of every texture. */
export const IID_IDirect3DBaseTexture9: InterfaceId<Direct3DBaseTexture9> = /* @__PURE__ */ sharedInterfaceId(
  "IID_IDirect3DBaseTexture9",
  "580CA87E-1D3C-4D54-991D-B7D3E3C298CE",
  [Direct3DBaseTexture],
);

/** The IID of {@linkcode Direct3DTexture9}. */
export const IID_IDirect3DTexture9: InterfaceId<Direct3DTexture9> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3DTexture9",
  "85C31227-3DE5-4F00-9B3A-F11AC38C18B5",
  () => Direct3DTexture9,
);

/** The IID of {@linkcode Direct3DCubeTexture9}. */
export const IID_IDirect3DCubeTexture9: InterfaceId<Direct3DCubeTexture9> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3DCubeTexture9",
  "FFF32F81-D953-473A-9223-93D652ABA93F",
  () => Direct3DCubeTexture9,
);

/** The IID of {@linkcode Direct3DVolumeTexture9}. */
export const IID_IDirect3DVolumeTexture9: InterfaceId<Direct3DVolumeTexture9> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3DVolumeTexture9",
  "2518526C-E789-4111-A7B9-47EF328D13E6",
  () => Direct3DVolumeTexture9,
);

/** The IID of {@linkcode Direct3DVertexDeclaration9}. */
export const IID_IDirect3DVertexDeclaration9: InterfaceId<Direct3DVertexDeclaration9> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3DVertexDeclaration9",
  "DD13C59C-36FA-4098-A8FB-C7ED39DC8546",
  () => Direct3DVertexDeclaration9,
);

/** The IID of {@linkcode Direct3DVertexShader9}. */
export const IID_IDirect3DVertexShader9: InterfaceId<Direct3DVertexShader9> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3DVertexShader9",
  "EFC5557E-6265-4613-8A94-43857889EB36",
  () => Direct3DVertexShader9,
);

/** The IID of {@linkcode Direct3DPixelShader9}. */
export const IID_IDirect3DPixelShader9: InterfaceId<Direct3DPixelShader9> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3DPixelShader9",
  "6D3BDBDC-5B02-4415-B852-CE5E8BCCB289",
  () => Direct3DPixelShader9,
);

/** The IID of {@linkcode Direct3DStateBlock9}. */
export const IID_IDirect3DStateBlock9: InterfaceId<Direct3DStateBlock9> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3DStateBlock9",
  "B07C4FE5-310D-4BA8-A23C-4F0F206F218B",
  () => Direct3DStateBlock9,
);

/** The IID of {@linkcode Direct3DQuery9}. */
export const IID_IDirect3DQuery9: InterfaceId<Direct3DQuery9> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3DQuery9",
  "D9771460-A695-4F26-BBD3-27B840B541CC",
  () => Direct3DQuery9,
);

/** The IID of {@linkcode Direct3D9Ex}. */
export const IID_IDirect3D9Ex: InterfaceId<Direct3D9Ex> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3D9Ex",
  "02177241-69FC-400C-8FF1-93A44DF6861D",
  () => Direct3D9Ex,
);

/** The IID of {@linkcode Direct3DDevice9Ex}. */
export const IID_IDirect3DDevice9Ex: InterfaceId<Direct3DDevice9Ex> = /* @__PURE__ */ interfaceId(
  "IID_IDirect3DDevice9Ex",
  "B18B10CE-2649-405A-870F-95F777D4313A",
  () => Direct3DDevice9Ex,
);
