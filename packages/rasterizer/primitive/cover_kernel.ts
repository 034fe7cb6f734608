/**
 * Sets up a list of triangles, finds their quads in one band, tests depth, and interpolates for those that are left.
 */
import { Block, Break, callKernel, For, type I32, type I32x4, If, type Kernel, Var } from "@softdx/jit";
import { kernelFor } from "../kernel_key.ts";
import { Draw, Primitive, PRIMITIVE_BYTES, Vertex } from "../layouts/records.ts";
import { Geometry, Linkage } from "../layouts/uniforms.ts";
import { QUEUE_BYTES, QUEUE_QUADS, Scratch, SMALL_TRIANGLE } from "../layouts/workspace.ts";
import { countSamples, type DepthPlan, testDepthAndStencil } from "../pixel/depth_stencil.ts";
import { type QuadPlan, type QuadValues, queuedBytes, storeQuad } from "../pixel/quad.ts";
import { shadeAtOnce, type ShadePlan } from "../pixel/shade_kernel.ts";
import { Surface } from "../pixel/surface.ts";
import { walkBox } from "./box_traversal.ts";
import { type InterpolationPlan, Interpolator } from "./interpolation.ts";
import { type Setup, setUp } from "./setup.ts";
import { walkSpans } from "./span_traversal.ts";
import type { Visitor } from "./traversal.ts";

/** All that shapes a cover kernel. */
export interface CoverPlan extends InterpolationPlan {
  /** The tests that can be made before shading. */
  readonly depth: DepthPlan | null;
  readonly countsSamples: boolean;
  /** `null` if nothing is shaded. */
  readonly quad: QuadPlan | null;
  /** Shading that is too short to be worth a queue. */
  readonly shade: ShadePlan | null;
}

/** Where quads go once they have passed. */
interface Destination {
  add(quad: QuadValues): void;
  /** Makes room for more or, at the end, finishes. */
  drain(isEnd: boolean): void;
}

/**
 * The queue of the shade kernel. Its quads may be of many triangles, so that tiny ones still fill that kernel's loops.
 */
function queue(plan: QuadPlan, scratch: I32, draw: I32): Destination {
  const start = Scratch.queue.address(scratch);
  const end = new Var(start);
  const size = queuedBytes(plan);
  return {
    add(quad) {
      storeQuad(end.value, plan, quad);
      end.value = end.value.add(size);
    },
    drain: (isEnd) =>
      If(end.value.ge(start.add(isEnd ? 1 : Math.min(QUEUE_QUADS * size, QUEUE_BYTES))), () => {
        callKernel(Draw.shadeKernel.load(draw), scratch, draw, end.value);
        end.value = start;
      }),
  };
}

function destinationOf({ quad, shade }: CoverPlan, scratch: I32, draw: I32): Destination | null {
  return shade
    ? { add: (values) => shadeAtOnce(shade, scratch, draw, values), drain() {} }
    : quad && queue(quad, scratch, draw);
}

/** 1 if a mask is set for x or for y. */
const inEitherAxis = (mask: I32x4): I32 => mask.signBits().and(3).ne(0);

/** `(scratch, draw, listEnd)` draws the part of the thread's triangles that lies in its band. */
export function coverKernel(plan: CoverPlan): Kernel {
  return kernelFor("cover", plan, (scratch, draw, listEnd) => {
    const destination = destinationOf(plan, scratch, draw);
    const geometry = Draw.geometry.load(draw);
    const surface = plan.depth && new Surface(plan.depth.surface, scratch);
    const [clipLow, clipHigh] = [Geometry.low, Geometry.high].map(([x]) => x.loadVector(geometry));
    const first = clipLow.max(Scratch.low[0].loadVector(scratch));
    const last = clipHigh.min(Scratch.high[0].loadVector(scratch));
    const sampleOffset = Scratch.sampleOffset[0].loadVector(scratch);

    const visitorOf = (setup: Setup, vertices: I32[]): Visitor => {
      const interpolator = new Interpolator(plan, plan.quad, setup, vertices, geometry, scratch);
      const isClockwise = setup.area.gt(0);
      return (x, y, dx, dy, covered) => {
        const zPlusOne = interpolator.depthAt(dx, dy);
        const pass = (covered: I32x4): void => {
          if (plan.countsSamples) countSamples(scratch, draw, covered);
          destination?.add({ x, y, covered, zPlusOne, isClockwise, ...interpolator.varyingsAt(dx, dy) });
        };
        if (!surface) return If(covered.signBits(), () => pass(covered));
        const goesOn = destination || plan.countsSamples;
        testDepthAndStencil(
          plan.depth!,
          surface,
          draw,
          { x, y, covered, zPlusOne, isClockwise },
          goesOn ? pass : undefined,
        );
      };
    };

    For(Scratch.list.address(scratch), listEnd, PRIMITIVE_BYTES, (triangle) =>
      Block((next) => {
        const vertices = Primitive.corners.map((corner) => corner.load(triangle));
        const positions = vertices.map((vertex) => Vertex.x.loadVector(vertex));
        const setup = setUp(plan.isMultisampled ? positions.map((position) => position.sub(sampleOffset)) : positions);
        const low = setup.low.max(first);
        const high = setup.high.min(last);
        const drain = (): void => destination?.drain(false);
        const isCulled = setup.area.mul(Linkage.expandedCullSign.splat(Draw.linkage.load(draw))).lt(0).or(
          setup.area.eq(0),
        );
        Break(next, inEitherAxis(low.gt(high).or(isCulled)));
        // A box is walked in whole quads, so it must not reach outside the clip rectangle.
        const isLarge = setup.high.sub(setup.low).gt(SMALL_TRIANGLE - 2);
        If(
          inEitherAxis(isLarge.or(clipLow.gt(setup.low)).or(setup.high.gt(clipHigh))),
          () => walkSpans(setup, low, high, visitorOf(setup, vertices), drain),
          () => {
            walkBox(setup, low, high, scratch, () => visitorOf(setup, vertices));
            drain();
          },
        );
      }));
    destination?.drain(true);
  });
}
