import type { Rect } from "@softdx/core";
import { retain, STATE } from "@softdx/core/internal";
import type { Direct3DDevice } from "@softdx/d3dim/d3d3";
import * as d3d from "@softdx/d3dim/d3d7";
import type { Direct3DDevice7 } from "@softdx/d3dim/d3d7";
import type { DDPixelFormat } from "@softdx/pixel-format";
import * as rm from "../constants.ts";
import { check } from "../object/checks.ts";
import { Direct3DRMObject } from "../object/object.ts";
import { retainAll } from "../object/references.ts";
import type { RMState } from "../object/rm_state.ts";
import { DeviceState } from "./device_state.ts";
import { executeStates } from "./execute_viewport.ts";
import { FIRST_LIGHT_STATE } from "./state_cache.ts";
import type { Target } from "./target.ts";
import { findTextureFormat } from "./texture_formats.ts";
import type { Direct3DRMViewport } from "./viewport.ts";

/** A `D3DRECT`: `x2` and `y2` lie just outside it. */
export interface D3DRMRect {
  /** First column. */
  x1: number;
  /** First row. */
  y1: number;
  /** One past the last column. */
  x2: number;
  /** One past the last row. */
  y2: number;
}

/** A `D3DRMDEVICE3UPDATECALLBACK`, with the rectangles that have changed. */
export type D3DRMUpdateCallback = (device: Direct3DRMDevice, rects: D3DRMRect[]) => void;

const RENDER_MODES = rm.D3DRMRENDERMODE_BLENDEDTRANSPARENCY | rm.D3DRMRENDERMODE_SORTEDTRANSPARENCY |
  rm.D3DRMRENDERMODE_LIGHTINMODELSPACE | rm.D3DRMRENDERMODE_VIEWDEPENDENTSPECULAR |
  rm.D3DRMRENDERMODE_DISABLESORTEDALPHAZWRITE;

/** What the cache knows a state of a `D3DRMSTATECHANGE_RENDER` or `_LIGHT` class as. State 0 stands for all. */
function cacheKeysOf(call: string, stateClass: number, state: number): number[] {
  const isLight = stateClass === rm.D3DRMSTATECHANGE_LIGHT;
  if (!isLight && stateClass !== rm.D3DRMSTATECHANGE_RENDER) {
    check.refuse(call, `stateClass is ${stateClass}, not RENDER or LIGHT`);
  }
  const [first, last] = isLight ? [FIRST_LIGHT_STATE, d3d.D3DLIGHTSTATE_COLORVERTEX] : [0, FIRST_LIGHT_STATE - 1];
  return check.whole(call, "state", state, 0, last)
    ? [first + state]
    : Array.from({ length: last }, (_, i) => first + i + 1);
}

/** `IDirect3DRMDevice3`: what viewports draw on, and how well. */
export class Direct3DRMDevice extends Direct3DRMObject {
  /** @internal */
  readonly [STATE]: DeviceState;

  /** @internal */
  constructor(rmState: RMState, target: Target) {
    super(rmState, "Device");
    this[STATE] = new DeviceState(target);
    rmState.devices.add(this);
  }

  /** Ends a frame: tells the update callbacks what has changed, and shows that in the window if there is one. */
  update(): void {
    const { updateCallbacks, target } = this[STATE];
    const rects = this[STATE].takeChanges();
    const corners = ({ left, top, right, bottom }: Rect): D3DRMRect => ({ x1: left, y1: top, x2: right, y2: bottom });
    for (const callback of [...updateCallbacks]) callback(this, rects.map(corners));
    target.show(rects);
  }

  /** Calls `callback` in every `update`. */
  addUpdateCallback(callback: D3DRMUpdateCallback): void {
    this[STATE].updateCallbacks.push(check.callback("addUpdateCallback", "the callback", callback));
  }

  /** Undoes `addUpdateCallback`. */
  deleteUpdateCallback(callback: D3DRMUpdateCallback): void {
    check.remove("deleteUpdateCallback", "callback", callback, this[STATE].updateCallbacks);
  }

  /** Says how many buffers the program flips between, so that a change is reported for each of them. */
  setBufferCount(count: number): void {
    this[STATE].settings.bufferCount = check.whole("setBufferCount", "count", count, 1);
  }

  /** The number of buffers; 1 at first. */
  getBufferCount(): number {
    return this[STATE].settings.bufferCount;
  }

  /** Sets the best `D3DRMRENDER_*` quality that anything is drawn in. */
  setQuality(quality: number): void {
    this[STATE].settings.quality = check.quality("setQuality", "quality", quality);
  }

  /** The quality; `D3DRMRENDER_FLAT` at first. */
  getQuality(): number {
    return this[STATE].settings.quality;
  }

  /** Sets the `D3DRMTEXTURE_*` filter. */
  setTextureQuality(quality: number): void {
    const last = rm.D3DRMTEXTURE_LINEARMIPLINEAR;
    this[STATE].settings.textureQuality = check.whole("setTextureQuality", "quality", quality, 0, last);
  }

  /** The filter; `D3DRMTEXTURE_NEAREST` at first. */
  getTextureQuality(): number {
    return this[STATE].settings.textureQuality;
  }

  /** Sets `D3DRMRENDERMODE_*` flags. Without `…_BLENDEDTRANSPARENCY`, translucent faces are stippled. */
  setRenderMode(flags: number): void {
    this[STATE].settings.renderMode = check.flags("setRenderMode", "flags", flags, RENDER_MODES);
  }

  /** The `D3DRMRENDERMODE_*` flags; none at first. */
  getRenderMode(): number {
    return this[STATE].settings.renderMode;
  }

