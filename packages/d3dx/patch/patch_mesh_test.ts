import { DirectXError } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import { assert, assertAlmostEquals, assertEquals, assertThrows } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import * as d3dx from "../mod.ts";
import {
  areaVector,
  assertClose,
  attributesOf,
  createDevice,
  facesOf,
  fill,
  FRAMES,
  indicesOf,
  meshOf,
  type Model,
  openEdges,
  sheet,
  sum,
  tangles,
  unit,
  verticesOf,
  volumeOf,
  XYZ,
  XYZ_NORMAL,
  XYZ_UV,
} from "../testing/meshes.ts";

const { D3DXPATCHMESH_RECT: RECT, D3DXPATCHMESH_TRI: TRI, D3DXPATCHMESH_NPATCH: NPATCH } = d3dx;
const BEZIER = 0;
const BSPLINE = 1;
const CATMULL_ROM = 2;

function patchesOf(
  patchType: number,
  degree: number,
  basis: number,
  model: Model,
  declaration: d3d.DeclarationLike = XYZ,
) {
  const size = patchType === RECT ? (degree + 1) ** 2 : patchType === TRI ? (degree + 1) * (degree + 2) / 2 : 3;
  const counts = [model.indices.length / size, model.vertices.length] as const;
  return fill(
    d3dx.D3DXCreatePatchMesh({ patchType, degree, basis }, ...counts, d3dx.D3DXMESH_32BIT, declaration),
    model,
  );
}

function roomFor(patches: d3dx.D3DXPatchMesh, level: number, declaration: d3d.DeclarationLike = XYZ) {
  const { numTriangles, numVertices } = patches.getTessSize(level, true);
  return d3dx.D3DXCreateMesh(numTriangles, numVertices, d3dx.D3DXMESH_32BIT, declaration);
}

function tessellated(patches: d3dx.D3DXPatchMesh, level: number, declaration?: d3d.DeclarationLike) {
  const mesh = roomFor(patches, level, declaration);
  const { numTriangles, numVertices } = patches.getTessSize(level);
  patches.tessellate(level, mesh);
  assertEquals([mesh.getNumFaces(), mesh.getNumVertices()], [numTriangles, numVertices]);
  return mesh;
}

const single = (vertices: number[][]): Model => ({ vertices, indices: vertices.map((_, i) => i) });

/** One rectangle whose control point (i, j) is at (i, j, i² + ij). */
const parabolic = (n: number) => single(sheet(n, n, (u, v) => [n * u, n * v, n * n * u * (u + v)]).vertices);

// Each basis reproduces a parabola up to its own variance.
const variances: [string, number, number[], (x: number, degree: number) => number][] = [
  ["Bézier", BEZIER, [1, 2, 3, 5], (x, n) => x * (1 - x / n)],
  ["B-spline", BSPLINE, [2, 3, 5], (_, n) => (n + 1) / 12],
  ["Catmull-Rom", CATMULL_ROM, [3], () => 0],
];
for (const [name, basis, degrees, variance] of variances) {
  Deno.test(`${name} rectangles lie on their analytic surface`, () => {
    for (const degree of degrees) {
      const vertices = verticesOf(tessellated(patchesOf(RECT, degree, basis, parabolic(degree)), 3));
      const [start, end] = basis === BEZIER ? [0, degree] : [(degree - 1) / 2, (degree + 1) / 2];
      assertClose([vertices.length, vertices[0][0], vertices[24][1]], [25, start, end]);
      for (const [x, y, z] of vertices) assertAlmostEquals(z, x * x + x * y + variance(x, degree), 1e-4);
    }
  });
}

Deno.test("Bézier triangles lie on their analytic surface", () => {
  for (const n of [1, 2, 3, 5]) {
    const rows = Array.from(
      { length: n + 1 },
      (_, row) => Array.from({ length: row + 1 }, (_, j) => [row - j, j, (row - j) * j]),
    );
    const mesh = tessellated(patchesOf(TRI, n, BEZIER, single(rows.flat())), 4);
    assertAlmostEquals(sum(facesOf(mesh).map((face) => areaVector(face)[2])), n * n / 2, 1e-4);
    for (const [x, y, z] of verticesOf(mesh)) assertAlmostEquals(z, x * y * (n - 1) / n, 1e-4);
  }
});

Deno.test("methods generate partials, normals and coordinates", () => {
  const patches = patchesOf(RECT, 3, CATMULL_ROM, parabolic(3), [
    FRAMES[0],
    { ...FRAMES[1], offset: 0, type: d3d.D3DDECLTYPE_UNUSED, method: d3d.D3DDECLMETHOD_UV },
    { ...FRAMES[2], offset: 0, method: d3d.D3DDECLMETHOD_CROSSUV },
    { ...FRAMES[3], offset: 0, method: d3d.D3DDECLMETHOD_PARTIALU },
    { ...FRAMES[4], offset: 0, method: d3d.D3DDECLMETHOD_PARTIALV },
  ]);
  for (const [x, y, _, ...rest] of verticesOf(tessellated(patches, 2, FRAMES))) {
    assertClose(rest, [x - 1, y - 1, ...unit([-2 * x - y, -x, 1]), 1, 0, 2 * x + y, 0, 1, x], 1e-4);
  }
});

