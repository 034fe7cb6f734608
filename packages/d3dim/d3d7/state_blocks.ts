import { fail } from "@softdx/core";
import { HandleTable } from "@softdx/core/internal";
import { D3DSBT_ALL, D3DSBT_PIXELSTATE, D3DSBT_VERTEXSTATE } from "../constants/d3d3_to_7.ts";
import { check } from "../d3d3_to_7/checks.ts";
import type { DeviceCore } from "../device_core/device_core.ts";
import { StateBlock } from "../device_core/state/state_block.ts";

/** A device's state blocks, by handle. */
export class StateBlocks {
  readonly #core: DeviceCore;
  readonly #blocks = new HandleTable<StateBlock>("state block", "D3DERR_INVALIDSTATEBLOCK");

  constructor(core: DeviceCore) {
    this.#core = core;
  }

  begin(): void {
    this.#checkNotRecording("beginStateBlock");
    this.#core.beginRecording();
  }

  end(): number {
    if (!this.#core.isRecording) fail("D3DERR_NOTINBEGINSTATEBLOCK", "endStateBlock", "no block is being recorded");
    return this.#blocks.add(this.#core.endRecording());
  }

  create(type: number): number {
    this.#checkNotRecording("createStateBlock");
    if (![D3DSBT_ALL, D3DSBT_PIXELSTATE, D3DSBT_VERTEXSTATE].includes(type)) {
      check.refuse("createStateBlock", `type is ${type}, which is no D3DSBT`);
    }
    return this.#blocks.add(StateBlock.ofType(type, this.#core.state));
  }

  find(handle: number, call: string): StateBlock {
    this.#checkNotRecording(call);
    return this.#blocks.get(call, handle);
  }

  delete(handle: number): void {
    this.#checkNotRecording("deleteStateBlock");
    this.#blocks.take("deleteStateBlock", handle).release();
  }

  clear(): void {
    for (const block of this.#blocks.takeAll()) block.release();
  }

  #checkNotRecording(call: string): void {
    if (this.#core.isRecording) fail("D3DERR_INBEGINSTATEBLOCK", call, "a block is being recorded");
  }
}
