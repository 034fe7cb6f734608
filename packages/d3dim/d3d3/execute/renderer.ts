/** The rasterization module: draws the primitives of an execute buffer. */
import { SampleCounter } from "@softdx/rasterizer";
import * as d3d from "../../constants/d3d3_to_7.ts";
import { D3DRS_COLORWRITEENABLE } from "../../constants/d3d9.ts";
import type { SurfaceDevice } from "../../d3d3_to_7/device/surface_device.ts";
import { DEPTH_CODES } from "../../d3d3_to_7/vertices/clipping.ts";
import { clipToDepthRange, drawMemory, LIST_TYPES } from "../../d3d3_to_7/vertices/draws.ts";
import { COLOR, SPECULAR, VERTEX_BYTES } from "../../d3d3_to_7/vertices/screen_vertices.ts";
import type { ExecutionUnit } from "./execution_unit.ts";
import type { LocalVertices } from "./local_vertices.ts";
import { forEachRecord, type Instruction, readIndices } from "./opcodes.ts";
import { appendEdges, appendPrimitives, isCulled } from "./primitives.ts";

/** A few bytes of point records can stand for millions of indices, so lists are drawn in parts. */
const MAX_INDICES = 0x10000;

export function drawInstruction(
  unit: ExecutionUnit,
  view: DataView,
  instruction: Instruction,
  vertices: LocalVertices,
): void {
  const { device, stats } = unit;
  const { opcode, count } = instruction;
  if (opcode === d3d.D3DOP_TRIANGLE && device.core.state.words[d3d.D3DRENDERSTATE_FILLMODE] !== d3d.D3DFILL_WIREFRAME) {
    drawList(device, vertices, readIndices(view, instruction, 3), 3);
  } else drawLinesOrPoints(unit, view, instruction, vertices);
  if (opcode === d3d.D3DOP_TRIANGLE) stats.trianglesDrawn += count;
  else if (opcode === d3d.D3DOP_LINE) stats.linesDrawn += count;
  else if (opcode === d3d.D3DOP_SPAN) stats.spansDrawn += count;
}

/** Triangles come here for their edges, in wireframe. */
function drawLinesOrPoints(
  { device, stats }: ExecutionUnit,
  view: DataView,
  instruction: Instruction,
  vertices: LocalVertices,
): void {
  const { opcode } = instruction;
  const { words } = device.core.state;
  const indices: number[] = [];
  const drawSoFar = (): void =>
    drawList(device, vertices, new Uint16Array(indices.splice(0)), opcode === d3d.D3DOP_POINT ? 1 : 2);
  forEachRecord(view, instruction, (fields) => {
    if (opcode !== d3d.D3DOP_TRIANGLE) appendPrimitives(indices, opcode, fields, vertices);
    else if (!isCulled(fields, vertices, words[d3d.D3DRENDERSTATE_CULLMODE])) appendEdges(indices, fields);
    if (opcode === d3d.D3DOP_POINT) stats.pointsDrawn += fields[0];
    if (indices.length >= MAX_INDICES) drawSoFar();
  });
  drawSoFar();
}

/** The range of vertices that indices use, and the union of their clip codes. */
function survey(indices: Uint16Array, codes: Uint16Array): { lowest: number; highest: number; union: number } {
  let lowest = codes.length;
  let highest = 0;
  let union = 0;
  for (let i = 0; i < indices.length; i++) {
    const index = indices[i];
    if (index < lowest) lowest = index;
    if (index > highest) highest = index;
    union |= codes[index];
  }
  return { lowest, highest, union };
}

function drawList(device: SurfaceDevice, vertices: LocalVertices, indices: Uint16Array, size: number): void {
  if (!indices.length) return;
  const { status, core: { state: { words, viewport } } } = device;
  const { codes, format } = vertices;
  const { lowest, highest, union } = survey(indices, codes);
  const isCut = union & DEPTH_CODES;
  let bytes = isCut
    ? clipToDepthRange(device, vertices, new Uint32Array(indices), size)
    : vertices.bytes.subarray(lowest * VERTEX_BYTES, (highest + 1) * VERTEX_BYTES);
  if (words[d3d.D3DRENDERSTATE_MONOENABLE]) bytes = toGrey(bytes);
  const render = (): void => {
    if (isCut) drawMemory(device, "execute", LIST_TYPES[size], bytes.length / VERTEX_BYTES / size, format, bytes);
    else {
      const list = new Uint8Array(indices.buffer);
      drawMemory(device, "execute", LIST_TYPES[size], indices.length / size, format, bytes, list, -lowest);
    }
  };
  if (words[d3d.D3DRENDERSTATE_ZVISIBLE]) return testVisibility(device, render);
  render();
  if (isCut) {
    status.addVertices(new DataView(bytes.buffer), 0, bytes.length / VERTEX_BYTES, VERTEX_BYTES, viewport);
  } else vertices.addToExtents(status, indices, viewport);
}

/** A copy of the vertices in which each colour is the grey of its blue channel. */
function toGrey(vertices: Uint8Array): Uint8Array {
  const bytes = vertices.slice();
  for (let start = 0; start < bytes.length; start += VERTEX_BYTES) {
    for (const at of [start + COLOR, start + SPECULAR]) bytes[at + 1] = bytes[at + 2] = bytes[at];
  }
  return bytes;
}

/** Renders without writing anything, and notes in the status whether any pixel would have shown. */
function testVisibility({ core, status }: SurfaceDevice, render: () => void): void {
  const { state } = core;
  const writes = [D3DRS_COLORWRITEENABLE, d3d.D3DRENDERSTATE_ZWRITEENABLE, d3d.D3DRENDERSTATE_STENCILWRITEMASK];
  const earlier = writes.map((word) => state.words[word]);
  const counter = core.sampleCounter = new SampleCounter();
  for (const word of writes) state.setWord(word, 0);
  try {
    render();
    if (counter.read()) status.flags = (status.flags & ~d3d.D3DSTATUS_ZNOTVISIBLE) >>> 0;
  } finally {
    writes.forEach((word, i) => state.setWord(word, earlier[i]));
    core.sampleCounter = null;
    counter.release();
  }
}
