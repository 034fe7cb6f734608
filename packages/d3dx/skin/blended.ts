/** Turns a skinned mesh into subsets that each need only a few bones, with the weights in the vertices. */
import { fail } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import * as d3dx from "../constants.ts";
import { NONE, sequence, sortByKey } from "../geometry/topology.ts";
import { buildAttributeTable, type D3DXAttributeRange, type MeshData } from "../mesh/mesh_data.ts";
import { optimizeData } from "../mesh/optimize.ts";
import { findElement, packInFVFOrder } from "../vertex/layout.ts";
import { convertVertices, type Vertices, writeElement } from "../vertex/vertices.ts";
import { bonesOfFace, type Influences, limitFace, limitVertices, mostBonesOfVertex } from "./influences.ts";

/** A `D3DXBONECOMBINATION`: one subset of a blended mesh. Its `attribId` is the subset of the original mesh. */
export interface D3DXBoneCombination extends D3DXAttributeRange {
  /** The bone for each world matrix, or 0xffffffff for a matrix that is not used. */
  boneId: Uint32Array;
}

/** How many matrices Direct3D blends for one vertex. */
const MAX_BLENDED = 4;

/** How many of the latest palettes are tried for a face before a new one is begun. */
const PALETTES_SEARCHED = 64;

interface Palette {
  attribId: number;
  bones: number[];
}

/** Puts each face in a palette that has its bones: the largest sets first, each where it adds fewest. */
function assignPalettes(faceBones: number[][], attributes: Uint32Array, size: number): [Palette[], Uint32Array] {
  const palettes: Palette[] = [];
  const paletteOfFace = new Uint32Array(attributes.length);
  const known = new Map<string, number>();
  const bySize = sortByKey(sequence(attributes.length), Uint32Array.from(faceBones, ({ length }) => size - length));
  for (const face of sortByKey(bySize, attributes)) {
    const attribId = attributes[face];
    const bones = faceBones[face];
    const key = `${attribId}:${bones}`;
    if (!known.has(key)) {
      let best = palettes.length;
      let added = bones;
      for (let i = Math.max(0, palettes.length - PALETTES_SEARCHED); i < palettes.length; i++) {
        const missing = bones.filter((bone) => !palettes[i].bones.includes(bone));
        const fits = palettes[i].attribId === attribId && palettes[i].bones.length + missing.length <= size;
        if (fits && (best === palettes.length || missing.length < added.length)) [best, added] = [i, missing];
      }
      (palettes[best] ??= { attribId, bones: [] }).bones.push(...added);
      known.set(key, best);
    }
    paletteOfFace[face] = known.get(key)!;
  }
  for (const { bones } of palettes) if (!bones.length) bones.push(0);
  return [palettes, paletteOfFace];
}

/** The vertices with elements for `count` matrices, the last of whose weights Direct3D works out. */
function withBlendElements(source: Vertices, count: number, isIndexed: boolean): Vertices {
  const isBlend = (usage: number): boolean =>
    usage === d3d.D3DDECLUSAGE_BLENDWEIGHT || usage === d3d.D3DDECLUSAGE_BLENDINDICES;
  return convertVertices(
    source,
    packInFVFOrder([
      ...source.layout.elements.filter(({ usage }) => !isBlend(usage)),
      ...count > 1 ? [{ type: d3d.D3DDECLTYPE_FLOAT1 + count - 2, usage: d3d.D3DDECLUSAGE_BLENDWEIGHT }] : [],
      ...isIndexed ? [{ type: d3d.D3DDECLTYPE_UBYTE4, usage: d3d.D3DDECLUSAGE_BLENDINDICES }] : [],
    ]),
  );
}

export interface Blended {
  data: MeshData;
  faceRemap: Uint32Array;
  vertexRemap: Uint32Array;
  maxVertexInfl: number;
  boneCombinationTable: D3DXBoneCombination[];
}

/** With a `paletteSize` the vertices index their matrices; without, a subset's matrices all apply to each vertex. */
export function blendMesh(
  source: MeshData,
  influences: Influences[],
  paletteSize: number | null,
  options: number,
  call: string,
): Blended {
  const size = paletteSize ?? MAX_BLENDED;
  const { indices, attributes } = source;
  limitVertices(influences, MAX_BLENDED);
  for (let face = 0; face < attributes.length; face++) {
    if (limitFace(influences, indices, face, size)) continue;
    fail("D3DXERR_TOOMANYINFLUENCES", call, `face ${face} needs more than ${size} bones`);
  }
  const faceBones = Array.from(attributes, (_, face) => bonesOfFace(influences, indices, face));
  const mostOfFace = faceBones.reduce((most, { length }) => Math.max(most, length), 1);
  const count = paletteSize ? Math.max(1, mostBonesOfVertex(influences)) : mostOfFace;
  const slots = paletteSize ?? count;
  const [palettes, paletteOfFace] = assignPalettes(faceBones, attributes, slots);

  const order = options & d3dx.D3DXMESHOPT_VERTEXCACHE || options & d3dx.D3DXMESHOPT_STRIPREORDER;
  // Without IGNOREVERTS or DONOTSPLIT, and with room for copies, each subset gets vertices of its own.
  const flags = order | d3dx.D3DXMESHOPT_ATTRSORT | d3dx.D3DXMESH_32BIT;
  const sorted = optimizeData({ ...source, attributes: paletteOfFace }, flags, call);
  const { vertexRemap } = sorted;
  const vertices = withBlendElements(sorted.data.vertices, count, !!paletteSize);
  const weights = new Float32Array(MAX_BLENDED * vertices.count);
  const matrixIndices = new Float32Array(weights.length);

  const boneCombinationTable = buildAttributeTable(sorted.data).map((range) => {
    const { attribId, bones } = palettes[range.attribId];
    for (let vertex = range.vertexStart; vertex < range.vertexStart + range.vertexCount; vertex++) {
      const own = [...influences[vertexRemap[vertex]]];
      const total = own.reduce((sum, [, weight]) => sum + weight, 0);
      if (!own.length) weights[MAX_BLENDED * vertex] = 1;
      own.sort((a, b) => b[1] - a[1]).forEach(([bone, weight], rank) => {
        const slot = bones.indexOf(bone);
        weights[MAX_BLENDED * vertex + (paletteSize ? rank : slot)] = weight / (total || 1);
        matrixIndices[MAX_BLENDED * vertex + rank] = slot;
      });
    }
    return { ...range, attribId, boneId: Uint32Array.from({ length: slots }, (_, slot) => bones[slot] ?? NONE) };
  });

  const { layout } = vertices;
  if (count > 1) writeElement(vertices, findElement(layout, d3d.D3DDECLUSAGE_BLENDWEIGHT)!, weights);
  if (paletteSize) writeElement(vertices, findElement(layout, d3d.D3DDECLUSAGE_BLENDINDICES)!, matrixIndices);
  return { ...sorted, data: { ...sorted.data, vertices }, maxVertexInfl: count, boneCombinationTable };
}
