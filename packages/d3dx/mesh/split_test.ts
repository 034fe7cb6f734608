import * as d3d from "@softdx/d3dim/d3d9";
import { assert, assertEquals } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import * as d3dx from "../mod.ts";
import {
  assertClose,
  attributesOf,
  chunks,
  indicesOf,
  meshOf,
  tangles,
  triangleSet,
  verticesOf,
  XYZ_NORMAL,
  XYZ_UV,
} from "../testing/meshes.ts";

property(
  "splitting keeps the triangles, within the size",
  fc.tuple(tangles, fc.integer({ min: 3, max: 8 })),
  (given) => {
    const [model, size] = given;
    const oldFaces = chunks(model.indices, 3);
    using mesh = meshOf(model, XYZ_UV);
    const parts = d3dx.D3DXSplitMesh(mesh, mesh.generateAdjacency(0), size);
    assertEquals(triangleSet(...parts.meshArrayOut), triangleSet(mesh));
    parts.meshArrayOut.forEach((part, i) => {
      assert(part.getNumVertices() <= size);
      const restored = indicesOf(part).map((index) => parts.vertRemapArrayOut[i][index]);
      assertEquals(restored, [...parts.faceRemapArrayOut[i]].flatMap((face) => oldFaces[face]));
    });
  },
);

Deno.test("the pieces of a torus are few, and have their own adjacency", () => {
  const { mesh, adjacency } = d3dx.D3DXCreateTorus(null, 1, 3, 30, 30);
  const { meshArrayOut, adjacencyArrayOut } = d3dx.D3DXSplitMesh(mesh, adjacency, 300);
  assert(meshArrayOut.length <= 5);
  assertEquals(adjacencyArrayOut, meshArrayOut.map((part) => part.generateAdjacency(0)));
});

Deno.test("concatenating unites layouts, transforms each mesh, and numbers subsets on", () => {
  const half = Math.SQRT1_2;
  const indices = [0, 0, 0];
  const identity = d3dx.D3DXMatrixIdentity();
  using first = meshOf({ vertices: [[1, 1, 0, half, half, 0]], indices, attributes: [1] }, XYZ_NORMAL);
  using second = meshOf({ vertices: [[1, 2, 3, 0.5, 0.25]], indices }, XYZ_UV);
  const geometry = [d3dx.D3DXMatrixScaling(3, 4, 1), d3dx.D3DXMatrixTranslation(10, 0, 0)];
  using both = d3dx.D3DXConcatenateMeshes([first, second], 0, geometry, [identity, d3dx.D3DXMatrixScaling(2, 2, 1)]);
  assertEquals(both.getFVF(), d3d.D3DFVF_XYZ | d3d.D3DFVF_NORMAL | d3d.D3DFVF_TEX1);
  assertClose(verticesOf(both).flat(), [3, 4, 0, 0.8, 0.6, 0, 0, 0, 11, 2, 3, 0, 0, 0, 1, 0.5]);
  assertEquals([indicesOf(both), attributesOf(both)], [[0, 0, 0, 1, 1, 1], [1, 2]]);
});
