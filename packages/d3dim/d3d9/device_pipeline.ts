import { fail, type Rect, Unknown } from "@softdx/core";
import { hex, STATE } from "@softdx/core/internal";
import type { ShaderCode } from "@softdx/shader";
import * as d3d from "../constants/d3d9.ts";
import { D3DDMAPSAMPLER, D3DVERTEXTEXTURESAMPLER0 } from "../constants/d3d9.ts";
import { check } from "../d3d8_and_9/checks.ts";
import { bufferOf, childOf, openBound, setStreamSource, setTexture } from "../d3d8_and_9/device/arguments.ts";
import { Direct3DDeviceBase } from "../d3d8_and_9/device/device.ts";
import { drawIndexedPrimitive, processVertices } from "../d3d8_and_9/device/draws.ts";
import { createStateBlock, endStateBlock, getConstants, setConstants } from "../d3d8_and_9/device/state_methods.ts";
import * as limits from "../device_core/state/defaults.ts";
import { declarationFault, layoutOfFVF, VertexLayout } from "../device_core/state/layout.ts";
import * as files from "../device_core/state/shader_constants.ts";
import { declarationElements, type DeclarationLike } from "../vertex_format/elements.ts";
import { fvfFromDeclaration } from "../vertex_format/fvf.ts";
import type { Types9 } from "./device.ts";
import * as programs from "./programs.ts";
import type { Direct3DBaseTexture9, Direct3DIndexBuffer9, Direct3DVertexBuffer9 } from "./resources.ts";
import { type Direct3DStateBlock9, StateBlockState } from "./state_block.ts";

/** The core's number for a sampler. */
function samplerIndex(call: string, sampler: number): number {
  if ((sampler & 15) === sampler) return sampler;
  if (sampler === D3DDMAPSAMPLER) return limits.UNIT_COUNT;
  const vertexSampler = sampler - D3DVERTEXTEXTURESAMPLER0;
  if ((vertexSampler & 3) === vertexSampler) return 16 + vertexSampler;
  check.refuse(call, `the sampler is ${sampler}, and must be 0 to 15 or a D3DVERTEXTEXTURESAMPLER`);
}

function stageWord(call: string, stage: number, type: number): number {
  check.index(call, "stage", stage, limits.STAGE_COUNT);
  if (!limits.IS_STAGE_STATE[type]) check.refuse(call, `type is ${type}, which is no D3DTSS`);
  return limits.stageWord(stage, type);
}

function samplerWord(call: string, sampler: number, type: number): number {
  if (!limits.IS_SAMPLER_STATE[type]) check.refuse(call, `type is ${type}, which is no D3DSAMP`);
  return limits.samplerWord(samplerIndex(call, sampler), type);
}

/**
 * The methods of `IDirect3DDevice9` that set up the pipeline and draw.
 * @category Inherited methods
 */
export abstract class Direct3DDevice9Pipeline extends Direct3DDeviceBase<Types9> {
  /** The declarations that stand for FVF codes. They last as long as the device. */
  readonly #fvfDeclarations = new WeakMap<VertexLayout, programs.DeclarationState>();
  #nPatchSegments = 0;

  /** Sets a `D3DRS_*` state. A float goes in as its bits. Like the SDK, it ignores states that it does not know. */
  setRenderState(state: number, value: number | boolean): void {
    if (limits.IS_RENDER_STATE[state]) this[STATE].core.edited.setWord(state, value);
    else check.uint("setRenderState", "state", state);
  }

  /** The value of a `D3DRS_*` state. */
  getRenderState(state: number): number {
    if (!limits.IS_RENDER_STATE[state]) check.refuse("getRenderState", `state is ${state}, which is no D3DRS`);
    return this[STATE].core.state.words[state] >>> 0;
  }

  /** Makes a block of the states that a `D3DSBT_*` type stands for, with their present values. */
  createStateBlock(type: number): Direct3DStateBlock9 {
    return new StateBlockState(this[STATE], createStateBlock(this[STATE], type)).open();
  }

  /** Ends `beginStateBlock`, and returns what it recorded. */
  endStateBlock(): Direct3DStateBlock9 {
    return new StateBlockState(this[STATE], endStateBlock(this[STATE])).open();
  }

  /** Gives a sampler a texture, or none. The device keeps the texture alive. */
  setTexture(sampler: number, texture: Direct3DBaseTexture9 | null): void {
    setTexture(this[STATE], samplerIndex("setTexture", sampler), texture);
  }

