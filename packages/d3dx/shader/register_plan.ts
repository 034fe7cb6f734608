import {
  D3DXPC_MATRIX_COLUMNS,
  D3DXPC_SCALAR,
  D3DXPC_VECTOR,
  D3DXPT_BOOL,
  D3DXPT_FLOAT,
  D3DXPT_INT,
  D3DXRS_BOOL,
  D3DXRS_FLOAT4,
  D3DXRS_INT4,
} from "../constants.ts";
import { type ConstantPart, leavesOf, registerCountOf } from "./constant_part.ts";
import { type SetterName, setterName, type ShaderConstantDevice } from "./registers.ts";

/**
 * How a caller's numbers are laid out. `scalars` are tightly packed, with matrices row by row. In the others each
 * vector or row of a matrix starts at a multiple of four, and a whole matrix takes the corner of sixteen unless it is
 * `vectors`.
 */
export type DataLayout = "scalars" | "vectors" | "matrices" | "transposed";

interface Move {
  /** The index in the caller's numbers. */
  readonly from: number;
  /** The index in the registers. */
  readonly to: number;
  /** The variable's `D3DXPT_` value. */
  readonly type: number;
}

/**
 * Where each of a caller's numbers goes in a constant's registers. It is worked out once, as programs set them for
 * every draw.
 */
export class RegisterPlan {
  readonly #moves: Move[] = [];
  readonly #set: number;
  readonly #width: number;
  readonly #setter: SetterName;
  readonly #firstRegister: number;
  readonly #registers: Float32Array | Int32Array;

  constructor(part: ConstantPart, version: number, layout: DataLayout) {
    const { registerSet, registerIndex } = part.constant;
    const width = this.#width = registerSet === D3DXRS_BOOL ? 1 : 4;
    this.#set = registerSet;
    this.#setter = setterName(version, registerSet);
    this.#firstRegister = registerIndex + part.offset;
    this.#registers = new (registerSet === D3DXRS_FLOAT4 ? Float32Array : Int32Array)(registerCountOf(part) * width);

    let used = 0;
    for (const { offset, type: { class: typeClass, type, rows, columns } } of leavesOf(part)) {
      const isPacked = layout === "scalars" || typeClass === D3DXPC_SCALAR;
      const alignment = isPacked ? 1 : layout === "vectors" || typeClass === D3DXPC_VECTOR ? 4 : 16;
      const start = Math.ceil(used / alignment) * alignment;
      for (let at = 0; at < rows * columns; at++) {
        const [row, column] = [Math.floor(at / columns), at % columns];
        const [line, place, length] = typeClass === D3DXPC_MATRIX_COLUMNS
          ? [column, row, rows]
          : [row, column, columns];
        const to = (offset - part.offset) * width + line * (width === 1 ? length : 4) + place;
        const from = start + (isPacked ? at : 4 * row + column);
        if (to < this.#registers.length) {
          this.#moves.push({ from: layout === "transposed" ? transposed(from) : from, to, type });
        }
        used = from + 1;
      }
    }
  }

  /** Sets the registers that the first `count` of the numbers reach. */
  send(device: ShaderConstantDevice, numbers: ArrayLike<number | boolean>, count: number): void {
    const registers = this.#registers.fill(0);
    // A loop register holds a count, a start and a step, and HLSL's loops step by one.
    for (let at = 2; this.#set === D3DXRS_INT4 && at < registers.length; at += 4) registers[at] = 1;
    let last = -1;
    for (let at = 0; at < this.#moves.length; at++) {
      const { from, to, type } = this.#moves[at];
      if (from >= count) continue;
      const value = +numbers[from];
      registers[to] = type === D3DXPT_BOOL || this.#set === D3DXRS_BOOL
        ? +(value !== 0)
        : type === D3DXPT_INT
        ? value | 0
        : value;
      last = Math.max(last, to);
    }
    const length = Math.ceil((last + 1) / this.#width) * this.#width;
    if (length) {
      device[this.#setter](
        this.#firstRegister,
        length === registers.length ? registers : registers.subarray(0, length),
      );
    }
  }

  /** The numbers in memory whose 32-bit words are each a float or an integer, as its variable is. */
  decode({ buffer, byteOffset, byteLength }: ArrayBufferView): number[] {
    const view = new DataView(buffer, byteOffset, byteLength);
    const numbers: number[] = [];
    for (const { from, type } of this.#moves) {
      if (from < byteLength >> 2) {
        numbers[from] = view[type === D3DXPT_FLOAT ? "getFloat32" : "getInt32"](4 * from, true);
      }
    }
    return numbers;
  }
}

/** The index of the same element, in a run of 4×4 matrices that are each transposed. */
function transposed(index: number): number {
  return index & ~15 | (index & 3) << 2 | index >> 2 & 3;
}
