/** Render, texture-stage and transform states of Direct3D 7 and before, in the core's Direct3D 9 numbering. */
import * as d3d from "../../constants/d3d3_to_7.ts";
import * as d3d9 from "../../constants/d3d9.ts";
import { RENDER_STATES, samplerWord, stageWord } from "../../device_core/state/defaults.ts";
import type { DeviceState } from "../../device_core/state/device_state.ts";

const MIN_WORD = samplerWord(0, d3d9.D3DSAMP_MINFILTER);
const MIP_WORD = samplerWord(0, d3d9.D3DSAMP_MIPFILTER);
const ANISOTROPY_WORD = samplerWord(0, d3d9.D3DSAMP_MAXANISOTROPY);

/** States that Direct3D 9 dropped. It left their numbers free, so each lies in the word of its own number. */
const DROPPED_STATES = [
  d3d.D3DRENDERSTATE_TEXTUREPERSPECTIVE,
  d3d.D3DRENDERSTATE_MONOENABLE,
  d3d.D3DRENDERSTATE_ZVISIBLE,
  d3d.D3DRENDERSTATE_COLORKEYENABLE,
  d3d.D3DRENDERSTATE_ZBIAS,
  d3d.D3DRENDERSTATE_EXTENTS,
];

/** States that have no effect. Programs set them regardless, so they are accepted, as drivers did. */
const IDLE_STATES = [
  d3d.D3DRENDERSTATE_ANTIALIAS,
  d3d.D3DRENDERSTATE_LINEPATTERN,
  d3d.D3DRENDERSTATE_ROP2,
  d3d.D3DRENDERSTATE_PLANEMASK,
  d3d.D3DRENDERSTATE_SUBPIXEL,
  d3d.D3DRENDERSTATE_SUBPIXELX,
  d3d.D3DRENDERSTATE_STIPPLEDALPHA,
  d3d.D3DRENDERSTATE_STIPPLEENABLE,
  d3d.D3DRENDERSTATE_EDGEANTIALIAS,
  d3d.D3DRENDERSTATE_FLUSHBATCH,
  d3d.D3DRENDERSTATE_TRANSLUCENTSORTINDEPENDENT,
  d3d.D3DRENDERSTATE_COLORKEYBLENDENABLE,
  ...Array.from({ length: 32 }, (_, row) => d3d.D3DRENDERSTATE_STIPPLEPATTERN00 + row),
];

/** How one state is kept in the core's words. */
export interface StateAccess {
  get(state: DeviceState): number;
  /** Reads `current` where it changes only part of a word. */
  set(state: DeviceState, value: number, current: DeviceState): void;
}

/** A state that is copied to each of these words. */
function inWords(first: number, second = first): StateAccess {
  return {
    get: ({ words }) => words[first] >>> 0,
    set(state, value): void {
      state.setWord(first, value);
      if (second !== first) state.setWord(second, value);
    },
  };
}

function wrapBit(bit: number): StateAccess {
  return {
    get: ({ words }) => +!!(words[d3d9.D3DRS_WRAP0] & bit),
    set: (state, value, { words }) =>
      state.setWord(d3d9.D3DRS_WRAP0, words[d3d9.D3DRS_WRAP0] & ~bit | (value ? bit : 0)),
  };
}

/** The old filters have no anisotropic member: a linear one becomes so when the degree is over 1. */
function setMinFilter(state: DeviceState, isLinear: boolean, anisotropy: number): void {
  const linear = anisotropy >>> 0 > 1 ? d3d9.D3DTEXF_ANISOTROPIC : d3d9.D3DTEXF_LINEAR;
  state.setWord(MIN_WORD, isLinear ? linear : d3d9.D3DTEXF_POINT);
}

const anisotropy: StateAccess = {
  get: ({ words }) => words[ANISOTROPY_WORD] >>> 0,
  set(state, value, { words }): void {
    state.setWord(ANISOTROPY_WORD, value);
    if (words[MIN_WORD] > d3d9.D3DTEXF_POINT) setMinFilter(state, true, value);
  },
};

/** `D3DFILTER_*` counts through point and linear for each way of choosing levels: none, point and linear. */
const textureMin: StateAccess = {
  get: ({ words }) => 2 * Math.min(words[MIP_WORD] >>> 0, 2) + (words[MIN_WORD] > d3d9.D3DTEXF_POINT ? 2 : 1),
  set(state, value, { words }): void {
    const index = value >= d3d.D3DFILTER_NEAREST && value <= d3d.D3DFILTER_LINEARMIPLINEAR ? value - 1 : 0;
    setMinFilter(state, !!(index & 1), words[ANISOTROPY_WORD]);
    state.setWord(MIP_WORD, index >> 1);
  },
};

