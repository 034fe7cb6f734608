import type { Unknown } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import { checkNotRecording } from "../d3d8_and_9/device/state_methods.ts";
import type { SwapChainDevice } from "../d3d8_and_9/device/swap_chain_device.ts";
import { ChildState, Direct3DDeviceChild } from "../d3d8_and_9/resources/child.ts";
import type { StateBlock } from "../device_core/state/state_block.ts";
import type { Direct3DDevice9 } from "./device.ts";

/** @internal */
export class StateBlockState extends ChildState {
  readonly block: StateBlock;

  constructor(device: SwapChainDevice, block: StateBlock) {
    super(device);
    this.block = block;
  }

  protected override createFront(): Unknown {
    return new Direct3DStateBlock9(this);
  }

  protected override free(): void {
    this.block.release();
  }
}

/** `IDirect3DStateBlock9`: a chosen part of the device's state. */
export class Direct3DStateBlock9 extends Direct3DDeviceChild<Direct3DDevice9> {
  /** @internal */
  declare readonly [STATE]: StateBlockState;

  /** Takes the device's present values of the states in the block. */
  capture(): void {
    const { block, device } = this[STATE];
    checkNotRecording(device, "capture");
    block.capture(device.core.state);
  }

  /** Gives the block's values to the device. */
  apply(): void {
    const { block, device } = this[STATE];
    checkNotRecording(device, "apply");
    block.apply(device.core.state);
  }
}
