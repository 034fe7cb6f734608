import { assert, assertEquals, assertFalse } from "@std/assert";
import { property } from "@testing/property";
import * as fc from "fast-check";
import * as maths from "./mod.ts";
import { assertClose, point, rotation, v3, v4 } from "./testing/close.ts";

const P = v4(0.2, 0.4, 0.4, 0.8);
const Q = v4(-0.5, 0.1, 0.5, 0.7);
const R = v4(0.5, -0.5, 0.5, -0.5);
const S = v4(0, 0.6, 0, 0.8);
const ZERO = v4(0, 0, 0, 0);
const aboutZ = (angle) => v4(0, 0, Math.sin(angle / 2), Math.cos(angle / 2));

Deno.test("quaternion algebra", () => {
  const q = v4(1, 2, -2, 4);
  assertEquals(maths.D3DXQuaternionIdentity(), v4(0, 0, 0, 1));
  assert(maths.D3DXQuaternionIsIdentity(v4(0, 0, 0, 1)));
  for (const part of "xyzw") assertFalse(maths.D3DXQuaternionIsIdentity({ ...v4(0, 0, 0, 1), [part]: -1 }));
  assertEquals([maths.D3DXQuaternionLength(q), maths.D3DXQuaternionLengthSq(q)], [5, 25]);
  assertClose(maths.D3DXQuaternionDot(q, P), 3.4);
  assertEquals(maths.D3DXQuaternionConjugate(q), v4(-1, -2, 2, 4));
  assertClose(maths.D3DXQuaternionNormalize(q), [0.2, 0.4, -0.4, 0.8]);
  assertClose(maths.D3DXQuaternionInverse(q), [-0.04, -0.08, 0.08, 0.16]);
  assertEquals([maths.D3DXQuaternionInverse(ZERO), maths.D3DXQuaternionNormalize(ZERO)], [ZERO, ZERO]);
});

Deno.test("products, logarithms, axes and splines match Wine", () => {
  const out = { ...P };
  assertClose(maths.D3DXQuaternionMultiply(out, Q, out), [-0.42, 0.66, 0.46, 0.42]);
  assertClose(maths.D3DXQuaternionLn(P), [0.2145004, 0.4290008, 0.4290008, 0]);
  assertClose(maths.D3DXQuaternionLn(R), [1.2092, -1.2092, 1.2092, 0]);
  assertClose(maths.D3DXQuaternionLn(v4(1, 2, -3, 4)), [1, 2, -3, 0]);
  assertClose(maths.D3DXQuaternionLn(v4(0, 0, 0, -1)), ZERO);
  assertClose(maths.D3DXQuaternionExp(v4(1, 2, -3, 4)), [-0.1509214, -0.3018427, 0.452764, -0.825299]);
  assertClose(maths.D3DXQuaternionToAxisAngle(P), { axis: v3(0.2, 0.4, 0.4), angle: 1.287002 });
  assertClose(maths.D3DXQuaternionRotationAxis(v3(0, 0, 0), 1), [0, 0, 0, 0.8775826]);
  assertClose(maths.D3DXQuaternionSquad(P, Q, R, S, 0.3), [-0.1773151, 0.4153135, 0.2738095, 0.8491775]);
  assertClose(maths.D3DXQuaternionSquadSetup(S, P, R, Q), {
    a: v4(0.405577, 0.1777445, 0.650477, 0.6170849),
    b: v4(-0.4456551, 0.3767023, -0.8090274, 0.07043704),
    c: v4(-0.5, 0.5, -0.5, 0.5),
  });
});

Deno.test("interpolating turns about one axis interpolates their angles", () => {
  assertClose(maths.D3DXQuaternionSlerp(aboutZ(1), aboutZ(3), 0.25), aboutZ(1.5));
  assertClose(maths.D3DXQuaternionSlerp(aboutZ(0), aboutZ(2 * Math.PI - 1), 0.25), aboutZ(-0.25));
  assertClose(maths.D3DXQuaternionBaryCentric(aboutZ(0), aboutZ(1), aboutZ(2), 0.5, 0.125), aboutZ(0.75));
  const keys = [-0.5, 0, 0.5, 1].map(aboutZ);
  const { a, b, c } = maths.D3DXQuaternionSquadSetup(...keys);
  assertClose(maths.D3DXQuaternionSquad(keys[1], a, b, c, 0.3), aboutZ(0.15));
});

Deno.test("degenerate rotations give no NaN", () => {
  assertClose(maths.D3DXQuaternionSlerp(P, P, 0.3), P);
  assertClose(maths.D3DXQuaternionBaryCentric(P, Q, S, 0, 0), P);
  assertClose(maths.D3DXQuaternionExp(ZERO), [0, 0, 0, 1]);
  assertEquals(maths.D3DXQuaternionToAxisAngle(v4(0, 0, 0, 1.0000001)).angle, 0);
});

property("a quaternion survives its matrix, up to its sign", rotation, (q) => {
  const again = maths.D3DXQuaternionRotationMatrix(maths.D3DXMatrixRotationQuaternion(q));
  assertClose(maths.D3DXVec4Scale(again, Math.sign(maths.D3DXQuaternionDot(q, again))), q);
});

property("quaternions and matrices agree", fc.tuple(rotation, rotation, point), ([p, q, { x, y, z }]) => {
  const matrixOf = (turn) => maths.D3DXMatrixRotationQuaternion(turn);
  assertClose(matrixOf(maths.D3DXQuaternionMultiply(p, q)), maths.D3DXMatrixMultiply(matrixOf(p), matrixOf(q)));
  assertClose(matrixOf(maths.D3DXQuaternionRotationAxis(v3(x, y, 1), z)), maths.D3DXMatrixRotationAxis(v3(x, y, 1), z));
  const rollThenYaw = maths.D3DXMatrixMultiply(maths.D3DXMatrixRotationZ(z), maths.D3DXMatrixRotationY(x));
  assertClose(matrixOf(maths.D3DXQuaternionRotationYawPitchRoll(x, 0, z)), rollThenYaw);
});
