import { fail, type Unknown } from "@softdx/core";
import { hex, STATE } from "@softdx/core/internal";
import { flush, SampleCounter } from "@softdx/rasterizer";
import * as d3d from "../constants/d3d9.ts";
import { check } from "../d3d8_and_9/checks.ts";
import type { SwapChainDevice } from "../d3d8_and_9/device/swap_chain_device.ts";
import { ChildState, Direct3DDeviceChild } from "../d3d8_and_9/resources/child.ts";
import type { Direct3DDevice9 } from "./device.ts";

/** The size of the SDK's result for each type of query that exists. */
const DATA_SIZES = new Map([
  [d3d.D3DQUERYTYPE_EVENT, 4],
  [d3d.D3DQUERYTYPE_OCCLUSION, 4],
  [d3d.D3DQUERYTYPE_TIMESTAMP, 8],
  [d3d.D3DQUERYTYPE_TIMESTAMPDISJOINT, 4],
  [d3d.D3DQUERYTYPE_TIMESTAMPFREQ, 8],
]);
const TICKS_PER_SECOND = 1e6;

/** A stretch of draws during which the same occlusion queries were open. They share its counter. */
interface Stretch {
  readonly counter: SampleCounter;
  users: number;
}

/** @internal */
export class QueryState extends ChildState {
  readonly type: number;
  /** The device's open occlusion queries. */
  readonly #open: Set<QueryState>;
  #stretches: Stretch[] = [];
  #isBuilding = false;
  #timestamp = 0;

  constructor(device: SwapChainDevice, type: number, open: Set<QueryState>) {
    super(device);
    if (!DATA_SIZES.has(type)) {
      fail("D3DERR_NOTAVAILABLE", "createQuery", `type ${type} is not supported`);
    }
    this.type = type;
    this.#open = open;
  }

  issue(flags: number): void {
    const begins = flags === d3d.D3DISSUE_BEGIN;
    const isOcclusion = this.type === d3d.D3DQUERYTYPE_OCCLUSION;
    if (begins ? !isOcclusion && this.type !== d3d.D3DQUERYTYPE_TIMESTAMPDISJOINT : flags !== d3d.D3DISSUE_END) {
      check.refuse("issue", `issueFlags is ${hex(flags)}, which this type of query does not take`);
    }
    if (begins || !this.#isBuilding) this.#forget();
    this.#isBuilding = begins;
    if (isOcclusion) this.#count(begins);
    if (this.type !== d3d.D3DQUERYTYPE_TIMESTAMP) return;
    flush();
    this.#timestamp = Math.round(performance.now() * TICKS_PER_SECOND / 1000);
  }

  result(): number | boolean | null {
    if (this.#isBuilding) return null;
    switch (this.type) {
      case d3d.D3DQUERYTYPE_OCCLUSION:
        return this.#stretches.reduce((sum, { counter }) => sum + counter.read(), 0) >>> 0;
      case d3d.D3DQUERYTYPE_TIMESTAMP:
        return this.#timestamp;
      case d3d.D3DQUERYTYPE_TIMESTAMPFREQ:
        return TICKS_PER_SECOND;
      case d3d.D3DQUERYTYPE_TIMESTAMPDISJOINT:
        return false;
      default:
        flush();
        return true;
    }
  }

  /** Opens or closes the query, which starts a new stretch. No draw has to finish for that. */
  #count(isOpen: boolean): void {
    const open = this.#open;
    const { core } = this.device;
    if (isOpen) open.add(this);
    else if (!open.delete(this)) return;
    core.sampleCounter = open.size ? new SampleCounter() : null;
    const stretch = { counter: core.sampleCounter!, users: open.size };
    for (const query of open) query.#stretches.push(stretch);
  }

  #forget(): void {
    for (const stretch of this.#stretches.splice(0)) if (--stretch.users === 0) stretch.counter.release();
  }

  protected override createFront(): Unknown {
    return new Direct3DQuery9(this);
  }

  protected override free(): void {
    this.#count(false);
    this.#forget();
  }
}

/** `IDirect3DQuery9`: an event, occlusion or timestamp query. */
export class Direct3DQuery9 extends Direct3DDeviceChild<Direct3DDevice9> {
  /** @internal */
  declare readonly [STATE]: QueryState;

  /** Its `D3DQUERYTYPE_*`. */
  getType(): number {
    return this[STATE].type;
  }

  /** The bytes that its result takes in the SDK. */
  getDataSize(): number {
    return DATA_SIZES.get(this[STATE].type)!;
  }

  /** Marks the start (`D3DISSUE_BEGIN`) or the end (`D3DISSUE_END`) of what it measures. */
  issue(issueFlags: number): void {
    this[STATE].issue(issueFlags);
  }

  /**
   * Finishes the draws that it waits for, and returns the result: `true` for an event, the samples that passed for an
   * occlusion query, or ticks. Between begin and end it returns `null`, for the SDK's `S_FALSE`.
   */
  getData(_getDataFlags = 0): number | boolean | null {
    return this[STATE].result();
  }
}
