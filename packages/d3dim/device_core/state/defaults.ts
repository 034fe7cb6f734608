/** Every render, texture-stage and sampler state in Direct3D 9 numbering, with its default and its state-block type. */
import { floatToBits } from "@softdx/core";
import * as d3d from "../../constants/d3d9.ts";

export const STAGE_COUNT = 8;
/** Sixteen pixel samplers and four vertex samplers, numbered as the rasterizer's units; then the displacement map's. */
export const SAMPLER_COUNT = 21;
export const UNIT_COUNT = 20;
export const STREAM_COUNT = 16;
export const TARGET_COUNT = 4;
export const CLIP_PLANE_COUNT = 6;
export const MAX_ACTIVE_LIGHTS = 8;
export const MAX_POINT_SIZE = 256;
export const MAX_ANISOTROPY = 16;
export const MAX_PRIMITIVES = 0xffffff;
export const MAX_STRIDE = 4096;

/** All these states lie in one array of words. Render states come first, so their number is their index. */
const RENDER_STATE_COUNT = 256;
const STAGE_WORDS = 33;
const SAMPLER_WORDS = 14;
const FIRST_SAMPLER_WORD = RENDER_STATE_COUNT + STAGE_COUNT * STAGE_WORDS;
export const WORD_COUNT = FIRST_SAMPLER_WORD + SAMPLER_COUNT * SAMPLER_WORDS;

/** Where a `D3DTSS_*` state lies. */
export function stageWord(stage: number, type: number): number {
  return RENDER_STATE_COUNT + stage * STAGE_WORDS + type;
}

/** Where a `D3DSAMP_*` state lies. */
export function samplerWord(sampler: number, type: number): number {
  return FIRST_SAMPLER_WORD + sampler * SAMPLER_WORDS + type;
}

/** States of older versions, in numbers that Direct3D 9 leaves free. They are the numbers that those versions use. */
export const RS_TEXTUREPERSPECTIVE = 4;
export const RS_COLORKEYENABLE = 41;
export const RS_ZBIAS = 47;

/** The partial state blocks that capture a state. `D3DSBT_ALL` captures every one. */
export const IN_PIXEL_BLOCK = 1;
export const IN_VERTEX_BLOCK = 2;
const PIXEL = IN_PIXEL_BLOCK;
const VERTEX = IN_VERTEX_BLOCK;
const BOTH = PIXEL | VERTEX;
const ONE = floatToBits(1);
const ALL_BITS = 0xffffffff;

type Row = readonly [state: number, initial: number, blocks: number];

