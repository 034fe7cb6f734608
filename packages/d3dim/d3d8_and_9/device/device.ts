import { fail, type Rect } from "@softdx/core";
import { retain, STATE } from "@softdx/core/internal";
import type { DisplayWindow } from "@softdx/display";
import { allocatedBytes, heap } from "@softdx/jit";
import * as d3d from "../../constants/d3d9.ts";
import { rectFrom, type RectLike } from "../../structs/rects.ts";
import type { UserMemory } from "../../structs/user_memory.ts";
import { check } from "../checks.ts";
import type { GivenParameters } from "../presentation/present_parameters.ts";
import { BufferState } from "../resources/buffer.ts";
import { updateTexture } from "../resources/copy.ts";
import { TextureState } from "../resources/texture_state.ts";
import type { CreationParameters } from "../structs.ts";
import { surfaceOf, textureOf } from "./arguments.ts";
import { drawFromMemory, drawPrimitive } from "./draws.ts";
import { Direct3DDeviceState } from "./state_methods.ts";

/**
 * The types of one version of Direct3D, by the part that each plays.
 * @ignore
 */
// deno-fmt-ignore
export type VersionTypes = Record<
  | "direct3D" | "surface" | "baseTexture" | "texture" | "cubeTexture" | "volumeTexture" | "vertexBuffer"
  | "indexBuffer" | "swapChain" | "presentParameters",
  object
>;

/**
 * What the devices of Direct3D 8 and 9 share.
 * @category Inherited methods
 */
export abstract class Direct3DDeviceBase<Types extends VersionTypes> extends Direct3DDeviceState {
  /** `D3D_OK`; `D3DERR_DEVICELOST` while the screen is not the device's; then `D3DERR_DEVICENOTRESET`. */
  testCooperativeLevel(): number {
    const { isEx, screen } = this[STATE];
    return isEx ? d3d.D3D_OK : screen.status(null);
  }

  /** The free bytes of the heap that all resources share, in whole MiB. */
  getAvailableTextureMem(): number {
    return (heap().u8.length - allocatedBytes() & ~0xfffff) >>> 0;
  }

  /** A new reference to the object that made the device. */
  getDirect3D(): Types["direct3D"] {
    return retain(this[STATE].direct3D);
  }

  /** The arguments of `createDevice`. */
  getCreationParameters(): CreationParameters {
    return { ...this[STATE].creation };
  }

  /** Sets the cursor's picture, an A8R8G8B8 surface whose sides are powers of two, and the pixel that points. */
  setCursorProperties(xHotSpot: number, yHotSpot: number, cursorBitmap: Types["surface"]): void {
    const { screen } = this[STATE];
    const image = surfaceOf(this[STATE], cursorBitmap, "setCursorProperties", "cursorBitmap");
    screen.cursor.setImage(xHotSpot, yHotSpot, image, screen.monitor.mode);
    screen.invalidate();
  }

  /** Moves the cursor to a point of the monitor. It moves at once, whatever the flags. */
  setCursorPosition(x: number, y: number, _flags = 0): void {
    const { screen } = this[STATE];
    screen.cursor.position = { x: x | 0, y: y | 0 };
    screen.invalidate();
  }

  /** Shows or hides the cursor, once it has a picture, and returns whether it was visible. */
  showCursor(show: boolean | number): boolean {
    const { screen } = this[STATE];
    const { cursor } = screen;
    const wasVisible = cursor.isVisible;
    cursor.isVisible = !!show && cursor.hasImage;
    screen.invalidate();
    return wasVisible;
  }

  /** Makes a swap chain for another window. */
  createAdditionalSwapChain(presentationParameters: Types["presentParameters"]): Types["swapChain"] {
    return this[STATE].createSwapChain(presentationParameters as GivenParameters).open();
  }

  /**
   * Makes new back buffers and returns every state to its default. Release all back buffers, additional swap chains and
   * resources in `D3DPOOL_DEFAULT` first. Direct3D 9Ex needs none of that, and keeps its state.
   */
  reset(presentationParameters: Types["presentParameters"]): void {
    this[STATE].reset("reset", presentationParameters as GivenParameters, this[STATE].isEx);
  }

  /** Shows the back buffer. The rectangles and the dirty region need `D3DSWAPEFFECT_COPY`. */
  present(
    sourceRect: Partial<Rect> | null = null,
    destRect: Partial<Rect> | null = null,
    destWindowOverride: DisplayWindow | null = null,
    dirtyRegion: readonly Partial<Rect>[] | null = null,
  ): void {
    this[STATE].swapChain.present("present", sourceRect, destRect, destWindowOverride, dirtyRegion, 0);
  }

  /** Makes a 2D texture. With 0 `levels` it has all of them, down to 1x1. */
  createTexture(
    width: number,
    height: number,
    levels: number,
    usage: number,
    format: number,
    pool: number,
  ): Types["texture"] {
    const desc = { format, type: d3d.D3DRTYPE_TEXTURE, usage, pool };
    return new TextureState(this[STATE], "createTexture", desc, [width, height, 1], levels).open();
  }

