import * as vec3 from "@softdx/core/vec3";
import { assert, assertEquals } from "@std/assert";
import * as rm from "../mod.ts";
import { assertClose, v } from "../testing/stage.ts";

Deno.test("vector arithmetic", () => {
  const a = v(1, 2, 2);
  const b = v(0, 1, 0);
  const out = v(0, 0, 0);
  assertEquals([rm.D3DRMVectorAdd(a, b), rm.D3DRMVectorSubtract(a, b)], [v(1, 3, 2), v(1, 1, 2)]);
  assertEquals([rm.D3DRMVectorDotProduct(a, b), rm.D3DRMVectorModulus(a)], [2, 3]);
  assertClose(rm.D3DRMVectorCrossProduct(a, b), v(-2, 0, 1));
  assert(rm.D3DRMVectorScale(a, 2, out) === out);
  assertEquals(out, v(2, 4, 4));
  assertClose([rm.D3DRMVectorNormalize(a), rm.D3DRMVectorNormalize(v(0, 0, 0))], [v(1 / 3, 2 / 3, 2 / 3), v(1, 0, 0)]);
  assertClose(rm.D3DRMVectorReflect(a, b), v(-1, 2, -2));
  assertClose(rm.D3DRMVectorRotate(v(3, 0, 0), v(0, 0, 5), Math.PI / 2), v(0, 1, 0));
});

Deno.test("random vectors have length 1 and reach every octant", () => {
  const vectors = Array.from({ length: 400 }, () => rm.D3DRMVectorRandom());
  for (const vector of vectors) assertClose(vec3.length(vector), 1);
  assertEquals(new Set(vectors.map(({ x, y, z }) => `${x > 0} ${y > 0} ${z > 0}`)).size, 8);
});

Deno.test("quaternions add angles, and slerp takes the shorter way", () => {
  const about = (angle: number) => rm.D3DRMQuaternionFromRotation(v(0, 2, 0), angle);
  assertClose(about(1), { s: Math.cos(0.5), v: v(0, Math.sin(0.5), 0) });
  assertClose(rm.D3DRMQuaternionMultiply(about(1), about(0.5)), about(1.5));
  assertClose(rm.D3DRMQuaternionMultiply({ s: 0, v: v(1, 0, 0) }, { s: 0, v: v(0, 1, 0) }), { s: 0, v: v(0, 0, 1) });
  assertClose(rm.D3DRMQuaternionSlerp(about(0), about(2), 0.25), about(0.5));
  assertClose(rm.D3DRMQuaternionSlerp(about(0), about(2 * Math.PI - 1), 0.5), about(-0.5));
  assertClose(rm.D3DRMQuaternionSlerp(about(1), about(1), 0.5), about(1));
  assertClose(rm.D3DRMMatrixFromQuaternion(about(Math.PI / 2)), [0, 0, 1, 0, 0, 1, 0, 0, -1, 0, 0, 0, 0, 0, 0, 1]);
});

Deno.test("colours clamp and truncate, and every byte comes back", () => {
  assertEquals([rm.D3DRMCreateColorRGB(2, 0.5, -1), rm.D3DRMCreateColorRGBA(0, 0, 1, 0.25)], [0xffff7f00, 0x3f0000ff]);
  for (let byte = 0; byte < 256; byte++) {
    const color = (byte << 24 | 255 - byte << 16 | (byte ^ 85) << 8 | byte >> 1) >>> 0;
    const [r, g, b, a] = [rm.D3DRMColorGetRed, rm.D3DRMColorGetGreen, rm.D3DRMColorGetBlue, rm.D3DRMColorGetAlpha].map((
      get,
    ) => get(color));
    assertEquals(rm.D3DRMCreateColorRGBA(r, g, b, a), color);
  }
});
