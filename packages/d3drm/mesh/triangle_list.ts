import {
  D3DRMFVF_COLOR,
  D3DRMFVF_NORMAL,
  D3DRMFVF_TEXTURECOORDS,
  D3DRMFVF_TYPE,
  D3DRMVERTEX_FAN,
  D3DRMVERTEX_LIST,
  D3DRMVERTEX_STRIP,
} from "../constants.ts";
import type { D3DRMVertex } from "../geometry/group.ts";
import { Polygons } from "../geometry/polygons.ts";
import { check } from "../object/checks.ts";
import { vertexFrom } from "./mesh.ts";

/** A vertex for `addTriangles`. The `D3DRMFVF_*` format says which fields count, apart from `position`. */
export interface D3DRMFlexibleVertex extends Partial<D3DRMVertex> {
  /** `D3DRMVERTEX_LIST` starts a new triangle. `_STRIP` and `_FAN` add one to the last. */
  type?: number;
}

const CALL = "addTriangles";

function joinTriangles(types: number[]): number[][] {
  const triangles: number[][] = [];
  let corners: number[] = [];
  let isReversed = false;
  types.forEach((type, index) => {
    if (corners.length < 3) corners.push(index);
    else if (type === D3DRMVERTEX_LIST) [corners, isReversed] = [[index], false];
    else if (type === D3DRMVERTEX_FAN) corners = [corners[0], corners[2], index];
    else [corners, isReversed] = [[corners[1], corners[2], index], !isReversed];
    if (corners.length === 3) triangles.push(isReversed ? [corners[1], corners[0], corners[2]] : [...corners]);
  });
  if (corners.length % 3) check.refuse(CALL, "the vertices end inside a triangle");
  return triangles;
}

/** The geometry that `addTriangles` is given. */
export function readTriangles(format: number, data: readonly D3DRMFlexibleVertex[]): Polygons {
  check.flags(CALL, "flags", format, D3DRMFVF_TYPE | D3DRMFVF_NORMAL | D3DRMFVF_COLOR | D3DRMFVF_TEXTURECOORDS);
  const polygons = new Polygons();
  const hasNormals = format & D3DRMFVF_NORMAL;
  const types = Array.from(check.array(CALL, "vertices", data), (given, index) => {
    const { position, normal, tu, tv, color } = vertexFrom(CALL, given);
    const coordinates = format & D3DRMFVF_TEXTURECOORDS ? { tu, tv } : { tu: 0, tv: 0 };
    polygons.points.push({ position, ...coordinates, color: format & D3DRMFVF_COLOR ? color : 0xffffffff });
    if (hasNormals) polygons.normals.push(normal);
    const type = format & D3DRMFVF_TYPE ? given.type ?? D3DRMVERTEX_LIST : D3DRMVERTEX_LIST;
    if ([D3DRMVERTEX_LIST, D3DRMVERTEX_STRIP, D3DRMVERTEX_FAN].includes(type)) return type;
    check.refuse(CALL, `vertex ${index} has the type ${type}, which is not a D3DRMVERTEX_ value`);
  });
  for (const vertices of joinTriangles(types)) polygons.addFace({ vertices, normals: hasNormals ? vertices : [] });
  return polygons;
}
