import { type Matrix, type MatrixLike, MAX_SIDE, Unknown } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import * as mat4 from "@softdx/core/mat4";
import * as d3d from "../../constants/d3d9.ts";
import { CLIP_PLANE_COUNT } from "../../device_core/state/defaults.ts";
import { isTransformState } from "../../device_core/state/device_state.ts";
import { CONSTANT_FILES } from "../../device_core/state/shader_constants.ts";
import { StateBlock } from "../../device_core/state/state_block.ts";
import { D3DCOLOR_ARGB } from "../../macros/d3d8_and_9.ts";
import {
  copyLight,
  copyMaterial,
  copyViewport,
  type Light,
  lightFault,
  type Material,
  type PlaneLike,
  planeNumbers,
  type Sparse,
  type Viewport,
} from "../../structs/d3d7_to_9.ts";
import { check } from "../checks.ts";
import type { ClipStatus, PaletteEntry } from "../structs.ts";
import { type Classes, type DeviceSetup, SwapChainDevice } from "./swap_chain_device.ts";
import { validateState } from "./validate.ts";

const PALETTE_COUNT = 65536;
/** How far right and down a viewport may reach, in pixels. */
const MAX_VIEWPORT_REACH = 2 * MAX_SIDE;

function checkTransform(call: string, state: number): void {
  if (!isTransformState(state)) check.refuse(call, `state is ${state}, which is no D3DTS`);
}

function checkRegisters(call: string, file: number, start: number, count: number): void {
  const { registers } = CONSTANT_FILES[file];
  if (start >>> 0 === start && count >>> 0 === count && start + count <= registers) return;
  check.refuse(call, `it takes ${count} registers from ${start}, and there are ${registers} whole ones`);
}

/** Writes registers of one of the `CONSTANT_FILES`. */
export function setConstants(
  device: SwapChainDevice,
  call: string,
  file: number,
  start: number,
  data: ArrayLike<number | boolean>,
): void {
  check.arrayLike(call, "constantData", data);
  checkRegisters(call, file, start, data.length / CONSTANT_FILES[file].width);
  device.core.edited.setConstants(file, start, data);
}

/** A copy of registers of one of the `CONSTANT_FILES`. */
export function getConstants<T>(device: SwapChainDevice, call: string, file: number, start: number, count: number): T {
  const { width } = CONSTANT_FILES[file];
  checkRegisters(call, file, start, count);
  return device.core.state.constants[file].slice(width * start, width * (start + count)) as T;
}

/**
 * The state methods that the devices of Direct3D 8 and 9 share.
 * @category Inherited methods
 */
export abstract class Direct3DDeviceState extends Unknown {
  /** @internal */
  readonly [STATE]: SwapChainDevice;

  /** @internal */
  constructor(classes: Classes, setup: DeviceSetup) {
    super("D3DERR_INVALIDCALL");
    this[STATE] = new SwapChainDevice(this, classes, setup);
  }

  /** Sets the matrix of a `D3DTS_*` state. */
  setTransform(state: number, matrix: MatrixLike): void {
    checkTransform("setTransform", state);
    check.arrayLike("setTransform", "matrix", matrix, 16);
    this[STATE].core.edited.setTransform(state, matrix);
  }

  /** A copy of the matrix of a `D3DTS_*` state. */
  getTransform(state: number): Matrix {
    checkTransform("getTransform", state);
    return mat4.from(this[STATE].core.state.transform(state));
  }

  /** Puts `matrix` before a state's matrix, so that it applies first. State blocks do not record this call. */
  multiplyTransform(state: number, matrix: MatrixLike): void {
    checkTransform("multiplyTransform", state);
    check.arrayLike("multiplyTransform", "matrix", matrix, 16);
    const live = this[STATE].core.state;
    live.multiplyTransform(state, matrix, live);
  }

  /** Sets the part of the target that is drawn to, and the range of depths. */
  setViewport(viewport: Partial<Viewport>): void {
    check.struct("setViewport", "viewport", viewport);
    const { core, version } = this[STATE];
    const target = core.targets.colors[0]!;
    const { x = 0, y = 0, width = 0, height = 0 } = viewport;
    const isInside = x + width <= target.width && y + height <= target.height;
    // Direct3D 9 takes a viewport that overhangs the target, and programs rely on it.
    const mayOverhang = version > 8 && Math.max(x + width, y + height) <= MAX_VIEWPORT_REACH;
    if (!(Math.min(x, y, width, height) >= 0 && (isInside || mayOverhang))) {
      const area = `${width}x${height} at (${x}, ${y})`;
      check.refuse("setViewport", `${area} is outside the ${target.width}x${target.height} target`);
    }
    core.edited.setViewport(viewport);
  }

  /** The viewport. */
  getViewport(): Viewport {
    return copyViewport(this[STATE].core.state.viewport);
  }

  /** Sets the material. */
  setMaterial(material: Sparse<Material>): void {
    check.struct("setMaterial", "material", material);
    this[STATE].core.edited.setMaterial(material);
  }

  /** The material. */
  getMaterial(): Material {
    return copyMaterial(this[STATE].core.state.material);
  }

  /** Describes a light. Any index will do. */
  setLight(index: number, light: Sparse<Light>): void {
    check.uint("setLight", "index", index);
    check.struct("setLight", "light", light);
    const fault = lightFault(light);
    if (fault) check.refuse("setLight", fault);
    this[STATE].core.edited.setLight(index, light);
  }

