import type { Vector3 } from "@softdx/core";
import * as vec3 from "@softdx/core/vec3";
import type { Basis } from "./bases.ts";

/** The step of the central differences that give derivatives. On polynomials in doubles, they are good to 1e-9. */
const STEP = 1e-5;

/** How far towards the middle of a patch a normal is looked for, where the patch is pinched to a point. */
const NUDGE = 1e-3;

/** Patches of one kind. Each control point has `width` numbers, of which the first three are its position. */
export interface PatchSurface {
  basis: Basis;
  width: number;
  controls: Float32Array;
  /** The control points of each patch in turn. */
  indices: Uint32Array;
}

/** Fills `out` with the first numbers of the surface at a place. */
export function evaluate(surface: PatchSurface, patch: number, u: number, v: number, out: Float64Array): Float64Array {
  const { basis, width, controls, indices } = surface;
  const weights = basis.weights(u, v);
  out.fill(0);
  for (let i = 0; i < weights.length; i++) {
    if (!weights[i]) continue;
    const at = width * indices[patch * weights.length + i];
    for (let k = 0; k < out.length; k++) out[k] += weights[i] * controls[at + k];
  }
  return out;
}

const scratch = /* @__PURE__ */ new Float64Array(3);

export function positionAt(surface: PatchSurface, patch: number, u: number, v: number): Vector3 {
  evaluate(surface, patch, u, v, scratch);
  return vec3.of(scratch[0], scratch[1], scratch[2]);
}

/** The derivative of the position along (`du`, `dv`). */
export function partialAt(surface: PatchSurface, patch: number, u: number, v: number, du: number, dv: number): Vector3 {
  const ahead = positionAt(surface, patch, u + STEP * du, v + STEP * dv);
  return vec3.scale(vec3.subtract(ahead, positionAt(surface, patch, u - STEP * du, v - STEP * dv)), 0.5 / STEP);
}

/** The unit normal of the surface itself. */
export function normalAt(surface: PatchSurface, patch: number, u: number, v: number, mayNudge = true): Vector3 {
  const alongU = partialAt(surface, patch, u, v, 1, 0);
  const alongV = partialAt(surface, patch, u, v, 0, 1);
  const normal = vec3.cross(alongU, alongV);
  const isPinched = vec3.length(normal) <= 1e-6 * (vec3.dot(alongU, alongU) + vec3.dot(alongV, alongV));
  if (!isPinched || !mayNudge) return vec3.normalize(normal);
  return normalAt(surface, patch, u + NUDGE * (1 / 3 - u), v + NUDGE * (1 / 3 - v), false);
}
