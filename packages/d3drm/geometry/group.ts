import type { Vector3 } from "@softdx/core";
import * as vec3 from "@softdx/core/vec3";
import { triangulate, type XFaces } from "@softdx/xfile";
import { D3DRMLIGHT_ON, D3DRMRENDER_GOURAUD } from "../constants.ts";
import type { Direct3DRMMaterial } from "../material.ts";
import { boxOf, type D3DRMBox } from "../maths/box.ts";
import { Uploads } from "../object/uploads.ts";
import type { Direct3DRMVisual } from "../scene/visual.ts";
import type { Direct3DRMTexture } from "../texture/texture.ts";

/** A `D3DRMVERTEX`. */
export interface D3DRMVertex {
  /** Where it is. */
  position: Vector3;
  /** The direction that it is lit from best. */
  normal: Vector3;
  /** Across the texture. */
  tu: number;
  /** Down the texture. */
  tv: number;
  /** A `D3DCOLOR`, which shows in a group whose quality is unlit. */
  color: number;
}

/** What a face is covered with. */
export interface Paint {
  color: number;
  material: Direct3DRMMaterial | null;
  texture: Direct3DRMTexture | null;
}

/** A group's faces, cut into triangles. */
interface Triangles {
  /** Three vertices for each triangle. */
  readonly indices: Uint32Array;
  /** The face that each triangle came from. */
  readonly faces: Uint32Array;
}

/** The unit normal of a polygon of any shape, by Newell's method. It points to where the corners run clockwise. */
export function polygonNormal(corners: readonly Vector3[]): Vector3 {
  const sum = vec3.of(0, 0, 0);
  for (let i = 2; i < corners.length; i++) {
    vec3.add(sum, vec3.cross(vec3.subtract(corners[i - 1], corners[0]), vec3.subtract(corners[i], corners[0])), sum);
  }
  return vec3.normalize(sum);
}

export function packFaces(faces: readonly (readonly number[])[]): XFaces {
  const starts = new Uint32Array(faces.length + 1);
  faces.forEach((face, i) => starts[i + 1] = starts[i] + face.length);
  const indices = new Uint32Array(starts[faces.length]);
  faces.forEach((face, i) => indices.set(face, starts[i]));
  return { starts, indices };
}

export function packVectors(vectors: readonly Vector3[]): Float32Array {
  const values = new Float32Array(3 * vectors.length);
  vectors.forEach(({ x, y, z }, i) => {
    values[3 * i] = x;
    values[3 * i + 1] = y;
    values[3 * i + 2] = z;
  });
  return values;
}

/** Faces that are drawn alike. Every visual with faces comes down to groups, which keep what is derived from them. */
export class Group implements Paint {
  color = 0xffffffff;
  material: Direct3DRMMaterial | null = null;
  texture: Direct3DRMTexture | null = null;
  quality: number = D3DRMRENDER_GOURAUD;
  /** `D3DRMMAP_*` flags. */
  mapping = 0;
  /** Whether vertex colours replace `color` even under light, as a builder can ask. */
  colorFromVertex = false;
  /** For a builder's group: the builder, and its index for each face here. */
  source: { visual: Direct3DRMVisual; faces: readonly number[] } | null = null;
  readonly uploads: Uploads = new Uploads();
  #triangles: Triangles | null = null;
  #box: D3DRMBox | null = null;
  #colors: { any: number; all: number } | null = null;

  /** Vertices are replaced and never changed, so groups can share them. Call `changed` after replacing any. */
  constructor(readonly vertices: Readonly<D3DRMVertex>[], readonly faces: readonly (readonly number[])[]) {}

  /** A group that looks the same and has other geometry. It takes no references. */
  with(vertices: Readonly<D3DRMVertex>[], faces = this.faces): Group {
    const { color, material, texture, quality, mapping, colorFromVertex } = this;
    return Object.assign(new Group(vertices, faces), { color, material, texture, quality, mapping, colorFromVertex });
  }

  changed(): void {
    // A concave face may need other triangles once its corners move.
    if (this.faces.some((face) => face.length > 3)) this.#triangles = null;
    this.#box = this.#colors = null;
    this.uploads.clear();
  }

  triangles(): Triangles {
    if (this.#triangles) return this.#triangles;
    const packed = packFaces(this.faces);
    const { corners, faces } = triangulate(packVectors(this.vertices.map((vertex) => vertex.position)), packed);
    return this.#triangles = { indices: corners.map((corner) => packed.indices[corner]), faces };
  }

  box(): D3DRMBox {
    return this.#box ??= boxOf(this.vertices.map((vertex) => vertex.position));
  }

  normalOf(face: number): Vector3 {
    return polygonNormal(this.faces[face].map((index) => this.vertices[index].position));
  }

  /** An unlit group shows its vertex colours, unless they are all still zero. */
  showsVertexColors(): boolean {
    return this.colorFromVertex || !(this.quality & D3DRMLIGHT_ON) && this.#colorBits().any !== 0;
  }

  hasVertexAlpha(): boolean {
    return this.#colorBits().all >>> 24 < 255;
  }

  #colorBits(): { any: number; all: number } {
    return this.#colors ??= {
      any: this.vertices.reduce((bits, { color }) => bits | color, 0),
      all: this.vertices.reduce((bits, { color }) => bits & color, -1),
    };
  }
}
