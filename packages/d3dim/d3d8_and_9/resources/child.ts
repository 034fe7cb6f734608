import { type Guid, type InterfaceId, Unknown } from "@softdx/core";
import { defineInterface, Lifetime, queryClasses, retain, revive, STATE } from "@softdx/core/internal";
import type { SwapChainDevice } from "../device/swap_chain_device.ts";

/**
 * What stands behind an object that a device made. It outlives the program's last reference for as long as the device
 * or a state block holds it, and a call such as `getTexture` then hands out the same object again.
 * @internal
 */
export abstract class ChildState extends Lifetime {
  readonly device: SwapChainDevice;
  /** Whether a reference to it makes `reset` fail. */
  blocksReset = false;
  /** The public object, once the program has asked for it. */
  #front: Unknown | null = null;

  constructor(device: SwapChainDevice) {
    super();
    this.device = device;
  }

  /** Where the references to its public object are counted. */
  get lifetime(): Lifetime {
    return this;
  }

  /** A new reference to the public object. */
  open<T>(): T {
    return revive(this.#front ??= this.createFront()) as T;
  }

  protected abstract createFront(): Unknown;

  protected override opened(): void {
    this.device.front.addRef();
    if (this.blocksReset) this.device.resetBlockers++;
  }

  protected override closed(): void {
    if (this.blocksReset) this.device.resetBlockers--;
    this.device.front.release();
  }
}

/**
 * An object that a device made. It keeps a reference to that device.
 * @category Inherited methods
 */
export abstract class Direct3DDeviceChild<Device> extends Unknown {
  /** @internal */
  readonly [STATE]: ChildState;

  /** @internal */
  constructor(state: ChildState) {
    super("D3DERR_INVALIDCALL", state.lifetime);
    this[STATE] = state;
  }

  /** A new reference to the device that made it. */
  getDevice(): Device {
    return retain(this[STATE].device.front) as Device;
  }
}

/** The IID of an interface that several classes have. */
export function sharedInterfaceId<T>(name: string, guid: Guid, types: { prototype: object }[]): InterfaceId<T> {
  return defineInterface(name, guid, (object) => queryClasses<T>(object, ...types));
}
