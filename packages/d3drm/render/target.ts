import {
  checkAlive,
  DirectXError,
  fail,
  type Guid,
  type InterfaceId,
  MAX_SIDE,
  type Rect,
  Unknown,
} from "@softdx/core";
import { retain } from "@softdx/core/internal";
import { type Direct3DDevice, IID_IDirect3DDevice, IID_IDirect3DRampDevice } from "@softdx/d3dim/d3d3";
import {
  type Direct3D7,
  type Direct3DDevice7,
  IID_IDirect3D7,
  IID_IDirect3DDevice7,
  IID_IDirect3DRGBDevice,
} from "@softdx/d3dim/d3d7";
import * as dd from "@softdx/ddraw";
import { DirectDraw, DirectDrawClipper, DirectDrawSurface } from "@softdx/ddraw";
import { type DriverSurface, driverSurface } from "@softdx/ddraw/internal";
import { FORMATS, formatToDDPixelFormat } from "@softdx/pixel-format";
import { check } from "../object/checks.ts";
import { releaseAll, retainAll } from "../object/references.ts";
import type { UploadOwner, Uploads } from "../object/uploads.ts";
import { WeakList } from "../object/weak_list.ts";

type DeviceId = Guid | InterfaceId<unknown> | null;

function isRampId(id: DeviceId): boolean {
  return (typeof id === "string" ? id : id?.guid ?? "").toUpperCase().includes(IID_IDirect3DRampDevice.guid);
}

/** Runs `make`, and then lets go of what it has passed to `hold`. A failure becomes `D3DRMERR_BADDEVICE`. */
function assemble(call: string, make: (hold: <T extends Unknown>(object: T) => T) => Target): Target {
  const held: Unknown[] = [];
  try {
    return make((object) => (held.unshift(object), object));
  } catch (cause) {
    if (!(cause instanceof DirectXError) || cause.code.startsWith("D3DRMERR")) throw cause;
    fail("D3DRMERR_BADDEVICE", call, cause.reason, cause);
  } finally {
    releaseAll(held);
  }
}

/** The Direct3D and DirectDraw objects behind a device. */
export class Target implements UploadOwner {
  readonly holders: WeakList<Uploads> = new WeakList();
  readonly direct3D: Direct3D7;
  readonly ddraw: DirectDraw;
  readonly width: number;
  readonly height: number;
  readonly maxClipPlanes: number;
  #executeDevice: Direct3DDevice | null = null;
  #isInScene = false;

  /** `primary` has the clipper of the window that `show` copies to. */
  private constructor(
    readonly device: Direct3DDevice7,
    readonly isRamp: boolean,
    private readonly primary: DirectDrawSurface | null,
  ) {
    const surface = this.#surface();
    this.direct3D = device.getDirect3D();
    this.ddraw = retain(surface.directDraw);
    ({ width: this.width, height: this.height } = surface.bitmap);
    this.maxClipPlanes = device.getCaps().maxUserClipPlanes;
    retainAll(primary ? [device, primary] : [device]);
  }

  static offscreen(call: string, width: number, height: number): Target {
    return Target.#withOwnSurface(call, null, null, width, height);
  }

  static inWindow(call: string, clipper: DirectDrawClipper, id: DeviceId, width: number, height: number): Target {
    checkAlive(clipper, DirectDrawClipper, call, "clipper", "D3DRMERR_BADOBJECT");
    if (!clipper.getHWnd()) check.refuse(call, "the clipper has no window");
    return Target.#withOwnSurface(call, clipper, id, width, height);
  }

