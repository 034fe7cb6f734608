/** Which kinds of patch there are. */
import { D3DBASIS_BEZIER, D3DBASIS_BSPLINE, D3DBASIS_INTERPOLATE } from "@softdx/d3dim/d3d9";
import { D3DXPATCHMESH_NPATCH, D3DXPATCHMESH_RECT, D3DXPATCHMESH_TRI } from "../constants.ts";
import { type Basis, rectangleBasis, triangleBasis } from "./bases.ts";

/** A `D3DXPATCHINFO`. */
export interface D3DXPatchInfo {
  /** A `D3DXPATCHMESH_*` type. */
  patchType: number;
  /** A `D3DDEGREE_*`. Catmull-Rom patches and N-patches are cubic. */
  degree: number;
  /** A `D3DBASIS_*`. Triangles are Bézier patches. */
  basis: number;
}

/** The basis of the stored control points. An N-patch stores just its corners. */
export function basisOf({ patchType, degree, basis }: D3DXPatchInfo): Basis {
  if (patchType === D3DXPATCHMESH_RECT) return rectangleBasis(basis, degree);
  return triangleBasis(patchType === D3DXPATCHMESH_TRI ? degree : 1);
}

/** Why no patch is of this kind, or `null` if some are. */
export function faultOfKind({ patchType, degree, basis }: D3DXPatchInfo): string | null {
  const isNPatch = patchType === D3DXPATCHMESH_NPATCH;
  const isRectangle = patchType === D3DXPATCHMESH_RECT;
  const oneOf = (name: string, value: number, allowed: number[]): string | null =>
    allowed.includes(value) ? null : `${name} is ${value}, and must be ${allowed.join(" or ")}`;
  const bases = isRectangle ? [D3DBASIS_BEZIER, D3DBASIS_BSPLINE, D3DBASIS_INTERPOLATE] : [D3DBASIS_BEZIER];
  return oneOf("patchType", patchType, [D3DXPATCHMESH_RECT, D3DXPATCHMESH_TRI, D3DXPATCHMESH_NPATCH]) ??
    (isNPatch ? null : oneOf("basis", basis, bases)) ??
    oneOf("degree", degree, isNPatch || basis === D3DBASIS_INTERPOLATE ? [3] : [1, 2, 3, 5]);
}
