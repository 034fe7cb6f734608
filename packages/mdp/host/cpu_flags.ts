import { MDP_CPUFLAG_WASM_RELAXED_SIMD, MDP_CPUFLAG_WASM_SIMD } from "../constants.ts";

/** Whether the runtime accepts a function that applies a SIMD instruction to two vectors. */
function accepts(...opcode: number[]): boolean {
  const vector = 0x7b;
  const body = [0, 0x20, 0, 0x20, 0, 0xfd, ...opcode, 0x0b];
  const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const types = [1, 6, 1, 0x60, 1, vector, 1, vector];
  const functions = [3, 2, 1, 0];
  const code = [10, body.length + 2, 1, body.length, ...body];
  return WebAssembly.validate(Uint8Array.of(...header, ...types, ...functions, ...code));
}

/** The `MDP_CPUFLAG_*` bits of this runtime. */
export function detectCpuFlags(): number {
  const swizzle = [0x0e];
  const relaxedSwizzle = [0x80, 0x02];
  return (accepts(...swizzle) ? MDP_CPUFLAG_WASM_SIMD : 0) |
    (accepts(...relaxedSwizzle) ? MDP_CPUFLAG_WASM_RELAXED_SIMD : 0);
}
