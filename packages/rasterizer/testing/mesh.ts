/** Puts a test's vertices in memory, in any of the ways that a program might. */
import {
  type DrawCall,
  ELEMENT_BYTES,
  type ElementType,
  GeometryBuffer,
  type Semantic,
  type Topology,
  type VertexElement,
} from "../mod.ts";
import { TOPOLOGIES } from "../state/draw_call.ts";
import { times } from "./dice.ts";
import type { Studio } from "./studio.ts";

/** An element is some floats, a `D3DCOLOR`, or bytes of any type. */
export type Element = number[] | number | { type: ElementType; bytes: Uint8Array };
export type Vertex = Record<Semantic, Element>;

/** Vertices in the order in which they are drawn. All have the same elements. */
export interface Mesh {
  topology: Topology;
  vertices: Vertex[];
  /** By default this is left to chance. */
  isIndexed?: boolean;
}

export const bytesOf = ({ buffer }: Float32Array | Uint16Array | Uint32Array): Uint8Array => new Uint8Array(buffer);

function encode(element: Element): { type: ElementType; bytes: Uint8Array } {
  if (typeof element === "number") return { type: "color", bytes: bytesOf(Uint32Array.of(element)) };
  if (!Array.isArray(element)) return element;
  return { type: `float${element.length}` as ElementType, bytes: bytesOf(Float32Array.from(element)) };
}

export function bufferOf(studio: Studio, bytes: Uint8Array): GeometryBuffer {
  const buffer = studio.keep(new GeometryBuffer(bytes.length));
  buffer.write().set(bytes);
  return buffer;
}

const eitherSource = (studio: Studio, bytes: Uint8Array): GeometryBuffer | Uint8Array =>
  studio.dice.chance() ? bufferOf(studio, bytes) : bytes;

/** Fills up to three streams. Vertex i goes in place `slots[i]`. */
function loadVertices(studio: Studio, vertices: Vertex[], slots: number[]): Record<Semantic, VertexElement> {
  const { dice, state } = studio;
  const streams = dice.pick([[0], [0], [3, 15], [0, 1, 7]]);
  const inputs: Record<Semantic, VertexElement> = {};
  const sizes = new Map<number, number>();
  for (const [semantic, element] of Object.entries(vertices[0])) {
    const stream = dice.pick(streams);
    const { type } = encode(element);
    const offset = sizes.get(stream) ?? 0;
    inputs[semantic] = { stream, offset, type };
    sizes.set(stream, offset + ELEMENT_BYTES[type]);
  }
  for (const [stream, size] of sizes) {
    const offset = dice.pick([0, 4, 7]);
    const stride = size + dice.pick([0, 0, 1, 12]);
    const bytes = new Uint8Array(offset + slots.reduce((a, b) => Math.max(a, b)) * stride + size).fill(0xff);
    for (const [semantic, input] of Object.entries(inputs).filter(([, input]) => input.stream === stream)) {
      vertices.forEach((vertex, i) =>
        bytes.set(encode(vertex[semantic]).bytes, offset + slots[i] * stride + input.offset)
      );
    }
    state.streams[stream] = { source: eitherSource(studio, bytes), offset, stride };
  }
  return inputs;
}

export function loadMesh(studio: Studio, mesh: Mesh): { inputs: Record<Semantic, VertexElement>; call: DrawCall } {
  const { dice } = studio;
  const { topology, vertices, isIndexed = dice.chance() } = mesh;
  const { step, corners } = TOPOLOGIES[topology];
  const count = (vertices.length - corners) / step + 1;
  const first = dice.pick([0, 0, 5]);
  const indexSize = dice.pick([2, 4]);
  if (!isIndexed) {
    const inputs = loadVertices(studio, vertices, times(vertices.length, (i) => first + i));
    return { inputs, call: { topology, count, first, indices: null, indexSize, baseVertex: 0 } };
  }
  const spacing = dice.pick([1, 1, 3]);
  const baseVertex = dice.pick([0, 2, -9]);
  const slots = dice.shuffled(times(vertices.length, (i) => 2 + spacing * i));
  const list = [...times(first, () => 0xffff), ...slots.map((slot) => slot - baseVertex)];
  const indices = eitherSource(studio, bytesOf(indexSize === 2 ? Uint16Array.from(list) : Uint32Array.from(list)));
  return {
    inputs: loadVertices(studio, vertices, slots),
    call: { topology, count, first, indices, indexSize, baseVertex },
  };
}
