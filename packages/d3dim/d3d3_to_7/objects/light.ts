import { Unknown } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import {
  D3DLIGHT_DIRECTIONAL,
  D3DLIGHT_PARALLELPOINT,
  D3DLIGHT_POINT,
  D3DLIGHT_SPOT,
} from "../../constants/d3d3_to_7.ts";
import type { Light } from "../../structs/d3d3_to_6.ts";
import { copyLight, type Sparse } from "../../structs/d3d7_to_9.ts";
import { check } from "../checks.ts";
import type { LightState } from "./viewport_state.ts";

function copy(light: Sparse<Light>): Light {
  const { diffuse: color, specular: _specular, ambient: _ambient, ...shape } = copyLight({
    ...light,
    diffuse: light.color,
  });
  return light.flags === undefined ? { ...shape, color } : { ...shape, color, flags: light.flags >>> 0 };
}

/** `IDirect3DLight`: a light, which shines in the one viewport that it is added to. */
export class Direct3DLight extends Unknown {
  /** @internal */
  readonly [STATE]: LightState = { front: this, data: null, viewport: null };

  /** @internal */
  constructor() {
    super("DDERR_INVALIDOBJECT");
  }

  /** Defines the light. */
  setLight(light: Sparse<Light>): void {
    check.struct("setLight", "light", light);
    if (![D3DLIGHT_POINT, D3DLIGHT_SPOT, D3DLIGHT_DIRECTIONAL, D3DLIGHT_PARALLELPOINT].includes(light.type!)) {
      check.refuse("setLight", `type is ${light.type}, and must be D3DLIGHT_POINT, SPOT, DIRECTIONAL or PARALLELPOINT`);
    }
    this[STATE].data = copy(light);
  }

  /** A copy of the light; all zero until it is set. */
  getLight(): Light {
    return copy(this[STATE].data ?? {});
  }
}
