import { fail, type Vector3 } from "@softdx/core";
import { retain } from "@softdx/core/internal";
import * as vec3 from "@softdx/core/vec3";
import { D3DRMMAP_WRAPU, D3DRMMAP_WRAPV } from "../constants.ts";
import type { Affine } from "../maths/affine.ts";
import type { Direct3DRMFace } from "../mesh/face.ts";
import { releaseAll } from "../object/references.ts";
import type { Corners } from "./face_data.ts";
import { type Group, type Paint, polygonNormal } from "./group.ts";
import { normalMover } from "./normals.ts";

/** A builder's vertex. It is replaced and never changed, so copies can share it. */
export interface Point {
  readonly position: Readonly<Vector3>;
  readonly tu: number;
  readonly tv: number;
  readonly color: number;
}

/** A builder's face. It holds references to its material, texture and handle. */
export interface Polygon extends Paint, Corners {
  /** `D3DRMMAP_WRAPU` and `D3DRMMAP_WRAPV`. */
  wrap: number;
  /** Made only when a program asks for it, as most faces are never touched alone. */
  handle: Direct3DRMFace | null;
}

/** The normal index of a corner that has none, and is lit by the normal of its face. */
export const NO_NORMAL = -1;

export function pointAt(position: Vector3): Point {
  return { position, tu: 0, tv: 0, color: 0xffffffff };
}

/** The vertices, normals and faces of a builder, or of a face that is in none. */
export class Polygons {
  points: Point[] = [];
  normals: Readonly<Vector3>[] = [];
  faces: Polygon[] = [];
  /** What the faces compile to, until they change. */
  groups: Group[] | null = null;

  changed(): void {
    for (const group of this.groups ?? []) group.uploads.clear();
    this.groups = null;
  }

  addFace({ vertices, normals }: Corners, appearance: Partial<Paint & { wrap: number }> = {}): Polygon {
    const face: Polygon = {
      vertices,
      normals: normals.length ? normals : vertices.map(() => NO_NORMAL),
      color: appearance.color ?? 0xffffffff,
      material: retain(appearance.material ?? null),
      texture: retain(appearance.texture ?? null),
      wrap: appearance.wrap ?? 0,
      handle: null,
    };
    this.faces.push(face);
    this.changed();
    return face;
  }

  /** Adds a copy of a face of `source`, with the vertices and normals that it uses. */
  addFaceOf(source: Polygons, face: Polygon): Polygon {
    const vertices = face.vertices.map((index) => this.points.push(source.points[index]) - 1);
    const normals = face.normals.map((index) => index < 0 ? index : this.normals.push(source.normals[index]) - 1);
    return this.addFace({ vertices, normals }, face);
  }

  /** Adds a copy of everything in `source`, which may be this, and returns the new faces. */
  append(source: Polygons): Polygon[] {
    const firstPoint = this.points.length;
    const firstNormal = this.normals.length;
    for (const point of [...source.points]) this.points.push(point);
    for (const normal of [...source.normals]) this.normals.push(normal);
    return [...source.faces].map((face) =>
      this.addFace({
        vertices: face.vertices.map((index) => firstPoint + index),
        normals: face.normals.map((index) => index < 0 ? index : firstNormal + index),
      }, face)
    );
  }

  /** Adds the faces of a mesh's group, carried by `m` and covered with `paint`. */
  addGroup(group: Group, m: Affine, paint: Paint = group): void {
    const firstPoint = this.points.length;
    const firstNormal = this.normals.length;
    const moveNormal = normalMover(m);
    for (const { position, normal, tu, tv, color } of group.vertices) {
      const shown = group.showsVertexColors() && paint === group ? color : paint.color;
      this.points.push({ position: vec3.transformPoint(position, m), tu, tv, color: shown });
      this.normals.push(moveNormal(normal));
    }
    const appearance = {
      color: paint.color,
      material: paint.material,
      texture: paint.texture,
      wrap: group.mapping & (D3DRMMAP_WRAPU | D3DRMMAP_WRAPV),
    };
    for (const corners of group.faces) {
      this.addFace(
        { vertices: corners.map((i) => firstPoint + i), normals: corners.map((i) => firstNormal + i) },
        appearance,
      );
    }
  }

  transform(m: Affine): void {
    this.points = this.points.map((point) => ({ ...point, position: vec3.transformPoint(point.position, m) }));
    this.normals = this.normals.map(normalMover(m));
    this.changed();
  }

  setPoint(index: number, change: Partial<Point>): void {
    this.points[index] = { ...this.points[index], ...change };
    this.changed();
  }

  normalOf(face: Polygon): Vector3 {
    return polygonNormal(face.vertices.map((index) => this.points[index].position));
  }

  /** The normals, and each face's indices into them, with face normals added for corners that have none. */
  completeNormals(): { normals: Vector3[]; indices: number[][] } {
    const normals = [...this.normals];
    const indices = this.faces.map((face) => {
      const own = face.normals.includes(NO_NORMAL) ? normals.push(this.normalOf(face)) - 1 : 0;
      return face.normals.map((index) => index === NO_NORMAL ? own : index);
    });
    return { normals, indices };
  }

  /** Takes out a run of vertices or normals that no face uses. */
  deleteRun(call: string, kind: keyof Corners, first: number, count: number): void {
    const user = this.faces.findIndex((face) => face[kind].some((index) => index >= first && index < first + count));
    if (user >= 0) fail("D3DRMERR_ELEMENTINUSE", call, `face ${user} uses one of them`);
    (kind === "vertices" ? this.points : this.normals).splice(first, count);
    for (const face of this.faces) face[kind] = face[kind].map((index) => index < first ? index : index - count);
    this.changed();
  }

  /** Merges equal vertices and equal normals, and drops those that no face uses. */
  compact(): void {
    const key = ({ x, y, z }: Vector3): string => `${x} ${y} ${z}`;
    this.points = this.#distinct("vertices", this.points, (p) => `${key(p.position)} ${p.tu} ${p.tv} ${p.color}`);
    this.normals = this.#distinct("normals", this.normals, key);
    this.changed();
  }

  /** Gives up the references of faces that have left `faces`. */
  dropFaces(faces: Polygon[]): void {
    this.changed();
    releaseAll(faces.flatMap(({ handle, material, texture }) => [handle, material, texture]));
  }

  #distinct<T>(kind: keyof Corners, items: T[], keyOf: (item: T) => string): T[] {
    const kept: T[] = [];
    const places = new Map<string, number>();
    const moved: number[] = [];
    const place = (item: T): number => {
      const key = keyOf(item);
      if (!places.has(key)) places.set(key, kept.push(item) - 1);
      return places.get(key)!;
    };
    for (const face of this.faces) face[kind] = face[kind].map((i) => i < 0 ? i : moved[i] ??= place(items[i]));
    return kept;
  }
}
