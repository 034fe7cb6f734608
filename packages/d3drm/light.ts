import { isReleased } from "@softdx/core";
import { retain, STATE } from "@softdx/core/internal";
import { D3DRMLIGHT_PARALLELPOINT } from "./constants.ts";
import type { Direct3DRMFrame } from "./frame.ts";
import { check } from "./object/checks.ts";
import { checkOptional, Direct3DRMObject } from "./object/object.ts";
import type { RMState } from "./object/rm_state.ts";
import type { FrameNode } from "./scene/node.ts";

export class LightState {
  range = 256;
  umbra = 0.4;
  penumbra = 0.5;
  constant = 1;
  linear = 0;
  quadratic = 0;
  /** Not counted as a reference: the frame usually holds the light. */
  enableFrame: Direct3DRMFrame | null = null;
  /** The frames that the light has been added to. */
  readonly holders: FrameNode[] = [];

  constructor(public type: number, public color: number) {}
}

export function checkLightType(call: string, type: number): number {
  return check.whole(call, "type", type, 0, D3DRMLIGHT_PARALLELPOINT);
}

/** `IDirect3DRMLight`. It shines from the frame that it is added to, the way that frame faces. */
export class Direct3DRMLight extends Direct3DRMObject {
  /** @internal */
  readonly [STATE]: LightState;

  /** @internal */
  constructor(rmState: RMState, type: number, color: number) {
    super(rmState, "Light");
    this[STATE] = new LightState(type, color);
  }

  /** Sets the `D3DRMLIGHT_*` type. */
  setType(type: number): void {
    this[STATE].type = checkLightType("setType", type);
  }

  /** The `D3DRMLIGHT_*` type. */
  getType(): number {
    return this[STATE].type;
  }

  /** Sets the colour from a `D3DCOLOR`. */
  setColor(color: number): void {
    this[STATE].color = check.color("setColor", "color", color);
  }

  /** Sets the colour from channels in 0..1. */
  setColorRGB(red: number, green: number, blue: number): void {
    this[STATE].color = check.colorRGB("setColorRGB", red, green, blue);
  }

  /** The colour, as a `D3DCOLOR`. */
  getColor(): number {
    return this[STATE].color;
  }

  /** Sets how far a spotlight reaches. */
  setRange(range: number): void {
    this[STATE].range = check.finite("setRange", "range", range, 0);
  }

  /** How far a spotlight reaches; 256 at first. */
  getRange(): number {
    return this[STATE].range;
  }

  /** Sets the angle across a spotlight's fully lit cone, in radians. The penumbra grows to hold it. */
  setUmbra(angle: number): void {
    this[STATE].umbra = check.finite("setUmbra", "angle", angle, 0);
    this[STATE].penumbra = Math.max(this[STATE].penumbra, angle);
  }

  /** The angle across the fully lit cone; 0.4 at first. */
  getUmbra(): number {
    return this[STATE].umbra;
  }

  /** Sets the angle across the cone outside which a spotlight gives no light. The umbra shrinks to fit. */
  setPenumbra(angle: number): void {
    this[STATE].penumbra = check.finite("setPenumbra", "angle", angle, 0);
    this[STATE].umbra = Math.min(this[STATE].umbra, angle);
  }

  /** The angle across the outer cone; 0.5 at first. */
  getPenumbra(): number {
    return this[STATE].penumbra;
  }

  /** Sets `c` in `1 / (c + l d + q d²)`, the share of a point light or spotlight that is left at distance `d`. */
  setConstantAttenuation(attenuation: number): void {
    this[STATE].constant = check.finite("setConstantAttenuation", "attenuation", attenuation, 0);
  }

  /** The constant attenuation; 1 at first. */
  getConstantAttenuation(): number {
    return this[STATE].constant;
  }

  /** Sets `l` in the formula of `setConstantAttenuation`. */
  setLinearAttenuation(attenuation: number): void {
    this[STATE].linear = check.finite("setLinearAttenuation", "attenuation", attenuation, 0);
  }

  /** The linear attenuation; 0 at first. */
  getLinearAttenuation(): number {
    return this[STATE].linear;
  }

  /** Sets `q` in the formula of `setConstantAttenuation`. */
  setQuadraticAttenuation(attenuation: number): void {
    this[STATE].quadratic = check.finite("setQuadraticAttenuation", "attenuation", attenuation, 0);
  }

  /** The quadratic attenuation; 0 at first. */
  getQuadraticAttenuation(): number {
    return this[STATE].quadratic;
  }

  /** Lights only this frame and those below it. `null` lights the whole scene. */
  setEnableFrame(frame: Direct3DRMFrame | null): void {
    this[STATE].enableFrame = checkOptional("setEnableFrame", "frame", frame, "Frame");
    if (frame) frame[STATE].restyle().isEnableFrame = true;
  }

  /** The frame given to `setEnableFrame`, or `null` if there is none or it has been destroyed. */
  getEnableFrame(): Direct3DRMFrame | null {
    const frame = this[STATE].enableFrame;
    return frame && !isReleased(frame) ? retain(frame) : null;
  }

  /** @internal */
  protected copy(): Direct3DRMLight {
    const copy = new Direct3DRMLight(this.rmState, 0, 0);
    Object.assign(copy[STATE], this[STATE], { holders: [] });
    return copy;
  }
}
