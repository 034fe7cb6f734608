/** How much of a texture a pixel covers. Footprints are squared lengths in texels of the largest level. */
import { F32x4, type I32, I32x4 } from "@softdx/jit";
import { Sampler } from "../layouts/uniforms.ts";
import { exp2 } from "../maths/functions.ts";
import { type Components, dot, multiply, scale } from "../maths/geometry.ts";

/** What a shader may say of the level of detail. With any of it, each pixel has a level of its own. */
export interface Detail {
  bias?: F32x4;
  level?: F32x4;
  /** The change in the coordinates to the next column, and to the next row. */
  gradients?: Components[];
}

/** The same for the whole quad: from its top left pixel to the right, and down. */
export function gradientsOf(coordinates: Components): Components[] {
  return [1, 2].map((lane) => coordinates.map((values) => values.broadcast(lane).sub(values.broadcast(0))));
}

/** The footprint along each of two gradients. */
export function footprintsAlong(gradients: Components[], sampler: I32): F32x4[] {
  const texels = [Sampler.texelsPerUnit[0], Sampler.texelsPerUnit[2], Sampler.texelsPerUnitW].map((size) =>
    size.splat(sampler)
  );
  return gradients.map((gradient) => multiply(gradient, texels)).map((step) => dot(step, step, step.length));
}

/** The larger footprint, of two or three coordinates. */
export function footprintOf(coordinates: Components, { bias, level, gradients }: Detail, sampler: I32): F32x4 {
  if (level) return exp2(level.add(Sampler.lodBias.splat(sampler)).mul(2), "fine");
  if (bias) return footprintOf(coordinates, {}, sampler).mul(exp2(bias.mul(2), "fine"));
  if (gradients || coordinates.length > 2) {
    const [across, down] = footprintsAlong(gradients ?? gradientsOf(coordinates), sampler);
    return across.max(down);
  }
  // The usual case, with all four differences in one vector.
  const [u, v] = coordinates;
  const differences = u.shuffle(v, [1, 2, 5, 6]).sub(u.shuffle(v, [0, 0, 4, 4]));
  const steps = differences.mul(Sampler.texelsPerUnit[0].loadVector(sampler));
  const squares = steps.mul(steps);
  const sums = squares.add(squares.swizzle(2, 3, 0, 1));
  return sums.max(sums.swizzle(1, 0, 3, 2));
}

/** Where a direction meets a cube. `inverseScale` takes the direction onto a cube whose side is 1. */
export function cubeFace([x, y, z]: Components): { face: I32x4; place: Components; inverseScale: F32x4 } {
  const isZ = z.abs().ge(x.abs().max(y.abs()));
  const isY = y.abs().ge(x.abs()).andNot(isZ);
  const major = isZ.select(z, isY.select(y, x));
  const sign = major.and(-0);
  const inverseScale = F32x4.of(0.5).div(major.abs());
  const right = isZ.select(x.xor(sign), isY.select(x, z.neg().xor(sign)));
  const down = isY.select(z.xor(sign), y.neg());
  const face = isZ.and(4).or(isY.and(2)).or(major.as(I32x4).shrU(31));
  return { face, place: scale([right, down], inverseScale).map((along) => along.add(0.5)), inverseScale };
}
