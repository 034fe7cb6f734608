import { Op } from "./opcodes.ts";
import { I32, type Int } from "./scalar.ts";
import { scalarOp, Vector, vectorConstant, vectorOp } from "./vector.ts";

/** What integer vectors of every lane size can do. Operations are signed unless their name ends in `U`. */
export abstract class IntVector extends Vector {
  /** The instructions for lanes of this size. */
  get #op(): typeof Op.i8x16 | typeof Op.i16x8 | typeof Op.i32x4 {
    return this.laneBytes === 1 ? Op.i8x16 : this.laneBytes === 2 ? Op.i16x8 : Op.i32x4;
  }

  /** The sum, wrapped. */
  add(other: this | number): this {
    return this.binary(this.#op.add, other);
  }

  /** The difference, wrapped. */
  sub(other: this | number): this {
    return this.binary(this.#op.sub, other);
  }

  /** The smaller. */
  min(other: this | number): this {
    return this.binary(this.#op.min_s, other);
  }

  /** The smaller, unsigned. */
  minU(other: this | number): this {
    return this.binary(this.#op.min_u, other);
  }

  /** The larger. */
  max(other: this | number): this {
    return this.binary(this.#op.max_s, other);
  }

  /** The larger, unsigned. */
  maxU(other: this | number): this {
    return this.binary(this.#op.max_u, other);
  }

  /** Where equal. */
  eq(other: this | number): this {
    return this.binary(this.#op.eq, other);
  }

  /** Where different. */
  ne(other: this | number): this {
    return this.binary(this.#op.ne, other);
  }

  /** Where less. */
  lt(other: this | number): this {
    return this.binary(this.#op.lt_s, other);
  }

  /** Where less, unsigned. */
  ltU(other: this | number): this {
    return this.binary(this.#op.lt_u, other);
  }

  /** Where greater. */
  gt(other: this | number): this {
    return this.binary(this.#op.gt_s, other);
  }

  /** Where greater, unsigned. */
  gtU(other: this | number): this {
    return this.binary(this.#op.gt_u, other);
  }

  /** Where less or equal. */
  le(other: this | number): this {
    return this.binary(this.#op.le_s, other);
  }

  /** Where less or equal, unsigned. */
  leU(other: this | number): this {
    return this.binary(this.#op.le_u, other);
  }

  /** Where greater or equal. */
  ge(other: this | number): this {
    return this.binary(this.#op.ge_s, other);
  }

  /** Where greater or equal, unsigned. */
  geU(other: this | number): this {
    return this.binary(this.#op.ge_u, other);
  }

  /** `<<`. */
  shl(bits: Int): this {
    return this.#shift(this.#op.shl, bits);
  }

  /** `>>`. */
  shr(bits: Int): this {
    return this.#shift(this.#op.shr_s, bits);
  }

  /** `>>>`. */
  shrU(bits: Int): this {
    return this.#shift(this.#op.shr_u, bits);
  }

  /** The absolute value. */
  abs(): this {
    return this.like(vectorOp(this.#op.abs, [this]));
  }

  /** The negation. */
  neg(): this {
    return this.like(vectorOp(this.#op.neg, [this]));
  }

  /** 1 if no lane is zero. */
  all(): I32 {
    return scalarOp(this.#op.all_true, this);
  }

  /** One lane; narrow lanes are unsigned. */
  lane(lane: number): I32 {
    const op = this.#op;
    return scalarOp("extract_lane" in op ? op.extract_lane : op.extract_lane_u, this, [lane]);
  }

  /** This vector with one lane replaced. */
  withLane(lane: number, value: Int): this {
    return this.like(vectorOp(this.#op.replace_lane, [this, I32.from(value)], [lane]));
  }

  #shift(opcode: number, bits: Int): this {
    return bits === 0 ? this : this.like(vectorOp(opcode, [this, I32.from(bits)]));
  }
}

/** Sixteen bytes. */
export class I8x16 extends IntVector {
  /** A constant with these lanes. A shorter list repeats. */
  static of(...lanes: number[]): I8x16 {
    return new I8x16(vectorConstant("i8", lanes));
  }

  /** An integer in every lane. */
  static splat(value: Int): I8x16 {
    return typeof value === "number" ? I8x16.of(value) : new I8x16(vectorOp(Op.i8x16.splat, [value]));
  }

  /** 1. */
  override get laneBytes(): number {
    return 1;
  }

  /** A constant with this number in every lane. */
  override constant(value: number): this {
    return I8x16.of(value) as this;
  }

  /** The sum, clamped to the signed range. */
  addSat(other: this | number): this {
    return this.binary(Op.i8x16.add_sat_s, other);
  }

  /** The sum, clamped to the unsigned range. */
  addSatU(other: this | number): this {
    return this.binary(Op.i8x16.add_sat_u, other);
  }

  /** The difference, clamped to the signed range. */
  subSat(other: this | number): this {
    return this.binary(Op.i8x16.sub_sat_s, other);
  }

  /** The difference, clamped to the unsigned range. */
  subSatU(other: this | number): this {
    return this.binary(Op.i8x16.sub_sat_u, other);
  }

  /** `(this + other + 1) >>> 1`, without overflow. */
  averageU(other: this | number): this {
    return this.binary(Op.i8x16.avgr_u, other);
  }

  /** The low or high half of the lanes, at twice the width, with zeros above. */
  widenU(half: 0 | 1): I16x8 {
    return new I16x8(vectorOp(half ? Op.i16x8.extend_high_i8x16_u : Op.i16x8.extend_low_i8x16_u, [this]));
  }

  /** The low or high half of the lanes, at twice the width, with their signs. */
  widen(half: 0 | 1): I16x8 {
    return new I16x8(vectorOp(half ? Op.i16x8.extend_high_i8x16_s : Op.i16x8.extend_low_i8x16_s, [this]));
  }

  /** The bytes of this vector that `other` numbers; zero for a number over 15. */
  lookup(other: this | number): this {
    return this.binary(Op.i8x16.swizzle, other);
  }
}

/** Eight 16-bit integers. */
export class I16x8 extends IntVector {
  /** A constant with these lanes. A shorter list repeats. */
  static of(...lanes: number[]): I16x8 {
    return new I16x8(vectorConstant("i16", lanes));
  }

  /** An integer in every lane. */
  static splat(value: Int): I16x8 {
    return typeof value === "number" ? I16x8.of(value) : new I16x8(vectorOp(Op.i16x8.splat, [value]));
  }

  /** 2. */
  override get laneBytes(): number {
    return 2;
  }

  /** A constant with this number in every lane. */
  override constant(value: number): this {
    return I16x8.of(value) as this;
  }

  /** The low 16 bits of the product. */
  mul(other: this | number): this {
    return this.binary(Op.i16x8.mul, other);
  }

  /** `(this * other + 0x4000) >> 15`, clamped. */
  mulQ15(other: this | number): this {
    return this.binary(Op.i16x8.q15mulr_sat_s, other);
  }

  /** The sum, clamped to the signed range. */
  addSat(other: this | number): this {
    return this.binary(Op.i16x8.add_sat_s, other);
  }

  /** The sum, clamped to the unsigned range. */
  addSatU(other: this | number): this {
    return this.binary(Op.i16x8.add_sat_u, other);
  }

  /** The difference, clamped to the signed range. */
  subSat(other: this | number): this {
    return this.binary(Op.i16x8.sub_sat_s, other);
  }

  /** The difference, clamped to the unsigned range. */
  subSatU(other: this | number): this {
    return this.binary(Op.i16x8.sub_sat_u, other);
  }

  /** `(this + other + 1) >>> 1`, without overflow. */
  averageU(other: this | number): this {
    return this.binary(Op.i16x8.avgr_u, other);
  }

  /** The low or high half of the lanes, at twice the width, with zeros above. */
  widenU(half: 0 | 1): I32x4 {
    return new I32x4(vectorOp(half ? Op.i32x4.extend_high_i16x8_u : Op.i32x4.extend_low_i16x8_u, [this]));
  }

  /** The low or high half of the lanes, at twice the width, with their signs. */
  widen(half: 0 | 1): I32x4 {
    return new I32x4(vectorOp(half ? Op.i32x4.extend_high_i16x8_s : Op.i32x4.extend_low_i16x8_s, [this]));
  }

  /** These lanes and then `high`'s, at half the width, clamped to the signed range. */
  narrow(high: this): I8x16 {
    return new I8x16(vectorOp(Op.i8x16.narrow_i16x8_s, [this, high]));
  }

  /** These signed lanes and then `high`'s, at half the width, clamped to the unsigned range. */
  narrowU(high: this): I8x16 {
    return new I8x16(vectorOp(Op.i8x16.narrow_i16x8_u, [this, high]));
  }

  /** The products of neighbouring lanes, added in pairs. */
  dot(other: this): I32x4 {
    return new I32x4(vectorOp(Op.i32x4.dot_i16x8_s, [this, other]));
  }
}

/** Four 32-bit integers. */
export class I32x4 extends IntVector {
  /** A constant with these lanes. A shorter list repeats. */
  static of(...lanes: number[]): I32x4 {
    return new I32x4(vectorConstant("i32", lanes));
  }

  /** An integer in every lane. */
  static splat(value: Int): I32x4 {
    return typeof value === "number" ? I32x4.of(value) : new I32x4(vectorOp(Op.i32x4.splat, [value]));
  }

  /** 4. */
  override get laneBytes(): number {
    return 4;
  }

  /** A constant with this number in every lane. */
  override constant(value: number): this {
    return I32x4.of(value) as this;
  }

  /** The low 32 bits of the product. */
  mul(other: this | number): this {
    return this.binary(Op.i32x4.mul, other);
  }

  /** These lanes and then `high`'s, at half the width, clamped to the signed range. */
  narrow(high: this): I16x8 {
    return new I16x8(vectorOp(Op.i16x8.narrow_i32x4_s, [this, high]));
  }

  /** These signed lanes and then `high`'s, at half the width, clamped to the unsigned range. */
  narrowU(high: this): I16x8 {
    return new I16x8(vectorOp(Op.i16x8.narrow_i32x4_u, [this, high]));
  }
}
