import type { Vector3 } from "@softdx/core";
import { retain, STATE } from "@softdx/core/internal";
import { D3DRMMAP_WRAPU, D3DRMMAP_WRAPV } from "../constants.ts";
import { NO_NORMAL, pointAt, type Polygon, Polygons } from "../geometry/polygons.ts";
import type { Direct3DRMMaterial } from "../material.ts";
import { check } from "../object/checks.ts";
import { checkOptional, Direct3DRMObject } from "../object/object.ts";
import { exchange, releaseAll } from "../object/references.ts";
import type { RMState } from "../object/rm_state.ts";
import type { Direct3DRMTexture } from "../texture/texture.ts";

/** Where a face's data is: in a builder, or in geometry of its own. */
class FaceState {
  constructor(public polygons: Polygons, public face: Polygon, public isInBuilder: boolean) {}

  /** Copies the data into `polygons`, and refers to the copy from now on. */
  moveTo(polygons: Polygons, isInBuilder: boolean): void {
    const copy = polygons.addFaceOf(this.polygons, this.face);
    if (!this.isInBuilder) releaseAll([this.face.material, this.face.texture]);
    Object.assign(this, { polygons, face: copy, isInBuilder });
  }
}

export function wrapFlags(wrapU: boolean | number, wrapV: boolean | number): number {
  return (wrapU ? D3DRMMAP_WRAPU : 0) | (wrapV ? D3DRMMAP_WRAPV : 0);
}

/** The object for a builder's face. The builder keeps one reference, so that a name or application data lasts. */
export function handleOf(rmState: RMState, polygons: Polygons, face: Polygon): Direct3DRMFace {
  return face.handle ??= new Direct3DRMFace(rmState, new FaceState(polygons, face, true));
}

/** Takes faces out of a builder. Those that a program still holds live on alone. */
export function dropFaces(polygons: Polygons, faces: Polygon[]): void {
  for (const { handle } of faces) handle?.[STATE].moveTo(new Polygons(), false);
  polygons.dropFaces(faces);
}

/** `IDirect3DRMFace2`: one polygon, whose corners run clockwise as seen from its front. */
export class Direct3DRMFace extends Direct3DRMObject {
  /** @internal */
  readonly [STATE]: FaceState;

  /** @internal */
  constructor(rmState: RMState, state?: FaceState) {
    super(rmState, "Face");
    const polygons = state?.polygons ?? new Polygons();
    this[STATE] = state ?? new FaceState(polygons, polygons.addFace({ vertices: [], normals: [] }), false);
  }

  /** Adds a corner at a new vertex. */
  addVertex(x: number, y: number, z: number): void {
    const point = pointAt(check.vector("addVertex", "the position", x, y, z));
    const face = this.#edit();
    face.vertices.push(this[STATE].polygons.points.push(point) - 1);
    face.normals.push(NO_NORMAL);
  }

  /** Adds a corner at a vertex and a normal of the builder that the face is in. */
  addVertexAndNormalIndexed(vertex: number, normal: number): void {
    const { points, normals } = this[STATE].polygons;
    check.element("addVertexAndNormalIndexed", "the vertex index", vertex, points);
    check.element("addVertexAndNormalIndexed", "the normal index", normal, normals);
    this.#edit().vertices.push(vertex);
    this.#edit().normals.push(normal);
  }

  /** The number of corners. */
  getVertexCount(): number {
    return this[STATE].face.vertices.length;
  }

  /** The position and normal of a corner. */
  getVertex(index: number): { position: Vector3; normal: Vector3 } {
    const { polygons, face } = this[STATE];
    const { position } = polygons.points[this.#vertexAt("getVertex", index)];
    return { position: { ...position }, normal: { ...polygons.normals[face.normals[index]] ?? this.getNormal() } };
  }

  /** The positions and normals of all the corners. */
  getVertices(): { positions: Vector3[]; normals: Vector3[] } {
    const corners = this[STATE].face.vertices.map((_, index) => this.getVertex(index));
    return { positions: corners.map((corner) => corner.position), normals: corners.map((corner) => corner.normal) };
  }

  /** The builder's index for the vertex at a corner. */
  getVertexIndex(which: number): number {
    return this.#vertexAt("getVertexIndex", which);
  }

  /** The builder's index for the texture coordinates at a corner. They belong to the vertex. */
  getTextureCoordinateIndex(which: number): number {
    return this.#vertexAt("getTextureCoordinateIndex", which);
  }

  /** The unit normal of the face's plane. */
  getNormal(): Vector3 {
    return this[STATE].polygons.normalOf(this[STATE].face);
  }

  /** Sets the texture coordinates of the vertex at a corner. */
  setTextureCoordinates(vertex: number, u: number, v: number): void {
    const call = "setTextureCoordinates";
    this[STATE].polygons.setPoint(this.#vertexAt(call, vertex), {
      tu: check.finite(call, "u", u),
      tv: check.finite(call, "v", v),
    });
  }

  /** The texture coordinates of the vertex at a corner. */
  getTextureCoordinates(vertex: number): { u: number; v: number } {
    const { tu, tv } = this[STATE].polygons.points[this.#vertexAt("getTextureCoordinates", vertex)];
    return { u: tu, v: tv };
  }

  /** Makes the texture a cylinder in u or v, so that the face may span its seam. */
  setTextureTopology(wrapU: boolean | number, wrapV: boolean | number): void {
    this.#edit().wrap = wrapFlags(wrapU, wrapV);
  }

  /** The values given to `setTextureTopology`. */
  getTextureTopology(): { wrapU: boolean; wrapV: boolean } {
    const { wrap } = this[STATE].face;
    return { wrapU: !!(wrap & D3DRMMAP_WRAPU), wrapV: !!(wrap & D3DRMMAP_WRAPV) };
  }

  /** Sets the colour from a `D3DCOLOR`. */
  setColor(color: number): void {
    this.#edit().color = check.color("setColor", "color", color);
  }

  /** Sets the colour from channels in 0..1. */
  setColorRGB(red: number, green: number, blue: number): void {
    this.#edit().color = check.colorRGB("setColorRGB", red, green, blue);
  }

  /** The colour; white at first. */
  getColor(): number {
    return this[STATE].face.color;
  }

  /** Sets the texture. */
  setTexture(texture: Direct3DRMTexture | null): void {
    const face = this.#edit();
    face.texture = exchange(face.texture, checkOptional("setTexture", "texture", texture, "Texture"));
  }

  /** The texture, or `null`. */
  getTexture(): Direct3DRMTexture | null {
    return retain(this[STATE].face.texture);
  }

  /** Sets the material. */
  setMaterial(material: Direct3DRMMaterial | null): void {
    const face = this.#edit();
    face.material = exchange(face.material, checkOptional("setMaterial", "material", material, "Material"));
  }

  /** The material, or `null`. */
  getMaterial(): Direct3DRMMaterial | null {
    return retain(this[STATE].face.material);
  }

  /** @internal */
  protected copy(): Direct3DRMFace {
    const polygons = new Polygons();
    const face = polygons.addFaceOf(this[STATE].polygons, this[STATE].face);
    return new Direct3DRMFace(this.rmState, new FaceState(polygons, face, false));
  }

  /** @internal */
  protected override free(): void {
    const { face, isInBuilder } = this[STATE];
    if (isInBuilder) face.handle = null;
    else releaseAll([face.material, face.texture]);
  }

  #edit(): Polygon {
    this[STATE].polygons.changed();
    return this[STATE].face;
  }

  #vertexAt(call: string, corner: number): number {
    return check.element(call, "the corner", corner, this[STATE].face.vertices);
  }
}
