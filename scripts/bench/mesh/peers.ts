// deno-lint-ignore-file no-import-prefix -- Only this benchmark needs them, so they stay out of the import map.
/** The nearest equivalents on npm, by the name of the job. */
import { MeshoptEncoder, MeshoptSimplifier } from "npm:meshoptimizer@1.3.0";
import mikktspace from "npm:mikktspace@1.1.1";
import { BufferAttribute, BufferGeometry, EdgesGeometry } from "npm:three@0.187.0";
import type { Model } from "./model.ts";

await Promise.all([MeshoptEncoder.ready, MeshoptSimplifier.ready]);

/** The indices in meshoptimizer's order for the cache. */
export function reorderByPeer(indices: Uint32Array): Uint32Array {
  const reordered = indices.slice();
  MeshoptEncoder.reorderMesh(reordered, true, false);
  return reordered;
}

export function createPeers({ positions, textureCoords, indices }: Model): Record<string, [string, () => unknown]> {
  const geometry = new BufferGeometry().setIndex(new BufferAttribute(indices, 1))
    .setAttribute("position", new BufferAttribute(positions, 3))
    .setAttribute("uv", new BufferAttribute(textureCoords, 2));
  geometry.computeVertexNormals();
  const normals = geometry.attributes.normal.array;
  const { position, normal, uv } = geometry.toNonIndexed().attributes;
  const tenth = 3 * Math.round(indices.length / 30);
  return {
    adjacency: ["three.js EdgesGeometry", () => new EdgesGeometry(geometry)],
    normals: ["three.js computeVertexNormals", () => geometry.computeVertexNormals()],
    tangents: ["three.js computeTangents", () => geometry.computeTangents()],
    "tangents, splitting": ["mikktspace", () => mikktspace.generateTangents(position.array, normal.array, uv.array)],
    optimise: ["meshoptimizer", () => reorderByPeer(indices)],
    simplify: [
      "meshoptimizer",
      () => MeshoptSimplifier.simplifyWithAttributes(indices, positions, 3, normals, 3, [1, 1, 1], null, tenth, 1e9),
    ],
  };
}
