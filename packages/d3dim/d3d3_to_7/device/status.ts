import { D3DSTATUS_CLIPINTERSECTIONALL, D3DSTATUS_DEFAULT } from "../../constants/d3d3_to_7.ts";
import type { Viewport } from "../../structs/d3d7_to_9.ts";
import type { D3DRect } from "../../structs/rects.ts";

/** How far the intersection flags of a status lie above the `D3DCLIP_*` flags. */
export const INTERSECTION_SHIFT = 12;

/** What a device accumulates about the vertices that pass through it: clip flags, and a box on the screen. */
export class RollingStatus {
  /** `D3DSTATUS_*` flags. */
  flags: number = D3DSTATUS_DEFAULT;
  minX = Infinity;
  minY = Infinity;
  maxX = -Infinity;
  maxY = -Infinity;

  /** Takes in the `D3DCLIP_*` codes of some vertices. */
  addCodes(codes: Uint16Array): void {
    let union = 0;
    let intersection = -1;
    for (let i = 0; i < codes.length; i++) {
      union |= codes[i];
      intersection &= codes[i];
    }
    this.flags = (this.flags & (intersection << INTERSECTION_SHIFT | ~D3DSTATUS_CLIPINTERSECTIONALL) | union) >>> 0;
  }

  /**
   * Grows the box to hold a vertex, as far as the viewport reaches. One behind the eye may stretch across all of it.
   */
  addPoint(x: number, y: number, rhw: number, viewport: Viewport): void {
    const left = viewport.x;
    const top = viewport.y;
    const right = left + viewport.width;
    const bottom = top + viewport.height;
    if (rhw < 0 || !Number.isFinite(x + y)) {
      this.addPoint(left, top, 1, viewport);
      return this.addPoint(right, bottom, 1, viewport);
    }
    x = Math.max(left, Math.min(x, right));
    y = Math.max(top, Math.min(y, bottom));
    if (x < this.minX) this.minX = x;
    if (x > this.maxX) this.maxX = x;
    if (y < this.minY) this.minY = y;
    if (y > this.maxY) this.maxY = y;
  }

  /** Grows the box to hold `count` transformed vertices. */
  addVertices(vertices: DataView, first: number, count: number, stride: number, viewport: Viewport): void {
    let at = first * stride;
    for (let i = 0; i < count; i++, at += stride) {
      const rhw = vertices.getFloat32(at + 12, true);
      this.addPoint(vertices.getFloat32(at, true), vertices.getFloat32(at + 4, true), rhw, viewport);
    }
  }

  /** The box in whole pixels; all zero until something is in it. */
  get extent(): D3DRect {
    if (this.minX === Infinity) return { x1: 0, y1: 0, x2: 0, y2: 0 };
    return { x1: Math.floor(this.minX), y1: Math.floor(this.minY), x2: Math.ceil(this.maxX), y2: Math.ceil(this.maxY) };
  }

  setBox(minX: number, minY: number, maxX: number, maxY: number): void {
    Object.assign(this, { minX, minY, maxX, maxY });
  }
}
