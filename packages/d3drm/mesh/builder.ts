import { fail, type Vector3 } from "@softdx/core";
import { retain, STATE } from "@softdx/core/internal";
import * as rm from "../constants.ts";
import { Loader } from "../files/loader.ts";
import { saveBuilder } from "../files/save.ts";
import type { D3DRMLoadTextureCallback, D3DRMObjectId, D3DRMSource } from "../files/source.ts";
import type { Direct3DRMFrame } from "../frame.ts";
import { BuilderState } from "../geometry/builder_state.ts";
import { parseFaceData } from "../geometry/face_data.ts";
import { generateNormals } from "../geometry/normals.ts";
import { NO_NORMAL, type Point, pointAt, type Polygon, Polygons } from "../geometry/polygons.ts";
import type { Direct3DRMMaterial } from "../material.ts";
import { identity, scaling, setOrigin } from "../maths/affine.ts";
import { boxOf, type D3DRMBox } from "../maths/box.ts";
import { check } from "../object/checks.ts";
import { checkObject, checkOptional } from "../object/object.ts";
import { exchange, releaseAll } from "../object/references.ts";
import type { RMState } from "../object/rm_state.ts";
import { Direct3DRMVisual } from "../scene/visual.ts";
import { visitAlone, walk } from "../scene/walk.ts";
import type { Direct3DRMTexture } from "../texture/texture.ts";
import { type Direct3DRMFace, dropFaces, handleOf, wrapFlags } from "./face.ts";
import { Direct3DRMMesh } from "./mesh.ts";
import { type D3DRMFlexibleVertex, readTriangles } from "./triangle_list.ts";

/**
 * `IDirect3DRMMeshBuilder3`: a mesh that is edited face by face. Methods that take no index, such as `scale` and
 * `setColor`, reach its sub-meshes too.
 */
export class Direct3DRMMeshBuilder extends Direct3DRMVisual {
  /** @internal */
  readonly [STATE]: BuilderState = new BuilderState(this);

  /** @internal */
  constructor(rmState: RMState) {
    super(rmState, "Builder");
  }

  /** Replaces the contents with a mesh from a `.x` file: the first, unless `flags` choose by `id`. */
  load(
    source: D3DRMSource,
    id: D3DRMObjectId = null,
    flags: number = 0,
    loadTexture: D3DRMLoadTextureCallback | null = null,
  ): void {
    Loader.run(this.rmState, source, flags, loadTexture, (loader) => {
      loader.fill(this, loader.choose("mesh", loader.allMeshes(), id));
    });
  }

  /** Saves the mesh as a `.x` file, and returns its bytes. With a `filename` of `null` it only returns them. */
  save(filename: string | null, format: number, flags: number = rm.D3DRMXOFSAVE_ALL): Uint8Array {
    return saveBuilder(this, filename, format, flags);
  }

  /** Adds a vertex, and returns its index. */
  addVertex(x: number, y: number, z: number): number {
    return this[STATE].points.push(pointAt(check.vector("addVertex", "the position", x, y, z))) - 1;
  }

  /** Moves a vertex. */
  setVertex(index: number, x: number, y: number, z: number): void {
    this.#setPoint("setVertex", index, { position: check.vector("setVertex", "the position", x, y, z) });
  }

  /** Moves vertices, from `first` on. */
  setVertices(first: number, positions: readonly Vector3[]): void {
    const checked = check.vectors("setVertices", "positions", positions);
    check.run("setVertices", first, checked.length, this[STATE].points);
    checked.forEach((position, i) => this[STATE].setPoint(first + i, { position }));
  }

