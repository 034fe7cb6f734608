/** Interleaved vertices, and their elements as plain arrays of floats. */
import * as d3d from "@softdx/d3dim/d3d9";
import { declarationTypeSize, type VertexElement } from "@softdx/d3dim/vertex-format";
import { allocate } from "../geometry/scratch.ts";
import { gather } from "../geometry/topology.ts";
import { CODECS } from "./codecs.ts";
import { findElement, type Layout, widthOf } from "./layout.ts";

export interface Vertices {
  layout: Layout;
  count: number;
  /** Exactly `count` vertices, starting at a multiple of 4 bytes. */
  bytes: Uint8Array;
}

export function createVertices(layout: Layout, count: number): Vertices {
  return { layout, count, bytes: new Uint8Array(count * layout.stride) };
}

function wordsOf({ bytes }: Vertices): Uint32Array {
  return new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
}

function floatsOf({ bytes }: Vertices): Float32Array {
  return new Float32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
}

/** Copies `width` numbers of each record from one strided array to another. */
function copyStrided(
  source: Float32Array,
  sourceStep: number,
  target: Float32Array,
  targetStep: number,
  width: number,
): void {
  if (width >= 3) copyThrees(source, sourceStep, target, targetStep);
  for (let k = width >= 3 ? 3 : 0; k < width; k++) {
    copyOnes(source.subarray(k), sourceStep, target.subarray(k), targetStep);
  }
}

function copyThrees(source: Float32Array, sourceStep: number, target: Float32Array, targetStep: number): void {
  let to = 0;
  for (let from = 0; from < source.length; from += sourceStep, to += targetStep) {
    target[to] = source[from];
    target[to + 1] = source[from + 1];
    target[to + 2] = source[from + 2];
  }
}

function copyOnes(source: Float32Array, sourceStep: number, target: Float32Array, targetStep: number): void {
  let to = 0;
  for (let from = 0; from < source.length; from += sourceStep, to += targetStep) target[to] = source[from];
}

/** `width` numbers for each vertex. As in a shader, components that the element lacks are 0, 0, 0, 1. */
export function readElement(vertices: Vertices, element: VertexElement, width = widthOf(element)): Float32Array {
  const { bytes, count, layout: { stride } } = vertices;
  const { type, offset } = element;
  const values = allocate(Float32Array, count * width);
  const stored = Math.min(width, widthOf(element));
  if (stored < 4 && width === 4) { for (let at = 3; at < values.length; at += 4) values[at] = 1; }
  if (type <= d3d.D3DDECLTYPE_FLOAT4) {
    copyStrided(floatsOf(vertices).subarray(offset / 4), stride / 4, values, width, stored);
    return values;
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset + offset);
  const codec = CODECS[type];
  for (let vertex = 0; vertex < count; vertex++) {
    for (let k = 0; k < stored; k++) values[vertex * width + k] = codec.read(view, vertex * stride, k);
  }
  return values;
}

/** Stores the same number of `values` for each vertex. Components beyond that number stay as they are. */
export function writeElement(vertices: Vertices, element: VertexElement, values: Float32Array): void {
  const { bytes, count, layout: { stride } } = vertices;
  const { type, offset } = element;
  const width = values.length / count;
  const stored = Math.min(width, widthOf(element));
  if (type <= d3d.D3DDECLTYPE_FLOAT4) {
    return copyStrided(values, width, floatsOf(vertices).subarray(offset / 4), stride / 4, stored);
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset + offset);
  const codec = CODECS[type];
  for (let vertex = 0; vertex < count; vertex++) {
    for (let k = 0; k < stored; k++) codec.write(view, vertex * stride, k, values[vertex * width + k]);
  }
}

/** The bits of an element of each vertex. */
export function readWords(vertices: Vertices, { type, offset }: VertexElement): Uint32Array {
  const size = declarationTypeSize(type) / 4;
  const step = vertices.layout.stride / 4;
  const source = wordsOf(vertices);
  const words = allocate(Uint32Array, size * vertices.count);
  let from = offset / 4;
  for (let to = 0; to < words.length; from += step) {
    for (let k = 0; k < size; k++) words[to++] = source[from + k];
  }
  return words;
}

export function writeWords(vertices: Vertices, { type, offset }: VertexElement, words: Uint32Array): void {
  const size = declarationTypeSize(type) / 4;
  const step = vertices.layout.stride / 4;
  const target = wordsOf(vertices);
  let to = offset / 4;
  for (let from = 0; from < words.length; to += step) {
    for (let k = 0; k < size; k++) target[to + k] = words[from++];
  }
}

/** The vertices in another layout. Elements are matched by usage and index, and those without a match are zero. */
export function convertVertices(source: Vertices, layout: Layout): Vertices {
  const target = createVertices(layout, source.count);
  for (const element of layout.elements) {
    const match = findElement(source.layout, element.usage, element.usageIndex);
    // A method makes an element from data that another one holds.
    if (!match || (element.method || match.method) && element.method !== match.method) continue;
    if (match.type === element.type) writeWords(target, element, readWords(source, match));
    else writeElement(target, element, readElement(source, match, widthOf(element)));
  }
  return target;
}

/** Copies of the vertices that `remap` names. */
export function gatherVertices(source: Vertices, remap: Uint32Array): Vertices {
  const words = gather(wordsOf(source), remap, source.layout.stride / 4);
  return { layout: source.layout, count: remap.length, bytes: new Uint8Array(words.buffer, 0, words.byteLength) };
}
