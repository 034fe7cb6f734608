import { checkAlive, fail, type Matrix, type MatrixLike, type Vector3 } from "@softdx/core";
import { retain, STATE } from "@softdx/core/internal";
import * as mat4 from "@softdx/core/mat4";
import * as vec3 from "@softdx/core/vec3";
import { DirectDrawSurface } from "@softdx/ddraw";
import * as rm from "./constants.ts";
import { Loader } from "./files/loader.ts";
import { saveFrame } from "./files/save.ts";
import type { D3DRMLoadTextureCallback, D3DRMObjectId, D3DRMSource } from "./files/source.ts";
import type { Direct3DRMLight } from "./light.ts";
import type { Direct3DRMMaterial } from "./material.ts";
import * as affine from "./maths/affine.ts";
import { type D3DRMBox, emptyBox, finishBox, growBox } from "./maths/box.ts";
import { type D3DRMQuaternion, quaternionToAffine } from "./maths/quaternion.ts";
import { check } from "./object/checks.ts";
import { checkObject, checkOptional } from "./object/object.ts";
import { exchange, retainAll } from "./object/references.ts";
import type { RMState } from "./object/rm_state.ts";
import { type D3DRMRay, type D3DRMRayPick, rayPick } from "./pick/pick.ts";
import { carriedVelocity, move } from "./scene/motion.ts";
import { FrameNode } from "./scene/node.ts";
import * as place from "./scene/placement.ts";
import { between, referenceNode } from "./scene/placement.ts";
import { completeOverride, type D3DRMMaterialOverride } from "./scene/style.ts";
import { checkNoCycle, checkVisual, Direct3DRMVisual } from "./scene/visual.ts";
import { visitAlone, walk } from "./scene/walk.ts";
import type { Direct3DRMTexture } from "./texture/texture.ts";

/** A `D3DRMFRAME3MOVECALLBACK`. */
export type D3DRMFrameMoveCallback = (frame: Direct3DRMFrame, delta: number) => void;

/** Which way something faces. */
export interface D3DRMOrientation {
  /** Forward. */
  dir: Vector3;
  /** Up. */
  up: Vector3;
}

/**
 * `IDirect3DRMFrame3`: a place in the scene, which holds visuals, lights and other frames.
 * A `reference` of `null` means world coordinates. The `…Scene…` methods act on the root of the frame's hierarchy.
 */
export class Direct3DRMFrame extends Direct3DRMVisual {
  /** @internal */
  readonly [STATE]: FrameNode = new FrameNode(this, this.rmState);

  /** @internal */
  constructor(rmState: RMState, parent: Direct3DRMFrame | null) {
    super(rmState, "Frame");
    if (parent) parent[STATE].addChild("createFrame", this[STATE]);
    else rmState.scenes.add(this);
  }

  /** Makes `child` a child of this frame, taking it from its old parent. Its local transform stays. */
  addChild(child: Direct3DRMFrame): void {
    this[STATE].addChild("addChild", checkObject("addChild", "child", child, "Frame")[STATE]);
  }

  /** Takes a child out of the hierarchy. If nothing else refers to it, it is destroyed with all that it holds. */
  deleteChild(child: Direct3DRMFrame): void {
    const node = checkObject("deleteChild", "child", child, "Frame")[STATE];
    if (node.parent !== this[STATE]) check.refuse("deleteChild", "the frame is not a child of this one");
    this[STATE].removeChild(node);
    child.release();
  }

  /** The children, oldest first. */
  getChildren(): Direct3DRMFrame[] {
    return Array.from(this[STATE].children, (child) => retain(child.frame));
  }

  /** The parent, or `null` for a root. */
  getParent(): Direct3DRMFrame | null {
    return retain(this[STATE].parent?.frame ?? null);
  }

  /** The root of the hierarchy. */
  getScene(): Direct3DRMFrame {
    return retain(this[STATE].root().frame);
  }

  /** Puts a light at the frame. */
  addLight(light: Direct3DRMLight): void {
    this[STATE].addLight(checkObject("addLight", "light", light, "Light"));
  }

  /** Undoes `addLight`. */
  deleteLight(light: Direct3DRMLight): void {
    check.remove("deleteLight", "light", checkObject("deleteLight", "light", light, "Light"), this[STATE].lights);
    this[STATE].dropLight(light);
  }

