import { Aggregate } from "@softdx/core/internal";
import type { GammaRamp } from "@softdx/display";
import { check } from "./checks.ts";
import { DDSGR_CALIBRATE } from "./constants.ts";
import { changeSettings, describeSettings } from "./screen/color_adjustment.ts";
import type { DDColorControl } from "./structures.ts";
import type { SurfaceState } from "./surface/state.ts";

/**
 * `IDirectDrawColorControl`, from `queryInterface` on the primary surface or an overlay. It changes only what shows.
 */
export class DirectDrawColorControl extends Aggregate {
  readonly #surface: SurfaceState;

  /** @internal */
  constructor(surface: SurfaceState) {
    super(surface.front);
    this.#surface = surface;
  }

  /** Every control's setting. */
  getColorControls(): Record<keyof DDColorControl, number> {
    return describeSettings(this.#surface.colorSettings);
  }

  /** Changes the controls that are given. */
  setColorControls(colorControl: DDColorControl): void {
    this.#surface.colorSettings = changeSettings(this.#surface.colorSettings, colorControl);
    this.#surface.changed();
  }
}

/** `IDirectDrawGammaControl`, from `queryInterface` on the primary surface. The ramp lasts as long as that surface. */
export class DirectDrawGammaControl extends Aggregate {
  readonly #surface: SurfaceState;

  /** @internal */
  constructor(surface: SurfaceState) {
    super(surface.front);
    this.#surface = surface;
  }

  /** A copy of the ramp. */
  getGammaRamp(): GammaRamp<Uint16Array> {
    return this.#surface.adapter.monitor.getGammaRamp();
  }

  /** Sets the ramp. `DDSGR_CALIBRATE` is accepted, and as on any display without a calibrator changes nothing. */
  setGammaRamp(flags: number, ramp: GammaRamp): void {
    check.flags("setGammaRamp", "flags", flags, DDSGR_CALIBRATE);
    check.struct("setGammaRamp", "ramp", ramp);
    this.#surface.adapter.screen!.setGammaRamp(ramp);
  }
}