  static onSurface(
    call: string,
    id: DeviceId,
    ddraw: DirectDraw,
    surface: DirectDrawSurface,
    needsZBuffer: boolean,
    primary: DirectDrawSurface | null = null,
  ): Target {
    checkAlive(ddraw, DirectDraw, call, "ddraw", "D3DRMERR_BADOBJECT");
    checkAlive(surface, DirectDrawSurface, call, "surface", "D3DRMERR_BADOBJECT");
    return assemble(call, (hold) => {
      const direct3D = hold(ddraw.queryInterface(IID_IDirect3D7));
      const isRamp = isRampId(id);
      // Direct3D 7 has no ramp device, so Retained Mode makes its shades on the RGB one.
      const device = hold(direct3D.createDevice(id && !isRamp ? id : IID_IDirect3DRGBDevice, surface));
      if (needsZBuffer && !driverSurface(surface).depthBuffer) {
        const { width, height } = surface.getSurfaceDesc();
        const pixelFormat = formatToDDPixelFormat(FORMATS.D24S8);
        surface.addAttachedSurface(hold(ddraw.createSurface({ width, height, caps: dd.DDSCAPS_ZBUFFER, pixelFormat })));
        device.setRenderTarget(surface);
      }
      return new Target(device, isRamp, primary);
    });
  }

  static ofDevice(call: string, direct3D: Unknown, device: Unknown): Target {
    checkAlive(direct3D, Unknown, call, "d3d", "D3DRMERR_BADOBJECT");
    checkAlive(device, Unknown, call, "device", "D3DRMERR_BADOBJECT");
    return assemble(call, (hold) => new Target(hold(device.queryInterface(IID_IDirect3DDevice7)), false, null));
  }

  static #withOwnSurface(
    call: string,
    clipper: DirectDrawClipper | null,
    id: DeviceId,
    width: number,
    height: number,
  ): Target {
    const size = {
      width: check.whole(call, "width", width, 1, MAX_SIDE),
      height: check.whole(call, "height", height, 1, MAX_SIDE),
    };
    return assemble(call, (hold) => {
      const ddraw = hold(dd.DirectDrawCreateEx());
      ddraw.setCooperativeLevel(clipper?.getHWnd() ?? null, dd.DDSCL_NORMAL);
      const primary = clipper && hold(ddraw.createSurface({ caps: dd.DDSCAPS_PRIMARYSURFACE }));
      primary?.setClipper(clipper);
      const surface = hold(ddraw.createSurface({ ...size, caps: dd.DDSCAPS_OFFSCREENPLAIN | dd.DDSCAPS_3DDEVICE }));
      return Target.onSurface(call, id, ddraw, surface, true, primary);
    });
  }

  /** Another hold on the same device. */
  copy(): Target {
    return new Target(this.device, this.isRamp, this.primary);
  }

  zBuffer(): DriverSurface | null {
    return this.#surface().depthBuffer;
  }

  /** `bits` is 0 without a z-buffer. */
  depthFormat(): { bits: number; hasStencil: boolean } {
    const channels = this.zBuffer()?.bitmap.format.channels;
    return { bits: channels?.depth?.bits ?? 0, hasStencil: !!channels?.stencil };
  }

  canDither(): boolean {
    return this.#surface().bitmap.format.bitsPerPixel <= 16;
  }

  /** Runs `draw` between `beginScene` and `endScene`. A user visual may render again from inside it. */
  inScene(draw: () => void): void {
    if (this.#isInScene) return draw();
    this.device.beginScene();
    this.#isInScene = true;
    try {
      draw();
    } finally {
      this.#isInScene = false;
      this.device.endScene();
    }
  }

  /** Copies rectangles to the window, if there is one. */
  show(rects: readonly Rect[]): void {
    if (!this.primary) return;
    const clipper = this.primary.getClipper();
    const surface = this.device.getRenderTarget();
    try {
      const { left: x = 0, top: y = 0 } = clipper.getHWnd()?.clientRect ?? {};
      for (const rect of rects) {
        this.primary.blt(
          { left: rect.left + x, top: rect.top + y, right: rect.right + x, bottom: rect.bottom + y },
          surface,
          rect,
        );
      }
    } finally {
      releaseAll([clipper, surface]);
    }
  }

  executeDevice(): Direct3DDevice {
    return this.#executeDevice ??= this.device.queryInterface(IID_IDirect3DDevice);
  }

  free(): void {
    for (const uploads of this.holders.list()) uploads.clear(this);
    releaseAll([this.#executeDevice, this.device, this.primary, this.direct3D, this.ddraw]);
  }

  /** Asked for each time, because a program can give the device another. */
  #surface(): DriverSurface {
    const surface = this.device.getRenderTarget();
    surface.release();
    return driverSurface(surface);
  }
}
