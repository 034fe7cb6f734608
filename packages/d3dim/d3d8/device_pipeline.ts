import { HandleTable, hex, STATE } from "@softdx/core/internal";
import type { ShaderCode } from "@softdx/shader";
import * as d3d from "../constants/d3d8.ts";
import { check } from "../d3d8_and_9/checks.ts";
import { bufferOf, openBound, setStreamSource, setTexture } from "../d3d8_and_9/device/arguments.ts";
import { Direct3DDeviceBase } from "../d3d8_and_9/device/device.ts";
import { drawIndexedPrimitive, processVertices } from "../d3d8_and_9/device/draws.ts";
import {
  checkNotRecording,
  createStateBlock,
  endStateBlock,
  getConstants,
  setConstants,
} from "../d3d8_and_9/device/state_methods.ts";
import { type LoadedShader, loadShader } from "../d3d8_and_9/resources/shader.ts";
import { STAGE_COUNT, STREAM_COUNT } from "../device_core/state/defaults.ts";
import { layoutOfFVF } from "../device_core/state/layout.ts";
import { PIXEL_FLOATS, VERTEX_FLOATS } from "../device_core/state/shader_constants.ts";
import type { StateBlock } from "../device_core/state/state_block.ts";
import type { Types8 } from "./device.ts";
import type { Direct3DBaseTexture8, Direct3DIndexBuffer8, Direct3DVertexBuffer8 } from "./resources.ts";
import { followVertexProcessing, isRenderState, wordOfStageState } from "./states.ts";
import { VertexShader8 } from "./vertex_shader.ts";

type PixelShader8 = LoadedShader & { handle: number };

/**
 * The methods of `IDirect3DDevice8` that set up the pipeline and draw.
 * @category Inherited methods
 */
export abstract class Direct3DDevice8Pipeline extends Direct3DDeviceBase<Types8> {
  readonly #stateBlocks = new HandleTable<StateBlock>("state block", "D3DERR_INVALIDCALL");
  readonly #vertexShaders = new HandleTable<VertexShader8>("vertex shader", "D3DERR_INVALIDCALL");
  readonly #pixelShaders = new HandleTable<PixelShader8>("pixel shader", "D3DERR_INVALIDCALL");

  /** Sets a `D3DRS_*` state. A float goes in as its bits. Like the SDK, it ignores states that it does not know. */
  setRenderState(state: number, value: number | boolean): void {
    if (!isRenderState(state)) return void check.uint("setRenderState", "state", state);
    this[STATE].core.edited.setWord(state, value);
    if (state === d3d.D3DRS_SOFTWAREVERTEXPROCESSING) followVertexProcessing(this[STATE]);
  }

  /** The value of a `D3DRS_*` state. */
  getRenderState(state: number): number {
    if (!isRenderState(state)) check.refuse("getRenderState", `state is ${state}, which is no D3DRS`);
    return this[STATE].core.state.words[state] >>> 0;
  }

  /** Makes a block of the states that a `D3DSBT_*` type stands for, and returns its token. */
  createStateBlock(type: number): number {
    return this.#stateBlocks.add(createStateBlock(this[STATE], type));
  }

  /** Ends `beginStateBlock`, and returns the token of what it recorded. */
  endStateBlock(): number {
    return this.#stateBlocks.add(endStateBlock(this[STATE]));
  }

  /** Gives a block's values to the device. */
  applyStateBlock(token: number): void {
    checkNotRecording(this[STATE], "applyStateBlock");
    this.#stateBlocks.get("applyStateBlock", token).apply(this[STATE].core.state);
    followVertexProcessing(this[STATE]);
  }

  /** Takes the device's present values of the states in a block. */
  captureStateBlock(token: number): void {
    checkNotRecording(this[STATE], "captureStateBlock");
    this.#stateBlocks.get("captureStateBlock", token).capture(this[STATE].core.state);
  }

  /** Frees a state block. */
  deleteStateBlock(token: number): void {
    this.#stateBlocks.take("deleteStateBlock", token).release();
  }

