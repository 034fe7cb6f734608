import { type ErrorCode, fail } from "@softdx/core";
import * as d3d from "../../constants/d3d9.ts";
import { samplerWord, STAGE_COUNT, stageWord } from "../../device_core/state/defaults.ts";
import type { TextureState } from "../resources/texture_state.ts";
import type { SwapChainDevice } from "./swap_chain_device.ts";

/** Throws the SDK's error for a state that a draw would refuse, or would draw other than it asks. */
export function validateState({ core: { state }, targets }: SwapChainDevice): void {
  const refuse = (code: ErrorCode, cause: string): never => fail(code, "validateDevice", cause);
  if (targets.depthFault && (state.words[d3d.D3DRS_ZENABLE] || state.words[d3d.D3DRS_STENCILENABLE])) {
    refuse("D3DERR_CONFLICTINGRENDERSTATE", targets.depthFault);
  }
  state.textures.forEach((texture, sampler) => {
    if ((texture as TextureState | null)?.lacksPalette(state)) {
      refuse(
        "D3DERR_CONFLICTINGTEXTUREPALETTE",
        `sampler ${sampler} has a paletted texture, and no palette is chosen`,
      );
    }
    for (const type of [d3d.D3DSAMP_MAGFILTER, d3d.D3DSAMP_MINFILTER]) {
      const filter = state.words[samplerWord(sampler, type)];
      if (texture && (filter < d3d.D3DTEXF_POINT || filter > d3d.D3DTEXF_ANISOTROPIC)) {
        refuse("D3DERR_UNSUPPORTEDTEXTUREFILTER", `sampler ${sampler} has the filter ${filter}`);
      }
    }
  });
  for (let stage = 0; stage < STAGE_COUNT && !state.pixelShader; stage++) {
    const [color, alpha] = [d3d.D3DTSS_COLOROP, d3d.D3DTSS_ALPHAOP].map((type) => state.words[stageWord(stage, type)]);
    if (color === d3d.D3DTOP_DISABLE) break;
    if (color < 1 || color > d3d.D3DTOP_LERP) {
      refuse("D3DERR_UNSUPPORTEDCOLOROPERATION", `stage ${stage} has ${color}`);
    }
    if (alpha < 1 || alpha > d3d.D3DTOP_LERP) {
      refuse("D3DERR_UNSUPPORTEDALPHAOPERATION", `stage ${stage} has ${alpha}`);
    }
  }
}
