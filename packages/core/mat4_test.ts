import { assertAlmostEquals, assertEquals } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import * as mat4 from "./mat4.ts";
import * as vec3 from "./vec3.ts";

const assertClose = (actual, expected, tolerance = 1e-5) =>
  Object.values(actual).forEach((value, i) => assertAlmostEquals(value, expected[i], tolerance));
const matrix = fc.array(fc.integer({ min: -4, max: 4 }), { minLength: 16, maxLength: 16 });

Deno.test("a quarter turn about y takes z to x", () => {
  assertClose(vec3.transformDirection(vec3.of(0, 0, 1), mat4.rotation(vec3.of(0, 3, 0), Math.PI / 2)), [1, 0, 0]);
});

Deno.test("a camera maps its frustum to the clip cube", () => {
  const view = mat4.lookAt(vec3.of(5, 0, 0), vec3.of(0, 0, 0), vec3.of(0, 1, 0));
  const camera = mat4.multiply(view, mat4.perspective(Math.PI / 2, 2, 1, 9));
  assertClose(vec3.transformPoint(vec3.of(4, 1, 2), camera), [1, 1, 0]);
  assertClose(vec3.transformPoint(vec3.of(-4, -9, 0), camera), [0, -1, 1]);
});

property("a matrix times its inverse is the identity", matrix, (m) => {
  const inverse = mat4.invert(m);
  assertEquals(inverse === null, mat4.determinant(m) === 0);
  if (inverse) assertClose(mat4.multiply(m, inverse), mat4.identity(), 1e-3);
});

property("transposing reverses a product, also in place", fc.tuple(matrix, matrix), ([a, b]) => {
  const out = mat4.transpose(a);
  assertClose(mat4.multiply(mat4.transpose(b), out, out), mat4.transpose(mat4.multiply(a, b)), 0);
});

Deno.test("a translation moves points, and not directions", () => {
  const move = mat4.translation(10, 20, 30);
  const v = vec3.of(1, 2, 3);
  assertEquals([vec3.transformPoint(v, move), vec3.transformDirection(v, move)], [vec3.of(11, 22, 33), v]);
});
