/** Turns what the vertex stage gives into screen-space vertices and clip codes. */
import { floatToHalf } from "@softdx/pixel-format";
import { type DrawState, processVertices } from "@softdx/rasterizer";
import * as d3d from "../../constants/d3d9.ts";
import type { VertexElement } from "../../vertex_format/elements.ts";
import { semanticOf } from "../state/layout.ts";

/** Where processed vertices go. The caller has checked that they fit. */
export interface VertexOutput {
  /** From the first vertex to write. */
  bytes: Uint8Array;
  stride: number;
  elements: readonly VertexElement[];
  /** Whether to write data that the pipeline only passes through: the absence of `D3DPV_DONOTCOPYDATA`. */
  copyData: boolean;
}

/** The `D3DCS_*` bits of the planes that a clip-space position lies outside. `enabled` says which planes are on. */
function clipCode(values: Float32Array, at: number, planes: DrawState["clipPlanes"], enabled: number): number {
  const x = values[at];
  const y = values[at + 1];
  const z = values[at + 2];
  const w = values[at + 3];
  let code = +(x < -w) | +(x > w) << 1 | +(y > w) << 2 | +(y < -w) << 3 | +(z < 0) << 4 | +(z > w) << 5;
  for (const plane of planes) {
    if (plane[0] * x + plane[1] * y + plane[2] * z + plane[3] * w < 0) code |= d3d.D3DCS_PLANE0 * (enabled & -enabled);
    enabled &= enabled - 1;
  }
  return code;
}

/** Whether the vertex stage computes an output, rather than copying it. */
function isComputed({ pipeline }: DrawState, { usage, usageIndex }: VertexElement): boolean {
  if (pipeline.vertexShader || isPosition(usage)) return true;
  if (usage === d3d.D3DDECLUSAGE_COLOR) return !!pipeline.lighting || usageIndex === 1 && hasVertexFog(pipeline);
  if (usage === d3d.D3DDECLUSAGE_PSIZE) return pipeline.scalePoints;
  const set = usage === d3d.D3DDECLUSAGE_TEXCOORD && pipeline.coordinates[usageIndex];
  return !!set && (set.count > 0 || set.source !== usageIndex);
}

function isPosition(usage: number): boolean {
  return usage === d3d.D3DDECLUSAGE_POSITIONT || usage === d3d.D3DDECLUSAGE_POSITION;
}

function hasVertexFog({ fog, vertexShader }: DrawState["pipeline"]): boolean {
  return !!fog && (vertexShader ? fog.source === "given" : fog.source.startsWith("vertex"));
}

/** Runs the vertex stage, writes to `output` if there is one, and returns each vertex's clip code. */
export function transformVertices(
  draw: DrawState,
  enabledPlanes: number,
  first: number,
  count: number,
  output: VertexOutput | null,
): Uint16Array {
  const elements = output?.elements.filter((element) => output.copyData || isComputed(draw, element)) ?? [];
  const withFog = hasVertexFog(draw.pipeline);
  const names = elements.map((element) => isPosition(element.usage) ? "position0" : semanticOf(element));
  const semantics = [...new Set(["position0", ...names, ...withFog ? ["fog0"] : []])];
  const step = 4 * semantics.length;
  const values = processVertices(draw, first, count, semantics);
  const codes = new Uint16Array(count);
  const { x, y, width, height, minZ, maxZ } = draw.viewport;
  for (let vertex = 0; vertex < count; vertex++) {
    const at = vertex * step;
    codes[vertex] = clipCode(values, at, draw.clipPlanes, enabledPlanes);
    const rhw = 1 / values[at + 3];
    values[at] = x + (1 + values[at] * rhw) * width / 2;
    values[at + 1] = y + (1 - values[at + 1] * rhw) * height / 2;
    values[at + 2] = minZ + values[at + 2] * rhw * (maxZ - minZ);
    values[at + 3] = rhw;
  }
  if (!output) return codes;

  const view = new DataView(output.bytes.buffer, output.bytes.byteOffset, output.bytes.byteLength);
  elements.forEach(({ offset, type }, index) => {
    const slot = 4 * semantics.indexOf(names[index]);
    const fogSlot = 4 * semantics.indexOf("fog0");
    for (let vertex = 0; vertex < count; vertex++) {
      const at = vertex * step;
      if (withFog && names[index] === "color1") values[at + slot + 3] = values[at + fogSlot];
      writeElement(view, vertex * output.stride + offset, type, values, at + slot);
    }
  });
  return codes;
}

/** For each `D3DDECLTYPE` from `D3DCOLOR` to `DEC3N`: components, bits of each, least and greatest value, and scale. */
// deno-fmt-ignore
const INTEGER_TYPES = [
  [4, 8, 0, 255, 255], [4, 8, 0, 255, 1], [2, 16, -32768, 32767, 1], [4, 16, -32768, 32767, 1], [4, 8, 0, 255, 255],
  [2, 16, -32767, 32767, 32767], [4, 16, -32767, 32767, 32767], [2, 16, 0, 65535, 65535], [4, 16, 0, 65535, 65535],
  [3, 10, 0, 1023, 1], [3, 10, -511, 511, 511],
];

function writeElement(view: DataView, address: number, type: number, values: Float32Array, at: number): void {
  if (type <= d3d.D3DDECLTYPE_FLOAT4) {
    for (let i = 0; i <= type; i++) view.setFloat32(address + 4 * i, values[at + i], true);
  } else if (type >= d3d.D3DDECLTYPE_FLOAT16_2) {
    const components = type === d3d.D3DDECLTYPE_FLOAT16_2 ? 2 : 4;
    for (let i = 0; i < components; i++) view.setUint16(address + 2 * i, floatToHalf(values[at + i]), true);
  } else {
    const [components, bits, least, greatest, scale] = INTEGER_TYPES[type - d3d.D3DDECLTYPE_D3DCOLOR];
    let word = 0;
    for (let i = 0; i < components; i++) {
      const channel = type === d3d.D3DDECLTYPE_D3DCOLOR && i < 3 ? 2 - i : i;
      const shift = i * bits % 32;
      const value = Math.max(least, Math.min(Math.round(values[at + channel] * scale), greatest));
      word = (shift ? word : 0) | (value & (1 << bits) - 1) << shift;
      view.setInt32(address + 4 * (i * bits >> 5), word, true);
    }
  }
}
