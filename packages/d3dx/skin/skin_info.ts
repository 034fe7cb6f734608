import { type InterfaceId, interfaceId, type Matrix, type MatrixLike, Unknown } from "@softdx/core";
import { registerInterfaces } from "@softdx/core/internal";
import * as mat4 from "@softdx/core/mat4";
import { D3DLOCK_READONLY, Direct3DIndexBuffer9 } from "@softdx/d3dim/d3d9";
import { type DeclarationLike, fvfFromDeclaration, type VertexElement } from "@softdx/d3dim/vertex-format";
import { check } from "../checks.ts";
import { D3DXMESH_32BIT } from "../constants.ts";
import { remapAdjacency } from "../geometry/adjacency.ts";
import { bucketByKey } from "../geometry/topology.ts";
import { indicesIn } from "../mesh/buffers.ts";
import { adjacencyOf, createMesh, CREATION_OPTIONS, type D3DXMesh, storeOf } from "../mesh/mesh.ts";
import type { D3DXRemaps } from "../mesh/optimize.ts";
import { declarationOf, type Layout, layoutFromDeclaration, layoutFromFVF } from "../vertex/layout.ts";
import { blendMesh, type D3DXBoneCombination } from "./blended.ts";
import {
  type Bone,
  bonesOfFace,
  type Influences,
  influencesByVertex,
  mostBonesOfVertex,
  remapBone,
} from "./influences.ts";
import { skinVertices } from "./software.ts";

/** A mesh for the device to skin. Draw subset `i` with the bones of `boneCombinationTable[i]` as world matrices. */
export interface D3DXBlendedMesh extends D3DXRemaps {
  /** How many matrices each vertex blends: one more than the value for `D3DRS_VERTEXBLEND`. */
  maxVertexInfl: number;
  /** The material and bones of each subset. */
  boneCombinationTable: D3DXBoneCombination[];
  /** The mesh, with blend weights in its vertices. */
  mesh: D3DXMesh;
}

/** A matrix for each bone, as an array of matrices or as all their numbers in a row. */
export type D3DXBoneMatrices = readonly MatrixLike[] | Float32Array;

const MAX_BONES = 0xffff;
const MAX_VERTICES = 2 ** 28;
const MAX_PALETTE = 256;

/** Which bones move which vertices of a mesh, and by how much. */
export class D3DXSkinInfo extends Unknown {
  #vertexCount: number;
  #layout: Layout;
  #bones: Bone[];
  #minInfluence = 0;

  /** @internal */
  constructor(vertexCount: number, layout: Layout, bones: Bone[]) {
    super("D3DERR_INVALIDCALL");
    registerInterfaces([IID_ID3DXSkinInfo]);
    this.#vertexCount = vertexCount;
    this.#layout = layout;
    this.#bones = bones;
  }

  /** The number of bones. */
  getNumBones(): number {
    return this.#bones.length;
  }

  /** Names a bone, usually after the frame that moves it. */
  setBoneName(bone: number, name: string): void {
    this.#bone(bone, "setBoneName").name = name;
  }

  /** The name of a bone, or `null` if it has none. */
  getBoneName(bone: number): string | null {
    return this.#bone(bone, "getBoneName").name;
  }

  /** Sets the matrix from the mesh's space to a bone's. */
  setBoneOffsetMatrix(bone: number, boneTransform: MatrixLike): void {
    check.arrayLike("setBoneOffsetMatrix", "boneTransform", boneTransform, 16);
    this.#bone(bone, "setBoneOffsetMatrix").offset = mat4.from(boneTransform);
  }

