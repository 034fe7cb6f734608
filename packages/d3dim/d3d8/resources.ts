import { Direct3DIndexBufferBase, Direct3DVertexBufferBase } from "../d3d8_and_9/resources/buffer.ts";
import { Direct3DSurfaceBase, Direct3DVolumeBase } from "../d3d8_and_9/resources/surface.ts";
import {
  Direct3DCubeTextureBase,
  Direct3DTextureBase,
  Direct3DVolumeTextureBase,
} from "../d3d8_and_9/resources/texture.ts";
import type { Direct3DDevice8 } from "./device.ts";
import type { SurfaceDesc, VolumeDesc8 } from "./structs.ts";
import type { Direct3DSwapChain8 } from "./swap_chain.ts";

/** `IDirect3DBaseTexture8`: a texture of any kind. */
export type Direct3DBaseTexture8 = Direct3DTexture8 | Direct3DCubeTexture8 | Direct3DVolumeTexture8;

/** `IDirect3DResource8`: a texture or buffer. */
export type Direct3DResource8 = Direct3DBaseTexture8 | Direct3DVertexBuffer8 | Direct3DIndexBuffer8;

/** `IDirect3DVertexBuffer8`. */
export class Direct3DVertexBuffer8 extends Direct3DVertexBufferBase<Direct3DDevice8> {}

/** `IDirect3DIndexBuffer8`. */
export class Direct3DIndexBuffer8 extends Direct3DIndexBufferBase<Direct3DDevice8> {}

/** `IDirect3DSurface8`: a back buffer, render target, depth buffer, image surface or level of a texture. */
export class Direct3DSurface8 extends Direct3DSurfaceBase<
  Direct3DDevice8,
  Direct3DTexture8 | Direct3DCubeTexture8 | Direct3DSwapChain8 | Direct3DDevice8,
  SurfaceDesc
> {}

/** `IDirect3DVolume8`: one level of a volume texture. */
export class Direct3DVolume8 extends Direct3DVolumeBase<Direct3DDevice8, Direct3DVolumeTexture8, VolumeDesc8> {}

/** `IDirect3DTexture8`. */
export class Direct3DTexture8 extends Direct3DTextureBase<Direct3DDevice8, Direct3DSurface8, SurfaceDesc> {}

/** `IDirect3DCubeTexture8`. */
export class Direct3DCubeTexture8 extends Direct3DCubeTextureBase<Direct3DDevice8, Direct3DSurface8, SurfaceDesc> {}

/** `IDirect3DVolumeTexture8`. */
export class Direct3DVolumeTexture8 extends Direct3DVolumeTextureBase<Direct3DDevice8, Direct3DVolume8, VolumeDesc8> {}
