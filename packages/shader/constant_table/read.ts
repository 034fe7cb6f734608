import { fail, MAX_NESTING } from "@softdx/core";
import { CODES, INSTRUCTION_TOKEN } from "../tokens/layout.ts";
import { type ShaderCode, statements, toTokens } from "../tokens/stream.ts";
import {
  CLASSES,
  type Constant,
  CONSTANT_TABLE_TAG,
  type ConstantTable,
  type ConstantType,
  RECORD_BYTES,
  REGISTER_SET_TYPES,
} from "./table.ts";

/** Types and names may be shared, so a small table could describe a huge tree. */
const MAX_TYPES = 0x4000;
const MAX_NAME_LENGTH = 1024;

/** A copy of the bytes of a shader's constant table, or `null` if it has none. */
export function constantTableBytes(code: ShaderCode): Uint8Array<ArrayBuffer> | null {
  const comments = [...statements(toTokens(code))]
    .filter(({ token }) => INSTRUCTION_TOKEN.code.get(token) === CODES.comment);
  return findConstantTable(comments.map(({ operands }) => operands));
}

/** The bytes of the constant table among a program's comments. */
export function findConstantTable(comments: readonly Uint32Array[]): Uint8Array<ArrayBuffer> | null {
  const comment = comments.find((words) => words[0] === CONSTANT_TABLE_TAG);
  return comment ? new Uint8Array(comment.slice(1).buffer) : null;
}

/** Reads the bytes that `constantTableBytes` gives. A damaged table throws `D3DXERR_INVALIDDATA`. */
export function parseConstantTable(bytes: Uint8Array): ConstantTable {
  const { buffer } = new Uint8Array(bytes);
  let typeCount = 0;

  const refuse = (cause: string): never => {
    fail("D3DXERR_INVALIDDATA", "read constant table", cause);
  };
  const record = (offset: number, size: number, what: string): DataView =>
    offset + size > bytes.length ? refuse(`${what} lies past its end`) : new DataView(buffer, offset, size);
  const word = (view: DataView, offset: number): number => view.getUint32(offset, true);
  const half = (view: DataView, offset: number): number => view.getUint16(offset, true);
  const text = (offset: number): string => {
    const rest = bytes.subarray(offset, offset + MAX_NAME_LENGTH + 1);
    if (!rest.includes(0)) refuse(`a name runs past its end or the limit of ${MAX_NAME_LENGTH} characters`);
    return String.fromCharCode(...rest.subarray(0, rest.indexOf(0)));
  };

  const readType = (offset: number, depth: number): ConstantType => {
    if (depth > MAX_NESTING) refuse(`its structs nest deeper than the limit of ${MAX_NESTING}`);
    if (++typeCount > MAX_TYPES) refuse(`it is over the limit of ${MAX_TYPES} types`);
    const view = record(offset, RECORD_BYTES.type, "a type");
    const [typeClass, type, rows, columns, elements, memberCount] = [0, 2, 4, 6, 8, 10].map((at) => half(view, at));
    const isStruct = typeClass === CLASSES.struct;
    if (typeClass > CLASSES.struct) refuse(`a type has the unknown class ${typeClass}`);
    if (isStruct ? !memberCount : [rows, columns].some((size) => size < 1 || size > 4)) {
      refuse("a type has a wrong size");
    }
    const members = Array.from({ length: isStruct ? memberCount : 0 }, (_, index) => {
      const member = record(word(view, 12) + RECORD_BYTES.member * index, RECORD_BYTES.member, "a struct member");
      return { name: text(word(member, 0)), type: readType(word(member, 4), depth + 1) };
    });
    return { class: typeClass, type, rows, columns, elements: Math.max(elements, 1), members };
  };

  const readConstant = (offset: number): Constant => {
    const view = record(offset, RECORD_BYTES.constant, "a constant");
    const [registerSet, registerIndex, registerCount] = [4, 6, 8].map((at) => half(view, at));
    if (registerSet >= REGISTER_SET_TYPES.length) refuse(`a constant has the unknown register set ${registerSet}`);
    const defaultOffset = word(view, 16);
    const defaultWords = registerCount * (REGISTER_SET_TYPES[registerSet] === "constBool" ? 1 : 4);
    if (defaultOffset % 4) refuse("a default value is not aligned");
    if (defaultOffset) record(defaultOffset, 4 * defaultWords, "a default value");
    const defaultValue = defaultOffset ? new Uint32Array(buffer, defaultOffset, defaultWords) : null;
    const type = readType(word(view, 12), 0);
    return { name: text(word(view, 0)), registerSet, registerIndex, registerCount, type, defaultValue };
  };

  const header = record(0, RECORD_BYTES.header, "the header");
  const [size, creator, version, count, first, flags, target] = [0, 4, 8, 12, 16, 20, 24].map((at) => word(header, at));
  if (size !== RECORD_BYTES.header) refuse(`its header claims ${size} bytes`);
  if (count) record(first, count * RECORD_BYTES.constant, "the list of constants");
  const constants = Array.from({ length: count }, (_, index) => readConstant(first + RECORD_BYTES.constant * index));
  return { creator: text(creator), version, target: text(target), flags, constants };
}
