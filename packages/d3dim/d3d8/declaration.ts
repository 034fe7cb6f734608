import { hex } from "@softdx/core/internal";
import * as d3d8 from "../constants/d3d8.ts";
import * as d3d from "../constants/d3d9.ts";
import { check } from "../d3d8_and_9/checks.ts";
import { STREAM_COUNT } from "../device_core/state/defaults.ts";
import { declarationTypeSize, type VertexElement } from "../vertex_format/elements.ts";
import { D3DVSD_END } from "./declaration_macros.ts";

/** The usage and usage index that fixed-function processing gives each `D3DVSDE_*` register. */
export const REGISTER_USAGES: readonly (readonly [usage: number, usageIndex: number])[] = [
  [d3d.D3DDECLUSAGE_POSITION, 0],
  [d3d.D3DDECLUSAGE_BLENDWEIGHT, 0],
  [d3d.D3DDECLUSAGE_BLENDINDICES, 0],
  [d3d.D3DDECLUSAGE_NORMAL, 0],
  [d3d.D3DDECLUSAGE_PSIZE, 0],
  [d3d.D3DDECLUSAGE_COLOR, 0],
  [d3d.D3DDECLUSAGE_COLOR, 1],
  ...Array.from({ length: 8 }, (_, set) => [d3d.D3DDECLUSAGE_TEXCOORD, set] as const),
  [d3d.D3DDECLUSAGE_POSITION, 1],
  [d3d.D3DDECLUSAGE_NORMAL, 1],
];

/** What the tokens of a declaration say. */
export interface Declaration8 {
  /** The tokens, up to and including the end. */
  tokens: Uint32Array;
  elements: VertexElement[];
  /** The constants that are loaded whenever the shader is set. */
  constants: { register: number; values: Float32Array }[];
}

const CALL = "createVertexShader";

/** Reads the tokens of a Direct3D 8 declaration. */
export function parseDeclaration(declaration: ArrayLike<number>): Declaration8 {
  check.arrayLike(CALL, "declaration", declaration);
  const tokens = Uint32Array.from(declaration);
  const elements: VertexElement[] = [];
  const constants: Declaration8["constants"] = [];
  const offsets = new Array<number>(STREAM_COUNT).fill(0);
  let stream = -1;
  let at = 0;
  const refuse = (cause: string): never => check.refuse(CALL, `declaration token ${at}, ${hex(tokens[at])}, ${cause}`);

  for (; tokens[at] !== D3DVSD_END(); at++) {
    if (at >= tokens.length) check.refuse(CALL, "declaration has no D3DVSD_END()");
    const token = tokens[at];
    const kind = token >>> d3d8.D3DVSD_TOKENTYPESHIFT;
    if (
      kind === d3d8.D3DVSD_TOKEN_TESSELLATOR || kind === d3d8.D3DVSD_TOKEN_STREAM && token & d3d8.D3DVSD_STREAMTESSMASK
    ) {
      refuse("is for the tessellator, which is not supported");
    } else if (kind === d3d8.D3DVSD_TOKEN_STREAM) {
      stream = token & d3d8.D3DVSD_STREAMNUMBERMASK;
    } else if (kind === d3d8.D3DVSD_TOKEN_STREAMDATA) {
      if (stream < 0) refuse("comes before any D3DVSD_STREAM");
      const field = (token & d3d8.D3DVSD_DATATYPEMASK) >> d3d8.D3DVSD_DATATYPESHIFT;
      if (token & d3d8.D3DVSD_DATALOADTYPEMASK) {
        offsets[stream] += 4 * field;
        continue;
      }
      const [usage, usageIndex] = REGISTER_USAGES[token & d3d8.D3DVSD_VERTEXREGMASK] ?? refuse("names no register");
      if (field > d3d8.D3DVSDT_SHORT4) refuse("has no D3DVSDT type");
      if (elements.some((other) => other.usage === usage && other.usageIndex === usageIndex)) {
        refuse("loads a register for the second time");
      }
      elements.push({ stream, offset: offsets[stream], type: field, method: 0, usage, usageIndex });
      offsets[stream] += declarationTypeSize(field);
    } else if (kind === d3d8.D3DVSD_TOKEN_CONSTMEM) {
      const words = 4 * ((token & d3d8.D3DVSD_CONSTCOUNTMASK) >> d3d8.D3DVSD_CONSTCOUNTSHIFT);
      const values = new Float32Array(tokens.slice(at + 1, at + 1 + words).buffer);
      constants.push({ register: token & d3d8.D3DVSD_CONSTADDRESSMASK, values });
      at += words;
    } else if (kind === d3d8.D3DVSD_TOKEN_EXT) {
      at += (token & d3d8.D3DVSD_EXTCOUNTMASK) >> d3d8.D3DVSD_EXTCOUNTSHIFT;
    } else if (kind !== d3d8.D3DVSD_TOKEN_NOP) refuse("has an unknown type");
  }
  return { tokens: tokens.slice(0, at + 1), elements, constants };
}
