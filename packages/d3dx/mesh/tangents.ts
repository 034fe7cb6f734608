import * as d3d from "@softdx/d3dim/d3d9";
import type { VertexElement } from "@softdx/d3dim/vertex-format";
import { check } from "../checks.ts";
import * as d3dx from "../constants.ts";
import type { Surface } from "../geometry/face_frame.ts";
import type { Orthogonalize } from "../geometry/partials.ts";
import { withScratch } from "../geometry/scratch.ts";
import { computeTangentFrames, type TangentFrames } from "../geometry/tangent_frames.ts";
import { sequence } from "../geometry/topology.ts";
import { findElement, requireElement } from "../vertex/layout.ts";
import { readElement, type Vertices, writeElement } from "../vertex/vertices.ts";
import { createMesh, type D3DXMesh, storeOf } from "./mesh.ts";
import { checkedAdjacency, type MeshData, reindex, trianglesOf } from "./mesh_data.ts";
import type { MeshStore } from "./store.ts";

/** The arguments of `D3DXComputeTangentFrameEx`, with its semantics looked up. */
export interface FrameJob {
  texture?: VertexElement;
  partialU?: VertexElement;
  partialV?: VertexElement;
  normal?: VertexElement;
  options: number;
  adjacency: ArrayLike<number> | null;
  thresholds: Thresholds;
}

interface Thresholds {
  partialEdgeThreshold: number;
  singularPointThreshold: number;
  normalEdgeThreshold: number;
}

export const NEVER_SPLIT: Thresholds = {
  partialEdgeThreshold: -1.01,
  singularPointThreshold: -0.01,
  normalEdgeThreshold: -1.01,
};

export const USUAL_SPLITS: Thresholds = {
  partialEdgeThreshold: 0.01,
  singularPointThreshold: 0.25,
  normalEdgeThreshold: 0.01,
};

/** The choice whose flag is in `options`, or else `usual`. The flags exclude one another. */
function choose<T>(options: number, choices: [flag: number, T][], usual: T, what: string, call: string): T {
  const chosen = choices.filter(([flag]) => options & flag);
  if (chosen.length > 1) check.refuse(call, `options has more than one flag for ${what}`);
  return chosen[0]?.[1] ?? usual;
}

function computeFrames(data: MeshData, job: FrameJob, call: string): TangentFrames {
  const { options } = job;
  const { vertices } = data;
  const wantsPartials = job.partialU || job.partialV;
  const calculatesNormals = options & d3dx.D3DXTANGENT_CALCULATE_NORMALS;
  if (!job.texture && wantsPartials) check.refuse(call, "partial derivatives need texture coordinates");
  if (!job.texture && !calculatesNormals) {
    check.refuse(call, "without texture coordinates, it can only calculate normals");
  }
  if (!wantsPartials && !job.normal) check.refuse(call, "there is no element to store a result in");
  for (const [name, value] of Object.entries(job.thresholds)) check.finite(call, name, value);
  const orthogonalize = choose<Orthogonalize>(
    options,
    [
      [d3dx.D3DXTANGENT_DONT_ORTHOGONALIZE, "none"],
      [d3dx.D3DXTANGENT_ORTHOGONALIZE_FROM_U, "u"],
      [d3dx.D3DXTANGENT_ORTHOGONALIZE_FROM_V, "v"],
    ],
    "both",
    "orthogonalizing",
    call,
  );
  const weighting = choose<Surface["weighting"]>(
    options,
    [
      [d3dx.D3DXTANGENT_WEIGHT_BY_AREA, "area"],
      [d3dx.D3DXTANGENT_WEIGHT_EQUAL, "equal"],
    ],
    "angle",
    "weighting",
    call,
  );

  const stored = calculatesNormals ? null : job.normal ?? findElement(vertices.layout, d3d.D3DDECLUSAGE_NORMAL);
  const surface = {
    ...trianglesOf(data, call),
    textureCoords: wantsPartials ? readElement(vertices, job.texture!, 2) : null,
    wrapU: !!(options & d3dx.D3DXTANGENT_WRAP_U),
    wrapV: !!(options & d3dx.D3DXTANGENT_WRAP_V),
    clockwise: !!(options & d3dx.D3DXTANGENT_WIND_CW),
    weighting,
  };
  return computeTangentFrames(surface, {
    ...job.thresholds,
    normals: stored ? readElement(vertices, stored, 3) : null,
    adjacency: job.adjacency && checkedAdjacency(data, job.adjacency, call),
    orthogonalize,
    normalizePartials: !(options & d3dx.D3DXTANGENT_DONT_NORMALIZE_PARTIALS),
  });
}

function storeFrames(vertices: Vertices, frames: TangentFrames, { partialU, partialV, normal }: FrameJob): void {
  if (normal) writeElement(vertices, normal, frames.normals);
  if (partialU) writeElement(vertices, partialU, frames.partialsU!);
  if (partialV) writeElement(vertices, partialV, frames.partialsV!);
}

/** A copy of the mesh with the frames, and the old vertex behind each of its own. */
export function withFrames(source: MeshData, job: FrameJob, call: string): [MeshData, Uint32Array] {
  const frames = computeFrames(source, job, call);
  const data = reindex(source, frames);
  storeFrames(data.vertices, frames, job);
  return [data, frames.vertexRemap];
}

