import * as mat4 from "@softdx/core/mat4";
import { assert, assertAlmostEquals, assertEquals } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import { measureXModel, placeFrames, sceneRoot, splitVertices, triangulate } from "../mod.ts";
import { modelOf, SCENE, SQUARE } from "../testing/samples.ts";

const polygon = (size: number) => ({
  starts: Uint32Array.of(0, size),
  indices: new Uint32Array(size).map((_, i) => i),
});

Deno.test("convex polygons become fans, and points and lines nothing", () => {
  const faces = { starts: Uint32Array.of(0, 2, 6, 7), indices: Uint32Array.of(0, 1, 0, 1, 2, 3, 0) };
  const result = triangulate([0, 0, 0, 0, 1, 0, 1, 1, 0, 1, 0, 0], faces);
  assertEquals(result, { corners: Uint32Array.of(2, 3, 4, 2, 4, 5), faces: Uint32Array.of(1, 1) });
  assertEquals(triangulate(new Float32Array(15), polygon(5)).faces.length, 3);
});

const stars = fc.tuple(
  fc.array(fc.integer({ min: 1, max: 20 }), { minLength: 4, maxLength: 30 }),
  fc.nat(2),
  fc.constantFrom(1, -1),
);

property("a star in any plane is covered once, with its own winding", stars, ([radii, axis, winding]) => {
  const step = winding * 2 * Math.PI / radii.length;
  const points = radii.map((r, i) => [r * Math.cos(i * step), r * Math.sin(i * step)]);
  const { corners } = triangulate(
    points.flatMap((point) => point.toSpliced(axis, 0, 0.3 * point[0])),
    polygon(radii.length),
  );
  assertEquals(corners.length, 3 * (radii.length - 2));
  let total = 0;
  for (let at = 0; at < corners.length; at += 3) {
    const [a, b, c] = [...corners.subarray(at, at + 3)].map((corner) => points[corner]);
    const area = winding * ((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;
    assert(area > -1e-9);
    total += area;
  }
  const wedges = radii.reduce((sum, r, i) => sum + r * radii[(i + 1) % radii.length], 0);
  assertAlmostEquals(total, wedges * Math.abs(Math.sin(step)) / 2, 1e-6);
});

Deno.test("a vertex is copied only where its normals differ", () => {
  const { sources, normals, indices } = splitVertices(modelOf(SCENE).frames[0].meshes[0]);
  assertEquals([[...sources], [...indices]], [[0, 1, 2, 3, 4, 0, 1], [0, 1, 2, 3, 5, 4, 6]]);
  assertEquals([...normals!.subarray(9)], [0, 0, -1, -1, 0, 0, -1, 0, 0, -1, 0, 0]);
  const [flat] = modelOf(`Mesh { ${SQUARE} MeshNormals { 2; 0;0;1;, 0;0;1;; 2; 3;0,0,0;, 3;1,1,1;; } }`).meshes;
  assertEquals(splitVertices(flat).sources.length, 4);
});

Deno.test("each reference places its frame again, and a pose replaces its matrix", () => {
  const model = modelOf(`Frame Leaf { Mesh { ${SQUARE} } } Frame A { { Leaf } }
    Frame B { FrameTransformMatrix { 1,0,0,0, 0,1,0,0, 0,0,1,0, 5,0,0,1;; } { Leaf } }`);
  assertEquals(measureXModel(model), { triangles: 4, box: { min: [0, 0, 0], max: [6, 1, 0] } });
  const places = placeFrames(sceneRoot(model), ({ name }) => name === "Leaf" ? mat4.translation(1, 0, 0) : null);
  assertEquals(places.map(({ frame, world }) => frame.name + world[12]), ["0", "A0", "Leaf1", "B5", "Leaf6"]);
});
