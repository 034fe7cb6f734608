/**
 * Samples a texture for four pixels or vertices: picks levels, locates texels, and blends them.
 *
 * A *footprint* is the square of the texels that one pixel spans, which saves a square root. The level of detail is
 * log2 of the span, and so half of log2 of the footprint.
 */
import { F32x4, For, type I32, I32x4, If, sizeOf, Var } from "@softdx/jit";
import { Draw } from "../layouts/records.ts";
import { Sampler } from "../layouts/uniforms.ts";
import { type AnyColor, type Arithmetic, BYTES, FLOATS, fromArgb, joinHalves, vectorsOf } from "../maths/color.ts";
import { log2 } from "../maths/functions.ts";
import { add, type Components, constant, scale } from "../maths/geometry.ts";
import { locate, type Nearest } from "./addressing.ts";
import { type Carry, IN_REGISTERS } from "./carry.ts";
import { bilinearBytes, bilinearFloats, nearestBytes, nearestFloats } from "./filter.ts";
import { cubeFace, type Detail, footprintOf, footprintsAlong, gradientsOf } from "./footprint.ts";
import { largestLevel, levelOfEachPixel, levelOfQuad, type LevelValues } from "./levels.ts";
import type { SamplerPlan } from "./sampler_plan.ts";

/** Generates the code that reads texels whose places are already known. */
export type Reader = () => AnyColor;

/** A texture that is drawn one to one must not flicker between its two filters. */
const MINIFIED = 1.001;

/** A weight under half of 1/256 cannot change an 8-bit colour, so the second level need not be read. */
const LEAST_WEIGHT = 1 / 512;

/** A ratio that interpolation has left just over a whole number takes no further tap. */
const RATIO_SLACK = 0.01;

/** Which pixels take the nearest texel. It takes a mask only if the two filters differ. */
function nearestFor({ magnify, minify }: SamplerPlan, footprint: F32x4): Nearest {
  if ((magnify === "point") === (minify === "point")) return magnify === "point";
  const isMinified = footprint.gt(MINIFIED);
  return minify === "point" ? isMinified : isMinified.not();
}

/**
 * The level of detail, rounded, without a logarithm. A float's exponent e is the floor of its log2, so
 *
 *     floor(log2(footprint) / 2 + 1/2) = floor((e + 1) / 2)
 *
 * Bits 23 to 30 of the float hold e + 127. Taking 126 off there leaves e + 1, and a shift by 23 + 1 halves it.
 */
function nearestLevel(footprint: F32x4): I32x4 {
  return footprint.as(I32x4).sub(126 << 23).shr(24);
}

/** One use of a sampler. */
class Lookup {
  readonly #plan: SamplerPlan;
  readonly #draw: I32;
  readonly #carry: Carry;
  readonly #isPerPixel: boolean;
  readonly #arithmetic: Arithmetic<AnyColor>;

  constructor(plan: SamplerPlan, draw: I32, carry: Carry, isPerPixel: boolean) {
    this.#plan = plan;
    this.#draw = draw;
    this.#carry = carry;
    this.#isPerPixel = isPerPixel;
    this.#arithmetic = plan.isFloat ? FLOATS : BYTES;
  }

