import { DirectXError } from "@softdx/core";
import { assert, assertEquals, assertFalse, assertThrows } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import * as d3dx from "../mod.ts";
import { facesOf, indicesOf, meshOf, NONE, tangles, XYZ_UV } from "../testing/meshes.ts";

property("adjacency is symmetric, and pairs every edge that it can", tangles, (model) => {
  using mesh = meshOf(model, XYZ_UV);
  const adjacency = mesh.generateAdjacency(0);
  const faces = facesOf(mesh).map((face) => face.map(String));
  const edgeOf = (face: number, k: number) => [faces[face][k], faces[face][(k + 1) % 3]];
  const unpaired = new Set<string>();
  adjacency.forEach((neighbor, edge) => {
    const face = Math.floor(edge / 3);
    const [from, to] = edgeOf(face, edge % 3);
    if (neighbor !== NONE) {
      assert(
        [0, 1, 2].some((k) => adjacency[3 * neighbor + k] === face && `${edgeOf(neighbor, k)}` === `${to},${from}`),
      );
    } else if (new Set(faces[face]).size === 3) {
      assertFalse(unpaired.has(`${to} ${from}`));
      unpaired.add(`${from} ${to}`);
    }
  });
});

property("epsilon decides what coincides, wherever the mesh lies", fc.integer({ min: -2000, max: 2000 }), (shift) => {
  const at = shift / 997;
  const gap = 0.01;
  const vertices = [[0, 0, 0], [0, 1, 0], [1, 0, 0], [1 + gap, gap, gap], [-gap, 1, -gap], [1, 1, 0]];
  using mesh = meshOf({ vertices: vertices.map((vertex) => vertex.map((x) => x + at)), indices: [0, 1, 2, 3, 4, 5] });
  assertEquals([...mesh.generateAdjacency(0.0101)], [NONE, 1, NONE, 0, NONE, NONE]);
  assertEquals([...mesh.generateAdjacency(0.0099)], Array(6).fill(NONE));
});

Deno.test("the two sides of a sheet each find their own neighbours", () => {
  const vertices = [[0, 0, 0], [0, 1, 0], [1, 1, 0], [1, 0, 0]];
  using mesh = meshOf({ vertices, indices: [0, 1, 2, 2, 1, 0, 2, 3, 0, 0, 3, 2] });
  assertEquals([...mesh.generateAdjacency(0)].filter((_, edge) => edge % 3 === 2), [2, 3, 0, 1]);
});

const corners = [[0, 0, 0], [0, 1, 0], [1, 1, 0], [0, -1, 0], [-1, -1, 0]];

Deno.test("a bowtie is invalid until it is cleaned", () => {
  using mesh = meshOf({ vertices: corners, indices: [0, 1, 2, 0, 3, 4] });
  const adjacency = mesh.generateAdjacency(0);
  const error = assertThrows(() => d3dx.D3DXValidMesh(mesh, adjacency), DirectXError, "vertex 0 is a bowtie");
  assertEquals(error.hresult, d3dx.D3DXERR_INVALIDMESH);
  const { meshOut, errorsAndWarnings } = d3dx.D3DXCleanMesh(d3dx.D3DXCLEAN_BOWTIES, mesh, adjacency);
  assertEquals([indicesOf(meshOut), errorsAndWarnings], [[0, 1, 2, 5, 3, 4], ""]);
});

Deno.test("faces back to back are invalid until they are cleaned", () => {
  using mesh = meshOf({ vertices: corners.slice(0, 3), indices: [0, 1, 2, 2, 1, 0] });
  const adjacency = mesh.generateAdjacency(0);
  assertThrows(() => d3dx.D3DXValidMesh(mesh, adjacency), DirectXError, "faces 0 and 1 lie back to back");
  const { meshOut, adjacencyOut } = d3dx.D3DXCleanMesh(d3dx.D3DXCLEAN_BACKFACING, mesh, adjacency);
  assertEquals([indicesOf(meshOut), [...adjacencyOut]], [[0, 1, 2, 5, 4, 3], Array(6).fill(NONE)]);
});

Deno.test("validation names stray neighbours, and warns of degenerate faces", () => {
  using mesh = meshOf({ vertices: corners, indices: [0, 1, 2, 3, 3, 4] });
  assertEquals(d3dx.D3DXValidMesh(mesh), "face 1 uses a vertex more than once");
  assertThrows(() => d3dx.D3DXValidMesh(mesh, [1, -1, -1, -1, -1, -1]), DirectXError, "not the other way");
  assertThrows(() => d3dx.D3DXValidMesh(mesh, [7, -1, -1, -1, -1, -1]), DirectXError, "does not exist");
});

property("cleaning keeps the triangles and leaves a valid mesh", tangles, (model) => {
  using mesh = meshOf(model, XYZ_UV);
  const { meshOut, adjacencyOut } = d3dx.D3DXCleanMesh(d3dx.D3DXCLEAN_SIMPLIFICATION, mesh, mesh.generateAdjacency(0));
  assertEquals(facesOf(meshOut), facesOf(mesh));
  d3dx.D3DXValidMesh(meshOut, adjacencyOut);
});
