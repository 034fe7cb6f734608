/** Points and lines, each as two triangles. */
import { F32x4, type I32, I32x4 } from "@softdx/jit";
import { SUBPIXELS, Vertex } from "../layouts/records.ts";
import { Linkage } from "../layouts/uniforms.ts";
import { type Polygon, screenPosition, vertexOf } from "./polygon.ts";

/** A copy of an entry with another x and y. */
function moved(polygon: Polygon, entry: I32, position: I32x4, spriteCorner?: number): I32 {
  const copy = polygon.newEntry();
  const { sprite, atCorner } = Linkage.vectors[0];
  Vertex.x.storeVector(vertexOf(copy), position.shuffle(screenPosition(entry), [0, 1, 6, 7]));
  polygon.fillVaryings(vertexOf(copy), (read, masks) => {
    const own = read(vertexOf(entry));
    return spriteCorner === undefined
      ? own
      : sprite[0].loadVector(masks).select(atCorner[spriteCorner][0].loadVector(masks), own);
  });
  return copy;
}

function emitQuad(polygon: Polygon, [a, b, c, d]: I32[]): void {
  polygon.emit(a, b, c);
  polygon.emit(c, b, d);
}

/** A square around the vertex. Its corners run top left, top right, bottom left, bottom right. */
export function emitPoint(polygon: Polygon, entry: I32): void {
  const size = F32x4.loadSplat(vertexOf(entry).add(Linkage.pointSizeOffset.load(polygon.linkage)));
  const radius = size.mul(SUBPIXELS / 2).roundToInt();
  const center = screenPosition(entry);
  const corners = [[-1, -1], [1, -1], [-1, 1], [1, 1]].map((signs) => center.add(radius.mul(I32x4.of(...signs))));
  emitQuad(polygon, corners.map((position, corner) => moved(polygon, entry, position, corner)));
}

/**
 * A parallelogram that is one pixel thick across the line's minor axis, so that it covers one pixel at each step along
 * the major one. An end within the diamond of a pixel moves to its centre, which makes GDI's diamond-exit rule.
 */
export function emitLine(polygon: Polygon, from: I32, to: I32): void {
  const [start, end] = [from, to].map((entry) => screenPosition(entry).swizzle(0, 1, 0, 1));
  const delta = end.sub(start);
  const isSteep = delta.abs().broadcast(1).gt(delta.abs().broadcast(0));
  const major = isSteep.xor(I32x4.of(-1, 0));
  const along = (v: I32x4): I32x4 => isSteep.select(v.broadcast(1), v.broadcast(0));
  const run = along(delta);
  const slope = F32x4.fromInt(delta).div(F32x4.fromInt(run)).and(run.ne(0));
  // Of a shape's two ends, the fill rule includes the lower. One subpixel more includes the other.
  const isBackwards = run.lt(0);
  const includesLast = Linkage.lastPixel.splat(polygon.linkage);
  const nudges = [isBackwards.and(1), isBackwards.xor(includesLast).and(1)];
  const across = I32x4.of(SUBPIXELS / 2).andNot(major);
  const corners = [start, end].flatMap((position, i) => {
    const nearest = position.add(SUBPIXELS / 2 - 1).and(-SUBPIXELS);
    const offset = position.sub(nearest);
    const minorOffset = along(offset.swizzle(1, 0, 1, 0));
    const distance = along(offset).abs().add(minorOffset.abs()).add(minorOffset.gt(0));
    const own = along(position);
    const target = distance.lt(SUBPIXELS / 2).select(along(nearest).add(nudges[i]), own);
    // One subpixel less gives a tie between two pixels to the upper or left one, whichever way the line slopes.
    const center = position.add(F32x4.fromInt(target.sub(own)).mul(slope).roundToInt()).sub(1);
    const placed = major.select(target, center);
    return [placed.sub(across), placed.add(across)].map((corner) => moved(polygon, [from, to][i], corner));
  });
  emitQuad(polygon, corners);
}
