/** Which corners share a normal, and which share partial derivatives. A group is named by one of its corners. */
import { FOUND_NORMAL, FOUND_PARTIALS, frame, measureFace, type Surface } from "./face_frame.ts";
import { allocate } from "./scratch.ts";
import { DisjointSets, faceOf, nextCorner } from "./topology.ts";

/** Vertices that are already apart share partials only above this cosine, whatever the threshold. */
const SEAM_COSINE = 0.01;

/** Stored normals that are closer than this cosine make a smooth edge. */
const SMOOTH_COSINE = 0.9999;

/** Where each of a face's directions lies among its nine numbers. */
const NORMAL = 0;
const PARTIAL_U = 3;
const PARTIAL_V = 6;

export class SmoothingGroups {
  readonly #surface: Surface;
  readonly #twins: Int32Array;
  /** The unit normal and partials of each face. */
  readonly #directions: Float32Array;
  /** What `measureFace` found for each face. */
  readonly #found: Uint8Array;
  /** For each vertex, a corner whose face is as sound as any. Corners without a direction of their own follow it. */
  readonly #anchors: Int32Array;

  constructor(surface: Surface, twins: Int32Array) {
    const { indices } = surface;
    const faceCount = indices.length / 3;
    this.#surface = surface;
    this.#twins = twins;
    const directions = this.#directions = allocate(Float32Array, 9 * faceCount);
    const found = this.#found = allocate(Uint8Array, faceCount);
    const anchors = this.#anchors = allocate(Int32Array, surface.positions.length / 3).fill(-1);
    for (let face = 0; face < faceCount; face++) {
      found[face] = measureFace(surface, face);
      put(directions, 9 * face + NORMAL, frame.nx, frame.ny, frame.nz);
      put(directions, 9 * face + PARTIAL_U, frame.ux, frame.uy, frame.uz);
      put(directions, 9 * face + PARTIAL_V, frame.vx, frame.vy, frame.vz);
      for (let corner = 3 * face; corner < 3 * face + 3; corner++) {
        const anchor = anchors[indices[corner]];
        if (anchor < 0 || found[faceOf(anchor)] < found[face]) anchors[indices[corner]] = corner;
      }
    }
  }

  /** Groups that end where the cosine between face normals is under `threshold`. */
  forNormals(threshold: number): Uint32Array {
    return this.#group(FOUND_NORMAL, (a, b) => this.#cosine(a, b, NORMAL) >= threshold);
  }

  /**
   * Groups that end where the cosine between partials is at most `threshold`. They also end between different vertices
   * unless both the texture and `normals` carry on there: mixing unrelated parts of a texture would follow neither.
   */
  forPartials(threshold: number, normals: Float32Array): Uint32Array {
    const { indices } = this.#surface;
    const uv = this.#surface.textureCoords!;
    const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) < 1e-5;
    return this.#group(FOUND_PARTIALS, (a, b) => {
      const cosine = Math.min(this.#cosine(a, b, PARTIAL_U), this.#cosine(a, b, PARTIAL_V));
      const first = indices[a];
      const second = indices[b];
      if (cosine <= threshold) return false;
      return first === second || cosine > SEAM_COSINE && dot(normals, 3 * first, 3 * second) > SMOOTH_COSINE &&
          isWhole(uv[2 * first] - uv[2 * second]) && isWhole(uv[2 * first + 1] - uv[2 * second + 1]);
    });
  }

  /** Puts each corner of the groups that `isSingular` marks in a group of its own. */
  dissolve(groups: Uint32Array, isSingular: Uint8Array): Uint32Array {
    const { indices } = this.#surface;
    return groups.map((group, corner) => {
      if (!isSingular[group]) return group;
      return this.#found[faceOf(corner)] === FOUND_PARTIALS ? corner : this.#anchors[indices[corner]];
    });
  }

  #cosine(a: number, b: number, direction: number): number {
    // Rounding must not part two faces that lie in one plane under a threshold of 1.
    const cosine = dot(this.#directions, 9 * faceOf(a) + direction, 9 * faceOf(b) + direction);
    return cosine > 1 - 2e-7 ? 1 : cosine;
  }

  #group(needed: number, agree: (a: number, b: number) => boolean): Uint32Array {
    const { indices } = this.#surface;
    const found = this.#found;
    const twins = this.#twins;
    const groups = new DisjointSets(indices.length);
    for (let corner = 0; corner < indices.length; corner++) {
      const anchor = this.#anchors[indices[corner]];
      const twin = twins[corner];
      if (found[faceOf(corner)] < needed) {
        groups.join(corner, anchor);
        continue;
      }
      // The anchor also ties together fans that touch only at their vertex.
      if (agree(corner, anchor)) groups.join(corner, anchor);
      if (twin < 0 || found[faceOf(twin)] < needed) continue;
      if (agree(corner, nextCorner(twin))) groups.join(corner, nextCorner(twin));
    }
    return groups.flatten();
  }
}

function dot(vectors: Float32Array, a: number, b: number): number {
  return vectors[a] * vectors[b] + vectors[a + 1] * vectors[b + 1] + vectors[a + 2] * vectors[b + 2];
}

function put(vectors: Float32Array, at: number, x: number, y: number, z: number): void {
  vectors[at] = x;
  vectors[at + 1] = y;
  vectors[at + 2] = z;
}
