/** Joins vertices into primitives, four at a time, drops those that cannot show, and notes the bands of the rest. */
import { callKernel, DoWhile, F32x4, For, I32, I32x4, If, type Kernel, Var } from "@softdx/jit";
import { kernelFor } from "../kernel_key.ts";
import {
  Draw,
  NEEDS_EXPANDING,
  OUTSIDE,
  Primitive,
  PRIMITIVE_BYTES,
  SUBPIXEL_BITS,
  SUBPIXELS,
  Vertex,
} from "../layouts/records.ts";
import { Geometry, Linkage } from "../layouts/uniforms.ts";
import { NO_BAND, Scratch, Workspace, workspace } from "../layouts/workspace.ts";
import { TOPOLOGIES, type Topology } from "../state/draw_call.ts";

/** All that shapes an assembly kernel. */
export interface AssemblePlan {
  readonly topology: Topology;
  /** 0 if vertices are taken in order. */
  readonly indexSize: 0 | 2 | 4;
}

const LANES = [0, 1, 2, 3];

/** The places in the draw's order of a primitive's three corners. The first gives flat shading its colours. */
function cornersOf(topology: Topology, number: I32): I32[] {
  if (topology === "triangleFan") return [number.add(1), number.add(2), I32.from(0)];
  if (topology === "triangleStrip") return [number, number.add(1).add(number.and(1)), number.add(2).sub(number.and(1))];
  const { step, corners } = TOPOLOGIES[topology];
  const first = number.mul(step);
  return [0, 1, 2].map((corner) => first.add(Math.min(corner, corners - 1)));
}

/** The first and last rows, or columns, whose samples lie between these positions, within the clip rectangle. */
function pixelRange(least: I32x4, greatest: I32x4, axis: number, geometry: I32): [I32x4, I32x4] {
  const slack = I32x4.splat(Workspace.samples.load(workspace()).gt(1).shl(SUBPIXEL_BITS - 1));
  return [
    least.sub(slack).add(SUBPIXELS - 1).shr(SUBPIXEL_BITS).max(Geometry.low[axis].splat(geometry)),
    greatest.add(slack).sub(1).shr(SUBPIXEL_BITS).min(Geometry.high[axis].splat(geometry)),
  ];
}

/** The first and last band of four boxes. */
function bandsOf(low: I32x4[], high: I32x4[], isDropped: I32x4, geometry: I32): I32x4[] {
  const [[left, right], [top, bottom]] = [0, 1].map((axis) => pixelRange(low[axis], high[axis], axis, geometry));
  const shift = Workspace.bandShift.load(workspace());
  const isEmpty = isDropped.or(left.gt(right)).or(top.gt(bottom));
  return [top.shr(shift).or(isEmpty.and(NO_BAND)).min(NO_BAND), bottom.shr(shift)];
}

function storeBands([first, last]: I32x4[], slot: I32, size: 1 | 4): void {
  const halves = first.narrow(last);
  const both = halves.narrowU(halves);
  both.storeLane(0, slot, workspace(Workspace.firstBands), size);
  both.storeLane(4 / size, slot, workspace(Workspace.lastBands), size);
}

/** Expands one primitive, only to see which bands its triangles touch. Each of those will expand it again. */
function measureExpanded(scratch: I32, draw: I32, slot: I32): void {
  const primitive = slot.mul(PRIMITIVE_BYTES).add(workspace(Workspace.primitives));
  const list = Scratch.list.address(scratch);
  Primitive.draw.store(primitive, draw.add(NEEDS_EXPANDING));
  Scratch.listEnd.store(scratch, list);
  Scratch.poolEnd.store(scratch, Scratch.pool.address(scratch));
  callKernel(Workspace.expandKernel.load(workspace()), scratch, primitive);
  const low = new Var(I32x4.of(OUTSIDE));
  const high = new Var(I32x4.of(-OUTSIDE));
  For(list, Scratch.listEnd.load(scratch), PRIMITIVE_BYTES, (triangle) => {
    for (const corner of Primitive.corners) {
      const position = Vertex.x.loadVector(corner.load(triangle));
      low.value = low.value.min(position);
      high.value = high.value.max(position);
    }
  });
  const axes = (box: I32x4): I32x4[] => [box.broadcast(0), box.broadcast(1)];
  storeBands(bandsOf(axes(low.value), axes(high.value), I32x4.of(0), Draw.geometry.load(draw)), slot, 1);
}

