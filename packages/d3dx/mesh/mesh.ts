import { type InterfaceId, interfaceId } from "@softdx/core";
import { registerInterfaces, STATE } from "@softdx/core/internal";
import * as d3d from "@softdx/d3dim/d3d9";
import type { DeclarationLike } from "@softdx/d3dim/vertex-format";
import { check } from "../checks.ts";
import * as d3dx from "../constants.ts";
import {
  adjacencyFromPointReps,
  generateAdjacency,
  pointRepsFromAdjacency,
  remapAdjacency,
} from "../geometry/adjacency.ts";
import { withScratch } from "../geometry/scratch.ts";
import { type Layout, layoutFromDeclaration, layoutFromFVF } from "../vertex/layout.ts";
import { convertVertices } from "../vertex/vertices.ts";
import { D3DXBaseMesh } from "./base_mesh.ts";
import { widenOptions } from "./buffers.ts";
import { checkedAdjacency, type D3DXAttributeRange, forEachRun, type MeshData, trianglesOf } from "./mesh_data.ts";
import { checkOptimizeFlags, type D3DXRemaps, keepRemaps, optimizeData } from "./optimize.ts";
import { MeshStore } from "./store.ts";

/** The bits of `optimize`'s flags that are `D3DXMESH_*` options. */
export const CREATION_OPTIONS = 0xfffff;

/** Indexed triangles in subsets. An adjacency array has each face's three neighbours, with 0xffffffff for none. */
export class D3DXMesh extends D3DXBaseMesh {
  #declaration: d3d.Direct3DVertexDeclaration9 | null = null;

  /** @internal */
  constructor(store: MeshStore) {
    super(store);
    registerInterfaces([IID_ID3DXMesh, IID_ID3DXBaseMesh]);
  }