  /** Makes a volume texture. */
  createVolumeTexture(
    width: number,
    height: number,
    depth: number,
    levels: number,
    usage: number,
    format: number,
    pool: number,
  ): Types["volumeTexture"] {
    const desc = { format, type: d3d.D3DRTYPE_VOLUMETEXTURE, usage, pool };
    return new TextureState(this[STATE], "createVolumeTexture", desc, [width, height, depth], levels).open();
  }

  /** Makes a cube texture. */
  createCubeTexture(
    edgeLength: number,
    levels: number,
    usage: number,
    format: number,
    pool: number,
  ): Types["cubeTexture"] {
    const desc = { format, type: d3d.D3DRTYPE_CUBETEXTURE, usage, pool };
    return new TextureState(this[STATE], "createCubeTexture", desc, [edgeLength, edgeLength, 1], levels).open();
  }

  /** Makes a vertex buffer of `length` bytes. `fvf` may be 0. */
  createVertexBuffer(length: number, usage: number, fvf: number, pool: number): Types["vertexBuffer"] {
    const desc = { format: d3d.D3DFMT_VERTEXDATA, type: d3d.D3DRTYPE_VERTEXBUFFER, usage, pool };
    return new BufferState(this[STATE], "createVertexBuffer", desc, length, fvf).open();
  }

  /** Makes an index buffer of `length` bytes. */
  createIndexBuffer(length: number, usage: number, format: number, pool: number): Types["indexBuffer"] {
    const desc = { format, type: d3d.D3DRTYPE_INDEXBUFFER, usage, pool };
    return new BufferState(this[STATE], "createIndexBuffer", desc, length).open();
  }

  /** Copies what is dirty in a `D3DPOOL_SYSTEMMEM` texture to one in `D3DPOOL_DEFAULT`. */
  updateTexture(sourceTexture: Types["baseTexture"], destinationTexture: Types["baseTexture"]): void {
    updateTexture(
      textureOf(this[STATE], sourceTexture, "updateTexture", "sourceTexture"),
      textureOf(this[STATE], destinationTexture, "updateTexture", "destinationTexture"),
    );
  }

  /** A new reference to the depth buffer. Throws `D3DERR_NOTFOUND` if there is none. */
  getDepthStencilSurface(): Types["surface"] {
    const { depth } = this[STATE].targets;
    if (!depth) fail("D3DERR_NOTFOUND", "getDepthStencilSurface", "none is set");
    return depth.open();
  }

  /** Starts a scene. */
  beginScene(): void {
    if (this[STATE].isInScene) check.refuse("beginScene", "a scene has already begun");
    this[STATE].isInScene = true;
  }

  /** Ends a scene. */
  endScene(): void {
    if (!this[STATE].isInScene) check.refuse("endScene", "no scene has begun");
    this[STATE].isInScene = false;
  }

  /** Clears the `D3DCLEAR_*` parts of the rectangles, or with `null` of the whole viewport. */
  clear(rects: readonly RectLike[] | null, flags: number, color = 0, z = 0, stencil = 0): void {
    const { core, targets: { depth, depthFault, colorFault } } = this[STATE];
    if (rects && !Array.isArray(rects)) check.refuse("clear", "rects must be an array or null");
    if (colorFault) check.refuse("clear", colorFault);
    if (flags & (d3d.D3DCLEAR_ZBUFFER | d3d.D3DCLEAR_STENCIL)) {
      if (!depth || depthFault) check.refuse("clear", depthFault ?? "there is no depth buffer");
      if (flags & d3d.D3DCLEAR_STENCIL && !depth.bitmap.format.channels.stencil) {
        check.refuse("clear", `the depth buffer is D3DFMT_${depth.bitmap.format.name}, which has no stencil`);
      }
    }
    core.clear(rects ? rects.map(rectFrom) : null, flags, color, z, stencil);
  }

  /** Draws `D3DPT_*` primitives from the streams. */
  drawPrimitive(primitiveType: number, startVertex: number, primitiveCount: number): void {
    drawPrimitive(this[STATE], primitiveType, startVertex, primitiveCount);
  }

  /** Draws from the program's own memory, which it may change at once. Stream 0 is unset afterwards. */
  drawPrimitiveUP(
    primitiveType: number,
    primitiveCount: number,
    vertexStreamZeroData: UserMemory,
    vertexStreamZeroStride: number,
  ): void {
    drawFromMemory(this[STATE], primitiveType, primitiveCount, vertexStreamZeroData, vertexStreamZeroStride);
  }

  /** Draws with indices from the program's own memory. Stream 0 and the indices are unset afterwards. */
  drawIndexedPrimitiveUP(
    primitiveType: number,
    minVertexIndex: number,
    numVertices: number,
    primitiveCount: number,
    indexData: UserMemory,
    indexDataFormat: number,
    vertexStreamZeroData: UserMemory,
    vertexStreamZeroStride: number,
  ): void {
    if (!indexData) check.refuse("drawIndexedPrimitiveUP", "indexData is not a typed array");
    drawFromMemory(
      this[STATE],
      primitiveType,
      primitiveCount,
      vertexStreamZeroData,
      vertexStreamZeroStride,
      indexData,
      indexDataFormat,
      minVertexIndex,
      numVertices,
    );
  }
}