export const RENDER_STATES: readonly Row[] = [
  [d3d.D3DRS_ZENABLE, d3d.D3DZB_FALSE, PIXEL],
  [d3d.D3DRS_FILLMODE, d3d.D3DFILL_SOLID, PIXEL],
  [d3d.D3DRS_SHADEMODE, d3d.D3DSHADE_GOURAUD, BOTH],
  [d3d.D3DRS_ZWRITEENABLE, 1, PIXEL],
  [d3d.D3DRS_ALPHATESTENABLE, 0, PIXEL],
  [d3d.D3DRS_LASTPIXEL, 1, PIXEL],
  [d3d.D3DRS_SRCBLEND, d3d.D3DBLEND_ONE, PIXEL],
  [d3d.D3DRS_DESTBLEND, d3d.D3DBLEND_ZERO, PIXEL],
  [d3d.D3DRS_CULLMODE, d3d.D3DCULL_CCW, VERTEX],
  [d3d.D3DRS_ZFUNC, d3d.D3DCMP_LESSEQUAL, PIXEL],
  [d3d.D3DRS_ALPHAREF, 0, PIXEL],
  [d3d.D3DRS_ALPHAFUNC, d3d.D3DCMP_ALWAYS, PIXEL],
  [d3d.D3DRS_DITHERENABLE, 0, PIXEL],
  [d3d.D3DRS_ALPHABLENDENABLE, 0, PIXEL],
  [d3d.D3DRS_FOGENABLE, 0, VERTEX],
  [d3d.D3DRS_SPECULARENABLE, 0, VERTEX],
  [d3d.D3DRS_FOGCOLOR, 0, VERTEX],
  [d3d.D3DRS_FOGTABLEMODE, d3d.D3DFOG_NONE, VERTEX],
  [d3d.D3DRS_FOGSTART, 0, BOTH],
  [d3d.D3DRS_FOGEND, ONE, BOTH],
  [d3d.D3DRS_FOGDENSITY, ONE, BOTH],
  [d3d.D3DRS_RANGEFOGENABLE, 0, VERTEX],
  [d3d.D3DRS_STENCILENABLE, 0, PIXEL],
  [d3d.D3DRS_STENCILFAIL, d3d.D3DSTENCILOP_KEEP, PIXEL],
  [d3d.D3DRS_STENCILZFAIL, d3d.D3DSTENCILOP_KEEP, PIXEL],
  [d3d.D3DRS_STENCILPASS, d3d.D3DSTENCILOP_KEEP, PIXEL],
  [d3d.D3DRS_STENCILFUNC, d3d.D3DCMP_ALWAYS, PIXEL],
  [d3d.D3DRS_STENCILREF, 0, PIXEL],
  [d3d.D3DRS_STENCILMASK, ALL_BITS, PIXEL],
  [d3d.D3DRS_STENCILWRITEMASK, ALL_BITS, PIXEL],
  [d3d.D3DRS_TEXTUREFACTOR, ALL_BITS, PIXEL],
  ...Array.from({ length: 16 }, (_, set): Row => [wrapState(set), 0, PIXEL]),
  [d3d.D3DRS_CLIPPING, 1, VERTEX],
  [d3d.D3DRS_LIGHTING, 1, VERTEX],
  [d3d.D3DRS_AMBIENT, 0, VERTEX],
  [d3d.D3DRS_FOGVERTEXMODE, d3d.D3DFOG_NONE, VERTEX],
  [d3d.D3DRS_COLORVERTEX, 1, VERTEX],
  [d3d.D3DRS_LOCALVIEWER, 1, VERTEX],
  [d3d.D3DRS_NORMALIZENORMALS, 0, VERTEX],
  [d3d.D3DRS_DIFFUSEMATERIALSOURCE, d3d.D3DMCS_COLOR1, VERTEX],
  [d3d.D3DRS_SPECULARMATERIALSOURCE, d3d.D3DMCS_COLOR2, VERTEX],
  [d3d.D3DRS_AMBIENTMATERIALSOURCE, d3d.D3DMCS_MATERIAL, VERTEX],
  [d3d.D3DRS_EMISSIVEMATERIALSOURCE, d3d.D3DMCS_MATERIAL, VERTEX],
  [d3d.D3DRS_VERTEXBLEND, d3d.D3DVBF_DISABLE, VERTEX],
  [d3d.D3DRS_CLIPPLANEENABLE, 0, VERTEX],
  [d3d.D3DRS_POINTSIZE, ONE, VERTEX],
  [d3d.D3DRS_POINTSIZE_MIN, ONE, VERTEX],
  [d3d.D3DRS_POINTSPRITEENABLE, 0, VERTEX],
  [d3d.D3DRS_POINTSCALEENABLE, 0, VERTEX],
  [d3d.D3DRS_POINTSCALE_A, ONE, VERTEX],
  [d3d.D3DRS_POINTSCALE_B, 0, VERTEX],
  [d3d.D3DRS_POINTSCALE_C, 0, VERTEX],
  [d3d.D3DRS_MULTISAMPLEANTIALIAS, 1, VERTEX],
  [d3d.D3DRS_MULTISAMPLEMASK, ALL_BITS, VERTEX],
  [d3d.D3DRS_PATCHEDGESTYLE, d3d.D3DPATCHEDGE_DISCRETE, VERTEX],
  [d3d.D3DRS_DEBUGMONITORTOKEN, d3d.D3DDMT_ENABLE, 0],
  [d3d.D3DRS_POINTSIZE_MAX, floatToBits(MAX_POINT_SIZE), VERTEX],
  [d3d.D3DRS_INDEXEDVERTEXBLENDENABLE, 0, VERTEX],
  [d3d.D3DRS_COLORWRITEENABLE, 15, PIXEL],
  [d3d.D3DRS_TWEENFACTOR, 0, VERTEX],
  [d3d.D3DRS_BLENDOP, d3d.D3DBLENDOP_ADD, PIXEL],
  [d3d.D3DRS_POSITIONDEGREE, d3d.D3DDEGREE_CUBIC, VERTEX],
  [d3d.D3DRS_NORMALDEGREE, d3d.D3DDEGREE_LINEAR, VERTEX],
  [d3d.D3DRS_SCISSORTESTENABLE, 0, PIXEL],
  [d3d.D3DRS_SLOPESCALEDEPTHBIAS, 0, PIXEL],
  [d3d.D3DRS_ANTIALIASEDLINEENABLE, 0, PIXEL],
  [d3d.D3DRS_MINTESSELLATIONLEVEL, ONE, VERTEX],
  [d3d.D3DRS_MAXTESSELLATIONLEVEL, ONE, VERTEX],
  [d3d.D3DRS_ADAPTIVETESS_X, 0, VERTEX],
  [d3d.D3DRS_ADAPTIVETESS_Y, 0, VERTEX],
  [d3d.D3DRS_ADAPTIVETESS_Z, ONE, VERTEX],
  [d3d.D3DRS_ADAPTIVETESS_W, 0, VERTEX],
  [d3d.D3DRS_ENABLEADAPTIVETESSELLATION, 0, VERTEX],
  [d3d.D3DRS_TWOSIDEDSTENCILMODE, 0, PIXEL],
  [d3d.D3DRS_CCW_STENCILFAIL, d3d.D3DSTENCILOP_KEEP, PIXEL],
  [d3d.D3DRS_CCW_STENCILZFAIL, d3d.D3DSTENCILOP_KEEP, PIXEL],
  [d3d.D3DRS_CCW_STENCILPASS, d3d.D3DSTENCILOP_KEEP, PIXEL],
  [d3d.D3DRS_CCW_STENCILFUNC, d3d.D3DCMP_ALWAYS, PIXEL],
  [d3d.D3DRS_COLORWRITEENABLE1, 15, PIXEL],
  [d3d.D3DRS_COLORWRITEENABLE2, 15, PIXEL],
  [d3d.D3DRS_COLORWRITEENABLE3, 15, PIXEL],
  [d3d.D3DRS_BLENDFACTOR, ALL_BITS, PIXEL],
  [d3d.D3DRS_SRGBWRITEENABLE, 0, PIXEL],
  [d3d.D3DRS_DEPTHBIAS, 0, PIXEL],
  [d3d.D3DRS_SEPARATEALPHABLENDENABLE, 0, PIXEL],
  [d3d.D3DRS_SRCBLENDALPHA, d3d.D3DBLEND_ONE, PIXEL],
  [d3d.D3DRS_DESTBLENDALPHA, d3d.D3DBLEND_ZERO, PIXEL],
  [d3d.D3DRS_BLENDOPALPHA, d3d.D3DBLENDOP_ADD, PIXEL],
];

