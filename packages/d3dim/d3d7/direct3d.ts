import type { Guid, InterfaceId } from "@softdx/core";
import { Aggregate, defineInterface, interfaceOf, revive } from "@softdx/core/internal";
import { DirectDraw, type DirectDrawSurface } from "@softdx/ddraw";
import type { DDPixelFormat } from "@softdx/pixel-format";
import { DEVICE_NAMES, pixelFormats } from "../d3d3_to_7/caps.ts";
import { SurfaceDevice } from "../d3d3_to_7/device/surface_device.ts";
import { SurfaceTexture } from "../d3d3_to_7/textures/surface_texture.ts";
import type { VertexBufferDesc } from "../d3d3_to_7/vertices/structs.ts";
import { VertexBufferState } from "../d3d3_to_7/vertices/vertex_buffer_state.ts";
import { Direct3DDevice7 } from "./device.ts";
import { describeDevice, kindOf } from "./device_kinds.ts";
import type { DeviceEntry7 } from "./structs.ts";
import { Direct3DVertexBuffer7 } from "./vertex_buffer.ts";

function direct3DOf(directDraw: DirectDraw): Direct3D7 {
  return interfaceOf(directDraw, Direct3D7, () => new Direct3D7(directDraw));
}

/** A new reference to this version's interface of a device. */
function openDevice(device: SurfaceDevice): Direct3DDevice7 {
  const create = (): Direct3DDevice7 => new Direct3DDevice7(device, direct3DOf(device.directDraw));
  return revive(interfaceOf(device, Direct3DDevice7, create));
}

/** `IDirect3D7`: makes devices and vertex buffers. It comes from `directDraw.queryInterface(IID_IDirect3D7)`. */
export class Direct3D7 extends Aggregate {
  readonly #directDraw: DirectDraw;

  /** @internal */
  constructor(directDraw: DirectDraw) {
    super(directDraw);
    this.#directDraw = directDraw;
  }

  /** The software, hardware and transform-and-light devices. All three draw the same pixels. */
  enumDevices(): DeviceEntry7[] {
    return (["RGB", "HAL", "TnLHal"] as const).map((kind) => ({
      deviceDescription: `softdx ${DEVICE_NAMES[kind]}`,
      deviceName: DEVICE_NAMES[kind],
      deviceDesc: describeDevice(kind),
    }));
  }

  /** A device that draws to a surface with `DDSCAPS_3DDEVICE`. Depth testing is on if a z-buffer is attached. */
  createDevice(deviceGuid: InterfaceId<unknown> | Guid, surface: DirectDrawSurface): Direct3DDevice7 {
    const device = new SurfaceDevice(kindOf(deviceGuid, "createDevice"), surface, "createDevice");
    const front = openDevice(device);
    device.controllingUnknown = front;
    return front;
  }

  /** A vertex buffer, filled with zeros. */
  createVertexBuffer(desc: Partial<VertexBufferDesc>, _flags = 0): Direct3DVertexBuffer7 {
    return new Direct3DVertexBuffer7(new VertexBufferState(desc), this);
  }

  /** The formats of z-buffers, with and without stencil bits. */
  enumZBufferFormats(deviceGuid: InterfaceId<unknown> | Guid): DDPixelFormat[] {
    kindOf(deviceGuid, "enumZBufferFormats");
    return pixelFormats("D16 X8D24 D32 D24S8 S8D24");
  }

  /** Frees the decoded copies of all managed textures. Each is made again when it is next drawn. */
  evictManagedTextures(): void {
    for (const texture of SurfaceTexture.allOf(this.#directDraw)) if (texture.isManaged) texture.evict();
  }
}

/** Direct3D 7, from a DirectDraw object. */
export const IID_IDirect3D7: InterfaceId<Direct3D7> = defineInterface(
  "IID_IDirect3D7",
  "F5049E77-4861-11D2-A407-00A0C90629A8",
  (object) => object instanceof DirectDraw ? revive(direct3DOf(object)) : null,
);

/** The Direct3D 7 interface of a device, even of one that was made for execute buffers. */
export const IID_IDirect3DDevice7: InterfaceId<Direct3DDevice7> = defineInterface(
  "IID_IDirect3DDevice7",
  "F5049E79-4861-11D2-A407-00A0C90629A8",
  (object) => {
    const device = SurfaceDevice.behind(object);
    return device ? openDevice(device) : null;
  },
);
