import { accessing, I32_TYPE, signed } from "./encoding.ts";
import type { Node } from "./node.ts";
import { BULK_PREFIX, Op } from "./opcodes.ts";
import { emit, leaf } from "./recorder.ts";
import { Value } from "./value.ts";

/** By size. */
const LOADS = { 1: Op.i32.load8_u, 2: Op.i32.load16_u, 4: Op.i32.load };
const STORES = { 1: Op.i32.store8, 2: Op.i32.store16, 4: Op.i32.store };

/** An integer that is known either while generating or when the kernel runs. */
export type Int = I32 | number;

/** A 32-bit integer, address or condition in a kernel. Operations are signed unless their name ends in `U`. */
export class I32 extends Value {
  /** A constant, or the value itself. */
  static from(value: Int): I32 {
    return typeof value === "number" ? new I32(leaf("constant", I32_TYPE, signed([Op.i32.const], value | 0))) : value;
  }

  /** Reads an unsigned number of 1, 2 or 4 bytes. */
  static load(address: Int, offset = 0, size: 1 | 2 | 4 = 4): I32 {
    return read(accessing([LOADS[size]], offset), address);
  }

  /** Writes the low 1, 2 or 4 bytes. */
  store(address: Int, offset = 0, size: 1 | 2 | 4 = 4): void {
    perform(accessing([STORES[size]], offset), address, this);
  }

  /** The sum. */
  add(other: Int): I32 {
    return compute([Op.i32.add], this, other);
  }

  /** The difference. */
  sub(other: Int): I32 {
    return compute([Op.i32.sub], this, other);
  }

  /** The low 32 bits of the product. */
  mul(other: Int): I32 {
    return compute([Op.i32.mul], this, other);
  }

  /** The unsigned quotient; traps on zero. */
  divU(other: Int): I32 {
    return read([Op.i32.div_u], this, other);
  }

  /** The unsigned remainder; traps on zero. */
  remU(other: Int): I32 {
    return read([Op.i32.rem_u], this, other);
  }

  /** Bitwise and. */
  and(other: Int): I32 {
    return compute([Op.i32.and], this, other);
  }

  /** Bitwise or. */
  or(other: Int): I32 {
    return compute([Op.i32.or], this, other);
  }

  /** Bitwise exclusive or. */
  xor(other: Int): I32 {
    return compute([Op.i32.xor], this, other);
  }

  /** `<<`. */
  shl(other: Int): I32 {
    return compute([Op.i32.shl], this, other);
  }

  /** `>>`. */
  shr(other: Int): I32 {
    return compute([Op.i32.shr_s], this, other);
  }

  /** `>>>`. */
  shrU(other: Int): I32 {
    return compute([Op.i32.shr_u], this, other);
  }

  /** 1 if equal, else 0. */
  eq(other: Int): I32 {
    return compute([Op.i32.eq], this, other);
  }

  /** 1 if different. */
  ne(other: Int): I32 {
    return compute([Op.i32.ne], this, other);
  }

  /** 1 if less. */
  lt(other: Int): I32 {
    return compute([Op.i32.lt_s], this, other);
  }

  /** 1 if less, unsigned. */
  ltU(other: Int): I32 {
    return compute([Op.i32.lt_u], this, other);
  }

  /** 1 if greater. */
  gt(other: Int): I32 {
    return compute([Op.i32.gt_s], this, other);
  }

  /** 1 if greater, unsigned. */
  gtU(other: Int): I32 {
    return compute([Op.i32.gt_u], this, other);
  }

  /** 1 if less or equal. */
  le(other: Int): I32 {
    return compute([Op.i32.le_s], this, other);
  }

  /** 1 if greater or equal. */
  ge(other: Int): I32 {
    return compute([Op.i32.ge_s], this, other);
  }

  /** 1 if zero, else 0. */
  not(): I32 {
    return compute([Op.i32.eqz], this);
  }

  /** The number of zero bits below the lowest one. */
  trailingZeros(): I32 {
    return compute([Op.i32.ctz], this);
  }

  /** The number of one bits. */
  countOnes(): I32 {
    return compute([Op.i32.popcnt], this);
  }

  /** The smaller. */
  min(other: Int): I32 {
    return this.lt(other).select(this, other);
  }

  /** The larger. */
  max(other: Int): I32 {
    return this.gt(other).select(this, other);
  }

  /** `this ? then : otherwise`, without a branch. */
  select(then: Int, otherwise: Int): I32 {
    return compute([Op.control.select], then, otherwise, this);
  }
}

const nodeOf = (input: Int): Node => I32.from(input).node;

function compute(code: number[], ...inputs: Int[]): I32 {
  return new I32(emit("pure", I32_TYPE, code, inputs.map(nodeOf)));
}

/** For what depends on memory, or can trap, and so must run where it is recorded. */
function read(code: number[], ...inputs: Int[]): I32 {
  return new I32(emit("read", I32_TYPE, code, inputs.map(nodeOf)));
}

export function perform(code: number[], ...inputs: Int[]): void {
  emit("effect", 0, code, inputs.map(nodeOf));
}

/** In a kernel: `memmove`. */
export function copyMemory(to: Int, from: Int, size: Int): void {
  perform([BULK_PREFIX, Op.memory.copy, 0, 0], to, from, size);
}

/** In a kernel: `memset`. */
export function fillMemory(to: Int, byte: Int, size: Int): void {
  perform([BULK_PREFIX, Op.memory.fill, 0], to, byte, size);
}
