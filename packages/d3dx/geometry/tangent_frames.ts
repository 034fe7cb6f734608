/** Normals and tangents: corners are grouped by the thresholds, vertices split to suit, and each group averaged. */
import { pairEdges, pointRepsFromAdjacency, twinsFromAdjacency } from "./adjacency.ts";
import { changeSurface, type Surface } from "./face_frame.ts";
import { gatherFloats, groupByLabel, groupByPoint, type Grouping } from "./grouping.ts";
import { averageNormals, normalizeAt } from "./normals.ts";
import { finishPartials, isSingular, type Orthogonalize, sumPartials } from "./partials.ts";
import { allocate } from "./scratch.ts";
import { SmoothingGroups } from "./smoothing_groups.ts";
import { gather, type Reindexed, sequence, splitVertices } from "./topology.ts";

export interface FrameOptions {
  /** The normals to build on, or `null` to compute them. */
  normals: Float32Array | null;
  /** With it, vertices at one point are smoothed together. */
  adjacency: Uint32Array | null;
  orthogonalize: Orthogonalize;
  normalizePartials: boolean;
  partialEdgeThreshold: number;
  singularPointThreshold: number;
  normalEdgeThreshold: number;
}

/** x, y, z for each vertex after splitting. The partials are `null` for a surface without texture coordinates. */
export interface TangentFrames extends Reindexed {
  normals: Float32Array;
  partialsU: Float32Array | null;
  partialsV: Float32Array | null;
}

/** A surface whose vertices are being split. */
interface Draft {
  surface: Surface;
  vertexRemap: Uint32Array;
}

export function computeTangentFrames(surface: Surface, options: FrameOptions): TangentFrames {
  const draft = { surface: changeSurface(surface), vertexRemap: sequence(surface.positions.length / 3) };
  const normals = options.normals ? repairNormals(draft, options.normals) : computeNormals(draft, options);
  const vectors = surface.textureCoords
    ? computePartials(draft, normals, options)
    : { normals, partialsU: null, partialsV: null };
  return { ...vectors, indices: draft.surface.indices, vertexRemap: draft.vertexRemap };
}

/** Scales stored normals to unit length, and computes those that have no direction. */
function repairNormals({ surface }: Draft, normals: Float32Array): Float32Array {
  let computed: Float32Array | undefined;
  for (let at = 0; at < normals.length; at += 3) {
    if (normalizeAt(normals, at)) continue;
    computed ??= averageNormals(surface, groupByPoint(surface.indices, normals.length / 3, null));
    normals.set(computed.subarray(at, at + 3), at);
  }
  return normals;
}

function smoothingGroups(surface: Surface, adjacency: Uint32Array | null): SmoothingGroups {
  return new SmoothingGroups(surface, adjacency ? twinsFromAdjacency(surface, adjacency) : pairEdges(surface, null));
}

/** Gives each label its own vertices. Returns the groups, and what each vertex was just before. */
function split(draft: Draft, labels: Uint32Array): { grouping: Grouping; before: Uint32Array } {
  const { positions, textureCoords } = draft.surface;
  const { indices, vertexRemap } = splitVertices(draft.surface.indices, positions.length / 3, labels, labels.length);
  if (vertexRemap.length > draft.vertexRemap.length) {
    draft.vertexRemap = gather(draft.vertexRemap, vertexRemap);
    draft.surface = changeSurface(draft.surface, {
      indices,
      positions: gatherFloats(positions, vertexRemap, 3),
      textureCoords: textureCoords && gatherFloats(textureCoords, vertexRemap, 2),
    });
  }
  return { grouping: groupByLabel(indices, vertexRemap.length, labels), before: vertexRemap };
}

function computeNormals(draft: Draft, { adjacency, normalEdgeThreshold }: FrameOptions): Float32Array {
  const { surface } = draft;
  const grouping = normalEdgeThreshold > -1
    ? split(draft, smoothingGroups(surface, adjacency).forNormals(normalEdgeThreshold)).grouping
    : groupByPoint(surface.indices, draft.vertexRemap.length, adjacency && pointRepsFromAdjacency(surface, adjacency));
  return averageNormals(draft.surface, grouping);
}

function computePartials(
  draft: Draft,
  normals: Float32Array,
  options: FrameOptions,
): Pick<TangentFrames, "normals" | "partialsU" | "partialsV"> {
  const { adjacency, partialEdgeThreshold, singularPointThreshold, orthogonalize, normalizePartials } = options;
  const { surface } = draft;
  const vertexCount = draft.vertexRemap.length;
  if (!adjacency && partialEdgeThreshold < -1 && singularPointThreshold < 0) {
    const grouping = groupByPoint(surface.indices, vertexCount, null);
    const sums = sumPartials(surface, grouping);
    return { normals, ...finishPartials(sums, grouping, normals, orthogonalize, normalizePartials) };
  }

  const groups = smoothingGroups(surface, adjacency);
  let labels = groups.forPartials(partialEdgeThreshold, normals);
  const trial = groupByLabel(surface.indices, vertexCount, labels);
  const singular = allocate(Uint8Array, labels.length);
  let sums = sumPartials(surface, trial);
  for (let corner = 0; corner < labels.length; corner++) {
    if (labels[corner] === corner && isSingular(sums, trial.ofCorner[corner], singularPointThreshold)) {
      singular[corner] = 1;
    }
  }
  const hasSingular = singular.includes(1);
  if (hasSingular) labels = groups.dissolve(labels, singular);
  const { grouping, before } = split(draft, labels);
  const splitNormals = gatherFloats(normals, before, 3);
  if (hasSingular) sums = sumPartials(surface, grouping);
  return { normals: splitNormals, ...finishPartials(sums, grouping, splitNormals, orthogonalize, normalizePartials) };
}
