import { type InterfaceId, interfaceId, Unknown } from "@softdx/core";
import { releaseIfAlive, retain, STATE } from "@softdx/core/internal";
import { check } from "../d3d3_to_7/checks.ts";
import { SurfaceDevice } from "../d3d3_to_7/device/surface_device.ts";
import type { StridedData, VertexBufferDesc } from "../d3d3_to_7/vertices/structs.ts";
import type { VertexBufferState } from "../d3d3_to_7/vertices/vertex_buffer_state.ts";
import type { Direct3DDevice7 } from "./device.ts";

/** `IDirect3DVertexBuffer7`: vertices that draws read in place. */
export class Direct3DVertexBuffer7 extends Unknown {
  /** @internal */
  readonly [STATE]: VertexBufferState;
  readonly #direct3D: Unknown;

  /** @internal */
  constructor(state: VertexBufferState, direct3D: Unknown) {
    super("DDERR_INVALIDOBJECT");
    this[STATE] = state;
    this.#direct3D = retain(direct3D);
  }

  /** The real memory. With `DDLOCK_DISCARDCONTENTS`, `NOOVERWRITE` or `READONLY` it does not wait for earlier draws. */
  lock(flags = 0): Uint8Array {
    return this[STATE].lock(flags);
  }

  /** Ends one lock. */
  unlock(): void {
    this[STATE].unlock();
  }

  /** Transforms vertices of another buffer into this one and, as the `D3DVOP_*` flags say, lights and clips them. */
  processVertices(
    vertexOp: number,
    destIndex: number,
    count: number,
    srcBuffer: Direct3DVertexBuffer7,
    srcIndex: number,
    device: Direct3DDevice7,
    flags = 0,
  ): void {
    const call = "processVertices";
    const source = check.state(call, "srcBuffer", srcBuffer, Direct3DVertexBuffer7);
    const job = { call, device: SurfaceDevice.given(call, device), vertexOp, destIndex, srcIndex, count, flags };
    this[STATE].processBuffer(source, job);
  }

  /** The same, from an array for each component. The components that `vertexArray` has make up the source's format. */
  processVerticesStrided(
    vertexOp: number,
    destIndex: number,
    count: number,
    vertexArray: StridedData,
    srcIndex: number,
    device: Direct3DDevice7,
    flags = 0,
  ): void {
    const call = "processVerticesStrided";
    const job = { call, device: SurfaceDevice.given(call, device), vertexOp, destIndex, srcIndex, count, flags };
    this[STATE].processStrided(vertexArray, job);
  }

  /** How the buffer was created, and whether it is optimised. */
  getVertexBufferDesc(): VertexBufferDesc {
    return { ...this[STATE].desc };
  }

  /** Hands the vertices to the device for good: the buffer can no longer be locked. */
  optimize(device: Direct3DDevice7, _flags = 0): void {
    SurfaceDevice.given("optimize", device);
    this[STATE].optimize();
  }

  /** Frees the memory, and lets go of the Direct3D object. */
  protected override destroy(): void {
    this[STATE].free();
    releaseIfAlive(this.#direct3D);
  }
}

/** The vertex buffer. */
export const IID_IDirect3DVertexBuffer7: InterfaceId<Direct3DVertexBuffer7> = interfaceId(
  "IID_IDirect3DVertexBuffer7",
  "F5049E7D-4861-11D2-A407-00A0C90629A8",
  () => Direct3DVertexBuffer7,
);