  /** Draws the faces of one subset. It leaves the device's declaration, stream 0 and indices set to its own. */
  drawSubset(attribId: number): void {
    const { device, layout, vertexBuffer, indexBuffer, vertexCount, table, attributes } = this[STATE];
    if (!device) check.refuse("drawSubset", "the mesh has no device; clone it to one first");
    device.setVertexDeclaration(this.#declaration ??= device.createVertexDeclaration(this.getDeclaration()));
    device.setStreamSource(0, vertexBuffer, 0, layout.stride);
    device.setIndices(indexBuffer);
    const draw = (id: number, faceStart: number, faceCount: number, first = 0, count = vertexCount): void => {
      if (id !== attribId >>> 0 || !faceCount) return;
      device.drawIndexedPrimitive(d3d.D3DPT_TRIANGLELIST, 0, first, count, 3 * faceStart, faceCount);
    };
    if (!table.length) forEachRun(attributes, draw);
    for (const run of table) draw(run.attribId, run.faceStart, run.faceCount, run.vertexStart, run.vertexCount);
  }

  /** The number of faces. */
  getNumFaces(): number {
    return this[STATE].faceCount;
  }

  /** The FVF code of the vertices, or 0 if they have none. */
  getFVF(): number {
    return this[STATE].fvf;
  }

  /** The size of a vertex. */
  getNumBytesPerVertex(): number {
    return this[STATE].layout.stride;
  }

  /** A copy in another layout. Elements that both have are converted to their new type, and new ones are zero. */
  cloneMesh(options: number, declaration: DeclarationLike | null, device: d3d.Direct3DDevice9 | null = null): D3DXMesh {
    const layout = declaration ? layoutFromDeclaration(declaration, "cloneMesh") : this[STATE].layout;
    return this.#clone(options, layout, device, "cloneMesh");
  }

  /** `cloneMesh` for an FVF code. */
  cloneMeshFVF(options: number, fvf: number, device: d3d.Direct3DDevice9 | null = null): D3DXMesh {
    return this.#clone(options, layoutFromFVF(fvf, "cloneMeshFVF"), device, "cloneMeshFVF");
  }

  /** Gives the vertices another layout of the same size, without touching their bytes. */
  updateSemantics(declaration: DeclarationLike): void {
    const layout = layoutFromDeclaration(declaration, "updateSemantics");
    const { stride } = this[STATE].layout;
    if (layout.stride !== stride) check.refuse("updateSemantics", `a vertex has ${stride} bytes, not ${layout.stride}`);
    this[STATE].layout = layout;
    this.#declaration?.release();
    this.#declaration = null;
  }

  /** The run of faces of each subset. It is empty until the mesh is sorted by attribute. */
  getAttributeTable(): D3DXAttributeRange[] {
    return this[STATE].table.map((range) => ({ ...range }));
  }

  /** Replaces the table by which `drawSubset` finds faces. */
  setAttributeTable(attribTable: readonly Partial<D3DXAttributeRange>[] | null): void {
    const store = this[STATE];
    const call = "setAttributeTable";
    check.arrayLike(call, "attribTable", attribTable ?? []);
    store.table = (attribTable ?? []).map((range, i) => {
      const { attribId = 0, faceStart = 0, faceCount = 0, vertexStart = 0, vertexCount = 0 } = range;
      check.whole(call, `attribTable[${i}].faceStart`, faceStart, 0, store.faceCount);
      check.whole(call, `attribTable[${i}].faceCount`, faceCount, 0, store.faceCount - faceStart);
      check.whole(call, `attribTable[${i}].vertexStart`, vertexStart, 0, store.vertexCount);
      check.whole(call, `attribTable[${i}].vertexCount`, vertexCount, 0, store.vertexCount - vertexStart);
      return { attribId: attribId >>> 0, faceStart, faceCount, vertexStart, vertexCount };
    });
  }

  /** The adjacency, where vertices that differ by at most `epsilon` on every axis are one point. */
  generateAdjacency(epsilon = 0): Uint32Array {
    const call = "generateAdjacency";
    const data = this[STATE].read(call);
    return withScratch(() => generateAdjacency(trianglesOf(data, call), epsilon).slice());
  }

  /** The adjacency, where vertices with the same rep are one point. `null` makes each its own rep. */
  convertPointRepsToAdjacency(pointReps: ArrayLike<number> | null = null): Uint32Array {
    const call = "convertPointRepsToAdjacency";
    const data = this[STATE].read(call);
    const { count } = data.vertices;
    const reps = pointReps && check.indices(call, "pointReps", pointReps, { length: count, limit: count });
    return adjacencyFromPointReps(trianglesOf(data, call), reps);
  }

  /** For each vertex, the lowest one that adjacent faces show to be at the same point. */
  convertAdjacencyToPointReps(adjacency: ArrayLike<number>): Uint32Array {
    const call = "convertAdjacencyToPointReps";
    const data = this[STATE].read(call);
    return pointRepsFromAdjacency(trianglesOf(data, call), checkedAdjacency(data, adjacency, call));
  }

  /** A reordered copy. `flags` has `D3DXMESHOPT_*` flags, and may have `D3DXMESH_*` options for the copy. */
  optimize(flags: number, adjacencyIn: ArrayLike<number> | null = null): D3DXRemaps & { optMesh: D3DXMesh } {
    const { device, options: own } = this[STATE];
    const options = flags & CREATION_OPTIONS ? flags & CREATION_OPTIONS | own & d3dx.D3DXMESH_32BIT : own;
    const { data, ...remaps } = this.#optimize(flags | options, adjacencyIn, "optimize");
    return { ...remaps, optMesh: createMesh(data, device, options, "optimize") };
  }

  /** Reorders the mesh itself, by `D3DXMESHOPT_*` flags. */
  optimizeInplace(flags: number, adjacencyIn: ArrayLike<number> | null = null): D3DXRemaps {
    const store = this[STATE];
    const call = "optimizeInplace";
    const keepsVertices = flags & d3dx.D3DXMESHOPT_IGNOREVERTS;
    if (!keepsVertices) checkUnshared(store, call);
    const { data, ...remaps } = this.#optimize(flags & ~CREATION_OPTIONS | store.options, adjacencyIn, call);
    if (keepsVertices) store.writeFaces(data);
    else store.write(data, call);
    return remaps;
  }

  /** Releases the declaration and the buffers. */
  protected override destroy(): void {
    this.#declaration?.release();
    super.destroy();
  }

  /** Its `data` is scratch memory, to be stored at once. */
  #optimize(flags: number, adjacencyIn: ArrayLike<number> | null, call: string): D3DXRemaps & { data: MeshData } {
    checkOptimizeFlags(flags, !!adjacencyIn, call);
    const source = this[STATE].read(call);
    return withScratch(() => {
      const adjacency = adjacencyOf(source, adjacencyIn, call);
      const { data, ...remaps } = optimizeData(source, flags, call);
      return { data, ...keepRemaps({ ...remaps, adjacencyOut: remapAdjacency(adjacency, remaps.faceRemap) }) };
    });
  }

