/** Reads indices and vertices from their bytes. */
import { fail } from "@softdx/core";
import { halfToFloat } from "@softdx/pixel-format";
import type { GeometryBuffer } from "../resources/geometry_buffer.ts";
import type { DrawCall } from "../state/draw_call.ts";
import type { DrawState } from "../state/draw_state.ts";
import { ELEMENT_BYTES, type ElementType, type Semantic, type VertexElement } from "../state/vertex_state.ts";
import { fromArgb, scale, type Vector } from "./vector.ts";

/** One element of a vertex. */
export interface Input {
  /** The components that are stored. */
  readonly values: Vector;
  readonly bytes: DataView;
}

export type Inputs = Partial<Record<Semantic, Input>>;

const list = (length: number, item: (i: number) => number): Vector => Array.from({ length }, (_, i) => item(i));
const floats = (bytes: DataView): Vector => list(bytes.byteLength / 4, (i) => bytes.getFloat32(4 * i, true));
const unsignedBytes = (bytes: DataView): Vector => list(4, (i) => bytes.getUint8(i));
const shorts = (bytes: DataView): Vector => list(bytes.byteLength / 2, (i) => bytes.getInt16(2 * i, true));
const unsignedShorts = (bytes: DataView): Vector => shorts(bytes).map((value) => value & 0xffff);
const tenBits = (bytes: DataView): Vector => list(3, (i) => bytes.getUint32(0, true) >> 10 * i & 1023);
const signedFractions = (values: Vector, one: number): Vector => values.map((value) => Math.max(value / one, -1));

function decode(type: ElementType, bytes: DataView): Vector {
  // deno-fmt-ignore
  switch (type) {
    case "float1": case "float2": case "float3": case "float4": return floats(bytes);
    case "color": return fromArgb(bytes.getUint32(0, true));
    case "ubyte4": return unsignedBytes(bytes);
    case "ubyte4n": return scale(unsignedBytes(bytes), 1 / 255);
    case "short2": case "short4": return shorts(bytes);
    case "short2n": case "short4n": return signedFractions(shorts(bytes), 32767);
    case "ushort2n": case "ushort4n": return scale(unsignedShorts(bytes), 1 / 65535);
    case "udec3": return tenBits(bytes);
    case "dec3n": return signedFractions(tenBits(bytes).map((value) => value < 512 ? value : value - 1024), 511);
    case "half2": case "half4": return unsignedShorts(bytes).map(halfToFloat);
  }
}

function view(source: GeometryBuffer | Uint8Array | null, start: number, size: number, what: string): DataView {
  const bytes = source instanceof Uint8Array ? source : source?.read();
  if (bytes && start >= 0 && start + size <= bytes.length) {
    return new DataView(bytes.buffer, bytes.byteOffset + start, size);
  }
  fail("D3DERR_INVALIDCALL", "draw", `${what} is outside its buffer`);
}

/** The number of the vertex that comes at `place` in a draw. */
export function vertexNumber({ first, indices, indexSize, baseVertex }: DrawCall, place: number): number {
  if (!indices) return first + place;
  const bytes = view(indices, (first + place) * indexSize, indexSize, `index ${first + place}`);
  return baseVertex + (indexSize === 2 ? bytes.getUint16(0, true) : bytes.getUint32(0, true));
}

export function fetchVertex({ pipeline, streams }: DrawState, number: number): Inputs {
  const inputs: Inputs = {};
  for (const [semantic, { stream, offset, type }] of Object.entries(pipeline.inputs) as [Semantic, VertexElement][]) {
    const { source, offset: start, stride } = streams[stream];
    const bytes = view(source, start + number * stride + offset, ELEMENT_BYTES[type], `vertex ${number}`);
    inputs[semantic] = { values: decode(type, bytes), bytes };
  }
  return inputs;
}
