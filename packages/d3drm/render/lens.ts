import type { Rect, Vector3 } from "@softdx/core";
import * as vec3 from "@softdx/core/vec3";
import {
  D3DRMPROJECT_ORTHOGRAPHIC,
  D3DRMPROJECT_RIGHTHANDORTHOGRAPHIC,
  D3DRMPROJECT_RIGHTHANDPERSPECTIVE,
} from "../constants.ts";
import * as affine from "../maths/affine.ts";
import type { Affine } from "../maths/affine.ts";
import type { D3DRMBox } from "../maths/box.ts";
import { coefficientsOf, transformPlane } from "../maths/plane.ts";
import type { D3DRMVector4D } from "../maths/vector.ts";
import type { D3DRMRay } from "../pick/intersect.ts";
import type { TextureState } from "../texture/state.ts";

/** What a viewport says about its view. */
export interface LensSettings {
  /** On the device, in pixels. */
  area: Rect;
  front: number;
  back: number;
  /** The edges of the view on the front plane. */
  plane: Rect;
  uniformScaling: boolean;
  projection: number;
}

/** A viewport's view at one moment. The view's own coordinates are left-handed, whatever the projection. */
export class Lens {
  readonly isOrthographic: boolean;
  readonly isRightHanded: boolean;
  readonly toWorld: Affine;
  readonly toView: Affine;
  /** Pixels for one unit of the front plane; y's is negative, as rows run down. */
  readonly #scale: { x: number; y: number };
  /** The pixel on the camera's axis. */
  readonly #axis: { x: number; y: number };
  /** `a, b, c, d` of the six planes around the view, in the world, facing in. */
  readonly #bounds: number[];

  constructor(readonly settings: LensSettings, camera: Affine) {
    const { area, plane, projection, front, back } = settings;
    this.isOrthographic = [D3DRMPROJECT_ORTHOGRAPHIC, D3DRMPROJECT_RIGHTHANDORTHOGRAPHIC].includes(projection);
    this.isRightHanded = projection >= D3DRMPROJECT_RIGHTHANDPERSPECTIVE;
    const hand = affine.scaling({ x: 1, y: 1, z: this.isRightHanded ? -1 : 1 });
    this.toWorld = affine.setOrigin(affine.multiply(hand, affine.rotationOf(camera)), affine.originOf(camera));
    this.toView = affine.invert(this.toWorld)!;

    let x = (area.right - area.left) / (plane.right - plane.left);
    let y = (area.bottom - area.top) / (plane.top - plane.bottom);
    if (settings.uniformScaling) x = y = Math.max(x, y);
    this.#scale = { x, y: -y };
    this.#axis = {
      x: (area.left + area.right - x * (plane.left + plane.right)) / 2,
      y: (area.top + area.bottom + y * (plane.top + plane.bottom)) / 2,
    };

