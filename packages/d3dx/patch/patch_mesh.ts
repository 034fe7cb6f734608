import { type InterfaceId, interfaceId, type Vector3 } from "@softdx/core";
import { STATE } from "@softdx/core/internal";
import * as vec3 from "@softdx/core/vec3";
import * as d3d from "@softdx/d3dim/d3d9";
import type { DeclarationLike } from "@softdx/d3dim/vertex-format";
import { check } from "../checks.ts";
import { D3DXPATCHMESH_RECT } from "../constants.ts";
import { gather, sequence, sortByKey } from "../geometry/topology.ts";
import { D3DXBaseMesh } from "../mesh/base_mesh.ts";
import { checkUnshared, type D3DXMesh, storeOf } from "../mesh/mesh.ts";
import { MeshStore } from "../mesh/store.ts";
import { layoutFromDeclaration } from "../vertex/layout.ts";
import { convertVertices } from "../vertex/vertices.ts";
import { createHeightMap, type D3DXDisplaceParam } from "./displacement.ts";
import { gridSize } from "./grid.ts";
import { basisOf, type D3DXPatchInfo, faultOfKind } from "./kinds.ts";
import { tessellatePatches } from "./tessellate_mesh.ts";

const MAX_LEVEL = 32;

/** The segments along an edge: a level is the number of vertices that come between its ends. */
function segmentsFor(tessLevel: number, call: string): number {
  if (!(tessLevel > 0 && tessLevel <= MAX_LEVEL)) {
    check.refuse(call, `tessLevel is ${tessLevel}, and must be above 0 and at most ${MAX_LEVEL}`);
  }
  return Math.ceil(tessLevel) + 1;
}

/**
 * Curved patches that tessellate into a mesh. The index buffer lists the control points of each: a rectangle's row by
 * row, a triangle's in rows of 1, 2, 3, … from one corner, and an N-patch's three corners.
 */
