import { DirectXError } from "@softdx/core";
import { assert, assertEquals, assertFalse, assertStrictEquals, assertThrows } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import * as maths from "./mod.ts";
import { assertClose, point, rotation, v2, v3, v4 } from "./testing/close.ts";

const { D3DXVec3TransformCoord: apply } = maths;
const QUARTER = Math.PI / 2;
const IDENTITY = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

Deno.test("identity, product, transpose, determinant and inverse", () => {
  assertEquals([...maths.D3DXMatrixIdentity()], IDENTITY);
  assert(maths.D3DXMatrixIsIdentity(IDENTITY));
  for (let i = 0; i < 16; i++) assertFalse(maths.D3DXMatrixIsIdentity(IDENTITY.with(i, 0.5)));
  const move = maths.D3DXMatrixTranslation(1, 2, 3);
  const scale = maths.D3DXMatrixScaling(2, 4, 8);
  const product = [2, 0, 0, 0, 0, 4, 0, 0, 0, 0, 8, 0, 2, 8, 24, 1];
  const transposed = [2, 0, 0, 2, 0, 4, 0, 8, 0, 0, 8, 24, 0, 0, 0, 1];
  assertClose(maths.D3DXMatrixMultiply(move, scale), product);
  assertClose(maths.D3DXMatrixTranspose(product), transposed);
  assertClose(maths.D3DXMatrixMultiplyTranspose(move, scale, move), transposed);
  assertEquals(maths.D3DXMatrixDeterminant(product), 64);
  const out = Float32Array.from(product);
  const { matrix, determinant } = maths.D3DXMatrixInverse(out, out);
  assertStrictEquals(matrix, out);
  assertClose([matrix, determinant], [[0.5, 0, 0, 0, 0, 0.25, 0, 0, 0, 0, 0.125, 0, -1, -2, -3, 1], 64]);
  assertEquals(maths.D3DXMatrixInverse(maths.D3DXMatrixScaling(1, 0, 1)), null);
});

Deno.test("rotations turn clockwise in a left-handed space", () => {
  const v = v3(1, 2, 3);
  assertClose(apply(v, maths.D3DXMatrixRotationX(QUARTER)), [1, -3, 2]);
  assertClose(apply(v, maths.D3DXMatrixRotationY(QUARTER)), [3, 2, -1]);
  assertClose(apply(v, maths.D3DXMatrixRotationZ(QUARTER)), [-2, 1, 3]);
  assertClose(apply(v, maths.D3DXMatrixRotationAxis(v3(5, 5, 5), 2 * Math.PI / 3)), [3, 1, 2]);
  assertClose(apply(v, maths.D3DXMatrixRotationQuaternion(v4(0.5, 0.5, 0.5, 0.5))), [3, 1, 2]);
});

property("yaw, pitch and roll are turns about z, x and y", point, ({ x: yaw, y: pitch, z: roll }) => {
  const turns = [maths.D3DXMatrixRotationZ(roll), maths.D3DXMatrixRotationX(pitch), maths.D3DXMatrixRotationY(yaw)];
  const expected = turns.reduce((a, b) => maths.D3DXMatrixMultiply(a, b));
  assertClose(maths.D3DXMatrixRotationYawPitchRoll(yaw, pitch, roll), expected);
});

Deno.test("a camera looks along +z when left-handed, and along -z when right-handed", () => {
  const camera = [v3(1, 2, 3), v3(9, 2, 3), v3(0, 5, 0)];
  assertClose(apply(v3(5, 4, 4), maths.D3DXMatrixLookAtLH(...camera)), [-1, 2, 4]);
  assertClose(apply(v3(5, 4, 4), maths.D3DXMatrixLookAtRH(...camera)), [1, 2, -4]);
});

for (
  const [name, args, nearCorner, farCorner] of [
    ["Ortho", [4, 6, 2, 10], [-2, -3], [2, 3]],
    ["OrthoOffCenter", [-1, 3, 2, 8, 2, 10], [-1, 2], [3, 8]],
    ["Perspective", [4, 6, 2, 10], [-2, -3], [10, 15]],
    ["PerspectiveOffCenter", [-1, 3, 2, 8, 2, 10], [-1, 2], [15, 40]],
    ["PerspectiveFov", [QUARTER, 1.5, 2, 10], [-3, -2], [15, 10]],
  ]
) {
  for (const [hand, forward] of [["LH", 1], ["RH", -1]]) {
    Deno.test(`D3DXMatrix${name}${hand} maps the view's corners to those of clip space`, () => {
      const m = maths[`D3DXMatrix${name}${hand}`](...args);
      assertClose(apply(v3(...nearCorner, 2 * forward), m), [-1, -1, 0]);
      assertClose(apply(v3(...farCorner, 10 * forward), m), [1, 1, 1]);
      assert(maths.D3DXVec3Transform(v3(0, 0, 5 * forward), m).w > 0);
    });
  }
}

