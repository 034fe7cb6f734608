/** The device state that shapes code, as the rasterizer's `Pipeline`. It runs only when the cache has no match. */
import { type BlendFunction, createPipeline, type Pipeline, type StencilFace } from "@softdx/rasterizer";
import * as d3d from "../../constants/d3d9.ts";
import { RS_TEXTUREPERSPECTIVE, STAGE_COUNT, stageWord, UNIT_COUNT, wrapState } from "../state/defaults.ts";
import type { DeviceState } from "../state/device_state.ts";
import type { VertexLayout } from "../state/layout.ts";
import * as enums from "./enums.ts";
import { translateCoordinates, translateSampler, translateStages } from "./stages.ts";

const times = <T>(length: number, make: (index: number) => T): T[] => Array.from({ length }, (_, i) => make(i));

/** Whether w stays 1, which makes pixel fog use z instead. */
export function isAffine({ draw: { projection } }: DeviceState): boolean {
  return projection[3] === 0 && projection[7] === 0 && projection[11] === 0 && projection[15] === 1;
}

/** `keyedMask` has a bit for each texture with a colour key, and `emptyStreams` for each stream with no vertices. */
export function translatePipeline(state: DeviceState, keyedMask: number, emptyStreams: number): Pipeline {
  const { words, textureMask } = state;
  const layout = state.layout!;
  const vertexShader = layout.isPretransformed ? null : state.vertexShader?.program ?? null;
  const pixelShader = state.pixelShader?.program ?? null;
  const isFixed = !vertexShader && !layout.isPretransformed;
  const hasDepth = !!words[d3d.D3DRS_ZENABLE];
  // A stage wraps as the set that it reads does; a vertex shader's outputs are sets themselves.
  const setOf = (output: number): number =>
    vertexShader || output >= STAGE_COUNT ? output : words[stageWord(output, d3d.D3DTSS_TEXCOORDINDEX)] & 7;
  return createPipeline({
    inputs: presentInputs(layout, emptyStreams),
    vertexShader,
    lighting: isFixed && words[d3d.D3DRS_LIGHTING] ? lighting(words) : null,
    blending: isFixed ? blending(words) : null,
    normalize: !!words[d3d.D3DRS_NORMALIZENORMALS],
    localViewer: !!words[d3d.D3DRS_LOCALVIEWER],
    scalePoints: isFixed && !!words[d3d.D3DRS_POINTSCALEENABLE],
    coordinates: times(STAGE_COUNT, (stage) => translateCoordinates(state, stage)),

    cull: enums.cullMode(words[d3d.D3DRS_CULLMODE]),
    fill: enums.fillMode(words[d3d.D3DRS_FILLMODE]),
    flat: words[d3d.D3DRS_SHADEMODE] === d3d.D3DSHADE_FLAT,
    affine: !words[RS_TEXTUREPERSPECTIVE],
    lastPixel: !!words[d3d.D3DRS_LASTPIXEL],
    pointSprites: !!words[d3d.D3DRS_POINTSPRITEENABLE],
    // Hardware always clips, apart from pretransformed vertices whose depth nothing uses.
    clipDepth: !layout.isPretransformed || hasDepth,
    wrap: times(16, (output) => words[wrapState(setOf(output))] & 15),

    pixelShader,
    stages: pixelShader ? [] : translateStages(state, keyedMask),
    addSpecular: !!words[d3d.D3DRS_SPECULARENABLE],
    samplers: times(UNIT_COUNT, (unit) => textureMask >> unit & 1 ? translateSampler(state, unit) : undefined),
    fog: words[d3d.D3DRS_FOGENABLE] ? fog(state, isFixed) : null,

    alphaTest: words[d3d.D3DRS_ALPHATESTENABLE] ? enums.comparison(words[d3d.D3DRS_ALPHAFUNC]) : "always",
    depthTest: hasDepth ? enums.comparison(words[d3d.D3DRS_ZFUNC]) : "always",
    depthWrite: hasDepth && !!words[d3d.D3DRS_ZWRITEENABLE],
    stencil: words[d3d.D3DRS_STENCILENABLE] ? stencil(words) : null,
    blend: words[d3d.D3DRS_ALPHABLENDENABLE] ? blend(words) : null,
    writeMasks: [
      d3d.D3DRS_COLORWRITEENABLE,
      d3d.D3DRS_COLORWRITEENABLE1,
      d3d.D3DRS_COLORWRITEENABLE2,
      d3d.D3DRS_COLORWRITEENABLE3,
    ].map((mask) => words[mask] & 15),
    dither: !!words[d3d.D3DRS_DITHERENABLE],
    srgbWrite: !!words[d3d.D3DRS_SRGBWRITEENABLE],
  });
}

