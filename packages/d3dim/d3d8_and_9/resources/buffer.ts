import type { Unknown } from "@softdx/core";
import { hex, STATE } from "@softdx/core/internal";
import { GeometryBuffer } from "@softdx/rasterizer";
import * as d3d from "../../constants/d3d9.ts";
import type { IndexBinding } from "../../device_core/state/bindings.ts";
import { fvfVertexSize } from "../../vertex_format/fvf.ts";
import { check } from "../checks.ts";
import type { SwapChainDevice } from "../device/swap_chain_device.ts";
import { formatName } from "../formats.ts";
import type { IndexBufferDesc, ResourceDesc, VertexBufferDesc } from "../structs.ts";
import { checkPool, Direct3DResource, ResourceState } from "./resource.ts";

/**
 * What stands behind a vertex or index buffer.
 * @internal
 */
export class BufferState extends ResourceState implements IndexBinding {
  readonly memory: GeometryBuffer;
  readonly indexSize: 2 | 4;
  readonly fvf: number;
  locks = 0;

  constructor(device: SwapChainDevice, call: string, desc: ResourceDesc, length: number, fvf = 0) {
    super(device, desc);
    check.uint(call, "length", length);
    if (!length) check.refuse(call, "length is 0");
    checkPool(device, call, desc.usage, desc.pool);
    if (desc.pool === d3d.D3DPOOL_SCRATCH) check.refuse(call, "a buffer cannot be in D3DPOOL_SCRATCH");
    if (desc.usage & (d3d.D3DUSAGE_RENDERTARGET | d3d.D3DUSAGE_DEPTHSTENCIL | d3d.D3DUSAGE_AUTOGENMIPMAP)) {
      check.refuse(call, `usage ${hex(desc.usage)} is for textures`);
    }
    if (length < fvfVertexSize(fvf)) {
      check.refuse(call, `length is ${length}, and one vertex takes ${fvfVertexSize(fvf)}`);
    }
    this.indexSize = desc.type === d3d.D3DRTYPE_INDEXBUFFER ? indexSizeOf(call, desc.format) : 2;
    this.fvf = fvf >>> 0;
    const outOfMemory = desc.pool === d3d.D3DPOOL_DEFAULT ? "D3DERR_OUTOFVIDEOMEMORY" : "E_OUTOFMEMORY";
    this.memory = new GeometryBuffer(length, outOfMemory);
  }

  lock(offset: number, size: number, flags: number): Uint8Array {
    const { memory } = this;
    const end = size ? offset + size : memory.size;
    check.uint("lock", "offsetToLock", offset);
    check.uint("lock", "sizeToLock", size);
    if (offset > end || end > memory.size) {
      check.refuse("lock", `${size} bytes from ${offset} lie outside the buffer's ${memory.size}`);
    }
    const bytes = flags & d3d.D3DLOCK_READONLY ? memory.read() : memory.write(this.#writeMode(flags));
    if (this.locks++ === 0) this.device.lockedBuffers++;
    return end - offset === memory.size ? bytes : bytes.subarray(offset, end);
  }

  unlock(): void {
    if (!this.locks) check.refuse("unlock", "the buffer is not locked");
    if (--this.locks === 0) this.device.lockedBuffers--;
  }

  /** The hints count only for dynamic buffers, and memory cannot be swapped under an earlier lock. */
  #writeMode(flags: number): "wait" | "discard" | "append" {
    if (!(this.desc.usage & d3d.D3DUSAGE_DYNAMIC)) return "wait";
    if (flags & d3d.D3DLOCK_DISCARD) return this.locks ? "wait" : "discard";
    return flags & d3d.D3DLOCK_NOOVERWRITE ? "append" : "wait";
  }

  protected override createFront(): Unknown {
    const { VertexBuffer, IndexBuffer } = this.device.classes;
    return this.desc.type === d3d.D3DRTYPE_VERTEXBUFFER ? new VertexBuffer(this) : new IndexBuffer(this);
  }

  protected override free(): void {
    super.free();
    if (this.locks) this.device.lockedBuffers--;
    this.memory.release();
  }
}

/** The bytes of one index. */
export function indexSizeOf(call: string, format: number): 2 | 4 {
  if (format === d3d.D3DFMT_INDEX16) return 2;
  if (format === d3d.D3DFMT_INDEX32) return 4;
  check.refuse(call, `the format is ${formatName(format)}, and must be D3DFMT_INDEX16 or D3DFMT_INDEX32`);
}

/**
 * What vertex and index buffers share.
 * @category Inherited methods
 */
export abstract class Direct3DBuffer<Device> extends Direct3DResource<Device> {
  /** @internal */
  declare readonly [STATE]: BufferState;

  /**
   * The real memory of a range; a size of 0 runs to the end. Earlier draws keep what they saw. On a dynamic buffer,
   * `D3DLOCK_DISCARD` and `D3DLOCK_NOOVERWRITE` do not wait for them. Locks may nest.
   */
  lock(offsetToLock = 0, sizeToLock = 0, flags = 0): Uint8Array {
    return this[STATE].lock(offsetToLock, sizeToLock, flags);
  }

  /** Ends one `lock`. */
  unlock(): void {
    this[STATE].unlock();
  }
}

/**
 * What the vertex buffers of Direct3D 8 and 9 share.
 * @category Inherited methods
 */
export abstract class Direct3DVertexBufferBase<Device> extends Direct3DBuffer<Device> {
  /** How it was created. */
  getDesc(): VertexBufferDesc {
    const { desc, memory, fvf } = this[STATE];
    return { ...desc, size: memory.size, fvf };
  }
}

/**
 * What the index buffers of Direct3D 8 and 9 share.
 * @category Inherited methods
 */
export abstract class Direct3DIndexBufferBase<Device> extends Direct3DBuffer<Device> {
  /** How it was created. */
  getDesc(): IndexBufferDesc {
    const { desc, memory } = this[STATE];
    return { ...desc, size: memory.size };
  }
}
