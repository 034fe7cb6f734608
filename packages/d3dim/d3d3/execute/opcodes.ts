/** The instructions of execute buffers, as data. */
import * as d3d from "../../constants/d3d3_to_7.ts";

/** A `D3DINSTRUCTION`: a byte for the opcode, a byte for the size of a record, and a word for their number. */
export const HEADER_BYTES = 4;
/** Indices are words. */
export const MAX_VERTICES = 0x10000;

export interface Opcode {
  readonly name: string;
  /** The bytes of each field of a record. */
  readonly fields: readonly (2 | 4)[];
  /** Their sum. */
  readonly size: number;
}

const opcode = (name: string, ...fields: (2 | 4)[]): Opcode => ({
  name: `D3DOP_${name}`,
  fields,
  size: fields.reduce((sum, bytes) => sum + bytes, 0),
});

export const OPCODES: Readonly<Record<number, Opcode | undefined>> = {
  [d3d.D3DOP_POINT]: opcode("POINT", 2, 2), // count, first
  [d3d.D3DOP_LINE]: opcode("LINE", 2, 2), // v1, v2
  [d3d.D3DOP_TRIANGLE]: opcode("TRIANGLE", 2, 2, 2, 2), // v1, v2, v3, flags
  [d3d.D3DOP_MATRIXLOAD]: opcode("MATRIXLOAD", 4, 4), // destination, source
  [d3d.D3DOP_MATRIXMULTIPLY]: opcode("MATRIXMULTIPLY", 4, 4, 4), // destination, first, second
  [d3d.D3DOP_STATETRANSFORM]: opcode("STATETRANSFORM", 4, 4), // type, handle
  [d3d.D3DOP_STATELIGHT]: opcode("STATELIGHT", 4, 4), // type, value
  [d3d.D3DOP_STATERENDER]: opcode("STATERENDER", 4, 4), // type, value
  [d3d.D3DOP_PROCESSVERTICES]: opcode("PROCESSVERTICES", 4, 2, 2, 4, 4), // flags, start, destination, count, reserved
  [d3d.D3DOP_TEXTURELOAD]: opcode("TEXTURELOAD", 4, 4), // destination, source
  [d3d.D3DOP_EXIT]: opcode("EXIT"),
  [d3d.D3DOP_BRANCHFORWARD]: opcode("BRANCHFORWARD", 4, 4, 4, 4), // mask, value, negate, offset
  [d3d.D3DOP_SPAN]: opcode("SPAN", 2, 2), // count, first
  [d3d.D3DOP_SETSTATUS]: opcode("SETSTATUS", 4, 4, 4, 4, 4, 4), // flags, status, x1, y1, x2, y2
};

/** An instruction whose records lie inside the buffer. */
export interface Instruction {
  readonly opcode: number;
  /** Where its header lies in the buffer. */
  readonly offset: number;
  /** Bytes from record to record, which may be more than a record needs. */
  readonly size: number;
  readonly count: number;
}

/** Calls `visit` with the fields and the offset of each record. The array of fields is used again. */
export function forEachRecord(
  view: DataView,
  instruction: Instruction,
  visit: (fields: number[], offset: number) => void,
): void {
  const { offset, size, count } = instruction;
  const widths = OPCODES[instruction.opcode]!.fields;
  const fields = widths.map(() => 0);
  let start = offset + HEADER_BYTES;
  for (let record = 0; record < count; record++, start += size) {
    let at = start;
    for (let i = 0; i < widths.length; at += widths[i++]) {
      fields[i] = widths[i] === 2 ? view.getUint16(at, true) : view.getUint32(at, true);
    }
    visit(fields, start);
  }
}

/** The indices that the first `size` fields of each record hold. Meshes come this way, so it spares them a callback. */
export function readIndices(view: DataView, instruction: Instruction, size: number): Uint16Array {
  const indices = new Uint16Array(instruction.count * size);
  const step = instruction.size;
  let start = instruction.offset + HEADER_BYTES;
  for (let next = 0; next < indices.length; start += step) {
    for (let field = 0; field < size; field++) indices[next++] = view.getUint16(start + 2 * field, true);
  }
  return indices;
}
