import { fail } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import { fvfFromDeclaration } from "@softdx/d3dim/vertex-format";
import { D3DXMESH_VB_SHARE } from "../constants.ts";
import { bufferDevice } from "../device.ts";
import type { Layout } from "../vertex/layout.ts";
import type { Vertices } from "../vertex/vertices.ts";
import {
  bytesPerIndex,
  checkFits,
  checkIndexWidth,
  createIndexBuffer,
  createVertexBuffer,
  indicesIn,
  memoryOf,
} from "./buffers.ts";
import { buildAttributeTable, type D3DXAttributeRange, type MeshData } from "./mesh_data.ts";

/** @internal */
export interface StoreShape {
  device: d3d.Direct3DDevice9 | null;
  options: number;
  layout: Layout;
  vertexCount: number;
  faceCount: number;
  /** 3, or the control points of a patch. */
  verticesPerFace: number;
}

/**
 * The memory of a mesh or patch mesh. Its buffers can be larger than what they hold, since they do not shrink.
 * @internal
 */
export class MeshStore {
  readonly device: d3d.Direct3DDevice9 | null;
  readonly options: number;
  readonly verticesPerFace: number;
  layout: Layout;
  vertexCount: number;
  vertexBuffer: d3d.Direct3DVertexBuffer9;
  indexBuffer: d3d.Direct3DIndexBuffer9;
  attributes: Uint32Array;
  table: D3DXAttributeRange[] = [];
  /** Counts the meshes that use the vertex buffer. They all have this same object. */
  readonly sharers: { count: number };

  /** With `lender`, it shares that store's vertex buffer. */
  constructor(shape: StoreShape, call: string, lender?: MeshStore) {
    const { layout, vertexCount, faceCount, verticesPerFace, options } = shape;
    const device = bufferDevice(shape.device, call);
    checkIndexWidth(vertexCount, options, call);
    checkFits(vertexCount * layout.stride, faceCount * verticesPerFace, call);
    this.device = shape.device ?? null;
    this.options = options >>> 0;
    this.verticesPerFace = verticesPerFace;
    this.layout = layout;
    this.vertexCount = vertexCount;
    this.attributes = new Uint32Array(faceCount);
    this.indexBuffer = createIndexBuffer(device, faceCount * verticesPerFace, options);
    try {
      this.vertexBuffer = lender?.vertexBuffer ??
        createVertexBuffer(device, vertexCount * layout.stride, this.fvf, options);
    } catch (error) {
      this.indexBuffer.release();
      throw error;
    }
    lender?.vertexBuffer.addRef();
    this.sharers = lender?.sharers ?? { count: 0 };
    this.sharers.count++;
  }

  /** A store that holds `data`. */
  static from(data: MeshData, device: d3d.Direct3DDevice9 | null, options: number, call: string): MeshStore {
    const { vertices: { layout, count }, indices, attributes: { length } } = data;
    const shape = { device, layout, vertexCount: count, faceCount: length, verticesPerFace: indices.length / length };
    const store = new MeshStore({ ...shape, options: options & ~D3DXMESH_VB_SHARE }, call);
    store.write(data, call);
    return store;
  }

  get fvf(): number {
    return fvfFromDeclaration(this.layout.elements) ?? 0;
  }

  get faceCount(): number {
    return this.attributes.length;
  }

  get indexBytes(): number {
    return this.faceCount * this.verticesPerFace * bytesPerIndex(this.options);
  }

  /** How many vertices and faces the buffers have room for. */
  get capacity(): { vertices: number; faces: number } {
    return {
      vertices: Math.floor(this.vertexBuffer.getDesc().size / this.layout.stride),
      faces: this.indexBuffer.getDesc().size / bytesPerIndex(this.options) / this.verticesPerFace,
    };
  }

  /** The real vertices, to change if `flags` is 0. */
  vertices(flags: number): Vertices {
    const { layout, vertexCount: count } = this;
    return { layout, count, bytes: memoryOf(this.vertexBuffer, flags).subarray(0, count * layout.stride) };
  }

  /** The contents, which must not be changed, and whose indices may be out of range. */
  readUnchecked(): MeshData {
    const stored = indicesIn(this.indexBuffer, d3d.D3DLOCK_READONLY).subarray(0, this.faceCount * this.verticesPerFace);
    const indices = stored instanceof Uint32Array ? stored : new Uint32Array(stored);
    const { attributes } = this;
    const isSorted = this.table.length > 0;
    return { vertices: this.vertices(d3d.D3DLOCK_READONLY), indices, attributes, isSorted };
  }

  /** The contents, which must not be changed. */
  read(call: string): MeshData {
    const data = this.readUnchecked();
    const count = this.vertexCount;
    const corner = findOutOfRange(data.indices, count);
    if (corner < 0) return data;
    const cause = `face ${Math.floor(corner / this.verticesPerFace)} uses vertex ${data.indices[corner]} of ${count}`;
    fail("D3DXERR_INVALIDMESH", call, cause);
  }

  /** Replaces the contents with data of the same layout, in which there are no more faces than fit. */
  write(data: MeshData, call: string): void {
    const { bytes, count } = data.vertices;
    checkIndexWidth(count, this.options, call);
    if (count > this.capacity.vertices) {
      const larger = createVertexBuffer(bufferDevice(this.device, call), bytes.length, this.fvf, this.options);
      this.vertexBuffer.release();
      this.vertexBuffer = larger;
    }
    this.vertexCount = count;
    this.vertices(0).bytes.set(bytes);
    this.writeFaces(data);
  }

  writeFaces(data: MeshData): void {
    this.table = data.isSorted ? buildAttributeTable(data) : [];
    this.attributes = data.attributes.slice();
    indicesIn(this.indexBuffer, 0).set(data.indices);
  }

  free(): void {
    this.sharers.count--;
    this.vertexBuffer.release();
    this.indexBuffer.release();
  }
}

function findOutOfRange(indices: Uint32Array, limit: number): number {
  for (let i = 0; i < indices.length; i++) if (indices[i] >= limit) return i;
  return -1;
}
