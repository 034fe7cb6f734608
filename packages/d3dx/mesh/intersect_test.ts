import { DirectXError } from "@softdx/core";
import { assertEquals, assertFalse, assertThrows } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import * as d3dx from "../mod.ts";

const at = (x: number, y: number, z: number) => ({ x, y, z });

Deno.test("a ray meets a triangle from either side, but not behind its start", () => {
  const corners = [at(0, 0, 4), at(4, 0, 4), at(0, 2, 4)] as const;
  assertEquals(d3dx.D3DXIntersectTri(...corners, at(1, 1, 0), at(0, 0, 2)), { u: 0.25, v: 0.5, dist: 2 });
  assertEquals(d3dx.D3DXIntersectTri(...corners, at(1, 1, 5), at(0, 0, -1)), { u: 0.25, v: 0.5, dist: 1 });
  assertEquals(d3dx.D3DXIntersectTri(...corners, at(1, 1, 5), at(0, 0, 1)), null);
  assertEquals(d3dx.D3DXIntersectTri(...corners, at(3, 1, 0), at(0, 0, 1)), null);
  assertEquals(d3dx.D3DXIntersectTri(...corners, at(-1, 1, 4), at(1, 0, 0)), null);
});

Deno.test("a ray through a box hits its near and far sides", () => {
  using mesh = d3dx.D3DXCreateBox(null, 2, 2, 2).mesh;
  mesh.lockAttributeBuffer().fill(1, 8, 10);
  mesh.unlockAttributeBuffer();
  const ray = [at(0.5, 0, -5), at(0, 0, 1)] as const;
  const { hit, faceIndex, dist, allHits } = d3dx.D3DXIntersect(mesh, ...ray);
  assertEquals([hit, faceIndex, dist, allHits.map((each) => each.dist)], [true, 11, 4, [6, 4]]);
  assertEquals(d3dx.D3DXIntersectSubset(mesh, 1, ...ray).allHits, [{ faceIndex: 8, u: 0.25, v: 0.5, dist: 6 }]);
  assertFalse(d3dx.D3DXIntersect(mesh, at(2, 0, -5), at(0, 0, 1)).hit);
});

const point = fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: -3, max: 3 }))).map(([x, y, z]) => at(x, y, z));
const box = d3dx.D3DXCreateBox(null, 2.3, 3.1, 4.7).mesh;
const { min, max } = d3dx.D3DXComputeBoundingBox(box.lockVertexBuffer(), 24, 24);
box.unlockVertexBuffer();

property(
  "a box's probe agrees with its mesh",
  fc.tuple(point, point.filter(({ x, y, z }) => !!(x || y || z))),
  (ray) => {
    assertEquals(
      d3dx.D3DXBoxBoundProbe(min, max, ...ray),
      d3dx.D3DXIntersect(box, ...ray).hit,
    );
  },
  300,
);

Deno.test("a sphere's probe looks only ahead", () => {
  const probe = (x: number, z: number) => d3dx.D3DXSphereBoundProbe(at(0, 0, 5), 2, at(x, 0, z), at(0, 0, 3));
  assertEquals([probe(1.9, 0), probe(2.1, 0), probe(0, 6), probe(0, 8)], [true, false, true, false]);
});

Deno.test("bounds skip what lies between the positions", () => {
  const floats = Float32Array.of(0, 0, 1, 99, 0, 0, 1, 99, 9, 12, 1);
  assertEquals(d3dx.D3DXComputeBoundingBox(floats, 3, 16), { min: at(0, 0, 1), max: at(9, 12, 1) });
  assertEquals(d3dx.D3DXComputeBoundingSphere(floats, 3, 16), { center: at(3, 4, 1), radius: 10 });
  assertThrows(() => d3dx.D3DXComputeBoundingBox(floats, 4, 16), DirectXError, "needs 60");
});
