import type { Matrix } from "@softdx/core";

/** @internal */
export interface Bone {
  name: string | null;
  offset: Matrix;
  vertices: Uint32Array;
  weights: Float32Array;
}

/** The weight of each bone on one vertex. */
export type Influences = Map<number, number>;

/** Whether a weight moves its vertex at all. */
export function counts(weight: number, minInfluence: number): boolean {
  return weight !== 0 && Math.abs(weight) >= minInfluence;
}

export function influencesByVertex(bones: Bone[], vertexCount: number, minInfluence: number): Influences[] {
  const all = Array.from({ length: vertexCount }, (): Influences => new Map());
  bones.forEach(({ vertices, weights }, bone) =>
    vertices.forEach((vertex, i) => {
      if (counts(weights[i], minInfluence)) all[vertex].set(bone, (all[vertex].get(bone) ?? 0) + weights[i]);
    })
  );
  return all;
}

/** The bones that move a face, in rising order. */
export function bonesOfFace(all: Influences[], indices: Uint32Array, face: number): number[] {
  const bones = new Set<number>();
  for (let k = 0; k < 3; k++) for (const bone of all[indices[3 * face + k]].keys()) bones.add(bone);
  return [...bones].sort((a, b) => a - b);
}

export function mostBonesOfVertex(all: Influences[]): number {
  return all.reduce((most, { size }) => Math.max(most, size), 0);
}

/** Takes bones from a vertex, and shares their weight among the others. */
function drop(influences: Influences, bones: number[]): void {
  const sum = (): number => [...influences.values()].reduce((a, b) => a + b);
  const total = sum();
  for (const bone of bones) influences.delete(bone);
  const rest = sum();
  if (rest) influences.forEach((weight, other) => influences.set(other, weight * total / rest));
}

/** Keeps the `limit` strongest influences on each vertex. */
export function limitVertices(all: Influences[], limit: number): void {
  for (const influences of all) {
    if (influences.size <= limit) continue;
    drop(influences, [...influences].sort((a, b) => b[1] - a[1]).slice(limit).map(([bone]) => bone));
  }
}

/**
 * Drops the weakest bones of a face until `limit` are left, and returns whether that was possible: every vertex keeps
 * one. A vertex loses a bone in all its faces, so that no crack opens between them.
 */
export function limitFace(all: Influences[], indices: Uint32Array, face: number, limit: number): boolean {
  const corners = [0, 1, 2].map((k) => all[indices[3 * face + k]]);
  const strength = (bone: number): number =>
    Math.max(...corners.map((own) => !own.has(bone) ? 0 : own.size === 1 ? Infinity : own.get(bone)!));
  for (let bones; (bones = bonesOfFace(all, indices, face)).length > limit;) {
    const weakest = bones.reduce((a, b) => strength(b) < strength(a) ? b : a);
    if (strength(weakest) === Infinity) return false;
    for (const own of corners) if (own.has(weakest)) drop(own, [weakest]);
  }
  return true;
}

/** The bone after the vertices have been reordered. `copies` lists the new vertices by their old one. */
export function remapBone(bone: Bone, copies: { starts: Uint32Array; items: Uint32Array }): Bone {
  const vertices: number[] = [];
  const weights: number[] = [];
  bone.vertices.forEach((vertex, i) => {
    for (let at = copies.starts[vertex]; at < copies.starts[vertex + 1]; at++) {
      vertices.push(copies.items[at]);
      weights.push(bone.weights[i]);
    }
  });
  return { ...bone, vertices: Uint32Array.from(vertices), weights: Float32Array.from(weights) };
}
