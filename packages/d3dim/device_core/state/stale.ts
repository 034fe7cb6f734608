/** Which derived values a change of state makes stale, so that a draw redoes only those. */
import * as d3d from "../../constants/d3d9.ts";
import {
  RENDER_STATES,
  RS_TEXTUREPERSPECTIVE,
  RS_ZBIAS,
  SAMPLER_STATES,
  samplerWord,
  STAGE_COUNT,
  stageStates,
  stageWord,
  UNIT_COUNT,
  WORD_COUNT,
} from "./defaults.ts";

/** The state that shapes code. */
export const STALE_PIPELINE = 1;
export const STALE_GEOMETRY = 2;
export const STALE_PIXEL = 4;
export const STALE_STAGES = 8;
export const STALE_UNITS = 16;
export const STALE_AMBIENT = 32;
export const STALE_LIGHTS = 64;
export const STALE_CLIP_PLANES = 128;
export const STALE_ALL = 255;

/** What each word makes stale. A state that is not singled out below shapes the pipeline. */
export const WORD_EFFECTS: Uint8Array = new Uint8Array(WORD_COUNT);

function enter(effect: number, first: number, states: number[]): void {
  for (const state of states) WORD_EFFECTS[first + state] = effect;
}

const numbers = (rows: readonly (readonly number[])[]): number[] => rows.map(([state]) => state);

enter(STALE_PIPELINE, 0, [...numbers(RENDER_STATES), RS_TEXTUREPERSPECTIVE]);
enter(STALE_CLIP_PLANES, 0, [d3d.D3DRS_CLIPPING, d3d.D3DRS_CLIPPLANEENABLE]);
enter(STALE_AMBIENT, 0, [d3d.D3DRS_AMBIENT]);
enter(STALE_GEOMETRY, 0, [
  d3d.D3DRS_SCISSORTESTENABLE,
  d3d.D3DRS_POINTSIZE,
  d3d.D3DRS_POINTSIZE_MIN,
  d3d.D3DRS_POINTSIZE_MAX,
  d3d.D3DRS_POINTSCALE_A,
  d3d.D3DRS_POINTSCALE_B,
  d3d.D3DRS_POINTSCALE_C,
  d3d.D3DRS_TWEENFACTOR,
  d3d.D3DRS_DEPTHBIAS,
  d3d.D3DRS_SLOPESCALEDEPTHBIAS,
  RS_ZBIAS,
  d3d.D3DRS_MULTISAMPLEMASK,
  d3d.D3DRS_MULTISAMPLEANTIALIAS,
]);
enter(STALE_PIXEL, 0, [
  d3d.D3DRS_FOGCOLOR,
  d3d.D3DRS_FOGSTART,
  d3d.D3DRS_FOGEND,
  d3d.D3DRS_FOGDENSITY,
  d3d.D3DRS_TEXTUREFACTOR,
  d3d.D3DRS_ALPHAREF,
  d3d.D3DRS_STENCILREF,
  d3d.D3DRS_STENCILMASK,
  d3d.D3DRS_STENCILWRITEMASK,
  d3d.D3DRS_BLENDFACTOR,
]);
for (let stage = 0; stage < STAGE_COUNT; stage++) {
  enter(STALE_PIPELINE, stageWord(stage, 0), numbers(stageStates(stage)));
  enter(STALE_STAGES, stageWord(stage, 0), [
    d3d.D3DTSS_BUMPENVMAT00,
    d3d.D3DTSS_BUMPENVMAT01,
    d3d.D3DTSS_BUMPENVMAT10,
    d3d.D3DTSS_BUMPENVMAT11,
    d3d.D3DTSS_BUMPENVLSCALE,
    d3d.D3DTSS_BUMPENVLOFFSET,
    d3d.D3DTSS_CONSTANT,
  ]);
}
for (let unit = 0; unit < UNIT_COUNT; unit++) {
  enter(STALE_PIPELINE, samplerWord(unit, 0), numbers(SAMPLER_STATES));
  enter(STALE_UNITS, samplerWord(unit, 0), [
    d3d.D3DSAMP_BORDERCOLOR,
    d3d.D3DSAMP_MIPMAPLODBIAS,
    d3d.D3DSAMP_MAXMIPLEVEL,
  ]);
  enter(STALE_UNITS | STALE_PIPELINE, samplerWord(unit, 0), [d3d.D3DSAMP_MAXANISOTROPY]);
}
