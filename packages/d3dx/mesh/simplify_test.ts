import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import * as d3dx from "../mod.ts";
import {
  areaVector,
  attributesOf,
  chunks,
  facesOf,
  meshOf,
  openEdges,
  sheet,
  sum,
  tangles,
  triangleSet,
  verticesOf,
  volumeOf,
  XYZ_UV,
} from "../testing/meshes.ts";

const { D3DXMESHSIMP_FACE: FACES, D3DXMESHSIMP_VERTEX: VERTICES } = d3dx;

const simplified = (mesh: d3dx.D3DXMesh, count: number, options = FACES) =>
  d3dx.D3DXSimplifyMesh(mesh, mesh.generateAdjacency(0), null, null, count, options);

Deno.test("a sphere reaches each count, and stays closed and round", () => {
  using sphere = d3dx.D3DXCreateSphere(null, 1, 48, 24).mesh;
  for (const [count, share] of [[1000, 0.98], [200, 0.91], [50, 0.68], [4, 0]]) {
    using result = simplified(sphere, count);
    assertEquals([result.getNumFaces(), result.getNumVertices(), openEdges(result)], [count, count / 2 + 2, []]);
    assert(volumeOf(result) > share * 4 * Math.PI / 3, `${count} faces hold ${volumeOf(result)}`);
  }
  assertEquals(simplified(sphere, 333, VERTICES).getNumVertices(), 333);
  assertEquals(simplified(sphere, 333).getNumFaces(), 334);
  assertEquals(simplified(sphere, 0).getNumFaces(), 4);
  assertEquals(triangleSet(simplified(sphere, 1e6)), triangleSet(sphere));
});

Deno.test("a finely cut box goes back to its twelve faces, with their normals", () => {
  const box = d3dx.D3DXCreateBox(null, 1, 2, 3);
  const fine = d3dx.D3DXTessellateNPatches(box.mesh, box.adjacency, 6).meshOut;
  using result = simplified(fine, 12);
  assertEquals(verticesOf(result).map(String).sort(), verticesOf(box.mesh).map(String).sort());
  assertAlmostEquals(volumeOf(result), 6);
});

Deno.test("a plane keeps its outline and the border between its subsets", () => {
  const model = sheet(12, 12, (u, v) => [12 * u, 12 * v, 0]);
  using mesh = meshOf({ ...model, attributes: chunks(model.indices, 3).map((_, face) => +(face >= 72)) });
  using result = simplified(mesh, 4);
  const areas = [0, 1].map((id) =>
    sum(facesOf(result).map((face, i) => attributesOf(result)[i] === id ? areaVector(face)[2] : 0))
  );
  assertEquals([result.getNumFaces(), areas], [4, [36, 108]]);
});

Deno.test("heavy vertices outlast the others", () => {
  using sphere = d3dx.D3DXCreateSphere(null, 1, 24, 12).mesh;
  const weights = verticesOf(sphere).map(([, , z]) => z > 0.6 ? 1e6 : 1);
  using result = d3dx.D3DXSimplifyMesh(sphere, null, null, weights, 100, VERTICES);
  assertEquals(verticesOf(result).filter(([, , z]) => z > 0.6).length, 73);
});

Deno.test("a weight on texture coordinates keeps the vertices where they change", () => {
  using mesh = meshOf(sheet(16, 16, (u, v) => [u, v, 0, +(u > 0.5), 0]), XYZ_UV);
  const blurred = (texcoord: number[]) => {
    using result = d3dx.D3DXSimplifyMesh(mesh, null, { position: 1, boundary: 1, texcoord }, null, 60, FACES);
    const crossing = facesOf(result).filter((face) => new Set(face.map(([x]) => x > 0.5)).size > 1);
    return sum(crossing.map((face) => areaVector(face)[2]));
  };
  assertEquals(blurred([1]), 1 / 16);
  assert(blurred([0]) > 1 / 8);
});

property("simplifying ends, never under the count, on any tangle", fc.tuple(tangles, fc.nat(20)), ([model, count]) => {
  using mesh = meshOf(model, XYZ_UV);
  using result = simplified(mesh, count);
  using fewer = simplified(mesh, count, VERTICES);
  assert(result.getNumFaces() >= Math.min(count, mesh.getNumFaces()) && result.getNumFaces() <= mesh.getNumFaces());
  const places = new Set(facesOf(mesh).flat().map(String));
  assert([...facesOf(result), ...facesOf(fewer)].flat().every((position) => places.has(`${position}`)));
}, 300);
