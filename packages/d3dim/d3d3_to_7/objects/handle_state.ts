import type { Unknown } from "@softdx/core";
import { HandleTable } from "@softdx/core/internal";
import * as d3d from "../../constants/d3d3_to_7.ts";
import { VertexModule } from "../../device_core/vertices/vertex_module.ts";
import type { Material } from "../../structs/d3d3_to_6.ts";
import { LEGACY_RENDER_STATES } from "../device/states.ts";
import { SurfaceDevice } from "../device/surface_device.ts";
import type { SurfaceTexture } from "../textures/surface_texture.ts";
import { applyTextureBlend } from "../textures/texture_blend.ts";
import type { ViewportState } from "./viewport_state.ts";

const byDevice = new WeakMap<SurfaceDevice, HandleState>();

/** Whether the number is a `D3DLIGHTSTATE_*`. */
export function isLightState(type: number): boolean {
  return type >= d3d.D3DLIGHTSTATE_MATERIAL && type <= d3d.D3DLIGHTSTATE_COLORVERTEX;
}

/** Whether the number is a `D3DRENDERSTATE_*` of Direct3D 6 or before. */
export function isRenderState(type: number): boolean {
  return type === d3d.D3DRENDERSTATE_TEXTUREHANDLE || type === d3d.D3DRENDERSTATE_TEXTUREMAPBLEND ||
    !!LEGACY_RENDER_STATES[type];
}

/** What a device had before Direct3D 7: handles for materials and textures, viewport objects, and light states. */
export class HandleState {
  readonly device: SurfaceDevice;
  readonly materials: HandleTable<Material> = new HandleTable("material", "DDERR_INVALIDPARAMS");
  readonly textures: HandleTable<SurfaceTexture> = new HandleTable("texture", "DDERR_INVALIDPARAMS");
  readonly vertexModule: VertexModule;
  /** The last one to be added comes first. */
  readonly viewports: ViewportState[] = [];
  #textureBlend: number = d3d.D3DTBLEND_MODULATE;

  private constructor(device: SurfaceDevice) {
    this.device = device;
    this.vertexModule = new VertexModule(device.kind === "Ramp");
    device.onGone(() => {
      for (const viewport of [...this.viewports]) viewport.leaveDevice();
    });
  }

  /** The one that a device has, whichever of its interfaces asks. */
  static of(device: SurfaceDevice): HandleState {
    if (!byDevice.has(device)) byDevice.set(device, new HandleState(device));
    return byDevice.get(device)!;
  }

  /** That of a device which `call` was given. */
  static given(call: string, device: Unknown): HandleState {
    return HandleState.of(SurfaceDevice.given(call, device));
  }

  /** The handle of a texture, which lasts as long as its surface. */
  textureHandle(texture: SurfaceTexture): number {
    if (!this.textures.includes(texture)) {
      const stopWatchingSurface = texture.view.onDestroy(() => {
        this.textures.remove(texture);
        stopWatchingDevice();
      });
      const stopWatchingDevice = this.device.onGone(stopWatchingSurface);
    }
    return this.textures.add(texture);
  }

  swapTextures(first: SurfaceTexture, second: SurfaceTexture): void {
    const [bound] = this.device.core.state.textures;
    this.textureHandle(first);
    this.textureHandle(second);
    this.textures.swap(first, second);
    if (bound === first || bound === second) this.#setTexture(bound === first ? second : first);
  }

  /** Sets a state for which `isLightState` holds. */
  setLightState(type: number, value: number): void {
    if (type === d3d.D3DLIGHTSTATE_MATERIAL) this.vertexModule.material = this.materials.find(value) ?? null;
    else this.vertexModule.setState(type, value);
  }

  /** Sets a state for which `isRenderState` holds. */
  setRenderState(type: number, value: number): void {
    const { state } = this.device.core;
    if (type === d3d.D3DRENDERSTATE_TEXTUREHANDLE) return this.#setTexture(this.textures.find(value) ?? null);
    if (type === d3d.D3DRENDERSTATE_TEXTUREMAPBLEND) {
      this.#textureBlend = value;
      return this.updateTextureBlend();
    }
    // The reference was a 16.16 fraction at first, and a byte later.
    const isFraction = type === d3d.D3DRENDERSTATE_ALPHAREF && value > 255;
    LEGACY_RENDER_STATES[type]!.set(state, isFraction ? Math.min(value >>> 8, 255) : value, state);
  }

  /** Sets the stages for the blend mode, which depends on whether the texture has alpha. */
  updateTextureBlend(): void {
    const { state } = this.device.core;
    const texture = state.textures[0] as SurfaceTexture | null;
    applyTextureBlend(state, this.#textureBlend, !!texture?.hasAlpha);
  }

  #setTexture(texture: SurfaceTexture | null): void {
    this.device.core.state.setTexture(0, texture);
    this.updateTextureBlend();
  }
}
