/** The draw calls of Direct3D 8 and 9, which differ only in where the base vertex comes from. */
import { hex } from "@softdx/core/internal";
import * as d3d from "../../constants/d3d9.ts";
import { layoutOfFVF, type VertexLayout } from "../../device_core/state/layout.ts";
import { bytesOf, type UserMemory } from "../../structs/user_memory.ts";
import { declarationVertexSize } from "../../vertex_format/elements.ts";
import { check } from "../checks.ts";
import { type BufferState, indexSizeOf } from "../resources/buffer.ts";
import type { SwapChainDevice } from "./swap_chain_device.ts";

function checkUnlocked(
  { core: { state } }: SwapChainDevice,
  call: string,
  firstStream: number,
  indices: unknown,
): void {
  const isLocked = (buffer: unknown): boolean => !!(buffer as BufferState | null)?.locks;
  state.streams.forEach(({ buffer }, stream) => {
    const isRead = stream >= firstStream && (state.layout?.streamMask ?? 0) >> stream & 1;
    if (isRead && isLocked(buffer)) check.refuse(call, `the vertex buffer of stream ${stream} is locked`);
  });
  if (isLocked(indices)) check.refuse(call, "the index buffer is locked");
}

function noteClipping(device: SwapChainDevice, call: string, first: number, count: number): void {
  const { core } = device;
  const { words, layout } = core.state;
  if (!device.isSoftware || !words[d3d.D3DRS_CLIPPING] || !layout || layout.isPretransformed) return;
  device.noteClipCodes(core.processVertices(call, first, count, null));
}

export function drawPrimitive(device: SwapChainDevice, type: number, startVertex: number, count: number): void {
  const call = "drawPrimitive";
  const { core } = device;
  device.targets.checkDrawable(call);
  if (device.lockedBuffers) checkUnlocked(device, call, 0, null);
  core.draw(call, type, startVertex, count);
  if (device.watchesClipping) noteClipping(device, call, startVertex, core.vertexCount(type, count));
}

export function drawIndexedPrimitive(
  device: SwapChainDevice,
  type: number,
  baseVertex: number,
  minIndex: number,
  vertexCount: number,
  startIndex: number,
  count: number,
): void {
  const call = "drawIndexedPrimitive";
  const { core } = device;
  const indices = core.state.indices ?? check.refuse(call, "no indices are set");
  device.targets.checkDrawable(call);
  if (device.lockedBuffers) checkUnlocked(device, call, 0, indices);
  if (device.watchesClipping) noteClipping(device, call, baseVertex + minIndex, vertexCount);
  core.draw(call, type, startIndex, count, indices.memory, indices.indexSize, baseVertex);
}

/** Draws from the program's own memory. As in the SDK, stream 0 and any indices are unset afterwards. */
export function drawFromMemory(
  device: SwapChainDevice,
  type: number,
  count: number,
  vertices: UserMemory,
  stride: number,
  indices: UserMemory | null = null,
  indexFormat: number = d3d.D3DFMT_INDEX16,
  minIndex = 0,
  vertexCount: number = device.core.vertexCount(type, count),
): void {
  const call = indices ? "drawIndexedPrimitiveUP" : "drawPrimitiveUP";
  const { core } = device;
  const { state } = core;
  const vertexBytes = bytesOf(vertices) ?? check.refuse(call, "vertexStreamZeroData is not a typed array");
  const indexBytes = indices && (bytesOf(indices) ?? check.refuse(call, "indexData is not a typed array"));
  const indexSize = indexSizeOf(call, indexFormat);
  const bound = state.streams[0];
  if (!stride) check.refuse(call, `vertexStreamZeroStride is ${stride}`);
  device.targets.checkDrawable(call);
  if (device.lockedBuffers) checkUnlocked(device, call, 1, null);
  core.setUserStream(call, 0, vertexBytes, 0, stride);
  try {
    if (device.watchesClipping) noteClipping(device, call, minIndex, vertexCount);
    core.draw(call, type, 0, count, indexBytes, indexSize);
  } catch (error) {
    state.setStream(0, bound.buffer, bound.offset, bound.stride);
    throw error;
  }
  state.setStream(0, null, 0, 0);
  if (indices) state.setIndices(null);
}

/** Writes processed vertices to a buffer, as `layout` or else the buffer's FVF code describes them. */
export function processVertices(
  device: SwapChainDevice,
  first: number,
  destIndex: number,
  count: number,
  target: BufferState,
  layout: VertexLayout | null,
  flags: number,
): void {
  const call = "processVertices";
  const { core } = device;
  const { memory, fvf } = target;
  const { elements } = layout ?? (fvf ? layoutOfFVF(fvf) : null) ??
    check.refuse(call, `destBuffer has the FVF code ${hex(fvf)}`);
  if (elements.some(({ stream }) => stream)) check.refuse(call, "vertexDecl uses a stream other than 0");
  check.uint(call, "destIndex", destIndex);
  check.uint(call, "vertexCount", count);
  const stride = declarationVertexSize(elements);
  const end = (destIndex + count) * stride;
  if (end > memory.size) check.refuse(call, `the vertices end at byte ${end}, and destBuffer has ${memory.size}`);
  if (target.locks) check.refuse(call, "destBuffer is locked");
  if (device.lockedBuffers) checkUnlocked(device, call, 0, null);
  const bytes = memory.write().subarray(destIndex * stride, end);
  const copyData = !(flags & d3d.D3DPV_DONOTCOPYDATA);
  const codes = core.processVertices(call, first, count, { bytes, stride, elements, copyData });
  const keepsClipCodes = core.state.words[d3d.D3DRS_CLIPPING] && !(target.desc.usage & d3d.D3DUSAGE_DONOTCLIP);
  if (keepsClipCodes) device.noteClipCodes(codes);
}
