import { fail } from "@softdx/core";
import { D3DBASIS_BEZIER, D3DDECLTYPE_FLOAT3, D3DDECLUSAGE_NORMAL } from "@softdx/d3dim/d3d9";
import type { XPatchMesh } from "@softdx/xfile";
import { PATCH_KINDS_BY_SIZE } from "@softdx/xfile/internal";
import { D3DXPATCHMESH_NPATCH, D3DXPATCHMESH_RECT, D3DXPATCHMESH_TRI } from "../constants.ts";
import { gather, sequence } from "../geometry/topology.ts";
import type { MeshData } from "../mesh/mesh_data.ts";
import { basisOf, type D3DXPatchInfo, faultOfKind } from "../patch/kinds.ts";
import { tessellatePatches } from "../patch/tessellate_mesh.ts";
import { findElement, packInFVFOrder } from "../vertex/layout.ts";
import { readVertices } from "./read_mesh.ts";

/** Patches of one kind. */
export interface Patches {
  data: MeshData;
  info: D3DXPatchInfo;
}

/** Into how many pieces a loader cuts each edge of a patch. */
const SEGMENTS = 8;

const bezier = (patchType: number, degree: number): D3DXPatchInfo => ({ patchType, degree, basis: D3DBASIS_BEZIER });

function kindOf({ name, type, degree, basis, normals }: XPatchMesh, size: number, call: string): D3DXPatchInfo {
  // Only its normals curve an N-patch.
  if (type === D3DXPATCHMESH_NPATCH && size === 3) return normals ? bezier(type, 3) : bezier(D3DXPATCHMESH_TRI, 1);
  const declared = { patchType: type, degree, basis };
  const fault = faultOfKind(declared);
  const declaredSize = fault ? null : basisOf(declared).controlCount;
  if (size === declaredSize) return declared;
  const implied = PATCH_KINDS_BY_SIZE[size];
  if (implied) return { patchType: implied.type, degree: implied.degree, basis: implied.basis };
  const cause = fault ?? `a patch has ${size} control points, and its kind has ${declaredSize}`;
  fail("D3DXERR_INVALIDDATA", call, `patch mesh ${JSON.stringify(name)}: ${cause}`);
}

/** The steps in u and v along each side of a ring of control points. */
const RECTANGLE_SIDES = [[1, 0], [0, 1], [-1, 0], [0, -1]];
const TRIANGLE_SIDES = [[1, 0], [-1, 1], [0, -1]];

/**
 * A file lists control points in a spiral, from a corner round the border and inwards. This is each one's place in
 * rows.
 */
function spiralPlaces({ patchType, degree }: D3DXPatchInfo): number[] {
  const isRectangle = patchType === D3DXPATCHMESH_RECT;
  const places: number[] = [];
  const visit = (u: number, v: number): number =>
    places.push(isRectangle ? v * (degree + 1) + u : (u + v) * (u + v + 1) / 2 + v);
  let steps = patchType === D3DXPATCHMESH_NPATCH ? 1 : degree;
  for (let ring = 0; steps >= 0; ring++, steps -= isRectangle ? 2 : 3) {
    let u = ring;
    let v = ring;
    if (steps === 0) visit(u, v);
    for (const [du, dv] of isRectangle ? RECTANGLE_SIDES : TRIANGLE_SIDES) {
      for (let step = 0; step < steps; step++, u += du, v += dv) visit(u, v);
    }
  }
  return places;
}

/** A file's patch mesh, with an entry for each kind of patch in it. */
export function readPatches(mesh: XPatchMesh, call: string): Patches[] {
  const { starts } = mesh.faces;
  const all = sequence(starts.length - 1);
  if (!all.length) return [];
  const sizes = all.map((patch) => starts[patch + 1] - starts[patch]);
  const kinds = [...new Set(sizes)].map((size) => ({ size, info: kindOf(mesh, size, call) }));
  const { vertices, indices: spirals } = readVertices(mesh);
  return kinds.map(({ size, info }) => {
    const patches = all.filter((patch) => sizes[patch] === size);
    const places = spiralPlaces(info);
    const indices = new Uint32Array(size * patches.length);
    patches.forEach((patch, i) => places.forEach((place, k) => indices[size * i + place] = spirals[starts[patch] + k]));
    return { info, data: { vertices, indices, attributes: gather(mesh.faceMaterials, patches), isSorted: false } };
  });
}

/** The patches as triangles with normals. */
export function trianglesOfPatches({ data, info }: Patches, call: string): MeshData {
  const own = data.vertices.layout;
  const normal = { type: D3DDECLTYPE_FLOAT3, usage: D3DDECLUSAGE_NORMAL };
  const layout = findElement(own, D3DDECLUSAGE_NORMAL) ? own : packInFVFOrder([...own.elements, normal]);
  return tessellatePatches(data, info, { segmentsAt: () => SEGMENTS, tolerance: 0, layout, heightMap: null }, call);
}
