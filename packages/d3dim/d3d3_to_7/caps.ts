/** What the device can do, in the structures of Direct3D 7 and before. */
import type { Guid } from "@softdx/core";
import { DDBD_16, DDBD_24, DDBD_32, DDBD_8 } from "@softdx/ddraw";
import { type DDPixelFormat, type FormatName, FORMATS, formatToDDPixelFormat } from "@softdx/pixel-format";
import * as d3d from "../constants/d3d3_to_7.ts";
import { commonCaps, flagsIn } from "../device_core/caps.ts";

/** A `D3DPRIMCAPS`: the flags for one kind of primitive. */
// deno-fmt-ignore
export type PrimCaps = Record<
  | "miscCaps" | "rasterCaps" | "zCmpCaps" | "srcBlendCaps" | "destBlendCaps" | "alphaCmpCaps" | "shadeCaps"
  | "textureCaps" | "textureFilterCaps" | "textureBlendCaps" | "textureAddressCaps" | "stippleWidth" | "stippleHeight",
  number
>;

/** The fields that `D3DDEVICEDESC` and `D3DDEVICEDESC7` share. */
// deno-fmt-ignore
export type CommonDesc = Record<"lineCaps" | "triCaps", PrimCaps> & Record<
  | "devCaps" | "deviceRenderBitDepth" | "deviceZBufferBitDepth" | "minTextureWidth" | "minTextureHeight"
  | "maxTextureWidth" | "maxTextureHeight" | "maxTextureRepeat" | "maxTextureAspectRatio" | "maxAnisotropy"
  | "guardBandLeft" | "guardBandTop" | "guardBandRight" | "guardBandBottom" | "extentsAdjust" | "stencilCaps"
  | "fvfCaps" | "textureOpCaps" | "maxTextureBlendStages" | "maxSimultaneousTextures",
  number
>;

/** The word in each kind of device's IID, and its GUID. All draw with the same code. */
export const DEVICE_GUIDS = {
  Ramp: "F2086B20-259F-11CF-A31A-00AA00B93356",
  RGB: "A4665C60-2673-11CF-A31A-00AA00B93356",
  HAL: "84E63DE0-46AA-11CF-816F-0000C020156E",
  MMX: "881949A1-D6F3-11D0-89AB-00A0C9054129",
  Ref: "50936643-13E9-11D1-89AA-00A0C9054129",
  TnLHal: "F5049E78-4861-11D2-A407-00A0C90629A8",
} as const satisfies Record<string, Guid>;

export type DeviceKind = keyof typeof DEVICE_GUIDS;

/** The names that programs look for. */
export const DEVICE_NAMES: Record<DeviceKind, string> = {
  Ramp: "Ramp Emulation",
  RGB: "RGB Emulation",
  HAL: "Direct3D HAL",
  MMX: "MMX Emulation",
  Ref: "Reference Rasterizer",
  TnLHal: "Direct3D T&L HAL",
};

export const isHardware = (kind: DeviceKind): boolean => kind === "HAL" || kind === "TnLHal";

export const flags = flagsIn(d3d);

