import { fail, isReleased, Unknown } from "@softdx/core";
import { Lifetime, releaseIfAlive, revive, STATE } from "@softdx/core/internal";
import { DDSCAPS_3DDEVICE, type DirectDraw, type DirectDrawSurface } from "@softdx/ddraw";
import { type DriverSurface, driverSurface } from "@softdx/ddraw/internal";
import * as d3d from "../../constants/d3d3_to_7.ts";
import { DeviceCore } from "../../device_core/device_core.ts";
import type { DeviceKind } from "../caps.ts";
import { check } from "../checks.ts";
import { RollingStatus } from "./status.ts";

const aggregated = new WeakMap<Unknown, SurfaceDevice>();

function deviceOfInterface(object: Unknown): SurfaceDevice | undefined {
  return STATE in object && object[STATE] instanceof SurfaceDevice ? object[STATE] : undefined;
}

function targetView(surface: DirectDrawSurface, call: string): DriverSurface {
  const view = driverSurface(surface, call, "the target");
  const { format } = view.bitmap;
  if (!(view.caps & DDSCAPS_3DDEVICE)) fail("DDERR_INVALIDCAPS", call, "the target lacks DDSCAPS_3DDEVICE");
  if (format.kind !== "rgb" && !(format.kind === "palette" && format.bitsPerPixel === 8)) {
    fail("DDERR_INVALIDPIXELFORMAT", call, `a target cannot be ${format.name}`);
  }
  if (format.kind === "palette" && !view.palette) {
    fail("DDERR_NOPALETTEATTACHED", call, "an 8-bit target needs a palette");
  }
  return view;
}

/**
 * What stands behind a device of Direct3D 7 or before: the device core, drawing to a DirectDraw surface. Each
 * version's device is an interface of one of these, which lives until all of them are released.
 */
export class SurfaceDevice extends Lifetime {
  readonly core: DeviceCore = new DeviceCore("DDERR_INVALIDPARAMS");
  readonly status: RollingStatus = new RollingStatus();
  readonly kind: DeviceKind;
  readonly directDraw: DirectDraw;
  surface: DirectDrawSurface;
  view: DriverSurface;
  #isInScene = false;

  constructor(kind: DeviceKind, surface: DirectDrawSurface, call: string) {
    super();
    const { core } = this;
    const view = this.view = targetView(surface, call);
    this.kind = kind;
    this.surface = surface;
    this.directDraw = view.directDraw;
    surface.addRef();
    view.directDraw.addRef();
    core.maxLights = Infinity;
    core.setTarget(0, view.bitmap);
    core.state.setWord(d3d.D3DRENDERSTATE_ZENABLE, !!view.depthBuffer);
  }

  /** The device that `queryInterface` on a surface gives. It is the surface's for as long as the program holds it. */
  static aggregatedWith(surface: DirectDrawSurface, kind: DeviceKind): SurfaceDevice {
    const known = aggregated.get(surface);
    if (known?.kind === kind) return known;
    if (known) fail("D3DERR_DEVICEAGGREGATED", "queryInterface", `the surface has a ${known.kind} device`);
    const device = new SurfaceDevice(kind, surface, "queryInterface");
    device.controllingUnknown = surface;
    aggregated.set(surface, device);
    device.onGone(() => aggregated.delete(surface));
    // Direct3D 7 turned these two off.
    device.core.state.setWord(d3d.D3DRENDERSTATE_SPECULARENABLE, true);
    device.core.state.setWord(d3d.D3DRENDERSTATE_COLORKEYENABLE, true);
    return device;
  }

  /** The device behind one of its interfaces, or behind the surface that it is aggregated with. */
  static behind(object: Unknown): SurfaceDevice | undefined {
    return deviceOfInterface(object) ?? aggregated.get(object);
  }

  /** The device behind an interface that `call` was given. */
  static given(call: string, object: Unknown): SurfaceDevice {
    check.alive(call, "device", object, Unknown);
    return deviceOfInterface(object) ?? check.refuse(call, "device is not a Direct3D device");
  }

  /** Draws to another surface from now on. The viewport stays as it is. */
  setTarget(surface: DirectDrawSurface, call: string): void {
    const view = targetView(surface, call);
    const earlier = this.surface;
    this.#show();
    surface.addRef();
    this.surface = surface;
    this.view = view;
    releaseIfAlive(earlier);
  }

  beginScene(): void {
    if (this.#isInScene) fail("D3DERR_SCENE_IN_SCENE", "beginScene", "the last scene has not ended");
    if (this.view.isLost) fail("DDERR_SURFACELOST", "beginScene", "the target is lost, and needs restore");
    this.#isInScene = true;
  }

  endScene(): void {
    if (!this.#isInScene) fail("D3DERR_SCENE_NOT_IN_SCENE", "endScene", "no scene has begun");
    this.#isInScene = false;
    this.#show();
  }

  /** Comes before every draw or clear, because flips, palettes and z-buffers change behind the device's back. */
  bindTarget(call: string): void {
    const { view, core } = this;
    const { depthBuffer } = view;
    if (isReleased(this.surface)) fail("DDERR_INVALIDOBJECT", call, "the target has been released too often");
    if (view.isLost || depthBuffer?.isLost) fail("DDERR_SURFACELOST", call, "the target or its z-buffer needs restore");
    if (view.isLocked || depthBuffer?.isLocked) fail("DDERR_SURFACEBUSY", call, "the target or its z-buffer is locked");
    core.swapTarget(0, view.bitmap);
    core.setDepthTarget(depthBuffer && depthBuffer.bitmap);
    core.setTargetPalette(view.palette);
  }

  /** Comes after every draw or clear. Within a scene, its end does the work. */
  drawn(): void {
    if (!this.#isInScene) this.#show();
  }

  protected override free(): void {
    this.#show();
    this.core.reset();
    releaseIfAlive(this.surface);
    releaseIfAlive(this.directDraw);
  }

  #show(): void {
    if (isReleased(this.surface)) return;
    this.view.drawn();
    this.view.depthBuffer?.drawn();
  }
}

/** The count of one interface of a device. While it is open, it keeps the device and its Direct3D object alive. */
export class DeviceInterfaceLifetime extends Lifetime {
  readonly #device: SurfaceDevice;
  readonly #direct3D: Unknown;

  constructor(device: SurfaceDevice, direct3D: Unknown) {
    super();
    this.controllingUnknown = device.controllingUnknown;
    this.#device = device;
    this.#direct3D = direct3D;
  }

  protected override opened(): void {
    revive(this.#direct3D);
    this.#device.hold();
  }

  protected override closed(): void {
    this.#device.drop();
    releaseIfAlive(this.#direct3D);
  }
}
