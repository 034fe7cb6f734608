import { registerInterfaces } from "@softdx/core/internal";
import { Direct3DRM } from "./direct3drm.ts";
import * as iids from "./interface_ids.ts";

/** Starts Retained Mode. Each call makes a world of its own, with its own names, devices and search path. */
export function Direct3DRMCreate(): Direct3DRM {
  registerInterfaces(Object.values(iids));
  return new Direct3DRM();
}
