/**
 * Decodes and checks the instructions of an execute buffer, so that a faulty one is refused before it does anything.
 */
import * as d3d from "../../constants/d3d3_to_7.ts";
import type { ExecuteData, ValidationFault } from "../structs.ts";
import { type ExecutionUnit, isState } from "./execution_unit.ts";
import { forEachRecord, HEADER_BYTES, type Instruction, MAX_VERTICES, OPCODES } from "./opcodes.ts";

export interface Program {
  /** Those that can be reached, by offset. */
  readonly instructions: Map<number, Instruction>;
  readonly faults: ValidationFault[];
  /** How many local vertices the instructions need. */
  vertexCount: number;
}

/** Stops a buffer of noise from filling memory with messages. */
const MAX_FAULTS = 100;

type Fault = string | null;
type Check = (fields: number[], program: Program, unit: ExecutionUnit, data: ExecuteData) => Fault;

function vertexFault(last: number, { vertexCount }: Program): Fault {
  return last < vertexCount ? null : `it uses vertex ${last}, and there are ${vertexCount}`;
}

function stateFault(opcode: number, [type, value]: number[], { matrices, handles }: ExecutionUnit): Fault {
  const { materials, textures } = handles;
  const isOverride = type >= d3d.D3DSTATE_OVERRIDE_BIAS;
  if (!isState(opcode, isOverride ? type - d3d.D3DSTATE_OVERRIDE_BIAS : type)) return `there is no state ${type}`;
  if (isOverride || !value) return null;
  if (opcode === d3d.D3DOP_STATETRANSFORM) return matrices.fault(value);
  if (opcode === d3d.D3DOP_STATELIGHT) return type === d3d.D3DLIGHTSTATE_MATERIAL ? materials.fault(value) : null;
  return type === d3d.D3DRENDERSTATE_TEXTUREHANDLE ? textures.fault(value) : null;
}

const checkRun: Check = ([count, first], program) => count ? vertexFault(first + count - 1, program) : null;
const checkMatrices: Check = (handles, _, { matrices }) =>
  handles.map((handle) => matrices.fault(handle)).find(Boolean) ?? null;

const CHECKS: Record<number, Check | undefined> = {
  [d3d.D3DOP_POINT]: checkRun,
  [d3d.D3DOP_SPAN]: checkRun,
  [d3d.D3DOP_LINE]: (fields, program) => vertexFault(Math.max(fields[0], fields[1]), program),
  [d3d.D3DOP_TRIANGLE]: (fields, program) => vertexFault(Math.max(fields[0], fields[1], fields[2]), program),
  [d3d.D3DOP_MATRIXLOAD]: checkMatrices,
  [d3d.D3DOP_MATRIXMULTIPLY]: checkMatrices,
  [d3d.D3DOP_STATETRANSFORM]: (fields, _, unit) => stateFault(d3d.D3DOP_STATETRANSFORM, fields, unit),
  [d3d.D3DOP_STATELIGHT]: (fields, _, unit) => stateFault(d3d.D3DOP_STATELIGHT, fields, unit),
  [d3d.D3DOP_STATERENDER]: (fields, _, unit) => stateFault(d3d.D3DOP_STATERENDER, fields, unit),
  [d3d.D3DOP_TEXTURELOAD]: ([target, source], _, { handles: { textures } }) =>
    textures.fault(target) ?? textures.fault(source),
  [d3d.D3DOP_PROCESSVERTICES]([flags, start, first, count], program, _, { vertexCount }): Fault {
    if ((flags & d3d.D3DPROCESSVERTICES_OPMASK) > d3d.D3DPROCESSVERTICES_COPY) {
      return `flags ${flags} names no operation`;
    }
    if (start + count > vertexCount) {
      return `it takes ${count} vertices from ${start}, and vertexCount is ${vertexCount}`;
    }
    if (first + count > MAX_VERTICES) return `it puts ${count} vertices at ${first}, and the limit is ${MAX_VERTICES}`;
    program.vertexCount = Math.max(program.vertexCount, first + count);
    return null;
  },
};

/** Whether an instruction is a list of triangles that needs no closer look. */
function isSoundMesh(view: DataView, { opcode, offset, size, count }: Instruction, { vertexCount }: Program): boolean {
  if (opcode !== d3d.D3DOP_TRIANGLE) return false;
  let at = offset + HEADER_BYTES;
  for (let record = 0; record < count; record++, at += size) {
    const last = Math.max(view.getUint16(at, true), view.getUint16(at + 2, true), view.getUint16(at + 4, true));
    if (last >= vertexCount) return false;
  }
  return true;
}

function readInstruction(view: DataView, offset: number, end: number): Instruction | string {
  if (offset + HEADER_BYTES > end) return "the instructions end inside a header";
  const opcode = view.getUint8(offset);
  const size = view.getUint8(offset + 1);
  const count = view.getUint16(offset + 2, true);
  const known = OPCODES[opcode];
  if (!known) return `${opcode} is no opcode`;
  if (opcode === d3d.D3DOP_EXIT) return { opcode, offset, size: 0, count: 0 };
  if (count && size < known.size) return `${known.name} has records of ${size} bytes, and they need ${known.size}`;
  const excess = offset + HEADER_BYTES + size * count - end;
  return excess > 0 ? `${known.name} runs ${excess} bytes past instructionLength` : { opcode, offset, size, count };
}

/** `processed` is how many local vertices earlier runs have left. */
export function decode(view: DataView, data: ExecuteData, unit: ExecutionUnit, processed: number): Program {
  const program: Program = { instructions: new Map(), faults: [], vertexCount: Math.max(data.vertexCount, processed) };
  const { instructions, faults } = program;
  const end = data.instructionOffset + data.instructionLength;
  const report = (offset: number, message: string): void =>
    void (faults.length < MAX_FAULTS && faults.push({ offset, message }));
  /** Where each branch that has not been reached yet leads, and where it is. */
  const targets = new Map<number, number>();
  let offset = data.instructionOffset;
  while (offset < end) {
    const instruction = readInstruction(view, offset, end);
    if (typeof instruction === "string") {
      report(offset, instruction);
      return program;
    }
    const { opcode, size, count } = instruction;
    const check = CHECKS[opcode];
    const next = offset + HEADER_BYTES + size * count;
    let goesOn = opcode !== d3d.D3DOP_EXIT;
    instructions.set(offset, instruction);
    targets.delete(offset);
    if (isSoundMesh(view, instruction, program)) {
      offset = next;
      continue;
    }
    forEachRecord(view, instruction, (fields, at) => {
      const fault = check?.(fields, program, unit, data);
      if (fault) report(at, `${OPCODES[opcode]!.name}: ${fault}`);
      if (opcode !== d3d.D3DOP_BRANCHFORWARD) return;
      const [mask, value, negate, distance] = fields;
      if (distance) targets.set(instruction.offset + distance, at);
      if (!mask && !value !== !!negate) goesOn = false;
    });
    // What follows an exit or a certain branch may be anything, up to the next place that a branch leads to.
    offset = next;
    while (!goesOn && offset < end && !targets.has(offset)) offset = targets.size ? offset + 1 : end;
  }
  targets.delete(end);
  for (const [target, at] of targets) {
    report(at, `D3DOP_BRANCHFORWARD: it leads to byte ${target}, where no instruction starts`);
  }
  return program;
}
