import { fail } from "@softdx/core";
import { describe } from "../../document/source.ts";
import type { XMembers, XObject } from "../../document/types.ts";
import { DECLTYPE_WORDS } from "../read/vertex_elements.ts";
import type { XBone, XFaces, XGeometry, XMesh, XPatchMesh, XVertexElement } from "../types.ts";
import { namedObject, object } from "./objects.ts";

/** Faces as documents hold them: each size, then its indices. */
function flatFaces({ starts, indices }: XFaces): Uint32Array {
  const flat = new Uint32Array(starts.length - 1 + indices.length);
  let to = 0;
  for (let face = 0; face + 1 < starts.length; face++) {
    flat[to++] = starts[face + 1] - starts[face];
    for (let corner = starts[face]; corner < starts[face + 1]; corner++) flat[to++] = indices[corner];
  }
  return flat;
}

function colorsObject(colors: Float32Array): XObject {
  const nVertexColors = colors.length / 4;
  const vertexColors = new Float64Array(5 * nVertexColors);
  for (let vertex = 0; vertex < nVertexColors; vertex++) {
    vertexColors[5 * vertex] = vertex;
    vertexColors.set(colors.subarray(4 * vertex, 4 * vertex + 4), 5 * vertex + 1);
  }
  return object("MeshVertexColors", { nVertexColors, vertexColors });
}

function declDataObject(elements: XVertexElement[], vertexCount: number): XObject {
  const data = new Uint32Array(elements.reduce((sum, { type }) => sum + DECLTYPE_WORDS[type], 0) * vertexCount);
  let to = 0;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    for (const element of elements) {
      const size = DECLTYPE_WORDS[element.type];
      for (let word = 0; word < size; word++) data[to++] = element.data[size * vertex + word];
    }
  }
  const Elements = Uint32Array.from(elements.flatMap((it) => [it.type, it.method, it.usage, it.usageIndex]));
  return object("DeclData", { nElements: elements.length, Elements, nDWords: data.length, data });
}

function skinHeaderObject({ bones, faces: { starts, indices }, positions }: XGeometry): XObject {
  const bonesOf = Array.from({ length: positions.length / 3 }, (): XBone[] => []);
  for (const bone of bones) for (const vertex of bone.vertices) bonesOf[vertex]?.push(bone);
  let nMaxSkinWeightsPerFace = 0;
  for (let face = 0; face + 1 < starts.length; face++) {
    const influences = new Set([...indices.subarray(starts[face], starts[face + 1])].flatMap((it) => bonesOf[it]));
    nMaxSkinWeightsPerFace = Math.max(nMaxSkinWeightsPerFace, influences.size);
  }
  const nMaxSkinWeightsPerVertex = bonesOf.reduce((most, { length }) => Math.max(most, length), 0);
  return object("XSkinMeshHeader", { nMaxSkinWeightsPerVertex, nMaxSkinWeightsPerFace, nBones: bones.length });
}

function boneObject({ name, frame, vertices, weights, offset }: XBone): XObject {
  return object("SkinWeights", {
    transformNodeName: frame?.name || name,
    nWeights: vertices.length,
    vertexIndices: vertices,
    weights,
    matrixOffset: { matrix: offset },
  });
}

function* attributeObjects(mesh: XGeometry, materials: XObject["children"]): Generator<XObject> {
  const { normals, textureCoords, colors, faceMaterials, faceWraps, elements, pointReps, bones } = mesh;
  const { starts } = mesh.faces;
  const faceCount = starts.length - 1;
  const vertexCount = mesh.positions.length / 3;
  if (normals) {
    yield object("MeshNormals", {
      nNormals: normals.values.length / 3,
      normals: normals.values,
      nFaceNormals: faceCount,
      faceNormals: flatFaces({ starts, indices: normals.indices }),
    });
  }
  if (textureCoords) yield object("MeshTextureCoords", { nTextureCoords: vertexCount, textureCoords });
  if (colors) yield colorsObject(colors);
  if (materials.length > 0) {
    const members = { nMaterials: materials.length, nFaceIndexes: faceCount, faceIndexes: faceMaterials };
    yield object("MeshMaterialList", members, materials);
  }
  if (faceWraps) {
    const faceWrapValues = Uint32Array.from({ length: 2 * faceCount }, (_, i) => faceWraps[i >> 1] >> (i & 1) & 1);
    yield object("MeshFaceWraps", { nFaceWrapValues: faceCount, faceWrapValues });
  }
  if (elements.length > 0) yield declDataObject(elements, vertexCount);
  if (pointReps) {
    const nOriginalVertices = new Set(pointReps).size;
    yield object("VertexDuplicationIndices", { nIndices: vertexCount, nOriginalVertices, indices: pointReps });
  }
  if (bones.length > 0) yield skinHeaderObject(mesh);
  yield* bones.map(boneObject);
}

function checkIndices({ name, positions, faces, normals, materials, faceMaterials, bones }: XGeometry): void {
  const check = (indices: Uint32Array, count: number, things: string): void => {
    const index = indices.find((index) => index >= count);
    if (index === undefined) return;
    const cause = `${describe({ type: "Mesh", name })}: index ${index} is out of range for ${count} ${things}`;
    fail("E_INVALIDARG", "encode .x file", cause);
  };
  for (const indices of [faces.indices, ...bones.map((bone) => bone.vertices)]) {
    check(indices, positions.length / 3, "vertices");
  }
  if (normals) check(normals.indices, normals.values.length / 3, "normals");
  if (materials.length > 0) check(faceMaterials, materials.length, "materials");
}

/** The object for a mesh or patch mesh, given those for its materials. */
export function meshObject(mesh: XMesh | XPatchMesh, materials: XObject["children"]): XObject {
  checkIndices(mesh);
  const count = mesh.faces.starts.length - 1;
  const faces = flatFaces(mesh.faces);
  const [type, members]: [string, XMembers] = "degree" in mesh
    ? ["PatchMesh9", { Type: mesh.type, Degree: mesh.degree, Basis: mesh.basis, nPatches: count, patches: faces }]
    : ["Mesh", { nFaces: count, faces }];
  Object.assign(members, { nVertices: mesh.positions.length / 3, vertices: mesh.positions });
  return namedObject(type, mesh, members, [...attributeObjects(mesh, materials)]);
}
