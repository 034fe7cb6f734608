import { fail } from "@softdx/core";
import { DDLOCK_DISCARDCONTENTS, DDLOCK_NOOVERWRITE, DDLOCK_READONLY } from "@softdx/ddraw";
import { GeometryBuffer } from "@softdx/rasterizer";
import * as d3d from "../../constants/d3d3_to_7.ts";
import type { BufferBinding } from "../../device_core/state/bindings.ts";
import { check } from "../checks.ts";
import type { SurfaceDevice } from "../device/surface_device.ts";
import { DEPTH_CODES, type ProcessedVertices, storeHomogeneous } from "./clipping.ts";
import { formatOfFVF, type VertexFormat } from "./formats.ts";
import { bindBuffer, bindStrided, unbind } from "./sources.ts";
import type { StridedData, VertexBufferDesc } from "./structs.ts";

/** The arguments of a call that processes vertices, apart from their source. */
export interface VertexJob {
  call: string;
  device: SurfaceDevice;
  /** `D3DVOP_*` flags. */
  vertexOp: number;
  destIndex: number;
  srcIndex: number;
  count: number;
  /** `D3DPV_*` flags. */
  flags: number;
}

/** What stands behind a vertex buffer of Direct3D 6 or 7. */
export class VertexBufferState implements BufferBinding {
  readonly desc: VertexBufferDesc;
  readonly format: VertexFormat;
  readonly memory: GeometryBuffer;
  #locks = 0;
  /** Kept while `processVertices` has left vertices here that the near or far plane cuts off. */
  #clipping: Pick<ProcessedVertices, "homogeneous" | "codes"> | null = null;

  constructor(desc: Partial<VertexBufferDesc>) {
    const call = "createVertexBuffer";
    check.struct(call, "desc", desc);
    const { caps = 0, fvf = 0, numVertices = 0 } = desc;
    check.uint(call, "numVertices", numVertices);
    if (!numVertices) check.refuse(call, "numVertices is 0");
    this.desc = { caps: (caps & ~d3d.D3DVBCAPS_OPTIMIZED) >>> 0, fvf: fvf >>> 0, numVertices };
    this.format = formatOfFVF(fvf, call);
    this.memory = new GeometryBuffer(numVertices * this.format.stride, "DDERR_OUTOFMEMORY");
  }

  /** The vertices with their clipping information, if draws need it. */
  get clipped(): ProcessedVertices | null {
    return this.#clipping && { ...this.#clipping, format: this.format, bytes: this.memory.read() };
  }

  // A buffer is bound only for the length of a call.
  hold(): void {}
  drop(): void {}

