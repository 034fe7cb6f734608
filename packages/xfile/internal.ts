/**
 * What softdx's own packages need to know of `.x` files. It may change in any version.
 *
 * @module
 * @ignore
 */
export { PATCH_KINDS_BY_SIZE, type PatchKind } from "./model/patch_kinds.ts";
