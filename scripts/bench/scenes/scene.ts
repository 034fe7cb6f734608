/**
 * A benchmark scene is data that any driver can draw. Direct3D's conventions hold throughout: row vectors, left-handed
 * space, z in 0..1, pixel centres on integers, clockwise front faces and A8R8G8B8 colours.
 */
import type { Pixels } from "@softdx/pixel-format";

export type Vec3 = readonly [number, number, number];

/** Directional. `direction` is the unit vector in world space that the light travels along. */
export interface Light {
  direction: Vec3;
  diffuse: Vec3;
  specular: Vec3;
}

/** The vertex colour is the diffuse and ambient material, the specular material is white, and the viewer is local. */
export interface Lighting {
  ambient: Vec3;
  power: number;
  lights: Light[];
}

/** Linear in view-space z. */
export interface Fog {
  start: number;
  end: number;
  color: Vec3;
}

export interface State {
  /** Less or equal, against depth cleared to 1. */
  depthTest: boolean;
  depthWrite: boolean;
  colorWrite: boolean;
  cull: "none" | "back" | "front";
  /** The source is scaled by its alpha, and the target by the rest (`alpha`) or not at all (`add`). */
  blend: "none" | "alpha" | "add";
  /** Discards pixels that are less than half opaque. */
  alphaTest: boolean;
  /** Counts pixels that pass the depth test up or down, or draws only where the count is not zero. */
  stencil: "none" | "increment" | "decrement" | "nonZero";
  fog: Fog | null;
  lighting: Lighting | null;
}

export const DEFAULT_STATE: State = {
  depthTest: true,
  depthWrite: true,
  colorWrite: true,
  cull: "none",
  blend: "none",
  alphaTest: false,
  stencil: "none",
  fog: null,
  lighting: null,
};

/** A position and a normal, or else a screen position and 1/w; then a colour; then texture coordinates. */
export interface Layout {
  pretransformed: boolean;
  /** The floats in each set of texture coordinates. */
  texCoords: number[];
}

/** Wraps, and modulates the colour before it. */
export interface Texture {
  levels: Pixels[];
  /** Pictures that replace the only level in turn, one each frame. */
  frames?: Pixels[];
}

/** The same shaders in two languages. Samplers are `map0`, `map1` and so on; other uniforms are arrays of vectors. */
export interface Program {
  /** Has the entry points `vertexMain` and `pixelMain`, and the matrix `worldViewProjection`. */
  hlsl: string;
  glslVertex: string;
  glslFragment: string;
}

export interface Range {
  firstVertex: number;
  vertexCount: number;
  firstIndex: number;
  indexCount: number;
}

export interface Draw extends Range {
  world: Float32Array;
  /** For each stage, an index into `Scene.textures`. */
  textures: number[];
  state: State;
  /** For the vertex shader. */
  uniforms?: [name: string, vectors: Float32Array][];
}

export interface Scene {
  width: number;
  height: number;
  /** 16 is R5G6B5 with 16-bit depth and paletted textures. 32 is X8R8G8B8 with 24-bit depth. */
  bitsPerPixel: 16 | 32;
  layout: Layout;
  vertices: Uint8Array;
  /** Triangle lists. Without indices, each draw is a strip from the program's own memory. */
  indices: Uint32Array | null;
  /** Contents that refill the vertex buffer in turn, one each frame. */
  vertexFrames?: Uint8Array[];
  textures: Texture[];
  /** `bilinear` takes the nearest mip level. */
  filter: "bilinear" | "trilinear";
  program?: Program;
  draws: Draw[];
  view: Float32Array;
  projection: Float32Array;
  clearColor: Vec3;
}

export interface Renderer {
  /** Clears, draws and finishes one frame. */
  frame(): void;
  /** The last frame as A8R8G8B8, top row first. */
  pixels(): Uint32Array;
  close(): void;
}

/** The byte offsets in a vertex. The position is at 0. */
export function offsetsOf({ pretransformed, texCoords }: Layout): {
  normal: number;
  color: number;
  texCoords: number[];
  stride: number;
} {
  const color = pretransformed ? 16 : 24;
  const after = (sets: number): number => texCoords.slice(0, sets).reduce((at, size) => at + 4 * size, color + 4);
  return { normal: 12, color, texCoords: texCoords.map((_, set) => after(set)), stride: after(texCoords.length) };
}

export type StateSetters = { [Name in keyof State]: (value: State[Name]) => void };

/** Makes a function that sets only what differs from the state before, as an engine does. */
export function stateTracker(setters: StateSetters): (state: State) => void {
  const names = Object.keys(setters) as (keyof State)[];
  const set = <Name extends keyof State>(name: Name, state: State): void => setters[name](state[name]);
  let current: State | undefined;
  return (state) => {
    if (state === current) return;
    for (let i = 0; i < names.length; i++) if (state[names[i]] !== current?.[names[i]]) set(names[i], state);
    current = state;
  };
}

/** Makes a function that sways the scene a little sideways, so that no frame repeats the one before it. */
export function drifter({ draws }: Scene): () => void {
  const STEP = 0.002;
  const FRAMES_EACH_WAY = 25;
  let frame = 0;
  return () => {
    const step = Math.floor(frame++ / FRAMES_EACH_WAY) % 2 ? -STEP : STEP;
    for (let i = 0; i < draws.length; i++) draws[i].world[12] += step;
  };
}

/** The most textures that one draw uses. */
export function stageCount({ draws }: Scene): number {
  return draws.reduce((most, { textures }) => Math.max(most, textures.length), 0);
}

export function triangleCount({ draws }: Scene): number {
  return draws.reduce((sum, { indexCount }) => sum + indexCount / 3, 0);
}