  /** Throws unless the buffer is unlocked and has these vertices. */
  checkRange(call: string, first: number, count: number): void {
    const { numVertices } = this.desc;
    if (this.#locks) fail("D3DERR_VERTEXBUFFERLOCKED", call, "the vertex buffer is locked");
    if (first >>> 0 === first && count >>> 0 === count && first + count <= numVertices) return;
    check.refuse(call, `it starts at vertex ${first} and takes ${count}, and the buffer has ${numVertices}`);
  }

  /** `flags` are `DDLOCK_*`. */
  lock(flags: number): Uint8Array {
    this.#checkNotOptimized("lock");
    const isDiscarding = flags & DDLOCK_DISCARDCONTENTS && !(flags & DDLOCK_READONLY) && !this.#locks;
    const mode = isDiscarding ? "discard" : flags & (DDLOCK_NOOVERWRITE | DDLOCK_READONLY) ? "append" : "wait";
    const bytes = this.memory.write(mode);
    if (isDiscarding) this.#clipping = null;
    this.#locks++;
    return bytes;
  }

  unlock(): void {
    if (this.#locks) this.#locks--;
  }

  optimize(): void {
    this.#checkNotOptimized("optimize");
    if (this.#locks) fail("D3DERR_VERTEXBUFFERLOCKED", "optimize", "the vertex buffer is locked");
    this.desc.caps = (this.desc.caps | d3d.D3DVBCAPS_OPTIMIZED) >>> 0;
  }

  /** Transforms vertices of another buffer into this one. */
  processBuffer(source: VertexBufferState, job: VertexJob): void {
    source.checkRange(job.call, job.srcIndex, job.count);
    try {
      bindBuffer(job.device.core, source, source.format);
      this.#process(job);
    } finally {
      unbind(job.device.core);
    }
  }

  /** The same, from an array for each component. The components that `source` has make up its format. */
  processStrided(source: StridedData, job: VertexJob): void {
    const { call, device: { core } } = job;
    check.uint(call, "srcIndex", job.srcIndex);
    const { normal, diffuse, specular, textureCoords = [] } = source ?? {};
    const weights = Math.min(core.state.words[d3d.D3DRENDERSTATE_VERTEXBLEND] >>> 0, d3d.D3DVBLEND_3WEIGHTS);
    const textureSizes = this.desc.fvf & ~0xffff;
    const fvf = (weights ? d3d.D3DFVF_XYZB1 + 2 * (weights - 1) : d3d.D3DFVF_XYZ) | (normal ? d3d.D3DFVF_NORMAL : 0) |
      (diffuse ? d3d.D3DFVF_DIFFUSE : 0) | (specular ? d3d.D3DFVF_SPECULAR : 0) |
      textureCoords.length << d3d.D3DFVF_TEXCOUNT_SHIFT | textureSizes;
    try {
      bindStrided(core, call, fvf, source);
      this.#process(job);
    } finally {
      unbind(core);
    }
  }

  /** Frees the memory or, if the program still has it locked, leaves that to the garbage collector. */
  free(): void {
    if (!this.#locks) this.memory.release();
  }

  #checkNotOptimized(call: string): void {
    if (this.desc.caps & d3d.D3DVBCAPS_OPTIMIZED) {
      fail("D3DERR_VERTEXBUFFEROPTIMIZED", call, "the vertex buffer is optimised");
    }
  }

  /** Transforms vertices that are bound to the device into this buffer. */
  #process({ call, device, vertexOp: op, destIndex: first, count, srcIndex: source, flags }: VertexJob): void {
    const { core, status } = device;
    const { state } = core;
    const { layout, stride } = this.format;
    if (!(op & d3d.D3DVOP_TRANSFORM)) check.refuse(call, "vertexOp lacks D3DVOP_TRANSFORM");
    if (!layout.isPretransformed) fail("D3DERR_INVALIDVERTEXFORMAT", call, "the destination lacks D3DFVF_XYZRHW");
    if (op & d3d.D3DVOP_CLIP && this.desc.caps & d3d.D3DVBCAPS_DONOTCLIP) {
      check.refuse(call, "D3DVOP_CLIP needs a destination without D3DVBCAPS_DONOTCLIP");
    }
    this.checkRange(call, first, count);
    this.#checkNotOptimized(call);

    const lighting = state.words[d3d.D3DRENDERSTATE_LIGHTING];
    const bytes = this.memory.write().subarray(first * stride);
    state.setWord(d3d.D3DRENDERSTATE_LIGHTING, op & d3d.D3DVOP_LIGHT && lighting);
    try {
      const copyData = !(flags & d3d.D3DPV_DONOTCOPYDATA);
      const codes = core.processVertices(call, source, count, { bytes, stride, elements: layout.elements, copyData });
      if (op & d3d.D3DVOP_CLIP) status.addCodes(codes);
      else codes.fill(0);
      this.#keepClipping(device, first, source, codes);
    } finally {
      state.setWord(d3d.D3DRENDERSTATE_LIGHTING, lighting);
    }
    if (op & d3d.D3DVOP_EXTENTS) {
      status.addVertices(
        new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
        0,
        count,
        stride,
        state.viewport,
      );
    }
  }

  #keepClipping({ core }: SurfaceDevice, first: number, source: number, codes: Uint16Array): void {
    const isCut = (code: number): boolean => !!(code & DEPTH_CODES);
    if (!codes.length || !this.#clipping && !codes.some(isCut)) return;
    const kept = this.#clipping ??= this.#clippingFromScreen();
    const positions = core.clipPositions(source, codes.length);
    codes.forEach((_, i) => storeHomogeneous(kept.homogeneous, first + i, positions, 4 * i, core.state.viewport));
    kept.codes.set(codes, first);
    if (!kept.codes.some(isCut)) this.#clipping = null;
  }

  /** Until now every vertex was in front of the eye, so its screen position tells all. */
  #clippingFromScreen(): Pick<ProcessedVertices, "homogeneous" | "codes"> {
    const { numVertices } = this.desc;
    const { buffer, byteOffset, length } = this.memory.read();
    const floats = new Float32Array(buffer, byteOffset, length / 4);
    const step = this.format.stride / 4;
    const homogeneous = new Float32Array(4 * numVertices).map((_, at) => {
      const start = (at >> 2) * step;
      const component = at & 3;
      return (component < 3 ? floats[start + component] : 1) / floats[start + 3];
    });
    return { homogeneous, codes: new Uint16Array(numVertices) };
  }
}
