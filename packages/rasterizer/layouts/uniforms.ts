/** Snapshots of the draw state, in the form that kernels want. */
import { array, f32, i32 } from "@softdx/jit";
import { MAX_VARYING_VECTORS, stableLayout } from "./records.ts";

const vector = array(f32, 4);
const triple = array(f32, 3);
const matrix = array(f32, 16);
const words = array(i32, 4);

/** The near, far and four guard-band planes come before the user's. */
export const FIXED_PLANES = 6;

/** Clipping happens in window space before the division by w: (x w, y w, z w, w), with x and y in pixels. */
export const Geometry = stableLayout({
  /** The first and the last pixel that may be drawn, as x and y. */
  low: words,
  high: words,
  /** Applied to a triangle's linear values, these give depth its range and bias, and add 1 to it. */
  depthScale: vector,
  depthOffset: vector,
  viewport: { halfWidth: f32, halfHeight: f32, centerX: f32, centerY: f32 },
  point: { size: f32, least: f32, greatest: f32, scale: triple },
  slopeBias: f32,
  tween: f32,
  sampleMask: i32,
  antialias: i32,
  planeCount: i32,
  planes: array(vector, FIXED_PLANES + 6),
});

/** Model space to camera space. `normal` is the inverse transpose of `position`. */
export const Bone = stableLayout({ position: matrix, normal: matrix });

/** `toClip` is from model space or, with blending, from camera space. Bones follow if camera space is needed. */
export const World = stableLayout({ toClip: matrix, lastBone: i32, padding: triple, bones: array(Bone, 4) });

export const TextureMatrices = stableLayout(array(matrix, 8));

/** A light in camera space. */
export const Light = stableLayout({
  diffuse: triple,
  specular: triple,
  ambient: triple,
  position: triple,
  /** A unit vector against the direction of the light. */
  backwards: triple,
  range: f32,
  attenuation: triple,
  outerCosine: f32,
  /** 1 over the difference between the cosines of the cones. */
  coneScale: f32,
  falloff: f32,
});

/** The kinds of light, in the order of their lists. */
export const LIGHT_TYPES = ["directional", "point", "spot"] as const;

/** Where the list of each kind starts; the last entry is the end of all. */
export const Lights = stableLayout({ starts: array(i32, 4) });

export const Material = stableLayout({
  diffuse: vector,
  ambient: vector,
  specular: vector,
  emissive: vector,
  /** The scene's ambient light, and that of every directional light. */
  ambientLight: triple,
  power: f32,
});

/** Colours are 0xAARRGGBB. */
export const PixelValues = stableLayout({
  fog: { color: i32, end: f32, inverseRange: { vertex: f32, pixel: f32 }, density: f32 },
  textureFactor: i32,
  alphaReference: i32,
  stencil: { reference: i32, mask: i32, writeMask: i32 },
  blendConstant: i32,
  stages: array({ constant: i32, bumpMatrix: vector, luminanceScale: f32, luminanceOffset: f32 }, 8),
});

/** Only as many floats as the shader can reach are stored. An index out of range reads the last, which is zero. */
export const Constants = stableLayout({
  integers: array(words, 16),
  booleans: array(i32, 16),
  floats: array(vector, 257),
});

/** One level of a decoded texture. Each slice or face has a ring of one texel around it, copied from the far side. */
export const Level = stableLayout({
  /** The corner of the ring. */
  address: i32,
  /** 1 and the texels from row to row, as two 16-bit halves. */
  steps: i32,
  /** The last column and row of the ring, as two 16-bit halves. */
  limit: i32,
  pitch: i32,
  /** 256 times the width and height. */
  scaleU: f32,
  scaleV: f32,
  slices: f32,
  slicePitch: i32,
});

export const Sampler = stableLayout({
  /** Texels across a unit of u, u, v and v, with the level-of-detail bias multiplied in. */
  texelsPerUnit: vector,
  texelsPerUnitW: f32,
  /** The largest level that may be used. */
  levels: i32,
  /** How many levels follow it. */
  lastLevel: i32,
  lodBias: f32,
  maxAnisotropy: f32,
  borderColor: i32,
  padding: array(i32, 2),
});

/** How primitives become solid triangles. */
export const Shape = { triangles: 0, lines: 1, points: 2 } as const;

/** What the kernels that serve every pipeline need to know of one. */
export const Linkage = stableLayout({
  vertexBytes: i32,
  packedColors: i32,
  pointSizeOffset: i32,
  corners: i32,
  /** A value of {@linkcode Shape}. */
  shape: i32,
  lastPixel: i32,
  /** Whether even whole, solid triangles must be expanded. */
  alwaysExpands: i32,
  /** A triangle is dropped if its area times this is negative. The second applies to what it is expanded into. */
  cullSign: f32,
  expandedCullSign: f32,
  padding: triple,
  /**
   * For each vector of varyings: masks of the flat, wrapped and sprite words, and the sprite's value at each corner.
   */
  vectors: array({ flat: words, wrapped: words, sprite: words, atCorner: array(vector, 4) }, MAX_VARYING_VECTORS),
});

/** For the colour targets and then depth: 48 bytes of repeated pixels, and the bits of a word to keep. */
export const ClearValues = stableLayout(array({ pattern: array(i32, 12), keep: i32, pixelBytes: i32 }, 5));
