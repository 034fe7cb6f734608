/**
 * From texture coordinates to texel addresses, in one level.
 *
 * A decoded level has a ring of one texel around it, copied from the far side. A *place* measures one axis in 256ths of
 * a texel, from the centre of the ring's first texel. For a level that is 4 wide:
 *
 *     coordinate           0         1/4        1/2        3/4         1
 *                | ring: 3 | texel 0  | texel 1  | texel 2  | texel 3  | ring: 0 |
 *     column          0         1          2          3          4          5
 *     place           0        256        512        768        1024       1280
 *
 * So place = 256 width coordinate + 128. Its upper bits are the column of a bilinear filter's first texel, and its low
 * 8 bits weigh the second. Half a texel further on, the upper bits are the column of the nearest texel.
 */
import { F32x4, I16x8, I32x4 } from "@softdx/jit";
import { joinHalves } from "../maths/color.ts";
import type { Components } from "../maths/geometry.ts";
import type { AddressMode } from "../state/pixel_state.ts";
import type { LevelValues } from "./levels.ts";
import type { SamplerPlan } from "./sampler_plan.ts";

/** Which pixels take the nearest texel: all, none, or those of a mask. */
export type Nearest = boolean | I32x4;

const TEXEL = 256;
const HALF_TEXEL = 128;
const FRACTION_BITS = 8;
const FRACTION_MASK = 255;

/**
 * Floats from 2^23 to 2^24 are one apart, so adding this rounds a place to a whole number, and leaves that in the low
 * 23 bits. The largest is 256 x 16,385, just over 2^22.
 *
 *     bit   31 ... 24   23 ... 8   7 ... 0
 *             0x4b       column    fraction
 */
const TO_INTEGER = 2 ** 23;

/**
 * How far short of a texel's edge, in 256ths, still picks that texel. Sprites often put every pixel on an edge, where
 * the errors of interpolation must not decide; more slack than that needs would move other pictures' edges.
 */
const EDGE_SLACK = 1 / 8;

/** Folds a coordinate into 0..1, or for the clamping modes towards it. */
function fold(mode: AddressMode, t: F32x4): F32x4 {
  if (mode === "wrap") return t.sub(t.floor());
  if (mode !== "mirror") return mode === "mirrorOnce" ? t.abs() : t;
  // A mirrored texture starts at every even number, and runs both ways from there.
  const nearestEven = t.mul(0.5).nearest().mul(2);
  return t.sub(nearestEven).abs();
}

/** Rounding would carry anything within half a 256th over an edge. This takes off all of that but the slack. */
function lessRounding(place: F32x4, nearest: Nearest): F32x4 {
  const excess = F32x4.of(0.5 - EDGE_SLACK);
  return nearest === false ? place : place.sub(nearest === true ? excess : excess.and(nearest));
}

/** The place of a coordinate, in the bits that `TO_INTEGER` shows. `length` is the level's, in 256ths of a texel. */
function placeAlong(mode: AddressMode, t: F32x4, length: F32x4, nearest: Nearest): I32x4 {
  const scaled = lessRounding(fold(mode, t).mul(length), nearest);
  // The ring suits only wrapping. The other modes stop at the centres of the outer texels, where it weighs nothing.
  const within = mode === "wrap" ? scaled : scaled.clamp(HALF_TEXEL, length.sub(HALF_TEXEL));
  const place = within.add(TO_INTEGER + (nearest === true ? TEXEL : HALF_TEXEL)).as(I32x4);
  if (typeof nearest === "boolean") return place;
  // All four pixels go through the bilinear filter, which with a fraction of zero gives its first texel alone.
  return place.add(nearest.and(HALF_TEXEL)).andNot(nearest.and(FRACTION_MASK));
}

/**
 * How much of the filter lies on the texture rather than on its border, along one axis. A bilinear filter is one texel
 * wide: half of it is inside at the texture's edge, and all of it half a texel further in.
 */
