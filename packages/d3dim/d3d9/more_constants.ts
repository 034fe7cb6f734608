/** The SDK's constants that the generated list lacks. */
import { D3DBASIS_INTERPOLATE } from "../constants/d3d9.ts";

/** Basis of a patch: Direct3D 9's name for `D3DBASIS_INTERPOLATE`. */
export const D3DBASIS_CATMULL_ROM: number = D3DBASIS_INTERPOLATE;

export { D3DPRESENT_DONOTFLIP } from "../d3d8_and_9/presentation/swap_chain.ts";

/** The most elements in a declaration, not counting its end. */
export const MAXD3DDECLLENGTH = 64;

/** The greatest `usageIndex` of an element. */
export const MAXD3DDECLUSAGEINDEX = 15;
/** A flag of `presentEx`: the frame goes before any that are queued. None ever are. */
export const D3DPRESENT_FORCEIMMEDIATE = 0x100;
/** The sampler of the tessellator's displacement map. */
export const D3DDMAPSAMPLER = 256;
/** The first sampler of vertex shaders. */
export const D3DVERTEXTEXTURESAMPLER0 = 257;
/** The second sampler of vertex shaders. */
export const D3DVERTEXTEXTURESAMPLER1 = 258;
/** The third sampler of vertex shaders. */
export const D3DVERTEXTEXTURESAMPLER2 = 259;
/** The fourth sampler of vertex shaders. */
export const D3DVERTEXTEXTURESAMPLER3 = 260;