/** A closed surface of 5 by 4 rectangles, whose control points lie on a torus. */
function torusPatches(basis: number, degree: number): d3dx.D3DXPatchMesh {
  const step = basis === BEZIER ? degree : 1;
  const [rings, sides] = [5 * step, 4 * step];
  const indices: number[] = [];
  for (let patch = 0; patch < 20; patch++) {
    for (let i = 0; i < (degree + 1) ** 2; i++) {
      const ring = patch % 5 * step + Math.floor(i / (degree + 1));
      const side = Math.floor(patch / 5) * step + i % (degree + 1);
      indices.push(ring % rings * sides + side % sides);
    }
  }
  const vertices = verticesOf(d3dx.D3DXCreateTorus(null, 1, 3, sides, rings).mesh).map((vertex) => vertex.slice(0, 3));
  return patchesOf(RECT, degree, basis, { vertices, indices });
}

const ball = d3dx.D3DXCreateSphere(null, 3, 5, 3).mesh;
const ballModel = { vertices: verticesOf(ball), indices: indicesOf(ball) };
const closed = [
  torusPatches(BEZIER, 3),
  torusPatches(BSPLINE, 2),
  torusPatches(BSPLINE, 3),
  torusPatches(CATMULL_ROM, 3),
  patchesOf(TRI, 1, BEZIER, ballModel, XYZ_NORMAL),
  patchesOf(NPATCH, 3, BEZIER, ballModel, XYZ_NORMAL),
];
const slope = fc.integer({ min: -40, max: 40 }).map((value) => value / 10);
const transforms = fc.record({ x: slope, y: slope, z: slope, w: slope });

property(
  "adaptive tessellation is watertight",
  fc.tuple(fc.nat(5), transforms, fc.integer({ min: 1, max: 12 })),
  (given) => {
    const [kind, trans, level] = given;
    using mesh = roomFor(closed[kind], level);
    closed[kind].tessellateAdaptive(trans, level, 1, mesh);
    assertEquals(openEdges(mesh), []);
    assert(volumeOf(mesh) > 0);
  },
  40,
);

property("adaptive triangles tile their patch", fc.tuple(fc.boolean(), transforms), ([isTriangle, trans]) => {
  const corners = [[0, 0, 0], [8, 0, 0], [0, 8, 0], [8, 8, 0]];
  using patches = patchesOf(isTriangle ? TRI : RECT, 1, BEZIER, single(corners.slice(0, isTriangle ? 3 : 4)));
  using mesh = roomFor(patches, 32);
  patches.tessellateAdaptive(trans, 32, 1, mesh);
  const areas = facesOf(mesh).map((face) => areaVector(face)[2]);
  assert(Math.min(...areas) > 1e-5);
  assertAlmostEquals(sum(areas), isTriangle ? 32 : 64, 1e-3);
}, 60);

Deno.test("an edge gets the mean level of its corners, and the mesh can be filled again", () => {
  using patches = patchesOf(RECT, 1, BEZIER, {
    ...single([[0, 0, 0], [1, 0, 0], [0, 1, 0], [1, 1, 0]]),
    attributes: [4],
  });
  using mesh = roomFor(patches, 32);
  patches.tessellateAdaptive({ x: 100, y: 0, z: 0, w: 0 }, 32, 2, mesh);
  const count = (axis: number, value: number) => verticesOf(mesh).filter((vertex) => vertex[axis] === value).length - 2;
  assertEquals([count(0, 0), count(0, 1), count(1, 0)], [2, 32, 17]);
  patches.tessellate(32, mesh);
  assertEquals(mesh.getAttributeTable(), [{
    attribId: 4,
    faceStart: 0,
    faceCount: 2178,
    vertexStart: 0,
    vertexCount: 1156,
  }]);
  assertThrows(
    () => patches.tessellateAdaptive({ x: 0, y: 0, z: 0, w: 0 }, 33, 1, mesh),
    DirectXError,
    "maxTessLevel is 33",
  );
  assertThrows(() => patches.tessellate(3, roomFor(patches, 2)), DirectXError, "room for 18 faces");
});