/** `(scratch, draw, from, to)` assembles a range of a draw's primitives. `from` is a multiple of 4. */
export function assembleKernel(plan: AssemblePlan): Kernel {
  return kernelFor("assemble", plan, (scratch, draw, from, to) => {
    const linkage = Draw.linkage.load(draw);
    const geometry = Draw.geometry.load(draw);
    const { indexSize } = plan;
    const vertexAt = (place: I32): I32 => {
      let number = place;
      if (indexSize) {
        // The draw checked its indices, but a careless program can still change them before they are read.
        const last = Draw.indexRange.load(draw);
        const index = I32.load(place.mul(indexSize).add(Draw.indices.load(draw)), 0, indexSize).sub(
          Draw.lowestIndex.load(draw),
        );
        number = index.gtU(last).select(last, index);
      }
      return number.mul(Linkage.vertexBytes.load(linkage)).add(Draw.vertices.load(draw));
    };
    For(from, to, 4, (first) => {
      const slot = Draw.primitiveWork.start.load(draw).add(first);
      const primitives = slot.mul(PRIMITIVE_BYTES);
      const positions = LANES.map((lane) => {
        const offset = workspace(Workspace.primitives) + lane * PRIMITIVE_BYTES;
        draw.store(primitives, offset + Primitive.draw.offset);
        return cornersOf(plan.topology, lane ? first.add(lane).min(to.sub(1)) : first).map((place, corner) => {
          const vertex = vertexAt(place);
          vertex.store(primitives, offset + Primitive.corners[corner].offset);
          return I32x4.load(vertex, Vertex.x.offset, 8);
        });
      });
      const pairs = [0, 1, 2].map((corner) =>
        [0, 2].map((lane) => positions[lane][corner].shuffle(positions[lane + 1][corner], [0, 4, 1, 5]))
      );
      const [xs, ys] = [[0, 2], [1, 3]].map((halves) => pairs.map(([low, high]) => low.shuffle(high, halves)));
      const low = [xs, ys].map(([a, b, c]) => a.min(b).min(c));
      const high = [xs, ys].map(([a, b, c]) => a.max(b).max(c));

      // Rounding can make this area zero, but never gives it the wrong sign. Set-up has the last word.
      const [[dx1, dx2], [dy1, dy2]] = [xs, ys].map(([a, b, c]) => [b, c].map((end) => F32x4.fromInt(end.sub(a))));
      const isCulled = dx1.mul(dy2).sub(dx2.mul(dy1)).mul(Linkage.cullSign.splat(linkage)).lt(0);
      const isPadding = I32x4.splat(to.sub(first)).le(I32x4.of(...LANES));
      const needsExpanding = high[0].ge(OUTSIDE).or(Linkage.alwaysExpands.splat(linkage));
      storeBands(bandsOf(low, high, isCulled.or(isPadding).or(needsExpanding), geometry), slot, 4);

      If(needsExpanding.any(), () => {
        const isBeyondOnePlane = low[0].ge(OUTSIDE).and(xs[0].and(xs[1]).and(xs[2]).gt(OUTSIDE));
        const lanes = new Var(needsExpanding.andNot(isBeyondOnePlane.or(isPadding)).signBits());
        If(lanes.value, () =>
          DoWhile(() => {
            measureExpanded(scratch, draw, slot.add(lanes.value.trailingZeros()));
            return lanes.value = lanes.value.and(lanes.value.sub(1));
          }));
      });
    });
  });
}
