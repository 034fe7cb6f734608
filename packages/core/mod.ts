/**
 * What every softdx package shares: errors, reference counts, GUIDs, rectangles and the types of its maths.
 * The maths itself is in `@softdx/core/vec3`, `/mat4` and `/quat`.
 *
 * ```ts
 * import { DirectXError } from "@softdx/core";
 * import { assertEquals } from "@std/assert";
 *
 * const error = new DirectXError("DDERR_INVALIDRECT", "Cannot blt: destRect is empty");
 * assertEquals(error.hresult, 0x88760096);
 * ```
 *
 * @module
 */
export { bitsToFloat, floatToBits } from "./bits.ts";
export { builtinModule } from "./builtin.ts";
export { type Color, packColor, unpackColor } from "./color.ts";
export { DirectXError, type DirectXErrorOptions, type ErrorCode, fail } from "./error.ts";
export { fileBytes, type FileInput, readFile, writeFileWhole } from "./files.ts";
export { type Guid, guidFromBytes, guidToBytes, parseGuid } from "./guid.ts";
export { HRESULTS } from "./hresults.ts";
export { MAX_FILE_BYTES, MAX_NESTING, MAX_SIDE } from "./limits.ts";
export { FAILED, MAKEFOURCC, S_FALSE, S_OK, SUCCEEDED } from "./macros.ts";
export type { Matrix, MatrixLike } from "./mat4.ts";
export { IID_IUnknown, interfaceId } from "./object/interface_id.ts";
export { PrivateData } from "./object/private_data.ts";
export type { InterfaceId } from "./object/registry.ts";
export { checkAlive, isReleased, Unknown } from "./object/unknown.ts";
export type { Quaternion } from "./quat.ts";
export {
  completeRect,
  formatRect,
  intersectRects,
  isEmptyRect,
  isValidRect,
  type Point,
  type Rect,
  rectOfSize,
} from "./rect.ts";
export type { Vector3 } from "./vec3.ts";
export { DECLARATION_USAGES } from "./usages.ts";