Deno.test("reflections and shadows", () => {
  const floor = { a: 0, b: 2, c: 0, d: -2 };
  assertClose(apply(v3(1, 4, 3), maths.D3DXMatrixReflect(floor)), [1, -2, 3]);
  assertClose(apply(v3(0, 0, 0), maths.D3DXMatrixReflect({ a: 1, b: 2, c: -2, d: 6 })), [-4 / 3, -8 / 3, 8 / 3]);
  assertClose(apply(v3(1, 3, 2), maths.D3DXMatrixShadow(v4(0, 5, 0, 1), floor)), [2, 1, 4]);
  assertClose(apply(v3(1, 3, 2), maths.D3DXMatrixShadow(v4(1, 1, 0, 0), floor)), [-1, 1, 2]);
});

const parts = fc.tuple(point, rotation, point, point, rotation, point);
property("a transformation is the product that the SDK documents", parts, (args) => {
  const [scalingCenter, axes, scale, rotationCenter, turn, offset] = args;
  const move = ({ x, y, z }, sign = 1) => maths.D3DXMatrixTranslation(sign * x, sign * y, sign * z);
  const expected = [
    move(scalingCenter, -1),
    maths.D3DXMatrixRotationQuaternion(maths.D3DXQuaternionConjugate(axes)),
    maths.D3DXMatrixScaling(scale.x, scale.y, scale.z),
    maths.D3DXMatrixRotationQuaternion(axes),
    move(scalingCenter),
    move(rotationCenter, -1),
    maths.D3DXMatrixRotationQuaternion(turn),
    move(rotationCenter),
    move(offset),
  ].reduce((a, b) => maths.D3DXMatrixMultiply(a, b));
  assertClose(maths.D3DXMatrixTransformation(...args), expected, 1e-4);
});

Deno.test("transformations with null parts, and an affine one, match Wine", () => {
  const center = v3(1, -2, 3);
  const offset = v3(-4, 0.5, 2);
  assertClose(maths.D3DXMatrixTransformation(null, null, null, null, null, null), IDENTITY);
  const unscaled = maths.D3DXMatrixTransformation(center, v4(1, 2, -3, 4), null, null, null, offset);
  assertClose(unscaled, maths.D3DXMatrixTranslation(-4, 0.5, 2));
  assertClose(
    maths.D3DXMatrixAffineTransformation(2, center, v4(0.2, 0.4, 0.4, 0.8), offset),
    [0.72, 1.6, -0.96, 0, -0.96, 1.2, 1.28, 0, 1.6, 0, 1.2, 0, -6.72, -1.1, 4.96, 1],
  );
});

Deno.test("2D transformations leave z alone", () => {
  const affine = maths.D3DXMatrixAffineTransformation2D(2, v2(1, 0), QUARTER, v2(10, 20));
  assertClose(apply(v3(2, 1, 7), affine), [9, 23, 7]);
  const general = maths.D3DXMatrixTransformation2D(v2(1, 1), QUARTER, v2(2, 3), v2(1, 0), QUARTER, v2(10, 20));
  assertClose(apply(v3(2, 2, 7), general), [8, 23, 7]);
  assertClose(maths.D3DXMatrixTransformation2D(null, 1, null, null, 0, null), IDENTITY);
});

const scales = point.filter(({ x, y, z }) => x * y * z !== 0);
property("a decomposed matrix composes again, mirrored or not", fc.tuple(scales, rotation, point), ([s, r, t]) => {
  const m = maths.D3DXMatrixTransformation(null, null, s, null, r, t);
  const { scale, rotation, translation } = maths.D3DXMatrixDecompose(m);
  assertClose(scale, [Math.abs(s.x) * Math.sign(s.x * s.y * s.z), Math.abs(s.y), Math.abs(s.z)]);
  assertClose(maths.D3DXMatrixTransformation(null, null, scale, null, rotation, translation), m);
});

Deno.test("a flat matrix cannot be decomposed", () => {
  const flat = maths.D3DXMatrixScaling(2, 0, 3);
  assertEquals(assertThrows(() => maths.D3DXMatrixDecompose(flat), DirectXError, "along y is 0").hresult, 0x8876086c);
});

Deno.test("a centred projection of no size is infinite only along its diagonal", () => {
  const wide = [Infinity, 0, 0, 0, 0, Infinity, 0, 0];
  assertEquals([...maths.D3DXMatrixOrthoLH(0, 0, 1, 2)], [...wide, 0, 0, 1, 0, 0, 0, -1, 1]);
  assertEquals([...maths.D3DXMatrixPerspectiveLH(0, 0, 1, 2)], [...wide, 0, 0, 2, 1, 0, 0, -2, 0]);
});
