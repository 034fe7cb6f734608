import { checkAlive, fail, type Guid, type InterfaceId, isReleased, Unknown } from "@softdx/core";
import { retain, STATE } from "@softdx/core/internal";
import type { Direct3DDevice } from "@softdx/d3dim/d3d3";
import type { Direct3DDevice7 } from "@softdx/d3dim/d3d7";
import { type DirectDraw, type DirectDrawClipper, DirectDrawSurface } from "@softdx/ddraw";
import { readTexture } from "@softdx/image";
import { Direct3DRMAnimation } from "./animation/animation.ts";
import { Direct3DRMAnimationSet } from "./animation/animation_set.ts";
import { Direct3DRMInterpolator } from "./animation/interpolator.ts";
import * as classIds from "./class_ids.ts";
import * as rm from "./constants.ts";
import { type D3DRMLoadCallback, loadAll } from "./files/load_all.ts";
import { Loader } from "./files/loader.ts";
import { type D3DRMLoadTextureCallback, type D3DRMObjectId, type D3DRMSource, findFile } from "./files/source.ts";
import { Direct3DRMFrame } from "./frame.ts";
import { checkLightType, Direct3DRMLight } from "./light.ts";
import { Direct3DRMMaterial } from "./material.ts";
import { basis, setOrigin } from "./maths/affine.ts";
import { Direct3DRMMeshBuilder } from "./mesh/builder.ts";
import { Direct3DRMFace } from "./mesh/face.ts";
import { Direct3DRMMesh } from "./mesh/mesh.ts";
import { Direct3DRMProgressiveMesh } from "./mesh/progressive_mesh.ts";
import { Direct3DRMWrap } from "./mesh/wrap.ts";
import { check, failingAs } from "./object/checks.ts";
import { checkObject, checkOptional, type Direct3DRMObject } from "./object/object.ts";
import { retainAll } from "./object/references.ts";
import { RMState } from "./object/rm_state.ts";
import { Direct3DRMDevice } from "./render/device.ts";
import { Target } from "./render/target.ts";
import { checkArea, Direct3DRMViewport } from "./render/viewport.ts";
import { checkVisual, type Direct3DRMVisual } from "./scene/visual.ts";
import { type D3DRMImage, imageOfPixels, pixelsOfImage } from "./texture/image.ts";
import { Direct3DRMTexture } from "./texture/texture.ts";
import { Direct3DRMClippedVisual } from "./visuals/clipped_visual.ts";
import { checkPlane, Direct3DRMShadow } from "./visuals/shadow.ts";
import { type D3DRMUserVisualCallback, Direct3DRMUserVisual } from "./visuals/user_visual.ts";

/**
 * `IDirect3DRM3`: makes every other object. Each object that a method of this package returns, alone or inside an array
 * or a struct, comes with a reference of its own.
 */
export class Direct3DRM extends Unknown {
  readonly #rmState = new RMState(this);

  /** @internal */
  constructor() {
    super("D3DRMERR_BADOBJECT");
  }

