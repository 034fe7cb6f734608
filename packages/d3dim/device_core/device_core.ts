import { DirectXError, type ErrorCode, fail, intersectRects, type Rect, rectOfSize, unpackColor } from "@softdx/core";
import { failure } from "@softdx/core/internal";
import { linearToSrgb } from "@softdx/pixel-format/internal";
import {
  type Bitmap,
  Changed,
  clear,
  draw,
  type DrawCall,
  type GeometryBuffer,
  hasGamma,
  processVertices,
  type SampleCounter,
  type Targets,
  vertexCountOf,
} from "@softdx/rasterizer";
import * as d3d from "../constants/d3d9.ts";
import { declarationTypeSize } from "../vertex_format/elements.ts";
import { MAX_ACTIVE_LIGHTS, MAX_PRIMITIVES, MAX_STRIDE, samplerWord, STREAM_COUNT } from "./state/defaults.ts";
import { DeviceState } from "./state/device_state.ts";
import { STALE_LIGHTS, STALE_PIPELINE } from "./state/stale.ts";
import { StateBlock } from "./state/state_block.ts";
import { TOPOLOGIES } from "./translate/enums.ts";
import { PipelineCache } from "./translate/pipeline_cache.ts";
import { translateValues } from "./translate/values.ts";
import { transformVertices, type VertexOutput } from "./vertices/process_vertices.ts";

const INSTANCE_COUNT_MASK = 0x3fffffff;

/** What a front may see of the targets. */
export interface TargetBitmaps {
  readonly colors: readonly (Bitmap | null)[];
  readonly depth: Bitmap | null;
  readonly palette: Targets["palette"];
}

/**
 * The device that every version of Direct3D is a front to. A front checks its own arguments, writes state through
 * `edited`, reads it from `state`, and draws here. Each method takes the name of the front's call, for its errors.
 */
export class DeviceCore {
  /** What draws use. */
  state: DeviceState = new DeviceState();
  /** Where calls that set state write: `state`, or the block that is being recorded. */
  edited: DeviceState = this.state;
  #recording: StateBlock | null = null;
  #pipelines = new PipelineCache();
  #keyedMask = 0;
  #emptyStreams = 0;
  #maxLights = MAX_ACTIVE_LIGHTS;
  readonly #invalidCode: ErrorCode;
  readonly #call: DrawCall = { topology: "points", count: 0, first: 0, indices: null, indexSize: 2, baseVertex: 0 };

  /** `invalidCode` is the front's error for a bad argument. */
  constructor(invalidCode: ErrorCode) {
    this.#invalidCode = invalidCode;
  }

  /** What is drawn to. The front keeps the bitmaps alive. */
  get targets(): TargetBitmaps {
    return this.state.draw.targets;
  }

  /** Counts the samples that pass the depth and stencil tests. */
  get sampleCounter(): SampleCounter | null {
    return this.state.draw.counter;
  }

  set sampleCounter(counter: SampleCounter | null) {
    this.state.draw.counter = counter;
  }

  /** How many of the enabled lights take effect. */
  set maxLights(count: number) {
    this.#maxLights = count;
    this.state.stale |= STALE_LIGHTS;
  }

  get isRecording(): boolean {
    return !!this.#recording;
  }

  /** Sets a colour target. The first one also makes the viewport and the scissor rectangle cover it. */
  setTarget(index: number, bitmap: Bitmap | null): void {
    this.swapTarget(index, bitmap);
    this.state.draw.changed |= Changed.geometry;
    if (index || !bitmap) return;
    this.state.setViewport({ width: bitmap.width, height: bitmap.height, maxZ: 1 });
    this.state.setScissor(rectOfSize(bitmap.width, bitmap.height));
  }

  /** Gives a colour target other memory, as a flip does. */
  swapTarget(index: number, bitmap: Bitmap | null): void {
    const { draw } = this.state;
    const { colors } = draw.targets;
    if ((colors[index] ?? null) === bitmap) return;
    while (colors.length <= index) colors.push(null);
    colors[index] = bitmap;
    while (colors.at(-1) === null) colors.pop();
    draw.changed |= Changed.geometry;
  }

  setDepthTarget(bitmap: Bitmap | null): void {
    const { draw } = this.state;
    if (draw.targets.depth === bitmap) return;
    draw.targets.depth = bitmap;
    draw.changed |= Changed.geometry;
  }

  /** Sets the colours of an 8-bit target. */
  setTargetPalette(palette: Targets["palette"]): void {
    this.state.draw.targets.palette = palette;
  }

  /** Sends writes to a new state block, until `endRecording`. */
  beginRecording(): void {
    this.#recording = new StateBlock();
    this.edited = this.#recording.state;
  }

