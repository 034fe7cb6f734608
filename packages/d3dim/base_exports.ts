/** What the entry point of every version exports. */
export {
  bitsToFloat,
  DirectXError,
  FAILED,
  floatToBits,
  IID_IUnknown,
  MAKEFOURCC,
  S_FALSE,
  S_OK,
  SUCCEEDED,
} from "@softdx/core";
export type { UserMemory } from "./structs/user_memory.ts";
export type { D3DRect, RectLike } from "./structs/rects.ts";
export type { Sparse } from "./structs/d3d7_to_9.ts";
