/**
 * Depth and varyings across a triangle. Each is a function of the distance from the first vertex, and of nothing else.
 */
import { F32x4, type I32, I32x4 } from "@softdx/jit";
import { SUBPIXELS, Vertex } from "../layouts/records.ts";
import { Geometry } from "../layouts/uniforms.ts";
import { isColor } from "../layouts/varyings.ts";
import { Scratch } from "../layouts/workspace.ts";
import { packChannels } from "../maths/color.ts";
import type { QuadPlan } from "../pixel/quad.ts";
import { loadChannels } from "./clipper.ts";
import type { Setup } from "./setup.ts";

/** The state that shapes interpolation. */
export interface InterpolationPlan {
  readonly hasSlopeBias: boolean;
  readonly isAffine: boolean;
  readonly isFlat: boolean;
  readonly isMultisampled: boolean;
}

/** Four values are linear across the screen, and share a vector: two barycentric weights over w, 1 / w, and depth. */
const [SECOND, THIRD, RHW, DEPTH] = [0, 1, 2, 3];

/** A vector of varyings at the first vertex, and from there to the other two. */
type Corners = [first: F32x4, toSecond: F32x4, toThird: F32x4];

const relative = ([first, second, third]: F32x4[]): Corners => [first, second.sub(first), third.sub(first)];

export class Interpolator {
  readonly #plan: InterpolationPlan;
  readonly #quad: QuadPlan | null;
  readonly #toCenter: F32x4;
  readonly #atFirst: F32x4;
  readonly #perColumn: F32x4;
  readonly #perRow: F32x4;
  /** Blue, green, red and alpha in 0..255. */
  readonly #colors: Corners[];
  readonly #vectors: Corners[];

  constructor(
    plan: InterpolationPlan,
    quad: QuadPlan | null,
    setup: Setup,
    vertices: I32[],
    geometry: I32,
    scratch: I32,
  ) {
    const [first, toSecond, toThird] = relative(setup.positions.map((position, corner) => {
      const values = plan.isAffine
        ? I32x4.of(0x3f800000).shuffle(position, [0, 1, 7, 6])
        : position.swizzle(3, 3, 3, 2);
      return values.and(I32x4.of(corner === 1 ? -1 : 0, corner === 2 ? -1 : 0, -1, -1)).as(F32x4);
    }));
    // The second vertex's weight grows across edge 2, and the third's across edge 0.
    const depthScale = Geometry.depthScale[0].loadVector(geometry);
    const scale = depthScale.mul(SUBPIXELS).div(setup.area.abs());
    [this.#perColumn, this.#perRow] = [setup.edges.a, setup.edges.b].map((edges) => {
      const steps = F32x4.fromInt(edges);
      return toSecond.mul(steps.broadcast(2)).add(toThird.mul(steps.broadcast(0))).mul(scale);
    });
    this.#atFirst = first.mul(depthScale).add(Geometry.depthOffset[0].loadVector(geometry));
    if (plan.hasSlopeBias) {
      const bias = this.#perColumn.abs().max(this.#perRow.abs()).mul(Geometry.slopeBias.splat(geometry));
      this.#atFirst = this.#atFirst.add(bias.and(I32x4.of(0, 0, 0, -1)));
    }
    const { packed = [], floats = [] } = quad?.varyings ?? {};
    this.#colors = packed.map((_, word) =>
      relative(vertices.map((vertex) => loadChannels(vertex, Vertex.varyings[word].offset)))
    );
    this.#vectors = Array.from(
      { length: Math.ceil((packed.length + floats.length) / 4) },
      (_, vector) => relative(vertices.map((vertex) => Vertex.varyings[4 * vector].loadVector(vertex))),
    );
    this.#toCenter = F32x4.fromInt(Scratch.sampleOffset[0].loadVector(scratch)).mul(-1 / SUBPIXELS);
    this.#plan = plan;
    this.#quad = quad;
  }

  /** Depth at the sample, plus 1. */
  depthAt(dx: F32x4, dy: F32x4): F32x4 {
    return this.#linear(DEPTH, dx, dy);
  }

  /** The words of the varyings, and w. They are taken at the pixel's centre, whichever sample is being drawn. */
  varyingsAt(sampleDx: F32x4, sampleDy: F32x4): { words: (F32x4 | I32x4)[]; w: F32x4 } {
    const { isMultisampled, isAffine, isFlat } = this.#plan;
    const { varyings: { packed, floats }, needsAlpha } = this.#quad!;
    const [dx, dy] = [sampleDx, sampleDy].map((along, axis) =>
      isMultisampled ? along.add(this.#toCenter.broadcast(axis)) : along
    );
    const w = F32x4.of(1).div(this.#linear(RHW, dx, dy));
    const [second, third] = [SECOND, THIRD].map((lane) => this.#linear(lane, dx, dy)).map((weight) =>
      isAffine ? weight : weight.mul(w)
    );
    const at = ([first, toSecond, toThird]: Corners, lane: number, isSmooth: boolean): F32x4 =>
      isSmooth
        ? second.mul(toSecond.broadcast(lane)).add(third.mul(toThird.broadcast(lane))).add(first.broadcast(lane))
        : first.broadcast(lane);
    const colors = this.#colors.map(([first, ...rest]) => {
      // With the rounding bias in the first vertex's value, the sums come out as integers.
      const [b, g, r, a] = [0, 1, 2, 3].map((lane) =>
        at([first.roundToLowBits().as(F32x4), ...rest], lane, !isFlat).as(I32x4)
      );
      return packChannels(r, g, b, needsAlpha ? a : null);
    });
    const others = floats.map(([semantic], i) =>
      at(this.#vectors[packed.length + i >> 2], packed.length + i & 3, !isFlat || !isColor(semantic))
    );
    return { words: [...colors, ...others], w };
  }

  #linear(lane: number, dx: F32x4, dy: F32x4): F32x4 {
    const down = dy.mul(this.#perRow.broadcast(lane));
    const isZeroAtFirst = lane === SECOND || lane === THIRD;
    return dx.mul(this.#perColumn.broadcast(lane)).add(isZeroAtFirst ? down : down.add(this.#atFirst.broadcast(lane)));
  }
}
