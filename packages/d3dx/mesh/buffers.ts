/** The Direct3D buffers behind a mesh. */
import { fail } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import { check } from "../checks.ts";
import * as d3dx from "../constants.ts";

/** The most vertices that 16-bit indices can name, since D3DX keeps 0xffff for "none". */
export const MAX_16_BIT_VERTICES = 0xffff;

const HEAP_BYTES = 2 ** 31;

/** How far the index buffer's options lie above those of the vertex buffer. */
const INDEX_OPTION_SHIFT = 4;

/** Throws before anything is allocated for a mesh that the heap could not hold. */
export function checkFits(vertexBytes: number, indexCount: number, call: string): void {
  if (vertexBytes + 4 * indexCount < HEAP_BYTES) return;
  fail("E_OUTOFMEMORY", call, "the mesh would pass the heap's limit of 2 GiB");
}

export function checkIndexWidth(vertexCount: number, options: number, call: string): void {
  if (vertexCount <= MAX_16_BIT_VERTICES || options & d3dx.D3DXMESH_32BIT) return;
  check.refuse(call, `${vertexCount} vertices need D3DXMESH_32BIT`);
}

/** The options, with `D3DXMESH_32BIT` if so many vertices need it. */
export function widenOptions(options: number, vertexCount: number): number {
  return vertexCount > MAX_16_BIT_VERTICES ? options | d3dx.D3DXMESH_32BIT : options;
}

/** The usage and pool of a buffer, from its own options (as the `D3DXMESH_VB_*` bits) and those of the mesh. */
function placement(own: number, options: number, isSoftware: number): { usage: number; pool: number } {
  const usage = (own & d3dx.D3DXMESH_VB_WRITEONLY && d3d.D3DUSAGE_WRITEONLY) |
    (own & d3dx.D3DXMESH_VB_DYNAMIC && d3d.D3DUSAGE_DYNAMIC) |
    (isSoftware && d3d.D3DUSAGE_SOFTWAREPROCESSING) |
    (options & d3dx.D3DXMESH_DONOTCLIP && d3d.D3DUSAGE_DONOTCLIP) |
    (options & d3dx.D3DXMESH_POINTS && d3d.D3DUSAGE_POINTS);
  if (own & d3dx.D3DXMESH_VB_SYSTEMMEM) return { usage, pool: d3d.D3DPOOL_SYSTEMMEM };
  return { usage, pool: own & d3dx.D3DXMESH_VB_MANAGED ? d3d.D3DPOOL_MANAGED : d3d.D3DPOOL_DEFAULT };
}

export function createVertexBuffer(
  device: d3d.Direct3DDevice9,
  length: number,
  fvf: number,
  options: number,
): d3d.Direct3DVertexBuffer9 {
  const { usage, pool } = placement(options, options, options & d3dx.D3DXMESH_VB_SOFTWAREPROCESSING);
  return device.createVertexBuffer(length, usage, fvf, pool);
}

export function bytesPerIndex(options: number): number {
  return options & d3dx.D3DXMESH_32BIT ? 4 : 2;
}

export function createIndexBuffer(
  device: d3d.Direct3DDevice9,
  count: number,
  options: number,
): d3d.Direct3DIndexBuffer9 {
  const isSoftware = options & d3dx.D3DXMESH_IB_SOFTWAREPROCESSING;
  const size = bytesPerIndex(options);
  const { usage, pool } = placement(options >> INDEX_OPTION_SHIFT, options, isSoftware);
  return device.createIndexBuffer(count * size, usage, size === 4 ? d3d.D3DFMT_INDEX32 : d3d.D3DFMT_INDEX16, pool);
}

/** A buffer's memory, for use before the next draw: the lock that it takes only waits for earlier ones. */
export function memoryOf(buffer: d3d.Direct3DVertexBuffer9 | d3d.Direct3DIndexBuffer9, flags: number): Uint8Array {
  const bytes = buffer.lock(0, 0, flags);
  buffer.unlock();
  return bytes;
}

export function indicesIn(buffer: d3d.Direct3DIndexBuffer9, flags: number): Uint16Array | Uint32Array {
  const { buffer: memory, byteOffset, length } = memoryOf(buffer, flags);
  return buffer.getDesc().format === d3d.D3DFMT_INDEX32
    ? new Uint32Array(memory, byteOffset, length >> 2)
    : new Uint16Array(memory, byteOffset, length >> 1);
}