  /** Gives a stage a texture, or none. The device keeps the texture alive. */
  setTexture(stage: number, texture: Direct3DBaseTexture8 | null): void {
    check.index("setTexture", "stage", stage, STAGE_COUNT);
    setTexture(this[STATE], stage, texture);
  }

  /** A new reference to a stage's texture, or `null`. */
  getTexture(stage: number): Direct3DBaseTexture8 | null {
    check.index("getTexture", "stage", stage, STAGE_COUNT);
    return openBound(this[STATE].core.state.textures[stage]);
  }

  /** Sets a `D3DTSS_*` state of a texture stage. */
  setTextureStageState(stage: number, type: number, value: number | boolean): void {
    this[STATE].core.edited.setWord(wordOfStageState("setTextureStageState", stage, type), value);
  }

  /** The value of a `D3DTSS_*` state. */
  getTextureStageState(stage: number, type: number): number {
    return this[STATE].core.state.words[wordOfStageState("getTextureStageState", stage, type)] >>> 0;
  }

  /** Draws `D3DPT_*` primitives from the streams, in the order of the indices. */
  drawIndexedPrimitive(
    type: number,
    minIndex: number,
    numVertices: number,
    startIndex: number,
    primitiveCount: number,
  ): void {
    const device = this[STATE];
    drawIndexedPrimitive(
      device,
      type,
      device.core.state.baseVertex,
      minIndex,
      numVertices,
      startIndex,
      primitiveCount,
    );
  }

  /** Transforms and lights vertices into a buffer, laid out as its FVF code says. */
  processVertices(
    srcStartIndex: number,
    destIndex: number,
    vertexCount: number,
    destBuffer: Direct3DVertexBuffer8,
    flags = 0,
  ): void {
    const target = bufferOf(this[STATE], destBuffer, "Vertex", "processVertices", "destBuffer");
    processVertices(this[STATE], srcStartIndex, destIndex, vertexCount, target, null, flags);
  }

  /** Gives a stream a vertex buffer, or none. The device keeps the buffer alive. */
  setStreamSource(streamNumber: number, streamData: Direct3DVertexBuffer8 | null, stride = 0): void {
    setStreamSource(this[STATE], streamNumber, streamData, 0, stride);
  }

  /** A stream's stride, and a new reference to its buffer. */
  getStreamSource(streamNumber: number): { streamData: Direct3DVertexBuffer8 | null; stride: number } {
    check.index("getStreamSource", "streamNumber", streamNumber, STREAM_COUNT);
    const { buffer, stride } = this[STATE].core.state.streams[streamNumber];
    return { streamData: openBound(buffer), stride };
  }

  /** Sets the index buffer, or none, and the number that is added to every index. */
  setIndices(indexData: Direct3DIndexBuffer8 | null, baseVertexIndex = 0): void {
    check.index("setIndices", "baseVertexIndex", baseVertexIndex, 2 ** 31);
    const indices = indexData ? bufferOf(this[STATE], indexData, "Index", "setIndices", "indexData") : null;
    this[STATE].core.edited.setIndices(indices, baseVertexIndex);
  }

  /** A new reference to the index buffer, and the base vertex. */
  getIndices(): { indexData: Direct3DIndexBuffer8 | null; baseVertexIndex: number } {
    const { indices, baseVertex } = this[STATE].core.state;
    return { indexData: openBound(indices), baseVertexIndex: baseVertex };
  }

  /**
   * Makes a vertex shader from `D3DVSD_*` tokens and `vs_1_1` tokens, sets it, and returns its handle. Without `code`
   * it uses fixed-function processing. Every shader runs in both kinds of vertex processing, whatever `usage` says.
   */
  createVertexShader(declaration: ArrayLike<number>, code: ShaderCode | null = null, _usage = 0): number {
    const shader = new VertexShader8(declaration, code);
    shader.handle = this.#vertexShaders.add(shader);
    shader.bind(this[STATE].core.state);
    return shader.handle;
  }