  /** The position of a vertex. */
  getVertex(index: number): Vector3 {
    return { ...this.#point("getVertex", index).position };
  }

  /** The positions of `count` vertices from `first` on; by default all of them. */
  getVertices(first: number = 0, count?: number): Vector3[] {
    return runOf("getVertices", this[STATE].points, first, count).map((point) => ({ ...point.position }));
  }

  /** The number of vertices. */
  getVertexCount(): number {
    return this[STATE].points.length;
  }

  /** Takes out vertices. Throws `D3DRMERR_ELEMENTINUSE` if a face uses one. */
  deleteVertices(first: number, count: number): void {
    check.run("deleteVertices", first, count, this[STATE].points);
    this[STATE].deleteRun("deleteVertices", "vertices", first, count);
  }

  /** Sets the texture coordinates of a vertex. */
  setTextureCoordinates(index: number, u: number, v: number): void {
    const call = "setTextureCoordinates";
    this.#setPoint(call, index, { tu: check.finite(call, "u", u), tv: check.finite(call, "v", v) });
  }

  /** The texture coordinates of a vertex. */
  getTextureCoordinates(index: number): { u: number; v: number } {
    const { tu, tv } = this.#point("getTextureCoordinates", index);
    return { u: tu, v: tv };
  }

  /** Sets the colour that a vertex has under `D3DRMCOLOR_FROMVERTEX`. */
  setVertexColor(index: number, color: number): void {
    this.#setPoint("setVertexColor", index, { color: check.color("setVertexColor", "color", color) });
  }

  /** `setVertexColor` from channels in 0..1. */
  setVertexColorRGB(index: number, red: number, green: number, blue: number): void {
    this.#setPoint("setVertexColorRGB", index, { color: check.colorRGB("setVertexColorRGB", red, green, blue) });
  }

  /** The colour of a vertex; white at first. */
  getVertexColor(index: number): number {
    return this.#point("getVertexColor", index).color;
  }

  /** Adds a normal, and returns its index. */
  addNormal(x: number, y: number, z: number): number {
    return this[STATE].normals.push(check.vector("addNormal", "the normal", x, y, z)) - 1;
  }

  /** Replaces a normal. */
  setNormal(index: number, x: number, y: number, z: number): void {
    check.element("setNormal", "the normal index", index, this[STATE].normals);
    this.setNormals(index, [check.vector("setNormal", "the normal", x, y, z)]);
  }

  /** Replaces normals, from `first` on. */
  setNormals(first: number, normals: readonly Vector3[]): void {
    const checked = check.vectors("setNormals", "normals", normals);
    check.run("setNormals", first, checked.length, this[STATE].normals);
    checked.forEach((normal, i) => this[STATE].normals[first + i] = normal);
    this[STATE].changed();
  }

  /** One normal. */
  getNormal(index: number): Vector3 {
    return { ...check.element("getNormal", "the normal index", index, this[STATE].normals) };
  }

  /** `count` normals from `first` on; by default all of them. */
  getNormals(first: number = 0, count?: number): Vector3[] {
    return runOf("getNormals", this[STATE].normals, first, count).map((normal) => ({ ...normal }));
  }

  /** The number of normals. */
  getNormalCount(): number {
    return this[STATE].normals.length;
  }

  /** Takes out normals. Throws `D3DRMERR_ELEMENTINUSE` if a face uses one. */
  deleteNormals(first: number, count: number): void {
    check.run("deleteNormals", first, count, this[STATE].normals);
    this[STATE].deleteRun("deleteNormals", "normals", first, count);
  }

  /**
   * Gives each vertex the mean normal of the faces around it. With `D3DRMGENERATENORMALS_USECREASEANGLE`, faces whose
   * normals differ by more than `crease` radians keep a sharp edge. `…_PRECOMPACT` smooths across equal positions.
   */
  generateNormals(crease: number = 0, flags: number = 0): void {
    const { D3DRMGENERATENORMALS_PRECOMPACT: PRECOMPACT, D3DRMGENERATENORMALS_USECREASEANGLE: USECREASE } = rm;
    check.flags("generateNormals", "flags", flags, PRECOMPACT | USECREASE);
    const angle = flags & USECREASE ? check.finite("generateNormals", "crease", crease, 0) : null;
    for (const member of this[STATE].family()) generateNormals(member, angle, !!(flags & PRECOMPACT));
  }

  /** Adds a face without corners. */
  createFace(): Direct3DRMFace {
    return this.#handle(this[STATE].addFace({ vertices: [], normals: [] }));
  }

  /** Takes in a face and its vertices. Throws `D3DRMERR_FACEUSED` if it is in a builder already. */
  addFace(face: Direct3DRMFace): void {
    const state = checkObject("addFace", "face", face, "Face")[STATE];
    if (state.isInBuilder) fail("D3DRMERR_FACEUSED", "addFace", "the face is in a builder already");
    state.moveTo(this[STATE], true);
    state.face.handle = retain(face);
  }

  /**
   * Adds vertices, normals and faces. In `faceData` each face is a count and that many indices into `vertices`, each
   * followed by an index into `normals` if there are any. A count of 0 ends it.
   */
  addFaces(
    vertices: readonly Vector3[],
    normals: readonly Vector3[] | null,
    faceData: ArrayLike<number>,
  ): Direct3DRMFace[] {
    const added = new Polygons();
    added.points = check.vectors("addFaces", "vertices", vertices).map(pointAt);
    added.normals = check.vectors("addFaces", "normals", normals ?? []);
    const layout = { vertexCount: vertices.length, normalCount: normals?.length || undefined };
    for (const corners of parseFaceData("addFaces", faceData, layout)) added.addFace(corners);
    return this[STATE].append(added).map((face) => this.#handle(face));
  }

  /**
   * `addFaces` for the builder's own vertices and normals. With `D3DRMADDFACES_VERTICESONLY` there are no normal
   * indices, and each corner takes the normal with its vertex's index, or that of its face if there is no such normal.
   */
  addFacesIndexed(flags: number, indices: ArrayLike<number>): { indexFirst: number; count: number } {
    const state = this[STATE];
    const indexFirst = state.faces.length;
    const isPlain = check.flags("addFacesIndexed", "flags", flags, rm.D3DRMADDFACES_VERTICESONLY);
    const layout = { vertexCount: state.points.length, normalCount: isPlain ? undefined : state.normals.length };
    const normalOf = (vertex: number): number => vertex < state.normals.length ? vertex : NO_NORMAL;
    for (const { vertices, normals } of parseFaceData("addFacesIndexed", indices, layout)) {
      state.addFace({ vertices, normals: isPlain ? vertices.map(normalOf) : normals });
    }
    return { indexFirst, count: state.faces.length - indexFirst };
  }

  /** Adds lists, strips and fans of triangles, with vertices in a `D3DRMFVF_*` format. `flags` must be 0. */
  addTriangles(flags: number, format: number, vertices: readonly D3DRMFlexibleVertex[]): void {
    check.flags("addTriangles", "flags", flags, 0);
    this[STATE].append(readTriangles(format, vertices));
  }

  /** One face. */
  getFace(index: number): Direct3DRMFace {
    return this.#handle(check.element("getFace", "the face index", index, this[STATE].faces));
  }

  /** Every face. */
  getFaces(): Direct3DRMFace[] {
    return this[STATE].faces.map((face) => this.#handle(face));
  }

  /** The number of faces. */
  getFaceCount(): number {
    return this[STATE].faces.length;
  }

  /** Takes out a face. Its vertices stay. */
  deleteFace(face: Direct3DRMFace): void {
    const polygon = checkObject("deleteFace", "face", face, "Face")[STATE].face;
    check.remove("deleteFace", "face", polygon, this[STATE].faces);
    dropFaces(this[STATE], [polygon]);
  }

  /** The arguments for `addFaces` that would make the same geometry. */
  getGeometry(): { vertices: Vector3[]; normals: Vector3[]; faceData: number[] } {
    const state = this[STATE];
    const complete = state.normals.length ? state.completeNormals() : null;
    const faceData = state.faces.flatMap(({ vertices }, i) => {
      const corners = complete ? vertices.flatMap((vertex, at) => [vertex, complete.indices[i][at]]) : vertices;
      return vertices.length ? [vertices.length, ...corners] : [];
    });
    const normals = complete?.normals.map((normal) => ({ ...normal })) ?? [];
    return { vertices: this.getVertices(), normals, faceData: [...faceData, 0] };
  }

  /** Adds the faces of a mesh. */
  addMesh(mesh: Direct3DRMMesh): void {
    const { groups } = checkObject("addMesh", "mesh", mesh, "Mesh")[STATE];
    for (const group of groups) this[STATE].addGroup(group, identity());
  }

  /** Adds the faces of a builder. `D3DRMADDMESHBUILDER_*` flags say what becomes of sub-meshes and faces' data. */
  addMeshBuilder(builder: Direct3DRMMeshBuilder, flags: number = 0): void {
    const call = "addMeshBuilder";
    const source = checkObject(call, "builder", builder, "Builder")[STATE];
    const { D3DRMADDMESHBUILDER_FLATTENSUBMESHES: FLATTEN, D3DRMADDMESHBUILDER_NOSUBMESHES: NONE } = rm;
    check.flags(call, "flags", flags, rm.D3DRMADDMESHBUILDER_DONTCOPYAPPDATA | FLATTEN | NONE);
    check.atMostOne(call, "flags", flags, FLATTEN | NONE, "FLATTENSUBMESHES and NOSUBMESHES");
    const copies = new Map<BuilderState | null, BuilderState>();
    for (const member of flags & NONE ? [source] : source.family()) {
      const copy = member === source || flags & FLATTEN
        ? this[STATE]
        : copies.get(member.parent)!.builder.#addSubMesh();
      if (copy !== this[STATE]) {
        copy.copySettings(member);
        copy.builder.setName(member.builder.getName());
      }
      copies.set(member, copy);
      const added = copy.append(member);
      if (flags & rm.D3DRMADDMESHBUILDER_DONTCOPYAPPDATA) continue;
      added.forEach((face, i) => {
        const data = member.faces[i].handle?.getAppData() ?? 0;
        if (data !== 0) handleOf(this.rmState, copy, face).setAppData(data);
      });
    }
  }

  /** Adds the faces in and below a frame, where they lie in that frame's coordinates. */
  addFrame(frame: Direct3DRMFrame): void {
    const added = new Polygons();
    walk(visitAlone(checkObject("addFrame", "frame", frame, "Frame")[STATE]), {
      purpose: 0,
      visit(state, _, { world, inherited: { shadow, paint } }): void {
        if (state.kind !== "shape" || shadow) return;
        for (const group of state.groupsFor(0)) added.addGroup(group, world, paint ?? group);
      },
    });
    this[STATE].append(added);
    added.dropFaces(added.faces);
  }

  /** A mesh with one group for each combination of colour, material and texture. */
  createMesh(): Direct3DRMMesh {
    const mesh = new Direct3DRMMesh(this.rmState);
    for (const group of this[STATE].groupsFor(0)) mesh[STATE].addCopy(group);
    return mesh;
  }

  /** Checks the counts. Storage grows by itself, so there is nothing to reserve. */
  reserveSpace(vertexCount: number, normalCount: number, faceCount: number): void {
    for (const count of [vertexCount, normalCount, faceCount]) check.whole("reserveSpace", "a count", count);
  }

  /** Takes out every face, vertex, normal and sub-mesh. `flags` must be 0. */
  empty(flags: number = 0): void {
    check.flags("empty", "flags", flags, 0);
    const state = this[STATE];
    const subMeshes = state.subMeshes.splice(0);
    dropFaces(state, state.faces.splice(0));
    Object.assign(state, { points: [], normals: [] });
    for (const sub of subMeshes) sub.parent = null;
    releaseAll(subMeshes.map((sub) => sub.builder));
  }

  /** Merges equal vertices and normals, and drops unused ones. The look stays. `flags` must be 0. */
  optimize(flags: number = 0): void {
    check.flags("optimize", "flags", flags, 0);
    for (const member of this[STATE].family()) member.compact();
  }

  /** Scales every vertex about the origin. */
  scale(sx: number, sy: number, sz: number): void {
    const m = scaling(check.vector("scale", "the scale", sx, sy, sz));
    for (const member of this[STATE].family()) member.transform(m);
  }

  /** Moves every vertex. */
  translate(tx: number, ty: number, tz: number): void {
    const m = setOrigin(identity(), check.vector("translate", "the offset", tx, ty, tz));
    for (const member of this[STATE].family()) member.transform(m);
  }

  /** The smallest box around the vertices. */
  getBox(): D3DRMBox {
    return boxOf(this[STATE].family().flatMap(({ points }) => points.map((point) => point.position)));
  }

  /** Sets the colour of every face from a `D3DCOLOR`. */
  setColor(color: number): void {
    const checked = check.color("setColor", "color", color);
    for (const face of this.#editFaces()) face.color = checked;
  }

  /** Sets the colour of every face from channels in 0..1. */
  setColorRGB(red: number, green: number, blue: number): void {
    this.setColor(check.colorRGB("setColorRGB", red, green, blue));
  }

  /** Sets the texture of every face. */
  setTexture(texture: Direct3DRMTexture | null): void {
    const checked = checkOptional("setTexture", "texture", texture, "Texture");
    for (const face of this.#editFaces()) face.texture = exchange(face.texture, checked);
  }

  /** Sets the material of every face. */
  setMaterial(material: Direct3DRMMaterial | null): void {
    const checked = checkOptional("setMaterial", "material", material, "Material");
    for (const face of this.#editFaces()) face.material = exchange(face.material, checked);
  }

  /** Makes every face's texture a cylinder in u or v, so that faces may span its seam. */
  setTextureTopology(wrapU: boolean | number, wrapV: boolean | number): void {
    for (const face of this.#editFaces()) face.wrap = wrapFlags(wrapU, wrapV);
  }

  /** Chooses between the colours of faces and of vertices: a `D3DRMCOLOR_FROM*`. */
  setColorSource(source: number): void {
    this.#configure({ colorSource: check.whole("setColorSource", "source", source, 0, rm.D3DRMCOLOR_FROMVERTEX) });
  }

  /** The `D3DRMCOLOR_FROM*` source. */
  getColorSource(): number {
    return this[STATE].colorSource;
  }

  /** Sets the best `D3DRMRENDER_*` quality that the mesh is drawn in. */
  setQuality(quality: number): void {
    this.#configure({ quality: check.quality("setQuality", "quality", quality) });
  }

  /** The quality; Gouraud at first. */
  getQuality(): number {
    return this[STATE].quality;
  }

  /** Chooses whether textures are corrected for perspective. */
  setPerspective(perspective: boolean | number): void {
    this.#configure({ perspective: !!perspective });
  }

  /** Whether textures are corrected for perspective; at first they are. */
  getPerspective(): boolean {
    return this[STATE].perspective;
  }

  /** Chooses whether the mesh and its sub-meshes are rendered and picked: `D3DRMMESHBUILDER_*ENABLE` flags. */
  enable(flags: number): void {
    const known = rm.D3DRMMESHBUILDER_RENDERENABLE | rm.D3DRMMESHBUILDER_PICKENABLE;
    this[STATE].enabled = check.flags("enable", "flags", flags, known);
  }

  /** The flags given to `enable`; both at first. */
  getEnable(): number {
    return this[STATE].enabled;
  }

  /** Adds an empty builder that is drawn as a part of this one. */
  createSubMesh(): Direct3DRMMeshBuilder {
    return retain(this.#addSubMesh().builder);
  }

  /** The builder's own sub-meshes. */
  getSubMeshes(): Direct3DRMMeshBuilder[] {
    return this[STATE].subMeshes.map((sub) => retain(sub.builder));
  }

  /** Takes out a sub-mesh. */
  deleteSubMesh(subMesh: Direct3DRMMeshBuilder): void {
    const sub = checkObject("deleteSubMesh", "subMesh", subMesh, "Builder")[STATE];
    check.remove("deleteSubMesh", "sub-mesh", sub, this[STATE].subMeshes);
    sub.parent = null;
    subMesh.release();
  }

  /** The builder that this is a sub-mesh of, or with `D3DRMMESHBUILDER_ROOTMESH` the topmost; `null` if none. */
  getParentMesh(flags: number = rm.D3DRMMESHBUILDER_DIRECTPARENT): Direct3DRMMeshBuilder | null {
    check.whole("getParentMesh", "flags", flags, rm.D3DRMMESHBUILDER_DIRECTPARENT, rm.D3DRMMESHBUILDER_ROOTMESH);
    let { parent } = this[STATE];
    while (flags === rm.D3DRMMESHBUILDER_ROOTMESH && parent?.parent) parent = parent.parent;
    return retain(parent?.builder ?? null);
  }

  /** @internal */
  protected copy(): Direct3DRMMeshBuilder {
    const copy = new Direct3DRMMeshBuilder(this.rmState);
    copy[STATE].copySettings(this[STATE]);
    copy.addMeshBuilder(this);
    return copy;
  }

  /** @internal */
  protected override free(): void {
    this.empty();
  }

  #addSubMesh(): BuilderState {
    const sub = new Direct3DRMMeshBuilder(this.rmState)[STATE];
    sub.parent = this[STATE];
    this[STATE].subMeshes.push(sub);
    return sub;
  }

  #handle(face: Polygon): Direct3DRMFace {
    return retain(handleOf(this.rmState, this[STATE], face));
  }

  #point(call: string, index: number): Point {
    return check.element(call, "the vertex index", index, this[STATE].points);
  }

  #setPoint(call: string, index: number, change: Partial<Point>): void {
    this.#point(call, index);
    this[STATE].setPoint(index, change);
  }

  #configure(settings: Partial<BuilderState>): void {
    for (const member of this[STATE].family()) Object.assign(member, settings).changed();
  }

  #editFaces(): Polygon[] {
    this.#configure({});
    return this[STATE].family().flatMap((member) => member.faces);
  }
}

function runOf<T>(call: string, list: readonly T[], first: number, count = Math.max(0, list.length - first)): T[] {
  check.run(call, first, count, list);
  return list.slice(first, first + count);
}