  /** The frame's own lights. */
  getLights(): Direct3DRMLight[] {
    return retainAll(this[STATE].lights);
  }

  /** Shows a visual at the frame. A texture shows as a decal, and a frame as one more instance of its hierarchy. */
  addVisual(visual: Direct3DRMVisual): void {
    checkNoCycle("addVisual", this, checkVisual("addVisual", visual));
    if (!this[STATE].visuals.includes(visual)) this[STATE].visuals.push(retain(visual));
  }

  /** Undoes `addVisual`. */
  deleteVisual(visual: Direct3DRMVisual): void {
    check.remove("deleteVisual", "visual", checkObject("deleteVisual", "visual", visual), this[STATE].visuals);
    visual.release();
  }

  /** The frame's own visuals. */
  getVisuals(): Direct3DRMVisual[] {
    return retainAll(this[STATE].visuals);
  }

  /** Joins an affine matrix to the local transform, in the `D3DRMCOMBINE_*` way. */
  addTransform(combine: number, matrix: MatrixLike): void {
    place.combine("addTransform", this[STATE], combine, place.checkAffine("addTransform", matrix));
  }

  /** Joins a move to the local transform. */
  addTranslation(combine: number, x: number, y: number, z: number): void {
    const offset = check.vector("addTranslation", "the offset", x, y, z);
    place.combine("addTranslation", this[STATE], combine, affine.setOrigin(affine.identity(), offset));
  }

  /** Joins a scale to the local transform. */
  addScale(combine: number, sx: number, sy: number, sz: number): void {
    place.combine("addScale", this[STATE], combine, affine.scaling(check.vector("addScale", "the scale", sx, sy, sz)));
  }

  /** Joins a turn by `theta` radians about an axis to the local transform. */
  addRotation(combine: number, x: number, y: number, z: number, theta: number): void {
    const call = "addRotation";
    const axis = check.vector(call, "the axis", x, y, z);
    place.combine(call, this[STATE], combine, affine.rotation(axis, check.finite(call, "theta", theta)));
  }

