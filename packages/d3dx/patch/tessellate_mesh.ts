import { fail } from "@softdx/core";
import { D3DDECLUSAGE_NORMAL } from "@softdx/d3dim/d3d9";
import { check } from "../checks.ts";
import { D3DXPATCHMESH_NPATCH } from "../constants.ts";
import { adjacencyFromPointReps, pointRepsFromAdjacency } from "../geometry/adjacency.ts";
import { findCoincident } from "../geometry/point_reps.ts";
import { compactVertices, gather, sequence, sortByKey } from "../geometry/topology.ts";
import { findDuplicates } from "../geometry/weld.ts";
import { adjacencyOf, createMesh, type D3DXMesh, storeOf } from "../mesh/mesh.ts";
import { type MeshData, reindex, trianglesOf } from "../mesh/mesh_data.ts";
import { weldChannels } from "../mesh/weld.ts";
import { type Layout, requireElement } from "../vertex/layout.ts";
import { triangleBasis } from "./bases.ts";
import type { HeightMap } from "./displacement.ts";
import { basisOf, type D3DXPatchInfo } from "./kinds.ts";
import { curveTriangles } from "./n_patches.ts";
import { sampleVertices, surfaceOf, type VertexSurface } from "./sample.ts";
import { planTessellation, type TessellationOptions } from "./tessellate.ts";

/** The most faces that `D3DXTessellateNPatches` makes. */
const MAX_FACES = 2 ** 23;

interface Settings extends Omit<TessellationOptions, "order"> {
  layout: Layout;
  heightMap: HeightMap | null;
}

function nPatchSurface(source: MeshData, quadraticNormals: boolean, call: string): VertexSurface {
  const flat = surfaceOf(source, triangleBasis(1), call);
  const normal = requireElement(flat.floats, D3DDECLUSAGE_NORMAL, 0, call);
  return { ...flat, ...curveTriangles(flat, normal.offset / 4, quadraticNormals) };
}

/** The triangles of a surface, sorted by the attributes of their patches. */
function tessellateSurface(
  surface: VertexSurface,
  patchAttributes: Uint32Array,
  settings: Settings,
  call: string,
): { data: MeshData; pointReps: Uint32Array } {
  const order = sortByKey(sequence(patchAttributes.length), patchAttributes);
  const plan = planTessellation(surface, { ...settings, order }, call);
  const { indices, pointReps } = plan;
  const attributes = new Uint32Array(indices.length / 3);
  let face = 0;
  for (const { patch, grid } of plan.pieces) {
    attributes.fill(patchAttributes[patch], face, face += grid.indices.length / 3);
  }
  const vertices = sampleVertices(surface, plan, settings.layout, settings.heightMap, call);
  return { data: { vertices, indices, attributes, isSorted: true }, pointReps };
}

/** The triangles of patches of one kind. */
export function tessellatePatches(source: MeshData, info: D3DXPatchInfo, settings: Settings, call: string): MeshData {
  const { attributes, indices } = source;
  if (info.patchType !== D3DXPATCHMESH_NPATCH) {
    return tessellateSurface(surfaceOf(source, basisOf(info), call), attributes, settings, call).data;
  }
  const cornerPoints = gather(findCoincident(trianglesOf(source, call).positions, settings.tolerance), indices);
  return tessellateSurface(nPatchSurface(source, false, call), attributes, { ...settings, cornerPoints }, call).data;
}

/** A rounder copy of a mesh: each face is curved to suit its normals, and cut into `numSegs` along each edge. */
export function D3DXTessellateNPatches(
  meshIn: D3DXMesh,
  adjacencyIn: ArrayLike<number> | null,
  numSegs: number,
  quadraticInterpNormals: boolean | number = false,
): { meshOut: D3DXMesh; adjacencyOut: Uint32Array } {
  const call = "D3DXTessellateNPatches";
  const store = storeOf(meshIn, call, "meshIn");
  const source = store.read(call);
  check.finite(call, "numSegs", numSegs, 0);
  const segments = Math.max(1, Math.floor(numSegs));
  if (store.faceCount * segments ** 2 > MAX_FACES) {
    fail("E_OUTOFMEMORY", call, `the result would pass the limit of ${MAX_FACES} faces`);
  }
  const points = pointRepsFromAdjacency(trianglesOf(source, call), adjacencyOf(source, adjacencyIn, call));
  const { data, pointReps } = tessellateSurface(
    nPatchSurface(source, !!quadraticInterpNormals, call),
    source.attributes,
    {
      segmentsAt: () => segments,
      tolerance: 0,
      cornerPoints: gather(points, source.indices),
      layout: store.layout,
      heightMap: null,
    },
    call,
  );
  // Patches that shared vertices before share them again.
  const shared = gather(findDuplicates(pointReps, weldChannels(data.vertices, null)), data.indices);
  return {
    meshOut: createMesh(reindex(data, compactVertices(shared, pointReps.length)), store.device, store.options, call),
    adjacencyOut: adjacencyFromPointReps(trianglesOf(data, call), pointReps),
  };
}
