import { DirectXError } from "@softdx/core";
import * as d3d from "@softdx/d3dim/d3d9";
import { assert, assertEquals, assertThrows } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import * as d3dx from "../mod.ts";
import {
  assertClose,
  cross,
  dot,
  facesOf,
  FRAMES,
  indicesOf,
  meshOf,
  type Model,
  sheet,
  sum,
  tangles,
  unit,
  verticesOf,
  XYZ_UV,
} from "../testing/meshes.ts";
import * as wine from "../testing/wine_meshes.ts";

const { D3DDECLUSAGE_TEXCOORD, D3DDECLUSAGE_TANGENT, D3DDECLUSAGE_BINORMAL, D3DDECLUSAGE_NORMAL } = d3d;
const NEVER = [-1.01, -0.01, -1.01] as const;
const USUAL = [0.01, 0.25, 0.01] as const;

const framesOf = (mesh: d3dx.D3DXMesh) =>
  verticesOf(mesh).map((all) => ({ uv: all.slice(3, 5), n: all.slice(5, 8), t: all.slice(8, 11), b: all.slice(11) }));

function run(mesh: d3dx.D3DXMesh, options: number, thresholds: readonly [number, number, number], smooth = false) {
  const semantics = [
    D3DDECLUSAGE_TEXCOORD,
    0,
    D3DDECLUSAGE_TANGENT,
    0,
    D3DDECLUSAGE_BINORMAL,
    0,
    D3DDECLUSAGE_NORMAL,
    0,
  ] as const;
  return d3dx.D3DXComputeTangentFrameEx(
    mesh,
    ...semantics,
    options,
    smooth ? mesh.generateAdjacency(1e-5) : null,
    ...thresholds,
  );
}

function compute(model: Model, options = 0, thresholds: readonly [number, number, number] = NEVER, smooth = false) {
  using mesh = meshOf(model, FRAMES);
  using result = run(mesh, options | d3dx.D3DXTANGENT_CALCULATE_NORMALS, thresholds, smooth).meshOut!;
  assertEquals(facesOf(result), facesOf(mesh));
  return framesOf(result);
}

Deno.test("normals match Wine's, with and without adjacency", () => {
  const sphere = d3dx.D3DXCreateSphere(null, 2, 4, 4);
  const cylinder = d3dx.D3DXCreateCylinder(null, 1, 2, 3, 3, 2);
  d3dx.D3DXComputeNormals(sphere.mesh);
  d3dx.D3DXComputeNormals(cylinder.mesh, cylinder.adjacency);
  assertClose(verticesOf(sphere.mesh).flat(), wine.sphereNormals, 1e-4);
  assertClose(verticesOf(cylinder.mesh).flat(), wine.cylinderNormals, 1e-4);
});

Deno.test("the frames of a torus are its derivatives, also at the seams", () => {
  const { sin, cos, PI } = Math;
  const torus = sheet(48, 48, (u, v) => {
    const reach = 3 + cos(2 * PI * v);
    return [reach * cos(2 * PI * u), reach * sin(2 * PI * u), sin(2 * PI * v), u, v];
  });
  for (const thresholds of [NEVER, USUAL]) {
    const frames = compute(torus, 0, thresholds, true);
    assertEquals(frames.length, 49 * 49);
    for (const { uv, n, t, b } of frames) {
      const [p, q] = uv.map((value) => 2 * PI * value);
      assertClose([...n, ...t, ...b], [
        cos(q) * cos(p),
        cos(q) * sin(p),
        sin(q),
        -sin(p),
        cos(p),
        0,
        -sin(q) * cos(p),
        -sin(q) * sin(p),
        cos(q),
      ], 0.01);
    }
  }
});

Deno.test("each way of orthogonalizing treats a sheared texture its own way", () => {
  const sheared = sheet(1, 1, (u, v) => [2 * u + 3 * v, 3 * v, 0, u, v]);
  const half = Math.SQRT1_2;
  const first = (options: number) => {
    const [{ t, b }] = compute(sheared, options);
    return [...t.slice(0, 2), ...b.slice(0, 2)];
  };
  const [c, s] = [Math.cos(Math.PI / 8), Math.sin(Math.PI / 8)];
  assertClose(first(0), [c, -s, s, c]);
  assertClose(first(d3dx.D3DXTANGENT_ORTHOGONALIZE_FROM_U), [1, 0, 0, 1]);
  assertClose(first(d3dx.D3DXTANGENT_ORTHOGONALIZE_FROM_V), [half, -half, half, half]);
  assertClose(first(d3dx.D3DXTANGENT_DONT_ORTHOGONALIZE), [1, 0, half, half]);
  assertClose(first(d3dx.D3DXTANGENT_DONT_ORTHOGONALIZE | d3dx.D3DXTANGENT_DONT_NORMALIZE_PARTIALS), [2, 0, 3, 3]);
  assertClose(compute(sheared, d3dx.D3DXTANGENT_WIND_CW)[0].n, [0, 0, -1]);
  assertThrows(
    () => first(d3dx.D3DXTANGENT_DONT_ORTHOGONALIZE | d3dx.D3DXTANGENT_ORTHOGONALIZE_FROM_U),
    DirectXError,
    "more than one",
  );
});