const SAMPLER_STATES: Record<number, number> = {
  [d3d.D3DTSS_ADDRESSU]: d3d9.D3DSAMP_ADDRESSU,
  [d3d.D3DTSS_ADDRESSV]: d3d9.D3DSAMP_ADDRESSV,
  [d3d.D3DTSS_BORDERCOLOR]: d3d9.D3DSAMP_BORDERCOLOR,
  [d3d.D3DTSS_MAGFILTER]: d3d9.D3DSAMP_MAGFILTER,
  [d3d.D3DTSS_MINFILTER]: d3d9.D3DSAMP_MINFILTER,
  [d3d.D3DTSS_MIPMAPLODBIAS]: d3d9.D3DSAMP_MIPMAPLODBIAS,
  [d3d.D3DTSS_MAXMIPLEVEL]: d3d9.D3DSAMP_MAXMIPLEVEL,
  [d3d.D3DTSS_MAXANISOTROPY]: d3d9.D3DSAMP_MAXANISOTROPY,
};

function stageAccess(stage: number, type: number): StateAccess {
  const sampler = (state: number): number => samplerWord(stage, state);
  const mip = sampler(d3d9.D3DSAMP_MIPFILTER);
  if (type === d3d.D3DTSS_ADDRESS) return inWords(sampler(d3d9.D3DSAMP_ADDRESSU), sampler(d3d9.D3DSAMP_ADDRESSV));
  if (type !== d3d.D3DTSS_MIPFILTER) {
    return inWords(type in SAMPLER_STATES ? sampler(SAMPLER_STATES[type]) : stageWord(stage, type));
  }
  // `D3DTFP_*` starts at 1, and `D3DTEXF_*` at 0.
  return { get: ({ words }) => words[mip] + 1 >>> 0, set: (state, value) => state.setWord(mip, value && value - 1) };
}

/** By stage and `D3DTSS_*`. */
export const STAGE_STATES: readonly (readonly (StateAccess | undefined)[])[] = Array.from(
  { length: d3d.D3DDP_MAXTEXCOORD },
  (_, stage) =>
    Array.from(
      { length: d3d.D3DTSS_TEXTURETRANSFORMFLAGS + 1 },
      (_, type) => type ? stageAccess(stage, type) : undefined,
    ),
);

function renderStates(): (StateAccess | undefined)[] {
  const table = Array.from<StateAccess | undefined>({ length: d3d.D3DRENDERSTATE_CLIPPLANEENABLE + 1 });
  const [first] = STAGE_STATES;
  const kept = RENDER_STATES.map(([state]) => state).filter((state) => state < table.length);
  for (const state of [...kept, ...DROPPED_STATES, ...IDLE_STATES]) table[state] = inWords(state);
  return Object.assign(table, {
    [d3d.D3DRENDERSTATE_TEXTUREADDRESS]: first[d3d.D3DTSS_ADDRESS],
    [d3d.D3DRENDERSTATE_TEXTUREADDRESSU]: first[d3d.D3DTSS_ADDRESSU],
    [d3d.D3DRENDERSTATE_TEXTUREADDRESSV]: first[d3d.D3DTSS_ADDRESSV],
    [d3d.D3DRENDERSTATE_BORDERCOLOR]: first[d3d.D3DTSS_BORDERCOLOR],
    [d3d.D3DRENDERSTATE_TEXTUREMAG]: first[d3d.D3DTSS_MAGFILTER],
    [d3d.D3DRENDERSTATE_MIPMAPLODBIAS]: first[d3d.D3DTSS_MIPMAPLODBIAS],
    [d3d.D3DRENDERSTATE_ANISOTROPY]: anisotropy,
    [d3d.D3DRENDERSTATE_TEXTUREMIN]: textureMin,
    [d3d.D3DRENDERSTATE_WRAPU]: wrapBit(d3d.D3DWRAP_U),
    [d3d.D3DRENDERSTATE_WRAPV]: wrapBit(d3d.D3DWRAP_V),
  });
}

/** By `D3DRENDERSTATE_*`, apart from the texture handle and its blend mode, which only execute buffers have. */
export const LEGACY_RENDER_STATES: readonly (StateAccess | undefined)[] = renderStates();

/** The `D3DTS_*` of a `D3DTRANSFORMSTATE_*`, or 0 if the number is none. */
export function transformStateOf(type: number): number {
  if (type === d3d.D3DTRANSFORMSTATE_WORLD) return d3d9.D3DTS_WORLD;
  if (type === d3d.D3DTRANSFORMSTATE_VIEW || type === d3d.D3DTRANSFORMSTATE_PROJECTION) return type;
  if (!Number.isInteger(type)) return 0;
  if (type >= d3d.D3DTRANSFORMSTATE_WORLD1 && type <= d3d.D3DTRANSFORMSTATE_WORLD3) {
    return d3d9.D3DTS_WORLD + 1 + type - d3d.D3DTRANSFORMSTATE_WORLD1;
  }
  return type >= d3d.D3DTRANSFORMSTATE_TEXTURE0 && type <= d3d.D3DTRANSFORMSTATE_TEXTURE7 ? type : 0;
}