/** An element in a stream with no vertices counts as absent. The position stays, so that the draw reports it. */
function presentInputs({ inputs }: VertexLayout, emptyStreams: number): Pipeline["inputs"] {
  const isPresent = (name: string, stream: number): boolean =>
    !(emptyStreams >> stream & 1) || /^positiont?0$/.test(name);
  return Object.fromEntries(Object.entries(inputs).filter(([name, element]) => isPresent(name, element!.stream)));
}

function lighting(words: Int32Array): Pipeline["lighting"] {
  const [diffuse, ambient, specular, emissive] = [
    d3d.D3DRS_DIFFUSEMATERIALSOURCE,
    d3d.D3DRS_AMBIENTMATERIALSOURCE,
    d3d.D3DRS_SPECULARMATERIALSOURCE,
    d3d.D3DRS_EMISSIVEMATERIALSOURCE,
  ].map((source) => enums.materialSource(words[d3d.D3DRS_COLORVERTEX] ? words[source] : d3d.D3DMCS_MATERIAL));
  return {
    diffuse,
    ambient,
    specular,
    emissive,
    highlights: !!words[d3d.D3DRS_SPECULARENABLE],
    legacyAttenuation: false,
  };
}

function blending(words: Int32Array): Pipeline["blending"] {
  const mode = words[d3d.D3DRS_VERTEXBLEND];
  const indexed = !!words[d3d.D3DRS_INDEXEDVERTEXBLENDENABLE];
  if (mode === d3d.D3DVBF_TWEENING) return "tween";
  if (mode === d3d.D3DVBF_0WEIGHTS) return indexed ? { weights: 0, indexed } : null;
  return mode >= d3d.D3DVBF_1WEIGHTS && mode <= d3d.D3DVBF_3WEIGHTS ? { weights: mode, indexed } : null;
}

function fog(state: DeviceState, isFixed: boolean): Pipeline["fog"] {
  const { words } = state;
  const table = enums.fogFormula(words[d3d.D3DRS_FOGTABLEMODE]);
  const vertex = enums.fogFormula(words[d3d.D3DRS_FOGVERTEXMODE]);
  if (table) return { source: isAffine(state) ? "pixelZ" : "pixelW", formula: table };
  if (!vertex || !isFixed) return { source: "given", formula: "linear" };
  return { source: words[d3d.D3DRS_RANGEFOGENABLE] ? "vertexRange" : "vertexDepth", formula: vertex };
}

function stencil(words: Int32Array): Pipeline["stencil"] {
  const face = (test: number, ...operations: number[]): StencilFace => {
    const [fail, depthFail, pass] = operations.map((state) => enums.stencilOperation(words[state]));
    return { test: enums.comparison(words[test]), fail, depthFail, pass };
  };
  const clockwise = face(d3d.D3DRS_STENCILFUNC, d3d.D3DRS_STENCILFAIL, d3d.D3DRS_STENCILZFAIL, d3d.D3DRS_STENCILPASS);
  const counterclockwise = words[d3d.D3DRS_TWOSIDEDSTENCILMODE]
    ? face(d3d.D3DRS_CCW_STENCILFUNC, d3d.D3DRS_CCW_STENCILFAIL, d3d.D3DRS_CCW_STENCILZFAIL, d3d.D3DRS_CCW_STENCILPASS)
    : clockwise;
  return { clockwise, counterclockwise };
}

function blend(words: Int32Array): Pipeline["blend"] {
  const half = (source: number, target: number, operation: number): BlendFunction => {
    let targetFactor = words[target];
    if (words[source] === d3d.D3DBLEND_BOTHSRCALPHA) targetFactor = d3d.D3DBLEND_INVSRCALPHA;
    if (words[source] === d3d.D3DBLEND_BOTHINVSRCALPHA) targetFactor = d3d.D3DBLEND_SRCALPHA;
    return {
      source: enums.blendFactor(words[source]),
      target: enums.blendFactor(targetFactor),
      operation: enums.blendOperation(words[operation]),
    };
  };
  const color = half(d3d.D3DRS_SRCBLEND, d3d.D3DRS_DESTBLEND, d3d.D3DRS_BLENDOP);
  const alpha = words[d3d.D3DRS_SEPARATEALPHABLENDENABLE]
    ? half(d3d.D3DRS_SRCBLENDALPHA, d3d.D3DRS_DESTBLENDALPHA, d3d.D3DRS_BLENDOPALPHA)
    : color;
  return { color, alpha };
}
