/**
 * Clips vertices that were transformed earlier, as execute buffers and processed vertex buffers hold them. The
 * rasterizer cannot: once divided by w, a vertex behind the eye looks like one in front of it.
 */
import { D3DCLIP_BACK, D3DCLIP_FRONT } from "../../constants/d3d3_to_7.ts";
import type { Viewport } from "../../structs/d3d7_to_9.ts";
import type { VertexFormat } from "./formats.ts";

/** The clip codes of a vertex whose screen position may mean nothing. */
export const DEPTH_CODES = D3DCLIP_FRONT | D3DCLIP_BACK;

/** Screen-space vertices, with what it takes to clip them. */
export interface ProcessedVertices {
  readonly format: VertexFormat;
  readonly bytes: Uint8Array;
  /** Four numbers for each: its screen position and depth times w, and w. */
  readonly homogeneous: Float32Array;
  /** The `D3DCLIP_*` code of each. */
  readonly codes: Uint16Array;
}

/** A homogeneous position, and then how much of each of the primitive's vertices it is made of. */
export type Corner = number[];

/** A corner is inside where its product with these four numbers is not negative. */
export type Plane = readonly [x: number, y: number, z: number, w: number];

export const DEPTH_PLANES: readonly Plane[] = [[0, 0, 1, 0], [0, 0, -1, 1]];

/** Stores a clip-space position as `ProcessedVertices.homogeneous` has it. */
export function storeHomogeneous(
  to: Float32Array,
  vertex: number,
  from: Float32Array,
  at: number,
  viewport: Viewport,
): void {
  const { x, y, width, height, minZ, maxZ } = viewport;
  const w = from[at + 3];
  to[4 * vertex] = x * w + (w + from[at]) * width / 2;
  to[4 * vertex + 1] = y * w + (w - from[at + 1]) * height / 2;
  to[4 * vertex + 2] = minZ * w + from[at + 2] * (maxZ - minZ);
  to[4 * vertex + 3] = w;
}

/** What is left of a point, line or triangle inside the planes. */
export function clipPrimitive(
  homogeneous: Float32Array,
  vertices: ArrayLike<number>,
  planes: readonly Plane[],
): Corner[] {
  let corners = Array.from(vertices, (vertex, i): Corner => [
    ...homogeneous.subarray(4 * vertex, 4 * vertex + 4),
    ...[0, 1, 2].map((share) => +(share === i)),
  ]);
  for (const [a, b, c, d] of planes) {
    const distances = corners.map(([x, y, z, w]) => a * x + b * y + c * z + d * w);
    const kept: Corner[] = [];
    corners.forEach((corner, i) => {
      const next = (i + 1) % corners.length;
      const isInside = distances[i] >= 0;
      if (isInside) kept.push(corner);
      if (isInside === distances[next] >= 0 || !next && vertices.length < 3) return;
      // Going from the inside out gives both triangles of an edge the very same corner.
      const [inner, outer] = isInside ? [i, next] : [next, i];
      const t = distances[inner] / (distances[inner] - distances[outer]);
      kept.push(corners[inner].map((value, k) => value + t * (corners[outer][k] - value)));
    });
    corners = kept;
  }
  return corners.every((corner) => corner[3] > 0 && corner.every(Number.isFinite)) ? corners : [];
}

/** Mixes a new vertex. With flat shading it takes the colours of the primitive's first one. */
function mixVertex(
  source: DataView,
  format: VertexFormat,
  vertices: ArrayLike<number>,
  corner: Corner,
  isFlat: boolean,
): Uint8Array {
  const { stride, colorOffsets } = format;
  const bytes = new Uint8Array(stride);
  const view = new DataView(bytes.buffer);
  const [x, y, z, w, ...shares] = corner;
  const mix = (read: (start: number) => number): number =>
    Array.from(vertices).reduce((sum, vertex, i) => sum + shares[i] * read(vertex * stride), 0);
  [x / w, y / w, Math.max(0, Math.min(z / w, 1)), 1 / w].forEach((value, i) => view.setFloat32(4 * i, value, true));
  for (let offset = 16; offset < stride; offset += 4) {
    if (!colorOffsets.includes(offset)) {
      view.setFloat32(
        offset,
        mix((start) => source.getFloat32(start + offset, true)),
        true,
      );
    } else {
      for (let at = offset; at < offset + 4; at++) {
        const channel = (start: number): number => source.getUint8(start + at);
        bytes[at] = isFlat ? channel(vertices[0] * stride) : Math.round(mix(channel));
      }
    }
  }
  return bytes;
}

/** Cuts a list of primitives, of `size` indices each, at the near and far planes. The result has no indices. */
export function clipList(
  processed: ProcessedVertices,
  indices: Uint32Array,
  size: number,
  isFlat: boolean,
): Uint8Array {
  const { format, bytes, homogeneous, codes } = processed;
  const { stride } = format;
  const source = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  // A triangle that both planes cut becomes three.
  const result = new Uint8Array(indices.length * stride * (size === 3 ? 3 : 1));
  let end = 0;
  const append = (vertex: Uint8Array): void => {
    result.set(vertex, end);
    end += stride;
  };
  for (let first = 0; first < indices.length; first += size) {
    const vertices = indices.subarray(first, first + size);
    if (!vertices.some((vertex) => codes[vertex] & DEPTH_CODES)) {
      for (const vertex of vertices) append(bytes.subarray(vertex * stride, (vertex + 1) * stride));
      continue;
    }
    const corners = clipPrimitive(homogeneous, vertices, DEPTH_PLANES).slice(0, 5)
      .map((corner) => mixVertex(source, format, vertices, corner, isFlat));
    if (size < 3 && corners.length === size) corners.forEach(append);
    for (let i = 2; i < corners.length; i++) [corners[0], corners[i - 1], corners[i]].forEach(append);
  }
  return result.subarray(0, end);
}
