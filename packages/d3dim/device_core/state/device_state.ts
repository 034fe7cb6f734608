import type { Matrix, MatrixLike, Rect } from "@softdx/core";
import * as mat4 from "@softdx/core/mat4";
import { Changed, DrawState } from "@softdx/rasterizer";
import * as d3d from "../../constants/d3d9.ts";
import {
  copyLight,
  copyMaterial,
  copyViewport,
  type Light,
  type Material,
  type Sparse,
  type Viewport,
} from "../../structs/d3d7_to_9.ts";
import {
  type BufferBinding,
  type IndexBinding,
  rebind,
  rebindOwner,
  type ShaderBinding,
  type TextureBinding,
} from "./bindings.ts";
import { CLIP_PLANE_COUNT, DEFAULT_WORDS, SAMPLER_COUNT, STREAM_COUNT, UNIT_COUNT, WORD_COUNT } from "./defaults.ts";
import type { VertexLayout } from "./layout.ts";
import { CONSTANT_FILES, PIXEL_FLOATS } from "./shader_constants.ts";
import { STALE_ALL, STALE_CLIP_PLANES, STALE_GEOMETRY, STALE_LIGHTS, STALE_PIPELINE, WORD_EFFECTS } from "./stale.ts";
import { StoredColor, StoredLight, StoredMaterial } from "./stored_structs.ts";

/** The kinds of item that a state block records. */
// deno-fmt-ignore
export type Part =
  | "word" | "transform" | "material" | "light" | "lightEnable" | "clipPlane" | "viewport" | "scissor" | "texture"
  | "palette" | "layout" | "stream" | "frequency" | "indices" | "vertexShader" | "pixelShader" | "constant";

/** Whether the number is a `D3DTS_*`. */
export function isTransformState(state: number): boolean {
  if (state >>> 0 !== state) return false;
  if (state >= d3d.D3DTS_WORLD) return state < d3d.D3DTS_WORLD + 256;
  return state === d3d.D3DTS_VIEW || state === d3d.D3DTS_PROJECTION ||
    state >= d3d.D3DTS_TEXTURE0 && state <= d3d.D3DTS_TEXTURE7;
}

export const TRANSFORM_STATES: readonly number[] = Array.from({ length: 512 }, (_, i) => i).filter(isTransformState);

const IDENTITY = mat4.identity();
const product = mat4.identity();

/** The light that enabling an unset index makes. */
const DEFAULT_LIGHT = { type: d3d.D3DLIGHT_DIRECTIONAL, diffuse: { r: 1, g: 1, b: 1 }, direction: { z: 1 } };

interface StreamState {
  buffer: BufferBinding | null;
  offset: number;
  stride: number;
  /** A `setStreamSourceFreq` setting. */
  frequency: number;
}

/**
 * Everything that a state block can capture, in Direct3D 9 numbering. Read the fields, and write through the methods,
 * which check nothing. Whatever the rasterizer takes as it is lives directly in `draw`.
 */
export class DeviceState {
  /** Only the device core may touch it. */
  readonly draw: DrawState = new DrawState();
  /** `STALE_*` bits: what must be worked out again before `draw` is whole. */
  stale: number = STALE_ALL;
  /** Hears of every write, even of an unchanged value, while a state block is recorded. */
  onWrite: ((part: Part, index: number) => void) | null = null;

  /** Render, stage and sampler states: see `stageWord` and `samplerWord`. */
  readonly words: Int32Array = DEFAULT_WORDS.slice();
  /** The same memory, for states that hold floats. */
  readonly floats: Float32Array = new Float32Array(this.words.buffer);
  /** The words that shape the pipeline and have ever changed. No other word can tell two pipelines apart. */
  readonly variedWords: number[] = [];
  readonly #hasVaried = new Uint8Array(WORD_COUNT);

