import { registerInterfaces } from "@softdx/core/internal";
import * as d3d from "../constants/d3d9.ts";
import { Direct3D9, Direct3D9Ex } from "./direct3d.ts";
import * as iids from "./interface_ids.ts";

/** The first call of a Direct3D 9 program. Every SDK version gets the same object. */
export function Direct3DCreate9(_sdkVersion: number = d3d.D3D_SDK_VERSION): Direct3D9 {
  registerInterfaces(Object.values(iids));
  return new Direct3D9(9, false);
}

/** The first call of a Direct3D 9Ex program. */
export function Direct3DCreate9Ex(_sdkVersion: number = d3d.D3D_SDK_VERSION): Direct3D9Ex {
  registerInterfaces(Object.values(iids));
  return new Direct3D9Ex(9, true);
}