  /** A new reference to a sampler's texture, or `null`. */
  getTexture(sampler: number): Direct3DBaseTexture9 | null {
    return openBound(this[STATE].core.state.textures[samplerIndex("getTexture", sampler)]);
  }

  /** Sets a `D3DTSS_*` state of a texture stage. */
  setTextureStageState(stage: number, type: number, value: number | boolean): void {
    this[STATE].core.edited.setWord(stageWord("setTextureStageState", stage, type), value);
  }

  /** The value of a `D3DTSS_*` state. */
  getTextureStageState(stage: number, type: number): number {
    return this[STATE].core.state.words[stageWord("getTextureStageState", stage, type)] >>> 0;
  }

  /** Sets a `D3DSAMP_*` state of a sampler. */
  setSamplerState(sampler: number, type: number, value: number | boolean): void {
    this[STATE].core.edited.setWord(samplerWord("setSamplerState", sampler, type), value);
  }

  /** The value of a `D3DSAMP_*` state. */
  getSamplerState(sampler: number, type: number): number {
    return this[STATE].core.state.words[samplerWord("getSamplerState", sampler, type)] >>> 0;
  }

  /** Sets the rectangle that bounds draws and clears while `D3DRS_SCISSORTESTENABLE` is on. */
  setScissorRect(rect: Partial<Rect>): void {
    check.struct("setScissorRect", "rect", rect);
    this[STATE].core.edited.setScissor(rect);
  }

  /** The scissor rectangle. */
  getScissorRect(): Rect {
    return { ...this[STATE].core.state.scissor };
  }

  /** Switches a device with mixed vertex processing. Software processing has more lights, and keeps a clip status. */
  setSoftwareVertexProcessing(software: boolean | number): void {
    this[STATE].setSoftware("setSoftwareVertexProcessing", !!software);
  }

  /** Whether vertex processing is in software. */
  getSoftwareVertexProcessing(): boolean {
    return this[STATE].isSoftware;
  }

  /** Takes up to 1 segment, which leaves triangles flat. More throws: use `D3DXTessellateNPatches`. */
  setNPatchMode(segments: number): void {
    if (!(segments <= 1)) {
      fail("D3DERR_NOTAVAILABLE", "setNPatchMode", `segments is ${segments}, and the device lacks D3DDEVCAPS_NPATCHES`);
    }
    this.#nPatchSegments = Math.fround(segments);
  }

  /** The number that `setNPatchMode` was given. */
  getNPatchMode(): number {
    return this.#nPatchSegments;
  }

  /** Draws `D3DPT_*` primitives from the streams, in the order of the indices. `baseVertexIndex` is added to each. */
  drawIndexedPrimitive(
    type: number,
    baseVertexIndex: number,
    minVertexIndex: number,
    numVertices: number,
    startIndex: number,
    primitiveCount: number,
  ): void {
    drawIndexedPrimitive(this[STATE], type, baseVertexIndex, minVertexIndex, numVertices, startIndex, primitiveCount);
  }

  /** Transforms and lights vertices into a buffer, laid out as `vertexDecl` or else the buffer's FVF code says. */
  processVertices(
    srcStartIndex: number,
    destIndex: number,
    vertexCount: number,
    destBuffer: Direct3DVertexBuffer9,
    vertexDecl: programs.Direct3DVertexDeclaration9 | null = null,
    flags = 0,
  ): void {
    const call = "processVertices";
    const target = bufferOf(this[STATE], destBuffer, "Vertex", call, "destBuffer");
    processVertices(
      this[STATE],
      srcStartIndex,
      destIndex,
      vertexCount,
      target,
      this.#layoutOf(vertexDecl, call),
      flags,
    );
  }

  /** Makes a declaration. The closing `D3DDECL_END()` is optional. */
  createVertexDeclaration(vertexElements: DeclarationLike): programs.Direct3DVertexDeclaration9 {
    const call = "createVertexDeclaration";
    check.array(call, "vertexElements", vertexElements);
    const elements = declarationElements(vertexElements);
    const fault = declarationFault(elements);
    if (fault) check.refuse(call, fault);
    const layout = new VertexLayout(elements, fvfFromDeclaration(elements) ?? 0);
    const declaration = new programs.DeclarationState(this[STATE], layout);
    layout.owner = declaration;
    return declaration.open();
  }

