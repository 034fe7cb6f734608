/**
 * The depth and stencil tests. Depth travels as 1 + z, whose 23 mantissa bits are z in fixed point: storing it takes a
 * shift, where a conversion would take five instructions. So deeper formats hold 23 significant bits.
 */
import { type F32x4, I32, I32x4, If } from "@softdx/jit";
import type { Channel } from "@softdx/pixel-format";
import { Draw } from "../layouts/records.ts";
import { PixelValues } from "../layouts/uniforms.ts";
import { Scratch } from "../layouts/workspace.ts";
import { COUNTER_STRIDE } from "../resources/sample_counter.ts";
import type { Comparison, StencilFace, StencilOperation } from "../state/output_state.ts";
import type { QuadValues } from "./quad.ts";
import type { Surface, SurfacePlan } from "./surface.ts";

/** All that shapes the tests. */
export interface DepthPlan {
  readonly surface: SurfacePlan;
  readonly depth: Channel;
  readonly test: Comparison;
  readonly write: boolean;
  /** `faces` has one entry for all triangles, or one for clockwise and one for counterclockwise. */
  readonly stencil: { readonly channel: Channel; readonly faces: readonly StencilFace[] } | null;
}

const MANTISSA_BITS = 23;
const JUST_BELOW_TWO = 2 - 2 ** -MANTISSA_BITS;

export const maskOf = ({ bits, shift }: Channel): number => (2 ** bits - 1) * 2 ** shift | 0;

/**
 * What a buffer holds, in place, for a depth in 0..1: the same as drawing would store, but all ones for the far plane.
 */
export function storedDepth(channel: Channel, z: number): number {
  const rounded = Math.fround(1 + Math.fround(Math.min(Math.max(z || 0, 0), 1))) - 1;
  if (channel.type === "float") return new Int32Array(Float32Array.of(rounded).buffer)[0];
  return rounded < 1 ? Math.floor(rounded * 2 ** channel.bits) << channel.shift : maskOf(channel);
}

/** Where unsigned `a` relates to `b` as the comparison says. */
export function compare(comparison: Comparison, a: I32x4, b: I32x4): I32x4 {
  const results = {
    never: () => I32x4.of(0),
    less: () => a.ltU(b),
    equal: () => a.eq(b),
    lessEqual: () => a.leU(b),
    greater: () => a.gtU(b),
    notEqual: () => a.ne(b),
    greaterEqual: () => a.geU(b),
    always: () => I32x4.of(-1),
  };
  return results[comparison]();
}

/** The new depth in its place in the word, and the bits of that place that it decides. */
function encodeDepth({ type, bits, shift }: Channel, zPlusOne: F32x4): [I32x4, number] {
  if (type === "float") return [zPlusOne.clamp(1, 2).sub(1).as(I32x4), -1];
  const kept = Math.min(bits, MANTISSA_BITS);
  const lowest = shift + bits - kept;
  const atTop = zPlusOne.clamp(1, JUST_BELOW_TWO).as(I32x4).shl(32 - MANTISSA_BITS);
  const placed = lowest === 32 - MANTISSA_BITS ? atTop : atTop.shrU(32 - kept).shl(lowest);
  return [placed, maskOf({ type, bits: kept, shift: lowest })];
}

function applyOperation(operation: StencilOperation, stored: I32x4, reference: I32x4, largest: number): I32x4 {
  const results = {
    keep: () => stored,
    zero: () => I32x4.of(0),
    replace: () => reference,
    incrementClamp: () => stored.add(1).min(largest),
    decrementClamp: () => stored.sub(1).max(0),
    invert: () => stored.not(),
    increment: () => stored.add(1),
    decrement: () => stored.sub(1),
  };
  return results[operation]();
}

/** Where one face's stencil test passes, and the stencil's next value. */
function testStencil(face: StencilFace, channel: Channel, word: I32x4, passesDepth: I32x4, values: I32): I32x4[] {
  const largest = 2 ** channel.bits - 1;
  const stored = word.shrU(channel.shift).and(largest);
  const reference = PixelValues.stencil.reference.splat(values).and(largest);
  const mask = PixelValues.stencil.mask.splat(values);
  const passes = compare(face.test, reference.and(mask), stored.and(mask));
  const [pass, depthFail, fail] = [face.pass, face.depthFail, face.fail].map((operation) =>
    applyOperation(operation, stored, reference, largest)
  );
  const passed = face.pass === face.depthFail ? pass : passesDepth.select(pass, depthFail);
  return [passes, face.test === "always" ? passed : passes.select(passed, fail)];
}

/** One quad, as the tests see it. */
export type TestedQuad = Pick<QuadValues, "x" | "y" | "covered" | "zPlusOne" | "isClockwise">;

/** Runs both tests and stores what they change. Returns where both pass. */
export function testDepthAndStencil(
  plan: DepthPlan,
  surface: Surface,
  draw: I32,
  quad: TestedQuad,
  then?: (passes: I32x4) => void,
): I32x4 {
  const { depth, test, stencil } = plan;
  const { covered } = quad;
  const rows = surface.quadAt(quad.x, quad.y);
  const [stored] = surface.load(rows);
  const [incoming, significant] = encodeDepth(depth, quad.zPlusOne);
  const everything = 256 ** plan.surface.pixelBytes - 1 | 0;
  // Lower bits cannot change the outcome of these two comparisons.
  const ignoresLowBits = (test === "lessEqual" || test === "greater") &&
    depth.shift + depth.bits === 8 * plan.surface.pixelBytes;
  const passesDepth = compare(
    test,
    incoming,
    ignoresLowBits || significant === everything ? stored : stored.and(significant),
  );
  let passes = test === "always" ? covered : covered.and(passesDepth);
  let word = stored;
  if (stencil) {
    const { channel, faces } = stencil;
    const values = Draw.pixel.load(draw);
    const [one, other] = faces.map((face) => testStencil(face, channel, stored, passesDepth, values));
    const [passesStencil, next] = other ? one.map((result, i) => quad.isClockwise.select(result, other[i])) : one;
    const writable = PixelValues.stencil.writeMask.splat(values).shl(channel.shift).and(maskOf(channel));
    const changes = faces.some(({ pass, depthFail, fail }) =>
      [pass, depthFail, fail].some((operation) => operation !== "keep")
    );
    if (changes) word = covered.and(writable).select(next.shl(channel.shift), word);
    passes = passes.and(passesStencil);
  }
  const store = (): void => {
    if (plan.write) word = (maskOf(depth) === everything ? passes : passes.and(maskOf(depth))).select(incoming, word);
    if (word !== stored) surface.store(rows, [word], covered);
  };
  // Only the stencil can change where nothing passes.
  const mustStore = word !== stored || !then;
  if (mustStore) store();
  if (!then) return passes;
  If(passes.signBits(), () => {
    if (!mustStore) store();
    then(passes);
  });
  return passes;
}

/** Adds the pixels that passed to the draw's counter. */
export function countSamples(scratch: I32, draw: I32, passes: I32x4): void {
  const count = Scratch.thread.load(scratch).mul(COUNTER_STRIDE).add(Draw.counter.load(draw));
  I32.load(count).add(passes.signBits().countOnes()).store(count);
}
