/** Finds the primitives of an execute buffer that cover a rectangle. */
import { intersectRects, isEmptyRect, type Rect, rectOfSize } from "@softdx/core";
import * as d3d from "../../constants/d3d3_to_7.ts";
import { clipPrimitive, DEPTH_PLANES, type Plane } from "../../d3d3_to_7/vertices/clipping.ts";
import type { PickRecord } from "../structs.ts";
import type { ExecutionUnit } from "./execution_unit.ts";
import type { LocalVertices } from "./local_vertices.ts";
import { forEachRecord, type Instruction } from "./opcodes.ts";
import { appendPrimitives, isCulled, primitiveSize } from "./primitives.ts";

/** How near a pixel's centre a primitive must come: a triangle has to cover it, and a line or point its square. */
const TRIANGLE_REACH = 1 / 512;
const LINE_REACH = 0.5;

/** The planes around the centres of a rectangle's pixels. */
function planesAround({ left, top, right, bottom }: Rect, reach: number): Plane[] {
  return [...DEPTH_PLANES, [1, 0, 0, reach - left], [-1, 0, 0, right - 1 + reach], [0, 1, 0, reach - top], [
    0,
    -1,
    0,
    bottom - 1 + reach,
  ]];
}

/** A record for each of the instruction's records that shows in `rect`, with its offset in the buffer. */
export function pickInstruction(
  { device }: ExecutionUnit,
  view: DataView,
  instruction: Instruction,
  vertices: LocalVertices,
  rect: Rect,
): PickRecord[] {
  const { words, viewport } = device.core.state;
  const { opcode } = instruction;
  const size = primitiveSize(opcode);
  const area = intersectRects(rect, rectOfSize(viewport.width, viewport.height, viewport.x, viewport.y));
  const planes = planesAround(area, size === 3 ? TRIANGLE_REACH : LINE_REACH);
  const records: PickRecord[] = [];
  const isOutside = ([a, b, c, d]: Plane, vertex: number): boolean => {
    const h = vertices.homogeneous;
    const at = 4 * vertex;
    return a * h[at] + b * h[at + 1] + c * h[at + 2] + d * h[at + 3] < 0;
  };
  if (isEmptyRect(area)) return records;
  forEachRecord(view, instruction, (fields, offset) => {
    if (size === 3 && isCulled(fields, vertices, words[d3d.D3DRENDERSTATE_CULLMODE])) return;
    const indices: number[] = [];
    let z = Infinity;
    appendPrimitives(indices, opcode, fields, vertices);
    for (let first = 0; first < indices.length; first += size) {
      const primitive = indices.slice(first, first + size);
      if (planes.some((plane) => primitive.every((vertex) => isOutside(plane, vertex)))) continue;
      for (const corner of clipPrimitive(vertices.homogeneous, primitive, planes)) {
        z = Math.min(z, corner[2] / corner[3]);
      }
    }
    if (z < Infinity) records.push({ opcode, offset, z: Math.fround(z) });
  });
  return records;
}
