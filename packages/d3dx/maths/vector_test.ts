import { assertEquals, assertStrictEquals } from "@std/assert";
import * as maths from "./mod.ts";
import { assertClose, v2, v3, v4 } from "./testing/close.ts";

const M = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16];
const A = [3, -4, 12, 84];
const B = [1, 2, -2, 4];
const C = [0, 8, 4, -4];
const D = [-1, 0, 6, 2];

for (const [size, make] of [[2, v2], [3, v3], [4, v4]]) {
  const [a, b, c, d] = [A, B, C, D].map((parts) => make(...parts));
  const length = [5, 13, 85][size - 2];
  const vectors = {
    Add: [[a, b], [4, -2, 10, 88]],
    Subtract: [[a, b], [2, -6, 14, 80]],
    Scale: [[a, -2], [-6, 8, -24, -168]],
    Minimize: [[a, b], [1, -4, -2, 4]],
    Maximize: [[a, b], [3, 2, 12, 84]],
    Lerp: [[a, b, 0.25], [2.5, -2.5, 8.5, 64]],
    Normalize: [[a], A.map((part) => part / length)],
    BaryCentric: [[a, b, c, 0.5, 0.25], [1.25, 2, 3, 22]],
    // At a quarter, Catmull-Rom weighs its points -9, 111, 29 and -3 in 128, and Hermite 54, 9, 10 and -3 in 64.
    CatmullRom: [[a, b, c, d, 0.25], A.map((_, i) => (-9 * A[i] + 111 * B[i] + 29 * C[i] - 3 * D[i]) / 128)],
    Hermite: [[a, b, c, d, 0.25], A.map((_, i) => (54 * A[i] + 9 * B[i] + 10 * C[i] - 3 * D[i]) / 64)],
  };
  for (const [name, [[first, ...rest], expected]] of Object.entries(vectors)) {
    Deno.test(`D3DXVec${size}${name} gives a new vector, or overwrites its argument`, () => {
      const call = maths[`D3DXVec${size}${name}`];
      const out = { ...first };
      assertClose(call(first, ...rest), expected.slice(0, size));
      assertStrictEquals(call(out, ...rest, out), out);
      assertClose(out, expected.slice(0, size));
    });
  }
  Deno.test(`dot products and lengths in ${size} dimensions`, () => {
    assertEquals(maths[`D3DXVec${size}Dot`](a, b), [-5, -29, 307][size - 2]);
    assertEquals(maths[`D3DXVec${size}Length`](a), length);
    assertEquals(maths[`D3DXVec${size}LengthSq`](a), length * length);
    assertEquals(maths[`D3DXVec${size}Normalize`](make(0, 0, 0, 0)), make(0, 0, 0, 0));
  });
}

Deno.test("cross products", () => {
  assertEquals(maths.D3DXVec2CCW(v2(3, 1), v2(2, 5)), 13);
  assertEquals(maths.D3DXVec3Cross(v3(1, 2, 3), v3(4, 5, 6)), v3(-3, 6, -3));
  const fromWine = v4(-1.25, -31.5, -33.5625, 77.875);
  assertEquals(maths.D3DXVec4Cross(v4(1, -2, 3, 0.5), v4(-4, 0.5, 2, 1), v4(0.25, 6, -1, 2)), fromWine);
});

for (
  const [name, input, expected] of [
    ["D3DXVec2Transform", v2(1, 2), v4(24, 28, 32, 36)],
    ["D3DXVec2TransformCoord", v2(1, 2), v2(24 / 36, 28 / 36)],
    ["D3DXVec2TransformNormal", v2(1, 2), v2(11, 14)],
    ["D3DXVec3Transform", v3(1, 2, 3), v4(51, 58, 65, 72)],
    ["D3DXVec3TransformCoord", v3(1, 2, 3), v3(51 / 72, 58 / 72, 65 / 72)],
    ["D3DXVec3TransformNormal", v3(1, 2, 3), v3(38, 44, 50)],
    ["D3DXVec4Transform", v4(1, 2, 3, 4), v4(90, 100, 110, 120)],
    ["D3DXPlaneTransform", { a: 1, b: 2, c: 3, d: 4 }, { a: 90, b: 100, c: 110, d: 120 }],
  ]
) {
  Deno.test(`${name}, alone and on an array in place`, () => {
    assertEquals(maths[name](input, M), expected);
    assertEquals(maths[`${name}Array`]([input, input], M), [expected, expected]);
    const item = { ...input };
    const items = [item];
    assertStrictEquals(maths[`${name}Array`](items, M, items), items);
    assertEquals(item, expected);
  });
}

Deno.test("projecting applies world, view, projection and viewport in turn, and unprojecting undoes it", () => {
  const viewport = { x: 10, y: 20, width: 640, height: 480, minZ: 0.25, maxZ: 0.75 };
  const projection = maths.D3DXMatrixPerspectiveLH(2, 2, 1, 3);
  const rest = [viewport, projection, maths.D3DXMatrixTranslation(0, 0, 1), maths.D3DXMatrixScaling(2, 2, 2)];
  const model = v3(0.5, 0.25, 0.5);
  const screen = v3(490, 200, 0.625);
  assertClose(maths.D3DXVec3Project(model, ...rest), screen);
  assertClose(maths.D3DXVec3Unproject(screen, ...rest), model);
  assertClose(maths.D3DXVec3ProjectArray([model, v3(0, 0, 0)], ...rest), [screen, v3(330, 260, 0.25)]);
  assertClose(maths.D3DXVec3UnprojectArray([screen, v3(330, 260, 0.25)], ...rest), [model, v3(0, 0, 0)]);
});

Deno.test("projecting skips null arguments, and a singular matrix unprojects to NaN, as in Wine", () => {
  const viewport = { x: 10, y: 20, width: 640, height: 480, minZ: 0.25, maxZ: 0.75 };
  const v = v3(1, -2, 3);
  assertEquals(maths.D3DXVec3Project(v, null, null, null, null), v);
  assertEquals(maths.D3DXVec3Unproject(v), v);
  assertEquals(maths.D3DXVec3Project(v, viewport), v3(650, 740, 1.75));
  assertEquals(maths.D3DXVec3Unproject(v, viewport, new Float32Array(16)), v3(NaN, NaN, NaN));
});
