/** The transformation and lighting modules, used without an execute buffer. */
import * as d3d from "../../constants/d3d3_to_7.ts";
import { MAX_STRIDE } from "../../device_core/state/defaults.ts";
import type { TransformData, TransformResult, VertexArrays } from "../../structs/d3d3_to_6.ts";
import { bytesOf, type UserMemory } from "../../structs/user_memory.ts";
import { check } from "../checks.ts";
import { INTERSECTION_SHIFT, RollingStatus } from "../device/status.ts";
import {
  clipCodeOf,
  COLOR,
  COORDINATES,
  VERTEX_BYTES,
  writeColors,
  writePosition,
} from "../vertices/screen_vertices.ts";
import type { ViewportState } from "./viewport_state.ts";

const POSITION_BYTES = 12;
const LIGHTING_ELEMENT_BYTES = 24;
const HVERTEX_BYTES = 16;

/** The memory of `count` items, each of at least `size` bytes. */
function itemsOf(
  call: string,
  name: string,
  data: UserMemory,
  count: number,
  stride: number,
  size: number,
): Uint8Array {
  const bytes = bytesOf(data) ?? check.refuse(call, `${name} is not a typed array`);
  check.whole(call, `${name}Size`, stride, 0, MAX_STRIDE);
  if (stride < size) check.refuse(call, `${name}Size is ${stride}, and an item takes ${size} bytes`);
  if (count && (count - 1) * stride + size > bytes.length) {
    check.refuse(call, `${name} has ${bytes.length} bytes, too few for ${count} items`);
  }
  return bytes;
}

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

export function transformVertices(
  viewport: ViewportState,
  count: number,
  data: TransformData,
  flags: number,
): TransformResult {
  const call = "transformVertices";
  const { device, vertexModule } = viewport.ownerFor(call);
  const area = viewport.dataFor(call);
  check.uint(call, "vertexCount", count);
  check.struct(call, "data", data);
  if (!(flags & (d3d.D3DTRANSFORM_CLIPPED | d3d.D3DTRANSFORM_UNCLIPPED))) {
    check.refuse(call, `flags is ${flags}, which is no D3DTRANSFORM`);
  }
  const { inSize, outSize } = data;
  const isClipped = flags & d3d.D3DTRANSFORM_CLIPPED;
  const bytes = itemsOf(call, "in", data.in, count, inSize, POSITION_BYTES);
  const out = itemsOf(call, "out", data.out, count, outSize, COLOR);
  const hOut = isClipped && data.hOut
    ? viewOf(itemsOf(call, "hOut", data.hOut, count, HVERTEX_BYTES, HVERTEX_BYTES))
    : null;
  const { values, step } = vertexModule.run({ bytes, stride: inSize, count }, device.core.state, null, null);
  const to = viewOf(out);
  const codes = new Uint16Array(count);
  const status = new RollingStatus();
  let at = 0;
  for (let vertex = 0; vertex < count; vertex++, at += step) {
    const from = vertex * inSize;
    const start = vertex * outSize;
    for (let i = 0; hOut && i < 3; i++) hOut.setFloat32(vertex * HVERTEX_BYTES + 4 + 4 * i, values[at + i], true);
    values[at] *= 2 * area.scaleX / area.width;
    values[at + 1] *= 2 * area.scaleY / area.height;
    if (isClipped) codes[vertex] = clipCodeOf(values, at);
    hOut?.setUint32(vertex * HVERTEX_BYTES, codes[vertex], true);
    writePosition(to, start, values, at, area);
    status.addVertices(to, vertex, 1, outSize, area);
    // A vertex that is clipped keeps its homogeneous position.
    for (let i = 0; codes[vertex] && i < 4; i++) to.setFloat32(start + 4 * i, values[at + i], true);
    out.set(
      bytes.subarray(from + COLOR, from + Math.min(inSize, outSize, VERTEX_BYTES, out.length - start)),
      start + COLOR,
    );
  }
  status.addCodes(codes);
  const clipIntersection = count ? status.flags & d3d.D3DSTATUS_CLIPINTERSECTIONALL : 0;
  const clipUnion = status.flags & d3d.D3DSTATUS_CLIPUNIONALL;
  return { offscreen: clipIntersection >> INTERSECTION_SHIFT, clipIntersection, clipUnion, extent: status.extent };
}

export function lightElements(viewport: ViewportState, count: number, data: VertexArrays): void {
  const call = "lightElements";
  const { device, vertexModule } = viewport.ownerFor(call);
  check.uint(call, "elementCount", count);
  check.struct(call, "data", data);
  const bytes = itemsOf(call, "in", data.in, count, data.inSize, LIGHTING_ELEMENT_BYTES);
  const to = viewOf(itemsOf(call, "out", data.out, count, data.outSize, COORDINATES));
  const shaded = vertexModule.run(
    { bytes, stride: data.inSize, count },
    device.core.state,
    null,
    viewport.lightData,
  );
  for (let element = 0; element < count; element++) {
    writeColors(to, element * data.outSize, shaded, element * shaded.step);
  }
}
