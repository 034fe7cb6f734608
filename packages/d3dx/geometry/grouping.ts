import { allocate } from "./scratch.ts";
import { gather, sequence } from "./topology.ts";

/** Sets of corners whose faces are averaged together. All the corners of a vertex are in one. */
export interface Grouping {
  ofCorner: Uint32Array;
  ofVertex: Uint32Array;
  count: number;
}

/** A group for each point, or for each vertex if there are no `pointReps`. */
export function groupByPoint(indices: Uint32Array, count: number, pointReps: Uint32Array | null): Grouping {
  if (!pointReps) return { ofCorner: indices, ofVertex: sequence(count), count };
  return { ofCorner: gather(pointReps, indices), ofVertex: pointReps, count };
}

/** A group for each of the corners' labels, which are corners themselves. Unused vertices get an empty group. */
export function groupByLabel(indices: Uint32Array, vertexCount: number, labels: Uint32Array): Grouping {
  const numbers = allocate(Uint32Array, labels.length);
  const ofCorner = allocate(Uint32Array, labels.length);
  const ofVertex = allocate(Uint32Array, vertexCount);
  let count = 1;
  for (let corner = 0; corner < labels.length; corner++) {
    ofVertex[indices[corner]] = ofCorner[corner] = numbers[labels[corner]] ||= count++;
  }
  return { ofCorner, ofVertex, count };
}

/** The records of `source`, each `width` long, that `order` names. */
export function gatherFloats(source: Float32Array, order: Uint32Array, width: number): Float32Array {
  const words = new Uint32Array(source.buffer, source.byteOffset, source.length);
  return new Float32Array(gather(words, order, width).buffer, 0, order.length * width);
}
