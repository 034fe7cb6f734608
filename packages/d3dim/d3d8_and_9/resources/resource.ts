import { type Guid, PrivateData, type Unknown } from "@softdx/core";
import { hex, STATE } from "@softdx/core/internal";
import type { PixelFormat } from "@softdx/pixel-format";
import * as d3d from "../../constants/d3d9.ts";
import { check } from "../checks.ts";
import type { SwapChainDevice } from "../device/swap_chain_device.ts";
import { formatFault, formatName, formatOf } from "../formats.ts";
import type { ResourceDesc } from "../structs.ts";
import { ChildState, Direct3DDeviceChild } from "./child.ts";

/**
 * What stands behind a buffer, texture, surface or volume.
 * @internal
 */
export abstract class ResourceState extends ChildState {
  readonly desc: Readonly<ResourceDesc>;
  priority = 0;
  #privateData: PrivateData | undefined;

  constructor(device: SwapChainDevice, { format, type, usage, pool }: ResourceDesc) {
    super(device);
    this.desc = { format, type, usage: usage >>> 0, pool };
    this.blocksReset = pool === d3d.D3DPOOL_DEFAULT;
  }

  get privateData(): PrivateData {
    return this.#privateData ??= new PrivateData("D3DERR_NOTFOUND");
  }

  /** Only resources that Direct3D may evict have a priority. */
  setPriority(priority: number): number {
    const earlier = this.priority;
    const evictable = this.device.isEx ? d3d.D3DPOOL_DEFAULT : d3d.D3DPOOL_MANAGED;
    if (this.desc.pool === evictable) this.priority = priority >>> 0;
    return earlier;
  }

  /** There is no video memory to load it to, but a texture may have work that its next draw would do. */
  preLoad(): void {}

  protected override free(): void {
    this.#privateData?.clear();
  }
}

/** Throws unless the usage flags may go with the pool. */
export function checkPool(device: SwapChainDevice, call: string, usage: number, pool: number): void {
  if (!(pool >>> 0 === pool && pool <= d3d.D3DPOOL_SCRATCH)) check.refuse(call, `pool is ${pool}, which is no D3DPOOL`);
  if (pool === d3d.D3DPOOL_MANAGED && device.isEx) check.refuse(call, "Direct3D 9Ex has no D3DPOOL_MANAGED");
  if (usage & (d3d.D3DUSAGE_RENDERTARGET | d3d.D3DUSAGE_DEPTHSTENCIL) && pool !== d3d.D3DPOOL_DEFAULT) {
    check.refuse(call, `usage ${hex(usage)} needs D3DPOOL_DEFAULT`);
  }
  if (usage & d3d.D3DUSAGE_DYNAMIC && (pool === d3d.D3DPOOL_MANAGED || pool === d3d.D3DPOOL_SCRATCH)) {
    check.refuse(call, "D3DUSAGE_DYNAMIC needs D3DPOOL_DEFAULT or D3DPOOL_SYSTEMMEM");
  }
}

/** The format with this `D3DFORMAT` value. Throws unless a resource of this type and usage can have it. */
export function checkFormat(
  device: SwapChainDevice,
  call: string,
  format: number,
  type: number,
  usage: number,
): PixelFormat {
  const found = formatOf(format, device.version) ??
    check.refuse(call, `the format ${formatName(format)} is not supported`);
  const fault = formatFault(found, type, usage);
  return fault ? check.refuse(call, fault) : found;
}

/**
 * An object that keeps a program's own data.
 * @category Inherited methods
 */
export abstract class Direct3DDataHolder<Device> extends Direct3DDeviceChild<Device> {
  /** @internal */
  declare readonly [STATE]: ResourceState;

  /** Keeps a copy of the bytes under a GUID. With `D3DSPD_IUNKNOWN`, keeps a reference to an object. */
  setPrivateData(guid: Guid, data: ArrayBufferView | Unknown, flags = 0): void {
    if (flags & d3d.D3DSPD_IUNKNOWN && ArrayBuffer.isView(data)) {
      check.refuse("setPrivateData", "flags has D3DSPD_IUNKNOWN, and data is not an object");
    }
    this[STATE].privateData.set(guid, data);
  }

  /** A copy of the bytes under a GUID, or a new reference to the object. */
  getPrivateData(guid: Guid): Uint8Array | Unknown {
    return this[STATE].privateData.get(guid);
  }

  /** Drops what a GUID holds. */
  freePrivateData(guid: Guid): void {
    this[STATE].privateData.free(guid);
  }
}

/**
 * `IDirect3DResource8` and `9`: a buffer or a texture.
 * @category Inherited methods
 */
export abstract class Direct3DResource<Device> extends Direct3DDataHolder<Device> {
  /** Sets the priority of a managed resource, and returns the one before. */
  setPriority(priority: number): number {
    return this[STATE].setPriority(priority);
  }

  /** The priority. */
  getPriority(): number {
    return this[STATE].priority;
  }

  /** Prepares a managed resource now, so that its first draw need not. */
  preLoad(): void {
    this[STATE].preLoad();
  }

  /** Its `D3DRTYPE_*`. */
  getType(): number {
    return this[STATE].desc.type;
  }
}
