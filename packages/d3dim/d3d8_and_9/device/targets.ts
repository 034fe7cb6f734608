import * as d3d from "../../constants/d3d9.ts";
import type { DeviceCore } from "../../device_core/device_core.ts";
import { rebind } from "../../device_core/state/bindings.ts";
import { TARGET_COUNT } from "../../device_core/state/defaults.ts";
import { check } from "../checks.ts";
import type { Level } from "../resources/level.ts";

/**
 * The surfaces that a device draws to.
 * @internal
 */
export class BoundTargets {
  readonly colors: (Level | null)[] = Array.from({ length: TARGET_COUNT }, () => null);
  depth: Level | null = null;
  /** Why the depth buffer cannot serve the first target. It is an error only once something needs it. */
  depthFault: string | null = null;
  /** Why the colour targets cannot be drawn together. */
  colorFault: string | null = null;
  readonly #core: DeviceCore;

  constructor(core: DeviceCore) {
    this.#core = core;
  }

  /** Setting the first target also resets the viewport and scissor rectangle. */
  setColor(index: number, surface: Level | null): void {
    this.colors[index] = rebind(this.colors[index], surface);
    this.#core.setTarget(index, surface && surface.bitmap);
    this.refresh();
  }

  setDepth(surface: Level | null): void {
    this.depth = rebind(this.depth, surface);
    this.refresh();
  }

  unbindAll(): void {
    for (let index = 0; index < TARGET_COUNT; index++) this.setColor(index, null);
    this.setDepth(null);
  }

  /** Hands the surfaces' present bitmaps to the core. */
  refresh(): void {
    const [first] = this.colors;
    this.colors.forEach((surface, index) => this.#core.swapTarget(index, surface && surface.bitmap));
    const isOdd = (other: Level | null): boolean =>
      !!other && !!first && !!(mismatch(first, other) || mismatch(other, first));
    this.colorFault = this.colors.some(isOdd) ? "the render targets differ in size or in samples" : null;
    this.depthFault = first && this.depth && mismatch(first, this.depth);
    this.#core.setDepthTarget(this.depthFault ? null : this.depth?.bitmap ?? null);
  }

  /** Throws unless the targets can be drawn to with the present state. */
  checkDrawable(call: string): void {
    if (this.colorFault) check.refuse(call, this.colorFault);
    const { words } = this.#core.state;
    if (this.depthFault && (words[d3d.D3DRS_ZENABLE] || words[d3d.D3DRS_STENCILENABLE])) {
      check.refuse(call, this.depthFault);
    }
  }
}

/** Why `depth` cannot serve `color`, or `null` if it can. */
export function mismatch({ bitmap: color }: Level, { bitmap: depth }: Level): string | null {
  if (depth.slices !== color.slices) return "the depth buffer and the render target differ in samples";
  if (depth.width >= color.width && depth.height >= color.height) return null;
  return `the depth buffer is ${depth.width}x${depth.height}, and the render target is ${color.width}x${color.height}`;
}
