/** Cuts a polygon at planes, one at a time, as Sutherland and Hodgman do. */
import { F32x4, For, I16x8, I32, I32x4, I8x16, If, Var } from "@softdx/jit";
import { OUTSIDE, Vertex } from "../layouts/records.ts";
import { Linkage } from "../layouts/uniforms.ts";
import { PolygonVertex } from "../layouts/workspace.ts";
import { lerp } from "../maths/geometry.ts";
import { type Polygon, vertexOf } from "./polygon.ts";

export const positionOf = (entry: I32): F32x4 => F32x4.load(entry, PolygonVertex.position.offset);

/** The channels of a packed colour, in 0..255. */
export function loadChannels(address: I32, offset: number): F32x4 {
  return F32x4.fromInt(I8x16.load(address, offset, 4).widenU(0).widenU(0));
}

function distance(entry: I32, plane: F32x4): F32x4 {
  const products = positionOf(entry).mul(plane);
  const pairs = products.add(products.swizzle(1, 0, 3, 2));
  return pairs.add(pairs.swizzle(2, 3, 0, 1));
}

/** The vertex where a side crosses a plane. Going from the inside out gives neighbours the very same one. */
function intersect(polygon: Polygon, inside: I32, outside: I32, plane: F32x4): I32 {
  const entry = polygon.newEntry();
  const near = distance(inside, plane);
  const t = near.div(near.sub(distance(outside, plane))).clamp(0, 1);
  const [from, to, made] = [inside, outside, entry].map(vertexOf);
  lerp(positionOf(inside), positionOf(outside), t).store(entry, PolygonVertex.position.offset);
  PolygonVertex.isOriginal.store(entry, 0);
  Vertex.x.store(made, OUTSIDE);
  polygon.fillVaryings(made, (read) => lerp(read(from), read(to), t));
  For(0, Linkage.packedColors.load(polygon.linkage).shl(2), 4, (word) => {
    const [start, end] = [from, to].map((vertex) => loadChannels(vertex.add(word), Vertex.varyings[0].offset));
    const halves = lerp(start, end, t).roundToInt().narrow(I32x4.of(0));
    halves.narrowU(I16x8.of(0)).storeLane(0, made.add(word), Vertex.varyings[0].offset, 4);
  });
  return entry;
}

/** Leaves the part of the polygon on the positive side of a plane. It gains two vertices at most, even with NaN. */
export function clipAt(polygon: Polygon, plane: F32x4): void {
  const crossings = new Var(I32.from(0)); // Rounding can make a sliver seem concave.
  const isInside = (entry: I32): I32 => distance(entry, plane).ge(0).any();
  polygon.forEachSide((from, to) => {
    const leaves = isInside(from);
    If(leaves, () => polygon.append(from));
    If(leaves.ne(isInside(to)).and(crossings.value.lt(2)), () => {
      const entry = intersect(polygon, leaves.select(from, to), leaves.select(to, from), plane);
      PolygonVertex.startsEdge.store(entry, leaves.select(0, PolygonVertex.startsEdge.load(from)));
      crossings.value = crossings.value.add(1);
      polygon.append(entry);
    });
  }, true);
}