Deno.test("generateAdjacency closes gaps within its tolerance", () => {
  const square = (x: number) => [[x, 0, 0], [x + 1, 0, 0], [x, 1, 0], [x + 1, 1, 0]];
  using patches = patchesOf(RECT, 1, BEZIER, { ...single([...square(0), ...square(1.01)]), attributes: [1, 0] });
  assertEquals(openEdges(tessellated(patches, 1)).length, 16);
  patches.generateAdjacency(0.02);
  patches.optimize();
  using clone = patches.cloneMesh(0, XYZ_UV);
  assertEquals(openEdges(tessellated(clone, 1)).length, 12);
  assertEquals([indicesOf(clone), attributesOf(clone)], [[4, 5, 6, 7, 0, 1, 2, 3], [0, 1]]);
  assertEquals([clone.getNumPatches(), clone.getControlVerticesPerPatch()], [2, 4]);
  assertEquals(clone.getPatchInfo(), { patchType: RECT, degree: 1, basis: BEZIER });
});

Deno.test("a texture displaces along the normal, by its filters and mip levels", () => {
  using device = createDevice(1);
  using texture = device.createTexture(8, 1, 0, 0, d3d.D3DFMT_R32F, d3d.D3DPOOL_MANAGED);
  [[0, 1, 2, 3, 4, 5, 6, 7], [10, 10, 10, 10], [20, 20], [30]].forEach((heights, level) => {
    texture.lockRect(level).bits.set(new Uint8Array(Float32Array.from(heights).buffer));
    texture.unlockRect(level);
  });
  using patches = patchesOf(RECT, 1, BEZIER, single(sheet(1, 1, (u, v) => [u, v, 0, u, v]).vertices), XYZ_UV);
  const heights = (filter: number, wrap: number) => {
    patches.setDisplaceParam(texture, filter, filter, d3d.D3DTEXF_LINEAR, wrap, 0);
    return verticesOf(tessellated(patches, 3)).slice(0, 5).map(([, , z]) => z);
  };
  assertClose(heights(d3d.D3DTEXF_POINT, d3d.D3DTADDRESS_WRAP), [0, 2, 4, 6, 0]);
  assertClose(heights(d3d.D3DTEXF_LINEAR, d3d.D3DTADDRESS_WRAP), [3.5, 1.5, 3.5, 5.5, 3.5]);
  assertClose(heights(d3d.D3DTEXF_LINEAR, d3d.D3DTADDRESS_CLAMP), [0, 1.5, 3.5, 5.5, 7]);
  using mesh = roomFor(patches, 1);
  using same = patches.getDisplaceParam().texture;
  patches.tessellateAdaptive({ x: 0, y: 0, z: 0, w: 1 }, 1, 1, mesh);
  assertClose(verticesOf(mesh).map(([, , z]) => z), Array(9).fill(20));
  assert(same === texture);
});

Deno.test("N-patches round an octahedron off, and share their vertices", () => {
  const { mesh, adjacency } = d3dx.D3DXCreateSphere(null, 1, 4, 2);
  const { meshOut, adjacencyOut } = d3dx.D3DXTessellateNPatches(mesh, adjacency, 2);
  assertEquals([meshOut.getNumFaces(), meshOut.getNumVertices(), adjacencyOut], [32, 18, meshOut.generateAdjacency(0)]);
  // The edge from x to y has the control points (1, 1/3) and (1/3, 1), so its middle is at 5/8 on both axes.
  const middle = verticesOf(meshOut).find(([x, y]) => x > 0.1 && y > 0.1)!;
  assertClose(middle, [5 / 8, 5 / 8, 0, Math.SQRT1_2, Math.SQRT1_2, 0]);
});

Deno.test("quadratic normals follow an S-shaped edge", () => {
  const tilted = unit([1, 0, 1]);
  using mesh = meshOf(single([[0, 0, 0, ...tilted], [1, 0, 0, ...tilted], [0, 1, 0, ...tilted]]), XYZ_NORMAL);
  const middle = (quadratic: boolean) =>
    verticesOf(d3dx.D3DXTessellateNPatches(mesh, null, 2, quadratic).meshOut)[1].slice(3);
  assertClose(middle(false), tilted);
  assertClose(middle(true), [0, 0, 1]);
});

property("N-patches of any tangle are finite", tangles, (model) => {
  using mesh = meshOf(model, XYZ_NORMAL);
  using result = d3dx.D3DXTessellateNPatches(mesh, null, 3, true).meshOut;
  assert(verticesOf(result).flat().every(Number.isFinite));
}, 30);

Deno.test("kinds of patch that do not exist are refused", () => {
  const create = (info: Partial<d3dx.D3DXPatchInfo>) => () => d3dx.D3DXCreatePatchMesh(info, 1, 1, 0, XYZ);
  assertThrows(create({ patchType: TRI, degree: 3, basis: BSPLINE }), DirectXError, "info.basis");
  assertThrows(create({ patchType: RECT, degree: 5, basis: CATMULL_ROM }), DirectXError, "info.degree is 5");
});
