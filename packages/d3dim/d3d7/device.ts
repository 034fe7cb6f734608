import { type Matrix, type MatrixLike, type Point, type Rect, Unknown, type Vector3 } from "@softdx/core";
import { retain, STATE } from "@softdx/core/internal";
import { DDSCAPS2_CUBEMAP_ALLFACES, DDSCAPS2_CUBEMAP_POSITIVEX, type DirectDrawSurface } from "@softdx/ddraw";
import type { DDPixelFormat } from "@softdx/pixel-format";
import * as d3d from "../constants/d3d3_to_7.ts";
import { BASIC_TEXTURE_FORMATS, pixelFormats } from "../d3d3_to_7/caps.ts";
import { check } from "../d3d3_to_7/checks.ts";
import {
  checkClear,
  checkLight,
  checkStages,
  checkViewport,
  renderState,
  stageState,
  transformState,
} from "../d3d3_to_7/device/state_checks.ts";
import { DeviceInterfaceLifetime, type SurfaceDevice } from "../d3d3_to_7/device/surface_device.ts";
import { toRect, toRects } from "../d3d3_to_7/rects.ts";
import { loadTexture } from "../d3d3_to_7/textures/load_texture.ts";
import { SurfaceTexture } from "../d3d3_to_7/textures/surface_texture.ts";
import { drawBound, drawClipped, updateStatus } from "../d3d3_to_7/vertices/draws.ts";
import { bindArray, bindBuffer, bindStrided, indicesOf, unbind } from "../d3d3_to_7/vertices/sources.ts";
import type { StridedData } from "../d3d3_to_7/vertices/structs.ts";
import { sphereVisibility } from "../d3d3_to_7/vertices/visibility.ts";
import type { DeviceCore } from "../device_core/device_core.ts";
import { CLIP_PLANE_COUNT, MAX_PRIMITIVES, STAGE_COUNT } from "../device_core/state/defaults.ts";
import {
  copyLight,
  copyMaterial,
  copyViewport,
  type Light,
  type Material,
  type PlaneLike,
  planeNumbers,
  type Sparse,
  type Viewport,
} from "../structs/d3d7_to_9.ts";
import type { RectLike } from "../structs/rects.ts";
import type { UserMemory } from "../structs/user_memory.ts";
import { describeDevice } from "./device_kinds.ts";
import type { Direct3D7 } from "./direct3d.ts";
import { StateBlocks } from "./state_blocks.ts";
import type { ClipStatus, DeviceDesc7 } from "./structs.ts";
import { Direct3DVertexBuffer7 } from "./vertex_buffer.ts";

/** `IDirect3DDevice7`: draws to a DirectDraw surface, with DirectDraw surfaces as textures. */
export class Direct3DDevice7 extends Unknown {
  /** @internal */
  readonly [STATE]: SurfaceDevice;
  readonly #core: DeviceCore;
  readonly #direct3D: Direct3D7;
  readonly #blocks: StateBlocks;
  /** Keeping the clip status doubles the work on vertices, so it waits until a program shows interest. */
  #keepsStatus = false;

  /** @internal */
  constructor(device: SurfaceDevice, direct3D: Direct3D7) {
    super("DDERR_INVALIDOBJECT", new DeviceInterfaceLifetime(device, direct3D));
    this[STATE] = device;
    this.#core = device.core;
    this.#direct3D = direct3D;
    this.#blocks = new StateBlocks(device.core);
  }

  /** What the device can do. */
  getCaps(): DeviceDesc7 {
    return describeDevice(this[STATE].kind);
  }

  /** The usual formats of textures. Any other that DirectDraw can create works too. */
  enumTextureFormats(): DDPixelFormat[] {
    return pixelFormats(`${BASIC_TEXTURE_FORMATS} L8 A8L8 V8U8 L6V5U5 X8L8V8U8 DXT1 DXT2 DXT3 DXT4 DXT5`);
  }

