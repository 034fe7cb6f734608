import { assertEquals } from "@std/assert";
import { property } from "@testing/property";
import * as d3dx from "../mod.ts";
import { indicesOf, meshOf, type Model, tangles, triangleSet, verticesOf, XYZ_UV } from "../testing/meshes.ts";
import * as wine from "../testing/wine_meshes.ts";

Deno.test("welding all of a box gives Wine's eight vertices", () => {
  const { mesh, adjacency } = d3dx.D3DXCreateBox(null, 1, 2, 3);
  d3dx.D3DXWeldVertices(mesh);
  assertEquals(mesh.getNumVertices(), 24);
  const { vertexRemap, adjacencyOut } = d3dx.D3DXWeldVertices(mesh, d3dx.D3DXWELDEPSILONS_WELDALL);
  assertEquals({ vertices: verticesOf(mesh).flat(), indices: indicesOf(mesh) }, wine.weldedBox);
  assertEquals([[...vertexRemap], adjacencyOut], [[0, 1, 2, 3, 6, 7, 10, 11], adjacency]);
});

/** Two faces whose shared edge is a little apart, with a small step in u at one end and a large one at the other. */
const seam: Model = {
  vertices: [[0, 0, 0, 0, 0], [0, 1, 0, 0, 1], [1, 0, 0, 1, 0], [1, 0, 1 / 64, 1.125, 0], [0, 1, 1 / 64, 2, 1], [
    1,
    1,
    0,
    1,
    1,
  ]],
  indices: [0, 1, 2, 3, 4, 5],
};

function weld(flags: number, epsilons: d3dx.D3DXWeldEpsilons, attributes?: number[]): number[][] {
  using mesh = meshOf({ ...seam, attributes }, XYZ_UV);
  d3dx.D3DXWeldVertices(mesh, flags, epsilons);
  return verticesOf(mesh);
}

Deno.test("each element has its own epsilon", () => {
  assertEquals(weld(0, { position: 0.01, texcoord: [3] }).length, 6);
  assertEquals(weld(0, { position: 0.02, texcoord: [0.1] }).length, 6);
  assertEquals(weld(0, { position: 0.02, texcoord: [0.2] }), seam.vertices.toSpliced(3, 1));
  assertEquals(weld(0, { position: 0.02, texcoord: [3] }).length, 4);
});

Deno.test("partial matches are made equal, and removed only if allowed", () => {
  const epsilons = { position: 0.02, texcoord: [0.2] };
  const partial = d3dx.D3DXWELDEPSILONS_WELDPARTIALMATCHES;
  const snapped = seam.vertices.with(3, [1, 0, 0, 1, 0]).with(4, [0, 1, 0, 2, 1]);
  assertEquals(weld(partial | d3dx.D3DXWELDEPSILONS_DONOTREMOVEVERTICES, epsilons), snapped);
  assertEquals(weld(partial, epsilons), snapped.toSpliced(3, 1));
});

Deno.test("subsets share vertices only under DONOTSPLIT", () => {
  const epsilons = { position: 0.02, texcoord: [3] };
  assertEquals(weld(0, epsilons, [0, 1]).length, 6);
  assertEquals(weld(d3dx.D3DXWELDEPSILONS_DONOTSPLIT, epsilons, [0, 1]).length, 4);
});

Deno.test("the many vertices at the hub of a fan weld by their coordinates", () => {
  const rim = (i: number) => [Math.cos(i / 100), Math.sin(i / 100), 0, 0, 0];
  const vertices = Array.from({ length: 300 }, (_, i) => [[0, 0, 0, i % 50, i % 3 * 1e-7], rim(i), rim(i + 1)]).flat();
  using mesh = meshOf({ vertices, indices: vertices.map((_, i) => i) }, XYZ_UV);
  d3dx.D3DXWeldVertices(mesh);
  assertEquals(mesh.getNumVertices(), 50 + 301);
});

property("welding keeps the triangles", tangles, (model) => {
  using mesh = meshOf(model, XYZ_UV);
  const before = triangleSet(mesh);
  d3dx.D3DXWeldVertices(mesh, d3dx.D3DXWELDEPSILONS_WELDALL);
  assertEquals(triangleSet(mesh), before);
});

Deno.test("results outlast later calls", () => {
  const [box, torus] = [d3dx.D3DXCreateBox(null, 1, 2, 3).mesh, d3dx.D3DXCreateTorus(null, 1, 2, 9, 9).mesh];
  const resultsOf = (mesh: d3dx.D3DXMesh) => [mesh.generateAdjacency(0), d3dx.D3DXWeldVertices(mesh)];
  const results = resultsOf(torus);
  const copies = structuredClone(results);
  resultsOf(box);
  assertEquals(results, copies);
});
