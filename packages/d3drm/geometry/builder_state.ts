import {
  D3DRMCOLOR_FROMFACE,
  D3DRMCOLOR_FROMVERTEX,
  D3DRMMAP_PERSPCORRECT,
  D3DRMMESHBUILDER_PICKENABLE,
  D3DRMMESHBUILDER_RENDERENABLE,
  D3DRMRENDER_GOURAUD,
} from "../constants.ts";
import type { Direct3DRMMeshBuilder } from "../mesh/builder.ts";
import type { Shape } from "../scene/visual.ts";
import { type D3DRMVertex, Group } from "./group.ts";
import { NO_NORMAL, type Polygon, Polygons } from "./polygons.ts";

/** The indices of the faces that look alike, in the order of their first. */
export function facesByAppearance(faces: readonly Polygon[], withWrap: boolean): number[][] {
  const ids = new Map<object | null, number>();
  const lists = new Map<string, number[]>();
  const idOf = (object: object | null): number => ids.get(object) ?? ids.set(object, ids.size).size - 1;
  faces.forEach(({ color, material, texture, wrap }, index) => {
    const key = `${color} ${idOf(material)} ${idOf(texture)} ${withWrap && wrap}`;
    if (!lists.get(key)?.push(index)) lists.set(key, [index]);
  });
  return [...lists.values()];
}

/** A builder's geometry, settings and sub-meshes. */
export class BuilderState extends Polygons implements Shape {
  readonly kind = "shape";
  quality: number = D3DRMRENDER_GOURAUD;
  perspective = true;
  colorSource: number = D3DRMCOLOR_FROMFACE;
  /** These flags have the values of the `D3DRMFRAME_*` ones that walks ask for. */
  enabled: number = D3DRMMESHBUILDER_RENDERENABLE | D3DRMMESHBUILDER_PICKENABLE;
  parent: BuilderState | null = null;
  readonly subMeshes: BuilderState[] = [];

  constructor(readonly builder: Direct3DRMMeshBuilder) {
    super();
  }

  /** This and every sub-mesh below it that is enabled for `purpose`, parents first. */
  family(purpose = 0): BuilderState[] {
    const isEnabled = (state: BuilderState): boolean => (state.enabled & purpose) === purpose;
    const family = [this as BuilderState].filter(isEnabled);
    for (const member of family) for (const sub of member.subMeshes) if (isEnabled(sub)) family.push(sub);
    return family;
  }

  groupsFor(purpose: number): readonly Group[] {
    if (!this.subMeshes.length && (this.enabled & purpose) === purpose) return this.#ownGroups();
    return this.family(purpose).flatMap((member) => member.#ownGroups());
  }

  copySettings({ quality, perspective, colorSource, enabled }: BuilderState): void {
    Object.assign(this, { quality, perspective, colorSource, enabled });
    this.changed();
  }

  #ownGroups(): Group[] {
    return this.groups ??= facesByAppearance(this.faces, true).map((indices) => this.#compile(indices));
  }

  /** A group has one index for each corner, so a vertex is repeated for each normal that it is used with. */
  #compile(faceIndices: number[]): Group {
    const vertices: D3DRMVertex[] = [];
    const places = new Map<number, number>();
    const colorFromVertex = this.colorSource === D3DRMCOLOR_FROMVERTEX;
    const faces = faceIndices.map((faceIndex) => {
      const face = this.faces[faceIndex];
      const faceNormal = face.normals.includes(NO_NORMAL) ? this.normalOf(face) : null;
      return face.vertices.map((vertex, corner) => {
        const normal = face.normals[corner];
        const key = normal * this.points.length + vertex;
        if (normal !== NO_NORMAL && places.has(key)) return places.get(key)!;
        const { position, tu, tv, color } = this.points[vertex];
        places.set(key, vertices.length);
        vertices.push({
          position,
          normal: this.normals[normal] ?? faceNormal,
          tu,
          tv,
          color: colorFromVertex ? color : 0,
        });
        return vertices.length - 1;
      });
    });
    const { color, material, texture, wrap } = this.faces[faceIndices[0]];
    const { quality } = this;
    const mapping = wrap | (this.perspective ? D3DRMMAP_PERSPCORRECT : 0);
    const source = { visual: this.builder, faces: faceIndices };
    return Object.assign(new Group(vertices, faces), {
      color,
      material,
      texture,
      quality,
      mapping,
      colorFromVertex,
      source,
    });
  }
}
