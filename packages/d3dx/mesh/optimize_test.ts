import { DirectXError } from "@softdx/core";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { property, randomStream } from "@testing/property";
import * as fc from "fast-check";
import * as d3dx from "../mod.ts";
import {
  chunks,
  facesOf,
  indicesOf,
  meshOf,
  type Model,
  NONE,
  sheet,
  sum,
  tangles,
  triangleSet,
  XYZ_UV,
} from "../testing/meshes.ts";
import * as wine from "../testing/wine_meshes.ts";

const { D3DXMESHOPT_ATTRSORT: SORT, D3DXMESHOPT_VERTEXCACHE: CACHE, D3DXMESHOPT_STRIPREORDER: STRIPS } = d3dx;

/** Vertices transformed for each face, under a first-in, first-out cache. */
function missRatio(indices: number[], size = 16): number {
  const entered: number[] = [];
  for (const index of indices) if (!entered.slice(-size).includes(index)) entered.push(index);
  return 3 * entered.length / indices.length;
}

function shuffledSheet(): Model {
  const { vertices, indices } = sheet(30, 30, (u, v) => [u, v, 0]);
  const random = randomStream(1);
  const faces = chunks(indices, 3).map((face) => ({ face, key: random() })).sort((a, b) => a.key - b.key);
  return { vertices, indices: faces.flatMap(({ face }) => face) };
}

Deno.test("sorting by attribute gives Wine's faces, table and adjacency", () => {
  const { mesh, adjacency } = d3dx.D3DXCreateBox(null, 1, 2, 3);
  mesh.lockAttributeBuffer().set(Array.from({ length: 12 }, (_, face) => (11 - face) % 3));
  mesh.unlockAttributeBuffer();
  const { adjacencyOut, faceRemap } = mesh.optimizeInplace(SORT | d3dx.D3DXMESHOPT_IGNOREVERTS, adjacency);
  const table = mesh.getAttributeTable().flatMap(Object.values);
  assertEquals(
    { indices: indicesOf(mesh), adjacency: [...adjacencyOut], table, faceRemap: [...faceRemap] },
    wine.sortedBox,
  );
});

const flagSets = fc.tuple(
  fc.constantFrom(d3dx.D3DXMESHOPT_COMPACT, SORT, CACHE, STRIPS),
  fc.constantFrom(0, d3dx.D3DXMESHOPT_IGNOREVERTS, d3dx.D3DXMESHOPT_DONOTSPLIT, d3dx.D3DXMESHOPT_DEVICEINDEPENDENT),
);

property("optimising keeps the triangles, and its remaps say where they went", fc.tuple(tangles, flagSets), (given) => {
  const [model, [kind, extra]] = given;
  using mesh = meshOf(model, XYZ_UV);
  const adjacency = mesh.generateAdjacency(0);
  const before = triangleSet(mesh);
  const { optMesh, faceRemap, vertexRemap, adjacencyOut } = mesh.optimize(kind | extra, adjacency);
  const indices = indicesOf(optMesh);
  const oldFaces = chunks(model.indices, 3);
  const oldNeighbors = chunks(adjacency, 3);
  assertEquals(triangleSet(optMesh), before);
  assertEquals(indices.map((index) => vertexRemap[index]), [...faceRemap].flatMap((face) => oldFaces[face]));
  assertEquals(
    [...adjacencyOut].map((face) => faceRemap[face] ?? NONE),
    [...faceRemap].flatMap((f) => oldNeighbors[f]),
  );
  assertEquals(
    optMesh.getNumVertices(),
    extra === d3dx.D3DXMESHOPT_IGNOREVERTS ? model.vertices.length : new Set(indices).size,
  );
  if (extra === d3dx.D3DXMESHOPT_DONOTSPLIT) assertEquals(new Set(vertexRemap).size, vertexRemap.length);
  if (kind !== d3dx.D3DXMESHOPT_COMPACT) {
    const table = optMesh.getAttributeTable();
    assertEquals(table.flatMap((run) => Array(run.faceCount).fill(run.attribId)), model.attributes!.toSorted());
    if (!extra) assertEquals(sum(table.map((run) => run.vertexCount)), optMesh.getNumVertices());
  }
  mesh.optimizeInplace(kind | extra, adjacency);
  assertEquals(facesOf(mesh), facesOf(optMesh));
}, 300);

Deno.test("the cache order comes near the ideal of half a vertex a face", () => {
  const model = shuffledSheet();
  const faces = chunks(model.indices, 3);
  using mesh = meshOf(model);
  assert(missRatio(model.indices) > 2.8);
  mesh.optimizeInplace(CACHE, mesh.generateAdjacency(0));
  assert(missRatio(indicesOf(mesh)) < 0.7);
  const order = d3dx.D3DXOptimizeFaces(Uint16Array.from(model.indices), faces.length, model.vertices.length, false);
  assertEquals(new Set(order).size, faces.length);
  assert(missRatio([...order].flatMap((face) => faces[face])) < 0.7);
  assertEquals([...d3dx.D3DXOptimizeVertices(Uint32Array.of(3, 1, 4, 1, 0, 4), 2, 5)], [3, 1, 4, 0, NONE]);
  assertThrows(() => mesh.optimize(CACHE | STRIPS, mesh.generateAdjacency(0)), DirectXError, "both");
  assertThrows(() => mesh.optimize(CACHE, null), DirectXError, "adjacency");
});

/** The faces that have three vertices, each turned to start at its lowest, and sorted. */
const canonical = (faces: number[][]) =>
  faces.filter((face) => new Set(face).size === 3)
    .map((face) => `${[...face, ...face].slice(face.indexOf(Math.min(...face))).slice(0, 3)}`).sort();

const unstrip = (strip: number[]) => strip.slice(2).map((c, i) => [strip[i + i % 2], strip[i + 1 - i % 2], c]);

function read({ indexBuffer, numIndices }: d3dx.D3DXStripIndices): number[] {
  const indices = [...new Uint32Array(indexBuffer.lock().slice().buffer, 0, numIndices)];
  indexBuffer.release();
  return indices;
}

property("strips hold the subset's faces, with their winding", tangles, (model) => {
  using mesh = meshOf(model, XYZ_UV);
  const subset = model.attributes![0];
  const expected = canonical(chunks(model.indices, 3).filter((_, face) => model.attributes![face] === subset));
  assertEquals(canonical(unstrip(read(d3dx.D3DXConvertMeshSubsetToSingleStrip(mesh, subset)))), expected);
  const strips = d3dx.D3DXConvertMeshSubsetToStrips(mesh, subset);
  const indices = read(strips);
  assertEquals(
    canonical([...strips.stripLengths].flatMap((length) => unstrip(indices.splice(0, length + 2)))),
    expected,
  );
});

Deno.test("a sheet becomes a strip for each column", () => {
  using mesh = meshOf(sheet(4, 10, (u, v) => [u, v, 0]));
  assertEquals([...d3dx.D3DXConvertMeshSubsetToStrips(mesh, 0).stripLengths], [20, 20, 20, 20]);
});

Deno.test("a large mesh is ordered as well as a small one", () => {
  const { vertices, indices } = sheet(100, 700, () => []);
  const faceCount = indices.length / 3;
  const order = d3dx.D3DXOptimizeFaces(indices, faceCount, vertices.length);
  assert(order.length === faceCount && order.toSorted().every((face, i) => face === i));
  assert(missRatio([...order.subarray(-20000)].flatMap((face) => indices.slice(3 * face, 3 * face + 3))) < 0.7);
});
