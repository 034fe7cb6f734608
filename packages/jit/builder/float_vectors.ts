import { I32x4 } from "./int_vectors.ts";
import { Op } from "./opcodes.ts";
import { Vector, vectorConstant, vectorOp } from "./vector.ts";

/** 1.5 x 2^23. Adding it to a float leaves the nearest integer in the low 22 bits. */
const ROUNDING_BIAS = 12582912;

/** Four 32-bit floats. Every operation is exactly specified, so every CPU gives the same result. */
export class F32x4 extends Vector {
  /** A constant with these lanes. A shorter list repeats. */
  static of(...lanes: number[]): F32x4 {
    return new F32x4(vectorConstant("f32", lanes));
  }

  /** The nearest floats to signed integers. */
  static fromInt(integers: I32x4): F32x4 {
    return new F32x4(vectorOp(Op.f32x4.convert_i32x4_s, [integers]));
  }

  /** 4. */
  override get laneBytes(): number {
    return 4;
  }

  /** A constant with this number in every lane. */
  override constant(value: number): this {
    return F32x4.of(value) as this;
  }

  /** The sum. */
  add(other: this | number): this {
    return this.binary(Op.f32x4.add, other);
  }

  /** The difference. */
  sub(other: this | number): this {
    return this.binary(Op.f32x4.sub, other);
  }

  /** The product. */
  mul(other: this | number): this {
    return this.binary(Op.f32x4.mul, other);
  }

  /** The quotient. */
  div(other: this | number): this {
    return this.binary(Op.f32x4.div, other);
  }

  /** The smaller, or `other` if either is NaN: one instruction on x86, unlike Wasm's `min`. */
  min(other: this | number): this {
    return (typeof other === "number" ? this.constant(other) : other).binary(Op.f32x4.pmin, this);
  }

  /** The larger, or `other` if either is NaN. */
  max(other: this | number): this {
    return (typeof other === "number" ? this.constant(other) : other).binary(Op.f32x4.pmax, this);
  }

  /** Limited to a range. NaN becomes `low`. */
  clamp(low: this | number, high: this | number): this {
    return this.max(low).min(high);
  }

  /** The absolute value. */
  abs(): this {
    return this.like(vectorOp(Op.f32x4.abs, [this]));
  }

  /** The negation. */
  neg(): this {
    return this.like(vectorOp(Op.f32x4.neg, [this]));
  }

  /** The square root. */
  sqrt(): this {
    return this.like(vectorOp(Op.f32x4.sqrt, [this]));
  }

  /** Rounded up. */
  ceil(): this {
    return this.like(vectorOp(Op.f32x4.ceil, [this]));
  }

  /** Rounded down. */
  floor(): this {
    return this.like(vectorOp(Op.f32x4.floor, [this]));
  }

  /** Rounded towards zero. */
  trunc(): this {
    return this.like(vectorOp(Op.f32x4.trunc, [this]));
  }

  /** Rounded to the nearest whole number, ties to even. */
  nearest(): this {
    return this.like(vectorOp(Op.f32x4.nearest, [this]));
  }

  /** Where equal. */
  eq(other: this | number): I32x4 {
    return this.binary(Op.f32x4.eq, other).as(I32x4);
  }

  /** Where different, or NaN. */
  ne(other: this | number): I32x4 {
    return this.binary(Op.f32x4.ne, other).as(I32x4);
  }

  /** Where less. */
  lt(other: this | number): I32x4 {
    return this.binary(Op.f32x4.lt, other).as(I32x4);
  }

  /** Where greater. */
  gt(other: this | number): I32x4 {
    return this.binary(Op.f32x4.gt, other).as(I32x4);
  }

  /** Where less or equal. */
  le(other: this | number): I32x4 {
    return this.binary(Op.f32x4.le, other).as(I32x4);
  }

  /** Where greater or equal. */
  ge(other: this | number): I32x4 {
    return this.binary(Op.f32x4.ge, other).as(I32x4);
  }

  /** Integers, rounded towards zero and clamped; NaN becomes 0. Exact for any input, but five instructions on x86. */
  toInt(): I32x4 {
    return new I32x4(vectorOp(Op.i32x4.trunc_sat_f32x4_s, [this]));
  }

  /** The nearest integers plus a whole `bias`, in one instruction. Only the low 22 bits of each lane mean anything. */
  roundToLowBits(bias = 0): I32x4 {
    return this.add(ROUNDING_BIAS + bias).as(I32x4);
  }

  /** The nearest integers, ties to even, for magnitudes under 2^22. Anything else gives garbage, and no trap. */
  roundToInt(): I32x4 {
    return this.roundToLowBits().sub(F32x4.of(ROUNDING_BIAS).as(I32x4));
  }
}

/** Two 64-bit floats, for integer arithmetic that needs up to 53 bits. */
export class F64x2 extends Vector {
  /** A constant with these lanes. One number fills both. */
  static of(...lanes: number[]): F64x2 {
    return new F64x2(vectorConstant("f64", lanes));
  }

  /** The two low integers, exactly. */
  static fromInt(integers: I32x4): F64x2 {
    return new F64x2(vectorOp(Op.f64x2.convert_low_i32x4_s, [integers]));
  }

  /** The two low floats, exactly. */
  static fromFloat(floats: F32x4): F64x2 {
    return new F64x2(vectorOp(Op.f64x2.promote_low_f32x4, [floats]));
  }

  /** 8. */
  override get laneBytes(): number {
    return 8;
  }

  /** A constant with this number in both lanes. */
  override constant(value: number): this {
    return F64x2.of(value) as this;
  }

  /** The sum. */
  add(other: this | number): this {
    return this.binary(Op.f64x2.add, other);
  }

  /** The difference. */
  sub(other: this | number): this {
    return this.binary(Op.f64x2.sub, other);
  }

  /** The product. */
  mul(other: this | number): this {
    return this.binary(Op.f64x2.mul, other);
  }

  /** The quotient. */
  div(other: this | number): this {
    return this.binary(Op.f64x2.div, other);
  }

  /** Rounded down. */
  floor(): this {
    return this.like(vectorOp(Op.f64x2.floor, [this]));
  }

  /** The nearest floats in the two low lanes, and zero above. */
  toFloat(): F32x4 {
    return new F32x4(vectorOp(Op.f32x4.demote_f64x2_zero, [this]));
  }
}
