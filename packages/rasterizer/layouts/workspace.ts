/** The memory that every batch reuses. Its addresses never change, so kernels hold them as constants. */
import {
  allocate,
  type Allocation,
  array,
  bytes,
  type Field,
  type I32,
  i32,
  layout,
  MAX_THREADS,
  sizeOf,
} from "@softdx/jit";
import { MAX_VARYING_VECTORS, PRIMITIVE_BYTES, stableLayout, Vertex } from "./records.ts";

/** A batch is drawn when it would pass any of these. They bound its memory to about 60 MiB, touched only as needed. */
export const MAX_PRIMITIVES = 1 << 19;
export const MAX_VERTICES = 1 << 19;
export const ARENA_BYTES = 32 << 20;

/** The work of one task, which is large enough to hide its cost and small enough to share out evenly. */
export const VERTICES_PER_TASK = 2048;
export const PRIMITIVES_PER_TASK = 4096;

/** How many triangles a band collects before it draws them. */
export const LIST_TRIANGLES = 128;

/**
 * Quads are shaded once this many wait, or this many bytes of them. They then still fit the first-level cache, with
 * what they carry.
 */
export const QUEUE_QUADS = 64;
export const QUEUE_BYTES = 12288;

/** A span is drawn in pieces of this many quads, so that the queue cannot overflow. */
export const SPAN_QUADS = 32;

/** The widest and tallest box, in pixels, that is walked whole. Its edge values fit 32 bits up to 128. */
export const SMALL_TRIANGLE = 24;
const BOX_QUADS = 16 * Math.ceil((SMALL_TRIANGLE / 2 + 1) ** 2 / 16);
const MAX_QUADS = QUEUE_QUADS + Math.max(BOX_QUADS, SPAN_QUADS);

/** The most that one primitive expands into: twelve planes add two vertices each, and lines and points four a side. */
export const EXPANSION = { triangles: 32, vertices: 96 };
const POOL_VERTICES = 4 * EXPANSION.vertices;

/** A vertex that expansion made. Its own fields lie before the vertex, whose size varies. */
export const PolygonVertex = layout({
  position: bytes(16),
  /** Whether the side from here to the next vertex is part of the primitive's own outline. */
  startsEdge: i32,
  isOriginal: i32,
  padding: bytes(8),
  vertex: bytes(0),
});

export const POOL_ENTRY_BYTES = 64 * Math.ceil((sizeOf(PolygonVertex) + sizeOf(Vertex)) / 64);

/** The most that a quad carries from the first shading pass to the second. */
export const CARRIED_BYTES = 4096;

/** Each thread's scratch memory. */
export const Scratch = layout({
  /** The first and the last pixel of the band, as x and y. */
  low: array(i32, 4),
  high: array(i32, 4),
  /** From the pixel's centre to the sample that is being drawn, in subpixels. */
  sampleOffset: array(i32, 4),
  sample: i32,
  thread: i32,
  listEnd: i32,
  poolEnd: i32,
  polygons: array(bytes(128), 2),
  list: bytes(PRIMITIVE_BYTES * (LIST_TRIANGLES + EXPANSION.triangles)),
  coveredQuads: bytes(4 * BOX_QUADS),
  queue: bytes(16 * (8 + 4 * MAX_VARYING_VECTORS) * MAX_QUADS),
  carried: bytes(CARRIED_BYTES * MAX_QUADS),
  pool: bytes(POOL_ENTRY_BYTES * POOL_VERTICES),
});

/** A surface that is drawn to. */
export const Target = { address: i32, pitch: i32, samplePitch: i32, padding: i32 };
export const DEPTH_TARGET = 4;

export const Workspace = stableLayout({
  /** Four for colour, then depth. */
  targets: array(Target, 5),
  /** For a paletted target: 256 colours, then the nearest entry for each 15-bit colour. */
  palette: i32,
  samples: i32,
  /** The base-2 logarithm of the rows in a band. */
  bandShift: i32,
  primitiveCount: i32,
  expandKernel: i32,
  indexRange: array(i32, 2),
  padding: bytes(20),
  /** For each task, the draw in which it starts. */
  vertexTasks: bytes(4 * MAX_VERTICES / VERTICES_PER_TASK),
  primitiveTasks: bytes(4 * MAX_PRIMITIVES / PRIMITIVES_PER_TASK),
  /** For each primitive, the first and the last band that it touches. These two bytes are all of its binning. */
  firstBands: bytes(MAX_PRIMITIVES + 64),
  lastBands: bytes(MAX_PRIMITIVES + 64),
  primitives: bytes(PRIMITIVE_BYTES * MAX_PRIMITIVES),
  /** For every four vertices, their x, y, z and w before the division. */
  undivided: bytes(16 * MAX_VERTICES),
  scratchOfThreads: bytes(MAX_THREADS * sizeOf(Scratch)),
  /** Draws, uniforms, vertices and copies of the caller's data. */
  arena: bytes(ARENA_BYTES),
});

/** The `firstBands` entry of a primitive that touches none. */
export const NO_BAND = 255;

let memory: Allocation | undefined;

/** The address of the workspace, or of one of its fields. */
export function workspace(field?: Field): number {
  memory ??= allocate(sizeOf(Workspace), "E_OUTOFMEMORY", false);
  return memory.address + (field?.offset ?? 0);
}

/** In a kernel: the address of a thread's scratch memory. */
export function scratchOf(thread: I32): I32 {
  return thread.mul(sizeOf(Scratch)).add(workspace(Workspace.scratchOfThreads));
}
