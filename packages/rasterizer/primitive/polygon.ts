/** A primitive while it is being expanded: a ring of vertices in the thread's pool. */
import { F32x4, For, I32, I32x4, sizeOf, Var } from "@softdx/jit";
import { Primitive, PRIMITIVE_BYTES, Vertex } from "../layouts/records.ts";
import { Linkage } from "../layouts/uniforms.ts";
import { PolygonVertex, Scratch } from "../layouts/workspace.ts";

const HEADER = PolygonVertex.vertex.offset;

/** The vertex proper of a pool entry. */
export const vertexOf = (entry: I32): I32 => entry.add(HEADER);
export const screenPosition = (entry: I32): I32x4 => I32x4.load(entry, HEADER + Vertex.x.offset);

export class Polygon {
  readonly scratch: I32;
  readonly linkage: I32;
  /** The list of its pool entries, and the end of that list. */
  readonly start: Var<I32>;
  readonly end: Var<I32>;

  constructor(scratch: I32, linkage: I32) {
    this.scratch = scratch;
    this.linkage = linkage;
    this.start = new Var(Scratch.polygons[0].address(scratch));
    this.end = new Var(this.start.value);
  }

  /** Takes an entry from the pool. */
  newEntry(): I32 {
    const entry = Scratch.poolEnd.load(this.scratch);
    Scratch.poolEnd.store(this.scratch, entry.add(Linkage.vertexBytes.load(this.linkage)).add(HEADER));
    return entry;
  }

  append(entry: I32): void {
    entry.store(this.end.value);
    this.end.value = this.end.value.add(4);
  }

  /** Visits each side. With `restart`, the polygon is emptied first, so that `visit` can append its successor. */
  forEachSide(visit: (from: I32, to: I32) => void, restart = false): void {
    const start = this.start.value;
    const end = this.end.value;
    if (restart) {
      const [one, other] = Scratch.polygons.map((list) => list.address(this.scratch));
      this.start.value = this.end.value = start.eq(one).select(other, one);
    }
    For(start, end, 4, (at) => visit(I32.load(at), I32.load(at.add(4).eq(end).select(start, at.add(4)))));
  }

  /** Fills the varyings of `vertex`, a vector at a time. `masks` is that vector's record among the linkage's. */
  fillVaryings(vertex: I32, value: (read: (other: I32) => F32x4, masks: I32) => F32x4): void {
    const size = Linkage.vertexBytes.load(this.linkage);
    const first = Vertex.varyings[0].offset;
    For(first, size, 16, (offset) => {
      const masks = offset.sub(first).mul(sizeOf(Linkage.vectors[0]) / 16).add(this.linkage);
      value((other) => F32x4.load(other.add(offset)), masks).store(vertex.add(offset));
    });
  }

  /** Adds a triangle of pool entries to the thread's list. */
  emit(...entries: I32[]): void {
    const triangle = Scratch.listEnd.load(this.scratch);
    entries.forEach((entry, corner) => Primitive.corners[corner].store(triangle, vertexOf(entry)));
    Scratch.listEnd.store(this.scratch, triangle.add(PRIMITIVE_BYTES));
  }
}
