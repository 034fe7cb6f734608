import { fail, type Guid, type InterfaceId, type Matrix, type MatrixLike, Unknown } from "@softdx/core";
import { findInterface, retain, STATE } from "@softdx/core/internal";
import { DDSCAPS_TEXTURE } from "@softdx/ddraw";
import { D3DEXECUTE_UNCLIPPED } from "../constants/d3d3_to_7.ts";
import { BASIC_TEXTURE_FORMATS, pixelFormats } from "../d3d3_to_7/caps.ts";
import { check } from "../d3d3_to_7/checks.ts";
import { DeviceInterfaceLifetime, type SurfaceDevice } from "../d3d3_to_7/device/surface_device.ts";
import { Direct3DTexture } from "../d3d3_to_7/objects/texture.ts";
import { Direct3DViewport } from "../d3d3_to_7/objects/viewport.ts";
import { nextIn, type ViewportState } from "../d3d3_to_7/objects/viewport_state.ts";
import { toRect } from "../d3d3_to_7/rects.ts";
import type { RectLike } from "../structs/rects.ts";
import { capsOf } from "./caps.ts";
import type { Direct3D } from "./direct3d.ts";
import { ExecuteBufferState } from "./execute/buffer_state.ts";
import { ExecutionUnit } from "./execute/execution_unit.ts";
import type { Run } from "./execute/interpreter.ts";
import { pickInstruction } from "./execute/picker.ts";
import { drawInstruction } from "./execute/renderer.ts";
import { Direct3DExecuteBuffer } from "./execute_buffer.ts";
import type { DeviceCaps, ExecuteBufferDesc, PickRecord, Stats, TextureFormat } from "./structs.ts";

/** `IDirect3DDevice`: runs execute buffers. It comes from `surface.queryInterface(IID_IDirect3DRGBDevice)`. */
export class Direct3DDevice extends Unknown {
  /** @internal */
  readonly [STATE]: SurfaceDevice;
  readonly #unit: ExecutionUnit;
  readonly #direct3D: Direct3D;

  /** @internal */
  constructor(device: SurfaceDevice, direct3D: Direct3D) {
    super("DDERR_INVALIDOBJECT", new DeviceInterfaceLifetime(device, direct3D));
    this[STATE] = device;
    this.#unit = new ExecutionUnit(device);
    this.#direct3D = direct3D;
  }

  /** A new reference to another interface of the device, or of its surface. */
  override queryInterface<T = Unknown>(iid: InterfaceId<T> | Guid): T {
    return findInterface(this, iid) ?? this[STATE].surface.queryInterface(iid);
  }

  /** What the device can do. */
  getCaps(): DeviceCaps {
    return capsOf(this[STATE].kind);
  }

