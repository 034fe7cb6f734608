/** Copies parts of the draw state into the batch, in the form that kernels want. Each returns its block's address. */
import { type Color, type MatrixLike, type Rect, rectOfSize, type Vector3 } from "@softdx/core";
import * as mat4 from "@softdx/core/mat4";
import * as vec3 from "@softdx/core/vec3";
import { type FloatField, heap, sizeOf } from "@softdx/jit";
import type { Program } from "@softdx/shader";
import { GUARD_BAND } from "../layouts/records.ts";
import {
  Bone,
  Constants,
  FIXED_PLANES,
  Geometry,
  Level,
  Light,
  LIGHT_TYPES,
  Lights,
  Material,
  PixelValues,
  Sampler,
  TextureMatrices,
  World,
} from "../layouts/uniforms.ts";
import type { DecodedTexture } from "../sampler/decoded_texture.ts";
import type { DrawState, Light as LightState, ShaderConstants, TextureUnit } from "../state/draw_state.ts";
import { batch } from "./batch.ts";
import type { BoundTargets } from "./targets.ts";

/** Sizes that every draw needs. */
export const BYTES = {
  geometry: sizeOf(Geometry),
  bone: sizeOf(Bone),
  textureMatrices: sizeOf(TextureMatrices),
  lights: sizeOf(Lights),
  light: sizeOf(Light),
  material: sizeOf(Material),
  pixel: sizeOf(PixelValues),
  constants: sizeOf(Constants),
  sampler: sizeOf(Sampler),
  level: sizeOf(Level),
};

function write(fields: readonly FloatField[], record: number, values: ArrayLike<number>): void {
  const { f32 } = heap();
  const start = record + fields[0].offset >> 2;
  for (let i = 0; i < fields.length; i++) f32[start + i] = values[i];
}

function writeFour(fields: readonly FloatField[], record: number, x: number, y: number, z: number, w = 0): void {
  fields[0].write(record, x);
  fields[1].write(record, y);
  fields[2].write(record, z);
  fields[3]?.write(record, w);
}

// A fraction that is passed to a function gets boxed unless the call is inlined, so these take whole objects.
function writeColor(fields: readonly FloatField[], record: number, { r, g, b, a }: Color): void {
  const { f32 } = heap();
  const at = record + fields[0].offset >> 2;
  f32[at] = r;
  f32[at + 1] = g;
  f32[at + 2] = b;
  if (fields.length > 3) f32[at + 3] = a;
}

function writeVector(fields: readonly FloatField[], record: number, { x, y, z }: Vector3): void {
  const { f32 } = heap();
  const at = record + fields[0].offset >> 2;
  f32[at] = x;
  f32[at + 1] = y;
  f32[at + 2] = z;
}

export function writeClipRect(geometry: number, { left, top, right, bottom }: Rect): void {
  Geometry.low[0].write(geometry, left);
  Geometry.low[1].write(geometry, top);
  Geometry.high[0].write(geometry, right - 1);
  Geometry.high[1].write(geometry, bottom - 1);
}

function writePlanes(block: number, { viewport, clipPlanes, pipeline }: DrawState): void {
  const { planes } = Geometry;
  const depth = +pipeline.clipDepth;
  const userPlanes = pipeline.inputs.positiont0 ? 0 : Math.min(clipPlanes.length, 6);
  writeFour(planes[0], block, 0, 0, depth, 0);
  writeFour(planes[1], block, 0, 0, -depth, depth);
  for (let side = 0; side < 4; side++) {
    writeFour(planes[2 + side], block, side < 2 ? 1 - 2 * side : 0, side < 2 ? 0 : 5 - 2 * side, 0, GUARD_BAND);
  }
  for (let i = 0; i < userPlanes; i++) {
    const plane = clipPlanes[i];
    const a = 2 * plane[0] / viewport.width;
    const b = -2 * plane[1] / viewport.height;
    const d = plane[3] - a * (viewport.x + viewport.width / 2) - b * (viewport.y + viewport.height / 2);
    writeFour(planes[FIXED_PLANES + i], block, a, b, plane[2], d);
  }
  Geometry.planeCount.write(block, FIXED_PLANES + userPlanes);
}

/** The widest point. Its corners must stay within the range that the guard band leaves. */
const MAX_POINT_SIZE = 8192;
const pointSize = (size: number): number => size > 0 ? Math.min(size, MAX_POINT_SIZE) : 0;

const visible = rectOfSize(0, 0);
const NOTHING = rectOfSize(0, 0);
const EVERYTHING = rectOfSize(2 ** 29, 2 ** 29);

