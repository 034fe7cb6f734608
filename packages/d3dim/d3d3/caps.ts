import * as d3d from "../constants/d3d3_to_7.ts";
import { commonDesc, type DeviceKind, flags, isHardware } from "../d3d3_to_7/caps.ts";
import { MAX_VERTICES } from "./execute/opcodes.ts";
import type { DeviceCaps, DeviceDesc } from "./structs.ts";

/** The same structure, with every field zero. */
function zeroed<T>(value: T): T {
  if (typeof value !== "object") return (typeof value === "boolean" ? false : 0) as T;
  return Object.fromEntries(Object.entries(value as object).map(([name, field]) => [name, zeroed(field)])) as T;
}

function describe(kind: DeviceKind): DeviceDesc {
  const isMono = kind === "Ramp";
  return {
    ...commonDesc(kind),
    flags: 2 * d3d.D3DDD_MAXVERTEXCOUNT - 1,
    colorModel: isMono ? d3d.D3DCOLOR_MONO : d3d.D3DCOLOR_RGB,
    transformCaps: { caps: d3d.D3DTRANSFORMCAPS_CLIP },
    clipping: true,
    lightingCaps: {
      caps: flags("D3DLIGHTCAPS", "POINT SPOT DIRECTIONAL PARALLELPOINT"),
      lightingModel: isMono ? d3d.D3DLIGHTINGMODEL_MONO : d3d.D3DLIGHTINGMODEL_RGB,
      numLights: 0xffffffff,
    },
    maxBufferSize: 0,
    maxVertexCount: MAX_VERTICES,
  };
}

export function capsOf(kind: DeviceKind): DeviceCaps {
  if (!isHardware(kind)) return { hwDesc: zeroed(describe(kind)), helDesc: describe(kind) };
  return { hwDesc: describe(kind), helDesc: { ...describe("RGB"), colorModel: 0 } };
}