  /** The matrix from the frame's coordinates to those of `reference`. Pass the parent for the local transform. */
  getTransform(reference: Direct3DRMFrame | null = null): Matrix {
    return mat4.from(this.#to("getTransform", reference));
  }

  /** Moves the frame's origin to a point of `reference`. */
  setPosition(reference: Direct3DRMFrame | null, x: number, y: number, z: number): void {
    const call = "setPosition";
    place.setPosition(call, this[STATE], referenceNode(call, reference), check.vector(call, "the position", x, y, z));
  }

  /** Where the frame's origin is in `reference`. */
  getPosition(reference: Direct3DRMFrame | null = null): Vector3 {
    return affine.originOf(this.#to("getPosition", reference));
  }

  /** Faces the frame along `d`, with its top towards `u`, which must not be parallel. Its position and scale stay. */
  setOrientation(
    reference: Direct3DRMFrame | null,
    dx: number,
    dy: number,
    dz: number,
    ux: number,
    uy: number,
    uz: number,
  ): void {
    const call = "setOrientation";
    const orientation = place.checkOrientation(call, vec3.of(dx, dy, dz), vec3.of(ux, uy, uz));
    place.setOrientation(call, this[STATE], referenceNode(call, reference), orientation);
  }

  /** The unit vectors that the frame faces along in `reference`. */
  getOrientation(reference: Direct3DRMFrame | null = null): D3DRMOrientation {
    return place.getOrientation("getOrientation", this[STATE], referenceNode("getOrientation", reference));
  }

  /** Turns the frame to `D3DRMMatrixFromQuaternion(q)` in `reference`. Its position and scale stay. */
  setQuaternion(reference: Direct3DRMFrame | null, q: D3DRMQuaternion): void {
    const call = "setQuaternion";
    const rotation = quaternionToAffine(check.quaternionFrom(call, "the quaternion", q));
    place.setRotationMatrix(call, this[STATE], referenceNode(call, reference), rotation);
  }

  /** Faces `target`, without turning about the `D3DRMCONSTRAIN_*` axis. `D3DRMCONSTRAIN_Z` keeps the frame level. */
  lookAt(target: Direct3DRMFrame, reference: Direct3DRMFrame | null, constraint: number): void {
    checkObject("lookAt", "target", target, "Frame");
    check.whole("lookAt", "constraint", constraint, 0, rm.D3DRMCONSTRAIN_X);
    place.lookAt(this[STATE], target[STATE], referenceNode("lookAt", reference), constraint);
  }

  /** Chooses the vectors of the frame's own that count as forward and up, and stops inheriting them. */
  setAxes(dx: number, dy: number, dz: number, ux: number, uy: number, uz: number): void {
    this[STATE].axes = place.checkOrientation("setAxes", vec3.of(dx, dy, dz), vec3.of(ux, uy, uz));
    this[STATE].inheritsAxes = false;
  }

  /** The vectors that count as forward and up: at first z and y. */
  getAxes(): D3DRMOrientation {
    return structuredClone(place.axesOf(this[STATE]));
  }

  /** Chooses between the parent's axes and the frame's own. */
  setInheritAxes(inherit: boolean | number): void {
    this[STATE].inheritsAxes = !!inherit;
  }

  /** Whether the frame uses its parent's axes. */
  getInheritAxes(): boolean {
    return this[STATE].inheritsAxes;
  }

  /** A point of the frame in world coordinates. */
  transform(point: Vector3): Vector3 {
    return this.#carry("transform", this.#to("transform", null), [point])[0];
  }

  /** A point of the world in the frame's coordinates. */
  inverseTransform(point: Vector3): Vector3 {
    return this.#carry("inverseTransform", this.#from("inverseTransform", null), [point])[0];
  }

  /** Points of the frame in the coordinates of `reference`. */
  transformVectors(reference: Direct3DRMFrame | null, points: readonly Vector3[]): Vector3[] {
    return this.#carry("transformVectors", this.#to("transformVectors", reference), points);
  }

  /** Points of `reference` in the frame's coordinates. */
  inverseTransformVectors(reference: Direct3DRMFrame | null, points: readonly Vector3[]): Vector3[] {
    return this.#carry("inverseTransformVectors", this.#from("inverseTransformVectors", reference), points);
  }

  /** Sets how far the frame moves in a tick. `withRotation` counts what its ancestors' spin adds as part of that. */
  setVelocity(
    reference: Direct3DRMFrame | null,
    x: number,
    y: number,
    z: number,
    withRotation: boolean | number = false,
  ): void {
    const call = "setVelocity";
    const node = this[STATE];
    const space = referenceNode(call, reference);
    let velocity = check.vector(call, "the velocity", x, y, z);
    if (withRotation) velocity = vec3.subtract(velocity, carriedVelocity(call, node, space));
    node.velocity = vec3.transformDirection(velocity, between(call, space, node.parent));
  }

  /** How far the frame moves in a tick. `withRotation` adds how far its ancestors' spin carries it. */
  getVelocity(reference: Direct3DRMFrame | null = null, withRotation: boolean | number = false): Vector3 {
    const call = "getVelocity";
    const node = this[STATE];
    const space = referenceNode(call, reference);
    const velocity = vec3.transformDirection(node.velocity, between(call, node.parent, space));
    return withRotation ? vec3.add(velocity, carriedVelocity(call, node, space)) : velocity;
  }

  /** Spins the frame by `theta` radians a tick, about an axis through its origin. */
  setRotation(reference: Direct3DRMFrame | null, x: number, y: number, z: number, theta: number): void {
    const call = "setRotation";
    const node = this[STATE];
    const axis = check.vector(call, "the axis", x, y, z);
    const toParent = between(call, referenceNode(call, reference), node.parent);
    node.spin = check.finite(call, "theta", theta) * Math.sign(affine.determinant(toParent));
    node.spinAxis = vec3.normalize(vec3.transformDirection(x || y || z ? axis : affine.X_AXIS, toParent));
    node.turn = null;
  }

  /** The unit axis that the frame spins about, and the radians in a tick. */
  getRotation(reference: Direct3DRMFrame | null = null): { axis: Vector3; theta: number } {
    const { parent, spinAxis, spin } = this[STATE];
    const m = between("getRotation", parent, referenceNode("getRotation", reference));
    return {
      axis: vec3.normalize(vec3.transformDirection(spinAxis, m)),
      theta: affine.determinant(m) < 0 ? -spin : spin,
    };
  }

  /** Applies `delta` ticks of velocity and spin to this frame and all below it, and runs their move callbacks. */
  move(delta: number): void {
    move(this[STATE], check.finite("move", "delta", delta));
  }

  /** Calls `callback` on every move: before the frame moves, or with `D3DRMCALLBACK_POSTORDER` after its children. */
  addMoveCallback(callback: D3DRMFrameMoveCallback, flags: number = rm.D3DRMCALLBACK_PREORDER): void {
    const order = check.flags("addMoveCallback", "flags", flags, rm.D3DRMCALLBACK_POSTORDER);
    const node = this[STATE];
    node.moveCallbacks = [...node.moveCallbacks, {
      callback: check.callback("addMoveCallback", "the callback", callback),
      order,
    }];
  }

  /** Undoes `addMoveCallback`. */
  deleteMoveCallback(callback: D3DRMFrameMoveCallback): void {
    const left = [...this[STATE].moveCallbacks];
    check.remove("deleteMoveCallback", "callback", left.find((entry) => entry.callback === callback), left);
    this[STATE].moveCallbacks = left;
  }

  /** Sets a box, in the frame's coordinates, that holds everything in and below it. */
  setBox(box: D3DRMBox): void {
    const min = check.vectorFrom("setBox", "min", box?.min);
    const max = check.vectorFrom("setBox", "max", box.max);
    if (min.x > max.x || min.y > max.y || min.z > max.z) check.refuse("setBox", "min is above max");
    this[STATE].box = { min, max };
  }

  /** The box given to `setBox`. Throws `D3DRMERR_BOXNOTSET` if there is none. */
  getBox(): D3DRMBox {
    return structuredClone(this[STATE].box ?? fail("D3DRMERR_BOXNOTSET", "getBox", "no box has been set"));
  }

  /** Lets rendering and picking skip the whole hierarchy when they miss its box. */
  setBoxEnable(enable: boolean | number): void {
    this[STATE].boxEnable = !!enable;
  }

  /** Whether the box is used. */
  getBoxEnable(): boolean {
    return this[STATE].boxEnable;
  }

  /** The smallest box, in the frame's coordinates, around the faces in and below it. */
  getHierarchyBox(): D3DRMBox {
    const box = emptyBox();
    const point = vec3.of(0, 0, 0);
    walk(visitAlone(this[STATE]), {
      purpose: 0,
      visit(state, _, { world, inherited }): void {
        if (state.kind !== "shape" || inherited.shadow) return;
        for (const { vertices } of state.groupsFor(0)) {
          for (const { position } of vertices) growBox(box, vec3.transformPoint(position, world, point));
        }
      },
    });
    return finishBox(box);
  }

  /** Sets the colour that faces take under `D3DRMMATERIAL_FROMFRAME`. */
  setColor(color: number): void {
    this[STATE].restyle().color = check.color("setColor", "color", color);
  }

  /** `setColor` from channels in 0..1. */
  setColorRGB(red: number, green: number, blue: number): void {
    this[STATE].restyle().color = check.colorRGB("setColorRGB", red, green, blue);
  }

  /** The frame's colour; white at first. */
  getColor(): number {
    return this[STATE].style.color;
  }

  /** Sets the texture that faces take under `D3DRMMATERIAL_FROMFRAME`. */
  setTexture(texture: Direct3DRMTexture | null): void {
    const style = this[STATE].restyle();
    style.texture = exchange(style.texture, checkOptional("setTexture", "texture", texture, "Texture"));
  }

  /** The frame's texture, or `null`. */
  getTexture(): Direct3DRMTexture | null {
    return retain(this[STATE].style.texture);
  }

  /** Sets the material that faces take under `D3DRMMATERIAL_FROMFRAME`. */
  setMaterial(material: Direct3DRMMaterial | null): void {
    const style = this[STATE].restyle();
    style.material = exchange(style.material, checkOptional("setMaterial", "material", material, "Material"));
  }

  /** The frame's material, or `null`. */
  getMaterial(): Direct3DRMMaterial | null {
    return retain(this[STATE].style.material);
  }

  /** Chooses where the frame's visuals get their colour, material and texture: a `D3DRMMATERIAL_FROM*`. */
  setMaterialMode(mode: number): void {
    this[STATE].restyle().materialMode = check.whole("setMaterialMode", "mode", mode, 0, rm.D3DRMMATERIAL_FROMFRAME);
  }

  /** The `D3DRMMATERIAL_FROM*` mode. */
  getMaterialMode(): number {
    return this[STATE].style.materialMode;
  }

  /** Replaces parts of the material of everything in and below the frame. `{}` ends that. */
  setMaterialOverride(override: Partial<D3DRMMaterialOverride>): void {
    const complete = completeOverride(override ?? {});
    const style = this[STATE].restyle();
    exchange(style.override?.d3drmTex ?? null, complete.d3drmTex);
    style.override = complete;
  }

  /** The frame's own override; its `flags` are 0 if it has none. */
  getMaterialOverride(): D3DRMMaterialOverride {
    const override = completeOverride(this[STATE].style.override ?? {});
    retain(override.d3drmTex);
    return override;
  }

  /** Chooses the order that children are drawn in: a `D3DRMSORT_*`. */
  setSortMode(mode: number): void {
    this[STATE].restyle().sortMode = check.whole("setSortMode", "mode", mode, 0, rm.D3DRMSORT_BACKTOFRONT);
  }

  /** The `D3DRMSORT_*` mode. */
  getSortMode(): number {
    return this[STATE].style.sortMode;
  }

  /** Chooses whether the frame's visuals use the z-buffer: a `D3DRMZBUFFER_*`. */
  setZbufferMode(mode: number): void {
    this[STATE].restyle().zBufferMode = check.whole("setZbufferMode", "mode", mode, 0, rm.D3DRMZBUFFER_DISABLE);
  }

  /** The `D3DRMZBUFFER_*` mode. */
  getZbufferMode(): number {
    return this[STATE].style.zBufferMode;
  }

  /** Chooses whether the hierarchy is rendered and picked: `D3DRMFRAME_*` flags. */
  setTraversalOptions(flags: number): void {
    const known = rm.D3DRMFRAME_RENDERENABLE | rm.D3DRMFRAME_PICKENABLE;
    this[STATE].traversal = check.flags("setTraversalOptions", "flags", flags, known);
  }

  /** The `D3DRMFRAME_*` flags; both at first. */
  getTraversalOptions(): number {
    return this[STATE].traversal;
  }

  /** Sets the colour that viewports clear to. */
  setSceneBackground(color: number): void {
    this[STATE].scenery().background = check.color("setSceneBackground", "color", color);
  }

  /** `setSceneBackground` from channels in 0..1. */
  setSceneBackgroundRGB(red: number, green: number, blue: number): void {
    this[STATE].scenery().background = check.colorRGB("setSceneBackgroundRGB", red, green, blue);
  }

  /** The colour that viewports clear to; black at first. */
  getSceneBackground(): number {
    return this[STATE].scenery().background;
  }

  /** Sets a picture that clearing stretches over the viewport. */
  setSceneBackgroundImage(texture: Direct3DRMTexture | null): void {
    const scenery = this[STATE].scenery();
    const checked = checkOptional("setSceneBackgroundImage", "texture", texture, "Texture");
    scenery.backgroundImage = exchange(scenery.backgroundImage, checked);
  }

  /** Sets a surface of depths that clearing stretches over the viewport's z-buffer. */
  setSceneBackgroundDepth(surface: DirectDrawSurface | null): void {
    if (surface) checkAlive(surface, DirectDrawSurface, "setSceneBackgroundDepth", "surface", "D3DRMERR_BADOBJECT");
    const scenery = this[STATE].scenery();
    scenery.backgroundDepth = exchange(scenery.backgroundDepth, surface || null);
  }

  /** The surface given to `setSceneBackgroundDepth`, or `null`. */
  getSceneBackgroundDepth(): DirectDrawSurface | null {
    return retain(this[STATE].scenery().backgroundDepth);
  }

  /** Turns fog on or off. */
  setSceneFogEnable(enable: boolean | number): void {
    this[STATE].scenery().fogEnable = !!enable;
  }

  /** Whether there is fog. */
  getSceneFogEnable(): boolean {
    return this[STATE].scenery().fogEnable;
  }

  /** Sets the colour of the fog. */
  setSceneFogColor(color: number): void {
    this[STATE].scenery().fogColor = check.color("setSceneFogColor", "color", color);
  }

  /** The colour of the fog; white at first. */
  getSceneFogColor(): number {
    return this[STATE].scenery().fogColor;
  }

  /** Chooses how fog thickens with distance: a `D3DRMFOG_*`. */
  setSceneFogMode(mode: number): void {
    this[STATE].scenery().fogMode = check.whole("setSceneFogMode", "mode", mode, 0, rm.D3DRMFOG_EXPONENTIALSQUARED);
  }

  /** The `D3DRMFOG_*` mode. */
  getSceneFogMode(): number {
    return this[STATE].scenery().fogMode;
  }

  /** Sets the distances from the camera that linear fog runs between, and the density of exponential fog. */
  setSceneFogParams(start: number, end: number, density: number): void {
    check.vector("setSceneFogParams", "(start, end, density)", start, end, density);
    check.finite("setSceneFogParams", "density", density, 0);
    Object.assign(this[STATE].scenery(), { fogStart: start, fogEnd: end, fogDensity: density });
  }

  /** The values given to `setSceneFogParams`. */
  getSceneFogParams(): { start: number; end: number; density: number } {
    const { fogStart, fogEnd, fogDensity } = this[STATE].scenery();
    return { start: fogStart, end: fogEnd, density: fogDensity };
  }

  /** Chooses fog for each vertex or each pixel: a `D3DRMFOGMETHOD_*`. */
  setSceneFogMethod(flags: number): void {
    const known = rm.D3DRMFOGMETHOD_VERTEX | rm.D3DRMFOGMETHOD_TABLE | rm.D3DRMFOGMETHOD_ANY;
    this[STATE].scenery().fogMethod = check.whole("setSceneFogMethod", "flags", flags, 1, known);
  }

  /** The `D3DRMFOGMETHOD_*` flags. */
  getSceneFogMethod(): number {
    return this[STATE].scenery().fogMethod;
  }

  /** The visuals in and below the frame that a ray hits, nearest first. Rays and hits are in `reference`. */
  rayPick(reference: Direct3DRMFrame | null, ray: D3DRMRay, flags: number = 0): D3DRMRayPick[] {
    return rayPick(this[STATE], referenceNode("rayPick", reference), ray, flags);
  }

  /** Loads a frame hierarchy from a `.x` file as a child of this frame: the first, unless `flags` choose by `id`. */
  load(
    source: D3DRMSource,
    id: D3DRMObjectId = null,
    flags: number = 0,
    loadTexture: D3DRMLoadTextureCallback | null = null,
  ): void {
    Loader.run(this.rmState, source, flags, loadTexture, (loader) => {
      this.addChild(loader.frame(loader.choose("frame", loader.model.frames, id, loader.allFrames())));
    });
  }

  /** Saves the hierarchy as a `.x` file, and returns its bytes. With a `filename` of `null` it only returns them. */
  save(filename: string | null, format: number, flags: number = rm.D3DRMXOFSAVE_ALL): Uint8Array {
    return saveFrame(this[STATE], filename, format, flags);
  }

  /** @internal */
  protected copy(): Direct3DRMFrame {
    const root = new Direct3DRMFrame(this.rmState, null);
    const copies = new Map([[this[STATE], root]]);
    for (const [source, copy] of copies) {
      copy[STATE].copyFrom(source);
      for (const child of source.children) {
        const made = new Direct3DRMFrame(this.rmState, copy);
        made.setName(child.frame.getName());
        made.setAppData(child.frame.getAppData());
        made.release();
        copies.set(child, made);
      }
    }
    return root;
  }

  /** @internal */
  protected override free(): void {
    this[STATE].free();
  }

  #to(call: string, reference: Direct3DRMFrame | null): affine.Affine {
    return between(call, this[STATE], referenceNode(call, reference));
  }

  #from(call: string, reference: Direct3DRMFrame | null): affine.Affine {
    return between(call, referenceNode(call, reference), this[STATE]);
  }

  #carry(call: string, m: affine.Affine, points: readonly Vector3[]): Vector3[] {
    return check.vectors(call, "points", points).map((point) => vec3.transformPoint(point, m));
  }
}
