/** The device state that only flows through code, copied to the rasterizer's `DrawState`. */
import type { Matrix } from "@softdx/core";
import { invert, multiply } from "@softdx/core/mat4";
import { Changed, type Light } from "@softdx/rasterizer";
import * as d3d from "../../constants/d3d9.ts";
import {
  CLIP_PLANE_COUNT,
  MAX_ANISOTROPY,
  MAX_POINT_SIZE,
  RS_ZBIAS,
  samplerWord,
  STAGE_COUNT,
  stageWord,
  UNIT_COUNT,
} from "../state/defaults.ts";
import type { DeviceState } from "../state/device_state.ts";
import * as stale from "../state/stale.ts";
import { lightType } from "./enums.ts";

/** One step of the older versions' depth bias: the least that every depth format can tell apart. */
const Z_BIAS_STEP = 1 / 65535;

/** Brings up to date whatever `state.stale` names, apart from the pipeline. */
export function translateValues(state: DeviceState, maxLights: number): void {
  if (state.stale & stale.STALE_GEOMETRY) geometry(state);
  if (state.stale & stale.STALE_PIXEL) pixel(state);
  if (state.stale & stale.STALE_STAGES) stages(state);
  if (state.stale & stale.STALE_UNITS) units(state);
  if (state.stale & stale.STALE_AMBIENT) ambient(state);
  if (state.stale & stale.STALE_LIGHTS) lights(state, maxLights);
  if (state.stale & stale.STALE_CLIP_PLANES) clipPlanes(state);
}

function geometry({ draw, words, floats, scissor }: DeviceState): void {
  draw.scissor = words[d3d.D3DRS_SCISSORTESTENABLE] ? scissor : null;
  draw.pointSize = floats[d3d.D3DRS_POINTSIZE];
  draw.pointSizeMin = floats[d3d.D3DRS_POINTSIZE_MIN];
  draw.pointSizeMax = Math.min(floats[d3d.D3DRS_POINTSIZE_MAX], MAX_POINT_SIZE);
  for (let i = 0; i < 3; i++) draw.pointScale[i] = floats[d3d.D3DRS_POINTSCALE_A + i];
  draw.tween = floats[d3d.D3DRS_TWEENFACTOR];
  draw.depthBias = floats[d3d.D3DRS_DEPTHBIAS] - Math.min(words[RS_ZBIAS] >>> 0, 16) * Z_BIAS_STEP;
  draw.slopeBias = floats[d3d.D3DRS_SLOPESCALEDEPTHBIAS];
  draw.sampleMask = words[d3d.D3DRS_MULTISAMPLEMASK];
  draw.antialias = !!words[d3d.D3DRS_MULTISAMPLEANTIALIAS];
  draw.changed |= Changed.geometry;
}

function pixel({ draw, words, floats }: DeviceState): void {
  draw.fogColor = words[d3d.D3DRS_FOGCOLOR] >>> 0;
  draw.fogStart = floats[d3d.D3DRS_FOGSTART];
  draw.fogEnd = floats[d3d.D3DRS_FOGEND];
  draw.fogDensity = floats[d3d.D3DRS_FOGDENSITY];
  draw.textureFactor = words[d3d.D3DRS_TEXTUREFACTOR] >>> 0;
  draw.alphaReference = words[d3d.D3DRS_ALPHAREF] & 255;
  draw.stencilReference = words[d3d.D3DRS_STENCILREF];
  draw.stencilMask = words[d3d.D3DRS_STENCILMASK];
  draw.stencilWriteMask = words[d3d.D3DRS_STENCILWRITEMASK];
  draw.blendConstant = words[d3d.D3DRS_BLENDFACTOR] >>> 0;
  draw.changed |= Changed.pixel;
}

function stages({ draw, words, floats }: DeviceState): void {
  for (let stage = 0; stage < STAGE_COUNT; stage++) {
    const values = draw.stages[stage];
    const first = stageWord(stage, 0);
    values.constant = words[first + d3d.D3DTSS_CONSTANT] >>> 0;
    for (let i = 0; i < 4; i++) values.bumpMatrix[i] = floats[first + d3d.D3DTSS_BUMPENVMAT00 + i];
    values.luminanceScale = floats[first + d3d.D3DTSS_BUMPENVLSCALE];
    values.luminanceOffset = floats[first + d3d.D3DTSS_BUMPENVLOFFSET];
  }
  draw.changed |= Changed.pixel;
}

function units({ draw, words, floats }: DeviceState): void {
  for (let index = 0; index < UNIT_COUNT; index++) {
    const unit = draw.units[index];
    const first = samplerWord(index, 0);
    unit.lodBias = floats[first + d3d.D3DSAMP_MIPMAPLODBIAS];
    unit.maxAnisotropy = Math.max(1, Math.min(words[first + d3d.D3DSAMP_MAXANISOTROPY] >>> 0, MAX_ANISOTROPY));
    unit.borderColor = words[first + d3d.D3DSAMP_BORDERCOLOR] >>> 0;
  }
}

function ambient({ draw, words }: DeviceState): void {
  const argb = words[d3d.D3DRS_AMBIENT];
  const color = draw.ambient;
  color.r = (argb >> 16 & 255) / 255;
  color.g = (argb >> 8 & 255) / 255;
  color.b = (argb & 255) / 255;
  color.a = (argb >>> 24) / 255;
  draw.changed |= Changed.material;
}

/** The rasterizer's twin of each light. The two share their colours and vectors. */
const twins = new WeakMap<object, Light>();

function lights({ draw, enabledLights }: DeviceState, maxLights: number): void {
  const count = Math.min(enabledLights.length, maxLights);
  for (let i = 0; i < count; i++) {
    const light = enabledLights[i];
    let twin = twins.get(light);
    if (!twin) twins.set(light, twin = { ...light, type: "point" });
    twin.type = lightType(light.type);
    twin.range = light.range;
    twin.falloff = light.falloff;
    twin.attenuation0 = light.attenuation0;
    twin.attenuation1 = light.attenuation1;
    twin.attenuation2 = light.attenuation2;
    twin.theta = light.theta;
    twin.phi = light.phi;
    draw.lights[i] = twin;
  }
  while (draw.lights.length > count) draw.lights.pop();
  draw.changed |= Changed.lights;
}

/** In double precision, because a perspective matrix is badly conditioned. */
const toWorld = new Float64Array(16) as unknown as Matrix;

/** A vertex shader's planes are in clip space already, and those of fixed-function processing are in world space. */
function clipPlanes({ draw, words, clipPlanes, vertexShader }: DeviceState): void {
  const enabled = words[d3d.D3DRS_CLIPPING] ? words[d3d.D3DRS_CLIPPLANEENABLE] & (1 << CLIP_PLANE_COUNT) - 1 : 0;
  if (!enabled && !draw.clipPlanes.length) return;
  const isUsable = !!vertexShader || !!invert(multiply(draw.view, draw.projection, toWorld), toWorld);
  let count = 0;
  for (let index = 0; isUsable && index < CLIP_PLANE_COUNT; index++) {
    if (!(enabled >> index & 1)) continue;
    const from = clipPlanes[index];
    const to = (draw.clipPlanes[count++] ??= new Float64Array(4)) as Float64Array;
    let row = 0;
    for (let i = 0; i < 4; i++, row += 4) {
      to[i] = vertexShader
        ? from[i]
        : toWorld[row] * from[0] + toWorld[row + 1] * from[1] + toWorld[row + 2] * from[2] + toWorld[row + 3] * from[3];
    }
  }
  while (draw.clipPlanes.length > count) draw.clipPlanes.pop();
  draw.changed |= Changed.geometry;
}