const OLDER_RENDER_STATES: readonly Row[] = [
  [RS_TEXTUREPERSPECTIVE, 1, PIXEL],
  [RS_COLORKEYENABLE, 0, PIXEL],
  [RS_ZBIAS, 0, PIXEL],
];

/** The `D3DRS_WRAPn` of a texture coordinate set. */
export function wrapState(set: number): number {
  return set < 8 ? d3d.D3DRS_WRAP0 + set : d3d.D3DRS_WRAP8 + set - 8;
}

export function stageStates(stage: number): readonly Row[] {
  return [
    [d3d.D3DTSS_COLOROP, stage ? d3d.D3DTOP_DISABLE : d3d.D3DTOP_MODULATE, PIXEL],
    [d3d.D3DTSS_COLORARG1, d3d.D3DTA_TEXTURE, PIXEL],
    [d3d.D3DTSS_COLORARG2, d3d.D3DTA_CURRENT, PIXEL],
    [d3d.D3DTSS_ALPHAOP, stage ? d3d.D3DTOP_DISABLE : d3d.D3DTOP_SELECTARG1, PIXEL],
    [d3d.D3DTSS_ALPHAARG1, d3d.D3DTA_TEXTURE, PIXEL],
    [d3d.D3DTSS_ALPHAARG2, d3d.D3DTA_CURRENT, PIXEL],
    [d3d.D3DTSS_BUMPENVMAT00, 0, PIXEL],
    [d3d.D3DTSS_BUMPENVMAT01, 0, PIXEL],
    [d3d.D3DTSS_BUMPENVMAT10, 0, PIXEL],
    [d3d.D3DTSS_BUMPENVMAT11, 0, PIXEL],
    [d3d.D3DTSS_TEXCOORDINDEX, stage, BOTH],
    [d3d.D3DTSS_BUMPENVLSCALE, 0, PIXEL],
    [d3d.D3DTSS_BUMPENVLOFFSET, 0, PIXEL],
    [d3d.D3DTSS_TEXTURETRANSFORMFLAGS, d3d.D3DTTFF_DISABLE, BOTH],
    [d3d.D3DTSS_COLORARG0, d3d.D3DTA_CURRENT, PIXEL],
    [d3d.D3DTSS_ALPHAARG0, d3d.D3DTA_CURRENT, PIXEL],
    [d3d.D3DTSS_RESULTARG, d3d.D3DTA_CURRENT, PIXEL],
    [d3d.D3DTSS_CONSTANT, 0, PIXEL],
  ];
}

