/** The ramp colour model: a vertex gets one level of light, and a pixel the nearest of a few shades of its colour. */
import { packColor } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d7";
import type { Appearance } from "./appearance.ts";
import type { Batch } from "./batches.ts";
import type { DeviceState } from "./device_state.ts";
import { modulate, type Stage } from "./states.ts";
import { ownTexture } from "./textures.ts";

const WHITE = { r: 1, g: 1, b: 1, a: 1 };
const LIT_FORMAT = d3d.D3DFVF_XYZRHW | d3d.D3DFVF_DIFFUSE | d3d.D3DFVF_SPECULAR;
const LIT_WORDS = 6;
const RAMPED_FORMAT = d3d.D3DFVF_XYZ | d3d.D3DFVF_DIFFUSE | d3d.D3DFVF_SPECULAR | d3d.D3DFVF_TEX2;
const RAMPED_WORDS = 9;

/** The stage that darkens a colour by the shade that the second texture coordinates choose. */
export function rampStage(device: DeviceState, shades: number): Stage {
  const width = Math.min(shades, 256);
  const grey = (step: number): number =>
    0xff000000 + 0x010101 * (width > 1 ? Math.round(255 * step / (width - 1)) : 255);
  const ramp = ownTexture(
    device,
    width,
    () => ({ width, height: 1, argb: Uint32Array.from({ length: width }, (_, i) => grey(i)) }),
  );
  return modulate(ramp, d3d.D3DTA_CURRENT, d3d.D3DTA_CURRENT, { coordinates: 1, clamps: true });
}

/** The diffuse and specular colours that Direct3D's lights give the vertices of a white batch. */
function light({ target, states }: DeviceState, { buffer, vertices }: Batch, appearance: Appearance): Uint32Array {
  const { emissive, specular, power } = appearance;
  const glow = Math.max(emissive.r, emissive.g, emissive.b);
  const lit = target.direct3D.createVertexBuffer({ fvf: LIT_FORMAT, numVertices: vertices.length });
  states.set(d3d.D3DRENDERSTATE_LIGHTING, true);
  states.set(d3d.D3DRENDERSTATE_COLORVERTEX, false);
  target.device.setMaterial({
    diffuse: WHITE,
    ambient: WHITE,
    emissive: { r: glow, g: glow, b: glow },
    specular,
    power,
  });
  lit.processVertices(d3d.D3DVOP_TRANSFORM | d3d.D3DVOP_LIGHT, 0, vertices.length, buffer, 0, target.device);
  const words = new Uint32Array(lit.lock().slice().buffer);
  lit.unlock();
  lit.release();
  return words;
}

export function drawRamped(
  device: DeviceState,
  type: number,
  batch: Batch,
  appearance: Appearance,
  indices: Uint16Array,
): void {
  const lit = light(device, batch, appearance);
  const diffuse = packColor(appearance.diffuse);
  const floats = new Float32Array(RAMPED_WORDS * batch.vertices.length);
  const words = new Uint32Array(floats.buffer);
  batch.vertices.forEach(({ position: { x, y, z }, color, tu, tv }, i) => {
    const level = (lit[LIT_WORDS * i + 4] & 255) / 255;
    floats.set([x, y, z, 0, 0, tu, tv, level, 0], RAMPED_WORDS * i);
    words.set([appearance.colorFromVertex ? color : diffuse, lit[LIT_WORDS * i + 5]], RAMPED_WORDS * i + 3);
  });
  device.states.set(d3d.D3DRENDERSTATE_LIGHTING, false);
  device.target.device.drawIndexedPrimitive(type, RAMPED_FORMAT, floats, indices);
}