  get sampler(): I32 {
    return Draw.samplers.load(this.#draw).add(this.#plan.slot * sizeOf(Sampler));
  }

  /** With the filters and levels that suit a footprint. */
  filtered(coordinates: Components, face: I32x4 | null, footprint: F32x4): Reader {
    const { sampler } = this;
    const { mip } = this.#plan;
    const nearest = nearestFor(this.#plan, footprint);
    if (mip === "none") return this.#inLevel(largestLevel(sampler), coordinates, face, nearest);
    const inLevel = (number: I32x4): Reader => {
      const level = this.#isPerPixel ? levelOfEachPixel(sampler, number) : levelOfQuad(sampler, number.lane(0));
      return this.#inLevel(level, coordinates, face, nearest);
    };
    if (mip === "point") return inLevel(nearestLevel(footprint));
    const lod = log2(footprint, "rough").mul(0.5).clamp(0, F32x4.fromInt(Sampler.lastLevel.splat(sampler)));
    const number = lod.floor().roundToInt();
    const larger = inLevel(number);
    const smaller = inLevel(number.add(1));
    return this.#betweenLevels(larger, smaller, this.#carry.value(lod.sub(lod.floor())));
  }

  /** Fades from one level to the next, and reads the second only if some pixel needs it. */
  #betweenLevels(larger: Reader, smaller: Reader, weight: () => F32x4): Reader {
    return () => {
      const first = larger();
      // A colour is two or four vectors, and each needs a variable to get out of the branch.
      const [vectors, toColor] = vectorsOf(first);
      const result = vectors.map((vector) => new Var(vector));
      If(weight().gt(LEAST_WEIGHT).any(), () => {
        const [faded] = vectorsOf(this.#arithmetic.fade(first, smaller(), weight()));
        faded.forEach((vector, i) => result[i].value = vector);
      });
      return toColor(result.map((vector) => vector.value));
    };
  }

  #inLevel(level: LevelValues, coordinates: Components, face: I32x4 | null, nearest: Nearest): Reader {
    const carry = this.#carry;
    const { isFloat } = this.#plan;
    const location = locate(this.#plan, level, coordinates, face, nearest);
    const images = location.addresses.map((addresses) => carry.lanes(addresses));
    const filter = nearest === true
      ? isFloat ? nearestFloats : nearestBytes
      : this.#bilinear(level, location.u, location.v);
    const sliceWeight = images[1] && carry.value(location.sliceWeight);
    const share = location.share && carry.value(location.share);
    return () => {
      const [near, far] = images.map((image): AnyColor => filter(image()));
      const color = far ? this.#arithmetic.fade(near, far, sliceWeight()) : near;
      if (!share) return color;
      const border = this.#arithmetic.from(fromArgb(Sampler.borderColor.splat(this.sampler)));
      return this.#arithmetic.fade(border, color, share());
    };
  }

  /**
   * The filter's weights travel in one vector of 16-bit lanes:
   *
   *     u           [ place0    place1    place2    place3  ]
   *     v           [ place0    place1    place2    place3  ]
   *     fractions   [ u0  v0    u1  v1    u2  v2    u3  v3  ]   the low 8 bits of each
   */
  #bilinear({ pitch, sharedPitch }: LevelValues, u: I32x4, v: I32x4): (top: I32[]) => AnyColor {
    const carry = this.#carry;
    const fractions = carry.value(joinHalves(u, v.shl(16)).and(255));
    const shared = sharedPitch && carry.value(sharedPitch);
    const pitches = shared ? () => Array(4).fill(shared()) : carry.lanes(pitch);
    return (top) => {
      const steps = pitches();
      const bottom = top.map((address, lane) => address.add(steps[lane]));
      return (this.#plan.isFloat ? bilinearFloats : bilinearBytes)({ top, bottom, fractions: fractions() });
    };
  }

  /**
   * The mean of several taps along the footprint's longer axis, each from a level that suits the shorter.
   *
   *     |<------------- axis ------------->|
   *     |   x    |   x    |   x    |   x   |    tap i of n lies at (i + 1/2) / n - 1/2
   */
  anisotropic(coordinates: Components, { gradients = gradientsOf(coordinates) }: Detail): Components {
    const [across, down] = footprintsAlong(gradients, this.sampler);
    const isWide = across.gt(down);
    const longer = across.max(down);
    // Taps closer than a texel add nothing, so the shorter axis counts as at least that.
    const shorter = across.min(down).max(1);
    const ratio = longer.div(shorter).sqrt().sub(RATIO_SLACK).ceil();
    // The quad shares one loop, so its first pixel decides.
    const count = ratio.clamp(1, Sampler.maxAnisotropy.splat(this.sampler)).broadcast(0);
    const share = F32x4.of(1).div(count);
    const axis = gradients[0].map((step, i) => isWide.select(step, gradients[1][i]));
    const sum = constant(0, 0, 0, 0).map((zero) => new Var(zero));
    const ofOneTap = longer.mul(share).mul(share);
    // Taps along a minified axis still take the minifying filter, so they stay just over its threshold.
    const footprint = ofOneTap.max(longer.min(2 * MINIFIED - 1));
    For(0, count.roundToInt().lane(0), 1, (tap) => {
      const offset = F32x4.fromInt(I32x4.splat(tap)).add(0.5).mul(share).sub(0.5);
      const read = this.filtered(add(coordinates, scale(axis, offset)), null, footprint);
      FLOATS.from(read()).forEach((channel, i) => sum[i].value = sum[i].value.add(channel));
    });
    return sum.map((channel) => channel.value.mul(share));
  }
}

/** Locates the texels now, and returns what reads them. A unit without a texture gives opaque black. */
export function sample(
  plan: SamplerPlan | null | undefined,
  draw: I32,
  given: Components,
  detail: Detail = {},
  carry: Carry = IN_REGISTERS,
): Reader {
  if (!plan) return () => constant(0, 0, 0, 1);
  const isPerPixel = Object.keys(detail).length > 0;
  const coordinates = given.slice(0, plan.kind === "2d" ? 2 : 3);
  if (detail.gradients) {
    detail = { gradients: detail.gradients.map((gradient) => gradient.slice(0, coordinates.length)) };
  }
  if (plan.minify === "anisotropic" && !detail.level && !detail.bias) {
    const mean = new Lookup(plan, draw, IN_REGISTERS, isPerPixel).anisotropic(coordinates, detail);
    const channels = mean.map((channel) => carry.value(channel));
    return () => channels.map((channel) => channel());
  }
  const lookup = new Lookup(plan, draw, carry, isPerPixel);
  if (plan.kind !== "cube") return lookup.filtered(coordinates, null, footprintOf(coordinates, detail, lookup.sampler));
  // Neighbouring pixels may meet different faces, so the footprint comes from points on the cube, not on a face.
  const { face, place: onFace, inverseScale } = cubeFace(coordinates);
  const scaled = {
    ...detail,
    gradients: detail.gradients?.map((gradient) => scale(gradient.slice(0, 3), inverseScale)),
  };
  return lookup.filtered(onFace, face, footprintOf(scale(coordinates, inverseScale), scaled, lookup.sampler));
}
