/** Texture-stage and sampler states, as the rasterizer takes them. */
import type { CoordinateState, SamplerState, StageArgument, StageFunction, StageState } from "@softdx/rasterizer";
import * as d3d from "../../constants/d3d9.ts";
import { samplerWord, STAGE_COUNT, stageWord } from "../state/defaults.ts";
import type { DeviceState } from "../state/device_state.ts";
import { addressMode, stageOperation } from "./enums.ts";

const SOURCES = ["diffuse", "current", "texture", "factor", "specular", "temp", "constant"] as const;
const GENERATED = ["normal", "position", "reflection", "sphereMap"] as const;
const PASS_THROUGH: StageFunction = { operation: "selectArg1", arg1: { source: "current" } };

function argument(value: number): StageArgument {
  return {
    source: SOURCES[value & d3d.D3DTA_SELECTMASK] ?? "current",
    complement: !!(value & d3d.D3DTA_COMPLEMENT),
    alphaReplicate: !!(value & d3d.D3DTA_ALPHAREPLICATE),
  };
}

/** One half of a stage. If it reads a texture and there is none, it passes the current value on. */
function stageFunction(op: number, values: number[], hasTexture: boolean): StageFunction {
  const operation = stageOperation(op);
  const [arg0, arg1, arg2] = values.map(argument);
  if (!operation) return PASS_THROUGH;
  let used = [arg1, arg2];
  if (operation === "selectArg1") used = [arg1];
  else if (operation === "selectArg2") used = [arg2];
  else if (operation === "multiplyAdd" || operation === "lerp") used.push(arg0);
  if (!hasTexture && used.some(({ source }) => source === "texture")) return PASS_THROUGH;
  return { operation, arg0, arg1, arg2 };
}

/** The stages before the first disabled one. `keyedMask` has a bit for each texture with a colour key. */
export function translateStages({ words, textureMask }: DeviceState, keyedMask: number): StageState[] {
  const stages: StageState[] = [];
  for (let stage = 0; stage < STAGE_COUNT; stage++) {
    const get = (type: number): number => words[stageWord(stage, type)];
    const hasTexture = !!(textureMask >> stage & 1);
    if (!stageOperation(get(d3d.D3DTSS_COLOROP))) break;
    const colorArguments = [d3d.D3DTSS_COLORARG0, d3d.D3DTSS_COLORARG1, d3d.D3DTSS_COLORARG2].map(get);
    const alphaArguments = [d3d.D3DTSS_ALPHAARG0, d3d.D3DTSS_ALPHAARG1, d3d.D3DTSS_ALPHAARG2].map(get);
    stages.push({
      color: stageFunction(get(d3d.D3DTSS_COLOROP), colorArguments, hasTexture),
      alpha: stageFunction(get(d3d.D3DTSS_ALPHAOP), alphaArguments, hasTexture),
      toTemp: get(d3d.D3DTSS_RESULTARG) === d3d.D3DTA_TEMP,
      colorKey: !!(keyedMask >> stage & 1),
    });
  }
  return stages;
}

export function translateCoordinates({ words, pixelShader }: DeviceState, stage: number): CoordinateState {
  // From ps_1_4 on, a shader divides for itself and the flag has no effect.
  const dividesItself = !!pixelShader && 10 * pixelShader.program.major + pixelShader.program.minor >= 14;
  const index = words[stageWord(stage, d3d.D3DTSS_TEXCOORDINDEX)];
  const flags = words[stageWord(stage, d3d.D3DTSS_TEXTURETRANSFORMFLAGS)];
  const count = flags & ~d3d.D3DTTFF_PROJECTED;
  return {
    source: GENERATED[(index >>> 16) - 1] ?? index & 7,
    count: count >= 0 && count <= d3d.D3DTTFF_COUNT4 ? count : 0,
    projected: !!(flags & d3d.D3DTTFF_PROJECTED) && !dividesItself,
  };
}

export function translateSampler({ words }: DeviceState, unit: number): SamplerState {
  const get = (type: number): number => words[samplerWord(unit, type)] >>> 0;
  const filter = (type: number): "point" | "linear" => get(type) > d3d.D3DTEXF_POINT ? "linear" : "point";
  const isAnisotropic = get(d3d.D3DSAMP_MINFILTER) === d3d.D3DTEXF_ANISOTROPIC && get(d3d.D3DSAMP_MAXANISOTROPY) > 1;
  return {
    address: [
      addressMode(get(d3d.D3DSAMP_ADDRESSU)),
      addressMode(get(d3d.D3DSAMP_ADDRESSV)),
      addressMode(get(d3d.D3DSAMP_ADDRESSW)),
    ],
    magnify: filter(d3d.D3DSAMP_MAGFILTER),
    minify: isAnisotropic ? "anisotropic" : filter(d3d.D3DSAMP_MINFILTER),
    mip: get(d3d.D3DSAMP_MIPFILTER) === d3d.D3DTEXF_NONE ? "none" : filter(d3d.D3DSAMP_MIPFILTER),
    srgb: !!(get(d3d.D3DSAMP_SRGBTEXTURE) & 1),
  };
}
