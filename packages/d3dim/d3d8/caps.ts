import { D3DCAPS2_CANRENDERWINDOWED, D3DPRASTERCAPS_ZBIAS } from "../constants/d3d8.ts";
import { type CommonCaps, commonCaps } from "../device_core/caps.ts";
import { D3DPS_VERSION, D3DVS_VERSION } from "../macros/d3d8_and_9.ts";

/** A `D3DCAPS8`, with the SDK's fields. */
export type Caps8 = CommonCaps & Record<"maxPixelShaderValue", number>;

export function caps8(deviceType: number): Caps8 {
  const caps = commonCaps(deviceType);
  caps.caps2 |= D3DCAPS2_CANRENDERWINDOWED;
  caps.rasterCaps |= D3DPRASTERCAPS_ZBIAS;
  return {
    ...caps,
    vertexShaderVersion: D3DVS_VERSION(1, 1),
    pixelShaderVersion: D3DPS_VERSION(1, 4),
    maxPixelShaderValue: 8,
  };
}
