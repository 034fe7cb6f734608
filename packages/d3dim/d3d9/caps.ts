import * as d3d from "../constants/d3d9.ts";
import { type CommonCaps, commonCaps, flags } from "../device_core/caps.ts";
import { TARGET_COUNT } from "../device_core/state/defaults.ts";
import { D3DPS_VERSION, D3DVS_VERSION } from "../macros/d3d8_and_9.ts";

/** A `D3DCAPS9`, with the SDK's fields. */
// deno-fmt-ignore
export type Caps9 = CommonCaps & Record<
  | "pixelShader1xMaxValue" | "devCaps2" | "maxNpatchTessellationLevel" | "masterAdapterOrdinal"
  | "adapterOrdinalInGroup" | "numberOfAdaptersInGroup" | "declTypes" | "numSimultaneousRTs" | "stretchRectFilterCaps"
  | "vertexTextureFilterCaps" | "maxVShaderInstructionsExecuted" | "maxPShaderInstructionsExecuted"
  | "maxVertexShader30InstructionSlots" | "maxPixelShader30InstructionSlots",
  number
> & {
  vs20Caps: Record<"caps" | "dynamicFlowControlDepth" | "numTemps" | "staticFlowControlDepth", number>;
  ps20Caps: Record<"caps" | "dynamicFlowControlDepth" | "numTemps" | "staticFlowControlDepth" | "numInstructionSlots", number>;
};

const INSTRUCTION_SLOTS = 32768;
const INSTRUCTIONS_EXECUTED = 2 ** 24;

export function caps9(deviceType: number): Caps9 {
  const caps = commonCaps(deviceType);
  caps.caps2 |= d3d.D3DCAPS2_CANAUTOGENMIPMAP;
  caps.caps3 |= flags("D3DCAPS3", "LINEAR_TO_SRGB_PRESENTATION COPY_TO_VIDMEM COPY_TO_SYSTEMMEM");
  caps.primitiveMiscCaps |= flags(
    "D3DPMISCCAPS",
    "INDEPENDENTWRITEMASKS PERSTAGECONSTANT SEPARATEALPHABLEND MRTINDEPENDENTBITDEPTHS MRTPOSTPIXELSHADERBLENDING",
  );
  caps.rasterCaps |= flags("D3DPRASTERCAPS", "SCISSORTEST SLOPESCALEDEPTHBIAS DEPTHBIAS MULTISAMPLE_TOGGLE");
  caps.srcBlendCaps |= d3d.D3DPBLENDCAPS_BLENDFACTOR;
  caps.destBlendCaps |= d3d.D3DPBLENDCAPS_BLENDFACTOR;
  caps.stencilCaps |= d3d.D3DSTENCILCAPS_TWOSIDED;
  caps.vertexProcessingCaps |= d3d.D3DVTXPCAPS_TEXGEN_SPHEREMAP;
  const flowControl = { dynamicFlowControlDepth: 24, numTemps: 32, staticFlowControlDepth: 4 };
  return {
    ...caps,
    vertexShaderVersion: D3DVS_VERSION(3, 0),
    pixelShaderVersion: D3DPS_VERSION(3, 0),
    pixelShader1xMaxValue: 8,
    devCaps2: flags("D3DDEVCAPS2", "STREAMOFFSET CAN_STRETCHRECT_FROM_TEXTURES VERTEXELEMENTSCANSHARESTREAMOFFSET"),
    maxNpatchTessellationLevel: 0,
    masterAdapterOrdinal: 0,
    adapterOrdinalInGroup: 0,
    numberOfAdaptersInGroup: 1,
    declTypes: flags("D3DDTCAPS", "UBYTE4 UBYTE4N SHORT2N SHORT4N USHORT2N USHORT4N UDEC3 DEC3N FLOAT16_2 FLOAT16_4"),
    numSimultaneousRTs: TARGET_COUNT,
    stretchRectFilterCaps: flags("D3DPTFILTERCAPS", "MINFPOINT MINFLINEAR MAGFPOINT MAGFLINEAR"),
    vs20Caps: { caps: d3d.D3DVS20CAPS_PREDICATION, ...flowControl },
    ps20Caps: {
      caps: flags(
        "D3DPS20CAPS",
        "ARBITRARYSWIZZLE GRADIENTINSTRUCTIONS PREDICATION NODEPENDENTREADLIMIT NOTEXINSTRUCTIONLIMIT",
      ),
      ...flowControl,
      numInstructionSlots: d3d.D3DPS20_MAX_NUMINSTRUCTIONSLOTS,
    },
    vertexTextureFilterCaps: caps.cubeTextureFilterCaps,
    maxVShaderInstructionsExecuted: INSTRUCTIONS_EXECUTED,
    maxPShaderInstructionsExecuted: INSTRUCTIONS_EXECUTED,
    maxVertexShader30InstructionSlots: INSTRUCTION_SLOTS,
    maxPixelShader30InstructionSlots: INSTRUCTION_SLOTS,
  };
}