  /** A frame at the origin of `parent`, or without one the root of a new scene. */
  createFrame(parent: Direct3DRMFrame | null = null): Direct3DRMFrame {
    return new Direct3DRMFrame(this.#rmState, checkOptional("createFrame", "parent", parent, "Frame"));
  }

  /** A mesh without groups. */
  createMesh(): Direct3DRMMesh {
    return new Direct3DRMMesh(this.#rmState);
  }

  /** An empty mesh builder. */
  createMeshBuilder(): Direct3DRMMeshBuilder {
    return new Direct3DRMMeshBuilder(this.#rmState);
  }

  /** A progressive mesh, to `load`. */
  createProgressiveMesh(): Direct3DRMProgressiveMesh {
    return new Direct3DRMProgressiveMesh(this.#rmState);
  }

  /** A face without corners, for a builder's `addFace`. */
  createFace(): Direct3DRMFace {
    return new Direct3DRMFace(this.#rmState);
  }

  /** An animation without keys. */
  createAnimation(): Direct3DRMAnimation {
    return new Direct3DRMAnimation(this.#rmState);
  }

  /** An empty animation set. */
  createAnimationSet(): Direct3DRMAnimationSet {
    return new Direct3DRMAnimationSet(this.#rmState);
  }

  /** The interpolator that a `CLSID_CDirect3DRM…Interpolator` names. */
  createObject(clsid: Guid): Direct3DRMInterpolator {
    const [name] = Object.entries(classIds).find(([, guid]) => guid === clsid) ??
      fail("D3DRMERR_BADTYPE", "createObject", `${clsid} is not the class of an interpolator`);
    return new Direct3DRMInterpolator(this.#rmState, name.replace(/^CLSID_CDirect3DRM|Interpolator$/g, ""));
  }

  /** A light of a `D3DRMLIGHT_*` type and a `D3DCOLOR`. */
  createLight(type: number, color: number): Direct3DRMLight {
    return new Direct3DRMLight(
      this.#rmState,
      checkLightType("createLight", type),
      check.color("createLight", "color", color),
    );
  }

  /** `createLight` from channels in 0..1. */
  createLightRGB(type: number, red: number, green: number, blue: number): Direct3DRMLight {
    return this.createLight(checkLightType("createLightRGB", type), check.colorRGB("createLightRGB", red, green, blue));
  }

  /** A material with white highlights of this sharpness. */
  createMaterial(power: number): Direct3DRMMaterial {
    return new Direct3DRMMaterial(this.#rmState, check.finite("createMaterial", "power", power, 0));
  }

  /** A texture that reads the program's own image. */
  createTexture(image: D3DRMImage): Direct3DRMTexture {
    pixelsOfImage("createTexture", image);
    return new Direct3DRMTexture(this.#rmState, { image });
  }

  /** A texture that reads a surface of any format, with its palette and mip levels. */
  createTextureFromSurface(surface: DirectDrawSurface): Direct3DRMTexture {
    checkAlive(surface, DirectDrawSurface, "createTextureFromSurface", "surface", "D3DRMERR_BADOBJECT");
    return new Direct3DRMTexture(this.#rmState, { surface });
  }

  /** A texture from a file's name or bytes, in any format of `@softdx/image`. `name` is what errors call the bytes. */
  loadTexture(file: string | Uint8Array, name?: string): Direct3DRMTexture {
    const { path = name, bytes } = typeof file === "string"
      ? findFile(file, this.#rmState.searchPath)
      : { bytes: file };
    if (!(bytes instanceof Uint8Array)) check.refuse("loadTexture", "file is neither a name nor bytes");
    const { levels } = failingAs("D3DRMERR_BADFILE", () => readTexture(bytes, path));
    const texture = new Direct3DRMTexture(this.#rmState, { image: imageOfPixels(levels[0][0]) });
    if (typeof file === "string") texture[STATE].fileName = file;
    if (levels.length > 1) texture.generateMIPMap();
    return texture;
  }

  /** A device that draws on a 32-bit surface of its own, which `getDirect3DDevice2().getRenderTarget()` gives. */
  createDevice(width: number, height: number): Direct3DRMDevice {
    return new Direct3DRMDevice(this.#rmState, Target.offscreen("createDevice", width, height));
  }

  /**
   * A device that draws on a `DDSCAPS_3DDEVICE` surface. It attaches a z-buffer if there is none, unless `flags` has
   * `D3DRMDEVICE_NOZBUFFER`. `guid` chooses the Direct3D device; `null` is the RGB one.
   */
  createDeviceFromSurface(
    guid: Guid | InterfaceId<unknown> | null,
    ddraw: DirectDraw,
    surface: DirectDrawSurface,
    flags: number = 0,
  ): Direct3DRMDevice {
    const call = "createDeviceFromSurface";
    const hasNoZBuffer = check.flags(call, "flags", flags, rm.D3DRMDEVICE_NOZBUFFER);
    return new Direct3DRMDevice(this.#rmState, Target.onSurface(call, guid, ddraw, surface, !hasNoZBuffer));
  }

  /** A device whose `update` shows its picture in the clipper's window. */
  createDeviceFromClipper(
    clipper: DirectDrawClipper,
    guid: Guid | InterfaceId<unknown> | null,
    width: number,
    height: number,
  ): Direct3DRMDevice {
    return new Direct3DRMDevice(
      this.#rmState,
      Target.inWindow("createDeviceFromClipper", clipper, guid, width, height),
    );
  }

  /** A device that draws with an Immediate Mode device of `d3d`. */
  createDeviceFromD3D(d3d: Unknown, device: Direct3DDevice7 | Direct3DDevice): Direct3DRMDevice {
    return new Direct3DRMDevice(this.#rmState, Target.ofDevice("createDeviceFromD3D", d3d, device));
  }

  /** A part of a device that shows what `camera` sees. */
  createViewport(
    device: Direct3DRMDevice,
    camera: Direct3DRMFrame,
    x: number,
    y: number,
    width: number,
    height: number,
  ): Direct3DRMViewport {
    const call = "createViewport";
    checkObject(call, "device", device, "Device");
    checkObject(call, "camera", camera, "Frame");
    return new Direct3DRMViewport(this.#rmState, device, camera, checkArea(call, device, x, y, width, height));
  }

  /** The shadow that `light` throws from `visual` onto the plane through `p` with the normal `n`. */
  createShadow(
    visual: Direct3DRMVisual,
    light: Direct3DRMLight,
    px: number,
    py: number,
    pz: number,
    nx: number,
    ny: number,
    nz: number,
  ): Direct3DRMShadow {
    const call = "createShadow";
    const plane = checkPlane(call, { x: px, y: py, z: pz }, { x: nx, y: ny, z: nz });
    checkObject(call, "light", light, "Light");
    return new Direct3DRMShadow(this.#rmState, { visual: checkVisual(call, visual), light, plane, options: 0 });
  }

  /** A visual that shows a part of another. */
  createClippedVisual(visual: Direct3DRMVisual): Direct3DRMClippedVisual {
    return new Direct3DRMClippedVisual(this.#rmState, checkVisual("createClippedVisual", visual));
  }

  /** A visual that `callback` draws. */
  createUserVisual(callback: D3DRMUserVisualCallback): Direct3DRMUserVisual {
    return new Direct3DRMUserVisual(this.#rmState, check.callback("createUserVisual", "the callback", callback));
  }

  /**
   * A `D3DRMWRAP_*` wrap at the origin `o` of `reference`, with its z axis along `d` and its y axis along `u`.
   * Texture coordinates are scaled by `su` and `sv`, and then `ou` and `ov` are taken off.
   */
  // deno-fmt-ignore
  createWrap(
    type: number, reference: Direct3DRMFrame | null,
    ox: number, oy: number, oz: number,
    dx: number, dy: number, dz: number,
    ux: number, uy: number, uz: number,
    ou: number, ov: number, su: number, sv: number,
  ): Direct3DRMWrap {
    const call = "createWrap";
    const direction = check.directionFrom(call, "the direction", { x: dx, y: dy, z: dz });
    const axes = basis(direction, check.vector(call, "up", ux, uy, uz));
    return new Direct3DRMWrap(this.#rmState, {
      type: check.whole(call, "type", type, 0, rm.D3DRMWRAP_BOX),
      reference: checkOptional(call, "reference", reference, "Frame"),
      placement: setOrigin(axes, check.vector(call, "the origin", ox, oy, oz)),
      offset: [check.finite(call, "ou", ou), check.finite(call, "ov", ov)],
      scale: [check.finite(call, "su", su), check.finite(call, "sv", sv)],
    });
  }

  /**
   * Loads the top-level objects of a `.x` file that have one of `iids`, or the one that `flags` choose by `id`, and
   * shows each to `callback`. Frames become children of `parentFrame`.
   */
  load(
    source: D3DRMSource,
    id: D3DRMObjectId,
    iids: readonly InterfaceId<Unknown>[],
    flags: number = 0,
    callback: D3DRMLoadCallback | null = null,
    loadTexture: D3DRMLoadTextureCallback | null = null,
    parentFrame: Direct3DRMFrame | null = null,
  ): void {
    const parent = checkOptional("load", "parentFrame", parentFrame, "Frame");
    check.array("load", "iids", iids);
    if (callback) check.callback("load", "the callback", callback);
    Loader.run(this.#rmState, source, flags, loadTexture, (loader) => loadAll(loader, id, iids, callback, parent));
  }

  /** Sets the folders, with `;` between them, where models and textures are looked for. */
  setSearchPath(path: string): void {
    this.#rmState.searchPath = foldersOf("setSearchPath", path);
  }

  /** Adds folders to the end of the search path. */
  addSearchPath(path: string): void {
    this.#rmState.searchPath.push(...foldersOf("addSearchPath", path));
  }

  /** The search path, with `;` between its folders. */
  getSearchPath(): string {
    return this.#rmState.searchPath.join(";");
  }

  /** Sets what `getColors` is for new textures. */
  setDefaultTextureColors(colors: number): void {
    this.#rmState.textureColors = check.whole("setDefaultTextureColors", "colors", colors, 1);
  }

  /** Sets what `getShades` is for new textures. */
  setDefaultTextureShades(shades: number): void {
    this.#rmState.textureShades = check.powerOfTwo("setDefaultTextureShades", "shades", shades);
  }

  /** With `D3DRMOPTIONS_RIGHTHANDED`, frames face along -z and new viewports have a right-handed projection. */
  setOptions(options: number): void {
    const { D3DRMOPTIONS_LEFTHANDED: LEFT, D3DRMOPTIONS_RIGHTHANDED: RIGHT } = rm;
    this.#rmState.options = check.whole("setOptions", "options", options, LEFT, RIGHT);
  }

  /** The `D3DRMOPTIONS_*` handedness. */
  getOptions(): number {
    return this.#rmState.options;
  }

  /** The devices. */
  getDevices(): Direct3DRMDevice[] {
    return retainAll(this.#rmState.devices.list());
  }

  /** The first object that was given this name, or `null`. */
  getNamedObject<T extends Direct3DRMObject = Direct3DRMObject>(name: string): T | null {
    const [object = null] = this.#rmState.named(name);
    return retain(object as T | null);
  }

  /** Every object, oldest first. */
  enumerateObjects(): Direct3DRMObject[] {
    return retainAll(this.#rmState.objects.list());
  }

  /** Moves every scene by `delta` ticks, clears and renders every viewport, and updates every device. */
  tick(delta: number): void {
    check.finite("tick", "delta", delta);
    for (const scene of this.#rmState.scenes.list()) if (!isReleased(scene) && !scene[STATE].parent) scene.move(delta);
    for (const device of this.#rmState.devices.list()) {
      if (isReleased(device)) continue;
      for (const viewport of [...device[STATE].viewports]) {
        viewport.clear();
        viewport.render(viewport[STATE].camera[STATE].root().frame);
      }
      device.update();
    }
  }
}

function foldersOf(call: string, path: string): string[] {
  if (typeof path !== "string") check.refuse(call, "path is not a string");
  return path.split(";").filter(Boolean);
}
