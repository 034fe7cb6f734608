import { DirectXError } from "@softdx/core";
import { assertEquals, assertThrows } from "@std/assert";
import * as d3dx from "../mod.ts";
import { assertClose, indicesOf, verticesOf } from "../testing/meshes.ts";
import * as wine from "../testing/wine_meshes.ts";

const shapes = {
  box: () => d3dx.D3DXCreateBox(null, 1, 2, 3),
  polygon: () => d3dx.D3DXCreatePolygon(null, 2, 5),
  sphere: () => d3dx.D3DXCreateSphere(null, 2, 4, 4),
  torus: () => d3dx.D3DXCreateTorus(null, 1, 3, 3, 4),
  cylinder: () => d3dx.D3DXCreateCylinder(null, 1, 2, 3, 3, 2),
};

for (const name of Object.keys(shapes) as (keyof typeof shapes)[]) {
  Deno.test(`the ${name} has Wine's vertices, faces, adjacency and point reps`, () => {
    const { mesh, adjacency } = shapes[name]();
    const expected = wine[name];
    assertClose(verticesOf(mesh).flat(), expected.vertices, 1e-4);
    assertEquals(indicesOf(mesh), expected.indices);
    assertEquals([...new Int32Array(adjacency)], expected.adjacency);
    assertEquals([...mesh.convertAdjacencyToPointReps(adjacency)], expected.pointReps);
    assertEquals(mesh.convertPointRepsToAdjacency(expected.pointReps), adjacency);
    assertEquals([mesh.getFVF(), mesh.getOptions(), mesh.getNumBytesPerVertex()], [18, 544, 24]);
  });
}

Deno.test("a shape that needs 32-bit indices gets them", () => {
  using mesh = d3dx.D3DXCreateSphere(null, 1, 300, 220).mesh;
  assertEquals(indicesOf(mesh).at(-1), 300 * 219 + 1);
});

Deno.test("impossible shapes are refused", () => {
  assertThrows(() => d3dx.D3DXCreateSphere(null, 1, 2, 1), DirectXError, "stacks is 1");
  assertThrows(() => d3dx.D3DXCreateBox(null, 1, -1, 1), DirectXError, "height is -1");
  assertThrows(() => d3dx.D3DXCreatePolygon(null, 1, 2), DirectXError, "sides is 2");
  assertThrows(() => d3dx.D3DXCreateTorus(null, 1, 2, 1e6, 1e6), DirectXError, "limit");
});
