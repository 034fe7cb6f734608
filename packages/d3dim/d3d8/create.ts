import { registerInterfaces } from "@softdx/core/internal";
import { D3D_SDK_VERSION } from "../constants/d3d8.ts";
import { Direct3D8 } from "./direct3d.ts";
import * as iids from "./interface_ids.ts";

/** The first call of a Direct3D 8 program. Every SDK version gets the same object. */
export function Direct3DCreate8(_sdkVersion: number = D3D_SDK_VERSION): Direct3D8 {
  registerInterfaces(Object.values(iids));
  return new Direct3D8(8, false);
}
