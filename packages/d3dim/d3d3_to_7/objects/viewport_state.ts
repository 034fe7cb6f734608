import { fail, intersectRects, isEmptyRect, packColor, type Rect, rectOfSize, type Unknown } from "@softdx/core";
import { releaseIfAlive } from "@softdx/core/internal";
import type { DirectDrawSurface } from "@softdx/ddraw";
import { driverSurface } from "@softdx/ddraw/internal";
import { blit } from "@softdx/rasterizer/blit";
import * as d3d from "../../constants/d3d3_to_7.ts";
import type { Light, Material, Viewport } from "../../structs/d3d3_to_6.ts";
import { check } from "../checks.ts";
import type { HandleState } from "./handle_state.ts";

/** What stands behind a `Direct3DLight`. */
export interface LightState {
  readonly front: Unknown;
  data: Light | null;
  viewport: ViewportState | null;
}

/** The item that a `D3DNEXT_*` flag asks for, or `null` after the last. */
export function nextIn<T>(items: readonly T[], from: () => T, flags: number, call: string): T | null {
  if (flags === d3d.D3DNEXT_HEAD) return items[0] ?? null;
  if (flags === d3d.D3DNEXT_TAIL) return items.at(-1) ?? null;
  if (flags !== d3d.D3DNEXT_NEXT) check.refuse(call, `flags is ${flags}, which is no D3DNEXT`);
  const index = items.indexOf(from());
  return index < 0 ? check.refuse(call, "the object to start from is not in the list") : items[index + 1] ?? null;
}

/** What stands behind a `Direct3DViewport`. */
export class ViewportState {
  readonly front: Unknown;
  /** That of the device which it has been added to. */
  owner: HandleState | null = null;
  data: Viewport | null = null;
  /** The last one to be added comes first. */
  readonly lights: LightState[] = [];
  background: { handle: number; material: Material } | null = null;
  backgroundDepth: DirectDrawSurface | null = null;

  constructor(front: Unknown) {
    this.front = front;
  }

  /** The lights that have been set. */
  get lightData(): Light[] {
    return this.lights.flatMap(({ data }) => data ?? []);
  }

  ownerFor(call: string): HandleState {
    return this.owner ?? fail("D3DERR_VIEWPORTHASNODEVICE", call, "the viewport has not been added to a device");
  }

  dataFor(call: string): Viewport {
    return this.data ?? fail("D3DERR_VIEWPORTDATANOTSET", call, "setViewport has not been called");
  }

  joinDevice(owner: HandleState): void {
    this.front.addRef();
    this.owner = owner;
    owner.viewports.unshift(this);
  }

  leaveDevice(): void {
    const viewports = this.owner?.viewports;
    viewports?.splice(viewports.indexOf(this), 1);
    this.owner = this.background = null;
    if (viewports) releaseIfAlive(this.front);
  }

  /** Runs `work` with the device ready to draw to this viewport, and then gives the device its own viewport back. */
  use(call: string, work: () => void): void {
    const { device } = this.ownerFor(call);
    const { x, y, width, height } = this.dataFor(call);
    const { state } = device.core;
    const earlier = { ...state.viewport };
    state.setViewport({ x, y, width, height, maxZ: 1 });
    try {
      work();
    } finally {
      state.setViewport(earlier);
    }
  }

  /** Fills with the background: a colour or a stretched texture, and the far plane or a surface of depths. */
  clear(rects: readonly Rect[] | null, flags: number): void {
    const call = "clear";
    const { device, textures } = this.ownerFor(call);
    const { x, y, width, height } = this.dataFor(call);
    device.bindTarget(call);
    const { colors: [target], depth, palette } = device.core.targets;
    const area = rectOfSize(width, height, x, y);
    const material = this.background?.material;
    const texture = material && textures.find(material.texture)?.view;
    const depths = this.backgroundDepth && driverSurface(this.backgroundDepth, call, "the background depth").bitmap;
    if (flags & d3d.D3DCLEAR_TARGET && texture?.bitmap.format.kind === "palette" && !texture.palette) {
      fail("DDERR_NOPALETTEATTACHED", call, "the background's texture needs a palette");
    }
    if (flags & d3d.D3DCLEAR_ZBUFFER && depths && depth && depths.format !== depth.format) {
      check.refuse(call, `the background depth is ${depths.format.name}, and the z-buffer is ${depth.format.name}`);
    }
    this.use(call, () => device.core.clear(rects, flags, packColor(material?.diffuse ?? {}), 1, 0));
    const visible = intersectRects(area, rectOfSize(target!.width, target!.height));
    for (const rect of rects ?? [area]) {
      const clip = [intersectRects(rect, visible)];
      if (isEmptyRect(clip[0])) continue;
      if (flags & d3d.D3DCLEAR_TARGET && texture) {
        blit(target!, area, texture.bitmap, null, { clip, sourcePalette: texture.palette, targetPalette: palette });
      }
      if (flags & d3d.D3DCLEAR_ZBUFFER && depths && depth) blit(depth, area, depths, null, { clip });
    }
    device.drawn();
  }
}
