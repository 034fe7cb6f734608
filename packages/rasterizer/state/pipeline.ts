import type { Program } from "@softdx/shader";
import type { BlendFunction, Comparison, StencilFace } from "./output_state.ts";
import type { FogState, SamplerState, StageState } from "./pixel_state.ts";
import type { BlendingState, CoordinateState, LightingState, Semantic, VertexElement } from "./vertex_state.ts";

/**
 * The state that shapes generated code. It never changes: make another with {@linkcode createPipeline}, and keep it,
 * because each remembers its kernels. Numbers that only flow through the code are in the `DrawState`.
 */
export interface Pipeline {
  /**
   * The vertex's elements. With `positiont0` it is pretransformed, and skips the vertex shader, transforms and lights.
   */
  readonly inputs: Readonly<Partial<Record<Semantic, VertexElement>>>;
  /** Takes the place of everything from here to `coordinates`, except their `projected`. */
  readonly vertexShader: Program | null;
  /** With `null`, colours pass through: white and black where the vertex has none. */
  readonly lighting: LightingState | null;
  /** Blending between world matrices, or `"tween"` from position and normal 0 to 1. */
  readonly blending: BlendingState | "tween" | null;
  /** Whether normals are made unit length after their transform. */
  readonly normalize: boolean;
  /** Whether highlights and reflections use the true direction to the camera, rather than (0, 0, -1). */
  readonly localViewer: boolean;
  /** Whether points shrink with distance. */
  readonly scalePoints: boolean;
  /** By output set. A missing entry passes the input set of its own number. */
  readonly coordinates: readonly (CoordinateState | undefined)[];

  /** Which triangles are dropped, by their winding on the screen. */
  readonly cull: "none" | "clockwise" | "counterclockwise";
  /** How triangles are drawn. */
  readonly fill: "solid" | "wireframe" | "point";
  /** Whether a primitive takes its colours from one vertex: the first, or for a fan the second. */
  readonly flat: boolean;
  /** Whether varyings are interpolated linearly across the screen, without regard to perspective. */
  readonly affine: boolean;
  /** Whether a line includes its last pixel. */
  readonly lastPixel: boolean;
  /** Whether every set of texture coordinates runs from 0 to 1 across a point. */
  readonly pointSprites: boolean;
  /** Whether primitives are cut at the near and far planes. If not, their depth is clamped. */
  readonly clipDepth: boolean;
  /** By output set, a bit for each component that takes the short way round 0..1. */
  readonly wrap: readonly number[];

  /** Takes the place of `stages` and `addSpecular`, and from model 3 on of `fog`. */
  readonly pixelShader: Program | null;
  /** The enabled texture stages. With none, a pixel has the diffuse colour. */
  readonly stages: readonly StageState[];
  /** Whether the specular colour is added after the last stage. */
  readonly addSpecular: boolean;
  /** By texture unit: 0 to 15 for pixels, 16 to 19 for vertices. A missing entry wraps and takes the nearest texel. */
  readonly samplers: readonly (SamplerState | undefined)[];
  /** Fog, or `null`. */
  readonly fog: FogState | null;

  /** How a pixel's alpha must relate to the reference. */
  readonly alphaTest: Comparison;
  /** How a pixel's depth must relate to the stored one. Without a depth buffer every pixel passes. */
  readonly depthTest: Comparison;
  /** Whether pixels that pass store their depth. */
  readonly depthWrite: boolean;
  /** The stencil test, by winding on the screen, or `null`. Lines and points count as clockwise. */
  readonly stencil: { readonly clockwise: StencilFace; readonly counterclockwise: StencilFace } | null;
  /** Blending, or `null`. */
  readonly blend: { readonly color: BlendFunction; readonly alpha: BlendFunction } | null;
  /** By target, the channels to write: 1 red, 2 green, 4 blue, 8 alpha. A missing entry writes all. */
  readonly writeMasks: readonly number[];
  /** Whether targets with fewer than 8 bits a channel get an ordered dither. */
  readonly dither: boolean;
  /** Whether colours are converted to sRGB before blending, for the targets that pass `hasGamma`. */
  readonly srgbWrite: boolean;
}

const DEFAULTS: Pipeline = {
  inputs: {},
  vertexShader: null,
  lighting: null,
  blending: null,
  normalize: false,
  localViewer: true,
  scalePoints: false,
  coordinates: [],
  cull: "none",
  fill: "solid",
  flat: false,
  affine: false,
  lastPixel: true,
  pointSprites: false,
  clipDepth: true,
  wrap: [],
  pixelShader: null,
  stages: [],
  addSpecular: false,
  samplers: [],
  fog: null,
  alphaTest: "always",
  depthTest: "always",
  depthWrite: false,
  stencil: null,
  blend: null,
  writeMasks: [],
  dither: false,
  srgbWrite: false,
};

/** A pipeline in which whatever is omitted is off. State that has no effect does not cause new kernels. */
export function createPipeline(state: Partial<Pipeline>): Pipeline {
  return { ...DEFAULTS, ...state };
}