  /** Sets the layout of vertices, in place of any FVF code. */
  setVertexDeclaration(decl: programs.Direct3DVertexDeclaration9 | null): void {
    this[STATE].core.edited.setLayout(this.#layoutOf(decl, "setVertexDeclaration"));
  }

  /** A new reference to the declaration, which after `setFVF` describes that code; or `null`. */
  getVertexDeclaration(): programs.Direct3DVertexDeclaration9 | null {
    const { layout } = this[STATE].core.state;
    return layout && openBound(layout.owner ?? this.#declarationOfFVF(layout));
  }

  /** Sets the layout of vertices from `D3DFVF_*` flags, in place of any declaration. 0 changes nothing. */
  setFVF(fvf: number): void {
    if (fvf === 0) return;
    const layout = fvf && layoutOfFVF(fvf) || check.refuse("setFVF", `${fvf ? hex(fvf) : fvf} is not a valid FVF code`);
    this[STATE].core.edited.setLayout(layout);
  }

  /** The FVF code of the present layout, or 0 if it has none. */
  getFVF(): number {
    return this[STATE].core.state.layout?.fvf ?? 0;
  }

  /** Gives a stream a vertex buffer, or none. The device keeps the buffer alive. */
  setStreamSource(streamNumber: number, streamData: Direct3DVertexBuffer9 | null, offsetInBytes = 0, stride = 0): void {
    setStreamSource(this[STATE], streamNumber, streamData, offsetInBytes, stride);
  }

  /** A stream's settings, with a new reference to its buffer. */
  getStreamSource(
    streamNumber: number,
  ): { streamData: Direct3DVertexBuffer9 | null; offsetInBytes: number; stride: number } {
    check.index("getStreamSource", "streamNumber", streamNumber, limits.STREAM_COUNT);
    const { buffer, offset, stride } = this[STATE].core.state.streams[streamNumber];
    return { streamData: openBound(buffer), offsetInBytes: offset, stride };
  }

  /**
   * Sets up instancing: `D3DSTREAMSOURCE_INDEXEDDATA | instances` on stream 0, and
   * `D3DSTREAMSOURCE_INSTANCEDATA | 1` on streams that move on once for each instance. 1 ends it.
   */
  setStreamSourceFreq(streamNumber: number, setting: number): void {
    const call = "setStreamSourceFreq";
    const isInstanceData = setting & d3d.D3DSTREAMSOURCE_INSTANCEDATA;
    check.index(call, "streamNumber", streamNumber, limits.STREAM_COUNT);
    if (!(setting | 0)) check.refuse(call, `setting is ${setting}`);
    if (isInstanceData && (!streamNumber || setting & d3d.D3DSTREAMSOURCE_INDEXEDDATA)) {
      check.refuse(call, "D3DSTREAMSOURCE_INSTANCEDATA cannot go with stream 0 or with D3DSTREAMSOURCE_INDEXEDDATA");
    }
    this[STATE].core.edited.setFrequency(streamNumber, setting);
  }

  /** A stream's frequency setting. */
  getStreamSourceFreq(streamNumber: number): number {
    check.index("getStreamSourceFreq", "streamNumber", streamNumber, limits.STREAM_COUNT);
    return this[STATE].core.state.streams[streamNumber].frequency;
  }

  /** Sets the index buffer, or none. The device keeps it alive. */
  setIndices(indexData: Direct3DIndexBuffer9 | null): void {
    const device = this[STATE];
    device.core.edited.setIndices(indexData ? bufferOf(device, indexData, "Index", "setIndices", "indexData") : null);
  }

  /** A new reference to the index buffer, or `null`. */
  getIndices(): Direct3DIndexBuffer9 | null {
    return openBound(this[STATE].core.state.indices);
  }

  /** Makes a vertex shader from the tokens of `vs_1_1` to `vs_3_0`. */
  createVertexShader(code: ShaderCode): programs.Direct3DVertexShader9 {
    return new programs.ShaderState(this[STATE], "vertex", code).open();
  }

  /** Sets the vertex shader. `null` returns to fixed-function processing. */
  setVertexShader(shader: programs.Direct3DVertexShader9 | null): void {
    const state = shader
      ? childOf(this[STATE], shader, programs.Direct3DVertexShader9, "setVertexShader", "shader")
      : null;
    this[STATE].core.edited.setVertexShader(state);
  }

  /** A new reference to the vertex shader, or `null`. */
  getVertexShader(): programs.Direct3DVertexShader9 | null {
    return openBound(this[STATE].core.state.vertexShader);
  }

  /** Sets the vertex shader's `c` registers, from four floats each. */
  setVertexShaderConstantF(startRegister: number, constantData: ArrayLike<number>): void {
    setConstants(this[STATE], "setVertexShaderConstantF", files.VERTEX_FLOATS, startRegister, constantData);
  }

  /** A copy of the vertex shader's `c` registers. */
  getVertexShaderConstantF(startRegister: number, vector4fCount: number): Float32Array {
    return getConstants(this[STATE], "getVertexShaderConstantF", files.VERTEX_FLOATS, startRegister, vector4fCount);
  }

  /** Sets the vertex shader's `i` registers, from four integers each. */
  setVertexShaderConstantI(startRegister: number, constantData: ArrayLike<number>): void {
    setConstants(this[STATE], "setVertexShaderConstantI", files.VERTEX_INTEGERS, startRegister, constantData);
  }

  /** A copy of the vertex shader's `i` registers. */
  getVertexShaderConstantI(startRegister: number, vector4iCount: number): Int32Array {
    return getConstants(this[STATE], "getVertexShaderConstantI", files.VERTEX_INTEGERS, startRegister, vector4iCount);
  }

  /** Sets the vertex shader's `b` registers. */
  setVertexShaderConstantB(startRegister: number, constantData: ArrayLike<boolean | number>): void {
    setConstants(this[STATE], "setVertexShaderConstantB", files.VERTEX_BOOLEANS, startRegister, constantData);
  }

  /** A copy of the vertex shader's `b` registers. */
  getVertexShaderConstantB(startRegister: number, boolCount: number): Int32Array {
    return getConstants(this[STATE], "getVertexShaderConstantB", files.VERTEX_BOOLEANS, startRegister, boolCount);
  }

  /** Makes a pixel shader from the tokens of `ps_1_1` to `ps_3_0`. */
  createPixelShader(code: ShaderCode): programs.Direct3DPixelShader9 {
    return new programs.ShaderState(this[STATE], "pixel", code).open();
  }

  /** Sets the pixel shader. `null` returns to fixed-function processing. */
  setPixelShader(shader: programs.Direct3DPixelShader9 | null): void {
    const state = shader
      ? childOf(this[STATE], shader, programs.Direct3DPixelShader9, "setPixelShader", "shader")
      : null;
    this[STATE].core.edited.setPixelShader(state);
  }

  /** A new reference to the pixel shader, or `null`. */
  getPixelShader(): programs.Direct3DPixelShader9 | null {
    return openBound(this[STATE].core.state.pixelShader);
  }

  /** Sets the pixel shader's `c` registers, from four floats each. */
  setPixelShaderConstantF(startRegister: number, constantData: ArrayLike<number>): void {
    setConstants(this[STATE], "setPixelShaderConstantF", files.PIXEL_FLOATS, startRegister, constantData);
  }

  /** A copy of the pixel shader's `c` registers. */
  getPixelShaderConstantF(startRegister: number, vector4fCount: number): Float32Array {
    return getConstants(this[STATE], "getPixelShaderConstantF", files.PIXEL_FLOATS, startRegister, vector4fCount);
  }

  /** Sets the pixel shader's `i` registers, from four integers each. */
  setPixelShaderConstantI(startRegister: number, constantData: ArrayLike<number>): void {
    setConstants(this[STATE], "setPixelShaderConstantI", files.PIXEL_INTEGERS, startRegister, constantData);
  }

  /** A copy of the pixel shader's `i` registers. */
  getPixelShaderConstantI(startRegister: number, vector4iCount: number): Int32Array {
    return getConstants(this[STATE], "getPixelShaderConstantI", files.PIXEL_INTEGERS, startRegister, vector4iCount);
  }

  /** Sets the pixel shader's `b` registers. */
  setPixelShaderConstantB(startRegister: number, constantData: ArrayLike<boolean | number>): void {
    setConstants(this[STATE], "setPixelShaderConstantB", files.PIXEL_BOOLEANS, startRegister, constantData);
  }

  /** A copy of the pixel shader's `b` registers. */
  getPixelShaderConstantB(startRegister: number, boolCount: number): Int32Array {
    return getConstants(this[STATE], "getPixelShaderConstantB", files.PIXEL_BOOLEANS, startRegister, boolCount);
  }

  #layoutOf(decl: unknown, call: string): VertexLayout | null {
    return decl
      ? childOf(this[STATE], decl, programs.Direct3DVertexDeclaration9, call, "the declaration").layout
      : null;
  }

  #declarationOfFVF(layout: VertexLayout): programs.DeclarationState {
    const known = this.#fvfDeclarations.get(layout);
    if (known) return known;
    const declaration = new programs.DeclarationState(this[STATE], layout);
    declaration.hold();
    Unknown.lifetimeOf(this).onGone(() => declaration.drop());
    this.#fvfDeclarations.set(layout, declaration);
    return declaration;
  }
}