  endRecording(): StateBlock {
    const block = this.#recording!;
    block.finish();
    this.#recording = null;
    this.edited = this.state;
    return block;
  }

  /** Lets go of everything that is bound, targets included, and returns every state to its default. */
  reset(): void {
    if (this.#recording) this.endRecording().release();
    this.state.unbindAll();
    this.edited = this.state = new DeviceState();
    this.#pipelines = new PipelineCache();
  }

  /** Clears the `D3DCLEAR_*` parts of the rectangles, or of everything, within the viewport and scissor rectangle. */
  clear(rects: readonly Rect[] | null, flags: number, color: number, z: number, stencil: number): void {
    const { draw: { viewport }, scissor, words } = this.state;
    let bounds = rectOfSize(viewport.width, viewport.height, viewport.x, viewport.y);
    if (words[d3d.D3DRS_SCISSORTESTENABLE]) bounds = intersectRects(bounds, scissor);
    const values = {
      color: flags & d3d.D3DCLEAR_TARGET ? unpackColor(color) : null,
      depth: flags & d3d.D3DCLEAR_ZBUFFER ? (z > 0 ? Math.min(z, 1) : 0) : null,
      stencil: flags & d3d.D3DCLEAR_STENCIL ? stencil & 255 : null,
    };
    const [first] = this.targets.colors;
    if (values.color && words[d3d.D3DRS_SRGBWRITEENABLE] && first && hasGamma(first.format)) {
      for (const channel of ["r", "g", "b"] as const) values.color[channel] = linearToSrgb(values.color[channel]);
    }
    for (const rect of rects ?? [bounds]) clear(this.state.draw.targets, intersectRects(rect, bounds), values);
  }

  /** Makes a stream read the program's own memory. Call `state.setStream(stream, null, 0, 0)` after the draw. */
  setUserStream(call: string, stream: number, bytes: Uint8Array, offset: number, stride: number): void {
    if (!(stride >>> 0 === stride && stride <= MAX_STRIDE)) {
      this.#refuse(call, `the stride is ${stride}, and the limit is ${MAX_STRIDE} bytes`);
    }
    const drawn = this.state.draw.streams[stream];
    drawn.source = bytes;
    drawn.offset = offset;
    drawn.stride = stride;
  }

  /** The memory that a stream reads, whether a buffer's or the program's own. */
  readStream(stream: number): { bytes: Uint8Array; stride: number } {
    const { source, stride } = this.state.draw.streams[stream];
    return { bytes: source instanceof Uint8Array ? source : source!.read(), stride };
  }

  /** The vertices, or indices, that `count` primitives of a `D3DPT_*` type take. */
  vertexCount(type: number, count: number): number {
    return vertexCountOf(TOPOLOGIES[type] ?? "points", count);
  }

  /** Draws `count` primitives of a `D3DPT_*` type from the streams. `first` is a vertex or, with indices, an index. */
  draw(
    call: string,
    type: number,
    first: number,
    count: number,
    indices: GeometryBuffer | Uint8Array | null = null,
    indexSize: 2 | 4 = 2,
    baseVertex = 0,
  ): void {
    const drawCall = this.#call;
    drawCall.topology = TOPOLOGIES[type] ?? this.#refuse(call, `primitiveType is ${type}, which is no D3DPT`);
    if (!(count >>> 0 === count && count <= MAX_PRIMITIVES)) {
      this.#refuse(call, `the primitive count is ${count}, and the limit is ${MAX_PRIMITIVES}`);
    }
    if (first >>> 0 !== first) this.#refuse(call, `the first ${indices ? "index" : "vertex"} is ${first}`);
    if ((baseVertex | 0) !== baseVertex) this.#refuse(call, `the base vertex is ${baseVertex}`);
    this.#prepare(call);
    if (!count) return;
    drawCall.count = count;
    drawCall.first = first;
    drawCall.indices = indices;
    drawCall.indexSize = indexSize;
    drawCall.baseVertex = baseVertex;
    try {
      if (this.state.instanceMask & this.state.layout!.streamMask) this.#drawInstances(drawCall);
      else draw(this.state.draw, drawCall);
    } catch (error) {
      throw this.#restate(error, call);
    } finally {
      drawCall.indices = null;
    }
  }

  /** Runs the vertex stage alone, writes screen-space vertices to `output`, and returns each one's `D3DCS_*` code. */
  processVertices(call: string, first: number, count: number, output: VertexOutput | null): Uint16Array {
    if (first >>> 0 !== first || count >>> 0 !== count || count > MAX_PRIMITIVES) {
      this.#refuse(call, `it starts at vertex ${first} and takes ${count}, and the limit is ${MAX_PRIMITIVES}`);
    }
    this.#prepare(call);
    const { draw, words, layout } = this.state;
    if (layout!.isPretransformed) this.#refuse(call, "the source vertices are already transformed");
    try {
      return count
        ? transformVertices(draw, words[d3d.D3DRS_CLIPPLANEENABLE], first, count, output)
        : new Uint16Array();
    } catch (error) {
      throw this.#restate(error, call);
    }
  }

  /** The clip-space x, y, z and w of vertices that `processVertices` has just accepted. */
  clipPositions(first: number, count: number): Float32Array {
    return processVertices(this.state.draw, first, count, ["position0"]);
  }

  /** Makes the rasterizer's state whole. With nothing stale, it only looks at the bound textures. */
  #prepare(call: string): void {
    const { state } = this;
    const { draw, words } = state;
    if (!state.layout) this.#refuse(call, "no vertex format is set");
    let keyedMask = 0;
    for (let unit = 0; state.textureMask >> unit; unit++) {
      const binding = state.textures[unit];
      if (!binding) continue;
      const drawn = draw.units[unit];
      const texture = drawn.texture = binding.prepare(state);
      const wanted = Math.max(binding.lod, words[samplerWord(unit, d3d.D3DSAMP_MAXMIPLEVEL)] >>> 0);
      const isMipmapped = words[samplerWord(unit, d3d.D3DSAMP_MIPFILTER)] !== d3d.D3DTEXF_NONE;
      drawn.firstLevel = Math.min(isMipmapped ? wanted : binding.lod, texture.faces[0].length - 1);
      if (texture.colorKey) keyedMask |= 1 << unit;
    }
    let emptyStreams = 0;
    const { streamMask } = state.layout;
    for (let stream = 0; streamMask >> stream; stream++) {
      if (streamMask >> stream & 1 && !draw.streams[stream].source) emptyStreams |= 1 << stream;
    }
    if (keyedMask !== this.#keyedMask || emptyStreams !== this.#emptyStreams) state.stale |= STALE_PIPELINE;
    this.#emptyStreams = emptyStreams;
    this.#keyedMask = keyedMask;
    if (!state.stale) return;
    translateValues(state, this.#maxLights);
    if (state.stale & STALE_PIPELINE) draw.pipeline = this.#pipelines.find(state, keyedMask, emptyStreams);
    state.stale = 0;
  }

  /** Draws once for each instance, with that instance's data in streams of stride 0. Only indexed draws repeat. */
  #drawInstances(call: DrawCall): void {
    const { frequency } = this.state.streams[0];
    const instances = call.indices ? Math.max(1, frequency & INSTANCE_COUNT_MASK) : 1;
    if (instances * call.count > MAX_PRIMITIVES) {
      this.#refuse("draw", `${instances} instances of ${call.count} primitives pass the limit of ${MAX_PRIMITIVES}`);
    }
    try {
      this.#selectInstance(instances - 1);
      this.#checkInstanceData();
      for (let instance = 0; instance < instances; instance++) {
        this.#selectInstance(instance);
        draw(this.state.draw, call);
      }
    } finally {
      this.#selectInstance(-1);
    }
  }

  /** Points the instance streams at one instance's data. -1 puts them back as the program set them. */
  #selectInstance(instance: number): void {
    const { streams, instanceMask, draw } = this.state;
    for (let index = 0; index < STREAM_COUNT; index++) {
      if (!(instanceMask >> index & 1)) continue;
      const { offset, stride, frequency } = streams[index];
      const divider = frequency & INSTANCE_COUNT_MASK;
      draw.streams[index].offset = offset + stride * (instance > 0 && divider ? Math.floor(instance / divider) : 0);
      draw.streams[index].stride = instance < 0 ? stride : 0;
    }
  }

  /** Refuses before the first instance is drawn if the last one's data lies outside its buffer. */
  #checkInstanceData(): void {
    const { streams, instanceMask, layout, draw } = this.state;
    for (const { stream, offset, type } of layout!.elements) {
      const size = streams[stream].buffer?.memory.size ?? 0;
      const end = draw.streams[stream].offset + offset + declarationTypeSize(type);
      if (instanceMask >> stream & 1 && size && end > size) {
        this.#refuse("draw", `the last instance ends at byte ${end} of stream ${stream}, which has ${size}`);
      }
    }
  }

  #refuse(call: string, cause: string): never {
    fail(this.#invalidCode, call, cause);
  }

  /** The rasterizer's error, with the front's call and code. */
  #restate(error: unknown, call: string): unknown {
    if (!(error instanceof DirectXError)) return error;
    const code = error.code === "D3DERR_INVALIDCALL" ? this.#invalidCode : error.code;
    return failure(code, call, error.reason, error);
  }
}
