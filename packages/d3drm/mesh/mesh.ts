import { retain, STATE } from "@softdx/core/internal";
import * as vec3 from "@softdx/core/vec3";
import { D3DRMGROUP_ALLGROUPS, D3DRMMAP_PERSPCORRECT, D3DRMMAP_WRAPU, D3DRMMAP_WRAPV } from "../constants.ts";
import { parseFaceData } from "../geometry/face_data.ts";
import { type D3DRMVertex, Group } from "../geometry/group.ts";
import { normalMover } from "../geometry/normals.ts";
import type { Direct3DRMMaterial } from "../material.ts";
import { type Affine, identity, ORIGIN, scaling, setOrigin } from "../maths/affine.ts";
import { boxOf, type D3DRMBox } from "../maths/box.ts";
import { check } from "../object/checks.ts";
import { checkOptional } from "../object/object.ts";
import { exchange, releaseAll } from "../object/references.ts";
import type { RMState } from "../object/rm_state.ts";
import { Direct3DRMVisual, type Shape } from "../scene/visual.ts";
import type { Direct3DRMTexture } from "../texture/texture.ts";

/** What `getGroup` tells: the arguments that would make the group again. */
export interface D3DRMGroupDesc {
  /** The number of vertices. */
  vCount: number;
  /** The number of faces. */
  fCount: number;
  /** The corners of every face, or 0 if they differ. */
  vPerFace: number;
  /** Vertex indices. If `vPerFace` is 0, a count comes before those of each face. */
  fData: number[];
}

class MeshState implements Shape {
  readonly kind = "shape";
  readonly groups: Group[] = [];

  groupsFor(): readonly Group[] {
    return this.groups;
  }

  /** Adds a copy of a group, with references of its own. */
  addCopy(group: Group): void {
    retain(group.material);
    retain(group.texture);
    this.groups.push(group.with([...group.vertices]));
  }
}

const ZERO_VERTEX: D3DRMVertex = { position: ORIGIN, normal: ORIGIN, tu: 0, tv: 0, color: 0 };
/** A group's vertices are made before any data backs them, so their number has a limit of its own. */
const MAX_GROUP_VERTICES = 2 ** 24;

/** A checked copy of a vertex that a program gave. An omitted field is zero. */
export function vertexFrom(call: string, vertex: Partial<D3DRMVertex>): D3DRMVertex {
  if (!vertex) check.refuse(call, "a vertex is missing");
  return {
    position: check.vectorFrom(call, "a position", vertex.position ?? ORIGIN),
    normal: check.vectorFrom(call, "a normal", vertex.normal ?? ORIGIN),
    tu: check.finite(call, "tu", vertex.tu ?? 0),
    tv: check.finite(call, "tv", vertex.tv ?? 0),
    color: check.color(call, "color", vertex.color ?? 0),
  };
}

/** `IDirect3DRMMesh`: groups of faces whose vertices are quick to change. */
export class Direct3DRMMesh extends Direct3DRMVisual {
  /** @internal */
  readonly [STATE]: MeshState = new MeshState();

  /** @internal */
  constructor(rmState: RMState) {
    super(rmState, "Mesh");
  }

  /**
   * Adds a white group whose vertices are all zero, and returns its index.
   * `fData` lists vertex indices; if `vPerFace` is 0, a count comes before those of each face.
   */
  addGroup(vCount: number, fCount: number, vPerFace: number, fData: ArrayLike<number>): number {
    const faces = parseFaceData("addGroup", fData, {
      vertexCount: check.whole("addGroup", "vCount", vCount, 0, MAX_GROUP_VERTICES),
      faceCount: check.whole("addGroup", "fCount", fCount),
      cornersPerFace: check.whole("addGroup", "vPerFace", vPerFace),
    });
    const group = new Group(new Array(vCount).fill(ZERO_VERTEX), faces.map((face) => face.vertices));
    group.mapping = D3DRMMAP_PERSPCORRECT;
    return this[STATE].groups.push(group) - 1;
  }

  /** The number of groups. */
  getGroupCount(): number {
    return this[STATE].groups.length;
  }

  /** The sizes and faces of a group. */
  getGroup(id: number): D3DRMGroupDesc {
    const { vertices, faces } = this.#group("getGroup", id);
    const size = faces[0]?.length ?? 0;
    const vPerFace = faces.every((face) => face.length === size) ? size : 0;
    const fData = faces.flatMap((face) => vPerFace ? face : [face.length, ...face]);
    return { vCount: vertices.length, fCount: faces.length, vPerFace, fData };
  }

  /** Replaces vertices of a group, from `index` on. */
  setVertices(id: number, index: number, vertices: readonly Partial<D3DRMVertex>[]): void {
    const group = this.#group("setVertices", id);
    check.run("setVertices", index, vertices?.length, group.vertices);
    const checked = Array.from(vertices, (vertex) => vertexFrom("setVertices", vertex));
    checked.forEach((vertex, i) => group.vertices[index + i] = vertex);
    group.changed();
  }

