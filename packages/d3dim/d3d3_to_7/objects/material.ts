import { fail, Unknown } from "@softdx/core";
import type { Direct3DDevice } from "../../d3d3/device.ts";
import type { Material } from "../../structs/d3d3_to_6.ts";
import { copyMaterial, type Sparse } from "../../structs/d3d7_to_9.ts";
import { check } from "../checks.ts";
import { HandleState } from "./handle_state.ts";

function copy(material: Sparse<Material>): Material {
  return {
    ...copyMaterial(material),
    texture: (material.texture ?? 0) >>> 0,
    rampSize: (material.rampSize ?? 0) >>> 0,
  };
}

/** `IDirect3DMaterial`: how lit vertices answer light, or what a viewport's background is. */
export class Direct3DMaterial extends Unknown {
  /** Devices and viewports hold this very object, so that they see each change. */
  readonly #data = copy({});

  /** @internal */
  constructor() {
    super("DDERR_INVALIDOBJECT");
  }

  /** Changes the material, even where it is in use. */
  setMaterial(material: Sparse<Material>): void {
    check.struct("setMaterial", "material", material);
    Object.assign(this.#data, copy(material));
  }

  /** A copy of the material. */
  getMaterial(): Material {
    return copy(this.#data);
  }

  /** The number by which a device's execute buffers and viewports name the material, until it is released. */
  getHandle(device: Direct3DDevice): number {
    const { materials } = HandleState.given("getHandle", device);
    if (!materials.includes(this.#data)) Unknown.lifetimeOf(this).onGone(() => materials.remove(this.#data));
    return materials.add(this.#data);
  }

  /** Throws `DDERR_UNSUPPORTED`: Direct3D never implemented it. */
  reserve(): never {
    fail("DDERR_UNSUPPORTED", "reserve", "Direct3D never implemented it");
  }

  /** Throws `DDERR_UNSUPPORTED`: Direct3D never implemented it. */
  unreserve(): never {
    fail("DDERR_UNSUPPORTED", "unreserve", "Direct3D never implemented it");
  }
}