  /** Sets a vertex shader, which loads the constants in its declaration; or `D3DFVF_*` flags; or with 0, neither. */
  setVertexShader(handle: number): void {
    const call = "setVertexShader";
    const { edited } = this[STATE].core;
    if (handle & d3d.D3DFVF_RESERVED0) return this.#vertexShaders.get(call, handle).bind(edited);
    const layout = handle === 0
      ? null
      : handle && layoutOfFVF(handle) || check.refuse(call, `${hex(handle)} is not a valid FVF code`);
    edited.setLayout(layout);
    edited.setVertexShader(null);
  }

  /** The handle or FVF code that is set, or 0. */
  getVertexShader(): number {
    const { layout } = this[STATE].core.state;
    return layout instanceof VertexShader8 ? layout.handle : layout?.fvf ?? 0;
  }

  /** Frees a vertex shader, and unsets it if it is set. */
  deleteVertexShader(handle: number): void {
    const { state } = this[STATE].core;
    if (this.#vertexShaders.take("deleteVertexShader", handle) !== state.layout) return;
    state.setLayout(null);
    state.setVertexShader(null);
  }

  /** A copy of a vertex shader's declaration tokens. */
  getVertexShaderDeclaration(handle: number): Uint32Array {
    return this.#vertexShaders.get("getVertexShaderDeclaration", handle).declaration.tokens.slice();
  }

  /** A copy of a vertex shader's function tokens. It is empty for fixed-function processing. */
  getVertexShaderFunction(handle: number): Uint32Array {
    return this.#vertexShaders.get("getVertexShaderFunction", handle).shader?.tokens.slice() ?? new Uint32Array();
  }

  /** Sets the vertex shader's `c` registers, from four floats each. */
  setVertexShaderConstant(register: number, constantData: ArrayLike<number>): void {
    setConstants(this[STATE], "setVertexShaderConstant", VERTEX_FLOATS, register, constantData);
  }

  /** A copy of the vertex shader's `c` registers. */
  getVertexShaderConstant(register: number, constantCount: number): Float32Array {
    return getConstants(this[STATE], "getVertexShaderConstant", VERTEX_FLOATS, register, constantCount);
  }

  /** Makes a pixel shader from the tokens of `ps_1_1` to `ps_1_4`, and returns its handle. */
  createPixelShader(code: ShaderCode): number {
    const shader = { ...loadShader("pixel", code, 8), handle: 0 };
    shader.handle = this.#pixelShaders.add(shader);
    return shader.handle;
  }

  /** Sets the pixel shader. 0 returns to the texture stages. */
  setPixelShader(handle: number): void {
    const { edited } = this[STATE].core;
    const shader = handle === 0 ? null : this.#pixelShaders.get("setPixelShader", handle);
    edited.setPixelShader(shader);
  }

  /** The handle of the pixel shader, or 0. */
  getPixelShader(): number {
    return (this[STATE].core.state.pixelShader as PixelShader8 | null)?.handle ?? 0;
  }

  /** Frees a pixel shader, and unsets it if it is set. */
  deletePixelShader(handle: number): void {
    const { state } = this[STATE].core;
    if (this.#pixelShaders.take("deletePixelShader", handle) === state.pixelShader) state.setPixelShader(null);
  }

  /** A copy of a pixel shader's tokens. */
  getPixelShaderFunction(handle: number): Uint32Array {
    return this.#pixelShaders.get("getPixelShaderFunction", handle).tokens.slice();
  }

  /** Sets the pixel shader's `c` registers, from four floats each. */
  setPixelShaderConstant(register: number, constantData: ArrayLike<number>): void {
    setConstants(this[STATE], "setPixelShaderConstant", PIXEL_FLOATS, register, constantData);
  }

  /** A copy of the pixel shader's `c` registers. */
  getPixelShaderConstant(register: number, constantCount: number): Float32Array {
    return getConstants(this[STATE], "getPixelShaderConstant", PIXEL_FLOATS, register, constantCount);
  }

  /** Frees the state blocks too. */
  protected override destroy(): void {
    for (const block of this.#stateBlocks.takeAll()) block.release();
    super.destroy();
  }
}