  /** Copies of `count` vertices of a group from `index` on; by default all of them. */
  getVertices(id: number, index: number = 0, count?: number): D3DRMVertex[] {
    const { vertices } = this.#group("getVertices", id);
    const length = count ?? Math.max(0, vertices.length - index);
    check.run("getVertices", index, length, vertices);
    return vertices.slice(index, index + length).map((vertex) => vertexFrom("getVertices", vertex));
  }

  /** Sets a group's colour from a `D3DCOLOR`. */
  setGroupColor(id: number, color: number): void {
    const checked = check.color("setGroupColor", "color", color);
    for (const group of this.#groups("setGroupColor", id)) {
      Object.assign(group, { color: checked, colorFromVertex: false });
    }
  }

  /** Sets a group's colour from channels in 0..1. */
  setGroupColorRGB(id: number, red: number, green: number, blue: number): void {
    this.#groups("setGroupColorRGB", id);
    this.setGroupColor(id, check.colorRGB("setGroupColorRGB", red, green, blue));
  }

  /** A group's colour. */
  getGroupColor(id: number): number {
    return this.#group("getGroupColor", id).color;
  }

  /** Sets a group's `D3DRMMAP_*` flags. */
  setGroupMapping(id: number, mapping: number): void {
    check.flags("setGroupMapping", "flags", mapping, D3DRMMAP_WRAPU | D3DRMMAP_WRAPV | D3DRMMAP_PERSPCORRECT);
    for (const group of this.#groups("setGroupMapping", id)) group.mapping = mapping;
  }

  /** A group's `D3DRMMAP_*` flags. */
  getGroupMapping(id: number): number {
    return this.#group("getGroupMapping", id).mapping;
  }

  /** Sets the best `D3DRMRENDER_*` quality that a group is drawn in. */
  setGroupQuality(id: number, quality: number): void {
    check.quality("setGroupQuality", "quality", quality);
    for (const group of this.#groups("setGroupQuality", id)) group.quality = quality;
  }

  /** A group's quality; Gouraud at first. */
  getGroupQuality(id: number): number {
    return this.#group("getGroupQuality", id).quality;
  }

  /** Sets a group's material. */
  setGroupMaterial(id: number, material: Direct3DRMMaterial | null): void {
    const checked = checkOptional("setGroupMaterial", "material", material, "Material");
    for (const group of this.#groups("setGroupMaterial", id)) group.material = exchange(group.material, checked);
  }

  /** A group's material, or `null`. */
  getGroupMaterial(id: number): Direct3DRMMaterial | null {
    return retain(this.#group("getGroupMaterial", id).material);
  }

  /** Sets a group's texture. */
  setGroupTexture(id: number, texture: Direct3DRMTexture | null): void {
    const checked = checkOptional("setGroupTexture", "texture", texture, "Texture");
    for (const group of this.#groups("setGroupTexture", id)) group.texture = exchange(group.texture, checked);
  }

  /** A group's texture, or `null`. */
  getGroupTexture(id: number): Direct3DRMTexture | null {
    return retain(this.#group("getGroupTexture", id).texture);
  }

  /** Scales every vertex about the origin. */
  scale(sx: number, sy: number, sz: number): void {
    this.#transform(scaling(check.vector("scale", "the scale", sx, sy, sz)));
  }

  /** Moves every vertex. */
  translate(tx: number, ty: number, tz: number): void {
    this.#transform(setOrigin(identity(), check.vector("translate", "the offset", tx, ty, tz)));
  }

  /** The smallest box around the vertices. */
  getBox(): D3DRMBox {
    return boxOf(this[STATE].groups.flatMap(({ vertices }) => vertices.map((vertex) => vertex.position)));
  }

  /** @internal */
  protected copy(): Direct3DRMMesh {
    const copy = new Direct3DRMMesh(this.rmState);
    for (const group of this[STATE].groups) copy[STATE].addCopy(group);
    return copy;
  }

  /** @internal */
  protected override free(): void {
    for (const group of this[STATE].groups.splice(0)) {
      group.uploads.clear();
      releaseAll([group.material, group.texture]);
    }
  }

  #group(call: string, id: number): Group {
    return check.element(call, "the group index", id, this[STATE].groups);
  }

  #groups(call: string, id: number): Group[] {
    return id === D3DRMGROUP_ALLGROUPS ? this[STATE].groups : [this.#group(call, id)];
  }

  #transform(m: Affine): void {
    const moveNormal = normalMover(m);
    for (const group of this[STATE].groups) {
      group.vertices.forEach((vertex, i, all) => {
        all[i] = { ...vertex, position: vec3.transformPoint(vertex.position, m), normal: moveNormal(vertex.normal) };
      });
      group.changed();
    }
  }
}
