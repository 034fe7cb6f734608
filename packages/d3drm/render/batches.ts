/** A group's faces in vertex buffers. */
import * as vec3 from "@softdx/core/vec3";
import type { Direct3DVertexBuffer7 } from "@softdx/d3dim/d3d7";
import type { D3DRMVertex, Group } from "../geometry/group.ts";
import { VERTEX_FORMAT, writeVertices } from "../geometry/vertex_memory.ts";
import { ORIGIN } from "../maths/affine.ts";
import type { Target } from "./target.ts";

/** Direct3D 7 takes at most this many vertices or indices in one call. It is a whole number of triangles. */
export const MAX_INDICES = 0xffff;

/** As much of a group as one call can draw. */
export interface Batch {
  readonly buffer: Direct3DVertexBuffer7;
  readonly vertices: readonly Readonly<D3DRMVertex>[];
  readonly vertexCount: number;
  readonly indices: Uint16Array;
  /** The face that each triangle came from. */
  readonly faces: Uint32Array;
}

/** The face's own normal, on the side that its vertices' normals are: in a mirrored frame that is its back. */
function flatNormal(group: Group, face: number): vec3.Vector3 {
  const normal = group.normalOf(face);
  const smooth = group.faces[face].reduce((sum, index) => vec3.add(sum, group.vertices[index].normal), ORIGIN);
  return vec3.dot(normal, smooth) < 0 ? vec3.scale(normal, -1) : normal;
}

function fill(target: Target, vertices: D3DRMVertex[]): Direct3DVertexBuffer7 {
  const buffer = target.direct3D.createVertexBuffer({ fvf: VERTEX_FORMAT, numVertices: vertices.length });
  writeVertices(vertices, buffer.lock());
  buffer.unlock();
  return buffer;
}

const SLAB_LENGTH = 4096;
let slab = new Uint16Array(0);

/** Short lists share slabs, so that drawing many small meshes reads memory in order. */
function allocateIndices(count: number): Uint16Array {
  if (count > SLAB_LENGTH / 8) return new Uint16Array(count);
  if (count > slab.length) slab = new Uint16Array(SLAB_LENGTH);
  const indices = slab.subarray(0, count);
  slab = slab.subarray(count);
  return indices;
}

function build(target: Target, group: Group, isFlat: boolean): Batch[] {
  const triangles = group.triangles();
  const batches: Batch[] = [];
  // Each vertex is stamped with the batch, or for flat shading the face, that last used it, and its place there.
  const stamps = new Int32Array(group.vertices.length).fill(-1);
  const places = new Uint16Array(stamps.length);
  let stamp = 0;
  for (let first = 0; first < triangles.indices.length; first += MAX_INDICES) {
    const vertices: D3DRMVertex[] = [];
    const faces = triangles.faces.subarray(first / 3, (first + MAX_INDICES) / 3);
    const indices = allocateIndices(3 * faces.length);
    let normal: vec3.Vector3 | null = null;
    stamp++;
    for (let at = 0; at < indices.length; at++) {
      if (isFlat && at % 3 === 0 && faces[at / 3] !== faces[at / 3 - 1]) {
        normal = flatNormal(group, faces[at / 3]);
        stamp++;
      }
      const index = triangles.indices[first + at];
      const vertex = group.vertices[index];
      if (stamps[index] !== stamp) places[index] = vertices.push(normal ? { ...vertex, normal } : vertex) - 1;
      stamps[index] = stamp;
      indices[at] = places[index];
    }
    batches.push({ buffer: fill(target, vertices), vertices, vertexCount: vertices.length, indices, faces });
  }
  return batches;
}

/** Built once, and kept until the group changes. With `isFlat`, each face has vertices of its own with its normal. */
export function batchesOf(target: Target, group: Group, isFlat: boolean): Batch[] {
  const known = group.uploads.find<Batch[]>(target, +isFlat);
  if (known) return known;
  const batches = build(target, group, isFlat);
  return group.uploads.keep(target, +isFlat, batches, batches.map((batch) => batch.buffer));
}
