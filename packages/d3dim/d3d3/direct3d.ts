import { fail, type Guid, type InterfaceId, type Unknown } from "@softdx/core";
import { Aggregate, defineInterface, guidOf, interfaceOf, revive } from "@softdx/core/internal";
import { DirectDraw, DirectDrawSurface } from "@softdx/ddraw";
import { DEVICE_GUIDS, DEVICE_NAMES, type DeviceKind, isHardware, type PrimCaps } from "../d3d3_to_7/caps.ts";
import { check } from "../d3d3_to_7/checks.ts";
import { SurfaceDevice } from "../d3d3_to_7/device/surface_device.ts";
import { Direct3DLight } from "../d3d3_to_7/objects/light.ts";
import { Direct3DMaterial } from "../d3d3_to_7/objects/material.ts";
import { Direct3DViewport } from "../d3d3_to_7/objects/viewport.ts";
import { capsOf } from "./caps.ts";
import { Direct3DDevice } from "./device.ts";
import type { DeviceCaps, DeviceDesc } from "./structs.ts";

/** What `enumDevices` tells of one device. */
export interface DeviceEntry extends DeviceCaps {
  /** The IID to ask a surface for. */
  guid: InterfaceId<Direct3DDevice>;
  /** A sentence about it. */
  deviceDescription: string;
  /** Its short name. */
  deviceName: string;
}

/** A `D3DFINDDEVICESEARCH`. Each field that is there must match. */
export interface FindDeviceSearch {
  /** Whether the device stands for a graphics card. */
  hardware?: boolean | number;
  /** `D3DCOLOR_MONO` or `D3DCOLOR_RGB`. */
  colorModel?: number;
  /** The device's IID. */
  guid?: InterfaceId<unknown> | Guid;
  /** Capability bits that it must have, for triangles and lines alike. */
  primCaps?: Partial<PrimCaps>;
}

/** A `D3DFINDDEVICERESULT`. */
export interface FindDeviceResult {
  /** The IID to ask a surface for. */
  guid: InterfaceId<Direct3DDevice>;
  /** All zero for a software device. */
  hwDesc: DeviceDesc;
  /** What the emulation layer does. */
  swDesc: DeviceDesc;
}

function direct3DOf(directDraw: DirectDraw): Direct3D {
  return interfaceOf(directDraw, Direct3D, () => new Direct3D(directDraw));
}

/** A new reference to this version's interface of a device. */
function openDevice(device: SurfaceDevice): Direct3DDevice {
  const create = (): Direct3DDevice => new Direct3DDevice(device, direct3DOf(device.directDraw));
  return revive(interfaceOf(device, Direct3DDevice, create));
}

function deviceId(kind: DeviceKind): InterfaceId<Direct3DDevice> {
  const query = (object: Unknown): Direct3DDevice | null =>
    object instanceof DirectDrawSurface ? openDevice(SurfaceDevice.aggregatedWith(object, kind)) : null;
  return defineInterface(`IID_IDirect3D${kind}Device`, DEVICE_GUIDS[kind], query);
}

/** The software device that lights with the grey of each light, from a surface with `DDSCAPS_3DDEVICE`. */
export const IID_IDirect3DRampDevice: InterfaceId<Direct3DDevice> = deviceId("Ramp");
/** The software device, from a surface with `DDSCAPS_3DDEVICE`. */
export const IID_IDirect3DRGBDevice: InterfaceId<Direct3DDevice> = deviceId("RGB");
/** The device that stands for a graphics card. It draws what the software device draws. */
export const IID_IDirect3DHALDevice: InterfaceId<Direct3DDevice> = deviceId("HAL");
/** The software device for MMX processors. It is not enumerated. */
export const IID_IDirect3DMMXDevice: InterfaceId<Direct3DDevice> = deviceId("MMX");

const ENUMERATED = [
  ["Ramp", IID_IDirect3DRampDevice],
  ["RGB", IID_IDirect3DRGBDevice],
  ["HAL", IID_IDirect3DHALDevice],
] as const;

function matches(kind: DeviceKind, { hardware, colorModel, guid, primCaps = {} }: FindDeviceSearch): boolean {
  const desc = capsOf(kind)[isHardware(kind) ? "hwDesc" : "helDesc"];
  return (hardware === undefined || !!hardware === isHardware(kind)) &&
    (!colorModel || !!(colorModel & desc.colorModel)) &&
    (!guid || guidOf(guid) === DEVICE_GUIDS[kind]) &&
    Object.entries(primCaps).every(([name, bits]) => !(bits & ~desc.triCaps[name as keyof PrimCaps]));
}

/** `IDirect3D`: makes lights, materials and viewports. It comes from `directDraw.queryInterface(IID_IDirect3D)`. */
export class Direct3D extends Aggregate {
  /** The ramp, RGB and hardware devices. */
  enumDevices(): DeviceEntry[] {
    return ENUMERATED.map(([kind, guid]) => ({
      guid,
      deviceDescription: `softdx ${DEVICE_NAMES[kind]}`,
      deviceName: DEVICE_NAMES[kind],
      ...capsOf(kind),
    }));
  }

  /** The best device that matches. If none does, it throws `DDERR_NOTFOUND`. */
  findDevice(search: FindDeviceSearch): FindDeviceResult {
    check.struct("findDevice", "search", search);
    const [kind, guid] = ENUMERATED.findLast(([kind]) => matches(kind, search)) ??
      fail("DDERR_NOTFOUND", "findDevice", "no device matches");
    const { hwDesc, helDesc } = capsOf(kind);
    return { guid, hwDesc, swDesc: helDesc };
  }

  /** A light, which is dark until it is set. */
  createLight(): Direct3DLight {
    return new Direct3DLight();
  }

  /** A black material. */
  createMaterial(): Direct3DMaterial {
    return new Direct3DMaterial();
  }

  /** A viewport, to add to a device. */
  createViewport(): Direct3DViewport {
    return new Direct3DViewport();
  }
}

/** Direct3D, from a DirectDraw object. */
export const IID_IDirect3D: InterfaceId<Direct3D> = defineInterface(
  "IID_IDirect3D",
  "3BBA0080-2421-11CF-A31A-00AA00B93356",
  (object) => object instanceof DirectDraw ? revive(direct3DOf(object)) : null,
);

/** The execute-buffer interface of a device, even of one that Direct3D 7 made. */
export const IID_IDirect3DDevice: InterfaceId<Direct3DDevice> = defineInterface(
  "IID_IDirect3DDevice",
  "64108800-957D-11D0-89AB-00A0C9054129",
  (object) => {
    const device = SurfaceDevice.behind(object);
    return device ? openDevice(device) : null;
  },
);
