import * as d3d from "../../constants/d3d9.ts";
import {
  CLIP_PLANE_COUNT,
  IN_PIXEL_BLOCK,
  IN_VERTEX_BLOCK,
  SAMPLER_COUNT,
  STREAM_COUNT,
  WORD_BLOCKS,
  WORD_COUNT,
} from "./defaults.ts";
import { DeviceState, type Part, TRANSFORM_STATES } from "./device_state.ts";
import { CONSTANT_FILES } from "./shader_constants.ts";

type Copy = (from: DeviceState, to: DeviceState, index: number) => void;

/** How one item of each part of the state is copied. */
const COPY: Record<Part, Copy> = {
  word: (from, to, index) => to.setWord(index, from.words[index]),
  transform: (from, to, index) => to.setTransform(index, from.transform(index)),
  material: (from, to) => to.setMaterial(from.material),
  light: (from, to, index) => from.lights.has(index) && to.setLight(index, from.lights.get(index)!),
  lightEnable: (from, to, index) => to.enableLight(index, !!from.lights.get(index)?.isOn),
  clipPlane: (from, to, index) => to.setClipPlane(index, from.clipPlanes[index]),
  viewport: (from, to) => to.setViewport(from.viewport),
  scissor: (from, to) => to.setScissor(from.scissor),
  texture: (from, to, index) => to.setTexture(index, from.textures[index]),
  palette: (from, to) => to.setPalette(from.palette),
  layout: (from, to) => to.setLayout(from.layout),
  stream: (from, to, index) => {
    const { buffer, offset, stride } = from.streams[index];
    to.setStream(index, buffer, offset, stride);
  },
  frequency: (from, to, index) => to.setFrequency(index, from.streams[index].frequency),
  indices: (from, to) => to.setIndices(from.indices, from.baseVertex),
  vertexShader: (from, to) => to.setVertexShader(from.vertexShader),
  pixelShader: (from, to) => to.setPixelShader(from.pixelShader),
  constant: (from, to, index) => {
    const file = index >> 16;
    const register = index & 0xffff;
    const { width } = CONSTANT_FILES[file];
    to.setConstants(file, register, from.constants[file], width * register, width);
  },
};

const range = (count: number): number[] => Array.from({ length: count }, (_, index) => index);

/** A chosen part of a device's state: a second `DeviceState`, and the list of the items in it that count. */
export class StateBlock {
  /** While the block is recorded, calls write here. */
  readonly state: DeviceState = new DeviceState();
  readonly #items: { copy: Copy; index: number }[] = [];
  readonly #included: Partial<Record<Part, Set<number>>> = {};

  /** An empty block, which grows by whatever is written to its `state`. */
  constructor() {
    this.state.onWrite = (part, index) => this.#include(part, [index]);
  }

  /** The block that a `D3DSBT_*` type stands for, with the values that `device` has now. */
  static ofType(type: number, device: DeviceState): StateBlock {
    const block = new StateBlock();
    const isAll = type === d3d.D3DSBT_ALL;
    const hasPixel = type !== d3d.D3DSBT_VERTEXSTATE;
    const hasVertex = type !== d3d.D3DSBT_PIXELSTATE;
    const mask = hasPixel ? IN_PIXEL_BLOCK : IN_VERTEX_BLOCK;
    block.#include("word", range(WORD_COUNT).filter((index) => isAll || WORD_BLOCKS[index] & mask));
    CONSTANT_FILES.forEach(({ stage, registers }, file) => {
      if (stage === "pixel" ? hasPixel : hasVertex) {
        block.#include("constant", range(registers).map((register) => file << 16 | register));
      }
    });
    if (hasPixel) block.#include("pixelShader", [0]);
    if (hasVertex) {
      for (const part of ["light", "lightEnable"] as const) block.#include(part, device.lights.keys());
      for (const part of ["layout", "vertexShader"] as const) block.#include(part, [0]);
      block.#include("frequency", range(STREAM_COUNT));
    }
    if (isAll) {
      for (const part of ["material", "viewport", "scissor", "palette", "indices"] as const) block.#include(part, [0]);
      block.#include("transform", TRANSFORM_STATES);
      block.#include("clipPlane", range(CLIP_PLANE_COUNT));
      block.#include("texture", range(SAMPLER_COUNT));
      block.#include("stream", range(STREAM_COUNT));
    }
    block.finish();
    block.capture(device);
    return block;
  }

  /** Ends recording. */
  finish(): void {
    this.state.onWrite = null;
  }

  /** Takes the device's present values of the items in the block. */
  capture(device: DeviceState): void {
    this.#copy(device, this.state);
  }

  /** Gives the block's values to the device. */
  apply(device: DeviceState): void {
    this.#copy(this.state, device);
  }

  /** Lets go of the objects in the block. */
  release(): void {
    this.finish();
    this.state.unbindAll();
  }

  #include(part: Part, indices: Iterable<number>): void {
    const included = this.#included[part] ??= new Set();
    for (const index of indices) {
      if (!included.has(index)) this.#items.push({ copy: COPY[part], index });
      included.add(index);
    }
  }

  #copy(from: DeviceState, to: DeviceState): void {
    for (const { copy, index } of this.#items) copy(from, to, index);
  }
}
