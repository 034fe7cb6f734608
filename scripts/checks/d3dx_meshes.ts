/**
 * Loads every model of the shared corpus with D3DX, holds it to its figures, and puts it through the mesh functions.
 */
import * as d3dx from "@softdx/d3dx";
import { dot, FRAMES, triangleSet, verticesOf } from "../../packages/d3dx/testing/meshes.ts";
import { CORPUS, EXPECTED, type Figures } from "../corpus.ts";

const expected = EXPECTED.x;

function* faults(file: string, { triangles, box }: Figures): Generator<string> {
  const { mesh, adjacency, materials } = d3dx.D3DXLoadMeshFromX(`${CORPUS}/${file}`);
  const faces = `${triangleSet(mesh)}`;
  if (mesh.getNumFaces() !== triangles) yield `${mesh.getNumFaces()} triangles, not ${triangles}`;

  const { optMesh } = mesh.optimize(d3dx.D3DXMESHOPT_VERTEXCACHE, adjacency);
  if (`${triangleSet(optMesh)}` !== faces) yield "optimising changed the triangles";
  const counts = [optMesh.getNumVertices(), optMesh.getNumBytesPerVertex()] as const;
  const { min, max } = d3dx.D3DXComputeBoundingBox(optMesh.lockVertexBuffer(), ...counts);
  const want = [...box.min, ...box.max];
  const got = [min.x, min.y, min.z, max.x, max.y, max.z];
  const tolerance = 1e-4 * Math.max(...want.map(Math.abs));
  if (!want.every((value, i) => Math.abs(got[i] - value) <= tolerance)) yield `box ${got}, not ${want}`;

  const reloaded = d3dx.D3DXLoadMeshFromX(d3dx.D3DXSaveMeshToX(null, mesh, adjacency, materials)).mesh;
  if (`${triangleSet(reloaded)}` !== faces) yield "saving changed the triangles";

  const { meshOut, adjacencyOut } = d3dx.D3DXCleanMesh(d3dx.D3DXCLEAN_SIMPLIFICATION, mesh, adjacency);
  d3dx.D3DXValidMesh(meshOut, adjacencyOut);
  const half = Math.ceil(triangles / 2);
  const left = d3dx.D3DXSimplifyMesh(meshOut, adjacencyOut, null, null, half, d3dx.D3DXMESHSIMP_FACE).getNumFaces();
  if (left < half || left > half + 1) yield `simplifying to ${half} faces left ${left}`;

  const framed = d3dx.convertMesh(mesh.cloneMesh(d3dx.D3DXMESH_32BIT, FRAMES.slice(0, 2)), {
    declaration: FRAMES,
    splitVertices: true,
  });
  const isOrthonormal = (vertex: number[]): boolean => {
    const axes = [5, 8, 11].map((at) => vertex.slice(at, at + 3));
    return axes.every((a) => axes.every((b) => Math.abs(dot(a, b) - +(a === b)) < 1e-4));
  };
  if (!verticesOf(framed).every(isOrthonormal)) yield "a tangent frame is not orthonormal";
}

const lines = Object.entries(expected).flatMap(([file, entry]) =>
  [...faults(file, entry.secondReader ?? entry)].map((fault) => `${file}: ${fault}`)
);
console.log([...lines, `${Object.keys(expected).length} models, ${lines.length} faults`].join("\n"));
Deno.exit(lines.length ? 1 : 0);
