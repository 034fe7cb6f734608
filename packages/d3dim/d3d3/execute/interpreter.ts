/** Runs the instructions of an execute buffer. */
import { multiply } from "@softdx/core/mat4";
import * as d3d from "../../constants/d3d3_to_7.ts";
import type { ViewportState } from "../../d3d3_to_7/objects/viewport_state.ts";
import { loadTexture } from "../../d3d3_to_7/textures/load_texture.ts";
import { VERTEX_BYTES } from "../../d3d3_to_7/vertices/screen_vertices.ts";
import type { ExecuteBufferState } from "./buffer_state.ts";
import type { ExecutionUnit } from "./execution_unit.ts";
import { forEachRecord, HEADER_BYTES, type Instruction } from "./opcodes.ts";
import type { Program } from "./program.ts";

/** One run of a buffer. */
export interface Run {
  readonly call: string;
  readonly unit: ExecutionUnit;
  readonly buffer: ExecuteBufferState;
  readonly viewport: ViewportState;
  /** Whether transformed vertices update the clip flags. */
  readonly isClipped: boolean;
  /** Draws or picks the primitives of an instruction. */
  emit(instruction: Instruction): void;
}

/** The results for more vertices than this would take fresh pages from the system on every run. */
const PART = 1024;

type Action = (fields: number[], run: Run, opcode: number) => void;

const setState: Action = ([type, value], { unit }, opcode) => unit.setState(opcode, type, value);

function processVertices(
  [flags, start, first, count]: number[],
  { call, unit, buffer, viewport, isClipped }: Run,
): void {
  const { device: { status, core: { state } }, handles: { vertexModule }, stats } = unit;
  const { vertices } = buffer;
  const operation = flags & d3d.D3DPROCESSVERTICES_OPMASK;
  const withColors = !(flags & d3d.D3DPROCESSVERTICES_NOCOLOR);
  const from = buffer.data.vertexOffset + start * VERTEX_BYTES;
  const bytes = buffer.bytes.subarray(from, from + count * VERTEX_BYTES);
  vertices.copy(first, bytes, withColors);
  if (operation === d3d.D3DPROCESSVERTICES_COPY) vertices.keepPositions(first, count);
  else {
    const lights = operation === d3d.D3DPROCESSVERTICES_TRANSFORMLIGHT && withColors ? viewport.lightData : null;
    for (let done = 0; done < count; done += PART) {
      const part = {
        bytes: bytes.subarray(done * VERTEX_BYTES),
        stride: VERTEX_BYTES,
        count: Math.min(PART, count - done),
      };
      vertices.place(
        first + done,
        vertexModule.run(part, state, viewport.dataFor(call), lights),
        state.viewport,
        withColors,
      );
    }
    if (isClipped) status.addCodes(vertices.codes.subarray(first, first + count));
  }
  if (flags & d3d.D3DPROCESSVERTICES_UPDATEEXTENTS) {
    status.addVertices(vertices.view, first, count, VERTEX_BYTES, state.viewport);
  }
  stats.verticesProcessed += count;
}

/** What one record does, for the instructions that neither draw nor jump. */
const ACTIONS: Record<number, Action | undefined> = {
  [d3d.D3DOP_STATETRANSFORM]: setState,
  [d3d.D3DOP_STATELIGHT]: setState,
  [d3d.D3DOP_STATERENDER]: setState,
  [d3d.D3DOP_PROCESSVERTICES]: processVertices,
  [d3d.D3DOP_MATRIXLOAD](handles, { call, unit }): void {
    const [target, source] = handles.map((handle) => unit.matrices.get(call, handle));
    unit.setMatrix(target, source);
  },
  [d3d.D3DOP_MATRIXMULTIPLY](handles, { call, unit }): void {
    const [target, first, second] = handles.map((handle) => unit.matrices.get(call, handle));
    unit.setMatrix(target, multiply(first, second));
  },
  [d3d.D3DOP_TEXTURELOAD](handles, { call, unit }): void {
    const [target, source] = handles.map((handle) => unit.handles.textures.get(call, handle));
    loadTexture(call, target, source);
    if (unit.device.core.state.textures[0] === target) unit.handles.updateTextureBlend();
  },
  [d3d.D3DOP_SETSTATUS]([flags, value, x1, y1, x2, y2], { unit: { device: { status } } }): void {
    if (flags & d3d.D3DSETSTATUS_STATUS) status.flags = value;
    if (flags & d3d.D3DSETSTATUS_EXTENTS) status.setBox(x1 | 0, y1 | 0, x2 | 0, y2 | 0);
  },
};

/** How far the first branch that is taken leads from the instruction: 0 to exit, and `null` if none is taken. */
function branchDistance({ unit: { device: { status } }, buffer }: Run, instruction: Instruction): number | null {
  let taken: number | null = null;
  forEachRecord(buffer.view, instruction, ([mask, value, negate, distance]) => {
    if (((status.flags & mask) >>> 0 === value) !== !!negate) taken ??= distance;
  });
  return taken;
}

/** Runs a program that has no faults. Every step leads forward, so it ends. */
export function interpret({ instructions }: Program, run: Run): void {
  let instruction = instructions.get(run.buffer.data.instructionOffset);
  while (instruction && instruction.opcode !== d3d.D3DOP_EXIT) {
    const { opcode, offset, size, count } = instruction;
    const action = ACTIONS[opcode];
    let distance = HEADER_BYTES + size * count;
    if (action) forEachRecord(run.buffer.view, instruction, (fields) => action(fields, run, opcode));
    else if (opcode === d3d.D3DOP_BRANCHFORWARD) distance = branchDistance(run, instruction) ?? distance;
    else run.emit(instruction);
    instruction = distance ? instructions.get(offset + distance) : undefined;
  }
}