/** What the viewport, the targets and the scissor rectangle have in common, until the next call. */
function visibleRect({ viewport: { x, y, width, height }, scissor }: DrawState, targets: BoundTargets): Rect {
  const { left, top, right, bottom } = scissor ?? EVERYTHING;
  visible.left = Math.max(0, x, left);
  visible.top = Math.max(0, y, top);
  visible.right = Math.min(targets.width, x + width, right);
  visible.bottom = Math.min(targets.height, y + height, bottom);
  return visible.right > visible.left && visible.bottom > visible.top ? visible : NOTHING;
}

export function snapshotGeometry(state: DrawState, targets: BoundTargets): number {
  const block = batch.take(BYTES.geometry);
  const { x, y, width, height, minZ, maxZ } = state.viewport;
  const { point, viewport } = Geometry;
  const isPretransformed = !!state.pipeline.inputs.positiont0;
  writeClipRect(block, visibleRect(state, targets));
  writeFour(Geometry.depthScale, block, 1, 1, 1, isPretransformed ? 1 : maxZ - minZ);
  writeFour(Geometry.depthOffset, block, 0, 0, 0, 1 + state.depthBias + (isPretransformed ? 0 : minZ));
  viewport.halfWidth.write(block, width / 2);
  viewport.halfHeight.write(block, height / 2);
  viewport.centerX.write(block, x + width / 2);
  viewport.centerY.write(block, y + height / 2);
  point.size.write(block, state.pointSize);
  point.least.write(block, pointSize(state.pointSizeMin));
  point.greatest.write(block, pointSize(state.pointSizeMax));
  write(point.scale, block, state.pointScale);
  Geometry.slopeBias.write(block, state.slopeBias);
  Geometry.tween.write(block, state.tween);
  Geometry.sampleMask.write(block, state.sampleMask);
  Geometry.antialias.write(block, -state.antialias);
  writePlanes(block, state);
  return block;
}

const IDENTITY = mat4.identity();
const product = mat4.identity();

/** The inverse transpose of the upper 3x3 part: its cofactors over its determinant. */
function writeNormalMatrix(bone: number, m: MatrixLike): void {
  const { f32 } = heap();
  const start = bone + Bone.normal[0].offset >> 2;
  for (let row = 0; row < 3; row++) {
    const a = 4 * ((row + 1) % 3);
    const b = 4 * ((row + 2) % 3);
    const at = start + 4 * row;
    f32[at] = m[a + 1] * m[b + 2] - m[a + 2] * m[b + 1];
    f32[at + 1] = m[a + 2] * m[b] - m[a] * m[b + 2];
    f32[at + 2] = m[a] * m[b + 1] - m[a + 1] * m[b];
    f32[at + 3] = 0;
  }
  const determinant = m[0] * f32[start] + m[1] * f32[start + 1] + m[2] * f32[start + 2];
  if (determinant) { for (let i = start; i < start + 12; i++) f32[i] /= determinant; }
}

/** With `isBlended`, the matrix to clip space starts from camera space. */
export function snapshotWorld(state: DrawState, viewProjection: MatrixLike, bones: number, isBlended: boolean): number {
  const first = World.bones[0].position[0].offset;
  const block = batch.take(first + bones * BYTES.bone);
  write(
    World.toClip,
    block,
    isBlended ? state.projection : mat4.multiply(state.world[0] ?? IDENTITY, viewProjection, product),
  );
  World.lastBone.write(block, bones - 1);
  let bone = block + first;
  for (let i = 0; i < bones; i++, bone += BYTES.bone) {
    write(Bone.position, bone, mat4.multiply(state.world[i] ?? IDENTITY, state.view, product));
    writeNormalMatrix(bone, product);
  }
  return block;
}

export function snapshotTextureMatrices({ textureMatrices }: DrawState): number {
  const block = batch.take(BYTES.textureMatrices);
  for (let set = 0; set < TextureMatrices.length; set++) write(TextureMatrices[set], block, textureMatrices[set]);
  return block;
}

/** Of a class, so that it shares no layout with literals whose fields hold other things: a store to those allocates. */
const vector: Vector3 = new class {
  x = 0;
  y = 0;
  z = 0;
}();

function writeLight(record: number, light: LightState, view: MatrixLike): void {
  const outer = Math.cos(light.phi / 2);
  const inner = Math.cos(light.theta / 2);
  writeColor(Light.diffuse, record, light.diffuse);
  writeColor(Light.specular, record, light.specular);
  writeColor(Light.ambient, record, light.ambient);
  writeVector(Light.position, record, vec3.transformPoint(light.position, view, vector));
  vec3.normalize(vec3.transformDirection(light.direction, view, vector), vector);
  writeVector(Light.backwards, record, vec3.scale(vector, -1, vector));
  writeFour(Light.attenuation, record, light.attenuation0, light.attenuation1, light.attenuation2);
  Light.range.write(record, Math.min(light.range, 1e30));
  Light.outerCosine.write(record, outer);
  Light.coneScale.write(record, 1 / Math.max(inner - outer, 1e-9));
  Light.falloff.write(record, light.falloff);
}