export const SAMPLER_STATES: readonly Row[] = [
  [d3d.D3DSAMP_ADDRESSU, d3d.D3DTADDRESS_WRAP, PIXEL],
  [d3d.D3DSAMP_ADDRESSV, d3d.D3DTADDRESS_WRAP, PIXEL],
  [d3d.D3DSAMP_ADDRESSW, d3d.D3DTADDRESS_WRAP, PIXEL],
  [d3d.D3DSAMP_BORDERCOLOR, 0, PIXEL],
  [d3d.D3DSAMP_MAGFILTER, d3d.D3DTEXF_POINT, PIXEL],
  [d3d.D3DSAMP_MINFILTER, d3d.D3DTEXF_POINT, PIXEL],
  [d3d.D3DSAMP_MIPFILTER, d3d.D3DTEXF_NONE, PIXEL],
  [d3d.D3DSAMP_MIPMAPLODBIAS, 0, PIXEL],
  [d3d.D3DSAMP_MAXMIPLEVEL, 0, PIXEL],
  [d3d.D3DSAMP_MAXANISOTROPY, 1, PIXEL],
  [d3d.D3DSAMP_SRGBTEXTURE, 0, PIXEL],
  [d3d.D3DSAMP_ELEMENTINDEX, 0, PIXEL],
  [d3d.D3DSAMP_DMAPOFFSET, 0, VERTEX],
];

/** The default of each word, and the partial state blocks that capture it. */
export const DEFAULT_WORDS: Int32Array = new Int32Array(WORD_COUNT);
export const WORD_BLOCKS: Uint8Array = new Uint8Array(WORD_COUNT);

function enter(rows: readonly Row[], first: number): void {
  for (const [state, initial, blocks] of rows) {
    DEFAULT_WORDS[first + state] = initial;
    WORD_BLOCKS[first + state] = blocks;
  }
}

enter([...RENDER_STATES, ...OLDER_RENDER_STATES], 0);
for (let stage = 0; stage < STAGE_COUNT; stage++) enter(stageStates(stage), stageWord(stage, 0));
for (let sampler = 0; sampler < SAMPLER_COUNT; sampler++) enter(SAMPLER_STATES, samplerWord(sampler, 0));

function membership(rows: readonly Row[]): Uint8Array {
  const isMember = new Uint8Array(RENDER_STATE_COUNT);
  for (const [state] of rows) isMember[state] = 1;
  return isMember;
}

/** Which numbers are states of Direct3D 9. */
export const IS_RENDER_STATE: Uint8Array = membership(RENDER_STATES);
export const IS_STAGE_STATE: Uint8Array = membership(stageStates(0));
export const IS_SAMPLER_STATE: Uint8Array = membership(SAMPLER_STATES);
