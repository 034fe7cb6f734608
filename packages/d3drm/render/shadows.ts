import { STATE } from "@softdx/core/internal";
import * as mat4 from "@softdx/core/mat4";
import { D3DRMLIGHT_AMBIENT } from "../constants.ts";
import { originOf } from "../maths/affine.ts";
import { coefficientsOf } from "../maths/plane.ts";
import { worldOf } from "../scene/placement.ts";
import type { Visit } from "../scene/walk.ts";
import type { ShadowState } from "../visuals/shadow.ts";
import type { Lens } from "./lens.ts";
import { parallelDirection, placeLight } from "./lighting.ts";

const dot4 = (a: number[], b: number[]): number => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** The world matrix that flattens a visual onto its shadow, or `null` if the light throws none on the plane. */
export function shadowMatrix(shadow: ShadowState, { world }: Visit): Float32Array | null {
  const light = shadow.light[STATE];
  const [holder] = light.holders;
  if (!holder || light.type === D3DRMLIGHT_AMBIENT) return null;
  const placed = placeLight(light, holder, worldOf(holder));
  const direction = parallelDirection(placed, originOf(world));
  const source = direction ? [-direction.x, -direction.y, -direction.z, 0] : [...Object.values(placed.position), 1];
  const plane = coefficientsOf(shadow.plane);
  const height = dot4(plane, source);
  if (!(height > 0)) return null;
  const flatten = Array.from({ length: 16 }, (_, i) => +(i % 5 === 0) - plane[i >> 2] * source[i & 3] / height);
  return mat4.multiply(world, flatten);
}

/** The lens's projection with depths brought forward a little, so that a shadow wins over the floor that it lies on. */
export function shadowProjection(lens: Lens, depthBits: number): number[] {
  const m = lens.toClip();
  const steps = 2 ** (1 - Math.min(depthBits, 20));
  m[10] -= steps * m[11];
  m[14] -= steps * m[15] + (lens.isOrthographic ? 1e-4 : 1e-3 * lens.settings.front);
  return m;
}
