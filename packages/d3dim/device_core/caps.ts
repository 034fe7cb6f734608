import { MAX_SIDE } from "@softdx/core";
import * as d3d from "../constants/d3d9.ts";
import {
  CLIP_PLANE_COUNT,
  MAX_ACTIVE_LIGHTS,
  MAX_ANISOTROPY,
  MAX_POINT_SIZE,
  MAX_PRIMITIVES,
  MAX_STRIDE,
  STAGE_COUNT,
  STREAM_COUNT,
} from "./state/defaults.ts";

/** The fields that `D3DCAPS8` and `D3DCAPS9` share. */
// deno-fmt-ignore
export type CommonCaps = Record<
  | "deviceType" | "adapterOrdinal" | "caps" | "caps2" | "caps3" | "presentationIntervals" | "cursorCaps" | "devCaps"
  | "primitiveMiscCaps" | "rasterCaps" | "zCmpCaps" | "srcBlendCaps" | "destBlendCaps" | "alphaCmpCaps" | "shadeCaps"
  | "textureCaps" | "textureFilterCaps" | "cubeTextureFilterCaps" | "volumeTextureFilterCaps" | "textureAddressCaps"
  | "volumeTextureAddressCaps" | "lineCaps" | "maxTextureWidth" | "maxTextureHeight" | "maxVolumeExtent"
  | "maxTextureRepeat" | "maxTextureAspectRatio" | "maxAnisotropy" | "maxVertexW" | "guardBandLeft" | "guardBandTop"
  | "guardBandRight" | "guardBandBottom" | "extentsAdjust" | "stencilCaps" | "fvfCaps" | "textureOpCaps"
  | "maxTextureBlendStages" | "maxSimultaneousTextures" | "vertexProcessingCaps" | "maxActiveLights"
  | "maxUserClipPlanes" | "maxVertexBlendMatrices" | "maxVertexBlendMatrixIndex" | "maxPointSize"
  | "maxPrimitiveCount" | "maxVertexIndex" | "maxStreams" | "maxStreamStride" | "vertexShaderVersion"
  | "maxVertexShaderConst" | "pixelShaderVersion",
  number
>;

const GUARD_BAND = 8192;

/**
 * Finds, among `constants`, the union of the flags that start with `prefix` and end with one of the words in `names`.
 */
export function flagsIn(constants: Record<string, unknown>): (prefix: string, names: string) => number {
  return (prefix, names) =>
    names.trim().split(/\s+/).reduce((union, name) => {
      const flag = constants[`${prefix}_${name}`];
      if (typeof flag !== "number") throw new TypeError(`${prefix}_${name} is not a constant`);
      return (union | flag) >>> 0;
    }, 0);
}

export const flags = flagsIn(d3d);