export class D3DXPatchMesh extends D3DXBaseMesh {
  readonly #info: D3DXPatchInfo;
  #tolerance = 0;
  #displacement: D3DXDisplaceParam = {
    texture: null,
    minFilter: d3d.D3DTEXF_POINT,
    magFilter: d3d.D3DTEXF_POINT,
    mipFilter: d3d.D3DTEXF_NONE,
    wrap: d3d.D3DTADDRESS_WRAP,
    lodBias: 0,
  };

  /** @internal */
  constructor(store: MeshStore, info: D3DXPatchInfo) {
    super(store);
    this.#info = info;
  }

  /** The number of patches. */
  getNumPatches(): number {
    return this[STATE].faceCount;
  }

  /** How many indices each patch has. */
  getControlVerticesPerPatch(): number {
    return this[STATE].verticesPerFace;
  }

  /** The kind of its patches. */
  getPatchInfo(): D3DXPatchInfo {
    return { ...this.#info };
  }

  /** The size of the mesh that `tessellate` needs, which is also the most that `tessellateAdaptive` can. */
  getTessSize(tessLevel: number, _adaptive: boolean | number = false): { numTriangles: number; numVertices: number } {
    const isTriangle = this.#info.patchType !== D3DXPATCHMESH_RECT;
    const count = this.getNumPatches();
    const { faces, vertices } = gridSize(isTriangle, segmentsFor(tessLevel, "getTessSize"));
    return { numTriangles: count * faces, numVertices: count * vertices };
  }

  /** Makes tessellation join edges that are within `tolerance`. Edges that meet are joined without this call. */
  generateAdjacency(tolerance: number): void {
    check.finite("generateAdjacency", "tolerance", tolerance, 0);
    this.#tolerance = tolerance;
  }

  /** A copy in another layout. */
  cloneMesh(options: number, declaration: DeclarationLike | null = null): D3DXPatchMesh {
    const call = "cloneMesh";
    const source = this[STATE];
    const data = source.readUnchecked();
    const vertices = convertVertices(
      data.vertices,
      declaration ? layoutFromDeclaration(declaration, call) : source.layout,
    );
    const copy = new D3DXPatchMesh(MeshStore.from({ ...data, vertices }, source.device, options, call), this.#info);
    copy.#tolerance = this.#tolerance;
    copy.#displacement = this.getDisplaceParam();
    return copy;
  }

  /** Sorts the patches by attribute. The SDK defines no flags. */
  optimize(_flags = 0): void {
    const store = this[STATE];
    const data = store.readUnchecked();
    const order = sortByKey(sequence(store.faceCount), data.attributes);
    const indices = gather(data.indices, order, store.verticesPerFace);
    store.writeFaces({ ...data, indices, attributes: gather(data.attributes, order) });
  }

  /** Makes tessellation move each vertex along its normal by the red channel of a texture, which must be lockable. */
  setDisplaceParam(
    texture: d3d.Direct3DTexture9 | null,
    minFilter: number,
    magFilter: number,
    mipFilter: number,
    wrap: number,
    lodBias = 0,
  ): void {
    const call = "setDisplaceParam";
    if (texture) check.alive(call, "texture", texture, d3d.Direct3DTexture9);
    check.finite(call, "minFilter", minFilter);
    check.finite(call, "magFilter", magFilter);
    check.finite(call, "mipFilter", mipFilter);
    check.finite(call, "lodBias", lodBias);
    check.whole(call, "wrap", wrap, d3d.D3DTADDRESS_WRAP, d3d.D3DTADDRESS_MIRRORONCE);
    texture?.addRef();
    this.#displacement.texture?.release();
    this.#displacement = { texture, minFilter, magFilter, mipFilter, wrap, lodBias };
  }

  /** How it is displaced, with a new reference to the texture. */
  getDisplaceParam(): D3DXDisplaceParam {
    this.#displacement.texture?.addRef();
    return { ...this.#displacement };
  }

  /** Fills `mesh`, with `tessLevel` new vertices on each edge. `getTessSize` tells how large it must be. */
  tessellate(tessLevel: number, mesh: D3DXMesh): void {
    const segments = segmentsFor(tessLevel, "tessellate");
    this.#tessellate(() => segments, false, mesh, "tessellate");
  }

  /**
   * Fills `mesh`, where the level of a corner is `trans` · (x, y, z, 1) within the limits, and that of an edge the mean
   * of its corners. The mesh's counts become those in use; its buffers keep their room for the next call.
   */
  tessellateAdaptive(trans: Vector3 & { w: number }, maxTessLevel: number, minTessLevel: number, mesh: D3DXMesh): void {
    const call = "tessellateAdaptive";
    const { x = 0, y = 0, z = 0, w = 0 } = trans;
    check.whole(call, "maxTessLevel", maxTessLevel, 1, MAX_LEVEL);
    check.whole(call, "minTessLevel", minTessLevel, 1, maxTessLevel);
    const segmentsAt = (position: Vector3): number =>
      1 + Math.min(maxTessLevel, Math.max(minTessLevel, vec3.dot({ x, y, z }, position) + w || 0));
    this.#tessellate(segmentsAt, true, mesh, call);
  }

  /** Releases the texture and the buffers. */
  protected override destroy(): void {
    this.#displacement.texture?.release();
    super.destroy();
  }

  #tessellate(segmentsAt: (position: Vector3) => number, isAdaptive: boolean, mesh: D3DXMesh, call: string): void {
    const target = storeOf(mesh, call);
    const source = this[STATE].read(call);
    checkUnshared(target, call);
    const { layout, capacity } = target;
    const heightMap = createHeightMap(this.#displacement, isAdaptive);
    const settings = { segmentsAt, tolerance: this.#tolerance, layout, capacity, heightMap };
    target.write(tessellatePatches(source, this.#info, settings, call), call);
  }
}

/** For `queryInterface`. */
export const IID_ID3DXPatchMesh: InterfaceId<D3DXPatchMesh> = /* @__PURE__ */ interfaceId(
  "IID_ID3DXPatchMesh",
  "3CE6CC22-DBF2-44F4-894D-F9C34A337139",
  () => D3DXPatchMesh,
);

/** A patch mesh full of zeros. `device` may be `null`. */
export function D3DXCreatePatchMesh(
  info: Partial<D3DXPatchInfo>,
  numPatches: number,
  numVertices: number,
  options: number,
  declaration: DeclarationLike,
  device: d3d.Direct3DDevice9 | null = null,
): D3DXPatchMesh {
  const call = "D3DXCreatePatchMesh";
  const { patchType = 0, degree = 0, basis = 0 } = info;
  const whole = { patchType, degree, basis };
  const fault = faultOfKind(whole);
  if (fault) check.refuse(call, `info.${fault}`);
  check.whole(call, "numPatches", numPatches, 1, 0xffffffff);
  check.whole(call, "numVertices", numVertices, 1, 0xffffffff);
  const layout = layoutFromDeclaration(declaration, call);
  const verticesPerFace = basisOf(whole).controlCount;
  const shape = { device, options, layout, vertexCount: numVertices, faceCount: numPatches, verticesPerFace };
  return new D3DXPatchMesh(new MeshStore(shape, call), whole);
}