/** At vertex 0, a right angle of area 1/2 faces +z, and half a right angle of area 2 faces +y. */
const fold: Model = { vertices: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [4, 0, 4]], indices: [0, 1, 2, 0, 3, 1] };

Deno.test("faces are weighted by angle, by area or equally", () => {
  assertClose(compute(fold)[0].n, unit([0, 1, 2]));
  assertClose(compute(fold, d3dx.D3DXTANGENT_WEIGHT_BY_AREA)[0].n, unit([0, 4, 1]));
  assertClose(compute(fold, d3dx.D3DXTANGENT_WEIGHT_EQUAL)[0].n, unit([0, 1, 1]));
});

Deno.test("the normal threshold makes a hard edge", () => {
  assertEquals(compute(fold, 0, [-1.01, -0.01, -0.1]).length, 4);
  const normals = compute(fold, 0, [-1.01, -0.01, 0.1]).flatMap(({ n }) => n);
  assertClose(normals, [0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 1, 0, 0, 1, 0, 0, 1, 0]);
});

Deno.test("wrapping takes the short way round", () => {
  const wrapped = sheet(1, 1, (u, v) => [u, v, 0, u ? 0.1 : 0.9, v ? 0.1 : 0.9]);
  const signs = (options: number) => compute(wrapped, options).map(({ t, b }) => [t[0], b[1]])[0];
  assertEquals([0, d3dx.D3DXTANGENT_WRAP_U, d3dx.D3DXTANGENT_WRAP_V, d3dx.D3DXTANGENT_WRAP_UV].map(signs), [
    [-1, -1],
    [1, -1],
    [-1, 1],
    [1, 1],
  ]);
});

const mirrored = sheet(2, 1, (u, v) => [u, v, 0, Math.abs(2 * u - 1), v, 0, 0, 1]);

Deno.test("a mirrored texture is split, which cannot be done in place", () => {
  using mesh = meshOf(mirrored, FRAMES);
  const { meshOut, vertexMapping } = run(mesh, 0, USUAL);
  const frames = framesOf(meshOut!);
  const before = verticesOf(mesh);
  assertEquals([...vertexMapping], [0, 1, 2, 3, 4, 5, 1, 4]);
  assertEquals(indicesOf(meshOut!).map((index) => frames[index].t[0]), [...Array(6).fill(-1), ...Array(6).fill(1)]);
  assert(frames.every(({ b }) => b[1] === 1));
  assertThrows(() => run(mesh, d3dx.D3DXTANGENT_GENERATE_IN_PLACE, USUAL), DirectXError, "vertex 1 must be split");
  assertThrows(() => d3dx.D3DXComputeTangentFrame(mesh), DirectXError, "must be split");
  assertEquals(verticesOf(mesh), before);
});

Deno.test("a vertex where the partials cancel is split for each face", () => {
  const rim = Array.from({ length: 9 }, (_, i) => [Math.cos(i * Math.PI / 4), Math.sin(i * Math.PI / 4), 0, i / 8, 1]);
  const fan = { vertices: [[0, 0, 0, 0.5, 0], ...rim], indices: rim.slice(1).flatMap((_, i) => [0, i + 1, i + 2]) };
  assertEquals(compute(fan, 0, [-1.01, -0.01, -1.01]).length, 10);
  assertEquals(compute(fan, 0, [-1.01, 0.25, -1.01]).length, 17);
});

Deno.test("the two short forms store u in the binormal, as the SDK's help has it", () => {
  for (const call of [d3dx.D3DXComputeTangentFrame, (mesh: d3dx.D3DXMesh) => d3dx.D3DXComputeTangent(mesh, 0, 0, 0)]) {
    using mesh = meshOf(sheet(1, 1, (u, v) => [u, v, 0, u, v, 0, 0, 1]), FRAMES);
    call(mesh);
    assertClose(verticesOf(mesh)[3].slice(5), [0, 0, 1, 0, 1, 0, 1, 0, 0]);
  }
});

