/** The kinds of device that `createDevice` takes. They differ only in the capability bits that say "hardware". */
import type { Guid, InterfaceId } from "@softdx/core";
import { defineInterface, guidOf } from "@softdx/core/internal";
import * as d3d from "../constants/d3d3_to_7.ts";
import { commonDesc, DEVICE_GUIDS, type DeviceKind, flags } from "../d3d3_to_7/caps.ts";
import { check } from "../d3d3_to_7/checks.ts";
import { CLIP_PLANE_COUNT } from "../device_core/state/defaults.ts";
import type { DeviceDesc7 } from "./structs.ts";

/** In Direct3D 7, no object answers a query for these. */
function deviceId(kind: DeviceKind): InterfaceId<never> {
  return defineInterface<never>(`IID_IDirect3D${kind}Device`, DEVICE_GUIDS[kind], () => null);
}

/** The software device. */
export const IID_IDirect3DRGBDevice: InterfaceId<never> = deviceId("RGB");
/** The device that stands for a graphics card. */
export const IID_IDirect3DHALDevice: InterfaceId<never> = deviceId("HAL");
/** The device that stands for a card that also transforms and lights. */
export const IID_IDirect3DTnLHalDevice: InterfaceId<never> = deviceId("TnLHal");
/** The software device for MMX processors. It is not enumerated. */
export const IID_IDirect3DMMXDevice: InterfaceId<never> = deviceId("MMX");
/** The reference device. It is not enumerated. */
export const IID_IDirect3DRefDevice: InterfaceId<never> = deviceId("Ref");

const IDS = {
  RGB: IID_IDirect3DRGBDevice,
  HAL: IID_IDirect3DHALDevice,
  TnLHal: IID_IDirect3DTnLHalDevice,
  MMX: IID_IDirect3DMMXDevice,
  Ref: IID_IDirect3DRefDevice,
};

export function kindOf(id: InterfaceId<unknown> | Guid, call: string): DeviceKind {
  const guid = guidOf(id);
  const kind = (Object.keys(IDS) as DeviceKind[]).find((kind) => DEVICE_GUIDS[kind] === guid);
  return kind ?? check.refuse(call, `${typeof id === "string" ? id : id?.name} is no device of Direct3D 7`);
}

export function describeDevice(kind: DeviceKind): DeviceDesc7 {
  return {
    ...commonDesc(kind),
    maxActiveLights: 0xffffffff,
    maxVertexW: 1e10,
    deviceGUID: IDS[kind === "Ramp" ? "RGB" : kind],
    maxUserClipPlanes: CLIP_PLANE_COUNT,
    maxVertexBlendMatrices: d3d.D3DVBLEND_3WEIGHTS + 1,
    vertexProcessingCaps: flags(
      "D3DVTXPCAPS",
      "TEXGEN MATERIALSOURCE7 VERTEXFOG DIRECTIONALLIGHTS POSITIONALLIGHTS LOCALVIEWER",
    ),
  };
}