export function snapshotLights({ lights, view }: DrawState): number {
  const block = batch.take(BYTES.lights + lights.length * BYTES.light);
  let record = block + BYTES.lights;
  for (let list = 0; list < LIGHT_TYPES.length; list++) {
    Lights.starts[list].write(block, record);
    for (const light of lights) {
      if (light.type === LIGHT_TYPES[list]) writeLight((record += BYTES.light) - BYTES.light, light, view);
    }
  }
  Lights.starts[LIGHT_TYPES.length].write(block, record);
  return block;
}

export function snapshotMaterial({ material, ambient, lights }: DrawState): number {
  const block = batch.take(BYTES.material);
  let { r, g, b } = ambient;
  for (const light of lights) {
    if (light.type !== "directional") continue;
    r += light.ambient.r;
    g += light.ambient.g;
    b += light.ambient.b;
  }
  writeFour(Material.ambientLight, block, r, g, b);
  writeColor(Material.diffuse, block, material.diffuse);
  writeColor(Material.ambient, block, material.ambient);
  writeColor(Material.specular, block, material.specular);
  writeColor(Material.emissive, block, material.emissive);
  Material.power.write(block, material.power);
  return block;
}

export function snapshotPixelValues(state: DrawState): number {
  const block = batch.take(BYTES.pixel);
  const { fog, stencil } = PixelValues;
  fog.color.write(block, state.fogColor);
  fog.end.write(block, state.fogEnd);
  // Where start and end meet, pixel fog is a step, and vertex fog hides everything.
  const range = state.fogEnd - state.fogStart;
  fog.inverseRange.vertex.write(block, range ? 1 / range : 0);
  fog.inverseRange.pixel.write(block, range ? 1 / range : 1e30);
  fog.density.write(block, state.fogDensity);
  PixelValues.textureFactor.write(block, state.textureFactor);
  PixelValues.alphaReference.write(block, state.alphaReference & 255);
  PixelValues.blendConstant.write(block, state.blendConstant);
  stencil.reference.write(block, state.stencilReference);
  stencil.mask.write(block, state.stencilMask);
  stencil.writeMask.write(block, state.stencilWriteMask);
  for (let stage = 0; stage < PixelValues.stages.length; stage++) {
    const fields = PixelValues.stages[stage];
    const values = state.stages[stage];
    fields.constant.write(block, values.constant);
    write(fields.bumpMatrix, block, values.bumpMatrix);
    fields.luminanceScale.write(block, values.luminanceScale);
    fields.luminanceOffset.write(block, values.luminanceOffset);
  }
  return block;
}

/** The first `count` float registers, with the program's own definitions in their places. */
export function snapshotConstants(
  { floats, integers, booleans }: ShaderConstants,
  program: Program,
  count: number,
): number {
  const { i32, f32 } = heap();
  const first = Constants.floats[0][0].offset;
  const last = Constants.floats.length - 1;
  const block = batch.take(count < last ? first + 16 * count : BYTES.constants);
  const start = block + first >> 2;
  if (program.major > 1) {
    i32.set(integers, block + Constants.integers[0][0].offset >> 2);
    i32.set(booleans, block + Constants.booleans[0].offset >> 2);
  }
  if (count < last) {
    for (let i = 0; i < 4 * count; i++) f32[start + i] = floats[i];
    return block;
  }
  f32.set(floats, start);
  writeFour(Constants.floats[last], block, 0, 0, 0, 0);
  for (const { index, value } of program.floats) write(Constants.floats[index], block, value);
  return block;
}

export function writeSampler(record: number, unit: TextureUnit, { texture, memory }: DecodedTexture): void {
  const levels = texture.faces[0];
  const first = unit.firstLevel > 0 ? Math.min(unit.firstLevel, levels.length - 1) | 0 : 0;
  const { width, height, slices } = levels[first];
  const scale = unit.lodBias ? 2 ** unit.lodBias : 1;
  writeFour(Sampler.texelsPerUnit, record, width * scale, width * scale, height * scale, height * scale);
  Sampler.texelsPerUnitW.write(record, (texture.kind === "cube" ? width : slices) * scale);
  Sampler.levels.write(record, memory!.address + first * BYTES.level);
  Sampler.lastLevel.write(record, levels.length - 1 - first);
  Sampler.lodBias.write(record, unit.lodBias - first); // A shader's own level counts from the largest of all.
  Sampler.maxAnisotropy.write(record, unit.maxAnisotropy > 1 ? Math.min(unit.maxAnisotropy, 16) | 0 : 1);
  Sampler.borderColor.write(record, unit.borderColor);
}
