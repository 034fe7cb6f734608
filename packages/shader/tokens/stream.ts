import type { DirectXError } from "@softdx/core";
import { failure } from "@softdx/core/internal";
import { isKnownModel, softwareMinor } from "../program/models.ts";
import type { Model } from "../program/program.ts";
import { CODES, INSTRUCTION_TOKEN, OPERAND_TOKEN, STAGE_CODES, VERSION_TOKEN } from "./layout.ts";

/** Shader code: 32-bit tokens, or in a `Uint8Array` or `ArrayBuffer` the bytes of a compiled file. */
export type ShaderCode = ArrayLike<number> | ArrayBuffer;

/** The minor version in the token of `vs_2_sw` and its kin. */
const SOFTWARE_MINOR = 0xff;

/** An instruction, declaration, definition or comment that is not decoded yet. */
export interface Statement {
  /** The index of its first token. */
  readonly offset: number;
  readonly token: number;
  readonly operands: Uint32Array;
}

/** The error for bad code at the token `offset`. */
export function tokenError(offset: number, cause: string): DirectXError {
  return failure("D3DERR_INVALIDCALL", "decode shader", `at token ${offset}, ${cause}`);
}

/** A copy of a shader's tokens, from its version up to and including its end token. */
export function shaderTokens(code: ShaderCode): Uint32Array<ArrayBuffer> {
  const tokens = toTokens(code);
  let end = 1;
  for (const { offset, operands } of statements(tokens)) end = offset + 1 + operands.length;
  return tokens.slice(0, end + 1);
}

/** The code as an array of tokens, which may run on past the shader's end. */
export function toTokens(code: ShaderCode): Uint32Array {
  if (code instanceof Uint32Array) return code;
  if (code instanceof ArrayBuffer) return toTokens(new Uint8Array(code));
  if (code instanceof Uint8Array) return new Uint32Array(new Uint8Array(code.subarray(0, code.length & ~3)).buffer);
  if (Array.isArray(code) || ArrayBuffer.isView(code)) return Uint32Array.from(code);
  throw tokenError(0, "the code is not an array of tokens or bytes");
}

/** The model that the first token names. */
export function readModel(tokens: Uint32Array): Model {
  const stageCode = VERSION_TOKEN.stage.get(tokens[0]);
  if (stageCode !== STAGE_CODES.vertex && stageCode !== STAGE_CODES.pixel) {
    throw tokenError(0, "the code does not start with a shader version");
  }
  const stage = stageCode === STAGE_CODES.vertex ? "vertex" : "pixel";
  const [major, written] = [VERSION_TOKEN.major.get(tokens[0]), VERSION_TOKEN.minor.get(tokens[0])];
  const minor = written === SOFTWARE_MINOR && major > 1 ? softwareMinor(major) : written;
  if (!isKnownModel({ stage, major, minor })) {
    throw tokenError(0, `${stage} shader version ${major}.${written} is not one of models 1 to 3`);
  }
  return { stage, major, minor };
}

/** Each statement between the version and the end token. */
export function* statements(tokens: Uint32Array): Generator<Statement> {
  const model = readModel(tokens);
  for (let offset = 1; tokens[offset] !== CODES.end;) {
    if (offset >= tokens.length) throw tokenError(tokens.length, "the code stops before its end token");
    const next = offset + 1 + operandCount(model, tokens, offset);
    if (next > tokens.length) throw tokenError(offset, "the code stops in the middle of an instruction");
    yield { offset, token: tokens[offset], operands: tokens.subarray(offset + 1, next) };
    offset = next;
  }
}

function operandCount(model: Model, tokens: Uint32Array, offset: number): number {
  const token = tokens[offset];
  if (OPERAND_TOKEN.marker.get(token)) throw tokenError(offset, "an operand stands where an instruction should");
  const code = INSTRUCTION_TOKEN.code.get(token);
  if (code === CODES.comment) return INSTRUCTION_TOKEN.commentLength.get(token);
  if (model.major > 1) return INSTRUCTION_TOKEN.length.get(token);
  if (code === CODES.def) return 5;
  let count = 0;
  while (OPERAND_TOKEN.marker.get(tokens[offset + 1 + count])) count++;
  return count;
}