function primCaps(): PrimCaps {
  const { zCmpCaps, srcBlendCaps, destBlendCaps, alphaCmpCaps } = commonCaps(0);
  return {
    miscCaps: flags("D3DPMISCCAPS", "MASKZ CONFORMANT CULLNONE CULLCW CULLCCW"),
    rasterCaps: flags(
      "D3DPRASTERCAPS",
      "DITHER ZTEST SUBPIXEL FOGVERTEX FOGTABLE MIPMAPLODBIAS ZBIAS FOGRANGE ANISOTROPY WFOG ZFOG",
    ),
    zCmpCaps,
    srcBlendCaps,
    destBlendCaps,
    alphaCmpCaps,
    shadeCaps: flags(
      "D3DPSHADECAPS",
      `COLORFLATMONO COLORFLATRGB COLORGOURAUDMONO COLORGOURAUDRGB SPECULARFLATMONO SPECULARFLATRGB SPECULARGOURAUDMONO
       SPECULARGOURAUDRGB ALPHAFLATBLEND ALPHAGOURAUDBLEND FOGFLAT FOGGOURAUD`,
    ),
    textureCaps: flags(
      "D3DPTEXTURECAPS",
      "PERSPECTIVE ALPHA TRANSPARENCY BORDER TEXREPEATNOTSCALEDBYSIZE ALPHAPALETTE PROJECTED CUBEMAP",
    ),
    textureFilterCaps: flags(
      "D3DPTFILTERCAPS",
      `NEAREST LINEAR MIPNEAREST MIPLINEAR LINEARMIPNEAREST LINEARMIPLINEAR MINFPOINT MINFLINEAR MINFANISOTROPIC
       MIPFPOINT MIPFLINEAR MAGFPOINT MAGFLINEAR MAGFANISOTROPIC`,
    ),
    textureBlendCaps: flags(
      "D3DPTBLENDCAPS",
      "DECAL MODULATE DECALALPHA MODULATEALPHA DECALMASK MODULATEMASK COPY ADD",
    ),
    textureAddressCaps: flags("D3DPTADDRESSCAPS", "WRAP MIRROR CLAMP BORDER INDEPENDENTUV"),
    stippleWidth: 0,
    stippleHeight: 0,
  };
}

export function commonDesc(kind: DeviceKind): CommonDesc {
  const caps = commonCaps(0);
  const devCaps = flags(
    "D3DDEVCAPS",
    `FLOATTLVERTEX EXECUTESYSTEMMEMORY EXECUTEVIDEOMEMORY TLVERTEXSYSTEMMEMORY TLVERTEXVIDEOMEMORY TEXTURESYSTEMMEMORY
     TEXTUREVIDEOMEMORY DRAWPRIMTLVERTEX CANRENDERAFTERFLIP DRAWPRIMITIVES2 DRAWPRIMITIVES2EX`,
  );
  return {
    devCaps: devCaps | (isHardware(kind) ? d3d.D3DDEVCAPS_HWRASTERIZATION : 0) |
      (kind === "TnLHal" ? d3d.D3DDEVCAPS_HWTRANSFORMANDLIGHT : 0),
    lineCaps: primCaps(),
    triCaps: primCaps(),
    deviceRenderBitDepth: DDBD_8 | DDBD_16 | DDBD_24 | DDBD_32,
    deviceZBufferBitDepth: DDBD_16 | DDBD_24 | DDBD_32,
    minTextureWidth: 1,
    minTextureHeight: 1,
    maxTextureWidth: caps.maxTextureWidth,
    maxTextureHeight: caps.maxTextureHeight,
    maxTextureRepeat: caps.maxTextureRepeat,
    maxTextureAspectRatio: caps.maxTextureAspectRatio,
    maxAnisotropy: caps.maxAnisotropy,
    guardBandLeft: caps.guardBandLeft,
    guardBandTop: caps.guardBandTop,
    guardBandRight: caps.guardBandRight,
    guardBandBottom: caps.guardBandBottom,
    extentsAdjust: caps.extentsAdjust,
    stencilCaps: caps.stencilCaps,
    fvfCaps: d3d.D3DDP_MAXTEXCOORD,
    textureOpCaps: 2 * d3d.D3DTEXOPCAPS_DOTPRODUCT3 - 1,
    maxTextureBlendStages: caps.maxTextureBlendStages,
    maxSimultaneousTextures: caps.maxSimultaneousTextures,
  };
}

/** The `DDPIXELFORMAT` of each of the formats named in `names`. */
export function pixelFormats(names: string): DDPixelFormat[] {
  return names.split(" ").map((name) => formatToDDPixelFormat(FORMATS[name as FormatName]));
}

/** The texture formats that every version lists. */
export const BASIC_TEXTURE_FORMATS = "X1R5G5B5 A1R5G5B5 A4R4G4B4 R5G6B5 X8R8G8B8 A8R8G8B8 R3G3B2 P4 P8";