function computeInPlace(store: MeshStore, job: FrameJob, call: string): void {
  withScratch(() => {
    const frames = computeFrames(store.read(call), job, call);
    const copied = frames.vertexRemap[store.vertexCount];
    if (copied !== undefined) check.refuse(call, `vertex ${copied} must be split, which cannot be done in place`);
    storeFrames(store.vertices(0), frames, job);
  });
}

/**
 * Computes normals, and the partial derivatives of position by u and v, and stores each in the element that its
 * semantic and index name (`D3DX_DEFAULT` for none). Vertices are split where the thresholds say so.
 * `vertexMapping` has the old vertex behind each new one. With `D3DXTANGENT_GENERATE_IN_PLACE`, `meshOut` is `null`.
 */
export function D3DXComputeTangentFrameEx(
  mesh: D3DXMesh,
  textureInSemantic: number,
  textureInIndex: number,
  uPartialOutSemantic: number,
  uPartialOutIndex: number,
  vPartialOutSemantic: number,
  vPartialOutIndex: number,
  normalOutSemantic: number,
  normalOutIndex: number,
  options: number,
  adjacency: ArrayLike<number> | null,
  partialEdgeThreshold: number,
  singularPointThreshold: number,
  normalEdgeThreshold: number,
): { meshOut: D3DXMesh | null; vertexMapping: Uint32Array } {
  const call = "D3DXComputeTangentFrameEx";
  const store = storeOf(mesh, call);
  const element = (usage: number, index: number): VertexElement | undefined =>
    usage >>> 0 === d3dx.D3DX_DEFAULT ? undefined : requireElement(store.layout, usage, index, call);
  const job = {
    texture: element(textureInSemantic, textureInIndex),
    partialU: element(uPartialOutSemantic, uPartialOutIndex),
    partialV: element(vPartialOutSemantic, vPartialOutIndex),
    normal: element(normalOutSemantic, normalOutIndex),
    options,
    adjacency,
    thresholds: { partialEdgeThreshold, singularPointThreshold, normalEdgeThreshold },
  };
  if (options & d3dx.D3DXTANGENT_GENERATE_IN_PLACE) {
    computeInPlace(store, job, call);
    return { meshOut: null, vertexMapping: sequence(store.vertexCount) };
  }
  return withScratch(() => {
    const [data, vertexRemap] = withFrames(store.read(call), job, call);
    return { meshOut: createMesh(data, store.device, store.options, call), vertexMapping: vertexRemap.slice() };
  });
}

/** Gives each vertex the mean normal of its faces, weighted by angle. With `adjacency`, it smooths over seams. */
export function D3DXComputeNormals(mesh: D3DXMesh, adjacency: ArrayLike<number> | null = null): void {
  const call = "D3DXComputeNormals";
  const store = storeOf(mesh, call);
  const options = d3dx.D3DXTANGENT_CALCULATE_NORMALS;
  const normal = requireElement(store.layout, d3d.D3DDECLUSAGE_NORMAL, 0, call);
  computeInPlace(store, { normal, options, adjacency, thresholds: NEVER_SPLIT }, call);
}

/**
 * Computes frames in place, and throws if a vertex must be split. As the SDK's help has it, the binormal follows u
 * and the tangent v; `D3DXComputeTangentFrameEx` and `convertMesh` can do it the usual way round.
 */
export function D3DXComputeTangentFrame(mesh: D3DXMesh, options = 0): void {
  const call = "D3DXComputeTangentFrame";
  const store = storeOf(mesh, call);
  const [texture, partialU, partialV, normal] = [
    d3d.D3DDECLUSAGE_TEXCOORD,
    d3d.D3DDECLUSAGE_BINORMAL,
    d3d.D3DDECLUSAGE_TANGENT,
    d3d.D3DDECLUSAGE_NORMAL,
  ].map((usage) => requireElement(store.layout, usage, 0, call));
  computeInPlace(
    store,
    { texture, partialU, partialV, normal, options, adjacency: null, thresholds: USUAL_SPLITS },
    call,
  );
}

/**
 * Computes tangents, binormals or both in place, and never splits; an index of `D3DX_DEFAULT` leaves one out.
 * As the SDK's help has it, the binormal follows u, and the tangent is the normal × the binormal.
 */
export function D3DXComputeTangent(
  mesh: D3DXMesh,
  texStageIndex: number,
  tangentIndex: number,
  binormIndex: number,
  wrap: number | boolean = 0,
  adjacency: ArrayLike<number> | null = null,
): void {
  const call = "D3DXComputeTangent";
  const store = storeOf(mesh, call);
  computeInPlace(store, {
    texture: requireElement(store.layout, d3d.D3DDECLUSAGE_TEXCOORD, texStageIndex, call),
    partialU: findElement(store.layout, d3d.D3DDECLUSAGE_BINORMAL, binormIndex),
    partialV: findElement(store.layout, d3d.D3DDECLUSAGE_TANGENT, tangentIndex),
    options: d3dx.D3DXTANGENT_ORTHOGONALIZE_FROM_U | (wrap ? d3dx.D3DXTANGENT_WRAP_UV : 0),
    adjacency,
    thresholds: NEVER_SPLIT,
  }, call);
}
