import { fail, type InterfaceId } from "@softdx/core";
import { Aggregate, defineInterface, interfaceOf, revive, STATE } from "@softdx/core/internal";
import { DDSCAPS_TEXTURE, DirectDrawSurface } from "@softdx/ddraw";
import type { Direct3DDevice } from "../../d3d3/device.ts";
import { check } from "../checks.ts";
import { loadTexture } from "../textures/load_texture.ts";
import { SurfaceTexture } from "../textures/surface_texture.ts";
import { HandleState } from "./handle_state.ts";

/**
 * `IDirect3DTexture`: a surface as execute buffers see it. It comes from
 * `surface.queryInterface(IID_IDirect3DTexture)`.
 */
export class Direct3DTexture extends Aggregate {
  /** @internal */
  readonly [STATE]: SurfaceTexture;

  /** @internal */
  constructor(texture: SurfaceTexture) {
    super(texture.surface);
    this[STATE] = texture;
  }

  /** The number by which a device's execute buffers name the texture. It lasts as long as the surface. */
  getHandle(device: Direct3DDevice): number {
    return HandleState.given("getHandle", device).textureHandle(this[STATE]);
  }

  /** Copies the levels, palette and colour key of a texture of the same size. */
  load(source: Direct3DTexture): void {
    loadTexture("load", this[STATE], check.state("load", "source", source, Direct3DTexture));
  }

  /** Says that palette entries have changed, which makes the next draw decode the texture again. */
  paletteChanged(start: number, count: number): void {
    const { palette } = this[STATE].view;
    if (!palette) fail("DDERR_NOPALETTEATTACHED", "paletteChanged", "the texture has no palette");
    check.index("paletteChanged", "start", start, palette.length);
    check.whole("paletteChanged", "count", count, 0, palette.length - start);
    this[STATE].evict();
  }

  /** Frees the device's decoded copy. The surface and the handle stay, and the next draw makes another. */
  unload(): void {
    this[STATE].evict();
  }
}

/** The texture interface of a surface with `DDSCAPS_TEXTURE`. */
export const IID_IDirect3DTexture: InterfaceId<Direct3DTexture> = defineInterface(
  "IID_IDirect3DTexture",
  "2CDCD9E0-25A0-11CF-A31A-00AA00B93356",
  (object) => {
    if (!(object instanceof DirectDrawSurface && object.getCaps().caps & DDSCAPS_TEXTURE)) return null;
    const create = (): Direct3DTexture =>
      new Direct3DTexture(SurfaceTexture.of(object, "queryInterface", "the surface"));
    return revive(interfaceOf(object, Direct3DTexture, create));
  },
);