  /** A new reference to the Direct3D object. */
  getDirect3D(): Direct3D7 {
    return retain(this.#direct3D);
  }

  /** `null`, for the SDK's `S_FALSE`: as in the retail runtime, there are no statistics to report. */
  getInfo(_devInfoID: number): null {
    return null;
  }

  /** Begins a scene. */
  beginScene(): void {
    this[STATE].beginScene();
  }

  /** Ends the scene. A visible target shows it now. */
  endScene(): void {
    this[STATE].endScene();
  }

  /** Draws to another surface, and to the z-buffer attached to it. The viewport does not change. */
  setRenderTarget(surface: DirectDrawSurface, _flags = 0): void {
    this[STATE].setTarget(surface, "setRenderTarget");
  }

  /** A new reference to the target. */
  getRenderTarget(): DirectDrawSurface {
    return retain(this[STATE].surface);
  }

  /** Clears the `D3DCLEAR_*` parts of the rectangles, or of everything, within the viewport. */
  clear(rects: readonly RectLike[] | null, flags: number, color = 0, z = 0, stencil = 0): void {
    this[STATE].bindTarget("clear");
    checkClear(this[STATE], flags);
    this.#core.clear(toRects(rects, "clear"), flags, color, z, stencil);
    this[STATE].drawn();
  }

  /** Sets a `D3DTRANSFORMSTATE_*` matrix. */
  setTransform(type: number, matrix: MatrixLike): void {
    check.arrayLike("setTransform", "matrix", matrix, 16);
    this.#core.edited.setTransform(transformState(type, "setTransform"), matrix);
  }

  /** A copy of a `D3DTRANSFORMSTATE_*` matrix. */
  getTransform(type: number): Matrix {
    return this.#core.state.transform(transformState(type, "getTransform")).slice();
  }

  /** Makes a transform `matrix` and then itself. */
  multiplyTransform(type: number, matrix: MatrixLike): void {
    const state = transformState(type, "multiplyTransform");
    check.arrayLike("multiplyTransform", "matrix", matrix, 16);
    this.#core.edited.multiplyTransform(state, matrix, this.#core.state);
  }

  /** Sets the part of the target that is drawn to. */
  setViewport(viewport: Partial<Viewport>): void {
    checkViewport(this[STATE], viewport);
    this.#core.edited.setViewport(viewport);
  }

  /** A copy of the viewport. */
  getViewport(): Viewport {
    return copyViewport(this.#core.state.viewport);
  }

  /** Sets how lit vertices answer light. */
  setMaterial(material: Sparse<Material>): void {
    check.struct("setMaterial", "material", material);
    this.#core.edited.setMaterial(material);
  }

  /** A copy of the material. */
  getMaterial(): Material {
    return copyMaterial(this.#core.state.material);
  }

  /** Defines the light of any index. */
  setLight(index: number, light: Sparse<Light>): void {
    check.uint("setLight", "index", index);
    checkLight(light);
    this.#core.edited.setLight(index, light);
  }

  /** A copy of a light. */
  getLight(index: number): Light {
    return copyLight(this.#core.state.lights.get(index) ?? check.refuse("getLight", `there is no light ${index}`));
  }

  /** Turns a light on or off. Any number may be on. One that was never set is white, and shines along z. */
  lightEnable(index: number, enable: boolean | number): void {
    check.uint("lightEnable", "index", index);
    this.#core.edited.enableLight(index, !!enable);
  }

  /** Whether a light is on. */
  getLightEnable(index: number): boolean {
    return this.#core.state.lights.get(index)?.isOn ?? check.refuse("getLightEnable", `there is no light ${index}`);
  }

  /** Sets one of six planes in world space, as its four coefficients. */
  setClipPlane(index: number, plane: PlaneLike): void {
    check.index("setClipPlane", "index", index, CLIP_PLANE_COUNT);
    check.struct("setClipPlane", "plane", plane);
    const numbers = planeNumbers(plane);
    check.arrayLike("setClipPlane", "plane", numbers, 4);
    this.#core.edited.setClipPlane(index, numbers);
  }

  /** A copy of a clip plane. */
  getClipPlane(index: number): Float32Array {
    check.index("getClipPlane", "index", index, CLIP_PLANE_COUNT);
    return this.#core.state.clipPlanes[index].slice();
  }

  /** Sets a `D3DRENDERSTATE_*`. Pass a float as its bits, with `floatToBits`. */
  setRenderState(type: number, value: number | boolean): void {
    renderState(type, "setRenderState").set(this.#core.edited, +value, this.#core.state);
  }

  /** The value of a `D3DRENDERSTATE_*`. */
  getRenderState(type: number): number {
    return renderState(type, "getRenderState").get(this.#core.state);
  }

  /** Sets a `D3DTSS_*` of one of the eight stages. */
  setTextureStageState(stage: number, type: number, value: number | boolean): void {
    stageState(stage, type, "setTextureStageState").set(this.#core.edited, +value, this.#core.state);
  }

  /** The value of a `D3DTSS_*`. */
  getTextureStageState(stage: number, type: number): number {
    return stageState(stage, type, "getTextureStageState").get(this.#core.state);
  }

  /** Gives a stage a surface to sample, and holds a reference to it. */
  setTexture(stage: number, texture: DirectDrawSurface | null): void {
    check.index("setTexture", "stage", stage, STAGE_COUNT);
    this.#core.edited.setTexture(stage, texture ? SurfaceTexture.of(texture, "setTexture", "texture") : null);
  }

  /** A new reference to a stage's texture. */
  getTexture(stage: number): DirectDrawSurface | null {
    check.index("getTexture", "stage", stage, STAGE_COUNT);
    const texture = this.#core.state.textures[stage] as SurfaceTexture | null;
    texture?.hold();
    return texture && texture.surface;
  }

  /** The number of passes that the texture stages take, which is 1. It throws if one cannot be drawn as set. */
  validateDevice(): number {
    checkStages(this.#core.state);
    return 1;
  }

  /** Gathers a managed texture's levels now, rather than at its first draw. */
  preLoad(texture: DirectDrawSurface): void {
    const binding = SurfaceTexture.of(texture, "preLoad", "texture");
    if (!binding.isManaged) check.refuse("preLoad", "the texture is not managed");
    binding.prepare(this.#core.state);
  }

  /** Copies a texture's levels, palette and colour key. For a cube map, `flags` may name the faces. */
  load(
    destTex: DirectDrawSurface,
    destPoint: Partial<Point> | null,
    srcTex: DirectDrawSurface,
    srcRect: Partial<Rect> | null = null,
    flags = 0,
  ): void {
    loadTexture("load", SurfaceTexture.of(destTex, "load", "destTex"), SurfaceTexture.of(srcTex, "load", "srcTex"), {
      rect: srcRect && toRect(srcRect, "load", "srcRect"),
      point: { x: destPoint?.x ?? 0, y: destPoint?.y ?? 0 },
      faces: (flags & DDSCAPS2_CUBEMAP_ALLFACES || DDSCAPS2_CUBEMAP_ALLFACES) / DDSCAPS2_CUBEMAP_POSITIVEX,
    });
  }

  /** Records the calls that set state, in place of making them, until `endStateBlock`. */
  beginStateBlock(): void {
    this.#blocks.begin();
  }

  /** Ends recording, and returns the block's handle. */
  endStateBlock(): number {
    return this.#blocks.end();
  }

  /** Captures the states of a `D3DSBT_*` type, and returns the block's handle. */
  createStateBlock(type: number): number {
    return this.#blocks.create(type);
  }

  /** Sets the states in a block. */
  applyStateBlock(handle: number): void {
    this.#blocks.find(handle, "applyStateBlock").apply(this.#core.state);
  }

  /** Gives the states in a block their present values. */
  captureStateBlock(handle: number): void {
    this.#blocks.find(handle, "captureStateBlock").capture(this.#core.state);
  }

  /** Deletes a block, which lets go of its textures. */
  deleteStateBlock(handle: number): void {
    this.#blocks.delete(handle);
  }

  /** Draws all of `vertices`, whose FVF code is `vertexTypeDesc`. Pass a subarray to draw fewer. */
  drawPrimitive(primitiveType: number, vertexTypeDesc: number, vertices: UserMemory, _flags = 0): void {
    const call = "drawPrimitive";
    this.#draw(call, primitiveType, 0, bindArray(this.#core, call, vertexTypeDesc, vertices), null);
  }

  /** Draws vertices in the order of all of `indices`. */
  drawIndexedPrimitive(
    primitiveType: number,
    vertexTypeDesc: number,
    vertices: UserMemory,
    indices: ArrayLike<number>,
    _flags = 0,
  ): void {
    const call = "drawIndexedPrimitive";
    const words = indicesOf(indices, call);
    this.#draw(call, primitiveType, 0, bindArray(this.#core, call, vertexTypeDesc, vertices), words);
  }

  /** Draws vertices that have an array for each component. */
  drawPrimitiveStrided(
    primitiveType: number,
    vertexTypeDesc: number,
    vertexArray: StridedData,
    vertexCount: number,
    _flags = 0,
  ): void {
    const call = "drawPrimitiveStrided";
    check.whole(call, "vertexCount", vertexCount, 0, MAX_PRIMITIVES);
    bindStrided(this.#core, call, vertexTypeDesc, vertexArray);
    this.#draw(call, primitiveType, 0, vertexCount, null);
  }

  /** The same, in the order of `indices`. */
  drawIndexedPrimitiveStrided(
    primitiveType: number,
    vertexTypeDesc: number,
    vertexArray: StridedData,
    vertexCount: number,
    indices: ArrayLike<number>,
    _flags = 0,
  ): void {
    const call = "drawIndexedPrimitiveStrided";
    const words = indicesOf(indices, call);
    check.whole(call, "vertexCount", vertexCount, 0, MAX_PRIMITIVES);
    bindStrided(this.#core, call, vertexTypeDesc, vertexArray);
    this.#draw(call, primitiveType, 0, vertexCount, words);
  }

  /** Draws part of a vertex buffer. */
  drawPrimitiveVB(
    primitiveType: number,
    vertexBuffer: Direct3DVertexBuffer7,
    startVertex: number,
    numVertices: number,
    _flags = 0,
  ): void {
    this.#drawBuffer("drawPrimitiveVB", primitiveType, vertexBuffer, startVertex, numVertices, null);
  }

  /** The same, in the order of `indices`, which count from `startVertex`. */
  drawIndexedPrimitiveVB(
    primitiveType: number,
    vertexBuffer: Direct3DVertexBuffer7,
    startVertex: number,
    numVertices: number,
    indices: ArrayLike<number>,
    _flags = 0,
  ): void {
    const call = "drawIndexedPrimitiveVB";
    this.#drawBuffer(call, primitiveType, vertexBuffer, startVertex, numVertices, indicesOf(indices, call));
  }

  /** Resets the clip flags or the extents, as `flags` says. Draws update the flags from the first call on. */
  setClipStatus(clipStatus: Partial<ClipStatus>): void {
    check.struct("setClipStatus", "clipStatus", clipStatus);
    const { flags = 0, status = 0, minx = 0, miny = 0, maxx = 0, maxy = 0 } = clipStatus;
    if (flags & d3d.D3DCLIPSTATUS_EXTENTS3) check.refuse("setClipStatus", "Direct3D has no 3D extents");
    if (flags & d3d.D3DCLIPSTATUS_STATUS) this[STATE].status.flags = status >>> 0;
    if (flags & d3d.D3DCLIPSTATUS_EXTENTS2) this[STATE].status.setBox(minx, miny, maxx, maxy);
    this.#keepsStatus = true;
  }

  /** The clip flags of the vertices so far and, under `D3DRENDERSTATE_EXTENTS`, the box around them. */
  getClipStatus(): ClipStatus {
    const { status } = this[STATE];
    const flags = d3d.D3DCLIPSTATUS_STATUS | d3d.D3DCLIPSTATUS_EXTENTS2;
    const [minx, miny, maxx, maxy] = status.minX === Infinity
      ? [0, 0, 0, 0]
      : [status.minX, status.minY, status.maxX, status.maxY];
    this.#keepsStatus = true;
    return { flags, status: status.flags, minx, maxx, miny, maxy, minz: 0, maxz: 0 };
  }

  /** The `D3DSTATUS_CLIP*` flags of each sphere in model space; 0 for one that is wholly visible. */
  computeSphereVisibility(centers: readonly Partial<Vector3>[], radii: ArrayLike<number>, _flags = 0): number[] {
    return sphereVisibility(this.#core.state, centers, radii);
  }

  /** Lets go of the state blocks. */
  protected override destroy(): void {
    this.#blocks.clear();
  }

  #drawBuffer(
    call: string,
    type: number,
    buffer: Direct3DVertexBuffer7,
    first: number,
    count: number,
    indices: Uint16Array | null,
  ): void {
    const vertices = check.state(call, "vertexBuffer", buffer, Direct3DVertexBuffer7);
    const { clipped } = vertices;
    vertices.checkRange(call, first, count);
    if (clipped) return drawClipped(this[STATE], call, type, clipped, first, count, indices);
    bindBuffer(this.#core, vertices, vertices.format);
    this.#draw(call, type, first, count, indices);
  }

  #draw(call: string, type: number, first: number, count: number, indices: Uint16Array | null): void {
    try {
      drawBound(this[STATE], call, type, first, count, indices);
      if (this.#keepsStatus || this.#core.state.words[d3d.D3DRENDERSTATE_EXTENTS]) {
        updateStatus(this[STATE], call, first, count);
      }
    } finally {
      unbind(this.#core);
    }
  }
}
