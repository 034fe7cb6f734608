/** Turns any primitive into whole, solid triangles. This is the rare path, so one kernel serves every pipeline. */
import { Block, Break, F32x4, For, I32, If, type Kernel, type Label, sizeOf, Var } from "@softdx/jit";
import { kernelFor } from "../kernel_key.ts";
import {
  Draw,
  GUARD_BAND,
  NEARBY,
  NEEDS_EXPANDING,
  OUTSIDE,
  Primitive,
  SUBPIXELS,
  Vertex,
} from "../layouts/records.ts";
import { Geometry, Linkage, Shape } from "../layouts/uniforms.ts";
import { PolygonVertex, Workspace, workspace } from "../layouts/workspace.ts";
import { isUsable, snap } from "../vertex/projection.ts";
import { clipAt, positionOf } from "./clipper.ts";
import { Polygon, screenPosition, vertexOf } from "./polygon.ts";
import { emitLine, emitPoint } from "./shapes.ts";

const { flat, wrapped } = Linkage.vectors[0];

/** A vertex's position before the division by w. */
function homogeneousPosition(vertex: I32, draw: I32, linkage: I32): F32x4 {
  const number = vertex.sub(Draw.vertices.load(draw)).divU(Linkage.vertexBytes.load(linkage)).add(
    Draw.vertexWork.start.load(draw),
  );
  const at = number.and(-4).shl(4).add(number.and(3).shl(2)).add(workspace(Workspace.undivided));
  return [0, 1, 2, 3].reduce((position, component) => position.loadLane(component, at, 16 * component), F32x4.of(0));
}

/** Copies the corners into the pool, with flat shading and wrapping applied. Returns the planes that any is outside. */
function copyCorners(polygon: Polygon, primitive: I32, draw: I32, drop: Label): I32 {
  const { linkage } = polygon;
  const corners = Linkage.corners.load(linkage);
  const planes = new Var(I32.from(0));
  const leader = Primitive.corners[0].load(primitive);
  For(0, corners, 1, (corner) => {
    const vertex = Primitive.corners[0].load(corner.shl(2).add(primitive));
    const entry = polygon.newEntry();
    const x = Vertex.x.load(vertex);
    const position = homogeneousPosition(vertex, draw, linkage);
    Break(drop, position.abs().lt(Infinity).all().not());
    planes.value = planes.value.or(x.ge(OUTSIDE).select(x.sub(OUTSIDE), 0));
    position.store(entry, PolygonVertex.position.offset);
    PolygonVertex.isOriginal.store(entry, 1);
    PolygonVertex.startsEdge.store(entry, corner.not().or(corners.eq(3)));
    Vertex.x.storeVector(vertexOf(entry), Vertex.x.loadVector(vertex));
    polygon.fillVaryings(vertexOf(entry), (read, masks) => {
      const own = read(vertex);
      const first = read(leader);
      const nearFirst = own.sub(own.sub(first).nearest());
      return flat[0].loadVector(masks).select(first, wrapped[0].loadVector(masks).select(nearFirst, own));
    });
    polygon.append(entry);
  });
  return planes.value;
}

/** Puts the vertices that have no place on the screen yet there. */
function projectNewVertices(polygon: Polygon, drop: Label): void {
  polygon.forEachSide((entry) =>
    If(Vertex.x.load(vertexOf(entry)).ge(OUTSIDE), () => {
      const position = positionOf(entry);
      const w = position.broadcast(3);
      Break(drop, isUsable(w).any().not());
      const divided = position.shuffle(F32x4.of(1), [0, 1, 2, 7]).div(w);
      Vertex.x.storeVector(
        vertexOf(entry),
        snap(divided.clamp(-GUARD_BAND, GUARD_BAND)).shuffle(divided, [0, 1, 6, 7]),
      );
    })
  );
}

/** Rounding errors grow with the rhw of the corner that pixels are interpolated from, and with its distance. */
function errorFrom(entry: I32): F32x4 {
  const distance = F32x4.fromInt(screenPosition(entry).abs());
  return distance.broadcast(0).add(distance.broadcast(1)).add(NEARBY * SUBPIXELS).mul(
    Vertex.rhw.splat(vertexOf(entry)),
  );
}

/**
 * Pixels are interpolated from a triangle's first corner. A cut can make one that is far off the screen or has a huge
 * rhw, which would swamp the floats, so a polygon that was cut fans out from the corner with the least error.
 */
function emitFan(polygon: Polygon, planes: I32): void {
  const hub = new Var(I32.load(polygon.start.value));
  If(planes, () =>
    polygon.forEachSide((entry) => {
      hub.value = errorFrom(entry).lt(errorFrom(hub.value)).any().select(entry, hub.value);
    }));
  polygon.forEachSide((from, to) =>
    If(from.ne(hub.value).and(to.ne(hub.value)), () => polygon.emit(hub.value, from, to))
  );
}

/** An outline with no area has no front, so either mode culls it. That hides the joins in a wireframe strip. */
function isCulled(polygon: Polygon): I32 {
  const origin = screenPosition(I32.load(polygon.start.value));
  const area = new Var(F32x4.of(0));
  polygon.forEachSide((from, to) => {
    const [a, b] = [from, to].map((entry) => F32x4.fromInt(screenPosition(entry).sub(origin)));
    const products = a.mul(b.swizzle(1, 0, 1, 0));
    area.value = area.value.add(products.broadcast(0).sub(products.broadcast(1)));
  });
  const sign = Linkage.cullSign.splat(polygon.linkage);
  return area.value.mul(sign).le(0).and(sign.ne(0)).any();
}

/** `(scratch, primitive)` appends the primitive's triangles to the thread's list. */
export function expandKernel(): Kernel {
  return kernelFor("expand", null, (scratch, primitive) => {
    const draw = Primitive.draw.load(primitive).and(~NEEDS_EXPANDING);
    const linkage = Draw.linkage.load(draw);
    const polygon = new Polygon(scratch, linkage);
    const geometry = Draw.geometry.load(draw);
    const shape = Linkage.shape.load(linkage);
    Block((done) => {
      const planes = copyCorners(polygon, primitive, draw, done);
      If(planes, () =>
        For(0, Geometry.planeCount.load(geometry), 1, (number) =>
          If(planes.shrU(number).and(1), () => {
            clipAt(polygon, Geometry.planes[0][0].loadVector(number.mul(sizeOf(Geometry.planes[0])).add(geometry)));
            Break(done, polygon.end.value.eq(polygon.start.value));
          })));
      projectNewVertices(polygon, done);
      If(shape.eq(Shape.triangles), () => {
        emitFan(polygon, planes);
        Break(done);
      });
      If(Linkage.corners.load(linkage).eq(3), () => Break(done, isCulled(polygon)));
      polygon.forEachSide((from, to) =>
        If(
          shape.eq(Shape.lines),
          () => If(PolygonVertex.startsEdge.load(from), () => emitLine(polygon, from, to)),
          () => If(PolygonVertex.isOriginal.load(from), () => emitPoint(polygon, from)),
        )
      );
    });
  });
}
