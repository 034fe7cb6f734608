/** Direct3D 8's numbering of states, and the defaults in which it differs from Direct3D 9. */
import { floatToBits } from "@softdx/core";
import * as d3d8 from "../constants/d3d8.ts";
import * as d3d from "../constants/d3d9.ts";
import { check } from "../d3d8_and_9/checks.ts";
import type { SwapChainDevice } from "../d3d8_and_9/device/swap_chain_device.ts";
import { IS_RENDER_STATE, IS_STAGE_STATE, samplerWord, STAGE_COUNT, stageWord } from "../device_core/state/defaults.ts";

const OWN_RENDER_STATES = [
  d3d8.D3DRS_LINEPATTERN,
  d3d8.D3DRS_ZVISIBLE,
  d3d8.D3DRS_EDGEANTIALIAS,
  d3d8.D3DRS_ZBIAS,
  d3d8.D3DRS_SOFTWAREVERTEXPROCESSING,
  d3d8.D3DRS_PATCHSEGMENTS,
];

/** The texture-stage states that Direct3D 9 moved to samplers. */
const SAMPLER_STATES = new Map([
  [d3d8.D3DTSS_ADDRESSU, d3d.D3DSAMP_ADDRESSU],
  [d3d8.D3DTSS_ADDRESSV, d3d.D3DSAMP_ADDRESSV],
  [d3d8.D3DTSS_ADDRESSW, d3d.D3DSAMP_ADDRESSW],
  [d3d8.D3DTSS_BORDERCOLOR, d3d.D3DSAMP_BORDERCOLOR],
  [d3d8.D3DTSS_MAGFILTER, d3d.D3DSAMP_MAGFILTER],
  [d3d8.D3DTSS_MINFILTER, d3d.D3DSAMP_MINFILTER],
  [d3d8.D3DTSS_MIPFILTER, d3d.D3DSAMP_MIPFILTER],
  [d3d8.D3DTSS_MIPMAPLODBIAS, d3d.D3DSAMP_MIPMAPLODBIAS],
  [d3d8.D3DTSS_MAXMIPLEVEL, d3d.D3DSAMP_MAXMIPLEVEL],
  [d3d8.D3DTSS_MAXANISOTROPY, d3d.D3DSAMP_MAXANISOTROPY],
]);

export function isRenderState(state: number): boolean {
  return state <= d3d8.D3DRS_NORMALORDER && (!!IS_RENDER_STATE[state] || OWN_RENDER_STATES.includes(state));
}

/** Where the core keeps a `D3DTSS_*` state. */
export function wordOfStageState(call: string, stage: number, type: number): number {
  check.index(call, "stage", stage, STAGE_COUNT);
  if (IS_STAGE_STATE[type] && type <= d3d8.D3DTSS_RESULTARG) return stageWord(stage, type);
  return samplerWord(stage, SAMPLER_STATES.get(type) ?? check.refuse(call, `type is ${type}, which is no D3DTSS`));
}

export function setDefaults(device: SwapChainDevice): void {
  const { state } = device.core;
  state.setWord(d3d8.D3DRS_POINTSIZE_MIN, 0);
  state.setWord(d3d8.D3DRS_PATCHSEGMENTS, floatToBits(1));
  state.setWord(d3d8.D3DRS_SOFTWAREVERTEXPROCESSING, device.isSoftware);
}

/** Follows `D3DRS_SOFTWAREVERTEXPROCESSING`, which counts only with mixed vertex processing. */
export function followVertexProcessing(device: SwapChainDevice): void {
  if (!(device.creation.behaviorFlags & d3d.D3DCREATE_MIXED_VERTEXPROCESSING)) return;
  device.setSoftware("setRenderState", !!device.core.state.words[d3d8.D3DRS_SOFTWAREVERTEXPROCESSING]);
}
