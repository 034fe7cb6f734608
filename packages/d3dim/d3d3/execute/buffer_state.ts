import { fail, MAX_FILE_BYTES } from "@softdx/core";
import { D3DSETSTATUS_ALL } from "../../constants/d3d3_to_7.ts";
import { check } from "../../d3d3_to_7/checks.ts";
import { VERTEX_BYTES } from "../../d3d3_to_7/vertices/screen_vertices.ts";
import { bytesOf } from "../../structs/user_memory.ts";
import type { ExecuteBufferDesc, ExecuteData } from "../structs.ts";
import type { ExecutionUnit } from "./execution_unit.ts";
import { interpret, type Run } from "./interpreter.ts";
import { LocalVertices } from "./local_vertices.ts";
import { MAX_VERTICES } from "./opcodes.ts";
import { decode, type Program } from "./program.ts";

/** What stands behind a `Direct3DExecuteBuffer`. Kernels never read its memory, so it lies outside the heap. */
export class ExecuteBufferState {
  readonly unit: ExecutionUnit;
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly vertices: LocalVertices = new LocalVertices();
  isLocked = false;
  data: ExecuteData = {
    vertexOffset: 0,
    vertexCount: 0,
    instructionOffset: 0,
    instructionLength: 0,
    hVertexOffset: 0,
    status: { flags: 0, status: 0, extent: { x1: 0, y1: 0, x2: 0, y2: 0 } },
  };

  constructor(unit: ExecutionUnit, desc: ExecuteBufferDesc) {
    const call = "createExecuteBuffer";
    check.struct(call, "desc", desc);
    const given = desc.data ? bytesOf(desc.data) ?? check.refuse(call, "data is not a typed array") : null;
    const { bufferSize = given?.length ?? 0 } = desc;
    check.whole(call, "bufferSize", bufferSize, 0, given?.length ?? MAX_FILE_BYTES);
    if (!bufferSize) check.refuse(call, "bufferSize is 0");
    this.unit = unit;
    this.bytes = given?.subarray(0, bufferSize) ?? new Uint8Array(bufferSize);
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, bufferSize);
  }

  checkUnlocked(call: string): void {
    if (this.isLocked) fail("D3DERR_EXECUTE_LOCKED", call, "the execute buffer is locked");
  }

  setData(data: Partial<ExecuteData>): void {
    const call = "setExecuteData";
    const { length } = this.bytes;
    check.struct(call, "data", data);
    this.checkUnlocked(call);
    const { vertexOffset = 0, vertexCount = 0, instructionOffset = 0, instructionLength = 0, hVertexOffset = 0 } = data;
    const layout = { vertexOffset, vertexCount, instructionOffset, instructionLength, hVertexOffset };
    for (const [name, value] of Object.entries(layout)) check.uint(call, name, value);
    check.whole(call, "vertexCount", vertexCount, 0, MAX_VERTICES);
    const ends = {
      vertices: vertexOffset + vertexCount * VERTEX_BYTES,
      instructions: instructionOffset + instructionLength,
    };
    for (const [part, end] of Object.entries(ends)) {
      if (end > length) check.refuse(call, `the ${part} end at byte ${end}, and the buffer has ${length}`);
    }
    this.data = { ...layout, status: this.data.status };
  }

  decode(call: string): Program {
    this.checkUnlocked(call);
    return decode(this.view, this.data, this.unit, this.vertices.codes.length);
  }

  /** Runs the instructions, unless any of them is faulty. */
  run(run: Run): void {
    const { call, viewport } = run;
    const program = this.decode(call);
    const [fault] = program.faults;
    const { status } = this.unit.device;
    if (fault) fail("D3DERR_EXECUTE_FAILED", call, `at byte ${fault.offset}, ${fault.message}`);
    this.vertices.reserve(program.vertexCount);
    viewport.use(call, () => interpret(program, run));
    this.data.status = { flags: D3DSETSTATUS_ALL, status: status.flags, extent: status.extent };
  }
}
