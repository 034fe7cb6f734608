import { STATE } from "@softdx/core/internal";
import { check } from "./object/checks.ts";
import { Direct3DRMObject } from "./object/object.ts";
import type { RMState } from "./object/rm_state.ts";

/** A colour without alpha, with channels in 0..1. */
export interface D3DRMRgb {
  /** Red. */
  r: number;
  /** Green. */
  g: number;
  /** Blue. */
  b: number;
}

interface MaterialState {
  power: number;
  specular: D3DRMRgb;
  emissive: D3DRMRgb;
  /** Until a program sets it, a face reflects ambient light in its own colour. */
  ambient: D3DRMRgb | null;
}

export const BLACK: Readonly<D3DRMRgb> = { r: 0, g: 0, b: 0 };

function checkRgb(call: string, r: number, g: number, b: number): D3DRMRgb {
  check.vector(call, "the colour", r, g, b);
  return { r, g, b };
}

/** `IDirect3DRMMaterial2`: how a face shines and glows. Its diffuse colour belongs to the face. */
export class Direct3DRMMaterial extends Direct3DRMObject {
  /** @internal */
  readonly [STATE]: MaterialState;

  /** @internal */
  constructor(rmState: RMState, power: number) {
    super(rmState, "Material");
    this[STATE] = { power, specular: { r: 1, g: 1, b: 1 }, emissive: BLACK, ambient: null };
  }

  /** Sets the specular exponent: 5 looks like metal, more like plastic, and 0 has no highlight. */
  setPower(power: number): void {
    this[STATE].power = check.finite("setPower", "power", power, 0);
  }

  /** The specular exponent. */
  getPower(): number {
    return this[STATE].power;
  }

  /** Sets the colour of highlights. */
  setSpecular(r: number, g: number, b: number): void {
    this[STATE].specular = checkRgb("setSpecular", r, g, b);
  }

  /** The colour of highlights; white at first. */
  getSpecular(): D3DRMRgb {
    return { ...this[STATE].specular };
  }

  /** Sets the colour that shows without any light. */
  setEmissive(r: number, g: number, b: number): void {
    this[STATE].emissive = checkRgb("setEmissive", r, g, b);
  }

  /** The colour that shows without any light; black at first. */
  getEmissive(): D3DRMRgb {
    return { ...this[STATE].emissive };
  }

  /** Sets the colour that ambient light is reflected in, in place of the face's own. */
  setAmbient(r: number, g: number, b: number): void {
    this[STATE].ambient = checkRgb("setAmbient", r, g, b);
  }

  /** The colour given to `setAmbient`, or black. */
  getAmbient(): D3DRMRgb {
    return { ...this[STATE].ambient ?? BLACK };
  }

  /** @internal */
  protected copy(): Direct3DRMMaterial {
    const copy = new Direct3DRMMaterial(this.rmState, 0);
    Object.assign(copy[STATE], this[STATE]);
    return copy;
  }
}
