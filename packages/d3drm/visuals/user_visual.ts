import { STATE } from "@softdx/core/internal";
import type { RMState } from "../object/rm_state.ts";
import type { Direct3DRMDevice } from "../render/device.ts";
import type { Direct3DRMViewport } from "../render/viewport.ts";
import { Direct3DRMVisual } from "../scene/visual.ts";

/**
 * A `D3DRMUSERVISUALCALLBACK`. For `D3DRMUSERVISUAL_CANSEE` it returns whether it wants to draw. For
 * `D3DRMUSERVISUAL_RENDER` it draws on the Direct3D device, whose transforms and lights are those of its frame.
 */
export type D3DRMUserVisualCallback = (
  visual: Direct3DRMUserVisual,
  reason: number,
  device: Direct3DRMDevice,
  viewport: Direct3DRMViewport,
) => boolean | number | void;

export interface UserVisualState {
  readonly kind: "user";
  readonly visual: Direct3DRMUserVisual;
  readonly callback: D3DRMUserVisualCallback;
}

/** `IDirect3DRMUserVisual`: a visual that a program draws with Immediate Mode. */
export class Direct3DRMUserVisual extends Direct3DRMVisual {
  /** @internal */
  readonly [STATE]: UserVisualState;

  /** @internal */
  constructor(rmState: RMState, callback: D3DRMUserVisualCallback) {
    super(rmState, "UserVisual");
    this[STATE] = { kind: "user", visual: this, callback };
  }

  /** @internal */
  protected copy(): Direct3DRMUserVisual {
    return new Direct3DRMUserVisual(this.rmState, this[STATE].callback);
  }
}
