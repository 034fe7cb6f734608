/** The `D3DTBLEND_*` modes, as texture stages. */
import * as d3d from "../../constants/d3d3_to_7.ts";
import { stageWord } from "../../device_core/state/defaults.ts";
import type { DeviceState } from "../../device_core/state/device_state.ts";

const { D3DTOP_SELECTARG1: TEXTURE, D3DTOP_SELECTARG2: VERTEX, D3DTOP_MODULATE: PRODUCT } = d3d;

/** The colour and alpha operations between the texture and the vertex colour. */
const OPERATIONS: Record<number, [color: number, alpha: number]> = {
  [d3d.D3DTBLEND_DECAL]: [TEXTURE, TEXTURE],
  [d3d.D3DTBLEND_MODULATE]: [PRODUCT, TEXTURE],
  [d3d.D3DTBLEND_DECALALPHA]: [d3d.D3DTOP_BLENDTEXTUREALPHA, VERTEX],
  [d3d.D3DTBLEND_MODULATEALPHA]: [PRODUCT, PRODUCT],
  [d3d.D3DTBLEND_DECALMASK]: [d3d.D3DTOP_BLENDTEXTUREALPHA, VERTEX],
  [d3d.D3DTBLEND_MODULATEMASK]: [PRODUCT, TEXTURE],
  [d3d.D3DTBLEND_COPY]: [TEXTURE, TEXTURE],
  [d3d.D3DTBLEND_ADD]: [d3d.D3DTOP_ADD, VERTEX],
};

function setStage(state: DeviceState, stage: number, color: number, alpha: number, first: number): void {
  const set = (type: number, value: number): void => state.setWord(stageWord(stage, type), value);
  set(d3d.D3DTSS_COLOROP, color);
  set(d3d.D3DTSS_COLORARG1, first);
  set(d3d.D3DTSS_COLORARG2, d3d.D3DTA_DIFFUSE);
  set(d3d.D3DTSS_ALPHAOP, alpha);
  set(d3d.D3DTSS_ALPHAARG1, first);
  set(d3d.D3DTSS_ALPHAARG2, d3d.D3DTA_DIFFUSE);
}

/** Sets the stages for a mode. A number that is none means `D3DTBLEND_MODULATE`. */
export function applyTextureBlend(state: DeviceState, given: number, textureHasAlpha: boolean): void {
  const mode = given in OPERATIONS ? given : d3d.D3DTBLEND_MODULATE;
  const [color, alpha] = OPERATIONS[mode];
  setStage(state, 0, color, mode === d3d.D3DTBLEND_MODULATE && !textureHasAlpha ? VERTEX : alpha, d3d.D3DTA_TEXTURE);
  // The mask chooses between the product and the plain vertex colour, which takes a second stage.
  if (mode === d3d.D3DTBLEND_MODULATEMASK) setStage(state, 1, d3d.D3DTOP_BLENDCURRENTALPHA, VERTEX, d3d.D3DTA_CURRENT);
  else state.setWord(stageWord(1, d3d.D3DTSS_COLOROP), d3d.D3DTOP_DISABLE);
}
