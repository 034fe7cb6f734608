/** Draws and processes the vertices that are bound. */
import { fail } from "@softdx/core";
import * as d3d from "../../constants/d3d3_to_7.ts";
import { bytesOf } from "../../structs/user_memory.ts";
import { check } from "../checks.ts";
import type { SurfaceDevice } from "../device/surface_device.ts";
import { clipList, type ProcessedVertices } from "./clipping.ts";
import { formatOfFVF, type VertexFormat } from "./formats.ts";

/** The `D3DPT_*` list of primitives with this many vertices each. */
export const LIST_TYPES: readonly number[] = [0, d3d.D3DPT_POINTLIST, d3d.D3DPT_LINELIST, d3d.D3DPT_TRIANGLELIST];

/** By `D3DPT_*`: the vertices of one primitive, and how far the next one starts from it. */
const SIZES = [0, 1, 2, 2, 3, 3, 3];
const STEPS = [0, 1, 2, 1, 3, 1, 1];

/** How many whole primitives this many vertices or indices make. */
function primitiveCount(type: number, length: number, call: string): number {
  if (!SIZES[type]) fail("D3DERR_INVALIDPRIMITIVETYPE", call, `primitiveType is ${type}, which is no D3DPT`);
  return Math.max(0, Math.floor((length - SIZES[type]) / STEPS[type]) + 1);
}

/** Draws from `count` of the bound vertices. Indices count from `first`. */
export function drawBound(
  device: SurfaceDevice,
  call: string,
  type: number,
  first: number,
  count: number,
  indices: Uint16Array | null,
): void {
  const primitives = primitiveCount(type, indices ? indices.length : count, call);
  device.bindTarget(call);
  if (indices) device.core.draw(call, type, 0, primitives, bytesOf(indices), 2, first);
  else device.core.draw(call, type, first, primitives);
  device.drawn();
}

/** Draws primitives of a `D3DPT_*` type from the caller's own memory. `indices` are 16-bit. */
export function drawMemory(
  { core }: SurfaceDevice,
  call: string,
  type: number,
  count: number,
  format: VertexFormat,
  bytes: Uint8Array,
  indices: Uint8Array | null = null,
  base = 0,
): void {
  core.state.setLayout(format.layout);
  core.setUserStream(call, 0, bytes, 0, format.stride);
  try {
    core.draw(call, type, 0, count, indices, 2, base);
  } finally {
    core.state.setStream(0, null, 0, 0);
  }
}

/** A list of primitives, of `size` indices each, as plain vertices between the near and far planes. */
export function clipToDepthRange(
  { core }: SurfaceDevice,
  processed: ProcessedVertices,
  indices: Uint32Array,
  size: number,
): Uint8Array {
  const isFlat = core.state.words[d3d.D3DRENDERSTATE_SHADEMODE] === d3d.D3DSHADE_FLAT;
  return clipList(processed, indices, size, isFlat);
}

/** Adds the bound vertices to the device's clip flags and extents, as far as the render states ask. */
export function updateStatus({ core, status }: SurfaceDevice, call: string, first: number, count: number): void {
  const { words, layout, viewport } = core.state;
  const wantsExtents = words[d3d.D3DRENDERSTATE_EXTENTS];
  if (layout!.isPretransformed) {
    const { bytes, stride } = core.readStream(0);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    if (wantsExtents && (first + count - 1) * stride + 16 <= bytes.length) {
      status.addVertices(view, first, count, stride, viewport);
    }
    return;
  }
  const { elements } = formatOfFVF(d3d.D3DFVF_XYZRHW, call).layout;
  const bytes = new Uint8Array(16 * count);
  const codes = core.processVertices(call, first, count, { bytes, stride: 16, elements, copyData: false });
  if (words[d3d.D3DRENDERSTATE_CLIPPING]) status.addCodes(codes);
  if (wantsExtents) status.addVertices(new DataView(bytes.buffer), 0, count, 16, viewport);
}

/** Draws processed vertices, some of which lie outside the near or far plane. */
export function drawClipped(
  device: SurfaceDevice,
  call: string,
  type: number,
  processed: ProcessedVertices,
  first: number,
  count: number,
  indices: Uint16Array | null,
): void {
  const primitives = primitiveCount(type, indices ? indices.length : count, call);
  const size = SIZES[type];
  const list = new Uint32Array(primitives * size).map((_, at) => {
    const primitive = Math.floor(at / size);
    const place = placeInPrimitive(type, primitive, at % size);
    return first + (indices ? indices[place] : place);
  });
  if (list.some((vertex) => vertex >= processed.codes.length)) {
    check.refuse(call, "an index lies outside the vertex buffer");
  }
  device.bindTarget(call);
  const bytes = clipToDepthRange(device, processed, list, size);
  const { format } = processed;
  drawMemory(device, call, LIST_TYPES[size], bytes.length / format.stride / size, format, bytes);
  device.drawn();
}

/** Which vertex is a primitive's corner, in an order that keeps both its winding and its flat colour. */
function placeInPrimitive(type: number, primitive: number, corner: number): number {
  if (type === d3d.D3DPT_TRIANGLEFAN) return corner === 2 ? 0 : primitive + corner + 1;
  if (type === d3d.D3DPT_TRIANGLESTRIP && primitive & 1 && corner) return primitive + 3 - corner;
  return primitive * STEPS[type] + corner;
}
