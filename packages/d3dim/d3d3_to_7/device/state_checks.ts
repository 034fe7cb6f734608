/** The rules that a Direct3D 7 device holds its arguments and state to. */
import { fail } from "@softdx/core";
import * as d3d from "../../constants/d3d3_to_7.ts";
import type { DeviceState } from "../../device_core/state/device_state.ts";
import { type Light, lightFault, type Sparse, type Viewport } from "../../structs/d3d7_to_9.ts";
import { check } from "../checks.ts";
import { LEGACY_RENDER_STATES, STAGE_STATES, type StateAccess, transformStateOf } from "./states.ts";
import type { SurfaceDevice } from "./surface_device.ts";

export function renderState(type: number, call: string): StateAccess {
  return LEGACY_RENDER_STATES[type] ?? check.refuse(call, `${type} is no render state of Direct3D 7`);
}

export function stageState(stage: number, type: number, call: string): StateAccess {
  check.index(call, "stage", stage, STAGE_STATES.length);
  return STAGE_STATES[stage][type] ?? check.refuse(call, `${type} is no D3DTSS`);
}

export function transformState(type: number, call: string): number {
  return transformStateOf(type) || check.refuse(call, `${type} is no D3DTRANSFORMSTATE`);
}

export function checkViewport({ view: { bitmap } }: SurfaceDevice, viewport: Partial<Viewport>): void {
  check.struct("setViewport", "viewport", viewport);
  const { x = 0, y = 0, width = 0, height = 0 } = viewport;
  if (Math.min(x, y, width, height) >= 0 && x + width <= bitmap.width && y + height <= bitmap.height) return;
  check.refuse(
    "setViewport",
    `${width}x${height} at (${x}, ${y}) is outside the ${bitmap.width}x${bitmap.height} target`,
  );
}

export function checkLight(light: Sparse<Light>): void {
  check.struct("setLight", "light", light);
  const fault = lightFault(light);
  if (fault) check.refuse("setLight", fault);
}

export function checkClear({ core: { targets: { depth } } }: SurfaceDevice, flags: number): void {
  if (flags & ~(d3d.D3DCLEAR_TARGET | d3d.D3DCLEAR_ZBUFFER | d3d.D3DCLEAR_STENCIL)) {
    check.refuse("clear", `flags is ${flags}`);
  }
  if (flags & d3d.D3DCLEAR_ZBUFFER && !depth) fail("D3DERR_ZBUFFER_NOTPRESENT", "clear", "the target has no z-buffer");
  if (flags & d3d.D3DCLEAR_STENCIL && !depth?.format.channels.stencil) {
    fail("D3DERR_STENCILBUFFER_NOTPRESENT", "clear", "the target has no z-buffer with stencil bits");
  }
}

const isOperation = (value: number): boolean => value >= d3d.D3DTOP_DISABLE && value <= d3d.D3DTOP_DOTPRODUCT3;
const isArgument = (value: number): boolean =>
  (value & ~(d3d.D3DTA_COMPLEMENT | d3d.D3DTA_ALPHAREPLICATE)) >>> 0 <= d3d.D3DTA_SPECULAR;
const isAmong = (...values: number[]) => (value: number): boolean => values.includes(value);

// deno-fmt-ignore
const STAGE_RULES = [
  ["COLOROP", isOperation, "D3DERR_UNSUPPORTEDCOLOROPERATION"],
  ["COLORARG1", isArgument, "D3DERR_UNSUPPORTEDCOLORARG"],
  ["COLORARG2", isArgument, "D3DERR_UNSUPPORTEDCOLORARG"],
  ["ALPHAOP", isOperation, "D3DERR_UNSUPPORTEDALPHAOPERATION"],
  ["ALPHAARG1", isArgument, "D3DERR_UNSUPPORTEDALPHAARG"],
  ["ALPHAARG2", isArgument, "D3DERR_UNSUPPORTEDALPHAARG"],
  ["MAGFILTER", isAmong(d3d.D3DTFG_POINT, d3d.D3DTFG_LINEAR, d3d.D3DTFG_ANISOTROPIC), "D3DERR_UNSUPPORTEDTEXTUREFILTER"],
  ["MINFILTER", isAmong(d3d.D3DTFN_POINT, d3d.D3DTFN_LINEAR, d3d.D3DTFN_ANISOTROPIC), "D3DERR_UNSUPPORTEDTEXTUREFILTER"],
  ["MIPFILTER", isAmong(d3d.D3DTFP_NONE, d3d.D3DTFP_POINT, d3d.D3DTFP_LINEAR), "D3DERR_UNSUPPORTEDTEXTUREFILTER"],
] as const;

/** Throws if an enabled texture stage asks for something that the device would not draw as asked. */
export function checkStages(state: DeviceState): void {
  for (const [stage, states] of STAGE_STATES.entries()) {
    if (states[d3d.D3DTSS_COLOROP]!.get(state) === d3d.D3DTOP_DISABLE) return;
    for (const [name, isSupported, code] of STAGE_RULES) {
      const value = states[d3d[`D3DTSS_${name}`]]!.get(state);
      if (!isSupported(value)) fail(code, "validateDevice", `D3DTSS_${name} of stage ${stage} is ${value}`);
    }
  }
}
