import type { Vector3 } from "@softdx/core";
import { retain, STATE } from "@softdx/core/internal";
import { D3DRMSHADOW_TRUEALPHA } from "../constants.ts";
import type { Direct3DRMLight } from "../light.ts";
import type { D3DRMPlane } from "../maths/plane.ts";
import { check } from "../object/checks.ts";
import { checkObject } from "../object/object.ts";
import { exchange, releaseAll } from "../object/references.ts";
import type { RMState } from "../object/rm_state.ts";
import { checkNoCycle, checkVisual, Direct3DRMVisual } from "../scene/visual.ts";

export interface ShadowState {
  readonly kind: "shadow";
  visual: Direct3DRMVisual;
  light: Direct3DRMLight;
  /** In world coordinates. */
  plane: D3DRMPlane;
  options: number;
}

export function checkPlane(call: string, point: Vector3, normal: Vector3): D3DRMPlane {
  return { point: check.vectorFrom(call, "the point", point), normal: check.directionFrom(call, "the normal", normal) };
}

/** `IDirect3DRMShadow2`: the shadow of a visual on a plane of the world. Add it to the frame that has the visual. */
export class Direct3DRMShadow extends Direct3DRMVisual {
  /** @internal */
  readonly [STATE]: ShadowState;

  /** @internal */
  constructor(rmState: RMState, { visual, light, plane, options }: Omit<ShadowState, "kind">) {
    super(rmState, "Shadow");
    this[STATE] = { kind: "shadow", visual: retain(visual), light: retain(light), plane, options };
  }

  /** Sets what casts the shadow. `flags` must be 0. */
  setVisual(visual: Direct3DRMVisual, flags: number = 0): void {
    check.flags("setVisual", "flags", flags, 0);
    checkNoCycle("setVisual", this, checkVisual("setVisual", visual));
    this[STATE].visual = exchange(this[STATE].visual, visual);
  }

  /** What casts the shadow. */
  getVisual(): Direct3DRMVisual {
    return retain(this[STATE].visual);
  }

  /** Sets the light, which must be in a frame for the shadow to show. `flags` must be 0. */
  setLight(light: Direct3DRMLight, flags: number = 0): void {
    check.flags("setLight", "flags", flags, 0);
    this[STATE].light = exchange(this[STATE].light, checkObject("setLight", "light", light, "Light"));
  }

  /** The light. */
  getLight(): Direct3DRMLight {
    return retain(this[STATE].light);
  }

  /** Sets the plane that the shadow falls on, by a point and a normal. `flags` must be 0. */
  setPlane(px: number, py: number, pz: number, nx: number, ny: number, nz: number, flags: number = 0): void {
    check.flags("setPlane", "flags", flags, 0);
    this[STATE].plane = checkPlane("setPlane", { x: px, y: py, z: pz }, { x: nx, y: ny, z: nz });
  }

  /** The plane that the shadow falls on. */
  getPlane(): { px: number; py: number; pz: number; nx: number; ny: number; nz: number } {
    const { point, normal } = this[STATE].plane;
    return { px: point.x, py: point.y, pz: point.z, nx: normal.x, ny: normal.y, nz: normal.z };
  }

  /** With `D3DRMSHADOW_TRUEALPHA` the shadow halves the light of what it falls on. Without, it is black. */
  setOptions(flags: number): void {
    this[STATE].options = check.flags("setOptions", "flags", flags, D3DRMSHADOW_TRUEALPHA);
  }

  /** The `D3DRMSHADOW_*` flags. */
  getOptions(): number {
    return this[STATE].options;
  }

  /** @internal */
  protected copy(): Direct3DRMShadow {
    return new Direct3DRMShadow(this.rmState, this[STATE]);
  }

  /** @internal */
  protected override free(): void {
    releaseAll([this[STATE].visual, this[STATE].light]);
  }
}
