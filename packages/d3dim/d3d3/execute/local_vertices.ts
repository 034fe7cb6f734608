import * as d3d from "../../constants/d3d3_to_7.ts";
import type { RollingStatus } from "../../d3d3_to_7/device/status.ts";
import { type ProcessedVertices, storeHomogeneous } from "../../d3d3_to_7/vertices/clipping.ts";
import { formatOfFVF, type VertexFormat } from "../../d3d3_to_7/vertices/formats.ts";
import {
  clipCodeOf,
  COLOR,
  COORDINATES,
  RHW,
  VERTEX_BYTES,
  writeColors,
  writePosition,
} from "../../d3d3_to_7/vertices/screen_vertices.ts";
import type { Shaded } from "../../device_core/vertices/vertex_module.ts";
import type { Viewport } from "../../structs/d3d7_to_9.ts";

/** Where `D3DOP_PROCESSVERTICES` puts an execute buffer's vertices, and where its primitives find them. */
export class LocalVertices implements ProcessedVertices {
  readonly format: VertexFormat = formatOfFVF(d3d.D3DFVF_TLVERTEX, "execute");
  bytes: Uint8Array = new Uint8Array();
  view: DataView = new DataView(this.bytes.buffer);
  homogeneous: Float32Array = new Float32Array();
  codes: Uint16Array = new Uint16Array();

  /** Makes room for this many, and keeps those that are there. */
  reserve(count: number): void {
    if (count <= this.codes.length) return;
    const { bytes, homogeneous, codes } = this;
    (this.bytes = new Uint8Array(count * VERTEX_BYTES)).set(bytes);
    (this.homogeneous = new Float32Array(4 * count)).set(homogeneous);
    (this.codes = new Uint16Array(count)).set(codes);
    this.view = new DataView(this.bytes.buffer);
  }

  /** Copies vertices as they are, with or without their colours. */
  copy(first: number, source: Uint8Array, withColors: boolean): void {
    const { bytes } = this;
    const start = first * VERTEX_BYTES;
    if (withColors) return bytes.set(source, start);
    for (let at = 0; at < source.length; at += VERTEX_BYTES) {
      bytes.set(source.subarray(at, at + COLOR), start + at);
      bytes.set(source.subarray(at + COORDINATES, at + VERTEX_BYTES), start + at + COORDINATES);
    }
  }

  /** Takes copied vertices to be in screen space already. */
  keepPositions(first: number, count: number): void {
    const { view, homogeneous } = this;
    let at = first * VERTEX_BYTES;
    for (let vertex = first; vertex < first + count; vertex++, at += VERTEX_BYTES) {
      const rhw = view.getFloat32(at + RHW, true);
      const w = rhw > 1e-30 && rhw < 1e30 ? 1 / rhw : 1;
      for (let i = 0; i < 3; i++) homogeneous[4 * vertex + i] = view.getFloat32(at + 4 * i, true) * w;
      homogeneous[4 * vertex + 3] = w;
    }
    this.codes.fill(0, first, first + count);
  }

  /** Gives copied vertices the results of the vertex module. */
  place(first: number, shaded: Shaded, viewport: Viewport, withColors: boolean): void {
    const { view, homogeneous, codes } = this;
    const { values, step } = shaded;
    let vertex = first;
    for (let at = 0; at < values.length; vertex++, at += step) {
      codes[vertex] = clipCodeOf(values, at);
      storeHomogeneous(homogeneous, vertex, values, at, viewport);
      writePosition(view, vertex * VERTEX_BYTES, values, at, viewport);
      if (withColors) writeColors(view, vertex * VERTEX_BYTES, shaded, at);
    }
  }

  /** Grows the status's box to hold the vertices that `indices` name. */
  addToExtents(status: RollingStatus, indices: Uint16Array, viewport: Viewport): void {
    const floats = new Float32Array(this.bytes.buffer);
    const step = VERTEX_BYTES / 4;
    let { minX, minY, maxX, maxY } = status;
    for (let i = 0; i < indices.length; i++) {
      const at = step * indices[i];
      const x = floats[at];
      const y = floats[at + 1];
      const rhw = floats[at + RHW / 4];
      if (x >= minX && x <= maxX && y >= minY && y <= maxY && rhw >= 0) continue;
      status.addPoint(x, y, rhw, viewport);
      ({ minX, minY, maxX, maxY } = status);
    }
  }

  /** Twice a triangle's area on the screen, times its three w. It is positive if the triangle is clockwise. */
  winding(a: number, b: number, c: number): number {
    const h = this.homogeneous;
    const minor = (p: number, q: number): number => h[4 * p] * h[4 * q + 1] - h[4 * p + 1] * h[4 * q];
    return h[4 * a + 3] * minor(b, c) + h[4 * b + 3] * minor(c, a) + h[4 * c + 3] * minor(a, b);
  }
}