/** What the device can do, as far as Direct3D 8 can tell. The shader versions are for each front to fill in. */
export function commonCaps(deviceType: number): CommonCaps {
  const comparisons = flags("D3DPCMPCAPS", "NEVER LESS EQUAL LESSEQUAL GREATER NOTEQUAL GREATEREQUAL ALWAYS");
  const factors = flags(
    "D3DPBLENDCAPS",
    "ZERO ONE SRCCOLOR INVSRCCOLOR SRCALPHA INVSRCALPHA DESTALPHA INVDESTALPHA DESTCOLOR INVDESTCOLOR SRCALPHASAT",
  );
  const filters = flags("D3DPTFILTERCAPS", "MINFPOINT MINFLINEAR MIPFPOINT MIPFLINEAR MAGFPOINT MAGFLINEAR");
  const addressing = flags("D3DPTADDRESSCAPS", "WRAP MIRROR CLAMP BORDER INDEPENDENTUV MIRRORONCE");
  return {
    deviceType,
    adapterOrdinal: d3d.D3DADAPTER_DEFAULT,
    caps: d3d.D3DCAPS_READ_SCANLINE,
    caps2: flags("D3DCAPS2", "FULLSCREENGAMMA DYNAMICTEXTURES"),
    caps3: d3d.D3DCAPS3_ALPHA_FULLSCREEN_FLIP_OR_DISCARD,
    presentationIntervals: flags("D3DPRESENT_INTERVAL", "ONE IMMEDIATE"),
    cursorCaps: flags("D3DCURSORCAPS", "COLOR LOWRES"),
    devCaps: flags(
      "D3DDEVCAPS",
      `EXECUTESYSTEMMEMORY EXECUTEVIDEOMEMORY TLVERTEXSYSTEMMEMORY TLVERTEXVIDEOMEMORY TEXTURESYSTEMMEMORY
       TEXTUREVIDEOMEMORY DRAWPRIMTLVERTEX CANRENDERAFTERFLIP DRAWPRIMITIVES2 DRAWPRIMITIVES2EX HWTRANSFORMANDLIGHT
       HWRASTERIZATION PUREDEVICE`,
    ),
    primitiveMiscCaps: flags(
      "D3DPMISCCAPS",
      "MASKZ CULLNONE CULLCW CULLCCW COLORWRITEENABLE CLIPTLVERTS TSSARGTEMP BLENDOP",
    ),
    rasterCaps: flags(
      "D3DPRASTERCAPS",
      "DITHER ZTEST FOGVERTEX FOGTABLE MIPMAPLODBIAS FOGRANGE ANISOTROPY WFOG ZFOG COLORPERSPECTIVE",
    ),
    zCmpCaps: comparisons,
    srcBlendCaps: factors | flags("D3DPBLENDCAPS", "BOTHSRCALPHA BOTHINVSRCALPHA"),
    destBlendCaps: factors,
    alphaCmpCaps: comparisons,
    shadeCaps: flags("D3DPSHADECAPS", "COLORGOURAUDRGB SPECULARGOURAUDRGB ALPHAGOURAUDBLEND FOGGOURAUD"),
    textureCaps: flags(
      "D3DPTEXTURECAPS",
      "PERSPECTIVE ALPHA TEXREPEATNOTSCALEDBYSIZE ALPHAPALETTE PROJECTED CUBEMAP VOLUMEMAP MIPMAP MIPVOLUMEMAP MIPCUBEMAP",
    ),
    textureFilterCaps: filters | flags("D3DPTFILTERCAPS", "MINFANISOTROPIC MAGFANISOTROPIC"),
    cubeTextureFilterCaps: filters,
    volumeTextureFilterCaps: filters,
    textureAddressCaps: addressing,
    volumeTextureAddressCaps: addressing,
    lineCaps: flags("D3DLINECAPS", "TEXTURE ZTEST BLEND ALPHACMP FOG"),
    maxTextureWidth: MAX_SIDE,
    maxTextureHeight: MAX_SIDE,
    maxVolumeExtent: 2048,
    maxTextureRepeat: 8192,
    maxTextureAspectRatio: MAX_SIDE,
    maxAnisotropy: MAX_ANISOTROPY,
    maxVertexW: 1e10,
    guardBandLeft: -GUARD_BAND,
    guardBandTop: -GUARD_BAND,
    guardBandRight: GUARD_BAND,
    guardBandBottom: GUARD_BAND,
    extentsAdjust: 0,
    stencilCaps: flags("D3DSTENCILCAPS", "KEEP ZERO REPLACE INCRSAT DECRSAT INVERT INCR DECR"),
    fvfCaps: STAGE_COUNT | d3d.D3DFVFCAPS_PSIZE,
    textureOpCaps: 2 * d3d.D3DTEXOPCAPS_LERP - 1,
    maxTextureBlendStages: STAGE_COUNT,
    maxSimultaneousTextures: STAGE_COUNT,
    vertexProcessingCaps: flags(
      "D3DVTXPCAPS",
      "TEXGEN MATERIALSOURCE7 DIRECTIONALLIGHTS POSITIONALLIGHTS LOCALVIEWER TWEENING",
    ),
    maxActiveLights: MAX_ACTIVE_LIGHTS,
    maxUserClipPlanes: CLIP_PLANE_COUNT,
    maxVertexBlendMatrices: 4,
    maxVertexBlendMatrixIndex: 255,
    maxPointSize: MAX_POINT_SIZE,
    maxPrimitiveCount: MAX_PRIMITIVES,
    maxVertexIndex: 0xffffff,
    maxStreams: STREAM_COUNT,
    maxStreamStride: MAX_STRIDE,
    vertexShaderVersion: 0,
    maxVertexShaderConst: 256,
    pixelShaderVersion: 0,
  };
}
