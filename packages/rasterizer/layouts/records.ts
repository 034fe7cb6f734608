/** The records that pass from stage to stage. */
import { array, f32, i32, layout, type Shape, sizeOf } from "@softdx/jit";

/** A record that no kernel changes while it, or one that it calls, loads from it. */
export const stableLayout = <T extends Shape>(shape: T): T => layout(shape, { isStable: true });

/** Positions are fixed-point, with 8 bits below the pixel. Pixel centres are the whole numbers. */
export const SUBPIXEL_BITS = 8;
export const SUBPIXELS = 256;

/**
 * Primitives are cut this many pixels from the origin. Positions then take 24 bits with their sign, so that their
 * differences are exact as floats, and the products of those as doubles.
 */
export const GUARD_BAND = 24576;

/** Within about this many pixels of the origin, one corner is as close to the visible pixels as another. */
export const NEARBY = 2048;

/** The most vectors of varyings that a vertex has: ten shader inputs, fog and a point's size, with room to spare. */
export const MAX_VARYING_VECTORS = 12;

/** A vertex on the screen. Only as many varyings as the pipeline needs follow the position. */
export const Vertex = layout({
  x: i32,
  y: i32,
  z: f32,
  rhw: f32,
  varyings: array(f32, 4 * MAX_VARYING_VECTORS),
});

/** The `x` of a vertex that is outside some plane: this, and a bit for each such plane. No position is as large. */
export const OUTSIDE = 1 << 30;

/** The vertices of one primitive, and its draw. */
export const Primitive = layout({ corners: array(i32, 3), draw: i32 });
export const PRIMITIVE_BYTES = sizeOf(Primitive);

/** Added to a primitive's `draw` unless it is a whole, solid triangle: it must be expanded into such. */
export const NEEDS_EXPANDING = 1;

/** One recorded draw or clear. The pointers are to blocks of `uniforms.ts`, which draws share while they can. */
export const Draw = stableLayout({
  next: i32,
  /** Each stage numbers the work of a whole batch in one sequence: `start` is this draw's place in it. */
  vertexWork: { start: i32, count: i32, kernel: i32 },
  primitiveWork: { start: i32, count: i32, kernel: i32 },
  coverKernel: i32,
  shadeKernel: i32,
  /** Where its processed vertices go. */
  vertices: i32,
  /** The first index. Subtracting `lowestIndex` gives a number up to `indexRange` in the streams. */
  indices: i32,
  lowestIndex: i32,
  indexRange: i32,
  /** If not 0, the size of an index: a vertex is processed for each index, rather than for the whole range. */
  gatherSize: i32,
  linkage: i32,
  geometry: i32,
  world: i32,
  textureMatrices: i32,
  lights: i32,
  material: i32,
  pixel: i32,
  vertexConstants: i32,
  pixelConstants: i32,
  samplers: i32,
  counter: i32,
  /** Only those in use are stored, in the order of the plan. */
  streams: array({ address: i32, stride: i32 }, 16),
});
