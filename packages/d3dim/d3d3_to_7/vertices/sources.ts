/** The three places that vertices come from: one array, an array for each component, and a vertex buffer. */
import * as d3d9 from "../../constants/d3d9.ts";
import type { DeviceCore } from "../../device_core/device_core.ts";
import type { BufferBinding } from "../../device_core/state/bindings.ts";
import { VertexLayout } from "../../device_core/state/layout.ts";
import { bytesOf, type UserMemory } from "../../structs/user_memory.ts";
import type { VertexElement } from "../../vertex_format/elements.ts";
import { check } from "../checks.ts";
import { formatOfFVF, type VertexFormat } from "./formats.ts";
import type { StridedData } from "./structs.ts";

const COMPONENTS = ["position", "normal", "diffuse", "specular"] as const;
const stridedLayouts = new WeakMap<VertexFormat, VertexLayout>();

/** Each component is a stream: those above, and then the sets of texture coordinates. */
function streamOf({ usage, usageIndex }: VertexElement): number {
  if (usage === d3d9.D3DDECLUSAGE_TEXCOORD) return COMPONENTS.length + usageIndex;
  if (usage === d3d9.D3DDECLUSAGE_COLOR) return COMPONENTS.indexOf("diffuse") + usageIndex;
  return COMPONENTS.indexOf(usage === d3d9.D3DDECLUSAGE_NORMAL ? "normal" : "position");
}

function stridedLayout(format: VertexFormat): VertexLayout {
  if (!stridedLayouts.has(format)) {
    const elements = format.layout.elements.map((element) => {
      const stream = streamOf(element);
      return { ...element, stream, offset: stream ? 0 : element.offset };
    });
    stridedLayouts.set(format, new VertexLayout(elements));
  }
  return stridedLayouts.get(format)!;
}

function nameOf(stream: number): string {
  return COMPONENTS[stream] ?? `textureCoords[${stream - COMPONENTS.length}]`;
}

/** Makes stream 0 read an array, and returns how many vertices it holds. */
export function bindArray(core: DeviceCore, call: string, fvf: number, vertices: UserMemory): number {
  const { layout, stride } = formatOfFVF(fvf, call);
  const bytes = bytesOf(vertices) ?? check.refuse(call, "vertices is not a typed array");
  core.state.setLayout(layout);
  core.setUserStream(call, 0, bytes, 0, stride);
  return Math.floor(bytes.length / stride);
}

export function bindStrided(core: DeviceCore, call: string, fvf: number, data: StridedData): void {
  check.struct(call, "vertexArray", data);
  const layout = stridedLayout(formatOfFVF(fvf, call));
  core.state.setLayout(layout);
  for (const { stream } of layout.elements) {
    const set = stream - COMPONENTS.length;
    const component = set < 0 ? data[COMPONENTS[stream]] : data.textureCoords?.[set];
    if (!component) check.refuse(call, `the FVF code needs ${nameOf(stream)}, and vertexArray lacks it`);
    const bytes = bytesOf(component.data) ?? check.refuse(call, `${nameOf(stream)}.data is not a typed array`);
    core.setUserStream(call, stream, bytes, 0, component.stride ?? 0);
  }
}

export function bindBuffer(core: DeviceCore, buffer: BufferBinding, { layout, stride }: VertexFormat): void {
  core.state.setLayout(layout);
  core.state.setStream(0, buffer, 0, stride);
}

/** Ends any of the bindings, so that the device keeps nothing of the program's alive. */
export function unbind({ state }: DeviceCore): void {
  const streamMask = state.layout?.streamMask ?? 0;
  for (let stream = 0; streamMask >> stream; stream++) state.setStream(stream, null, 0, 0);
}

/** Indices as 16-bit words. */
export function indicesOf(indices: ArrayLike<number>, call: string): Uint16Array {
  if (indices instanceof Uint16Array) return indices;
  if (typeof indices !== "object" || !(indices?.length >= 0)) check.refuse(call, "indices is not an array");
  const words = Uint16Array.from(indices);
  const bad = words.findIndex((word, i) => word !== indices[i]);
  return bad < 0 ? words : check.refuse(call, `index ${bad} is ${indices[bad]}, which does not fit 16 bits`);
}