  /** The description of a light. */
  getLight(index: number): Light {
    return copyLight(
      this[STATE].core.state.lights.get(index) ?? check.refuse("getLight", `light ${index} has not been set`),
    );
  }

  /** Turns a light on or off. One that has not been set becomes a white light along z. */
  lightEnable(index: number, enable: boolean | number): void {
    check.uint("lightEnable", "index", index);
    this[STATE].core.edited.enableLight(index, !!enable);
  }

  /** Whether a light is on. */
  getLightEnable(index: number): boolean {
    return this[STATE].core.state.lights.get(index)?.isOn ??
      check.refuse("getLightEnable", `light ${index} has not been set`);
  }

  /** Sets a, b, c and d of a clip plane: in world space, or in clip space for a vertex shader. */
  setClipPlane(index: number, plane: PlaneLike): void {
    check.index("setClipPlane", "index", index, CLIP_PLANE_COUNT);
    check.struct("setClipPlane", "plane", plane);
    const numbers = planeNumbers(plane);
    check.arrayLike("setClipPlane", "plane", numbers, 4);
    this[STATE].core.edited.setClipPlane(index, numbers);
  }

  /** The four numbers of a clip plane. */
  getClipPlane(index: number): Float32Array {
    check.index("getClipPlane", "index", index, CLIP_PLANE_COUNT);
    return this[STATE].core.state.clipPlanes[index].slice();
  }

  /** Sets the clip status, which `processVertices` and draws with software vertex processing then add to. */
  setClipStatus(clipStatus: Partial<ClipStatus>): void {
    check.struct("setClipStatus", "clipStatus", clipStatus);
    const { clipUnion = 0, clipIntersection = 0 } = clipStatus;
    this[STATE].clipStatus = { clipUnion: clipUnion >>> 0, clipIntersection: clipIntersection >>> 0 };
    this[STATE].watchesClipping = true;
  }

  /** Which planes some, and all, of the vertices since `setClipStatus` lay outside. */
  getClipStatus(): ClipStatus {
    return { ...this[STATE].clipStatus };
  }

  /** Sets the 256 colours of a texture palette. Each entry's `flags` is its alpha. */
  setPaletteEntries(paletteNumber: number, entries: readonly Partial<PaletteEntry>[]): void {
    check.index("setPaletteEntries", "paletteNumber", paletteNumber, PALETTE_COUNT);
    if (!Array.isArray(entries) || entries.length > 256) {
      check.refuse("setPaletteEntries", "entries must be an array of up to 256");
    }
    const colors = new Uint32Array(256).map((_, index) => {
      const { red = 0, green = 0, blue = 0, flags = 0 } = entries[index] ?? {};
      return D3DCOLOR_ARGB(flags, red, green, blue);
    });
    this[STATE].palettes.set(paletteNumber, colors);
  }

  /** The 256 colours of a texture palette. */
  getPaletteEntries(paletteNumber: number): PaletteEntry[] {
    const colors = this[STATE].palettes.get(paletteNumber) ??
      check.refuse("getPaletteEntries", `palette ${paletteNumber} has not been set`);
    return Array.from(
      colors,
      (argb) => ({ red: argb >> 16 & 255, green: argb >> 8 & 255, blue: argb & 255, flags: argb >>> 24 }),
    );
  }

  /** Chooses the palette of every paletted texture. */
  setCurrentTexturePalette(paletteNumber: number): void {
    const { palettes, core } = this[STATE];
    if (!palettes.has(paletteNumber)) {
      check.refuse("setCurrentTexturePalette", `palette ${paletteNumber} has not been set`);
    }
    core.edited.setPalette(paletteNumber);
  }

  /** The number of the chosen palette. */
  getCurrentTexturePalette(): number {
    const { palette } = this[STATE].core.state;
    return palette < 0 ? check.refuse("getCurrentTexturePalette", "no palette has been chosen") : palette;
  }

  /** How many passes the present state needs, which is 1. Throws if it cannot be drawn as it stands. */
  validateDevice(): number {
    validateState(this[STATE]);
    return 1;
  }

  /** Starts to record calls that set state in a state block, instead of carrying them out. */
  beginStateBlock(): void {
    const { core } = this[STATE];
    if (core.isRecording) check.refuse("beginStateBlock", "a state block is already being recorded");
    core.beginRecording();
  }

  /** Frees the swap chain, and lets go of everything that is bound. */
  protected override destroy(): void {
    this[STATE].destroy();
  }
}

/** Throws while a state block is being recorded. */
export function checkNotRecording({ core }: SwapChainDevice, call: string): void {
  if (core.isRecording) check.refuse(call, "a state block is being recorded");
}

export function createStateBlock(device: SwapChainDevice, type: number): StateBlock {
  checkNotRecording(device, "createStateBlock");
  if (![d3d.D3DSBT_ALL, d3d.D3DSBT_PIXELSTATE, d3d.D3DSBT_VERTEXSTATE].includes(type)) {
    check.refuse("createStateBlock", `type is ${type}, which is no D3DSBT`);
  }
  return StateBlock.ofType(type, device.core.state);
}

export function endStateBlock({ core }: SwapChainDevice): StateBlock {
  return core.isRecording ? core.endRecording() : check.refuse("endStateBlock", "no state block is being recorded");
}
