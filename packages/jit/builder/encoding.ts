/** The parts of WebAssembly's binary format that more than one file needs. */
import { SIMD_PREFIX } from "./opcodes.ts";

export const I32_TYPE = 0x7f;
export const V128_TYPE = 0x7b;

/** Appends an unsigned LEB128 number. */
export function unsigned(bytes: number[], value: number): number[] {
  for (; value > 127; value >>>= 7) bytes.push(value & 127 | 128);
  bytes.push(value);
  return bytes;
}

/** Appends a signed LEB128 number. */
export function signed(bytes: number[], value: number): number[] {
  for (; value < -64 || value > 63; value >>= 7) bytes.push(value & 127 | 128);
  bytes.push(value & 127);
  return bytes;
}

/** An instruction from the SIMD table. */
export function simd(opcode: number): number[] {
  return opcode < 128 ? [SIMD_PREFIX, opcode] : [SIMD_PREFIX, opcode & 127 | 128, opcode >> 7];
}

/** Appends the operand of a load or store: no promise of alignment, a constant offset, and perhaps a lane. */
export function accessing(bytes: number[], offset: number, lane = -1): number[] {
  if (!(offset >= 0)) throw new RangeError(`Cannot address memory: the offset ${offset} is negative`);
  bytes.push(0);
  unsigned(bytes, offset);
  if (lane >= 0) bytes.push(lane);
  return bytes;
}
