import { accessing, I32_TYPE, simd, V128_TYPE } from "./encoding.ts";
import type { Node } from "./node.ts";
import { Op } from "./opcodes.ts";
import { emit, leaf } from "./recorder.ts";
import { I32, type Int } from "./scalar.ts";
import { Value } from "./value.ts";

/** The instructions that have a form for each size in bytes. */
type BySize = Record<number, number>;
const { v128 } = Op;
const LOAD: BySize = { 4: v128.load32_zero, 8: v128.load64_zero, 16: v128.load };
const LOAD_SPLAT: BySize = { 1: v128.load8_splat, 2: v128.load16_splat, 4: v128.load32_splat, 8: v128.load64_splat };
const LOAD_LANE: BySize = { 1: v128.load8_lane, 2: v128.load16_lane, 4: v128.load32_lane, 8: v128.load64_lane };
const STORE_LANE: BySize = { 1: v128.store8_lane, 2: v128.store16_lane, 4: v128.store32_lane, 8: v128.store64_lane };
const BITMASK: BySize = { 1: Op.i8x16.bitmask, 2: Op.i16x8.bitmask, 4: Op.i32x4.bitmask, 8: Op.i64x2.bitmask };

const nodeOf = ({ node }: Value): Node => node;
const withImmediates = (opcode: number, immediates?: number[]): number[] =>
  immediates ? simd(opcode).concat(immediates) : simd(opcode);

/** Records a SIMD instruction that yields a vector. */
export function vectorOp(opcode: number, inputs: Value[], immediates?: number[]): Node {
  return emit("pure", V128_TYPE, withImmediates(opcode, immediates), inputs.map(nodeOf));
}

/** Records a SIMD instruction that yields an integer. */
export function scalarOp(opcode: number, input: Value, immediates?: number[]): I32 {
  return new I32(emit("pure", I32_TYPE, withImmediates(opcode, immediates), [input.node]));
}

function vectorLoad(opcode: number, inputs: Value[], offset: number, lane?: number): Node {
  return emit("read", V128_TYPE, accessing(simd(opcode), offset, lane), inputs.map(nodeOf));
}

const words = new Int32Array(4);
const { buffer } = words;
const LANES = {
  i8: new Int8Array(buffer),
  i16: new Int16Array(buffer),
  i32: words,
  f32: new Float32Array(buffer),
  f64: new Float64Array(buffer),
};

/** A constant with these lanes. A shorter list repeats. */
export function vectorConstant(type: keyof typeof LANES, values: number[]): Node {
  const lanes = LANES[type];
  for (let lane = 0; lane < lanes.length; lane++) lanes[lane] = values[lane % values.length];
  return leaf("constant", V128_TYPE, [words[0], words[1], words[2], words[3]]);
}

/** Sixteen bytes in a kernel. Comparisons give masks: all ones in the lanes where they hold, else zero. */
export abstract class Vector extends Value {
  /** The size of one lane in bytes. */
  abstract get laneBytes(): number;

  /** A constant of the same type with this number in every lane. */
  abstract constant(value: number): this;

  /** Reads 16 bytes, or else 4 or 8 with zeros above them. */
  static load<T>(this: new (node: Node) => T, address: Int, offset = 0, size: 4 | 8 | 16 = 16): T {
    return new this(vectorLoad(LOAD[size], [I32.from(address)], offset));
  }

  /** Reads 1, 2, 4 or 8 bytes and repeats them. */
  static loadSplat<T>(this: new (node: Node) => T, address: Int, offset = 0, size: 1 | 2 | 4 | 8 = 4): T {
    return new this(vectorLoad(LOAD_SPLAT[size], [I32.from(address)], offset));
  }

  /** The same bits, seen as another type. */
  as<T>(type: new (node: Node) => T): T {
    return new type(this.node);
  }

  /** Writes all 16 bytes. */
  store(address: Int, offset = 0): void {
    emit("effect", 0, accessing(simd(Op.v128.store), offset), [I32.from(address).node, this.node]);
  }

  /** This vector with one lane, of `size` bytes, read from memory. */
  loadLane(lane: number, address: Int, offset = 0, size: number = this.laneBytes): this {
    return this.like(vectorLoad(LOAD_LANE[size], [I32.from(address), this], offset, lane));
  }

  /** Writes one lane of `size` bytes. */
  storeLane(lane: number, address: Int, offset = 0, size: number = this.laneBytes): void {
    const code = accessing(simd(STORE_LANE[size]), offset, lane);
    emit("effect", 0, code, [I32.from(address).node, this.node]);
  }

  /** Picks lanes by number; those of `other` are numbered after this vector's. The list's length sets the lane size. */
  shuffle(other: Vector, lanes: readonly number[]): this {
    const size = 16 / lanes.length;
    const bytes = [];
    for (let at = 0; at < 16; at++) bytes.push(size * lanes[Math.floor(at / size)] + at % size);
    return this.like(vectorOp(Op.i8x16.shuffle, [this, other], bytes));
  }

  /** Rearranges the lanes. The list's length sets the lane size. */
  swizzle(...lanes: number[]): this {
    return this.shuffle(this, lanes);
  }

  /** One lane, in every lane. */
  broadcast(lane: number): this {
    return this.swizzle(...Array(16 / this.laneBytes).fill(lane));
  }

  /** Bitwise and. */
  and(other: Vector | number): this {
    return this.binary(Op.v128.and, other);
  }

  /** `this & ~other`. */
  andNot(other: Vector | number): this {
    return this.binary(Op.v128.andnot, other);
  }

  /** Bitwise or. */
  or(other: Vector | number): this {
    return this.binary(Op.v128.or, other);
  }

  /** Bitwise exclusive or. */
  xor(other: Vector | number): this {
    return this.binary(Op.v128.xor, other);
  }

  /** Every bit flipped. */
  not(): this {
    return this.like(vectorOp(Op.v128.not, [this]));
  }

  /** Bits of `then` where this mask has ones, and of `otherwise` elsewhere. */
  select<T extends Vector>(then: T, otherwise: T | number): T {
    return then.like(
      vectorOp(Op.v128.bitselect, [then, typeof otherwise === "number" ? then.constant(otherwise) : otherwise, this]),
    );
  }

  /** 1 if any bit is set. */
  any(): I32 {
    return scalarOp(Op.v128.any_true, this);
  }

  /** The top bit of each lane, as bits of an integer. */
  signBits(): I32 {
    return scalarOp(BITMASK[this.laneBytes], this);
  }

  /** Records an instruction with two operands; a number stands for a constant. */
  protected binary(opcode: number, other: Vector | number): this {
    return this.like(vectorOp(opcode, [this, typeof other === "number" ? this.constant(other) : other]));
  }
}

/** Swaps the rows and columns of four vectors of four lanes. */
export function transpose<T extends Vector>([a, b, c, d]: readonly T[]): T[] {
  const low = [0, 4, 1, 5];
  const high = [2, 6, 3, 7];
  const halves = [[a.shuffle(b, low), c.shuffle(d, low)], [a.shuffle(b, high), c.shuffle(d, high)]];
  return halves.flatMap(([ab, cd]) => [ab.shuffle(cd, [0, 2]), ab.shuffle(cd, [1, 3])]);
}
