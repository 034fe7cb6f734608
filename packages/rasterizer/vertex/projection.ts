/** From clip space to the screen, for four vertices. */
import { F32x4, For, I32, I32x4, If, sizeOf, Var } from "@softdx/jit";
import { GUARD_BAND, OUTSIDE, SUBPIXELS } from "../layouts/records.ts";
import { FIXED_PLANES, Geometry } from "../layouts/uniforms.ts";
import { type Components, dot, scale, splatAll } from "../maths/geometry.ts";
import type { Outputs } from "./fixed_function.ts";

/** Pixels to the nearest subpixel. */
export const snap = (pixels: F32x4): I32x4 => pixels.mul(SUBPIXELS).nearest().toInt();

/** Where a number is positive and finite. */
export const isUsable = (w: F32x4): I32x4 => w.gt(1e-30).and(w.lt(1e30));

/** A position after and before the division by w, and where that division means something. */
type Placed = [screen: F32x4[], homogeneous: F32x4[], isValid: I32x4];

function placePretransformed([x, y, z, given]: Components): Placed {
  const rhw = isUsable(given).select(given, 1); // Programs that draw flat sprites often leave it zero.
  return [[x, y, z, rhw], scale([x, y, z, F32x4.of(1)], F32x4.of(1).div(rhw)), I32x4.of(-1)];
}

function placeInViewport([x, y, z, w]: Components, geometry: I32): Placed {
  const { halfWidth, halfHeight, centerX, centerY } = Geometry.viewport;
  const rhw = F32x4.of(1).div(w);
  const right = x.mul(halfWidth.splat(geometry));
  const up = y.mul(halfHeight.splat(geometry));
  const screen = [
    centerX.splat(geometry).add(right.mul(rhw)),
    centerY.splat(geometry).sub(up.mul(rhw)),
    z.mul(rhw),
    rhw,
  ];
  const homogeneous = [centerX.splat(geometry).mul(w).add(right), centerY.splat(geometry).mul(w).sub(up), z, w];
  return [screen, homogeneous, isUsable(w)];
}

/**
 * The `x`, `y`, `z` and `rhw` of four vertices. One that is outside some plane gets its flags in `x`. The clipper gets
 * the positions as they were before the division: working them back from subpixels would make a wide floor swim.
 */
export function project(outputs: Outputs, clipDepth: boolean, geometry: I32, undivided: I32): I32x4[] {
  const given = outputs.positiont0 ?? outputs.position0!;
  const [[x, y, z, rhw], homogeneous, isValid] = outputs.positiont0
    ? placePretransformed(given)
    : placeInViewport(given, geometry);
  let isInside = isValid.and(x.abs().le(GUARD_BAND)).and(y.abs().le(GUARD_BAND));
  if (clipDepth) isInside = isInside.and(given[2].ge(0)).and(given[2].le(outputs.positiont0 ? 1 : given[3]));
  homogeneous.forEach((component, i) => component.store(undivided, 16 * i));
  const first = new Var(snap(x));
  const planeCount = Geometry.planeCount.load(geometry);
  If(isInside.all().not().or(planeCount.gt(FIXED_PLANES)), () => {
    const flags = new Var(I32x4.of(0));
    For(0, planeCount, 1, (number) => {
      const plane = splatAll(Geometry.planes[0], number.mul(sizeOf(Geometry.planes[0])).add(geometry));
      flags.value = flags.value.or(I32x4.splat(I32.from(1).shl(number)).andNot(dot(homogeneous, plane, 4).ge(0)));
    });
    const isKept = isInside.and(flags.value.shrU(FIXED_PLANES).eq(0));
    first.value = isKept.select(first.value, flags.value.or(OUTSIDE));
  });
  return [first.value, snap(y), z.as(I32x4), rhw.as(I32x4)];
}
