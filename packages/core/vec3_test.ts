import { assertEquals, assertStrictEquals } from "@std/assert";
import * as vec3 from "./vec3.ts";

Deno.test("vectors add, scale and blend, also in place", () => {
  const a = vec3.of(1, 2, 3);
  const b = vec3.of(5, -2, 11);
  assertEquals(vec3.add(a, b), { x: 6, y: 0, z: 14 });
  assertEquals(vec3.scale(a, -2), { x: -2, y: -4, z: -6 });
  assertStrictEquals(vec3.lerp(a, b, 0.25, a), a);
  assertEquals(a, { x: 2, y: 1, z: 5 });
});