  #clone(options: number, layout: Layout, device: d3d.Direct3DDevice9 | null, call: string): D3DXMesh {
    const source = this[STATE];
    const data = { ...source.readUnchecked(), isSorted: false };
    const keepsLayout = JSON.stringify(layout) === JSON.stringify(source.layout);
    let store: MeshStore;
    if (options & d3dx.D3DXMESH_VB_SHARE) {
      if (device !== source.device || !keepsLayout) {
        check.refuse(call, "D3DXMESH_VB_SHARE needs the same device and declaration");
      }
      store = new MeshStore({ ...source, faceCount: source.faceCount, options }, call, source);
      store.writeFaces(data);
    } else {
      const vertices = keepsLayout ? data.vertices : convertVertices(data.vertices, layout);
      store = MeshStore.from({ ...data, vertices }, device, options, call);
    }
    store.table = source.table;
    return new D3DXMesh(store);
  }
}

/** For `queryInterface`. */
export const IID_ID3DXMesh: InterfaceId<D3DXMesh> = /* @__PURE__ */ interfaceId(
  "IID_ID3DXMesh",
  "4020E5C2-1403-4929-883F-E2E849FAC195",
  () => D3DXMesh,
);

/** For `queryInterface`. */
export const IID_ID3DXBaseMesh: InterfaceId<D3DXMesh> = /* @__PURE__ */ interfaceId(
  "IID_ID3DXBaseMesh",
  "7ED943DD-52E8-40B5-A8D8-76685C406330",
  () => D3DXMesh,
);

/** A mesh that holds `data`, with 32-bit indices if it needs them. */
export function createMesh(
  data: MeshData,
  device: d3d.Direct3DDevice9 | null,
  options: number,
  call: string,
): D3DXMesh {
  return new D3DXMesh(MeshStore.from(data, device, widenOptions(options, data.vertices.count), call));
}

/** The memory of `mesh`, an argument of `call`. */
export function storeOf(mesh: D3DXMesh, call: string, argument = "mesh"): MeshStore {
  return check.state(call, argument, mesh, D3DXMesh);
}

/** The caller's adjacency, or without one that of vertices within `epsilon`. */
export function adjacencyOf(data: MeshData, given: ArrayLike<number> | null, call: string, epsilon = 0): Uint32Array {
  return given ? checkedAdjacency(data, given, call) : generateAdjacency(trianglesOf(data, call), epsilon);
}

/** Throws if moving the vertices would spoil another mesh. */
export function checkUnshared(store: MeshStore, call: string): void {
  if (store.sharers.count > 1) check.refuse(call, "another mesh shares the vertex buffer");
}

function createEmpty(
  numFaces: number,
  numVertices: number,
  options: number,
  layout: Layout,
  device: d3d.Direct3DDevice9 | null,
  call: string,
): D3DXMesh {
  check.whole(call, "numFaces", numFaces, 1, 0xffffffff);
  check.whole(call, "numVertices", numVertices, 1, 0xffffffff);
  if (options & (d3dx.D3DXMESH_VB_SHARE | ~CREATION_OPTIONS)) {
    check.refuse(call, "options has a flag that is not for creating");
  }
  const shape = { device, options, layout, vertexCount: numVertices, faceCount: numFaces, verticesPerFace: 3 };
  return new D3DXMesh(new MeshStore(shape, call));
}

/** A mesh full of zeros. `device` may be `null` for a mesh that is not drawn. */
export function D3DXCreateMesh(
  numFaces: number,
  numVertices: number,
  options: number,
  declaration: DeclarationLike,
  device: d3d.Direct3DDevice9 | null = null,
): D3DXMesh {
  const call = "D3DXCreateMesh";
  return createEmpty(numFaces, numVertices, options, layoutFromDeclaration(declaration, call), device, call);
}

/** `D3DXCreateMesh` for an FVF code. */
export function D3DXCreateMeshFVF(
  numFaces: number,
  numVertices: number,
  options: number,
  fvf: number,
  device: d3d.Direct3DDevice9 | null = null,
): D3DXMesh {
  const call = "D3DXCreateMeshFVF";
  return createEmpty(numFaces, numVertices, options, layoutFromFVF(fvf, call), device, call);
}