function shareInside(t: F32x4, length: F32x4, nearest: Nearest): F32x4 {
  const fromStart = t.mul(length);
  const isInside = fromStart.ge(-EDGE_SLACK).and(fromStart.lt(length.sub(EDGE_SLACK)));
  const ofNearest = F32x4.of(1).and(isInside);
  const texelsFromEdge = fromStart.min(length.sub(fromStart)).mul(1 / TEXEL);
  const ofBilinear = texelsFromEdge.add(0.5).clamp(0, 1);
  return typeof nearest === "boolean" ? nearest ? ofNearest : ofBilinear : nearest.select(ofNearest, ofBilinear);
}

/** Where a filter reads. */
export interface Location {
  /** The first texel in each image: one, or two slices of a volume. */
  addresses: I32x4[];
  /** The low 8 bits weigh the next column and the next row. */
  u: I32x4;
  v: I32x4;
  sliceWeight: F32x4;
  /** The texture's share against the border colour, if there is a border. */
  share: F32x4 | null;
}

/** The numbers of a volume's slices to blend, and the second's weight. No ring lies around the slices. */
function slicesAt(mode: AddressMode, t: F32x4, count: F32x4, nearest: Nearest): [I32x4[], F32x4] {
  const place = placeAlong(mode, t, count.mul(TEXEL), nearest);
  const last = count.roundToInt().sub(1);
  // A place counts the ring, so its column is the number of the second slice. The first may be -1.
  const second = place.shrU(FRACTION_BITS).and(0xffff);
  const slices = [second.sub(1), second].slice(0, nearest === true ? 1 : 2);
  // Unsigned, -1 is the largest number, so the minimum makes it the last slice.
  const wrap = (slice: I32x4): I32x4 => slice.gt(last).select(I32x4.of(0), slice.minU(last));
  const clamp = (slice: I32x4): I32x4 => slice.max(0).min(last);
  return [slices.map(mode === "wrap" ? wrap : clamp), F32x4.fromInt(place.and(FRACTION_MASK)).mul(1 / TEXEL)];
}

/**
 * The bytes from the ring's corner to each pixel's first texel. In 16-bit lanes, one instruction limits both axes, and
 * one multiplies and adds them:
 *
 *     texel   [ column0   row0       column1   row1       ... ]
 *     limit   [ width+1   height+1   width+1   height+1   ... ]
 *     steps   [ 1         width+2    1         width+2    ... ]
 *     dot     [ index0               index1               ... ]
 */
function offsetOf(u: I32x4, v: I32x4, level: LevelValues, isFloat: boolean): I32x4 {
  const texel = joinHalves(u.shrU(FRACTION_BITS), v.shl(16 - FRACTION_BITS));
  // The limit is what keeps NaN and infinity inside the texture.
  const index = texel.minU(level.limit.as(I16x8)).dot(level.steps.as(I16x8));
  return index.shl(Math.log2(isFloat ? 16 : 4));
}

export function locate(
  plan: SamplerPlan,
  level: LevelValues,
  coordinates: Components,
  face: I32x4 | null,
  nearest: Nearest,
): Location {
  const [scaleU, scaleV, slices] = [level.scaleU, level.scaleV, level.slices].map((value) => value.as(F32x4));
  const lengths = [scaleU, scaleV, slices.mul(TEXEL)];
  const [u, v] = [0, 1].map((axis) => placeAlong(plan.address[axis], coordinates[axis], lengths[axis], nearest));
  const address = offsetOf(u, v, level, plan.isFloat).add(level.address);
  const [images, sliceWeight] = coordinates[2]
    ? slicesAt(plan.address[2], coordinates[2], slices, nearest)
    : [face && [face], F32x4.of(0)];
  const shares = coordinates.flatMap((t, axis) =>
    plan.address[axis] === "border" ? [shareInside(t, lengths[axis], nearest)] : []
  );
  return {
    addresses: images?.map((image) => image.mul(level.slicePitch).add(address)) ?? [address],
    u,
    v,
    sliceWeight,
    share: shares.length ? shares.reduce((a, b) => a.mul(b)) : null,
  };
}
