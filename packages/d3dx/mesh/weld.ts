import * as d3d from "@softdx/d3dim/d3d9";
import type { VertexElement } from "@softdx/d3dim/vertex-format";
import * as d3dx from "../constants.ts";
import { pointRepsFromAdjacency, remapAdjacency } from "../geometry/adjacency.ts";
import { withScratch } from "../geometry/scratch.ts";
import { gather, sequence } from "../geometry/topology.ts";
import { findDuplicates, type WeldChannel } from "../geometry/weld.ts";
import { widthOf } from "../vertex/layout.ts";
import { readElement, readWords, type Vertices, writeWords } from "../vertex/vertices.ts";
import { adjacencyOf, checkUnshared, type D3DXMesh, storeOf } from "./mesh.ts";
import { trianglesOf } from "./mesh_data.ts";
import { type D3DXRemaps, keepRemaps, optimizeData } from "./optimize.ts";
import type { MeshStore } from "./store.ts";

/** A number for each of the elements that both welding and simplifying weigh. An omitted one is zero. */
export interface D3DXElementValues {
  /** For positions. */
  position?: number;
  /** For normals. */
  normal?: number;
  /** For the first colour, whose channels run from 0 to 1. */
  diffuse?: number;
  /** For the second colour. */
  specular?: number;
  /** For each set of texture coordinates. */
  texcoord?: ArrayLike<number>;
  /** For tangents. */
  tangent?: number;
  /** For binormals. */
  binormal?: number;
}

/** A `D3DXWELDEPSILONS`: how far each component may differ between vertices that count as equal. */
export interface D3DXWeldEpsilons extends D3DXElementValues {
  /** For blend weights. */
  blendWeights?: number;
  /** For point sizes. */
  pSize?: number;
  /** For tessellation factors. */
  tessFactor?: number;
}

const DEFAULT_EPSILON = 1e-6;

/** The field of `values` that applies to an element. */
export function valueFor({ usage, usageIndex }: VertexElement, values: D3DXWeldEpsilons): number {
  const byUsage: Record<number, number | undefined> = {
    [d3d.D3DDECLUSAGE_POSITION]: values.position,
    [d3d.D3DDECLUSAGE_POSITIONT]: values.position,
    [d3d.D3DDECLUSAGE_BLENDWEIGHT]: values.blendWeights,
    [d3d.D3DDECLUSAGE_NORMAL]: values.normal,
    [d3d.D3DDECLUSAGE_PSIZE]: values.pSize,
    [d3d.D3DDECLUSAGE_TEXCOORD]: values.texcoord?.[usageIndex],
    [d3d.D3DDECLUSAGE_TANGENT]: values.tangent,
    [d3d.D3DDECLUSAGE_BINORMAL]: values.binormal,
    [d3d.D3DDECLUSAGE_TESSFACTOR]: values.tessFactor,
    [d3d.D3DDECLUSAGE_COLOR]: usageIndex ? values.specular : values.diffuse,
  };
  return byUsage[usage] || 0;
}

/** Each element with its epsilon, which is 1e-6 if there are no `epsilons`. */
export function weldChannels(vertices: Vertices, epsilons: D3DXWeldEpsilons | null): WeldChannel[] {
  return vertices.layout.elements.map((element) => ({
    values: readElement(vertices, element),
    width: widthOf(element),
    epsilon: epsilons ? valueFor(element, epsilons) : DEFAULT_EPSILON,
  }));
}

/** Makes elements identical wherever they match at a point, even if the rest of their vertices does not. */
function snapMatches(source: Vertices, pointReps: Uint32Array, channels: WeldChannel[]): Vertices {
  const vertices = { ...source, bytes: source.bytes.slice() };
  source.layout.elements.forEach((element, i) => {
    const words = readWords(source, element);
    const originals = findDuplicates(pointReps, [channels[i]]);
    writeWords(vertices, element, gather(words, originals, words.length / source.count));
  });
  return vertices;
}

function weld(
  store: MeshStore,
  flags: number,
  epsilons: D3DXWeldEpsilons | null,
  adjacencyIn: ArrayLike<number> | null,
  call: string,
): D3DXRemaps {
  const source = store.read(call);
  const adjacency = adjacencyOf(source, adjacencyIn, call, epsilons ? epsilons.position ?? 0 : DEFAULT_EPSILON);
  const pointReps = pointRepsFromAdjacency(trianglesOf(source, call), adjacency);
  const weldsAll = flags & d3dx.D3DXWELDEPSILONS_WELDALL;
  const channels = weldsAll ? [] : weldChannels(source.vertices, epsilons);
  const snaps = !weldsAll && flags & d3dx.D3DXWELDEPSILONS_WELDPARTIALMATCHES;
  const vertices = snaps ? snapMatches(source.vertices, pointReps, channels) : source.vertices;
  if (flags & d3dx.D3DXWELDEPSILONS_DONOTREMOVEVERTICES) {
    store.vertices(0).bytes.set(vertices.bytes);
    return { adjacencyOut: adjacency, faceRemap: sequence(store.faceCount), vertexRemap: sequence(vertices.count) };
  }

  checkUnshared(store, call);
  const indices = gather(weldsAll ? pointReps : findDuplicates(pointReps, channels), source.indices);
  const keepsWhole = flags & d3dx.D3DXWELDEPSILONS_DONOTSPLIT && d3dx.D3DXMESHOPT_DONOTSPLIT;
  const optimizeFlags = store.options | d3dx.D3DXMESHOPT_ATTRSORT | keepsWhole;
  const { data, faceRemap, vertexRemap } = optimizeData({ ...source, vertices, indices }, optimizeFlags, call);
  store.write(data, call);
  return { adjacencyOut: remapAdjacency(adjacency, faceRemap), faceRemap, vertexRemap };
}

/** Merges, in place, vertices at one point whose elements match, and sorts by subset. `null` epsilons are all 1e-6. */
export function D3DXWeldVertices(
  mesh: D3DXMesh,
  flags = 0,
  epsilons: D3DXWeldEpsilons | null = null,
  adjacencyIn: ArrayLike<number> | null = null,
): D3DXRemaps {
  const call = "D3DXWeldVertices";
  const store = storeOf(mesh, call);
  return withScratch(() => keepRemaps(weld(store, flags, epsilons, adjacencyIn, call)));
}
