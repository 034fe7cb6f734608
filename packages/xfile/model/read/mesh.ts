import { createXMesh } from "../create.ts";
import { CUBIC_RECTANGLE, PATCH_KINDS_BY_SIZE } from "../patch_kinds.ts";
import type { XBone, XFaces, XGeometry, XMaterial, XMesh, XPatchMesh } from "../types.ts";
import type { Data } from "./data.ts";
import { readMaterialList } from "./material.ts";
import { fillFromElements, FLOAT2, readDeclData, readFvfData, TEXCOORD } from "./vertex_elements.ts";

/** What a mesh needs from the rest of the file. */
export interface MeshContext {
  materialOf(data: Data): XMaterial;
  /** Finds a bone's frame once all frames are known. */
  linkBone(bone: XBone, data: Data): void;
}

/** `D3DFVF` has room for this many sets of texture coordinates. */
const MAX_TEXTURE_SETS = 8;

const sameSizes = (a: XFaces, b: XFaces): boolean => a.starts.every((start, face) => start === b.starts[face]);

function readNormals(data: Data, { faces, positions }: XGeometry): XGeometry["normals"] {
  const values = data.floats(3, "normals");
  const given = data.faces("faceNormals", "nFaceNormals");
  if (values.length === 0) return null;
  if (sameSizes(faces, given)) {
    const indices = given.indices.subarray(0, faces.indices.length);
    data.checkIndices(indices, values.length / 3, "normals");
    return { values, indices };
  }
  const perVertex = values.length === positions.length;
  data.warn(
    `its faces differ from the mesh's, so ${perVertex ? "each vertex takes its own normal" : "it is left out"}`,
  );
  return perVertex ? { values, indices: faces.indices.slice() } : null;
}

function readTextureCoords(data: Data, vertexCount: number): Float32Array | null {
  const given = data.floats(2, "textureCoords");
  if (given.length === 0) return null;
  if (given.length < 2 * vertexCount) {
    data.warn(`it covers ${given.length / 2} of ${vertexCount} vertices; the others take 0, 0`);
  }
  const coords = new Float32Array(2 * vertexCount);
  coords.set(given.subarray(0, coords.length));
  return coords;
}

function readColors(data: Data, vertexCount: number): Float32Array | null {
  const given = data.numbers(5, "vertexColors");
  const colors = new Float32Array(4 * vertexCount).fill(1);
  data.checkIndices(given.filter((_, i) => i % 5 === 0), vertexCount, "vertices");
  for (let at = 0; at < given.length; at += 5) {
    for (let channel = 0; channel < 4; channel++) colors[4 * given[at] + channel] = given[at + 1 + channel];
  }
  return given.length > 0 ? data.finite(colors) : null;
}

function readFaceWraps(data: Data, faceCount: number): Uint8Array {
  // Most files declare the template with one value in place of an array.
  const flags = ArrayBuffer.isView(data.object.members.faceWrapValues)
    ? data.integers("faceWrapValues", 2)
    : ["u", "v"].map((axis) => data.number("faceWrapValues", axis, "truefalse"));
  return Uint8Array.from({ length: faceCount }, (_, face) => {
    const at = Math.min(2 * face, flags.length - 2);
    return (flags[at] ? 1 : 0) | (flags[at + 1] ? 2 : 0);
  });
}

function readPointReps(data: Data, vertexCount: number): Uint32Array | null {
  const indices = data.integers("indices");
  if (indices.length === vertexCount && indices.every((index) => index < vertexCount)) return indices;
  // They are only a hint for welding, and tools that edit a mesh leave stale ones behind.
  data.warn(`left out: it does not match the mesh's ${vertexCount} vertices`);
  return null;
}

function readBone(data: Data, vertexCount: number): XBone {
  const vertices = data.integers("vertexIndices");
  const weights = data.floats(1, "weights");
  data.checkIndices(vertices, vertexCount, "vertices");
  if (weights.length !== vertices.length) {
    throw data.fault(`it has ${weights.length} weights for ${vertices.length} vertices`);
  }
  return {
    name: data.string("transformNodeName"),
    frame: null,
    vertices,
    weights,
    offset: data.matrix("matrixOffset"),
  };
}

function readGeometry(data: Data, faces: XFaces, context: MeshContext): XGeometry {
  const positions = data.floats(3, "vertices");
  const vertexCount = positions.length / 3;
  if (vertexCount !== data.number("nVertices")) throw data.fault("the file's Vector template is not three numbers");
  data.checkIndices(faces.indices, vertexCount, "vertices");

  const mesh = createXMesh({ ...data.named, positions, faces });
  const children = data.children();
  const seen = new Set<string>();
  const hasCoords = children.some(({ type }) => type === "MeshTextureCoords");
  const hasList = children.some(({ type }) => type === "MeshMaterialList");
  let sets = 0;
  for (const child of children) {
    // The model has room for one of most kinds, so repeats are kept as extras.
    const repeats = child.type === "SkinWeights" || child.type === "MeshTextureCoords" && sets < MAX_TEXTURE_SETS;
    const type = seen.has(child.type) && !repeats ? "" : child.type;
    seen.add(type);
    if (type === "MeshNormals") mesh.normals = readNormals(child, mesh);
    else if (type === "MeshVertexColors") mesh.colors = readColors(child, vertexCount);
    else if (type === "MeshMaterialList") readMaterialList(child, mesh, context.materialOf);
    else if (type === "Material" && !hasList) mesh.materials.push(context.materialOf(child));
    else if (type === "MeshFaceWraps") mesh.faceWraps = readFaceWraps(child, faces.starts.length - 1);
    else if (type === "VertexDuplicationIndices") mesh.pointReps = readPointReps(child, vertexCount);
    else if (type === "DeclData") mesh.elements.push(...readDeclData(child, vertexCount));
    else if (type === "FVFData") mesh.elements.push(...readFvfData(child, vertexCount, hasCoords ? 1 : 0));
    else if (type === "SkinWeights") {
      mesh.bones.push(readBone(child, vertexCount));
      context.linkBone(mesh.bones[mesh.bones.length - 1], child);
    } else if (type === "MeshTextureCoords") {
      const coords = readTextureCoords(child, vertexCount);
      const usageIndex = sets++;
      if (usageIndex === 0) mesh.textureCoords = coords;
      else if (coords) {
        mesh.elements.push({
          type: FLOAT2,
          method: 0,
          usage: TEXCOORD,
          usageIndex,
          data: new Uint32Array(coords.buffer),
        });
      }
    } else if (child.type !== "XSkinMeshHeader") mesh.extras.push(child.object);
  }
  fillFromElements(mesh);
  return mesh;
}

export function readMesh(data: Data, context: MeshContext): XMesh {
  return readGeometry(data, data.faces("faces", "nFaces"), context);
}

export function readPatchMesh(data: Data, context: MeshContext): XPatchMesh {
  const geometry = readGeometry(data, data.faces("patches", "nPatches"), context);
  if (data.type === "PatchMesh9") {
    return { ...geometry, type: data.number("Type"), degree: data.number("Degree"), basis: data.number("Basis") };
  }
  return { ...geometry, ...PATCH_KINDS_BY_SIZE[geometry.faces.starts[1]] ?? CUBIC_RECTANGLE };
}
