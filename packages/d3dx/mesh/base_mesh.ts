import { Unknown } from "@softdx/core";
import { retain, STATE } from "@softdx/core/internal";
import {
  D3DLOCK_READONLY,
  type Direct3DDevice9,
  type Direct3DIndexBuffer9,
  type Direct3DVertexBuffer9,
} from "@softdx/d3dim/d3d9";
import type { VertexElement } from "@softdx/d3dim/vertex-format";
import { check } from "../checks.ts";
import { declarationOf } from "../vertex/layout.ts";
import type { MeshStore } from "./store.ts";

/** What meshes and patch meshes share: vertices, indices, and an attribute for each face or patch. */
export abstract class D3DXBaseMesh extends Unknown {
  /** @internal */
  readonly [STATE]: MeshStore;
  #attributeLocks = 0;

  /** @internal */
  constructor(store: MeshStore) {
    super("D3DERR_INVALIDCALL");
    this[STATE] = store;
  }

  /** The number of vertices. */
  getNumVertices(): number {
    return this[STATE].vertexCount;
  }

  /** The layout of a vertex, with its end marker. */
  getDeclaration(): VertexElement[] {
    return declarationOf(this[STATE].layout);
  }

  /** Its `D3DXMESH_*` flags. */
  getOptions(): number {
    return this[STATE].options;
  }

  /** A new reference to the device, or `null` if it was made without one. */
  getDevice(): Direct3DDevice9 | null {
    return retain(this[STATE].device);
  }

  /** A new reference to the vertex buffer. */
  getVertexBuffer(): Direct3DVertexBuffer9 {
    return retain(this[STATE].vertexBuffer);
  }

  /** A new reference to the index buffer. */
  getIndexBuffer(): Direct3DIndexBuffer9 {
    return retain(this[STATE].indexBuffer);
  }

  /** The memory of the vertices. */
  lockVertexBuffer(flags = 0): Uint8Array {
    const { vertexBuffer, vertexCount, layout } = this[STATE];
    return vertexBuffer.lock(0, vertexCount * layout.stride, flags);
  }

  /** Ends `lockVertexBuffer`. */
  unlockVertexBuffer(): void {
    this[STATE].vertexBuffer.unlock();
  }

  /** The memory of the indices, which have 16 bits unless the options have `D3DXMESH_32BIT`. */
  lockIndexBuffer(flags = 0): Uint8Array {
    return this[STATE].indexBuffer.lock(0, this[STATE].indexBytes, flags);
  }

  /** Ends `lockIndexBuffer`. */
  unlockIndexBuffer(): void {
    this[STATE].indexBuffer.unlock();
  }

  /** The subset of each face or patch. Unless it is `D3DLOCK_READONLY`, the lock drops the attribute table. */
  lockAttributeBuffer(flags = 0): Uint32Array {
    if (!(flags & D3DLOCK_READONLY)) this[STATE].table = [];
    this.#attributeLocks++;
    return this[STATE].attributes;
  }

  /** Ends `lockAttributeBuffer`. */
  unlockAttributeBuffer(): void {
    if (!this.#attributeLocks) check.refuse("unlockAttributeBuffer", "it is not locked");
    this.#attributeLocks--;
  }

  /** Releases the buffers. */
  protected override destroy(): void {
    this[STATE].free();
  }
}
