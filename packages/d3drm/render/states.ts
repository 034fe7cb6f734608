/** The Direct3D states for a view, for fog and for an appearance. */
import { floatToBits, packColor, type Rect } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d7";
import type { DirectDrawSurface } from "@softdx/ddraw";
import * as rm from "../constants.ts";
import { D3DRMMAP_PERSPCORRECT, D3DRMMAP_WRAPU, D3DRMMAP_WRAPV } from "../constants.ts";
import type { Scenery } from "../scene/scenery.ts";
import { type Appearance, hasHighlights } from "./appearance.ts";
import type { DeviceState } from "./device_state.ts";
import type { Lens } from "./lens.ts";

/** What one texture stage does. Its first arguments are its texture. */
export interface Stage {
  texture: DirectDrawSurface | null;
  colorOp: number;
  colorArg: number;
  alphaOp: number;
  alphaArg: number;
  /** A set of coordinates, or a `D3DTSS_TCI_*` value for projected ones. */
  coordinates: number;
  /** A `D3DRMTEXTURE_*` filter. */
  quality: number;
  clamps: boolean;
}

/** Whether each `D3DRMTEXTURE_*` quality is bilinear, and how it picks mip levels. */
const FILTERS: Record<number, [isBilinear: boolean, mip: number]> = {
  [rm.D3DRMTEXTURE_NEAREST]: [false, d3d.D3DTFP_NONE],
  [rm.D3DRMTEXTURE_LINEAR]: [true, d3d.D3DTFP_NONE],
  [rm.D3DRMTEXTURE_MIPNEAREST]: [false, d3d.D3DTFP_POINT],
  [rm.D3DRMTEXTURE_MIPLINEAR]: [true, d3d.D3DTFP_POINT],
  [rm.D3DRMTEXTURE_LINEARMIPNEAREST]: [false, d3d.D3DTFP_LINEAR],
  [rm.D3DRMTEXTURE_LINEARMIPLINEAR]: [true, d3d.D3DTFP_LINEAR],
};

const FOG_MODES = {
  [rm.D3DRMFOG_LINEAR]: d3d.D3DFOG_LINEAR,
  [rm.D3DRMFOG_EXPONENTIAL]: d3d.D3DFOG_EXP,
  [rm.D3DRMFOG_EXPONENTIALSQUARED]: d3d.D3DFOG_EXP2,
} as Record<number, number>;

/** The states that are the same for every draw, and the rectangle to draw in. */
export function setBasics({ states, settings, target }: DeviceState, { left, top, right, bottom }: Rect): void {
  target.device.setViewport({ x: left, y: top, width: right - left, height: bottom - top, minZ: 0, maxZ: 1 });
  states.forget();
  states.set(d3d.D3DRENDERSTATE_FILLMODE, d3d.D3DFILL_SOLID);
  states.set(d3d.D3DRENDERSTATE_CLIPPING, true);
  states.set(d3d.D3DRENDERSTATE_ZFUNC, d3d.D3DCMP_LESSEQUAL);
  states.set(d3d.D3DRENDERSTATE_STENCILENABLE, false);
  states.set(d3d.D3DRENDERSTATE_NORMALIZENORMALS, true);
  states.set(d3d.D3DRENDERSTATE_LOCALVIEWER, !!(settings.renderMode & rm.D3DRMRENDERMODE_VIEWDEPENDENTSPECULAR));
  states.set(d3d.D3DRENDERSTATE_DITHERENABLE, settings.dither && target.canDither());
  states.set(d3d.D3DRENDERSTATE_SRCBLEND, d3d.D3DBLEND_SRCALPHA);
  states.set(d3d.D3DRENDERSTATE_DESTBLEND, d3d.D3DBLEND_INVSRCALPHA);
  states.set(d3d.D3DRENDERSTATE_ALPHAFUNC, d3d.D3DCMP_GREATER);
  states.set(d3d.D3DRENDERSTATE_DIFFUSEMATERIALSOURCE, d3d.D3DMCS_COLOR1);
  states.set(d3d.D3DRENDERSTATE_SPECULARMATERIALSOURCE, d3d.D3DMCS_MATERIAL);
  states.set(d3d.D3DRENDERSTATE_EMISSIVEMATERIALSOURCE, d3d.D3DMCS_MATERIAL);
}

export function setFog({ states }: DeviceState, scenery: Scenery, lens: Lens): void {
  states.set(d3d.D3DRENDERSTATE_FOGENABLE, scenery.fogEnable);
  if (!scenery.fogEnable) return;
  // Without perspective, fog for each pixel would measure the z-buffer rather than the distance.
  const isPerVertex = lens.isOrthographic || scenery.fogMethod === rm.D3DRMFOGMETHOD_VERTEX;
  const mode = FOG_MODES[scenery.fogMode];
  states.set(d3d.D3DRENDERSTATE_FOGVERTEXMODE, isPerVertex ? mode : d3d.D3DFOG_NONE);
  states.set(d3d.D3DRENDERSTATE_FOGTABLEMODE, isPerVertex ? d3d.D3DFOG_NONE : mode);
  states.set(d3d.D3DRENDERSTATE_FOGCOLOR, scenery.fogColor);
  states.set(d3d.D3DRENDERSTATE_FOGSTART, floatToBits(scenery.fogStart));
  states.set(d3d.D3DRENDERSTATE_FOGEND, floatToBits(scenery.fogEnd));
  states.set(d3d.D3DRENDERSTATE_FOGDENSITY, floatToBits(scenery.fogDensity));
}