Deno.test("convertMesh computes only what is lacking", () => {
  using bare = meshOf({ ...mirrored, vertices: mirrored.vertices.map((vertex) => vertex.slice(0, 5)) }, XYZ_UV);
  assertClose(verticesOf(d3dx.convertMesh(bare, { declaration: FRAMES }))[2].slice(5), [0, 0, 1, 1, 0, 0, 0, 1, 0]);
  assertEquals(d3dx.convertMesh(bare, { declaration: FRAMES, splitVertices: true }).getNumVertices(), 8);
  const idle = d3dx.convertMesh(bare, { declaration: FRAMES, computeNormals: false, computeTangents: false });
  assertEquals(verticesOf(idle)[2].slice(5), Array(9).fill(0));
  assertEquals(verticesOf(d3dx.convertMesh(idle, { fvf: d3d.D3DFVF_XYZ | d3d.D3DFVF_NORMAL }))[2], [1, 0, 0, 0, 0, 0]);
  using sphere = d3dx.D3DXCreateSphere(null, 1, 4, 4).mesh;
  assertThrows(() => d3dx.convertMesh(sphere, { declaration: FRAMES }), DirectXError, "no TEXCOORD0");
});

const settings = fc.record({
  options: fc.subarray([d3dx.D3DXTANGENT_WRAP_UV, d3dx.D3DXTANGENT_WEIGHT_BY_AREA, d3dx.D3DXTANGENT_WIND_CW]).map(sum),
  from: fc.constantFrom(0, d3dx.D3DXTANGENT_ORTHOGONALIZE_FROM_U, d3dx.D3DXTANGENT_ORTHOGONALIZE_FROM_V),
  thresholds: fc.constantFrom<readonly [number, number, number]>(NEVER, USUAL, [0.9, 0.9, 0.9]),
  smooth: fc.boolean(),
});

property("frames are orthonormal on any tangle", fc.tuple(tangles, settings), ([model, given]) => {
  const frames = compute(model, given.options | given.from, given.thresholds, given.smooth);
  for (const { n, t, b } of frames) {
    assertClose([dot(n, n), dot(t, t), dot(b, b), dot(n, t), dot(n, b), dot(t, b)], [1, 1, 1, 0, 0, 0]);
  }
  if (given.thresholds === NEVER) assertEquals(frames.length, model.vertices.length);
}, 500);

const direction = fc.array(fc.integer({ min: -5, max: 5 }), { minLength: 3, maxLength: 3 });

property("frames follow u and v on any plane", fc.tuple(direction, direction, fc.boolean()), ([across, up, flips]) => {
  const down = cross(across, up);
  const sign = flips ? -1 : 1;
  fc.pre(dot(down, down) > 0);
  for (
    const { t, b } of compute(
      sheet(2, 2, (u, v) => [...across.map((x, k) => x * u + down[k] * v), sign * u, v]),
      0,
      USUAL,
    )
  ) {
    assertClose([...t, ...b], [...unit(across).map((x) => sign * x), ...unit(down)]);
  }
});

Deno.test("positions that are not finite spoil no frame", () => {
  const model = sheet(3, 3, (u, v) => [u || NaN, v || Infinity, 0, u, v]);
  assert(compute(model, 0, USUAL, true).every(({ n, t, b }) => [...n, ...t, ...b].every(Number.isFinite)));
});

Deno.test("a vertex whose faces have no area gets a normal of zero", () => {
  using mesh = d3dx.D3DXCreatePolygon(null, 0, 3).mesh;
  d3dx.D3DXComputeNormals(mesh);
  assertClose(verticesOf(mesh).flat(), Array(24).fill(0));
});

Deno.test("convertMesh gives a whole frame even to a vertex whose faces have no area", () => {
  using flat = d3dx.D3DXCreatePolygon(null, 0, 3).mesh.cloneMesh(0, FRAMES.slice(0, 2));
  using framed = d3dx.convertMesh(flat, { declaration: FRAMES });
  for (const vertex of verticesOf(framed)) {
    const axes = [5, 8, 11].map((at) => vertex.slice(at, at + 3));
    assertClose(axes.flatMap((a) => axes.map((b) => dot(a, b))), [1, 0, 0, 0, 1, 0, 0, 0, 1]);
  }
});