  readonly lights: Map<number, StoredLight> = new Map();
  /** The lights that are on, in the order in which they were enabled. */
  readonly enabledLights: Light[] = [];
  readonly clipPlanes: Float32Array[] = Array.from({ length: CLIP_PLANE_COUNT }, () => new Float32Array(4));
  readonly scissor: Rect = { left: 0, top: 0, right: 0, bottom: 0 };
  readonly textures: (TextureBinding | null)[] = Array.from({ length: SAMPLER_COUNT }, () => null);
  /** A bit for each unit that has a texture. */
  textureMask = 0;
  /** The number of the current texture palette, or -1. */
  palette = -1;
  layout: VertexLayout | null = null;
  readonly streams: StreamState[] = Array.from(
    { length: STREAM_COUNT },
    () => ({ buffer: null, offset: 0, stride: 0, frequency: 1 }),
  );
  /** A bit for each stream that holds instance data. */
  instanceMask = 0;
  indices: IndexBinding | null = null;
  /** Direct3D 8 binds this with the indices. */
  baseVertex = 0;
  vertexShader: ShaderBinding | null = null;
  pixelShader: ShaderBinding | null = null;
  /** In the order of `CONSTANT_FILES`. */
  readonly constants: (Float32Array | Int32Array)[] = [this.draw.vertexConstants, this.draw.pixelConstants]
    .flatMap(({ floats, integers, booleans }) => [floats, integers, booleans]);

  constructor() {
    this.draw.material = new StoredMaterial();
    this.draw.ambient = new StoredColor();
  }

  get viewport(): Readonly<Viewport> {
    return this.draw.viewport;
  }

  get material(): Readonly<Material> {
    return this.draw.material;
  }

  setWord(index: number, value: number | boolean): void {
    const word = +value | 0;
    this.onWrite?.("word", index);
    if (this.words[index] === word) return;
    this.words[index] = word;
    this.stale |= WORD_EFFECTS[index];
    if (WORD_EFFECTS[index] & STALE_PIPELINE && !this.#hasVaried[index]) {
      this.#hasVaried[index] = 1;
      this.variedWords.push(index);
    }
  }

  /** The matrix itself: copy it before a program sees it. */
  transform(state: number): Matrix {
    const { draw } = this;
    if (state >= d3d.D3DTS_WORLD) return draw.world[state - d3d.D3DTS_WORLD] ?? IDENTITY;
    if (state >= d3d.D3DTS_TEXTURE0) return draw.textureMatrices[state - d3d.D3DTS_TEXTURE0];
    return state === d3d.D3DTS_VIEW ? draw.view : draw.projection;
  }

  setTransform(state: number, matrix: MatrixLike): void {
    const { draw } = this;
    this.onWrite?.("transform", state);
    if (state >= d3d.D3DTS_WORLD) {
      if (matrix === IDENTITY && this.transform(state) === IDENTITY) return; // A state block need not grow the list.
      while (draw.world.length <= state - d3d.D3DTS_WORLD) draw.world.push(mat4.identity());
      draw.changed |= Changed.world;
    } else if (state >= d3d.D3DTS_TEXTURE0) draw.changed |= Changed.textureMatrices;
    else {
      draw.changed |= Changed.camera;
      // The projection decides whether pixel fog uses z or w.
      this.stale |= state === d3d.D3DTS_PROJECTION ? STALE_CLIP_PLANES | STALE_PIPELINE : STALE_CLIP_PLANES;
    }
    const stored = this.transform(state);
    for (let i = 0; i < 16; i++) stored[i] = matrix[i];
  }

  /** Puts `matrix` before the transform that `current` has. */
  multiplyTransform(state: number, matrix: MatrixLike, current: DeviceState): void {
    this.setTransform(state, mat4.multiply(matrix, current.transform(state), product));
  }

  setMaterial(material: Sparse<Material>): void {
    this.onWrite?.("material", 0);
    copyMaterial(material, this.draw.material);
    this.draw.changed |= Changed.material;
  }

  setLight(index: number, light: Sparse<Light>): void {
    this.onWrite?.("light", index);
    const stored = this.#light(index);
    copyLight(light, stored);
    if (stored.isOn) this.stale |= STALE_LIGHTS;
  }

  enableLight(index: number, enable: boolean): void {
    this.onWrite?.("lightEnable", index);
    const { enabledLights } = this;
    const light = this.#light(index);
    if (enable === light.isOn) return;
    light.isOn = enable;
    if (enable) enabledLights.push(light);
    else {
      // `splice` would make an array of what it removes.
      for (let i = enabledLights.lastIndexOf(light) + 1; i < enabledLights.length; i++) {
        enabledLights[i - 1] = enabledLights[i];
      }
      enabledLights.pop();
    }
    this.stale |= STALE_LIGHTS;
  }

  setClipPlane(index: number, plane: ArrayLike<number>): void {
    this.onWrite?.("clipPlane", index);
    for (let i = 0; i < 4; i++) this.clipPlanes[index][i] = plane[i];
    this.stale |= STALE_CLIP_PLANES;
  }

