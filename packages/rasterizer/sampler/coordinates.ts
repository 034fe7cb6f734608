/** What texture stages and pixel shaders alike do to texture coordinates before a lookup. */
import { F32x4, type I32 } from "@softdx/jit";
import { PixelValues } from "../layouts/uniforms.ts";
import { type Components, scale } from "../maths/geometry.ts";

/** Texture coordinates, moved by a bump map's texel through a stage's matrix. */
export function perturb([u, v, ...rest]: Components, [du, dv]: Components, stage: number, values: I32): Components {
  const [m00, m01, m10, m11] = PixelValues.stages[stage].bumpMatrix.map((element) => element.splat(values));
  return [u.add(du.mul(m00)).add(dv.mul(m10)), v.add(du.mul(m01)).add(dv.mul(m11)), ...rest];
}

/** How much a bump map's texel dims the environment. */
export function bumpLuminance(bump: Components, stage: number, values: I32): F32x4 {
  const { luminanceScale, luminanceOffset } = PixelValues.stages[stage];
  return bump[2].mul(luminanceScale.splat(values)).add(luminanceOffset.splat(values));
}

export function divideByW(coordinates: Components): Components {
  return scale(coordinates, F32x4.of(1).div(coordinates[3]));
}
