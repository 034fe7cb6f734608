import { fail, floatToBits } from "@softdx/core";
import { OPCODES } from "../program/opcodes.ts";
import {
  type Declaration,
  type Destination,
  FULL_MASK,
  type Instruction,
  type Model,
  type Program,
  type Register,
  type RelativeAddress,
  type Source,
  statesUsage,
} from "../program/program.ts";
import { REGISTER_FILES, type RegisterType } from "../program/registers.ts";
import { Fault } from "../validation/fault.ts";
import { validate } from "../validation/validate.ts";
import {
  CODES,
  COMPARISONS,
  DIMENSIONS,
  INSTRUCTION_TOKEN,
  OPERAND_TOKEN,
  SOURCE_MODIFIERS,
  STAGE_CODES,
  USAGE_TOKEN,
  VERSION_TOKEN,
} from "./layout.ts";

const MARKER = OPERAND_TOKEN.marker.put(1);
const MAX_COMMENT_TOKENS = 0x7fff;

/** The tokens of a program: comments first, then declarations and definitions, then instructions. */
export function encodeShader(program: Program): Uint32Array<ArrayBuffer> {
  try {
    return encode(program);
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    fail("D3DERR_INVALIDCALL", "encode shader", error.message);
  }
}

/** The first token of a shader of this model. */
export function versionToken({ stage, major, minor }: Model): number {
  const { stage: stageField, major: majorField, minor: minorField } = VERSION_TOKEN;
  return (stageField.put(STAGE_CODES[stage]) | majorField.put(major) | minorField.put(minor)) >>> 0;
}

/** `encodeShader` for callers that can place a `Fault` in their source. */
export function encode(program: Program): Uint32Array<ArrayBuffer> {
  validate(program);
  const define = (code: number, type: RegisterType, index: number, words: readonly number[]): number[] =>
    statement(program, code, [wholeRegister({ type, index }), ...words]);
  const definitions = [
    ...program.floats.map(({ index, value }) => define(CODES.def, "const", index, value.map(floatToBits))),
    ...program.booleans.map(({ index, value }) => define(CODES.defb, "constBool", index, [+value])),
    ...program.integers.map(({ index, value }) => define(CODES.defi, "constInt", index, value)),
  ];
  const samplers = program.samplers.map(({ index, dimension }) => {
    const usage = MARKER | USAGE_TOKEN.dimension.put(DIMENSIONS.indexOf(dimension));
    return statement(program, CODES.dcl, [usage, wholeRegister({ type: "sampler", index })]);
  });
  return Uint32Array.from([
    versionToken(program),
    ...program.comments.map(commentTokens),
    ...program.declarations.map((declaration) => declarationTokens(program, declaration)),
    // Any order runs the same. This one gives the very tokens that Wine's assembler does.
    ...(program.major === 2 ? [...samplers, ...definitions] : [...definitions, ...samplers]),
    ...program.instructions.map((instruction) => instructionTokens(program, instruction)),
    CODES.end,
  ].flat());
}

function statement(model: Model, token: number, operands: readonly number[]): number[] {
  return [token | INSTRUCTION_TOKEN.length.put(model.major > 1 ? operands.length : 0), ...operands];
}

function commentTokens(comment: Uint32Array): number[] {
  if (comment.length > MAX_COMMENT_TOKENS) {
    throw new Fault(comment, `a constant table or comment is over the limit of ${MAX_COMMENT_TOKENS} tokens`);
  }
  return [CODES.comment | INSTRUCTION_TOKEN.commentLength.put(comment.length), ...comment];
}

function declarationTokens(model: Model, declaration: Declaration): number[] {
  const usage = statesUsage(model, declaration.type)
    ? USAGE_TOKEN.usage.put(declaration.usage) | USAGE_TOKEN.usageIndex.put(declaration.usageIndex)
    : 0;
  const register = destinationTokens(model, { ...declaration, shift: 0, saturate: false, relative: null });
  return statement(model, CODES.dcl, [MARKER | usage, ...register]);
}

function instructionTokens(model: Model, instruction: Instruction): number[] {
  const { opcode, destination, sources, predicate, coissue, comparison } = instruction;
  const { code, control = COMPARISONS.indexOf(comparison) } = OPCODES[opcode];
  const token = code | INSTRUCTION_TOKEN.control.put(control) | INSTRUCTION_TOKEN.predicated.put(predicate !== null) |
    INSTRUCTION_TOKEN.coissue.put(coissue);
  return statement(model, token, [
    ...(destination ? destinationTokens(model, destination) : []),
    ...(predicate ? [predicate, ...sources] : sources).flatMap((source) => sourceTokens(model, source)),
  ]);
}

function registerBits({ type, index }: Register): number {
  const { code, number = index } = REGISTER_FILES[type];
  return MARKER | OPERAND_TOKEN.typeLow.put(code) | OPERAND_TOKEN.typeHigh.put(code >> 3) | number;
}

function wholeRegister(register: Register): number {
  return registerBits(register) | OPERAND_TOKEN.mask.put(FULL_MASK);
}

function swizzleBits(swizzle: readonly number[]): number {
  return OPERAND_TOKEN.swizzle.put(swizzle.reduce((bits, component, at) => bits | component << 2 * at, 0));
}

function withRelative(model: Model, token: number, relative: RelativeAddress | null): number[] {
  if (!relative) return [token];
  const marked = token | OPERAND_TOKEN.relative.put(1);
  if (model.major === 1) return [marked];
  const swizzle = relative.type === "loop" ? [0, 1, 2, 3] : Array(4).fill(relative.component);
  return [marked, registerBits({ type: relative.type, index: 0 }) | swizzleBits(swizzle)];
}

function destinationTokens(model: Model, destination: Destination): number[] {
  const fields = ["mask", "shift", "saturate", "partialPrecision", "centroid"] as const;
  const token = fields.reduce((bits, name) => bits | OPERAND_TOKEN[name].put(destination[name]), 0);
  return withRelative(model, registerBits(destination) | token, destination.relative);
}

function sourceTokens(model: Model, source: Source): number[] {
  const modifier = OPERAND_TOKEN.modifier.put(SOURCE_MODIFIERS.indexOf(source.modifier));
  return withRelative(model, registerBits(source) | swizzleBits(source.swizzle) | modifier, source.relative);
}