/** A stage that multiplies its texture, if it has one, by a colour and an alpha. */
export function modulate(
  texture: DirectDrawSurface | null,
  colorArg: number,
  alphaArg: number,
  more: Partial<Stage> = {},
): Stage {
  const operation = texture ? d3d.D3DTOP_MODULATE : d3d.D3DTOP_SELECTARG2;
  const {
    coordinates = 0,
    quality = rm.D3DRMTEXTURE_NEAREST,
    clamps = false,
    colorOp = operation,
    alphaOp = operation,
  } = more;
  return { texture, colorOp, colorArg, alphaOp, alphaArg, coordinates, quality, clamps };
}

export function setStages({ target: { device } }: DeviceState, stages: Stage[]): void {
  stages.forEach((stage, index) => {
    const set = (state: number, value: number): void => device.setTextureStageState(index, state, value);
    const [isBilinear, mip] = FILTERS[stage.quality];
    const isProjected = stage.coordinates === d3d.D3DTSS_TCI_CAMERASPACEPOSITION;
    device.setTexture(index, stage.texture);
    set(d3d.D3DTSS_COLOROP, stage.colorOp);
    set(d3d.D3DTSS_COLORARG1, d3d.D3DTA_TEXTURE);
    set(d3d.D3DTSS_COLORARG2, stage.colorArg);
    set(d3d.D3DTSS_ALPHAOP, stage.alphaOp);
    // A subtraction takes the texture from the argument.
    const subtracts = stage.alphaOp === d3d.D3DTOP_SUBTRACT;
    set(d3d.D3DTSS_ALPHAARG1, subtracts ? stage.alphaArg : d3d.D3DTA_TEXTURE);
    set(d3d.D3DTSS_ALPHAARG2, subtracts ? d3d.D3DTA_TEXTURE : stage.alphaArg);
    if (!stage.texture) return;
    set(d3d.D3DTSS_TEXCOORDINDEX, isProjected ? stage.coordinates | index : stage.coordinates);
    set(
      d3d.D3DTSS_TEXTURETRANSFORMFLAGS,
      isProjected ? d3d.D3DTTFF_COUNT3 | d3d.D3DTTFF_PROJECTED : d3d.D3DTTFF_DISABLE,
    );
    set(d3d.D3DTSS_ADDRESS, stage.clamps ? d3d.D3DTADDRESS_CLAMP : d3d.D3DTADDRESS_WRAP);
    set(d3d.D3DTSS_MAGFILTER, isBilinear ? d3d.D3DTFG_LINEAR : d3d.D3DTFG_POINT);
    set(d3d.D3DTSS_MINFILTER, isBilinear ? d3d.D3DTFN_LINEAR : d3d.D3DTFN_POINT);
    set(d3d.D3DTSS_MIPFILTER, mip);
  });
  device.setTextureStageState(stages.length, d3d.D3DTSS_COLOROP, d3d.D3DTOP_DISABLE);
}

export function setShading({ states }: DeviceState, appearance: Appearance): void {
  states.set(d3d.D3DRENDERSTATE_SHADEMODE, appearance.isFlat ? d3d.D3DSHADE_FLAT : d3d.D3DSHADE_GOURAUD);
  states.set(d3d.D3DRENDERSTATE_LIGHTING, appearance.isLit);
  states.set(d3d.D3DRENDERSTATE_SPECULARENABLE, hasHighlights(appearance));
  states.set(d3d.D3DRENDERSTATE_COLORVERTEX, appearance.colorFromVertex);
  states.set(d3d.D3DRENDERSTATE_AMBIENTMATERIALSOURCE, appearance.ambient ? d3d.D3DMCS_MATERIAL : d3d.D3DMCS_COLOR1);
  states.set(
    d3d.D3DRENDERSTATE_TEXTUREPERSPECTIVE,
    !appearance.texture || !!(appearance.mapping & D3DRMMAP_PERSPCORRECT),
  );
  states.set(d3d.D3DRENDERSTATE_WRAP0, appearance.texture ? appearance.mapping & (D3DRMMAP_WRAPU | D3DRMMAP_WRAPV) : 0);
}

/** What lighting does not deliver, the colour of an unlit face or the alpha beside vertex colours, is the factor. */
export function setColors({ states, target }: DeviceState, appearance: Appearance): void {
  const { diffuse, ambient, emissive, specular, power } = appearance;
  if (appearance.isLit) target.device.setMaterial({ diffuse, ambient: ambient ?? diffuse, emissive, specular, power });
  if (!appearance.isLit || appearance.colorFromVertex) states.set(d3d.D3DRENDERSTATE_TEXTUREFACTOR, packColor(diffuse));
}
