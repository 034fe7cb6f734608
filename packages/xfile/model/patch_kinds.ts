import type { XPatchMesh } from "./types.ts";

const RECT = 1;
const TRIANGLE = 2;
const BEZIER = 0;

/** What the `PatchMesh9` template says of its patches. */
export type PatchKind = Pick<XPatchMesh, "type" | "degree" | "basis">;

/** The kind that a `PatchMesh` is taken for if its first patch is of no known size. */
export const CUBIC_RECTANGLE: PatchKind = { type: RECT, degree: 3, basis: BEZIER };

/** The older `PatchMesh` template says nothing of its patches, and may mix them: their control points tell the kind. */
export const PATCH_KINDS_BY_SIZE: Readonly<Record<number, PatchKind | undefined>> = {
  10: { type: TRIANGLE, degree: 3, basis: BEZIER },
  15: { type: TRIANGLE, degree: 4, basis: BEZIER },
  16: CUBIC_RECTANGLE,
};