  /** The matrix from the mesh's space to a bone's. */
  getBoneOffsetMatrix(bone: number): Matrix {
    return mat4.from(this.#bone(bone, "getBoneOffsetMatrix").offset);
  }

  /** Replaces the vertices that a bone moves, and its weight on each. */
  setBoneInfluence(bone: number, vertices: ArrayLike<number>, weights: ArrayLike<number>): void {
    const call = "setBoneInfluence";
    const target = this.#bone(bone, call);
    const length = vertices?.length;
    const checked = check.indices(call, "vertices", vertices, { length, limit: this.#vertexCount });
    check.arrayLike(call, "weights", weights, length);
    target.vertices = checked.slice();
    target.weights = new Float32Array(weights).slice(0, length);
  }

  /** The vertices that a bone moves, and its weight on each. */
  getBoneInfluence(bone: number): { vertices: Uint32Array; weights: Float32Array } {
    const { vertices, weights } = this.#bone(bone, "getBoneInfluence");
    return { vertices: vertices.slice(), weights: weights.slice() };
  }

  /** How many vertices a bone moves. */
  getNumBoneInfluences(bone: number): number {
    return this.#bone(bone, "getNumBoneInfluences").vertices.length;
  }

  /** Changes one weight of a bone. */
  setBoneVertexInfluence(boneNum: number, influenceNum: number, weight: number): void {
    const call = "setBoneVertexInfluence";
    const { weights } = this.#bone(boneNum, call);
    check.index(call, "influenceNum", influenceNum, weights.length);
    check.finite(call, "weight", weight);
    weights[influenceNum] = weight;
  }

  /** One weight of a bone, and the vertex that it is for. */
  getBoneVertexInfluence(boneNum: number, influenceNum: number): { weight: number; vertexNum: number } {
    const call = "getBoneVertexInfluence";
    const { vertices, weights } = this.#bone(boneNum, call);
    check.index(call, "influenceNum", influenceNum, weights.length);
    return { weight: weights[influenceNum], vertexNum: vertices[influenceNum] };
  }

  /** Which of a bone's influences is on a vertex. Throws if none is. */
  findBoneVertexInfluenceIndex(boneNum: number, vertexNum: number): number {
    const call = "findBoneVertexInfluenceIndex";
    const index = this.#bone(boneNum, call).vertices.indexOf(vertexNum);
    return index >= 0 ? index : check.refuse(call, `bone ${boneNum} does not move vertex ${vertexNum}`);
  }

  /** The most bones that move one vertex. */
  getMaxVertexInfluences(): number {
    return mostBonesOfVertex(this.#influences());
  }

  /** The most bones that move one of the first `numFaces` faces of a triangle list. */
  getMaxFaceInfluences(indexBuffer: Direct3DIndexBuffer9, numFaces: number): number {
    const call = "getMaxFaceInfluences";
    const influences = this.#influences();
    check.alive(call, "indexBuffer", indexBuffer, Direct3DIndexBuffer9);
    check.uint(call, "numFaces", numFaces);
    const bounds = { length: 3 * numFaces, limit: this.#vertexCount };
    const indices = check.indices(call, "indexBuffer", indicesIn(indexBuffer, D3DLOCK_READONLY), bounds);
    let most = 0;
    for (let face = 0; face < numFaces; face++) most = Math.max(most, bonesOfFace(influences, indices, face).length);
    return most;
  }

  /** Makes skinning ignore weights smaller than this. */
  setMinBoneInfluence(minInfl: number): void {
    check.finite("setMinBoneInfluence", "minInfl", minInfl);
    this.#minInfluence = Math.fround(minInfl);
  }

  /** The smallest weight that counts. */
  getMinBoneInfluence(): number {
    return this.#minInfluence;
  }

  /** Sets the layout of the vertices that `updateSkinnedMesh` gets. */
  setDeclaration(declaration: DeclarationLike): void {
    this.#layout = layoutFromDeclaration(declaration, "setDeclaration");
  }

  /** The layout of the vertices, with its end marker. */
  getDeclaration(): VertexElement[] {
    return declarationOf(this.#layout);
  }

  /** `setDeclaration` for an FVF code. */
  setFVF(fvf: number): void {
    this.#layout = layoutFromFVF(fvf, "setFVF");
  }

  /** The FVF code of the vertices, or 0 if they have none. */
  getFVF(): number {
    return fvfFromDeclaration(this.#layout.elements) ?? 0;
  }

  /** A copy. */
  clone(): D3DXSkinInfo {
    const bones = this.#bones.map((bone) => ({ ...bone, weights: bone.weights.slice() }));
    const copy = new D3DXSkinInfo(this.#vertexCount, this.#layout, bones);
    copy.#minInfluence = this.#minInfluence;
    return copy;
  }

  /** Follows a reordering of the vertices. `vertexRemap` has the old vertex for each new one, or 0xffffffff. */
  remap(vertexRemap: ArrayLike<number>): void {
    const limit = this.#vertexCount;
    const bounds = { length: vertexRemap?.length, limit, allowNone: true };
    const olds = check.indices("remap", "vertexRemap", vertexRemap, bounds).map((old) => Math.min(old, limit));
    const copies = bucketByKey(olds, limit + 1);
    this.#bones = this.#bones.map((bone) => remapBone(bone, copies));
    this.#vertexCount = olds.length;
  }

  /**
   * Poses the positions, normals, tangents and binormals of `verticesSrc` into `verticesDst`, and leaves its other
   * elements alone. Each transform is a bone's offset matrix times the matrix of its frame.
   */
  updateSkinnedMesh(
    boneTransforms: D3DXBoneMatrices,
    boneInvTransposeTransforms: D3DXBoneMatrices | null,
    verticesSrc: ArrayBufferView,
    verticesDst: ArrayBufferView,
  ): void {
    const call = "updateSkinnedMesh";
    const layout = this.#layout;
    const count = this.#vertexCount;
    const [source, target] = Object.entries({ verticesSrc, verticesDst }).map(([name, view]) => {
      const bytes = check.bytes(call, name, view, count * layout.stride);
      return bytes.byteOffset % 4
        ? check.refuse(call, `${name} must start at a multiple of 4 bytes`)
        : { layout, count, bytes };
    });
    const transforms = this.#matrices(boneTransforms, "boneTransforms");
    const normalTransforms = boneInvTransposeTransforms
      ? this.#matrices(boneInvTransposeTransforms, "boneInvTransposeTransforms")
      : transforms;
    skinVertices(source, target, {
      bones: this.#bones,
      minInfluence: this.#minInfluence,
      transforms,
      normalTransforms,
    });
  }

  /** A mesh whose subsets each blend up to four world matrices. A face with more bones loses its weakest. */
  convertToBlendedMesh(mesh: D3DXMesh, options = 0, adjacencyIn: ArrayLike<number> | null = null): D3DXBlendedMesh {
    return this.#convert(mesh, options, null, adjacencyIn, "convertToBlendedMesh");
  }

  /** A mesh for `D3DRS_INDEXEDVERTEXBLENDENABLE`, whose subsets each need at most `paletteSize` world matrices. */
  convertToIndexedBlendedMesh(
    mesh: D3DXMesh,
    options: number,
    paletteSize: number,
    adjacencyIn: ArrayLike<number> | null = null,
  ): D3DXBlendedMesh {
    check.whole("convertToIndexedBlendedMesh", "paletteSize", paletteSize, 1, MAX_PALETTE);
    return this.#convert(mesh, options, paletteSize, adjacencyIn, "convertToIndexedBlendedMesh");
  }

  #convert(
    mesh: D3DXMesh,
    options: number,
    paletteSize: number | null,
    adjacencyIn: ArrayLike<number> | null,
    call: string,
  ): D3DXBlendedMesh {
    const store = storeOf(mesh, call);
    const source = store.read(call);
    const adjacency = adjacencyOf(source, adjacencyIn, call);
    if (store.vertexCount !== this.#vertexCount) {
      check.refuse(call, `the mesh has ${store.vertexCount} vertices, and the skin ${this.#vertexCount}`);
    }
    const { data, ...blended } = blendMesh(source, this.#influences(), paletteSize, options, call);
    const creation = (options & CREATION_OPTIONS || store.options) | store.options & D3DXMESH_32BIT;
    const adjacencyOut = remapAdjacency(adjacency, blended.faceRemap);
    return { ...blended, adjacencyOut, mesh: createMesh(data, store.device, creation, call) };
  }

  #bone(bone: number, call: string): Bone {
    return check.element(call, "bone", bone, this.#bones);
  }

  #influences(): Influences[] {
    return influencesByVertex(this.#bones, this.#vertexCount, this.#minInfluence);
  }

  #matrices(matrices: D3DXBoneMatrices, argument: string): MatrixLike[] {
    return this.#bones.map((_, bone) => {
      const matrix = matrices instanceof Float32Array ? matrices.subarray(16 * bone, 16 * bone + 16) : matrices?.[bone];
      check.arrayLike("updateSkinnedMesh", `matrix ${bone} of ${argument}`, matrix, 16);
      return matrix;
    });
  }
}

/** For `queryInterface`. */
export const IID_ID3DXSkinInfo: InterfaceId<D3DXSkinInfo> = /* @__PURE__ */ interfaceId(
  "IID_ID3DXSkinInfo",
  "11EAA540-F9A6-4D49-AE6A-E19221F70CC4",
  () => D3DXSkinInfo,
);

function createEmpty(numVertices: number, layout: Layout, numBones: number, call: string): D3DXSkinInfo {
  check.whole(call, "numVertices", numVertices, 0, MAX_VERTICES);
  check.whole(call, "numBones", numBones, 0, MAX_BONES);
  const empty = { name: null, offset: mat4.identity(), vertices: new Uint32Array(0), weights: new Float32Array(0) };
  return new D3DXSkinInfo(numVertices, layout, Array.from({ length: numBones }, () => ({ ...empty })));
}

/** A skin whose bones move nothing yet. */
export function D3DXCreateSkinInfo(numVertices: number, declaration: DeclarationLike, numBones: number): D3DXSkinInfo {
  const call = "D3DXCreateSkinInfo";
  return createEmpty(numVertices, layoutFromDeclaration(declaration, call), numBones, call);
}

/** `D3DXCreateSkinInfo` for an FVF code. */
export function D3DXCreateSkinInfoFVF(numVertices: number, fvf: number, numBones: number): D3DXSkinInfo {
  return createEmpty(numVertices, layoutFromFVF(fvf, "D3DXCreateSkinInfoFVF"), numBones, "D3DXCreateSkinInfoFVF");
}