  /** A new reference to the Direct3D object. */
  getDirect3D(): Direct3D {
    return retain(this.#direct3D);
  }

  /** How much the device has been given to draw and to process. */
  getStats(): Stats {
    return { ...this.#unit.stats };
  }

  /** The usual formats of textures. Any other that DirectDraw can create works too. */
  enumTextureFormats(): TextureFormat[] {
    return pixelFormats(BASIC_TEXTURE_FORMATS).map((pixelFormat) => ({ caps: DDSCAPS_TEXTURE, pixelFormat }));
  }

  /** Gives each of two textures the other's handle. */
  swapTextureHandles(texture1: Direct3DTexture, texture2: Direct3DTexture): void {
    const call = "swapTextureHandles";
    this.#unit.handles.swapTextures(
      check.state(call, "texture1", texture1, Direct3DTexture),
      check.state(call, "texture2", texture2, Direct3DTexture),
    );
  }

  /** An execute buffer of exactly `bufferSize` bytes, filled with zeros. */
  createExecuteBuffer(desc: ExecuteBufferDesc): Direct3DExecuteBuffer {
    return new Direct3DExecuteBuffer(new ExecuteBufferState(this.#unit, desc));
  }

  /** Begins a scene. */
  beginScene(): void {
    this[STATE].beginScene();
  }

  /** Ends the scene. A visible target shows it now. */
  endScene(): void {
    this[STATE].endScene();
  }

  /** Runs a buffer. One that `validate` finds fault with throws `D3DERR_EXECUTE_FAILED`, and does nothing. */
  execute(executeBuffer: Direct3DExecuteBuffer, viewport: Direct3DViewport, flags = 0): void {
    const run = this.#planRun("execute", executeBuffer, viewport);
    const { unit, buffer } = run;
    unit.device.bindTarget("execute");
    buffer.run({
      ...run,
      isClipped: !(flags & D3DEXECUTE_UNCLIPPED),
      emit: (instruction) => drawInstruction(unit, buffer.view, instruction, buffer.vertices),
    });
    unit.device.drawn();
  }

  /** Runs a buffer without drawing, and notes the primitives that cover `rect`. An empty one means its first pixel. */
  pick(executeBuffer: Direct3DExecuteBuffer, viewport: Direct3DViewport, rect: RectLike): void;
  /** The same, with the SDK's `flags`, of which it defines none. */
  pick(executeBuffer: Direct3DExecuteBuffer, viewport: Direct3DViewport, flags: number, rect: RectLike): void;
  pick(executeBuffer: Direct3DExecuteBuffer, viewport: Direct3DViewport, ...rest: (number | RectLike)[]): void {
    const run = this.#planRun("pick", executeBuffer, viewport);
    const { unit, buffer } = run;
    const area = toRect(rest.at(-1) as RectLike, "pick", "rect");
    const found: PickRecord[][] = [];
    if (area.right === area.left) area.right++;
    if (area.bottom === area.top) area.bottom++;
    buffer.run({
      ...run,
      isClipped: true,
      emit: (instruction) => found.push(pickInstruction(unit, buffer.view, instruction, buffer.vertices, area)),
    });
    unit.pickRecords = found.flat().sort((a, b) => a.z - b.z);
    for (const record of unit.pickRecords) record.offset -= buffer.data.instructionOffset;
  }

  /** What the last `pick` found, nearest first. */
  getPickRecords(): PickRecord[] {
    return this.#unit.pickRecords.map((record) => ({ ...record }));
  }

  /** Adds a viewport, and holds a reference to it. */
  addViewport(viewport: Direct3DViewport): void {
    const state = check.state("addViewport", "viewport", viewport, Direct3DViewport);
    if (state.owner) check.refuse("addViewport", "the viewport already belongs to a device");
    state.joinDevice(this.#unit.handles);
  }

  /** Removes a viewport. */
  deleteViewport(viewport: Direct3DViewport): void {
    this.#ownViewport(viewport, "deleteViewport").leaveDevice();
  }

  /** A new reference to the viewport that a `D3DNEXT_*` flag asks for, or `null`. The head is the last one added. */
  nextViewport(viewport: Direct3DViewport | null, flags: number): Direct3DViewport | null {
    const call = "nextViewport";
    const { viewports } = this.#unit.handles;
    if (!viewports.length) fail("D3DERR_NOVIEWPORTS", call, "the device has no viewports");
    const next = nextIn(viewports, () => check.state(call, "viewport", viewport, Direct3DViewport), flags, call);
    return next && retain(next.front) as Direct3DViewport;
  }

  /** The handle of a new matrix, which is all zero. */
  createMatrix(): number {
    return this.#unit.matrices.add(new Float32Array(16));
  }

  /** Changes a matrix, and with it any transform that it stands for. */
  setMatrix(handle: number, matrix: MatrixLike): void {
    check.arrayLike("setMatrix", "matrix", matrix, 16);
    this.#unit.setMatrix(this.#unit.matrices.get("setMatrix", handle), matrix);
  }

  /** A copy of a matrix. */
  getMatrix(handle: number): Matrix {
    return this.#unit.matrices.get("getMatrix", handle).slice();
  }

  /** Ends a matrix's handle. A transform that it stood for keeps its value. */
  deleteMatrix(handle: number): void {
    this.#unit.matrices.take("deleteMatrix", handle);
  }

  #ownViewport(viewport: Direct3DViewport, call: string): ViewportState {
    const state = check.state(call, "viewport", viewport, Direct3DViewport);
    return state.owner === this.#unit.handles
      ? state
      : check.refuse(call, "the viewport has not been added to this device");
  }

  #planRun(
    call: string,
    executeBuffer: Direct3DExecuteBuffer,
    viewport: Direct3DViewport,
  ): Omit<Run, "isClipped" | "emit"> {
    const buffer = check.state(call, "executeBuffer", executeBuffer, Direct3DExecuteBuffer);
    const unit = this.#unit;
    if (buffer.unit !== unit) check.refuse(call, "the execute buffer belongs to another device");
    return { call, unit, buffer, viewport: this.#ownViewport(viewport, call) };
  }
}
