/** Turns the records of drawing instructions into lists of indices. */
import * as d3d from "../../constants/d3d3_to_7.ts";
import { VERTEX_BYTES } from "../../d3d3_to_7/vertices/screen_vertices.ts";
import type { LocalVertices } from "./local_vertices.ts";

/** The vertices of each primitive that a drawing instruction makes. A span is drawn as lines. */
export function primitiveSize(opcode: number): number {
  return opcode === d3d.D3DOP_TRIANGLE ? 3 : opcode === d3d.D3DOP_POINT ? 1 : 2;
}

/** Adds the indices of one record's primitives. */
export function appendPrimitives(indices: number[], opcode: number, fields: number[], { view }: LocalVertices): void {
  if (opcode === d3d.D3DOP_TRIANGLE) return void indices.push(fields[0], fields[1], fields[2]);
  if (opcode === d3d.D3DOP_LINE) return void indices.push(fields[0], fields[1]);
  const [count, first] = fields;
  const rowOf = (vertex: number): number => view.getFloat32(vertex * VERTEX_BYTES + 4, true);
  for (let vertex = first; vertex < first + count; vertex++) {
    if (opcode === d3d.D3DOP_POINT) indices.push(vertex);
    else if (vertex > first && rowOf(vertex - 1) === rowOf(vertex)) indices.push(vertex - 1, vertex);
  }
}

/** Whether a triangle's record is dropped under this `D3DCULL_*`. */
export function isCulled([a, b, c]: number[], vertices: LocalVertices, mode: number): boolean {
  if (mode !== d3d.D3DCULL_CW && mode !== d3d.D3DCULL_CCW) return false;
  return vertices.winding(a, b, c) > 0 === (mode === d3d.D3DCULL_CW);
}

/** Adds the lines that a triangle's edge flags enable. */
export function appendEdges(indices: number[], fields: number[]): void {
  for (let edge = 0; edge < 3; edge++) {
    if (fields[3] & d3d.D3DTRIFLAG_EDGEENABLE1 << edge) indices.push(fields[edge], fields[(edge + 1) % 3]);
  }
}
