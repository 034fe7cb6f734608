import type { MatrixLike } from "@softdx/core";
import * as mat4 from "@softdx/core/mat4";
import { assertAlmostEquals, assertEquals } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import { animationLength, animationMatrix, matrixToPose, poseToMatrix, sampleAnimation } from "../mod.ts";
import { modelOf, SCENE } from "../testing/samples.ts";
import { findKey } from "./sample.ts";

const [wave] = modelOf(SCENE).animationSets;
const [arm, body] = wave.animations;

function assertClose(actual: MatrixLike, ...steps: MatrixLike[]): void {
  const expected = steps.reduce((a, b) => mat4.multiply(a, b));
  for (let i = 0; i < 16; i++) assertAlmostEquals(actual[i], expected[i], 1e-4);
}

Deno.test("times outside the keys hold the first or last", () => {
  const found = [-5, 10, 15, 40, 99, NaN].map((time) => Object.values(findKey([10, 30, 30, 40], time)));
  assertEquals(found, [[0, 0, 0], [0, 0, 0], [0, 1, 0.25], [3, 3, 0], [3, 3, 0], [0, 0, 0]]);
  assertEquals(animationLength(wave), 60);
});

Deno.test("a file's quaternion turns the other way, at a steady rate", () => {
  assertClose(animationMatrix(arm, 15), mat4.rotation({ x: 0, y: 0, z: 1 }, Math.PI / 8), mat4.translation(0, 1, 1));
});

Deno.test("matrix keys turn without shrinking", () => {
  const turn = mat4.rotation({ x: 0, y: 1, z: 0 }, Math.PI / 4);
  assertClose(animationMatrix(body, 30), mat4.scaling(2, 2, 2), turn, mat4.translation(10, 0, 5));
});

Deno.test("rotations take the shorter arc, and parts with no keys keep the frame's", () => {
  const [animation] = modelOf(`Frame A { FrameTransformMatrix { 3,0,0,0, 0,3,0,0, 0,0,3,0, 7,0,0,1;; } }
    Animation { { A } AnimationKey { 0; 2; 0;4;1,0,0,0;;, 2;4;-1,1,0,0;;; } }`).animations;
  assertEquals(sampleAnimation(animation, 1).position, null);
  const turn = mat4.rotation({ x: 1, y: 0, z: 0 }, Math.PI / 4);
  assertClose(animationMatrix(animation, 1), mat4.scaling(3, 3, 3), turn, mat4.translation(7, 0, 0));
});

const small = fc.integer({ min: -3, max: 3 });
const vectors = fc.record({ x: small, y: small, z: small });

property(
  "a pose gives its matrix back, mirrored or flattened too",
  fc.tuple(vectors, vectors, small),
  ([scale, axis, angle]) => {
    const steps = [
      mat4.scaling(scale.x, scale.y, scale.z),
      mat4.rotation({ ...axis, x: axis.x || 1 }, angle),
      mat4.translation(1, 2, 3),
    ];
    assertClose(poseToMatrix(matrixToPose(steps.reduce((a, b) => mat4.multiply(a, b)))), ...steps);
  },
  500,
);