    const corners = [[area.left, area.top], [area.right, area.top], [area.right, area.bottom], [
      area.left,
      area.bottom,
    ]];
    const sides = corners.map(([column, row], i) => {
      const point = this.#pointAt(column, row, front);
      const next = this.#pointAt(...corners[(i + 1) % 4] as [number, number], front);
      return { point, normal: vec3.cross(vec3.subtract(next, point), this.isOrthographic ? affine.Z_AXIS : point) };
    });
    const ends = [{ point: vec3.of(0, 0, front), normal: affine.Z_AXIS }, {
      point: vec3.of(0, 0, back),
      normal: vec3.of(0, 0, -1),
    }];
    this.#bounds = [...sides, ...ends].flatMap((bound) => coefficientsOf(transformPlane(bound, this.toWorld)));
  }

  /** From the view to homogeneous pixels, with depth in 0..1 and w the distance along the axis. */
  toScreen(): number[] {
    const { front, back } = this.settings;
    const scale = this.#scale;
    const axis = this.#axis;
    const q = 1 / (back - front);
    // deno-fmt-ignore
    return this.isOrthographic
      ? [scale.x, 0, 0, 0,  0, scale.y, 0, 0,  0, 0, q, 0,  axis.x, axis.y, -q * front, 1]
      : [scale.x * front, 0, 0, 0,  0, scale.y * front, 0, 0,  axis.x, axis.y, q * back, 1,  0, 0, -q * back * front, 0];
  }

  /** Direct3D's projection matrix. */
  toClip(): number[] {
    const { left, top, right, bottom } = this.settings.area;
    const m = this.toScreen();
    for (let at = 0; at < 16; at += 4) {
      m[at] = (2 * m[at] - (left + right) * m[at + 3]) / (right - left);
      m[at + 1] = (2 * m[at + 1] - (top + bottom) * m[at + 3]) / (top - bottom);
    }
    return m;
  }

  project(point: Vector3): D3DRMVector4D {
    const { x, y, z } = vec3.transformPoint(point, this.toView);
    const m = this.toScreen();
    const column = (i: number): number => x * m[i] + y * m[4 + i] + z * m[8 + i] + m[12 + i];
    return { x: column(0), y: column(1), z: column(2), w: column(3) };
  }

  unproject({ x, y, z, w }: D3DRMVector4D): Vector3 {
    const { front, back } = this.settings;
    const depth = z / w * (back - front);
    const distance = this.isOrthographic ? front + depth : front * back / (back - depth);
    return vec3.transformPoint(this.#pointAt(x / w, y / w, distance), this.toWorld);
  }

  /** The ray through a pixel, from the front plane at a distance of 0 to the back plane at 1. */
  rayThrough(x: number, y: number): D3DRMRay {
    const pos = this.unproject({ x, y, z: 0, w: 1 });
    return { pos, dir: vec3.subtract(this.unproject({ x, y, z: 1, w: 1 }), pos) };
  }

  /** The distance along the camera's axis of a point of the world. */
  depthOf(x: number, y: number, z: number): number {
    const m = this.toView;
    return x * m[2] + y * m[6] + z * m[10] + m[14];
  }

  /** Whether the origin of `m` is in view, which is quicker to tell than whether a box is. */
  seesOrigin(m: Affine): boolean {
    const bounds = this.#bounds;
    const x = m[12];
    const y = m[13];
    const z = m[14];
    for (let at = 0; at < bounds.length; at += 4) {
      if (bounds[at] * x + bounds[at + 1] * y + bounds[at + 2] * z + bounds[at + 3] < 0) return false;
    }
    return true;
  }

  /** Whether any of a box may be in view. */
  sees({ min, max }: D3DRMBox, m: Affine): boolean {
    const bounds = this.#bounds;
    for (let at = 0; at < bounds.length; at += 4) {
      const a = bounds[at];
      const b = bounds[at + 1];
      const c = bounds[at + 2];
      const x = a * m[0] + b * m[1] + c * m[2];
      const y = a * m[4] + b * m[5] + c * m[6];
      const z = a * m[8] + b * m[9] + c * m[10];
      const farthestIn = x * (x > 0 ? max.x : min.x) + y * (y > 0 ? max.y : min.y) + z * (z > 0 ? max.z : min.z);
      if (farthestIn + a * m[12] + b * m[13] + c * m[14] + bounds[at + 3] < 0) return false;
    }
    return true;
  }

  /** From a decal's unit square to the world, so that it faces the camera at the origin of `world`. */
  placeDecal(decal: TextureState, world: Affine): Affine {
    const at = vec3.transformPoint(affine.originOf(world), this.toView);
    const pixel = vec3.subtract(this.#pointAt(1, 1, at.z), this.#pointAt(0, 0, at.z));
    const { width, height, decalScale, decalX, decalY } = decal;
    const across = decalScale ? decal.decalWidth : width * pixel.x;
    const down = decalScale ? -decal.decalHeight : height * pixel.y;
    // A pixel's centre is at whole coordinates and a texel's is not.
    const shift = decalScale ? 0 : 0.5;
    const corner = vec3.of(at.x - across * (decalX + shift) / width, at.y - down * (decalY + shift) / height, at.z);
    return affine.multiply(affine.setOrigin(affine.scaling(vec3.of(across, down, 1)), corner), this.toWorld);
  }

  /** The point of the view behind a pixel at a distance. */
  #pointAt(column: number, row: number, z: number): Vector3 {
    const spread = this.isOrthographic ? 1 : z / this.settings.front;
    return { x: spread * (column - this.#axis.x) / this.#scale.x, y: spread * (row - this.#axis.y) / this.#scale.y, z };
  }
}