  /** Chooses whether a surface of 16 bits or fewer is dithered. */
  setDither(dither: boolean | number): void {
    this[STATE].settings.dither = !!dither;
  }

  /** Whether the device dithers; at first it does. */
  getDither(): boolean {
    return this[STATE].settings.dither;
  }

  /** Sets the levels of light that an untextured face has on a ramp device: a power of 2. */
  setShades(shades: number): void {
    this[STATE].settings.shades = check.powerOfTwo("setShades", "shades", shades);
  }

  /** The levels of light on a ramp device; 32 at first. */
  getShades(): number {
    return this[STATE].settings.shades;
  }

  /** `D3DCOLOR_MONO` for a ramp device, whose lights have no hue; otherwise `D3DCOLOR_RGB`. */
  getColorModel(): number {
    return this[STATE].target.isRamp ? d3d.D3DCOLOR_MONO : d3d.D3DCOLOR_RGB;
  }

  /** Pixels across. */
  getWidth(): number {
    return this[STATE].target.width;
  }

  /** Pixels down. */
  getHeight(): number {
    return this[STATE].target.height;
  }

  /** How many triangles have been sent to Direct3D since the device was made. */
  getTrianglesDrawn(): number {
    return this[STATE].trianglesDrawn;
  }

  /** `D3DRMWIREFRAME_CULL`: wireframes leave out the faces that are turned away, and hide no other lines. */
  getWireframeOptions(): number {
    return rm.D3DRMWIREFRAME_CULL;
  }

  /** The viewports, oldest first. */
  getViewports(): Direct3DRMViewport[] {
    return retainAll(this[STATE].viewports);
  }

  /** The Immediate Mode device, for running execute buffers. */
  getDirect3DDevice(): Direct3DDevice {
    return retain(this[STATE].target.executeDevice());
  }

  /** The same Immediate Mode device, for `drawPrimitive` and `getRenderTarget`. */
  getDirect3DDevice2(): Direct3DDevice7 {
    return retain(this[STATE].target.device);
  }

  /** The richest texture format with one of the `DDBD_*` depths that meets `D3DRMFPTF_*` flags. */
  findPreferredTextureFormat(bitDepths: number, flags: number = 0): DDPixelFormat {
    return findTextureFormat(this[STATE].target.device.enumTextureFormats(), bitDepths, flags);
  }

  /** Sets a render state unless it is known to be set. `D3DRMSTATECHANGE_UPDATEONLY` only says that it has been. */
  renderStateChange(state: number, value: number | boolean, flags: number = 0): void {
    const { target, states } = this[STATE];
    const isOfTexture = state === d3d.D3DRENDERSTATE_TEXTUREHANDLE || state === d3d.D3DRENDERSTATE_TEXTUREMAPBLEND;
    // Direct3D 7 has texture stages in place of these two, and drawing sets those without telling the cache.
    if (isOfTexture) states.note(state, undefined);
    this.#change("renderStateChange", rm.D3DRMSTATECHANGE_RENDER, state, value, flags, () => {
      if (isOfTexture) executeStates(target.executeDevice(), (builder) => builder.stateRenderData(state, value));
      else target.device.setRenderState(state, value);
    });
  }

  /** `renderStateChange` for a `D3DLIGHTSTATE_*`, which execute buffers use. */
  lightStateChange(state: number, value: number | boolean, flags: number = 0): void {
    this.#change("lightStateChange", rm.D3DRMSTATECHANGE_LIGHT, state, value, flags, () => {
      executeStates(this[STATE].target.executeDevice(), (builder) => builder.stateLightData(state, value));
    });
  }

  /** With `D3DRMSTATECHANGE_NONVOLATILE`, promises to change a state, or with 0 any state, only through this device. */
  setStateChangeOptions(stateClass: number, state: number, flags: number): void {
    const call = "setStateChangeOptions";
    const keys = cacheKeysOf(call, stateClass, state);
    const isVolatile = flags === rm.D3DRMSTATECHANGE_VOLATILE;
    if (!isVolatile && flags !== rm.D3DRMSTATECHANGE_NONVOLATILE) {
      check.refuse(call, "flags is not VOLATILE or NONVOLATILE");
    }
    for (const key of keys) this[STATE].states.setVolatile(key, isVolatile);
  }

  /** `D3DRMSTATECHANGE_VOLATILE`, as every state is at first, or `_NONVOLATILE`. */
  getStateChangeOptions(stateClass: number, state: number): number {
    const isVolatile = cacheKeysOf("getStateChangeOptions", stateClass, state).some((it) =>
      this[STATE].states.isVolatile(it)
    );
    return isVolatile ? rm.D3DRMSTATECHANGE_VOLATILE : rm.D3DRMSTATECHANGE_NONVOLATILE;
  }

  /** @internal */
  protected copy(): Direct3DRMDevice {
    const copy = new Direct3DRMDevice(this.rmState, this[STATE].target.copy());
    Object.assign(copy[STATE].settings, this[STATE].settings);
    return copy;
  }

  /** @internal */
  protected override free(): void {
    this.rmState.devices.delete(this);
    this[STATE].target.free();
  }

  #change(
    call: string,
    stateClass: number,
    state: number,
    value: number | boolean,
    flags: number,
    set: () => void,
  ): void {
    const [key] = cacheKeysOf(call, stateClass, check.whole(call, "state", state, 1));
    const { states } = this[STATE];
    const isDone = check.flags(call, "flags", flags, rm.D3DRMSTATECHANGE_UPDATEONLY);
    if (!isDone && (states.isVolatile(key) || !states.has(key, value))) set();
    states.note(key, value);
  }
}