  setViewport(viewport: Partial<Viewport>): void {
    this.onWrite?.("viewport", 0);
    copyViewport(viewport, this.draw.viewport);
    this.draw.changed |= Changed.geometry;
  }

  setScissor({ left = 0, top = 0, right = 0, bottom = 0 }: Partial<Rect>): void {
    const { scissor } = this;
    this.onWrite?.("scissor", 0);
    scissor.left = left | 0;
    scissor.top = top | 0;
    scissor.right = right | 0;
    scissor.bottom = bottom | 0;
    this.stale |= STALE_GEOMETRY;
  }

  setTexture(sampler: number, texture: TextureBinding | null): void {
    const earlier = this.textures[sampler];
    this.onWrite?.("texture", sampler);
    if (earlier === texture) return;
    this.textures[sampler] = rebind(earlier, texture);
    if (earlier && texture || sampler >= UNIT_COUNT) return;
    this.textureMask ^= 1 << sampler;
    this.draw.units[sampler].texture = null;
    this.stale |= STALE_PIPELINE;
  }

  setPalette(palette: number): void {
    this.onWrite?.("palette", 0);
    this.palette = palette;
  }

  setLayout(layout: VertexLayout | null): void {
    this.onWrite?.("layout", 0);
    if (layout === this.layout) return;
    this.stale |= STALE_PIPELINE;
    this.layout = rebindOwner(this.layout, layout);
  }

  setStream(index: number, buffer: BufferBinding | null, offset: number, stride: number): void {
    const stream = this.streams[index];
    const drawn = this.draw.streams[index];
    this.onWrite?.("stream", index);
    stream.buffer = rebind(stream.buffer, buffer);
    drawn.source = buffer && buffer.memory;
    drawn.offset = stream.offset = offset;
    drawn.stride = stream.stride = stride;
  }

  setFrequency(index: number, frequency: number): void {
    this.onWrite?.("frequency", index);
    this.streams[index].frequency = frequency >>> 0;
    this.instanceMask &= ~(1 << index);
    if (frequency & d3d.D3DSTREAMSOURCE_INSTANCEDATA) this.instanceMask |= 1 << index;
  }

  setIndices(indices: IndexBinding | null, baseVertex = 0): void {
    this.onWrite?.("indices", 0);
    this.indices = rebind(this.indices, indices);
    this.baseVertex = baseVertex;
  }

  setVertexShader(shader: ShaderBinding | null): void {
    this.onWrite?.("vertexShader", 0);
    if (shader === this.vertexShader) return;
    this.stale |= STALE_PIPELINE | STALE_CLIP_PLANES;
    this.vertexShader = rebindOwner(this.vertexShader, shader);
  }

  setPixelShader(shader: ShaderBinding | null): void {
    this.onWrite?.("pixelShader", 0);
    if (shader === this.pixelShader) return;
    this.stale |= STALE_PIPELINE;
    this.pixelShader = rebindOwner(this.pixelShader, shader);
  }

  /** Writes whole registers of one of the `CONSTANT_FILES`, from `length` of the values. */
  setConstants(
    file: number,
    register: number,
    values: ArrayLike<number | boolean>,
    first = 0,
    length: number = values.length,
  ): void {
    const { width } = CONSTANT_FILES[file];
    const stored = this.constants[file];
    for (let i = 0; i < length; i++) stored[width * register + i] = +values[first + i];
    for (let i = 0; this.onWrite && i < length / width; i++) this.onWrite("constant", file << 16 | register + i);
    this.draw.changed |= file < PIXEL_FLOATS ? Changed.vertexConstants : Changed.pixelConstants;
  }

  /** Lets go of everything that is bound. */
  unbindAll(): void {
    for (let sampler = 0; sampler < SAMPLER_COUNT; sampler++) this.setTexture(sampler, null);
    for (let stream = 0; stream < STREAM_COUNT; stream++) this.setStream(stream, null, 0, 0);
    this.setIndices(null);
    this.setLayout(null);
    this.setVertexShader(null);
    this.setPixelShader(null);
  }

  #light(index: number): StoredLight {
    let light = this.lights.get(index);
    if (!light) {
      this.lights.set(index, light = new StoredLight());
      copyLight(DEFAULT_LIGHT, light);
    }
    return light;
  }
}
