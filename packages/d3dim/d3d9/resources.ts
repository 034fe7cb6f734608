import { STATE } from "@softdx/core/internal";
import { DeviceContext } from "@softdx/display";
import * as d3d from "../constants/d3d9.ts";
import { check } from "../d3d8_and_9/checks.ts";
import { formatName } from "../d3d8_and_9/formats.ts";
import { Direct3DIndexBufferBase, Direct3DVertexBufferBase } from "../d3d8_and_9/resources/buffer.ts";
import { Direct3DSurfaceBase, Direct3DVolumeBase } from "../d3d8_and_9/resources/surface.ts";
import {
  Direct3DCubeTextureBase,
  Direct3DTextureBase,
  Direct3DVolumeTextureBase,
} from "../d3d8_and_9/resources/texture.ts";
import type { TextureState } from "../d3d8_and_9/resources/texture_state.ts";
import type { VolumeDesc } from "../d3d8_and_9/structs.ts";
import type { Direct3DDevice9 } from "./device.ts";
import type { SurfaceDesc } from "./structs.ts";
import type { Direct3DSwapChain9 } from "./swap_chain.ts";

/** `IDirect3DBaseTexture9`: a texture of any kind. */
export type Direct3DBaseTexture9 = Direct3DTexture9 | Direct3DCubeTexture9 | Direct3DVolumeTexture9;

/** `IDirect3DResource9`: a texture, buffer or surface. */
export type Direct3DResource9 = Direct3DBaseTexture9 | Direct3DVertexBuffer9 | Direct3DIndexBuffer9 | Direct3DSurface9;

/** `IDirect3DVertexBuffer9`. */
export class Direct3DVertexBuffer9 extends Direct3DVertexBufferBase<Direct3DDevice9> {}

/** `IDirect3DIndexBuffer9`. */
export class Direct3DIndexBuffer9 extends Direct3DIndexBufferBase<Direct3DDevice9> {}

/** `IDirect3DVolume9`: one level of a volume texture. */
export class Direct3DVolume9 extends Direct3DVolumeBase<Direct3DDevice9, Direct3DVolumeTexture9, VolumeDesc> {}

const GDI_FORMATS = [
  d3d.D3DFMT_R5G6B5,
  d3d.D3DFMT_X1R5G5B5,
  d3d.D3DFMT_A1R5G5B5,
  d3d.D3DFMT_R8G8B8,
  d3d.D3DFMT_X8R8G8B8,
  d3d.D3DFMT_A8R8G8B8,
];

/** `IDirect3DSurface9`: a back buffer, render target, depth buffer, plain surface or level of a texture. */
export class Direct3DSurface9 extends Direct3DSurfaceBase<
  Direct3DDevice9,
  Direct3DTexture9 | Direct3DCubeTexture9 | Direct3DSwapChain9 | Direct3DDevice9,
  SurfaceDesc
> {
  #dc: DeviceContext | null = null;

  /** Sets the priority of a surface that is no part of a texture, and returns the one before. */
  setPriority(priority: number): number {
    return this[STATE].setPriority(priority);
  }

  /** The priority. */
  getPriority(): number {
    return this[STATE].priority;
  }

  /** Prepares its texture now, so that the next draw need not. */
  preLoad(): void {
    this[STATE].preLoad();
  }

  /** `D3DRTYPE_SURFACE`. */
  getType(): number {
    return this[STATE].desc.type;
  }

  /** Locks a 16-, 24- or 32-bit RGB surface, and returns a context that draws text and shapes on it. */
  getDC(): DeviceContext {
    const level = this[STATE];
    const { format } = level.desc;
    if (!GDI_FORMATS.includes(format)) check.refuse("getDC", `GDI cannot draw on ${formatName(format)}`);
    level.lock("getDC", level.volume(null, "getDC", "box"), 0);
    return this.#dc = new DeviceContext(level.bitmap.write());
  }

  /** Ends `getDC`. */
  releaseDC(dc: DeviceContext): void {
    if (!dc || dc !== this.#dc) check.refuse("releaseDC", "dc is not the one that getDC returned");
    this[STATE].unlock("releaseDC", "getDC");
    dc.close();
    this.#dc = null;
  }

  /** Ends any drawing context. */
  protected override destroy(): void {
    if (this.#dc) this.releaseDC(this.#dc);
  }
}

function setAutoGenFilterType(texture: TextureState, filter: number): void {
  if (filter !== d3d.D3DTEXF_POINT && filter !== d3d.D3DTEXF_LINEAR && filter !== d3d.D3DTEXF_ANISOTROPIC) {
    check.refuse("setAutoGenFilterType", `filterType is ${filter}, and must be point, linear or anisotropic`);
  }
  texture.setAutoGenFilter(filter);
}

/** `IDirect3DTexture9`. */
export class Direct3DTexture9 extends Direct3DTextureBase<Direct3DDevice9, Direct3DSurface9, SurfaceDesc> {
  /** Sets the `D3DTEXF_*` filter that makes the levels of a texture with `D3DUSAGE_AUTOGENMIPMAP`. */
  setAutoGenFilterType(filterType: number): void {
    setAutoGenFilterType(this[STATE], filterType);
  }

  /** That filter. It starts as `D3DTEXF_LINEAR`. */
  getAutoGenFilterType(): number {
    return this[STATE].autoGenFilter;
  }

  /** Makes those levels now, rather than at the next draw. */
  generateMipSubLevels(): void {
    this[STATE].generateLevels();
  }
}

/** `IDirect3DCubeTexture9`. */
export class Direct3DCubeTexture9 extends Direct3DCubeTextureBase<Direct3DDevice9, Direct3DSurface9, SurfaceDesc> {
  /** Sets the `D3DTEXF_*` filter that makes the levels of a texture with `D3DUSAGE_AUTOGENMIPMAP`. */
  setAutoGenFilterType(filterType: number): void {
    setAutoGenFilterType(this[STATE], filterType);
  }

  /** That filter. It starts as `D3DTEXF_LINEAR`. */
  getAutoGenFilterType(): number {
    return this[STATE].autoGenFilter;
  }

  /** Makes those levels now, rather than at the next draw. */
  generateMipSubLevels(): void {
    this[STATE].generateLevels();
  }
}

/** `IDirect3DVolumeTexture9`. */
export class Direct3DVolumeTexture9 extends Direct3DVolumeTextureBase<Direct3DDevice9, Direct3DVolume9, VolumeDesc> {
  /** Sets the `D3DTEXF_*` filter that makes the levels of a texture with `D3DUSAGE_AUTOGENMIPMAP`. */
  setAutoGenFilterType(filterType: number): void {
    setAutoGenFilterType(this[STATE], filterType);
  }

  /** That filter. It starts as `D3DTEXF_LINEAR`. */
  getAutoGenFilterType(): number {
    return this[STATE].autoGenFilter;
  }

  /** Makes those levels now, rather than at the next draw. */
  generateMipSubLevels(): void {
    this[STATE].generateLevels();
  }
}
